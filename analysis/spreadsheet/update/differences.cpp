#include "analysis/spreadsheet/update/differences.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>
#include <set>

#include "analysis/edit/edits.hpp"
#include "analysis/edit/written.hpp"
#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"

namespace graphcal::spreadsheet {
namespace {

using Likeness = PastedNumber::Likeness;

/// One pasted cell.
struct Given {
    const PastedValues* column = nullptr;
    const Address* address = nullptr;
    size_t row = 0;

    std::span<const Name> path() const { return address->path; }
};

std::string with_fields(std::string name, std::span<const Name> path) {
    for (const Name field : path) name.append(".").append(field.text());
    return name;
}

Type type_at(Type type, std::span<const Name> path) {
    for (const Name field : path) {
        for (const auto& [name, part] : parts_of_type(type)) {
            if (name == field) type = part;
        }
    }
    return type;
}

class Comparer {
public:
    Comparer(const Target& target, const ValueReading& reading) : target_(target), reading_(reading) {}

    void add_column(const Column& column, const Address& address, const MatchedRows& rows) {
        const Target::Slot& slot = target_.slots[address.slot];
        const WrittenNumbers* numbers = nullptr;
        if (address.type.is(TypeKind::Quantity)) {
            numbers =
                &numbers_
                     .try_emplace({address.slot, address.path}, slot, address.path, address.type->dimension)
                     .first->second;
        }
        const PastedValues& values = columns_.emplace_back(column, address.type, numbers, reading_);
        for (size_t row = 0; row < rows.positions.size(); ++row) {
            size_t offset = 0;
            for (const size_t axis : slot.axes) {
                offset = offset * target_.axes[axis].entries.size() +
                         address.positions[axis].value_or(rows.positions[row][axis].value_or(0));
            }
            if (!values.is_blank(row)) {
                add_cell({&values, &address, row}, offset);
            } else if (value_part(slot.value_at(offset), address.path)) {
                remarks_["Blank in the text, and so left as before"].push_back(
                    with_fields(target_.cell_name(slot, offset), address.path));
            }
        }
    }

    Differences finish() && {
        for (const auto& [place, parts] : given_)
            compare_cell(target_.slots[place.first], place.second, parts);
        std::stable_sort(
            result_.cells.begin(), result_.cells.end(),
            [](const CellDifference& a, const CellDifference& b) { return a.span.start < b.span.start; });
        for (const auto& [remark, cells] : remarks_)
            reading_.additions.notes.push_back(fmt::format("{}: {}.", remark, quoted_list(cells)));
        return std::move(result_);
    }

private:
    void add_cell(const Given& cell, size_t offset) {
        std::vector<Given>& parts = given_[{cell.address->slot, offset}];
        for (const Given& other : parts) {
            const std::span<const Name> shared =
                cell.path().first(std::min(cell.path().size(), other.path().size()));
            if (!std::equal(shared.begin(), shared.end(), other.path().begin())) continue;
            if (cell.column->literal(cell.row, no_expr) == other.column->literal(other.row, no_expr)) return;
            throw Refusal(fmt::format("{} and {} are both for `{}`", other.column->place(other.row),
                                      cell.column->place(cell.row),
                                      target_.cell_name(target_.slots[cell.address->slot], offset)));
        }
        parts.push_back(cell);
    }

    void compare_cell(const Target::Slot& slot, size_t offset, const std::vector<Given>& parts) {
        const auto cell = slot.cells.find(offset);
        if (cell == slot.cells.end()) return compare_unwritten(slot, offset, parts);
        // The fields of a record that is no literal can only be replaced together.
        std::map<ExprId, std::pair<size_t, std::vector<Given>>> by_expr;
        for (const Given& part : parts) {
            const WrittenPart written = written_part(slot.decl().lowered(), cell->second, part.path());
            by_expr[written.expr].first = written.depth;
            by_expr[written.expr].second.push_back(part);
        }
        for (const auto& [expr, group] : by_expr)
            compare_part(slot, offset, {expr, group.first}, group.second);
    }

    // The least alike of the parts.
    static Likeness likeness(const std::vector<Given>& parts, const std::optional<Value>& element,
                             WrittenPart written, std::string_view source) {
        Likeness least = Likeness::Same;
        for (const Given& part : parts) {
            const bool whole = part.path().size() == written.depth;
            least =
                std::max(least, part.column->compare(part.row, whole ? written.expr : no_expr,
                                                     whole ? source : "", value_part(element, part.path())));
        }
        return least;
    }

    void compare_unwritten(const Target::Slot& slot, size_t offset, const std::vector<Given>& parts) {
        const std::optional<Value> element = slot.value_at(offset);
        const std::string name = target_.cell_name(slot, offset);
        if (!element && unwritten_.insert(parts.front().row).second) result_.unwritten_rows.push_back(name);
        if (element && likeness(parts, element, {}, "") > Likeness::Shortened)
            remarks_["Different in the text, but without a cell of its own to change"].push_back(name);
    }

    void compare_part(const Target::Slot& slot, size_t offset, WrittenPart part,
                      const std::vector<Given>& parts) {
        Decl& decl = slot.decl();
        const Span span = decl.span(part.expr);
        const std::string_view source = span.of(target_.file->source().text());
        const std::optional<Value> element = slot.value_at(offset);
        const Likeness alike = likeness(parts, element, part, source);
        if (alike == Likeness::Same) return;

        const std::span<const Name> path = parts.front().path().first(part.depth);
        const Type type = type_at(slot.indexing.element, path);
        const Written kind = classify(decl.lowered(), part.expr, type);
        std::string name = with_fields(target_.cell_name(slot, offset), path);
        if (alike == Likeness::Shortened) {
            if (kind == Written::Literal)
                remarks_["Only shown with fewer digits in the text, and so left as before"].push_back(
                    std::move(name));
            return;
        }
        std::optional<std::string> after = literal(parts, part, type, value_part(element, path));
        if (!after)
            return remarks_["Left as before, since the text lacks some of its fields"].push_back(
                std::move(name));
        if (*after == source) return;
        if (alike == Likeness::MayBeRounded && kind == Written::Literal)
            remarks_["Changed, though the spreadsheet may only have rounded it for display"].push_back(name);
        result_.cells.push_back({std::move(name), span, written(decl, part.expr), std::move(*after), kind});
    }

    // The fields that are not pasted keep their values. Nothing if one has none.
    std::optional<std::string> literal(const std::vector<Given>& parts, WrittenPart at, Type type,
                                       const std::optional<Value>& value) const {
        if (parts.empty())
            return value ? std::optional(value_literal(*value, type, target_.module(), reading_.units))
                         : std::nullopt;
        if (parts.front().path().size() == at.depth)
            return parts.front().column->literal(parts.front().row, at.expr);
        const Constructor* constructor = constructor_for(parts, at.depth, type, value);
        if (constructor == nullptr && !type.is(TypeKind::Complex)) return std::nullopt;
        std::vector<std::string> texts;
        for (const Name field :
             constructor != nullptr ? constructor->fields : std::vector{Name("re"), Name("im")}) {
            std::vector<Given> own;
            std::copy_if(parts.begin(), parts.end(), std::back_inserter(own),
                         [&](const Given& part) { return part.path()[at.depth] == field; });
            const std::optional<std::string> text = literal(
                own, {no_expr, at.depth + 1}, type_at(type, {&field, 1}), value_part(value, {&field, 1}));
            if (!text) return std::nullopt;
            texts.push_back(constructor != nullptr ? field.str() + ": " + *text : *text);
        }
        return fmt::format(
            "{}({})",
            constructor != nullptr ? constructor_text(type, constructor->name, target_.module()) : "complex",
            fmt::join(texts, ", "));
    }

    // The value's own, or else the only one that has all the pasted fields.
    static const Constructor* constructor_for(const std::vector<Given>& parts, size_t depth, Type type,
                                              const std::optional<Value>& value) {
        if (!type.is(TypeKind::Record)) return nullptr;
        std::vector<const Constructor*> fitting;
        for (const Variant& variant : type->decl->signature(type->env).variants) {
            const std::vector<Name>& fields = variant.constructor->fields;
            const auto is_field = [&](const Given& part) {
                return std::find(fields.begin(), fields.end(), part.path()[depth]) != fields.end();
            };
            if (!std::all_of(parts.begin(), parts.end(), is_field)) continue;
            if (value && value->record().constructor == variant.constructor) return variant.constructor;
            fitting.push_back(variant.constructor);
        }
        return fitting.size() == 1 ? fitting.front() : nullptr;
    }

    const Target& target_;
    const ValueReading& reading_;
    std::map<std::pair<size_t, std::vector<Name>>, WrittenNumbers> numbers_;
    std::deque<PastedValues> columns_;
    /// By slot and offset.
    std::map<std::pair<size_t, size_t>, std::vector<Given>> given_;
    std::set<size_t> unwritten_;
    /// The cells of which each thing is to be said.
    std::map<std::string, std::vector<std::string>> remarks_;
    Differences result_;
};

}  // namespace

Differences find_differences(const Target& target, const MatchedColumns& columns, const MatchedRows& rows,
                             const ValueReading& reading) {
    Comparer comparer(target, reading);
    for (const auto& [column, address] : columns.values)
        comparer.add_column(columns.pasted.columns[column], address, rows);
    return std::move(comparer).finish();
}

}  // namespace graphcal::spreadsheet
