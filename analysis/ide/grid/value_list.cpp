#include "analysis/ide/grid/value_list.hpp"

#include <algorithm>

#include "analysis/edit/cells.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/results.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

NamedValue named_computation(File& file, std::string name, Computation& computation) {
    const bool is_own = &computation.decl().file() == &file && computation.instance().parent() == nullptr;
    return {std::move(name), &computation, is_own && computation.decl().head().kind == DeclKind::Param};
}

bool contains_in_any_case(std::string_view text, std::string_view part) {
    const auto same = equal_ignoring_case;
    return std::search(text.begin(), text.end(), part.begin(), part.end(), same) != text.end();
}

void add_verdict(ValueSummary& summary) {
    Verdict verdict = verdict_of(*summary.value.computation);
    if (verdict.status == Verdict::Status::Unknown) return;
    summary.state = verdict.status == Verdict::Status::Pass   ? ValueSummary::State::Pass
                    : verdict.status == Verdict::Status::Fail ? ValueSummary::State::Fail
                                                              : ValueSummary::State::Failed;
    summary.text = std::move(verdict.message);
}

// Slots share their table, but not its cells.
bool owns_offset(Decl& slot, Offset offset) {
    if (slot.extent().touches(offset)) return true;
    const LoweredDecl& lowered = slot.lowered();
    for (const ExprId row : lowered.ids()) {
        if (lowered[row].form != Form::Row || !slot.span(row).touches(offset)) continue;
        for (const ExprId cell : lowered.operands(row).subspan(1)) {
            if (slot.span(cell).touches(offset)) return true;
        }
    }
    return false;
}

}  // namespace

CellSource cell_source(const NamedValue& value, ExprId cell) {
    constexpr size_t longest = 1000;
    Decl& decl = value.computation->decl();
    const Span span = decl.span(cell);
    const std::string_view text = span.of(decl.file().source().text());
    if (text.size() > longest || text.find('\n') != std::string_view::npos) return {.span = span};
    // What stands in for a missing cell has the span of its whole row.
    return {span, std::string(text), value.is_input && decl.lowered()[cell].form != Form::Invalid};
}

ValueSummary::State summary_state(Outcome::State state) {
    using Shown = ValueSummary::State;
    switch (state) {
        case Outcome::State::Known: return Shown::Known;
        case Outcome::State::Unfinished:
        case Outcome::State::Blocked: return Shown::Unfinished;
        case Outcome::State::Unbound: return Shown::Unbound;
        case Outcome::State::Broken: return Shown::Broken;
        case Outcome::State::Pending: return Shown::Pending;
        default: return Shown::Failed;
    }
}

ValueSummary summary_of(File& file, const NamedValue& value) {
    constexpr size_t width = 80;
    Module& module = file.module();
    Computation& computation = *value.computation;
    const Outcome& outcome = computation.outcome();
    const ElementIndexing indexing(computation.type());
    const DeclKind kind = computation.decl().head().kind;
    ValueSummary summary{.value = value,
                         .kind = kind == DeclKind::Param && !value.is_input ? DeclKind::Node : kind,
                         .state = summary_state(outcome.state),
                         .type = computation.type() ? type_text(computation.type(), module) : "",
                         .shape = indexing.extents};
    if (!outcome.known()) summary.text = outcome_text(computation, standalone(module));
    std::optional<Value> shown = outcome.shown();
    if (value.is_input && indexing.axes.empty()) {
        for (const auto& [offset, cell] : find_cells(computation.decl().lowered(), indexing, {0})) {
            summary.source = cell_source(value, cell);
            if (shown) shown = shown_as_written(*shown, computation.decl(), cell);
        }
    }
    if (shown) {
        const ValuePrinter printer = ValuePrinter::with_named_units(module);
        (outcome.known() ? summary.text : summary.cells) = printer.line(*shown, computation.type(), width);
        if (indexing.count > 0) summary.unit = printer.unit(element_at(*shown, 0), indexing.element);
    }
    if (kind == DeclKind::Assert) add_verdict(summary);
    return summary;
}

ValueList list_values(File& file, std::string_view filter, size_t start, size_t count) {
    const Results results(file);
    std::array<std::vector<const Results::Entry*>, 3> groups;
    for (const std::vector<Results::Entry>* entries : {&results.values, &results.assertions}) {
        for (const Results::Entry& entry : *entries) {
            const size_t group = entry.kind == DeclKind::Param ? 0 : entry.kind == DeclKind::Assert ? 2 : 1;
            if (!entry.name.empty() && contains_in_any_case(entry.name, filter))
                groups[group].push_back(&entry);
        }
    }
    ValueList list;
    size_t place = 0;
    for (size_t group = 0; group < groups.size(); ++group) {
        list.counts[group] = groups[group].size();
        for (const Results::Entry* entry : groups[group]) {
            if (place++ >= start && list.values.size() < count)
                list.values.push_back(
                    summary_of(file, named_computation(file, entry->name, *entry->computation)));
        }
    }
    return list;
}

std::optional<NamedValue> value_named(File& file, std::string_view name) {
    if (is_identifier(name)) {
        for (const Module::Entry& entry : file.module().named(Name(name))) {
            if (Computation* computation = computation_of(*entry.decl))
                return named_computation(file, std::string(name), *computation);
        }
        return std::nullopt;
    }
    const Results results(file, Results::Included::All);
    for (const std::vector<Results::Entry>* entries : {&results.values, &results.assertions}) {
        for (const Results::Entry& entry : *entries) {
            if (entry.name == name) return named_computation(file, entry.name, *entry.computation);
        }
    }
    return std::nullopt;
}

std::optional<NamedValue> value_at(File& file, Offset offset) {
    const std::optional<Occurrence> name = occurrence_at(file, offset);
    Computation* computation = name ? computation_of(*name) : nullptr;
    const std::vector<Piece>& pieces = file.source().pieces();
    const size_t piece = file.source().piece_from(offset);
    if (computation == nullptr && piece < pieces.size() && pieces[piece].span.touches(offset)) {
        const std::vector<Decl*>& decls = file.decls(piece);
        const auto owner = std::find_if(decls.begin(), decls.end(), [&](Decl* decl) {
            return decl->lowered().is_slot && owns_offset(*decl, offset);
        });
        if (!decls.empty()) computation = computation_of(owner != decls.end() ? **owner : *decls.front());
    }
    if (computation == nullptr) return std::nullopt;
    return named_computation(file, computation_name(*computation, standalone(file.module())), *computation);
}

}  // namespace graphcal::ide
