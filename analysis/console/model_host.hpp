#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/console/changes.hpp"
#include "analysis/console/conversion.hpp"
#include "analysis/console/model_words.hpp"
#include "analysis/console/rewrite.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::console {

/// Gives the console a file's values as variables, and its units. A store into a param is a what-if,
/// which lasts until `reset`, or until the host is destroyed.
///
/// While it lives, the workspace changes only through `adopt`, and evaluates whatever is asked for.
class ModelHost final : public slicing::Host {
public:
    explicit ModelHost(File& file);
    ModelHost(const ModelHost&) = delete;
    ~ModelHost() override { reset(); }

    bool has_variable(const std::string& name) const override { return variables_.contains(name); }
    std::vector<std::string> variable_names() const override;
    slicing::Value load(const std::string& name) override;
    void assign(const std::string& name, const slicing::Value& value) override;
    void store(const std::string& name, const slicing::Store& store) override;
    bool is_unit(const std::string& name) const override;
    slicing::Value quantity(double number, const std::string& unit) override;
    const slicing::ModelNames* model_names() const override { return &words_; }
    std::optional<slicing::Values> call(const slicing::Call& call) override { return words_.call(call); }

    File& file() const { return file_; }
    /// What the stores have done since this was last called.
    std::vector<Effect> take_effects() { return std::exchange(effects_, {}); }
    Rewrite rewrite(Formulas formulas) const { return console::rewrite(file_, what_ifs_, formulas); }
    /// Makes the edits of `rewrite` in the workspace, where they take the place of the what-ifs.
    void adopt(const Rewrite& rewrite);
    void reset();

private:
    /// A value or an assertion, or else an index.
    struct Variable {
        Computation* computation = nullptr;
        Axis index;
    };

    void find_variables();
    /// Fails, with the reason, unless the variable takes stores.
    Computation& param(const std::string& name) const;
    /// `given` is the unit that the new elements were written in.
    void commit(const std::string& name, const Table* before, const Table& after, const DisplayUnit* given);
    /// Puts the what-ifs in force, in place of those that were.
    void apply(std::vector<WhatIf> what_ifs, const Computation* changed);

    File& file_;
    Converter converter_;
    ModelWords words_;
    std::map<std::string, Variable> variables_;
    std::map<std::string, Decl*> quantities_;
    std::vector<WhatIf> what_ifs_;
    std::vector<Effect> effects_;
};

}  // namespace graphcal::console
