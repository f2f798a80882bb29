#pragma once

#include <optional>
#include <string>

#include "analysis/ide/hints/hint.hpp"
#include "analysis/ide/hints/last_values.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

struct HintRequest {
    File& file;
    const HintSettings& settings;
    LastValues& last;
};

/// The name under which LastValues knows a declaration.
std::string lasting_name(Decl& decl);

/// Words the hint of one declared name or one cell, in the room that it has, and remembers it.
class ValueHint {
public:
    /// `subject` is the name or the cell. At the end of a line, a `title` says which of several it is.
    ValueHint(const HintRequest& request, LastValues::Key key, Span subject, HintPlace place,
              std::string_view title);

    /// The screen cells for a value, after its `= `.
    size_t room() const { return room_ - 2; }

    Hint value(std::string text) const;
    /// `mark` is `✓` or `✗`.
    Hint verdict(std::string_view mark, std::string word) const;
    /// Why there is no value.
    Hint reason(std::string_view text) const;
    Hint pending() const;
    /// For a formula with a mistake: the last value, marked as old. Nothing if no hint has been shown.
    std::optional<Hint> broken() const;

    /// Whether a literal that ends here keeps the hint that it had as a formula.
    bool is_being_typed(Offset end);
    void forget() const { request_.last.forget(key_); }

private:
    Hint labelled(std::string_view label) const;

    const HintRequest& request_;
    LastValues::Key key_;
    Offset subject_;
    Offset offset_;
    std::string title_;
    size_t room_;
    LastValues::Written written_ = LastValues::Written::Formula;
};

}  // namespace graphcal::ide
