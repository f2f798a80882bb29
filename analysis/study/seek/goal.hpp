#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "analysis/study/cells/names.hpp"
#include "analysis/study/seek/problem.hpp"
#include "analysis/study/trace/tracer.hpp"

namespace graphcal::seek {

/// What is to come true: an assertion or a `Bool`, or a value's relation to a quantity or to another value,
/// as in `load=45 W`, `load<=45 W` and `income=cost`.
class Goal {
public:
    /// Throws Refusal, with the remedy.
    Goal(File& file, const study::Names& names, std::string_view text);

    /// The value or assertion before any relation.
    const study::Cell& subject() const { return subject_; }
    bool is_equation() const { return relation_ == Operator::Equal; }
    bool is_condition() const { return relation_ == Operator::None; }

    /// With the values that the model has now.
    Response respond(study::Tracer& tracer) const;
    /// The same for people: "`load` is 50 W", or "`modest` fails", with the reason.
    std::string state_text() const;
    /// Of a condition that fails: "`@y > 2.0` still fails".
    std::string comparison_text(study::Tracer& tracer) const;
    /// The message of a plugin whose lack of fuel leaves the goal without a value; empty if none does.
    std::string fuel_failure() const;
    /// The goal after "makes": "`load` = 45 W", or "`modest` hold".
    std::string text() const;

private:
    void read_target(const study::Names& names, std::string_view text);
    void read_quantity(std::string_view text, std::string_view unit);
    /// In SI units; empty while it has no value.
    std::optional<double> target() const;
    Response respond_as_condition(study::Tracer& tracer) const;
    bool condition_holds() const;
    /// The subject as it is now, for an example of a target.
    std::string example() const;

    File& file_;
    study::Cell subject_;
    std::string name_;
    Operator relation_ = Operator::None;
    std::string target_text_;
    /// The target is another value, or else a number and perhaps a unit, whose size may follow the input.
    std::optional<study::Cell> other_;
    double number_ = 0;
    Decl* unit_ = nullptr;
};

/// Of a quantity or an `Int`; empty if it is missing.
std::optional<double> number_of(const study::Cell& cell);

/// Throws Refusal unless the cell is one quantity or `Int`. `purpose` follows "so it cannot be".
void require_number(const study::Cell& cell, const study::Names& names, std::string_view purpose);

}  // namespace graphcal::seek
