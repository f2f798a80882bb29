#include "analysis/ide/hints/table_hints.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/cells/entry.hpp"
#include "analysis/ide/hints/alignment.hpp"
#include "analysis/ide/hints/literals.hpp"

namespace graphcal::ide {
namespace {

class TableHints {
public:
    TableHints(const HintRequest& request, const Sheet& sheet, HintPlace place, Hints& found)
        : request_(request),
          source_(request.file.source()),
          sheet_(sheet),
          place_(place),
          found_(found),
          number_width_(number_width()) {}

    void add_line(const Sheet::Line& line) {
        const std::vector<Sheet::Cell> cells = sheet_.cells(line);
        if (number_width_ > 0) add_number(line, cells);
        if (line.row == Sheet::margin) return request_.settings.slot_names ? add_slot_names(cells) : void();
        if (!request_.settings.cell_values) return;
        const bool has_columns = cells.size() > (sheet_.row_label(cells.front()) ? 2U : 1U);
        for (const Sheet::Cell& cell : cells) {
            if (!cell.is_value() || cell.node.span().empty() || !may_have_hint(cell)) continue;
            const Entry entry = entry_of(request_.file, sheet_, cell);
            if (entry.computation == nullptr) continue;
            std::vector<std::string> title;
            if (!begins_line(source_, sheet_.span(line.node).start))
                title.push_back(entry.keys[sheet_.view().slice_count()].text());
            if (has_columns) title.push_back(column_title(entry));
            ValueHint hint(request_, key_of(entry, cell), entry.span,
                           place_ == HintPlace::Inline ? request_.settings.place : place_,
                           fmt::format("{}", fmt::join(title, " ")));
            if (std::optional<Hint> made = cell_hint(hint, entry, cell.node)) add(std::move(*made));
        }
    }

private:
    void add(Hint hint) {
        const Offset offset = hint.offset;
        found_.emplace(offset, std::move(hint));
    }

    // That of the highest number, so that all rows move alike; zero if they have none.
    size_t number_width() const {
        const TableView& view = sheet_.view();
        if (!request_.settings.row_numbers || !TableView::positional(view.row_axis())) return 0;
        size_t rows = 1;
        for (const TableView::Section& section : view.sections) rows = std::max(rows, section.rows.size());
        const size_t width = fmt::formatted_size("#{}", rows - 1);
        const bool has_tabs = !view.sections.empty() && !view.sections[0].rows.empty() &&
                              has_inner_tab(source_, sheet_.span(view.sections[0].rows[0]).start);
        return has_tabs ? in_whole_tabs(width + 1) - 1 : width;
    }

    void add_number(const Sheet::Line& line, const std::vector<Sheet::Cell>& cells) {
        const Span row = sheet_.span(line.node);
        if (row.empty()) return;
        const auto indent = [&](Offset offset) {
            if (begins_line(source_, offset))
                add({offset, Hint::Kind::Padding, std::string(number_width_, ' '), Hint::Gap::After});
        };
        if (line.row == Sheet::margin) {
            indent(row.start);
        } else {
            std::string label = fmt::format("#{}", line.row);
            if (begins_line(source_, row.start)) label.resize(number_width_, ' ');
            add({row.start, Hint::Kind::RowNumber, std::move(label), Hint::Gap::After});
        }
        for (const Sheet::Cell& cell : cells) {
            const Span span = sheet_.span(cell.node);
            if (span.start > row.start && !span.empty()) indent(span.start);
        }
    }

    void add_slot_names(const std::vector<Sheet::Cell>& cells) {
        Hint* previous = nullptr;
        for (const Sheet::Cell& cell : cells) {
            const Span span = sheet_.span(cell.node);
            if (!cell.slot || !cell.node.is(Syntax::Placeholder) || span.empty()) continue;
            Decl& slot = *sheet_.declaration(cell);
            if (!slot.head().name) continue;
            const Offset offset = place_ == HintPlace::Inline ? span.end : line_at(source_, span.end).end;
            if (previous != nullptr && previous->offset == offset) previous->label += ',';
            const Hint hint{.offset = offset,
                            .kind = Hint::Kind::SlotName,
                            .label = slot.head().name.str(),
                            .subject = slot.span(no_expr).start};
            previous = &found_.emplace(offset, hint)->second;
        }
    }

    // A plain literal is dismissed without finding its entry, unless it may have been a formula just now.
    bool may_have_hint(const Sheet::Cell& cell) {
        if (!is_literal(cell.node, {})) return true;
        Decl* decl = sheet_.declaration(cell);
        if (decl == nullptr) return false;
        const auto [known, is_new] = had_formulas_.try_emplace(decl);
        if (is_new) known->second = request_.last.has_cells(lasting_name(*decl));
        return known->second;
    }

    LastValues::Key key_of(const Entry& entry, const Sheet::Cell& cell) const {
        std::string keys;
        for (const Entry::Key& key : entry.keys) keys += key.text() + ",";
        // A new row gives the numbers after it to other cells.
        if (TableView::positional(sheet_.view().row_axis()))
            keys += std::to_string(sheet_.view().sections[cell.section].rows.size());
        return {lasting_name(entry.computation->decl()), std::move(keys)};
    }

    static std::string column_title(const Entry& entry) {
        const Entry::Key& last = entry.keys.back();
        return last.role == Entry::Key::Role::Column ? last.text()
                                                     : entry.computation->decl().head().name.str();
    }

    const ValuePrinter& printer(Computation& computation) {
        const auto known = printers_.find(&computation);
        return known != printers_.end()
                   ? known->second
                   : printers_.emplace(&computation, printer_for(computation)).first->second;
    }

    std::optional<Hint> cell_hint(ValueHint& hint, const Entry& entry, SyntaxNode formula) {
        using State = Outcome::State;
        const Type type = entry.type();
        if (is_literal(formula, type) && !hint.is_being_typed(entry.span.end)) return std::nullopt;
        const Outcome& whole = entry.computation->outcome();
        if (whole.state == State::Pending) return hint.pending();
        const std::optional<Value> value = entry.value();
        if (!value) return whole.state == State::Broken ? hint.broken() : std::nullopt;
        if (!value->missing()) {
            Hint made = hint.value(printer(*entry.computation).summary(*value, type, hint.room()));
            made.shortened = made.label.ends_with("…") || value->kind() == Value::Kind::Array;
            return made;
        }
        const Absence gap = value->gap();
        if (gap->state == State::Broken) return hint.broken();
        // A `todo` is plain to see where it is written.
        if (gap->state == State::Unfinished) return std::nullopt;
        const bool failed = gap->state == State::Failed || gap->state == State::FailedDependency;
        return hint.reason((failed ? "⚠ " : "") + outcome_text(*gap, entry.computation->instance()));
    }

    const HintRequest& request_;
    const SourceFile& source_;
    const Sheet& sheet_;
    HintPlace place_;
    Hints& found_;
    size_t number_width_;
    std::map<Computation*, ValuePrinter> printers_;
    std::map<Decl*, bool> had_formulas_;
};

}  // namespace

void add_table_hints(const HintRequest& request, const Sheet& sheet, Span scope, HintPlace place,
                     Hints& found) {
    TableHints table(request, sheet, place, found);
    for (const Sheet::Line& line : sheet.lines(scope)) {
        if (line.node.part(0)) table.add_line(line);
    }
}

}  // namespace graphcal::ide
