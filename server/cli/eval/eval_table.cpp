// Prints results for people: tables, then single values, then assertions.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <utility>

#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/display_width.hpp"
#include "server/cli/eval/eval_output.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/output/text_table.hpp"

namespace graphcal::cli {
namespace {

using Entry = Results::Entry;

/// Values that share the axes of their rows.
using ValueTable = std::vector<const Entry*>;

// The places of the axes that run down. At most one axis of each value is left to run across.
std::vector<size_t> axes_down(const ValueTable& table) {
    constexpr std::uint32_t most_across = 8;
    const std::vector<Axis> first = table.front()->computation->type().axes();
    // The slots of a multi-declaration share the axes of its sections and its rows, and some have one more.
    const LoweredDecl& lowered = table.front()->computation->decl().lowered();
    const ExprId section_keys = lowered.operand(lowered.operand(lowered.value, 1), 0);
    std::vector<size_t> down(lowered.is_slot ? lowered.operands(section_keys).size() + 1
                                             : std::max<size_t>(first.size() - 1, 1));
    std::iota(down.begin(), down.end(), 0);
    // A long last axis changes places with a shorter one before it.
    const size_t last = first.size() - 1;
    if (!lowered.is_slot && last > 0 &&
        axis_data(first[last])->size > std::max(most_across, axis_data(first[last - 1])->size))
        down.back() = last;
    return down;
}

class TableWriter {
public:
    TableWriter(const Results& results, Module& reader, size_t width)
        : results_(results), reader_(reader), width_(width) {}

    void print() {
        for (const Entry& entry : results_.values) sort_in(entry);
        for (const ValueTable& table : tables_) print_block(text_of(table));
        print_block(singles_text());
        print_block(assertions_text());
    }

private:
    static Value value_of(const Entry& entry) { return value_with_gaps(entry.computation->outcome()); }

    void print_block(const std::string& text) {
        if (text.empty()) return;
        if (std::exchange(printed_, true)) write_output("\n");
        write_output(text);
    }

    void sort_in(const Entry& entry) {
        const Value value = value_of(entry);
        if (value.kind() != Value::Kind::Array) return singles_.push_back(&entry);
        Computation& computation = *entry.computation;
        Decl& decl = computation.decl();
        size_t place = tables_.size();
        if (decl.lowered().is_slot) {
            // All the declarations of a dag lie in one piece, so the formula tells its tables apart.
            const Offset formula = decl.span(decl.lowered().value).start;
            place = by_declaration_.try_emplace({&computation.instance(), formula}, place).first->second;
        } else if (value.array().shape.size() == 1) {
            place = by_axis_.try_emplace(computation.type()->axis, place).first->second;
        }
        if (place == tables_.size()) tables_.emplace_back();
        tables_[place].push_back(&entry);
    }

    std::string text_of(const ValueTable& table) const {
        const std::vector<size_t> down = axes_down(table);
        std::vector<TextColumn> columns;
        std::string notes;
        for (const Entry* entry : table) {
            add_columns(columns, *entry, down);
            notes += gaps_text(*entry);
        }
        return table_text(key_columns(table, down), columns, width_) + notes;
    }

    std::vector<TextColumn> key_columns(const ValueTable& table, const std::vector<size_t>& down) const {
        const std::vector<Axis> axes = table.front()->computation->type().axes();
        const ValuePrinter printer = printer_for(reader_);
        size_t rows = 1;
        for (const size_t place : down) rows *= axis_data(axes[place])->size;
        std::vector<TextColumn> keys;
        size_t stride = rows;
        for (const size_t place : down) {
            const std::shared_ptr<const AxisData> data = axis_data(axes[place]);
            stride /= data->size;
            TextColumn& key = keys.emplace_back(TextColumn{.heading = axis_text(axes[place], reader_)});
            if (data->kind == AxisData::Kind::Coordinates) key.alignment = TextColumn::Alignment::Right;
            for (size_t row = 0; row < rows; ++row)
                key.cells.push_back(printer.entry(axes[place], *data, row / stride % data->size));
        }
        return keys;
    }

    void add_columns(std::vector<TextColumn>& columns, const Entry& entry,
                     const std::vector<size_t>& down) const {
        const Value value = value_of(entry);
        const Array& array = value.array();
        const Type type = entry.computation->type();
        const ValuePrinter printer = printer_for(*entry.computation, reader_);
        if (array.shape.size() == down.size()) {
            std::vector<Value> cells;
            for (size_t offset = 0; offset < array.size(); ++offset) cells.push_back(array.at(offset));
            return add_plain(columns, entry.name, cells, type.scalar(), printer);
        }
        const size_t last = array.shape.size() - 1;
        const size_t across = down.back() == last ? last - 1 : last;
        const size_t stride = across == last ? 1 : array.shape[last];
        const Axis axis = type.axes()[across];
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        std::vector<std::vector<Value>> cells(data->size);
        for (size_t offset = 0; offset < array.size(); ++offset)
            cells[offset / stride % data->size].push_back(array.at(offset));
        for (std::uint32_t each = 0; each < data->size; ++each)
            columns.push_back(
                column_of(entry.name, printer.entry(axis, *data, each), cells[each], type.scalar(), printer));
    }

    // Records of one constructor take a column for each field.
    static void add_plain(std::vector<TextColumn>& columns, const std::string& name,
                          const std::vector<Value>& cells, Type type, const ValuePrinter& printer) {
        const auto is_like_first = [&](const Value& cell) {
            return cell.kind() == Value::Kind::Record && !cell.record().fields.empty() &&
                   cell.record().constructor == cells.front().record().constructor;
        };
        if (!std::all_of(cells.begin(), cells.end(), is_like_first))
            return columns.push_back(column_of({}, name, cells, type, printer));
        const Record& first = cells.front().record();
        for (size_t field = 0; field < first.fields.size(); ++field) {
            std::vector<Value> parts;
            parts.reserve(cells.size());
            for (const Value& cell : cells) parts.push_back(cell.record().fields[field]);
            columns.push_back(column_of(fmt::format("{} ({})", name, first.constructor->name.text()),
                                        first.constructor->fields[field].str(), parts,
                                        field_type(type, *first.constructor, field),
                                        printer.for_field(first, field)));
        }
    }

    static TextColumn column_of(std::string group, std::string heading, const std::vector<Value>& cells,
                                Type type, const ValuePrinter& printer) {
        TextColumn column{std::move(group), std::move(heading)};
        if (type.is(TypeKind::Quantity) || type.is(TypeKind::Int) || type.is(TypeKind::Complex))
            column.alignment = TextColumn::Alignment::Right;
        for (const Value& cell : cells) column.cells.push_back(printer.line(cell, type));
        return column;
    }

    // One line for each of the first few reasons.
    std::string gaps_text(const Entry& entry) const {
        constexpr size_t most_reasons = 5;
        struct Reason {
            std::string text;
            std::uint32_t first = 0;
            size_t more = 0;
        };
        const Value value = value_of(entry);
        std::vector<Reason> reasons;
        size_t unexplained = 0;
        for (std::uint32_t offset = 0; offset < value.array().gaps.size(); ++offset) {
            if (!value.array().gaps[offset]) continue;
            std::string text = absence_text(results_, entry, *value.array().gaps[offset]);
            const auto same = std::find_if(reasons.begin(), reasons.end(),
                                           [&](const Reason& reason) { return reason.text == text; });
            if (same != reasons.end()) {
                ++same->more;
            } else if (reasons.size() < most_reasons) {
                reasons.push_back({std::move(text), offset});
            } else {
                ++unexplained;
            }
        }
        std::string text;
        for (const Reason& reason : reasons) {
            text += hanging_text(
                "  ",
                fmt::format("{} at {}{}: {}", entry.name,
                            cell_name(reason.first, entry.computation->type(), reader_),
                            reason.more > 0 ? fmt::format(" and {} more", reason.more) : "", reason.text),
                width_);
        }
        if (unexplained > 0)
            text += hanging_text("  ", fmt::format("{}: {} more without a value", entry.name, unexplained),
                                 width_);
        return text;
    }

    // A very long name does not push all the others' values aside.
    std::string padded_name(const std::string& name, size_t longest) const {
        const size_t width = std::min(longest, width_ / 2);
        return name + std::string(width - std::min(width, display_width(name)), ' ');
    }

    std::string singles_text() const {
        size_t longest = 0;
        for (const Entry* entry : singles_) longest = std::max(longest, display_width(entry->name));
        std::string text;
        for (const Entry* entry : singles_) {
            const Value value = value_of(*entry);
            text += hanging_text(
                padded_name(entry->name, longest) + " = ",
                value.missing()
                    ? absence_text(results_, *entry, *value.gap())
                    : printer_for(*entry->computation, reader_).line(value, entry->computation->type()),
                width_);
        }
        return text;
    }

    std::string assertions_text() const {
        size_t longest = 0;
        for (const Entry& entry : results_.assertions) longest = std::max(longest, display_width(entry.name));
        std::string text = results_.assertions.empty() ? "" : "Assertions:\n";
        for (const Entry& entry : results_.assertions)
            text += hanging_text("  " + padded_name(entry.name, longest) + "  ", verdict_text(entry), width_);
        return text;
    }

    std::string verdict_text(const Entry& assertion) const {
        const Verdict verdict = verdict_of(*assertion.computation);
        switch (verdict.status) {
            case Verdict::Status::Pass: return "PASS";
            case Verdict::Status::Error: return "ERROR: " + verdict.message;
            case Verdict::Status::Unknown:
                return absence_text(results_, assertion, assertion.computation->outcome());
            case Verdict::Status::Fail: break;
        }
        const std::vector<std::string> affected = results_.affected_by(assertion);
        return fmt::format("FAIL: {}{}{}", verdict.message, affected.empty() ? "" : "; it affects ",
                           fmt::join(affected, ", "));
    }

    const Results& results_;
    Module& reader_;
    size_t width_;
    std::vector<ValueTable> tables_;
    std::vector<const Entry*> singles_;
    // Places in `tables_`.
    std::map<std::pair<Instance*, Offset>, size_t> by_declaration_;
    std::map<Axis, size_t> by_axis_;
    bool printed_ = false;
};

}  // namespace

void print_table(const Results& results, Module& reader) {
    TableWriter(results, reader, terminal_width()).print();
}

}  // namespace graphcal::cli
