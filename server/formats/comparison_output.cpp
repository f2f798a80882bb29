#include "server/formats/comparison_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "parser/text/count_of.hpp"
#include "parser/text/display_width.hpp"
#include "parser/text/padding.hpp"

namespace graphcal::formats {
namespace {

using compare::Change;
using compare::Reading;
using compare::Role;

constexpr std::array all_roles{Role::Input, Role::Result, Role::Assertion};

const char* role_heading(Role role) {
    return std::array{"Inputs", "Results", "Assertions"}[static_cast<size_t>(role)];
}

std::string on_one_line(std::string_view text) {
    std::string line;
    while (!text.empty()) {
        const Glyph glyph = first_glyph(text);
        line += glyph.printable ? text.substr(0, glyph.bytes) : " ";
        text.remove_prefix(glyph.bytes);
    }
    return line;
}

std::string side_text(const std::optional<Reading>& side) {
    return side ? on_one_line(side->text) : std::string();
}

std::string reason_now(const Change& change) {
    return change.after ? on_one_line(change.after->reason) : std::string();
}

std::string as_code(std::string_view raw) {
    const std::string text = on_one_line(raw);
    if (text.find_first_not_of(' ') == std::string::npos) return {};
    std::string fence = "`";
    while (text.find(fence) != std::string::npos) fence += '`';
    return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", text);
}

// A table is cut at its bars before code spans are read, and there a backslash escapes a bar or another
// backslash.
std::string as_code_in_table(std::string_view text) {
    std::string escaped;
    size_t backslashes = 0;
    for (const char each : text) {
        if (each == '|') escaped.append(backslashes + 1, '\\');
        backslashes = each == '\\' ? backslashes + 1 : 0;
        escaped += each;
    }
    return as_code(escaped);
}

std::string markdown_table(const compare::Comparison& comparison, Role role) {
    // GitHub takes at most 1 MiB for a job's summary.
    constexpr size_t most_rows = 300;
    std::string rows;
    size_t count = 0;
    size_t left_out = 0;
    for (const Change& change : comparison.changes) {
        if (change.role != role) continue;
        if (++count > most_rows) {
            left_out += 1 + change.more;
            continue;
        }
        const std::string amount = change_text(change);
        const std::string reason = as_code_in_table(reason_now(change));
        rows +=
            fmt::format("| {} | {} | {} | {}{}{} |\n", as_code_in_table(change.name),
                        as_code_in_table(side_text(change.before)), as_code_in_table(side_text(change.after)),
                        amount, amount.empty() || reason.empty() ? "" : ": ", reason);
        if (change.more > 0) rows += fmt::format("| and {} more | | | |\n", change.more);
    }
    if (left_out > 0) rows += fmt::format("| and {} more | | | |\n", left_out);
    if (rows.empty()) return {};
    return fmt::format("\n| {} | Before | After | Change |\n|:--|--:|--:|:--|\n{}", role_heading(role), rows);
}

std::string comparison_summary(const compare::Comparison& comparison) {
    if (comparison.count == 0) return "No input, result or assertion has changed.";
    std::string text = count_of(comparison.count, "change");
    if (comparison.broken > 0) text += fmt::format(", {} broken", count_of(comparison.broken, "assertion"));
    if (comparison.lost > 0) text += fmt::format(", {} lost", count_of(comparison.lost, "value"));
    return text + ".";
}

}  // namespace

const char* role_name(Role role) {
    return std::array{"input", "result", "assertion"}[static_cast<size_t>(role)];
}

std::string comparison_text(const compare::Comparison& comparison) {
    TextGrid grid;
    grid.reserve(comparison.changes.size());
    for (const Change& change : comparison.changes) {
        grid.push_back({on_one_line(change.name), side_text(change.before),
                        change.before && change.after ? "->" : "", side_text(change.after)});
    }
    pad_grid(grid, {.left_columns = 1});
    std::string text;
    for (size_t row = 0; row < grid.size(); ++row) {
        const Change& change = comparison.changes[row];
        if (row == 0 || comparison.changes[row - 1].role != change.role)
            text += fmt::format("{}\n", role_heading(change.role));
        const std::string amount = change_text(change);
        const std::string reason = reason_now(change);
        text += fmt::format("  {}  {}{}{}", fmt::join(grid[row], "  "), amount,
                            amount.empty() || reason.empty() ? "" : ": ", reason);
        text.erase(text.find_last_not_of(' ') + 1);
        text += change.more > 0 ? fmt::format("\n  and {} more\n", change.more) : "\n";
    }
    return text + comparison_summary(comparison) + "\n";
}

std::string comparison_markdown(const compare::Comparison& comparison, const ComparisonHeading& heading) {
    std::string text = fmt::format("### {} against {}\n\n{}\n", as_code(heading.after),
                                   as_code(heading.before), comparison_summary(comparison));
    for (const std::string& note : heading.notes) text += fmt::format("\n> {}\n", as_code(note));
    for (const Role role : all_roles) text += markdown_table(comparison, role);
    return text + "\n";
}

}  // namespace graphcal::formats
