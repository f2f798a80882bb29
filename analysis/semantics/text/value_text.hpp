#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>

#include "analysis/runtime/values/value.hpp"
#include "analysis/types/type.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal {

class Module;
class UnitChoice;

/// The unit or time zone of a value that is not indexed; null if it has none, or its number does not fit that
/// unit.
const DisplayUnit* usable_display(const Value& value);

/// Turns values into text, in the words and punctuation of a module.
class ValuePrinter {
public:
    /// As `eval` prints: each value in its own unit, or else in base units. People get `printer_for`.
    explicit ValuePrinter(Module& module, NumberStyle number_style = NumberStyle::Significant)
        : module_(&module), number_style_(number_style) {}
    /// In the chosen units, and with the significant digits that the user prefers.
    ValuePrinter(Module& module, std::shared_ptr<const UnitChoice> units);

    ValuePrinter with_digits(int significant_digits) const;
    /// The printer for one field of the records that this one prints.
    ValuePrinter for_field(const Record& record, size_t field) const;

    /// The unit in which a quantity or a complex number is shown; empty if none.
    std::string unit(const Value& value, Type type) const;
    /// SI units in one of that unit.
    double scale(const Value& value, Type type) const;
    /// A value that is not indexed, without its unit, and a record without its fields. A gap is one word.
    std::string bare(const Value& value, Type type) const;
    /// Any value on one line: `2.5 km`, `Open(flow: 0.4)`, `{ Fore: 1 kg, Aft: 2 kg }`, or `[1, 2]`
    /// along positions. Collections and records are cut short with `…` at about `width` characters.
    std::string line(const Value& value, Type type, size_t width = std::string::npos) const;
    /// The whole value if it fits in so many screen cells, and else what does, such as its range and shape:
    /// `8 to 20 W [3×2]`.
    std::string summary(const Value& value, Type type, size_t cells) const;
    /// Two values in one unit, with as many digits as it takes to show that they differ.
    std::pair<std::string, std::string> apart(const Value& a, const Value& b, Type type) const;
    /// `Fore`, `#2` or `0.5 s`.
    std::string entry(Axis axis, const AxisData& data, std::uint32_t position) const;
    /// The same, with its index before a label.
    std::string key(Axis axis, std::uint32_t position) const;
    /// As results name it: `Tank`, `Fin(3)` or `range(3)`.
    std::string axis_name(Axis axis) const;
    std::string si_unit(Dimension dimension) const;

private:
    /// Null for base units.
    const DisplayUnit* display(const Value& value, Type type) const;
    std::string number(double number) const;
    void append(std::string& text, const Value& value, Type type, size_t width) const;

    Module* module_;
    NumberStyle number_style_ = NumberStyle::Significant;
    int digits_ = 7;
    std::shared_ptr<const UnitChoice> units_;
    /// Whether the coordinates of an axis need all their digits.
    mutable std::map<Axis, bool> crowded_axes_;
};

}  // namespace graphcal
