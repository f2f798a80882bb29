#include "analysis/spreadsheet/paste.hpp"

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/edit/placeholders.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/spreadsheet/plan/plan.hpp"
#include "parser/spacing.hpp"

namespace graphcal::spreadsheet {
namespace {

std::string_view unindented_line(const SourceFile& source, std::uint32_t number) {
    const Span line = source.line(number);
    const std::string_view text = Span{line_start(source, line.end), line.end}.of(source.text());
    return text.substr(std::min(text.find_first_not_of(" \t"), text.size()));
}

// The line after which, or if it is blank on which, new declarations go; nothing for the very top.
std::optional<std::uint32_t> line_before_paste(const SourceFile& source, Offset cursor) {
    const std::vector<Piece>& pieces = source.pieces();
    std::uint32_t line = source.lines().line_of(cursor);
    const size_t next = source.piece_from(source.line(line).start);
    const Offset indented = source.line(line).end - unindented_line(source, line).size();
    if (next < pieces.size() && cursor <= indented && pieces[next].span.start == indented) {
        // A declaration keeps the comment above it.
        while (line > 0 && unindented_line(source, line - 1).starts_with("//")) --line;
        return line > 0 ? std::optional(line - 1) : std::nullopt;
    }
    for (size_t each = next; each < pieces.size() && pieces[each].span.start < source.line(line).end; ++each)
        line = std::max(line, source.lines().line_of(pieces[each].span.end));
    return line;
}

/// Where a paste goes.
class InsertionPoint {
public:
    InsertionPoint(File& file, Offset cursor) : source_(file.source()), module_(&file.module()) {
        const std::optional<std::uint32_t> line = line_before_paste(source_, cursor);
        const auto is_blank = [&](std::uint32_t number) { return unindented_line(source_, number).empty(); };
        const Offset end = line ? source_.line(*line).end : line_start(source_, source_.line(0).end);
        span_ = {line && is_blank(*line) ? line_start(source_, end) : end, end};
        if (line && !is_blank(*line)) {
            breaks_before_ = unindented_line(source_, *line).ends_with('{') ? 1 : 2;
        } else if (line && *line > 0 && !is_blank(*line - 1)) {
            // A comment above a blank line was written for what is pasted there.
            const std::string_view above = unindented_line(source_, *line - 1);
            breaks_before_ = above.starts_with("//") || above.ends_with('{') ? 0 : 1;
        }
        if (!line) {
            breaks_after_ = 2;
        } else if (end == source_.text().size()) {
            breaks_after_ = 1;
        } else {
            breaks_after_ =
                is_blank(*line + 1) || unindented_line(source_, *line + 1).starts_with('}') ? 0 : 1;
        }
        find_module(file, line ? end + 1 : 0);
    }

    Module& module() const { return *module_; }

    TextEdit edit(std::string_view lines) const {
        const std::string_view newline = newline_of(source_);
        std::string text;
        for (size_t each = 0; each < breaks_before_; ++each) text += newline;
        for (size_t start = 0, end = 0; start < lines.size(); start = end + 1) {
            end = std::min(lines.find('\n', start), lines.size());
            text.append(start > 0 ? newline : "")
                .append(end > start ? margin_ : "")
                .append(lines.substr(start, end - start));
        }
        for (size_t each = 0; each < breaks_after_; ++each) text += newline;
        return {span_, std::move(text)};
    }

private:
    void find_module(File& file, Offset after) {
        const std::vector<Piece>& pieces = source_.pieces();
        const size_t next = source_.piece_from(after);
        if (next == pieces.size() || pieces[next].parent == Piece::top_level) return;
        const std::uint32_t dag = pieces[next].parent;
        if (file.decls(dag).empty()) return;
        module_ = &file.decls(dag).front()->inner_module();
        const bool empty = pieces[dag + 1].kind == PieceKind::DagClosing;
        const std::string_view line =
            source_.text().substr(line_start(source_, pieces[empty ? dag : dag + 1].span.start));
        margin_ = std::string(line.substr(0, line.find_first_not_of(" \t"))) + (empty ? "    " : "");
    }

    const SourceFile& source_;
    Module* module_;
    Span span_;
    std::string margin_;
    size_t breaks_before_ = 0;
    size_t breaks_after_ = 0;
};

// The first error in the new text, other than at a missing value.
std::optional<std::string> error_in_paste(File& file, const TextEdit& edit, const std::string& placeholder) {
    const FileEdits edits{{file.path(), {edit}}};
    ScratchWorkspace scratch(file.database(), edits);
    File& after = scratch.analyse(file.path());
    for (const Diagnostic& found : own_diagnostics_of(after)) {
        const bool inside =
            found.span.start > edit.span.start && found.span.start < edit.span.start + edit.text.size();
        if (found.severity == Severity::Error && inside &&
            found.span.of(after.source().text()) != placeholder)
            return found.message;
    }
    return std::nullopt;
}

Pasted attempt_paste(const InsertionPoint& point, std::string_view text, const PasteOptions& options,
                     ExistingIndexes indexes) {
    UnitCatalog units(point.module());
    Additions additions(point.module(), indexes);
    PastedColumns columns = read_columns(text, units);
    std::string titles;
    for (const std::string& title : columns.titles) titles += title.empty() ? "" : "// " + title + "\n";
    const Plan plan = plan_for(std::move(columns), options.name, options.decimal_mark, units, additions);
    const std::string values = declarations_of(plan, additions);
    for (const std::string& comment : additions.comments) titles += "// " + comment + "\n";
    std::string lines;
    for (const std::string& declaration : additions.declarations()) lines += declaration + "\n";
    lines += (lines.empty() ? "" : "\n") + titles + values;

    return {point.edit(options.lay_out ? options.lay_out(std::move(lines)) : lines),
            additions.distinct_notes()};
}

}  // namespace

Pasted paste_table(File& file, Offset cursor, std::string_view text, const PasteOptions& options) {
    const InsertionPoint point(file, cursor);
    std::string reason;
    // An existing index can have the right labels and still give an error, for example if an include may
    // replace it.
    for (const ExistingIndexes indexes : {ExistingIndexes::Reuse, ExistingIndexes::Ignore}) {
        Pasted pasted = attempt_paste(point, text, options, indexes);
        const std::optional<std::string> error =
            error_in_paste(file, pasted.edit, unknown_name(point.module()));
        if (!error) return pasted;
        reason = *error;
    }
    throw Refusal("the table would have an error here: " + reason);
}

}  // namespace graphcal::spreadsheet
