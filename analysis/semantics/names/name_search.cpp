#include "analysis/semantics/names/name_search.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace graphcal {
namespace {

constexpr size_t most_suggestions = 3;
/// Only among thousands of names that are all alike does a search get this far.
constexpr size_t most_search_steps = 8000;

thread_local size_t search_steps = 0;

size_t character_class(char character) {
    return (static_cast<unsigned char>(character) | 0x20U) % 64U;
}

// One bit for each letter or digit that a name holds, in any case.
std::uint64_t character_set(std::string_view name) {
    std::uint64_t bits = 0;
    for (const char each : name) bits |= std::uint64_t{1} << character_class(each);
    return bits;
}

size_t gap_between(size_t a, size_t b) {
    return std::max(a, b) - std::min(a, b);
}

}  // namespace

void NameIndex::add(Name name) {
    Bucket& bucket = by_length_[name.text().size()];
    ++bucket.counts[name.text()];
    for (const char each : name.text()) ++bucket.holders[character_class(each)];
}

void NameIndex::remove(Name name) {
    Bucket& bucket = by_length_[name.text().size()];
    if (--bucket.counts[name.text()] == 0) bucket.counts.erase(name.text());
    for (const char each : name.text()) --bucket.holders[character_class(each)];
}

NameSearch::NameSearch(Name name, std::function<bool(Name)> fits)
    : name_(name),
      fits_(std::move(fits)),
      best_(name.text().size() < 2 ? 1 : 2 * ((name.text().size() + 1) / 3)) {
    for (size_t column = 0; column <= name.text().size(); ++column) rows_.push_back(2 * column);
}

size_t NameSearch::reach() const {
    return found_.size() == most_suggestions ? best_ - 1 : best_;
}

void NameSearch::take(Name candidate, size_t distance) {
    if (candidate == name_ || distance > reach() ||
        std::find(found_.begin(), found_.end(), candidate) != found_.end() || (fits_ && !fits_(candidate)))
        return;
    if (std::exchange(best_, distance) != distance) found_.clear();
    found_.push_back(candidate);
}

const size_t* NameSearch::extend(std::string_view candidate, size_t depth) {
    ++search_steps;
    const std::string_view own = name_.text();
    const size_t width = own.size() + 1;
    rows_.resize(std::max(rows_.size(), (depth + 1) * width));
    size_t* row = rows_.data() + depth * width;
    const size_t* last = row - width;
    const char next = candidate[depth - 1];
    row[0] = 2 * depth;
    for (size_t column = 1; column < width; ++column) {
        const char other = own[column - 1];
        const size_t change = next == other ? 0 : character_class(next) == character_class(other) ? 1 : 2;
        row[column] = std::min(std::min(last[column], row[column - 1]) + 2, last[column - 1] + change);
        if (depth > 1 && column > 1 && next == own[column - 2] && candidate[depth - 2] == other)
            row[column] = std::min(row[column], (last - width)[column - 2] + 2);
    }
    return row;
}

void NameSearch::among(std::span<const Name> candidates) {
    const std::uint64_t own = character_set(name_.text());
    search_steps += candidates.size();
    for (const Name candidate : candidates) {
        const std::string_view text = candidate.text();
        if (!candidate || 2 * gap_between(text.size(), name_.text().size()) > reach()) continue;
        // Each character that one has and the other lacks takes an edit.
        const std::uint64_t theirs = character_set(text);
        if (size_t{2} * std::max(std::popcount(own & ~theirs), std::popcount(theirs & ~own)) > reach())
            continue;
        for (size_t depth = 1; depth < text.size(); ++depth) extend(text, depth);
        take(candidate, extend(text, text.size())[name_.text().size()]);
    }
}

void NameSearch::among(const NameIndex& index) {
    const size_t length = name_.text().size();
    // Most slips are one edit, and a search that allows few turns back early.
    for (size_t limit = 2;; limit *= 2) {
        for (auto bucket = index.by_length_.lower_bound(length - std::min(length, limit / 2));
             bucket != index.by_length_.end() && bucket->first <= length + limit / 2; ++bucket)
            walk(bucket->second, bucket->first, limit);
        if (limit >= reach()) return;
    }
}

// Names that start alike share their rows, and are all passed over once that start is too far off.
void NameSearch::walk(const NameIndex::Bucket& bucket, size_t length, size_t limit) {
    const std::string_view own = name_.text();
    // For each column, how many of the characters after it no name here has.
    std::vector<size_t> unmatched(own.size() + 1);
    for (size_t column = own.size(); column-- > 0;)
        unmatched[column] =
            unmatched[column + 1] + (bucket.holders[character_class(own[column])] == 0 ? 1 : 0);
    const auto could_be_near = [&](const size_t* row, size_t depth) {
        for (size_t column = 0; column <= own.size(); ++column) {
            const size_t rest = std::max(unmatched[column], gap_between(length - depth, own.size() - column));
            if (row[column] + 2 * rest <= std::min(limit, reach())) return true;
        }
        return false;
    };
    if (!could_be_near(rows_.data(), 0)) return;
    std::string_view known;
    for (auto entry = bucket.counts.begin(); entry != bucket.counts.end() && steps_ < most_search_steps;) {
        const std::string_view text = entry->first;
        size_t depth = std::mismatch(known.begin(), known.end(), text.begin()).first - known.begin();
        for (; depth < length && could_be_near(extend(text, depth + 1), depth + 1); ++depth) ++steps_;
        ++steps_;
        known = text.substr(0, depth);
        if (depth == length) take(Name(text), rows_[(length + 1) * (own.size() + 1) - 1]);
        entry = bucket.counts.upper_bound(std::string(text.substr(0, depth + 1)) + '\x7F');
    }
}

std::vector<Name> nearest_names(Name name, std::span<const Name> candidates,
                                const std::function<bool(Name)>& fits) {
    NameSearch search(name, fits);
    search.among(candidates);
    return search.found();
}

size_t name_search_steps() {
    return search_steps;
}

}  // namespace graphcal
