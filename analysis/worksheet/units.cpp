#include "analysis/worksheet/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/edit/cells.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/spreadsheet/units/unit_catalog.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::worksheet {
namespace {

// That of the first cell with a value, or while there is none, of the first cell as it is written.
DisplayUnit usual_unit(const Layout& layout, const Member& member) {
    Computation& computation = *member.value.computation;
    const std::optional<Value> whole = computation.outcome().shown();
    size_t offset = 0;
    while (whole && offset < member.indexing.count && element_at(*whole, offset).missing()) ++offset;
    const bool has_value = whole && offset < member.indexing.count;
    Value element = has_value ? element_at(*whole, offset) : Value(0.0);
    for (const auto& [place, cell] :
         find_cells(member.decl().lowered(), member.indexing, {has_value ? offset : 0})) {
        if (!ide::is_own(layout.file, computation)) break;
        const DisplayUnit* written = ide::fitting_display(member.decl(), cell);
        if (!has_value && written != nullptr) return *written;
        element = ide::shown_as_written(element, member.decl(), cell);
    }
    const ValuePrinter printer = printer_for(computation, layout.file.module());
    return {printer.unit(element, member.indexing.element), printer.scale(element, member.indexing.element)};
}

}  // namespace

ColumnUnit unit_of(const Layout& layout, const Member& member) {
    ColumnUnit unit;
    const Type type = member.indexing.element;
    if (!member.fits || !type.is(TypeKind::Quantity)) return unit;
    unit.shown = unit.writable = usual_unit(layout, member);
    const auto chosen = layout.options.units.find(member.value.name);
    if (chosen == layout.options.units.end() || chosen->second == unit.shown.label) return unit;

    const std::string& spelt = chosen->second;
    spreadsheet::UnitCatalog catalog(layout.file.module());
    const spreadsheet::Unit* found = catalog.find(spreadsheet::normalized_text(spelt));
    if (found == nullptr) {
        unit.problem = fmt::format("`{}` is not a known unit", spelt);
    } else if (found->dimension != type->dimension) {
        unit.problem = fmt::format("`{}` is no unit of `{}`", spelt, type_text(type, layout.file.module()));
    } else if (found->percent) {
        unit.shown = {"%", 0.01};
    } else if (found->scale == 0) {
        unit.problem = fmt::format("the size of `{}` is not constant", spelt);
    } else {
        unit.shown = {found->text, found->scale};
        if (found->declarations.empty()) unit.writable = unit.shown;
    }
    return unit;
}

std::vector<std::string> units_for(Computation& computation, Module& reader) {
    const Type type = computation.type().scalar();
    if (!type.is(TypeKind::Quantity)) return {};
    if (type->dimension.dimensionless()) return {"%"};
    std::vector<std::string> names{"km/h", "m/s", "g/cm^3", "kg/m^3", "mm^2", "cm^2", "m^2", "cm^3", "m^3"};
    constexpr std::string_view everyday =
        "mW kW MW hp mg t lb in ft mi L Wh kWh MWh kJ MJ kN lbf kPa MPa GPa bar psi mA mV kV";
    for (Token word; (word = next_token(everyday, word.span.end)).kind != TokenKind::End;)
        names.emplace_back(word.text);
    for (const PreludeUnit& unit : prelude_units()) names.push_back(unit.name.str());
    for (Decl* member : reader.members()) {
        const Head& head = member->head();
        if (head.kind == DeclKind::Unit || head.kind == DeclKind::Item) names.push_back(head.name.str());
    }
    spreadsheet::UnitCatalog catalog(reader);
    std::set<std::pair<double, std::string>> fitting;
    for (const std::string& name : names) {
        const spreadsheet::Unit* unit = catalog.find(name);
        if (unit != nullptr && unit->dimension == type->dimension && unit->scale != 0)
            fitting.emplace(unit->scale, unit->text);
    }
    names.clear();
    for (const auto& [scale, name] : fitting) names.push_back(name);
    return names;
}

}  // namespace graphcal::worksheet
