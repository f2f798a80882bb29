// Prints results as upstream's lines and grids.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "parser/text/padding.hpp"
#include "server/cli/eval/eval_output.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

std::string padded(std::string name, size_t width) {
    name.resize(std::max(width, name.size()), ' ');
    return name;
}

std::string grid_text(TextGrid rows) {
    const std::vector<size_t> widths = pad_grid(rows, {.left_columns = 1});
    std::string text;
    const auto rule = [&](const char* left, const char* middle, const char* right) {
        for (size_t column = 0; column < widths.size(); ++column)
            text += fmt::format("{}{:─<{}}", column == 0 ? left : middle, "", widths[column] + 2);
        text.append(right).append("\n");
    };
    rule("╭", "┬", "╮");
    for (const auto& row : rows) {
        for (const std::string& cell : row) text.append("│ ").append(cell).append(" ");
        text += "│\n";
        if (&row == &rows.front()) rule("├", "┼", "┤");
    }
    rule("╰", "┴", "╯");
    return text;
}

class TextWriter {
public:
    using Output = void (*)(std::string_view);

    TextWriter(const Results& results, const ValuePrinter& printer, const EditionRules& rules, Output output)
        : results_(results), printer_(printer), rules_(rules), output_(output) {}

    void print() {
        for (const Results::Entry& entry : results_.values) {
            const Outcome& outcome = entry.computation->outcome();
            const Type type = entry.computation->type();
            if (outcome.known() && type->element.is(TypeKind::Indexed) && fits_grids(outcome.value.array())) {
                add_grids(entry.name, outcome.value.array(), type);
            } else {
                add(entry, entry.name, value_with_gaps(outcome), type);
            }
        }
        size_t width = 0;
        for (const Line& line : lines_)
            width = std::max(width, line.kind == Line::Kind::Grid ? 0 : line.name.size());
        for (const Line& line : lines_) {
            const std::string text =
                line.kind == Line::Kind::Grid
                    ? "\n" + line.text
                    : padded(line.name, width).append(" = ").append(line.text).append("\n");
            (line.kind == Line::Kind::Error ? write_error : output_)(text);
        }
        print_assertions();
    }

private:
    struct Line {
        enum class Kind : std::uint8_t { Value, Error, Grid };
        std::string name;
        std::string text;
        Kind kind = Kind::Value;
    };

    // A grid has no room for the fields of a record.
    bool fits_grids(const Array& array) const {
        return rules_.records_in_grids ||
               std::none_of(array.others.begin(), array.others.end(), [](const Value& cell) {
                   return cell.kind() == Value::Kind::Record && !cell.record().fields.empty();
               });
    }

    void add(const Results::Entry& entry, const std::string& name, const Value& value, Type type) {
        if (value.missing()) {
            const Outcome& reason = *value.gap();
            const bool only_waits = waits_for_holes(reason) &&
                                    (reason.failed.empty() || reason.state == Outcome::State::Unfinished);
            lines_.push_back({name, absence_text(results_, entry, reason),
                              only_waits ? Line::Kind::Value : Line::Kind::Error});
        } else if (value.kind() == Value::Kind::Record && !value.record().fields.empty()) {
            const Record& record = value.record();
            for (size_t each = 0; each < record.fields.size(); ++each) {
                add(entry, fmt::format("{}.{}", name, record.constructor->fields[each].text()),
                    record.fields[each], field_type(type, *record.constructor, each));
            }
        } else if (value.kind() != Value::Kind::Array) {
            const std::string unit = printer_.unit(value, type);
            lines_.push_back(
                {name, printer_.bare(value, type) + (unit.empty()                 ? ""
                                                     : type.is(TypeKind::Complex) ? " [" + unit + "]"
                                                                                  : " " + unit)});
        } else {
            const std::shared_ptr<const AxisData> data = axis_data(type->axis);
            for (std::uint32_t each = 0; each < data->size; ++each) {
                add(entry, fmt::format("{}[{}]", name, printer_.entry(type->axis, *data, each)),
                    value.array().slice(1, each), type->element);
            }
        }
    }

    void add_grids(const std::string& name, const Array& array, Type type) {
        // A cell with no unit of its own is in SI's, which others may well name.
        const auto unit_of = [&](size_t cell) {
            const Value value = array.at(cell);
            return DisplayUnit{printer_.unit(value, type.scalar()),
                               usable_display(value) != nullptr ? value.display()->scale : 1};
        };
        bool mixed = false;
        for (size_t cell = 1; cell < array.size() && !mixed; ++cell)
            mixed =
                usable_display(array.at(cell)) != usable_display(array.at(0)) && unit_of(cell) != unit_of(0);
        const std::string unit = mixed ? "" : printer_.unit(array.at(0), type.scalar());
        std::string text = unit.empty() ? name + ":\n" : fmt::format("{} ({}):\n", name, unit);
        append_slices(text, array, type, mixed);
        lines_.push_back({name, std::move(text), Line::Kind::Grid});
    }

    void append_slices(std::string& text, const Array& array, Type type, bool with_units) const {
        const std::shared_ptr<const AxisData> rows = axis_data(type->axis);
        for (std::uint32_t each = 0; array.shape.size() > 2 && each < rows->size; ++each) {
            text += fmt::format("\n  [{}{}{}]\n", printer_.axis_name(type->axis),
                                rules_.dotted_labels ? '.' : '#', printer_.entry(type->axis, *rows, each));
            append_slices(text, array.slice(1, each).array(), type->element, with_units);
        }
        if (array.shape.size() > 2) return;
        const std::shared_ptr<const AxisData> columns = axis_data(type->element->axis);
        TextGrid cells{{""}};
        for (std::uint32_t column = 0; column < columns->size; ++column)
            cells[0].push_back(printer_.entry(type->element->axis, *columns, column));
        for (std::uint32_t row = 0; row < rows->size; ++row) {
            cells.push_back({printer_.entry(type->axis, *rows, row)});
            for (std::uint32_t column = 0; column < columns->size; ++column) {
                const Value cell = array.at(row * columns->size + column);
                const std::string unit = with_units ? printer_.unit(cell, type.scalar()) : "";
                cells.back().push_back(printer_.bare(cell, type.scalar()) +
                                       (unit.empty() ? "" : " [" + unit + "]"));
            }
        }
        text += grid_text(std::move(cells));
    }

    void print_assertions() const {
        if (results_.assertions.empty()) return;
        output_("\nAssertions:\n");
        size_t width = 0;
        for (const Results::Entry& entry : results_.assertions) width = std::max(width, entry.name.size());
        for (const Results::Entry& entry : results_.assertions) {
            const Verdict verdict = verdict_of(*entry.computation);
            const std::string name = "  " + padded(entry.name, width + 2);
            if (verdict.status == Verdict::Status::Pass) {
                output_(name + "PASS\n");
            } else if (verdict.status == Verdict::Status::Unknown) {
                (entry.computation->outcome().holes.empty() ? write_error : output_)(
                    name + absence_text(results_, entry, entry.computation->outcome()) + "\n");
            } else {
                write_error(fmt::format("{}{} ({})\n", name,
                                        verdict.status == Verdict::Status::Fail ? "FAIL " : "ERROR",
                                        verdict.message));
            }
            const std::vector<std::string> affected = verdict.status == Verdict::Status::Fail
                                                          ? results_.affected_by(entry)
                                                          : std::vector<std::string>();
            if (!affected.empty())
                write_error(
                    fmt::format("{:<{}}affected: {}\n", "", name.size() + 6, fmt::join(affected, ", ")));
        }
    }

    const Results& results_;
    const ValuePrinter& printer_;
    const EditionRules& rules_;
    Output output_;
    std::vector<Line> lines_;
};

}  // namespace

std::string absence_text(const Results& results, const Results::Entry& entry, const Outcome& outcome) {
    if (outcome.state == Outcome::State::Unfinished && !entry.selected) return "TODO — unfinished";
    if (waits_for_holes(outcome))
        return fmt::format("BLOCKED — waiting for {}", fmt::join(results.holes(outcome), ", "));
    const std::string reason = outcome_text(outcome, entry.computation->instance());
    const std::vector<std::string> failed = results.failed_inputs(entry, outcome);
    return failed.empty() ? "ERROR: " + reason
                          : fmt::format("ERROR: dependency failed: {}", fmt::join(failed, ", "));
}

void print_text(const Results& results, const ValuePrinter& printer, const EditionRules& rules) {
    TextWriter(results, printer, rules, write_output).print();
}

void print_failures(const Results& results, const ValuePrinter& printer, const EditionRules& rules) {
    TextWriter(results, printer, rules, [](std::string_view /*text*/) {}).print();
}

}  // namespace graphcal::cli
