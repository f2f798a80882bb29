#pragma once

#include <map>
#include <string>

#include "analysis/runtime/values/value.hpp"
#include "analysis/types/type.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal {

class Module;

/// The unit or time zone of a value that is not indexed; null if it has none, or its number does not fit that
/// unit.
const DisplayUnit* usable_display(const Value& value);

/// Turns values into text, in the words and punctuation of a module.
class ValuePrinter {
public:
    explicit ValuePrinter(Module& module, NumberStyle number_style = NumberStyle::Significant)
        : module_(module), number_style_(number_style) {}

    /// For an editor, where `N`, `Pa`, `J` and `W` read better than the base units that `eval` prints.
    static ValuePrinter with_named_units(Module& module);

    /// The unit in which a quantity or a complex number is shown: its own, or else SI's; empty if none.
    std::string unit(const Value& value, Type type) const;
    /// A value that is not indexed, without its unit, and a record without its fields. A gap is one word.
    std::string bare(const Value& value, Type type) const;
    /// Any value on one line: `2.5 km`, `Open(flow: 0.4)`, `{ Fore: 1 kg, Aft: 2 kg }`, or `[1, 2]`
    /// along positions. Collections and records are cut short with `…` at about `width` characters.
    std::string line(const Value& value, Type type, size_t width = std::string::npos) const;
    /// `Fore`, `#2` or `0.5 s`.
    std::string entry(Axis axis, const AxisData& data, std::uint32_t position) const;
    /// The same, with its index before a label.
    std::string key(Axis axis, std::uint32_t position) const;
    /// As results name it: `Tank`, `Fin(3)` or `range(3)`.
    std::string axis_name(Axis axis) const;
    std::string si_unit(Dimension dimension) const;

    /// The type of a record's field, by its place in the record.
    static Type field_type(const Record& record, Type type, size_t field);

private:
    void append(std::string& text, const Value& value, Type type, size_t width) const;

    Module& module_;
    NumberStyle number_style_;
    bool named_units_ = false;
    /// Whether the coordinates of an axis need all their digits.
    mutable std::map<Axis, bool> crowded_axes_;
};

}  // namespace graphcal
