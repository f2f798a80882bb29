#include "analysis/ide/hover/value_card.hpp"

#include <fmt/format.h>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal::ide {
namespace {

constexpr size_t most_rows = 40;
constexpr size_t most_columns = 12;
constexpr size_t cell_width = 60;
constexpr size_t one_line_value = 400;

// Of two axes or more, the last runs across; the others, in a column each, run down.
void add_table(Card& card, Computation& computation, const Array& array, Module& reader) {
    const ValuePrinter printer = printer_for(computation, reader);
    const Name name = computation.decl().head().name;
    const Type type = computation.type();
    const std::vector<Axis> axes = type.axes();
    std::vector<std::shared_ptr<const AxisData>> entries;
    for (const Axis axis : axes) {
        entries.push_back(axis_data(axis));
        if (!entries.back() || entries.back()->size == 0) return;
    }
    const auto entry = [&](size_t axis, size_t position) {
        return printer.entry(axes[axis], *entries[axis], position);
    };
    const bool across = axes.size() > 1;
    const size_t columns = across ? entries.back()->size : 1;
    const size_t rows = array.size() / columns;
    const size_t shown_columns = std::min(columns, most_columns);
    card.key_columns = axes.size() - (across ? 1 : 0);

    std::vector<std::string>& header = card.table.emplace_back();
    for (size_t axis = 0; axis < card.key_columns; ++axis) header.push_back(axis_text(axes[axis], reader));
    for (size_t column = 0; column < shown_columns; ++column)
        header.push_back(across ? entry(card.key_columns, column) : name.str());
    for (size_t row = 0; row < std::min(rows, most_rows); ++row) {
        std::vector<std::string>& cells = card.table.emplace_back(card.key_columns);
        for (size_t axis = card.key_columns, rest = row; axis-- > 0; rest /= entries[axis]->size) {
            cells[axis] = entry(axis, rest % entries[axis]->size);
        }
        for (size_t column = 0; column < shown_columns; ++column) {
            cells.push_back(printer.line(array.at(row * columns + column), type.scalar(), cell_width));
        }
    }
    std::string shown = rows > most_rows ? fmt::format("{} of {} rows", most_rows, rows) : "";
    if (columns > most_columns)
        shown += fmt::format("{}{} of {} columns", shown.empty() ? "" : " and ", most_columns, columns);
    if (!shown.empty()) card.table_note = fmt::format("The first {}.", shown);
}

// Says why for the first few cells that have no value.
void add_gaps(Card& card, const Array& array, Type type, Module& reader) {
    constexpr size_t most_explained = 5;
    size_t count = 0;
    for (std::uint32_t offset = 0; offset < array.gaps.size(); ++offset) {
        if (!array.gaps[offset] || ++count > most_explained) continue;
        card.facts.push_back({"No value at " + cell_name(offset, type, reader),
                              outcome_text(*array.gaps[offset], standalone(reader)),
                              Card::Fact::Style::Prose});
    }
    if (count > most_explained)
        card.facts.push_back({"Cells without a value", std::to_string(count), Card::Fact::Style::Prose});
}

}  // namespace

void add_value(Card& card, Computation& computation, Module& reader) {
    const Outcome& outcome = computation.outcome();
    const Verdict verdict =
        computation.decl().head().kind == DeclKind::Assert ? verdict_of(computation) : Verdict();
    if (verdict.status == Verdict::Status::Pass) {
        card.facts.push_back({"Result", "PASS", Card::Fact::Style::Prose});
    } else if (verdict.status != Verdict::Status::Unknown) {
        const std::string_view word = verdict.status == Verdict::Status::Fail ? "FAIL" : "ERROR";
        card.facts.push_back(
            {"Result", fmt::format("{} ({})", word, verdict.message), Card::Fact::Style::Prose});
    } else if (outcome.cells && outcome.shown()) {
        add_gaps(card, *outcome.cells, computation.type(), reader);
        add_table(card, computation, *outcome.cells, reader);
    } else if (!outcome.known()) {
        card.facts.push_back(
            {"No value", outcome_text(computation, standalone(reader)), Card::Fact::Style::Prose});
    } else if (outcome.value.kind() == Value::Kind::Array) {
        add_table(card, computation, outcome.value.array(), reader);
    } else {
        card.facts.push_back(
            {"Value",
             printer_for(computation, reader).line(outcome.value, computation.type(), one_line_value)});
    }
}

}  // namespace graphcal::ide
