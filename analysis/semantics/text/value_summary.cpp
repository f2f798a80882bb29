// What a printer says of a value in little room, and of two values that are compared.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "parser/text/display_width.hpp"
#include "parser/text/ellipsis.hpp"

namespace graphcal {
namespace {

constexpr std::string_view ellipsis = "…";
/// A summary gives up digits, down to so many, before it gives up anything else.
constexpr int fewest_digits = 3;

// The least and the greatest of the cells that have a value, by `key`.
template <typename Element, typename Key>
std::optional<std::pair<Value, Value>> extremes(const Array& array, const std::vector<Element>& elements,
                                                Key key) {
    const auto is_missing = [&](size_t offset) { return array.gap && array.gaps[offset]; };
    size_t least = 0;
    while (least < elements.size() && is_missing(least)) ++least;
    if (least == elements.size()) return std::nullopt;
    size_t most = least;
    auto low = key(elements[least]);
    auto high = low;
    for (size_t each = least; each < elements.size(); ++each) {
        const auto own = key(elements[each]);
        if (!(own < low || high < own) || is_missing(each)) [[likely]]
            continue;
        (own < low ? least : most) = each;
        (own < low ? low : high) = own;
    }
    return std::pair(array.at(least), array.at(most));
}

// For complex numbers, that of their magnitudes.
std::optional<std::pair<Value, Value>> range_of(const Array& array, Type element) {
    const auto itself = [](auto number) { return number; };
    if (element.is(TypeKind::Quantity)) return extremes(array, array.reals, itself);
    const std::shared_ptr<const AxisData> keys =
        element.is(TypeKind::Key) ? axis_data(element->axis) : nullptr;
    if (element.is(TypeKind::Int) || (keys && keys->kind != AxisData::Kind::Labels))
        return extremes(array, array.integers, itself);
    if (element.is(TypeKind::Datetime))
        return extremes(array, array.others, [](const Value& cell) { return cell.instant(); });
    if (!element.is(TypeKind::Complex)) return std::nullopt;
    const auto range =
        extremes(array, array.others, [](const Value& cell) { return std::norm(cell.complex()); });
    if (!range) return std::nullopt;
    const auto magnitude = [](const Value& cell) { return Value(std::abs(cell.complex()), cell.display()); };
    return std::pair(magnitude(range->first), magnitude(range->second));
}

std::string range_text(const ValuePrinter& printer, const std::pair<Value, Value>& range, Type element) {
    const auto& [least, most] = range;
    std::string low = printer.line(least, element);
    std::string high = printer.line(most, element);
    if (low == high) return "all " + high;
    if (element.is(TypeKind::Datetime)) {
        // The dates, or the times of one day.
        const size_t date = low.find('T');
        if (low.compare(0, date, high, 0, date) != 0)
            return fmt::format("{} to {}", low.substr(0, date), high.substr(0, high.find('T')));
        return fmt::format("{} to {}", low.substr(date + 1, 8), high.substr(date + 1, 8));
    }
    if (printer.unit(least, element) == printer.unit(most, element)) low = printer.bare(least, element);
    return fmt::format("{}{} to {}", element.is(TypeKind::Complex) ? "abs " : "", low, high);
}

// What there is to say of cells that have no order.
std::string kinds_text(const ValuePrinter& printer, const Array& array, Type element, size_t missing) {
    const auto is_there = [&](size_t offset) { return !array.gap || !array.gaps[offset]; };
    if (element.is(TypeKind::Record)) return element->name.str();
    size_t first = 0;
    while (first < array.integers.size() && !is_there(first)) ++first;
    if (first == array.integers.size()) return {};
    size_t same = 0;
    for (size_t each = first; each < array.integers.size(); ++each)
        same += is_there(each) && array.integers[each] == array.integers[first] ? 1 : 0;
    const size_t count = array.size() - missing;
    if (same == count) return "all " + printer.bare(array.at(first), element);
    if (!element.is(TypeKind::Bool)) return printer.bare(array.at(first), element) + ", …";
    return fmt::format("{} of {} true", array.integers[first] != 0 ? same : count - same, count);
}

std::string array_summary(const ValuePrinter& printer, int digits, const Array& array, Type element,
                          size_t cells) {
    const std::string shape = fmt::format("[{}]", fmt::join(array.shape, "×"));
    const size_t missing = std::count_if(array.gaps.begin(), array.gaps.end(),
                                         [](const Absence& gap) { return gap != nullptr; });
    const std::string lacking = missing == 0 ? "" : fmt::format(", {} missing", missing);
    const auto range = range_of(array, element);
    for (const std::string& end : {fmt::format(" {}{}", shape, lacking), lacking}) {
        for (int each = digits; each >= (range ? std::min(digits, fewest_digits) : digits); --each) {
            const std::string start = range ? range_text(printer.with_digits(each), *range, element)
                                            : kinds_text(printer, array, element, missing);
            if (!start.empty() && display_width(start) + display_width(end) <= cells) return start + end;
        }
    }
    return cut_to(shape + lacking, cells);
}

}  // namespace

std::string ValuePrinter::summary(const Value& value, Type type, size_t cells) const {
    // No character takes more than four bytes for a cell.
    std::string text = line(value, type, std::min(cells, std::string::npos / 4) * 4);
    if (display_width(text) <= cells && text.find(ellipsis) == std::string::npos) return text;
    if (value.kind() == Value::Kind::Array)
        return array_summary(*this, digits_, value.array(), type.scalar(), cells);
    for (int digits = digits_ - 1; digits >= fewest_digits; --digits) {
        std::string rounded = with_digits(digits).line(value, type, text.size());
        if (display_width(rounded) <= cells && rounded.find(ellipsis) == std::string::npos) return rounded;
    }
    if (value.kind() != Value::Kind::Record) return cut_to(text, cells);
    // As many whole fields as fit.
    for (size_t width = cells; width > 0; --width) {
        text = line(value, type, width);
        if (display_width(text) <= cells) return text;
    }
    return cut_to(bare(value, type) + (value.record().fields.empty() ? "" : "(…)"), cells);
}

std::pair<std::string, std::string> ValuePrinter::apart(const Value& a, const Value& b, Type type) const {
    constexpr size_t width = 200;
    using Texts = std::pair<std::string, std::string>;
    const auto differing = [&](const ValuePrinter& printer, const Value& x,
                               const Value& y) -> std::optional<Texts> {
        for (int digits = digits_; digits <= all_digits; ++digits) {
            const ValuePrinter exact = printer.with_digits(digits);
            Texts texts{exact.line(x, type, width), exact.line(y, type, width)};
            if (texts.first != texts.second || a.equals(b)) return texts;
        }
        return std::nullopt;
    };
    std::optional<Texts> texts;
    if (a.missing() || b.missing() || (!type.is(TypeKind::Quantity) && !type.is(TypeKind::Complex))) {
        texts = a.kind() == b.kind() ? differing(*this, a, b) : std::nullopt;
    } else {
        // Neighbours among the reals can become one when they are divided by the size of a unit.
        for (const DisplayUnit* unit : {display(b, type), static_cast<const DisplayUnit*>(nullptr)}) {
            if (!texts) texts = differing(ValuePrinter(*module_), a.shown_in(unit), b.shown_in(unit));
        }
    }
    return texts ? *texts : Texts(line(a, type, width), line(b, type, width));
}

}  // namespace graphcal
