#pragma once

#include <string>
#include <vector>

#include "analysis/eval/results.hpp"
#include "analysis/eval/verdict.hpp"

namespace graphcal::console {

/// A result or an assertion that a store has moved.
struct Change {
    struct Element {
        /// `total`, or `load("Safe")`.
        std::string name;
        std::string before;
        std::string after;
    };

    std::string name;
    bool is_assertion = false;
    /// The first few that differ, and how many more do.
    std::vector<Element> elements;
    size_t more = 0;
};

/// What one store did.
struct Effect {
    std::string param;
    std::vector<Change> changes;
};

/// A result's name in the console, where `::` is a dot in every edition.
std::string console_name(std::string name);

std::string effect_text(const Effect& effect);

/// Every result and assertion of a file at one moment.
class Snapshot {
public:
    explicit Snapshot(File& file);

    /// What is different now, but for `stored` itself.
    std::vector<Change> changes(const Computation& stored) const;

private:
    struct Seen {
        Results::Entry entry;
        std::optional<Value> value;
        /// An assertion's verdict, or why a value has none.
        std::string text;
    };

    Seen see(const Results::Entry& entry) const;
    Change compare(const Seen& before, const Seen& after) const;

    Module& module_;
    std::vector<Seen> seen_;
};

}  // namespace graphcal::console
