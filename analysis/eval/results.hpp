#pragma once

#include <string>
#include <vector>

#include "analysis/eval/instance.hpp"

namespace graphcal {

/// What evaluating a file shows: its own values, and those that it brings in, under the names it gives them.
class Results {
public:
    struct Entry {
        std::string name;
        /// Param, Node, Const or Assert. An included param is no input of this file, so it is a Node.
        DeclKind kind = DeclKind::Node;
        Computation* computation = nullptr;
        /// It is an item of an include, and so reads `computation` rather than being it.
        bool selected = false;
    };

    /// Which values of included modules are listed. Those that failed always are.
    enum class Included : std::uint8_t { Visible, All };

    explicit Results(File& file, Included included = Included::Visible);

    /// The values that an entry, or a cell of it, reads and that failed, as this file names them.
    std::vector<std::string> failed_inputs(const Entry& entry, const Outcome& outcome) const;
    std::vector<std::string> holes(const Outcome& outcome) const;
    /// The holes in the dags that were called, whether or not a result needs them.
    std::vector<std::string> unfinished_calls() const;
    /// Whether the model has a `todo`, even one that no result needs.
    bool is_incomplete() const;
    /// The values that say that they rest on an assertion.
    std::vector<std::string> affected_by(const Entry& assertion) const;

    /// Why values are not shown in the units that they ask for.
    std::vector<std::string> notices() const;

    std::vector<Entry> values;
    std::vector<Entry> assertions;

private:
    /// Whether a value that an include selects goes by its path, or by the name that its item gives it.
    enum class Naming : std::uint8_t { ByPath, ByItem };

    void add_imports(Module& module);
    void add_own(Module& module);
    void add_instances(Module& module, Included included);
    void add_imported_assertions(File& file);
    std::vector<Computation*> evaluated_computations() const;
    std::vector<std::string> names_of(const std::vector<Computation*>& computations, Naming naming) const;

    Instance& root_;
    std::unordered_map<Computation*, std::string> selected_;
};

}  // namespace graphcal
