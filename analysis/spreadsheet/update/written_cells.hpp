// What the cells of a slot hold in the source.

#pragma once

#include <span>

#include "analysis/spreadsheet/update/target.hpp"

namespace graphcal::spreadsheet {

enum class Written : std::uint8_t { Literal, Placeholder, Formula };

Written classify(const LoweredDecl& lowered, ExprId cell, Type type);

/// A cell or a part of one, and how many fields of a path lead to it.
struct WrittenPart {
    ExprId expr;
    size_t depth = 0;
};

/// Follows the fields as far as they are written out.
WrittenPart written_part(const LoweredDecl& lowered, ExprId cell, std::span<const Name> path);
/// Nothing if the value lacks one of those fields.
std::optional<Value> value_part(std::optional<Value> value, std::span<const Name> path);

struct WrittenUnit {
    /// Empty for a plain number.
    std::string text;
    /// Zero if it is only known at run time, and the cell has no value.
    double scale = 1;
};

/// The numbers and units that one slot, or one field of it, is written in.
class WrittenNumbers {
public:
    struct Number {
        double value = 0;
        const WrittenUnit* unit = nullptr;
    };

    WrittenNumbers(const Target::Slot& slot, std::span<const Name> path, Dimension dimension);

    /// Nothing unless it is a literal of the right dimension.
    std::optional<Number> number(ExprId expr) const;
    /// The unit of the first literal; null if there is none.
    const WrittenUnit* first_unit() const { return first_; }
    /// Another unit that its cells are written or shown in; empty if there is just one.
    const std::optional<std::string>& other_unit() const { return other_; }
    /// Null if no cell has it.
    const WrittenUnit* unit_named(std::string text) const;

private:
    void add(Decl& decl, ExprId expr, const std::optional<Value>& value, Dimension dimension);

    /// By their text without spaces; nothing for one of another dimension.
    std::map<std::string, std::optional<WrittenUnit>> units_;
    std::map<ExprId, Number> numbers_;
    const WrittenUnit* first_ = nullptr;
    std::optional<std::string> other_;
};

}  // namespace graphcal::spreadsheet
