#include "analysis/ide/value_list.hpp"

#include <algorithm>
#include <cctype>

#include "analysis/console/cells.hpp"
#include "analysis/eval/results.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/sites.hpp"
#include "analysis/types/type_text.hpp"
#include "parser/tokens.hpp"

namespace graphcal::ide {
namespace {

NamedSite named_site(File& file, std::string name, Site& site) {
    const bool is_own = &site.decl().file() == &file && site.instance().parent() == nullptr;
    return {std::move(name), &site, is_own && site.decl().head().kind == DeclKind::Param};
}

bool contains_in_any_case(std::string_view text, std::string_view part) {
    const auto same = [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); };
    return std::search(text.begin(), text.end(), part.begin(), part.end(), same) != text.end();
}

void add_verdict(ValueSummary& summary) {
    Verdict verdict = verdict_of(*summary.value.site);
    if (verdict.status == Verdict::Status::Unknown) return;
    summary.state = verdict.status == Verdict::Status::Pass   ? ValueSummary::State::Pass
                    : verdict.status == Verdict::Status::Fail ? ValueSummary::State::Fail
                                                              : ValueSummary::State::Failed;
    summary.text = std::move(verdict.message);
}

// Slots share their table, but not its cells.
bool owns_offset(Decl& slot, Offset offset) {
    if (slot.extent().touches(offset)) return true;
    const Declaration& syntax = slot.syntax();
    for (ExprId row = 0; row < syntax.exprs.size(); ++row) {
        if (syntax[row].form != Form::Row || !slot.span(row).touches(offset)) continue;
        for (const ExprId cell : syntax.operands(row).subspan(1)) {
            if (slot.span(cell).touches(offset)) return true;
        }
    }
    return false;
}

}  // namespace

CellSource cell_source(const NamedSite& value, ExprId cell) {
    constexpr size_t longest = 1000;
    Decl& decl = value.site->decl();
    const Span span = decl.span(cell);
    const std::string_view text = span.of(decl.file().source().text());
    if (text.size() > longest || text.find('\n') != std::string_view::npos) return {span, {}, false};
    // What stands in for a missing cell has the span of its whole row.
    return {span, std::string(text), value.is_input && decl.syntax()[cell].form != Form::Invalid};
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

ValueSummary summary_of(File& file, const NamedSite& value) {
    constexpr size_t width = 80;
    Module& module = file.module();
    Site& site = *value.site;
    const Outcome& outcome = site.outcome();
    const console::Layout layout(site.type());
    const DeclKind kind = site.decl().head().kind;
    ValueSummary summary{.value = value,
                         .kind = kind == DeclKind::Param && !value.is_input ? DeclKind::Node : kind,
                         .state = summary_state(outcome.state),
                         .type = site.type() ? type_text(site.type(), module) : "",
                         .shape = layout.extents};
    if (!outcome.known()) summary.text = outcome_text(site, module.standalone());
    if (const std::optional<Value> shown = outcome.shown()) {
        const ValuePrinter printer = ValuePrinter::with_named_units(module);
        (outcome.known() ? summary.text : summary.cells) = printer.line(*shown, site.type(), width);
        if (layout.count > 0) summary.unit = printer.unit(console::element_at(*shown, 0), layout.element);
    }
    if (kind == DeclKind::Assert) add_verdict(summary);
    if (value.is_input && layout.axes.empty()) {
        for (const auto& [offset, cell] : console::find_cells(site.decl().syntax(), layout, {0}))
            summary.source = cell_source(value, cell);
    }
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
                list.values.push_back(summary_of(file, named_site(file, entry->name, *entry->site)));
        }
    }
    return list;
}

std::optional<NamedSite> value_named(File& file, std::string_view name) {
    if (is_identifier(name)) {
        for (const Module::Entry& entry : file.module().named(Name(name))) {
            if (Site* site = site_of(*entry.decl)) return named_site(file, std::string(name), *site);
        }
        return std::nullopt;
    }
    const Results results(file, true);
    for (const std::vector<Results::Entry>* entries : {&results.values, &results.assertions}) {
        for (const Results::Entry& entry : *entries) {
            if (entry.name == name) return named_site(file, entry.name, *entry.site);
        }
    }
    return std::nullopt;
}

std::optional<NamedSite> value_at(File& file, Offset offset) {
    const std::optional<Occurrence> name = occurrence_at(file, offset);
    Site* site = name ? site_of(*name) : nullptr;
    const std::vector<Piece>& pieces = file.source().pieces();
    const size_t piece = file.source().piece_from(offset);
    if (site == nullptr && piece < pieces.size() && pieces[piece].span.touches(offset)) {
        const std::vector<Decl*>& decls = file.decls(piece);
        const auto owner = std::find_if(decls.begin(), decls.end(), [&](Decl* decl) {
            return decl->syntax().is_slot && owns_offset(*decl, offset);
        });
        if (!decls.empty()) site = site_of(owner != decls.end() ? **owner : *decls.front());
    }
    if (site == nullptr) return std::nullopt;
    return named_site(file, site_name(*site, file.module().standalone()), *site);
}

}  // namespace graphcal::ide
