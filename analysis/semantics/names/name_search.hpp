#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <vector>

#include "analysis/model/declarations/name.hpp"

namespace graphcal {

/// Names, kept so that those near a misspelt one are found without looking at the others.
class NameIndex {
public:
    /// A name may be added many times, and stays until it is removed as often.
    void add(Name name);
    void remove(Name name);

private:
    friend class NameSearch;

    /// The names of one length. In alphabetical order, those that start alike stand together.
    struct Bucket {
        std::map<std::string_view, size_t> counts;
        /// How many of them hold each character, in any case.
        std::array<std::uint32_t, 64> holders{};
    };

    std::map<size_t, Bucket> by_length_;
};

/// Finds the few names that are nearest to one, if any is near enough to be a typing error.
class NameSearch {
public:
    /// `fits` is only asked about near names.
    explicit NameSearch(Name name, std::function<bool(Name)> fits = {});

    void among(std::span<const Name> candidates);
    /// Its work has a bound, whatever the index holds.
    void among(const NameIndex& index);
    const std::vector<Name>& found() const { return found_; }

private:
    void walk(const NameIndex::Bucket& bucket, size_t length, size_t limit);
    /// Fills the row of distances for the first `depth` characters of a candidate, from the rows before it.
    const size_t* extend(std::string_view candidate, size_t depth);
    /// The greatest distance at which a candidate would still be taken.
    size_t reach() const;
    void take(Name candidate, size_t distance);

    Name name_;
    std::function<bool(Name)> fits_;
    /// Distances count half edits: a swap of neighbours is one edit, and a change of case is half of one.
    size_t best_;
    std::vector<Name> found_;
    std::vector<size_t> rows_;
    size_t steps_ = 0;
};

std::vector<Name> nearest_names(Name name, std::span<const Name> candidates,
                                const std::function<bool(Name)>& fits = {});

/// The candidates and rows of distances that this thread's searches have looked at, for tests that count
/// work.
size_t name_search_steps();

}  // namespace graphcal
