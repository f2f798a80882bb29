#include "analysis/study/compare/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

namespace graphcal::compare {
namespace {

using State = Reading::State;

/// The position on `to` of the entry with the same label, number or coordinate.
std::optional<size_t> matching_entry(const AxisData& from, size_t position, const AxisData& to) {
    if (from.kind != to.kind) return std::nullopt;
    if (from.kind == AxisData::Kind::Labels) {
        if (position < to.size && to.labels[position] == from.labels[position]) return position;
        const auto found = to.positions.find(from.labels[position]);
        return found != to.positions.end() ? std::optional<size_t>(found->second) : std::nullopt;
    }
    if (from.kind == AxisData::Kind::Positions)
        return position < to.size ? std::optional(position) : std::nullopt;
    const double coordinate = from.coordinate(position);
    const double step = to.size > 1 ? to.coordinate(1) - to.coordinate(0) : 0;
    const double nearest = step != 0 ? std::round((coordinate - to.coordinate(0)) / step) : 0;
    const auto found = static_cast<std::uint32_t>(std::clamp(nearest, 0.0, to.size - 1.0));
    const double rounding = 1e-9 * std::abs(step) + 1e-14 * std::abs(coordinate);
    return std::abs(to.coordinate(found) - coordinate) <= rounding ? std::optional<size_t>(found)
                                                                   : std::nullopt;
}

/// Finds the cells of one version of a value in another that has as many axes.
class CellMatcher {
public:
    CellMatcher(const std::vector<Recorded::Axis>& from, const std::vector<Recorded::Axis>& to)
        : from_(from), to_(to), order_(from.size()), strides_(to.size(), 1) {
        std::iota(order_.begin(), order_.end(), 0);
        const auto same_name = [](const Recorded::Axis& a, const Recorded::Axis& b) {
            return a.name == b.name;
        };
        if (std::is_permutation(from.begin(), from.end(), to.begin(), same_name)) {
            for (size_t along = 0; along < from.size(); ++along) {
                const auto same = std::find_if(order_.begin() + along, order_.end(), [&](size_t other) {
                    return same_name(from[along], to[other]);
                });
                std::rotate(order_.begin() + along, same, same + 1);
            }
        }
        for (size_t along = to.size(); along-- > 1;)
            strides_[along - 1] = strides_[along] * to[along].entries->size;
    }

    std::optional<size_t> offset(size_t from) const {
        size_t to = 0;
        for (size_t along = from_.size(); along-- > 0; from /= from_[along].entries->size) {
            const AxisData& axis = *from_[along].entries;
            const std::optional<size_t> entry =
                matching_entry(axis, from % axis.size, *to_[order_[along]].entries);
            if (!entry) return std::nullopt;
            to += *entry * strides_[order_[along]];
        }
        return to;
    }

private:
    const std::vector<Recorded::Axis>& from_;
    const std::vector<Recorded::Axis>& to_;
    /// For each axis of `from_`, its place in `to_`.
    std::vector<size_t> order_;
    std::vector<size_t> strides_;
};

size_t cell_count(const Recorded& recorded) {
    size_t count = 1;
    for (const Recorded::Axis& axis : recorded.axes) count *= axis.entries->size;
    return count;
}

bool have_cells_in_common(const Recorded* before, const Recorded* after) {
    return before != nullptr && after != nullptr && before->cell && after->cell &&
           before->axes.size() == after->axes.size();
}

/// Adds the changes of one value to a comparison.
class ValueComparer {
public:
    /// One of the two may be null.
    ValueComparer(const Recorded* before, const Recorded* after, const Options& options, Comparison& result)
        : before_(before),
          after_(after),
          named_(after != nullptr ? *after : *before),
          options_(options),
          result_(result) {}

    void compare_all() {
        if (!have_cells_in_common(before_, after_)) return compare_wholes();
        // A verdict that turns says more than its cells do.
        if (named_.role == Role::Assertion &&
            (before_->whole.state != State::Fail || after_->whole.state != State::Fail))
            return compare_wholes();
        are_plain_ = before_->plain && after_->plain && plain_kind(*before_) == plain_kind(*after_);
        const CellMatcher backward(after_->axes, before_->axes);
        size_t matched = 0;
        for (size_t offset = 0, count = cell_count(*after_); offset < count; ++offset) {
            const std::optional<size_t> earlier = backward.offset(offset);
            matched += earlier ? 1 : 0;
            compare_cells(earlier, offset);
        }
        if (matched == cell_count(*before_)) return;
        const CellMatcher forward(before_->axes, after_->axes);
        for (size_t offset = 0, count = cell_count(*before_); offset < count; ++offset) {
            if (!forward.offset(offset)) compare_cells(offset, std::nullopt);
        }
    }

    void compare_one(size_t offset) {
        if (have_cells_in_common(before_, after_))
            return compare_cells(CellMatcher(after_->axes, before_->axes).offset(offset), offset);
        if (after_->cell && (before_ == nullptr || before_->whole.state == State::Known))
            compare_cells(std::nullopt, offset);
    }

private:
    static std::pair<Value::Kind, std::string> plain_kind(const Recorded& recorded) {
        const Reading first = recorded.cell(0).front().reading;
        return {first.value.kind(), first.number ? first.identity : "Bool"};
    }

    bool is_rounding(double difference, double a, double b) const {
        return difference <= options_.tolerance * std::max(a, b);
    }

    bool are_equal(const Reading& a, const Reading& b) const {
        if (a.state != b.state || a.identity != b.identity || a.number.has_value() != b.number.has_value())
            return false;
        if (!a.number) return true;
        if (a.value.kind() == Value::Kind::Integer && b.value.kind() == Value::Kind::Integer)
            return a.value.integer() == b.value.integer();
        return is_rounding(std::abs(*a.number - *b.number), std::abs(*a.number), std::abs(*b.number));
    }

    bool are_plain_cells_equal(size_t earlier, size_t later) const {
        const Array& a = before_->plain->array();
        const Array& b = after_->plain->array();
        if (a.reals.empty()) return a.integers[earlier] == b.integers[later];
        return is_rounding(std::abs(a.reals[earlier] - b.reals[later]), std::abs(a.reals[earlier]),
                           std::abs(b.reals[later]));
    }

    void compare_wholes() {
        const Reading* before = before_ != nullptr ? &before_->whole : nullptr;
        const Reading* after = after_ != nullptr ? &after_->whole : nullptr;
        // Two values that are compared as wholes have different axes.
        if (before == nullptr || after == nullptr || before->state == State::Known ||
            !are_equal(*before, *after))
            add("", before, after);
    }

    void compare_cells(std::optional<size_t> earlier, std::optional<size_t> later) {
        if (are_plain_ && earlier && later && are_plain_cells_equal(*earlier, *later)) return;
        if (are_plain_ && is_full()) return leave_out();
        const auto before = earlier ? before_->cell(*earlier) : std::vector<Recorded::Part>();
        const auto after = later ? after_->cell(*later) : std::vector<Recorded::Part>();
        const auto name = [&](const Recorded::Part& part) {
            return (later ? subscript_text(after_->axes, *later) : subscript_text(before_->axes, *earlier)) +
                   part.path;
        };
        if (!earlier || !later) {
            const Recorded::Part& only = later ? after.front() : before.front();
            if (only.reading.state != State::Pass)
                add(name(only), later ? nullptr : &only.reading, later ? &only.reading : nullptr);
            return;
        }
        if (!are_equal(before.front().reading, after.front().reading))
            return add(name(after.front()), &before.front().reading, &after.front().reading);
        if (before.size() == 1 && after.size() == 1) return;

        std::unordered_map<std::string_view, const Reading*> unmatched;
        for (const Recorded::Part& part : before) unmatched.emplace(part.path, &part.reading);
        for (const Recorded::Part& part : after) {
            const auto found = unmatched.extract(part.path);
            if (found.empty() || !are_equal(*found.mapped(), part.reading))
                add(name(part), found.empty() ? nullptr : found.mapped(), &part.reading);
        }
        for (const Recorded::Part& part : before) {
            if (unmatched.contains(part.path)) add(name(part), &part.reading, nullptr);
        }
    }

    bool is_full() const { return listed_ >= options_.most_cells; }

    void leave_out() {
        ++result_.count;
        if (listed_ > 0) ++result_.changes.back().more;
    }

    void count_harm(const Reading* before, const Reading& after) {
        const auto fails = [](State state) { return state == State::Fail || state == State::Failed; };
        const bool was_sound =
            before != nullptr && (before->state == State::Known || before->state == State::Pass);
        const bool is_harm = fails(after.state) ? before == nullptr || !fails(before->state)
                                                : after.state == State::Unknown && was_sound;
        (named_.role == Role::Assertion ? result_.broken : result_.lost) += is_harm ? 1 : 0;
    }

    void add(const std::string& path, const Reading* before, const Reading* after) {
        if (after != nullptr) count_harm(before, *after);
        if (is_full()) return leave_out();
        ++result_.count;
        ++listed_;
        Change& change = result_.changes.emplace_back(Change{named_.name + path, named_.role});
        if (before != nullptr) change.before = *before;
        if (after != nullptr) change.after = *after;
        if (before != nullptr && after != nullptr && before->number && after->number &&
            before->identity == after->identity)
            relate_numbers(*change.before, *change.after, change.percent);
    }

    static void relate_numbers(Reading& before, Reading& after, std::optional<double>& percent) {
        if (before.value.kind() == after.value.kind()) {
            std::tie(before.text, after.text) =
                after.printer->apart(before.value.shown_in(after.value.display()), after.value, after.type);
        }
        if (before.number->imag() != 0 || after.number->imag() != 0) return;
        const double share = (after.number->real() - before.number->real()) / std::abs(before.number->real());
        if (std::isfinite(100 * share)) percent = 100 * share;
    }

    const Recorded* before_;
    const Recorded* after_;
    const Recorded& named_;
    const Options& options_;
    Comparison& result_;
    bool are_plain_ = false;
    size_t listed_ = 0;
};

}  // namespace

Comparison compare(const Recording& before, const Recording& after, const Options& options,
                   const Poll& poll) {
    const auto by_key = [](const Recording& recording) {
        std::unordered_map<std::string_view, const Recorded*> all;
        for (const Recorded& each : recording) all.emplace(each.key, &each);
        return all;
    };
    const auto earlier = by_key(before);
    const auto later = by_key(after);
    Comparison result;
    for (const Recorded& each : after) {
        poll();
        const auto found = earlier.find(each.key);
        const Recorded* old = found != earlier.end() ? found->second : nullptr;
        if (later.at(each.key) == &each && (each.listed || (old != nullptr && old->listed)))
            ValueComparer(old, &each, options, result).compare_all();
    }
    for (const Recorded& each : before) {
        if (each.listed && earlier.at(each.key) == &each && !later.contains(each.key))
            ValueComparer(&each, nullptr, options, result).compare_all();
    }
    std::stable_sort(result.changes.begin(), result.changes.end(),
                     [](const Change& a, const Change& b) { return a.role < b.role; });
    return result;
}

Comparison compare(const Recorded* before, const Recorded& after, const Options& options) {
    Comparison result;
    ValueComparer(before, &after, options, result).compare_all();
    return result;
}

Comparison compare_cell(const Recorded* before, const Recorded& after, std::span<const size_t> at) {
    Comparison result;
    if (at.size() != after.axes.size()) return result;
    size_t offset = 0;
    for (size_t along = 0; along < at.size(); ++along) {
        if (at[along] >= after.axes[along].entries->size) return result;
        offset = offset * after.axes[along].entries->size + at[along];
    }
    const Options options;
    ValueComparer(before, &after, options, result).compare_one(offset);
    return result;
}

std::string change_text(const Change& change) {
    if (!change.before || !change.after) return change.before ? "gone" : "new";
    if (!change.percent) return {};
    constexpr int digits = 3;
    return (*change.percent > 0 ? "+" : "") + significant_text(*change.percent, digits) + "%";
}

}  // namespace graphcal::compare
