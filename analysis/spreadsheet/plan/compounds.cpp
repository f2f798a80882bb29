#include "analysis/spreadsheet/plan/compounds.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/spreadsheet/plan/source_text.hpp"

namespace graphcal::spreadsheet {
namespace {

// Stands for each column's cell, in order, in the text of a whole value.
constexpr char cell_mark = '\t';

/// Matches the names of columns against the parts of a type.
class PartMatcher {
public:
    PartMatcher(std::span<const Column> columns, Module& module, UnitCatalog& units)
        : columns_(columns), module_(module), units_(units) {}

    /// The value's text with a mark for each column that it takes.
    std::optional<std::string> match(const std::string& path, Type type) {
        if (cell_types.size() == columns_.size()) return std::nullopt;
        const Column& column = columns_[cell_types.size()];
        if (!column.name.starts_with(path)) return std::nullopt;
        if (column.name == path) {
            if (!fits(column, type)) return std::nullopt;
            cell_types.push_back(type);
            return std::string(1, cell_mark);
        }
        if (type.is(TypeKind::Complex)) {
            const std::optional<std::string> real = match(path + ".re", Type::quantity(type->dimension));
            const std::optional<std::string> imaginary = match(path + ".im", Type::quantity(type->dimension));
            if (!real || !imaginary) return std::nullopt;
            return fmt::format("complex({}, {})", *real, *imaginary);
        }
        if (type.is(TypeKind::Indexed)) {
            std::vector<std::string> cells;
            if (!match_cells(path, type, cells)) return std::nullopt;
            return array_literal(type, cells, module_);
        }
        return type.is(TypeKind::Record) ? match_record(path, type) : std::nullopt;
    }

    std::vector<Type> cell_types;

private:
    bool fits(const Column& column, Type type) {
        if (type.is(TypeKind::Indexed) || type.is(TypeKind::Complex)) return false;
        const Unit* unit = column.unit.empty() ? nullptr : units_.find(column.unit);
        if (!type.is(TypeKind::Quantity) && !type.is(TypeKind::Int)) return true;
        return column.kind == Field::Kind::Number &&
               (unit == nullptr ||
                (type.is(TypeKind::Int) ? unit->counts : unit->dimension == type->dimension));
    }

    bool match_cells(const std::string& path, Type type, std::vector<std::string>& cells) {
        if (!type.is(TypeKind::Indexed)) {
            const std::optional<std::string> cell = match(path, type);
            if (cell) cells.push_back(*cell);
            return cell.has_value();
        }
        const std::shared_ptr<const AxisData> axis = axis_data(type->axis);
        const ValuePrinter printer(module_);
        for (std::uint32_t each = 0; axis && each < axis->size; ++each) {
            if (!match_cells(path + ": " + printer.entry(type->axis, *axis, each), type->element, cells))
                return false;
        }
        return axis && axis->size > 0;
    }

    std::optional<std::string> match_record(const std::string& path, Type type) {
        const size_t first = cell_types.size();
        std::optional<std::string> longest;
        std::vector<Type> longest_types = cell_types;
        for (const Variant& variant : type->decl->signature(type->env).variants) {
            cell_types.resize(first);
            std::vector<std::string> fields;
            for (const Name field : variant.constructor->fields) {
                const std::optional<std::string> text =
                    match(path + "." + field.str(), variant.fields[fields.size()]);
                if (!text) break;
                fields.push_back(field.str() + ": " + *text);
            }
            if (fields.size() < variant.fields.size() || cell_types.size() <= longest_types.size()) continue;
            longest = fmt::format("{}({})", constructor_text(type, variant.constructor->name, module_),
                                  fmt::join(fields, ", "));
            longest_types = cell_types;
        }
        cell_types = std::move(longest_types);
        return longest;
    }

    std::span<const Column> columns_;
    Module& module_;
    UnitCatalog& units_;
};

// Those that the module declares or imports, and those of its values; only its namesake's if that has one.
std::vector<Type> record_types_in(Module& module, std::string_view value_name) {
    std::vector<Type> types;
    const auto add = [&](Type type) {
        if (type.is(TypeKind::Record) && std::find(types.begin(), types.end(), type) == types.end())
            types.push_back(type);
    };
    const auto add_value = [&](Name name) {
        const Entity value = lookup(module, {}, Space::Value, name);
        if (value.found()) add(value.decl->signature(value.env).type.scalar());
    };
    add_value(Name(value_name));
    for (Module* scope = &module; scope != nullptr; scope = scope->parent()) {
        for (Decl* member : scope->members()) {
            add_value(member->head().name);
            const Entity type = lookup(module, {}, Space::Type, member->head().name);
            if (type.found() && type.decl->signature(type.env).generics.empty())
                add(Type::record(type.decl, type.name, type.env));
        }
    }
    return types;
}

struct Compound {
    Type type;
    std::string text;
    std::vector<Type> cell_types;
};

// The ways to read these columns, which all start with `root`, as one value. The likeliest is first.
std::vector<Compound> readings_of(std::span<const Column> parts, const std::string& root, UnitCatalog& units,
                                  Module& module) {
    const std::string name = root.substr(0, root.find(':'));
    std::vector<Type> types = record_types_in(module, name);
    const Entity namesake = lookup(module, {}, Space::Value, Name(name));
    const Type own = namesake.found() ? namesake.decl->signature(namesake.env).type.scalar() : Type();
    const Unit* unit =
        parts.front().unit.empty() ? parts.front().fields.front().unit : units.find(parts.front().unit);
    if (module.rules().complex_numbers)
        types.push_back(Type::complex(unit != nullptr ? unit->dimension : Dimension()));
    std::vector<Compound> readings;
    for (const Type type : types) {
        PartMatcher matcher(parts, module, units);
        const std::optional<std::string> text = matcher.match(root, type);
        if (!text || matcher.cell_types.size() != parts.size()) continue;
        if (type == own) return {{type, *text, std::move(matcher.cell_types)}};
        readings.push_back({type, *text, std::move(matcher.cell_types)});
    }
    return readings;
}

// Nothing if a cell is blank, since the others of its row would be lost with it.
std::optional<Column> joined_column(std::span<const Column> parts, const std::string& root,
                                    const Compound& compound, LiteralWriter& writer, Module& module) {
    Column whole{
        .heading = root, .name = root, .kind = Field::Kind::Source, .type = type_text(compound.type, module)};
    whole.fields.assign(parts.front().fields.size(), {"", Field::Kind::Source});
    std::string_view rest = compound.text;
    for (size_t each = 0; each < parts.size(); ++each) {
        const std::vector<std::string> cells = writer.cells_as(parts[each], compound.cell_types[each]);
        const std::string_view before = rest.substr(0, rest.find(cell_mark));
        rest.remove_prefix(before.size() + 1);
        if (std::find(cells.begin(), cells.end(), "") != cells.end()) return std::nullopt;
        for (size_t row = 0; row < cells.size(); ++row)
            whole.fields[row]
                .text.append(before)
                .append(cells[row])
                .append(each + 1 == parts.size() ? rest : "");
    }
    return whole;
}

}  // namespace

void gather_compounds(std::vector<Column>& columns, LiteralWriter& writer, UnitCatalog& units,
                      Additions& additions) {
    Module& module = additions.module();
    std::vector<Column> gathered;
    for (auto first = columns.begin(), end = first; first != columns.end(); first = end) {
        const std::string root = first->name.substr(0, first->name.find('.'));
        end = std::find_if(first, columns.end(),
                           [&](const Column& column) { return !column.name.starts_with(root + "."); });
        const std::span<const Column> parts(first, end);
        const std::vector<Compound> readings =
            parts.empty() ? std::vector<Compound>() : readings_of(parts, root, units, module);
        std::optional<Column> whole =
            readings.empty() ? std::nullopt : joined_column(parts, root, readings.front(), writer, module);
        if (whole) {
            if (readings.size() > 1)
                additions.notes.push_back(fmt::format("`{}` is read as `{}`, though `{}` has the same parts.",
                                                      root, whole->type,
                                                      type_text(readings[1].type, module)));
            gathered.push_back(std::move(*whole));
            continue;
        }
        const bool like_fields = parts.size() > 1 && parts.front().name.find(". ") == std::string::npos;
        if (like_fields)
            additions.notes.push_back(
                fmt::format("The parts of `{}` stay separate, since {}.", root,
                            readings.empty() ? "no type here has them" : "one is blank"));
        if (parts.empty()) ++end;
        std::move(first, end, std::back_inserter(gathered));
    }
    columns = std::move(gathered);
}

}  // namespace graphcal::spreadsheet
