#include "analysis/ide/grid/value_list.hpp"

#include <algorithm>

#include "analysis/edit/cells.hpp"
#include "analysis/edit/written.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/results.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/cells/sheet.hpp"
#include "analysis/ide/grid/cell_unit.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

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

Decl* declared_at(File& file, Offset offset) {
    const std::vector<Piece>& pieces = file.source().pieces();
    const size_t piece = file.source().piece_from(offset);
    if (piece == pieces.size() || !pieces[piece].span.touches(offset) || file.decls(piece).empty())
        return nullptr;
    const std::vector<Decl*>& decls = file.decls(piece);
    if (!decls.front()->lowered().is_slot) return decls.front();
    for (Decl* slot : decls) {
        if (slot->extent().touches(offset)) return slot;
    }
    for (const Sheet& sheet : Sheet::in(file, {offset, offset})) {
        const std::optional<Sheet::Cell> cell = sheet.cell_at(offset);
        if (cell && cell->slot) return sheet.declaration(*cell);
    }
    return decls.front();
}

std::optional<NamedValue> under_its_name(File& file, Computation* computation) {
    if (computation == nullptr) return std::nullopt;
    return named_computation(file, computation_name(*computation, standalone(file.module())), *computation);
}

}  // namespace

CellSource cell_source(Decl& decl, ExprId cell) {
    constexpr size_t longest = 1000;
    const Span span = decl.span(cell);
    const std::string_view text = span.of(decl.file().source().text());
    if (text.size() > longest || text.find('\n') != std::string_view::npos) return {.span = span};
    // What stands in for a missing cell has the span of its whole row.
    return {span, std::string(text), decl.lowered()[cell].form != Form::Invalid};
}

CellSource cell_source(const NamedValue& value, ExprId cell) {
    CellSource source = cell_source(value.computation->decl(), cell);
    source.editable = source.editable && value.is_input;
    return source;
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
        const ValuePrinter printer = printer_for(computation, module);
        (outcome.known() ? summary.text : summary.cells) = printer.summary(*shown, computation.type(), width);
        if (indexing.count > 0) summary.unit = printer.unit(element_at(*shown, 0), indexing.element);
    }
    if (kind == DeclKind::Assert) add_verdict(summary);
    return summary;
}

ValueList list_values(File& file, std::string_view filter, size_t start, size_t count) {
    const auto groups = listing_of(file).groups();
    ValueList list;
    const auto add = [&](const NamedValue& value) {
        if (list.values.size() < count) list.values.push_back(summary_of(file, value));
    };
    for (size_t group = 0; group < groups.size(); ++group) {
        const std::vector<NamedValue>& values = *groups[group];
        size_t& found = list.counts[group];
        if (filter.empty()) {
            found = values.size();
            for (size_t each = start; each < found && list.values.size() < count; ++each) add(values[each]);
        } else {
            for (const NamedValue& value : values) {
                if (contains_in_any_case(value.name, filter) && found++ >= start) add(value);
            }
        }
        start -= std::min(start, found);
    }
    return list;
}

FailingAssertions failing_assertions(File& file, size_t most) {
    FailingAssertions failing;
    for (const NamedValue& assertion : listing_of(file).assertions) {
        const Verdict::Status status = verdict_of(*assertion.computation).status;
        if (status == Verdict::Status::Pass || status == Verdict::Status::Unknown || failing.count++ >= most)
            continue;
        Decl& decl = assertion.computation->decl();
        failing.first.push_back({summary_of(file, assertion), written(decl, decl.lowered().value)});
    }
    return failing;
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

std::optional<NamedValue> value_declared_at(File& file, Offset offset) {
    Decl* decl = declared_at(file, offset);
    return under_its_name(file, decl != nullptr ? computation_of(*decl) : nullptr);
}

std::optional<NamedValue> value_at(File& file, Offset offset) {
    const std::optional<Occurrence> name = occurrence_at(file, offset);
    Computation* computation = name ? computation_of(*name) : nullptr;
    return computation != nullptr ? under_its_name(file, computation) : value_declared_at(file, offset);
}

}  // namespace graphcal::ide
