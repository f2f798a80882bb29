#include "analysis/ide/hints/hints.hpp"

#include <algorithm>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/cells/entry.hpp"
#include "analysis/ide/hints/declaration_runs.hpp"
#include "analysis/ide/hints/name_hints.hpp"
#include "analysis/ide/hints/table_columns.hpp"
#include "analysis/ide/hints/table_hints.hpp"
#include "analysis/ide/hover/hover.hpp"

namespace graphcal::ide {
namespace {

// The widths of a table's columns depend on all its rows. The hints of a longer one stand at the ends of
// their lines, so that they cost only what is in view.
constexpr std::uint32_t most_padded_lines = 200;

bool is_padded(const Sheet& sheet) {
    const LineIndex& lines = sheet.file->source().lines();
    return lines.line_of(sheet.span().end) - lines.line_of(sheet.span().start) <= most_padded_lines;
}

Span with_lines(const SourceFile& source, Span scope, Span more) {
    return {std::min(scope.start, line_at(source, more.start).start),
            std::max(scope.end, line_at(source, more.end).end)};
}

void align_tables(const HintRequest& request, const std::vector<Sheet>& sheets, Span scope, Hints& found) {
    for (auto sheet = sheets.begin(); sheet != sheets.end(); ++sheet) {
        const Span table = sheet->span();
        if (table.start < scope.start || table.end > scope.end || !is_padded(*sheet)) continue;
        if (!align_table(*sheet, found) || !overflows(*sheet, found, request.settings.window_width)) continue;
        // Rows that the editor wraps or cuts off would be harder to read than hints at their ends.
        found.erase(found.lower_bound(table.start), found.lower_bound(table.end));
        for (auto inner = sheet; inner != sheets.end() && inner->span().start < table.end; ++inner)
            add_table_hints(request, *inner, table, HintPlace::LineEnd, found);
    }
}

}  // namespace

std::vector<Hint> hints(File& file, Span range, const HintSettings& settings, LastValues& last) {
    const SourceFile& source = file.source();
    const HintRequest request{file, settings, last};
    range.end = std::min<Offset>(range.end, source.text().size());
    range.start = std::min(range.start, range.end);

    // Padding depends on the hints of other lines, in the same table or run of declarations.
    Span tables = with_lines(source, range, range);
    for (const Sheet& sheet : Sheet::in(file, tables)) {
        if (is_padded(sheet)) tables = with_lines(source, tables, sheet.span());
    }
    DeclarationRuns runs = declaration_runs(file, tables);
    // The slots of a long table may be far above the rows in view.
    std::erase_if(runs.aligned, [&](const std::vector<Stop>& stops) {
        return line_at(source, stops.back().offset).end < tables.start ||
               line_at(source, stops.front().offset).start > tables.end;
    });
    Span scope = tables;
    for (const std::vector<Stop>& stops : runs.aligned)
        scope = with_lines(source, scope, {stops.front().offset, stops.back().offset});

    Hints found;
    add_name_hints(request, scope, runs.unpadded_lines, found);
    const std::vector<Sheet> sheets = Sheet::in(file, scope);
    for (const Sheet& sheet : sheets)
        add_table_hints(request, sheet, scope, is_padded(sheet) ? HintPlace::Inline : HintPlace::LineEnd,
                        found);
    for (const std::vector<Stop>& stops : runs.aligned) align(source, stops, found);
    align_tables(request, sheets, tables, found);

    std::vector<Hint> wanted;
    for (auto each = found.lower_bound(range.start); each != found.end() && each->first <= range.end; ++each)
        wanted.push_back(std::move(each->second));
    return wanted;
}

std::vector<Hint> hints(File& file, Span range, const HintSettings& settings) {
    LastValues none;
    return hints(file, range, settings, none);
}

std::optional<Card> hint_card(File& file, Offset subject) {
    constexpr size_t widest_cell = 400;
    const std::optional<Entry> entry = entry_at(file, subject);
    if (!entry || entry->computation == nullptr) {
        const std::optional<Occurrence> name = occurrence_at(file, subject);
        return name ? std::optional(hover(*name)) : std::nullopt;
    }
    Computation& computation = *entry->computation;
    const std::optional<Value> value = entry->value();
    Card card;
    if (value && !value->missing()) {
        card.facts.push_back({"Value", printer_for(computation).line(*value, entry->type(), widest_cell)});
    } else {
        card.facts.push_back(
            {"No value", outcome_text(value ? *value->gap() : computation.outcome(), computation.instance()),
             Card::Fact::Style::Prose});
    }
    return card;
}

}  // namespace graphcal::ide
