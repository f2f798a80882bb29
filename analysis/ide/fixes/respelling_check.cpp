#include "analysis/ide/fixes/respelling_check.hpp"

#include <algorithm>
#include <array>

#include "analysis/edit/checks/cell_check.hpp"
#include "analysis/edit/scratch_workspace.hpp"

namespace graphcal::ide {
namespace {

bool is_mismatch(Code code) {
    using enum Code;
    constexpr std::array mismatches{D001, D002, D006, D031, C002};
    return std::count(mismatches.begin(), mismatches.end(), code) > 0;
}

// The cell of a value's table that holds a span of the file, or else its whole formula if that does.
ExprId formula_around(Decl& decl, Span span) {
    const LoweredDecl& lowered = decl.lowered();
    const auto holds = [&](ExprId id) {
        return id && decl.span(id).start <= span.start && span.end <= decl.span(id).end;
    };
    if (!lowered.head.is_value() || lowered.has_syntax_error || !holds(lowered.value)) return no_expr;
    if (lowered[lowered.value].form != Form::Table) return lowered.is_slot ? no_expr : lowered.value;
    const auto row =
        row_ending_after(lowered, span.start - decl.file().source().pieces()[decl.piece()].span.start);
    const auto cells = row ? lowered.operands(row->last).subspan(1) : std::span<const ExprId>();
    const auto cell = std::ranges::find_if(cells, holds);
    return cell != cells.end() ? *cell : no_expr;
}

// An editor asks after each key of a half-typed unit, so this spares it a copy of the whole file.
std::optional<bool> mismatches_alone(File& file, const TextEdit& edit) {
    const size_t piece = file.source().piece_from(edit.span.end);
    if (piece == file.source().pieces().size()) return std::nullopt;
    for (Decl* decl : file.decls(piece)) {
        const ExprId formula = formula_around(*decl, edit.span);
        if (!formula) continue;
        const LoweredDecl& lowered = decl->lowered();
        const ExprId type = formula == lowered.value ? lowered.type : cell_type_of(lowered);
        const auto mismatches_in = [&](std::string_view text) {
            return std::ranges::count_if(declared_alone(*decl, type, text).body().side_outputs.diagnostics,
                                         is_mismatch, &ExprDiagnostic::code);
        };
        const Span span = decl->span(formula);
        const std::string_view text = span.of(file.source().text());
        try {
            return mismatches_in(edited(text, {{edit.span.shifted(-span.start), edit.text}})) >
                   mismatches_in(text);
        } catch (const Refusal&) {
            break;
        }
    }
    return std::nullopt;
}

}  // namespace

bool gives_wrong_dimension(File& file, const Diagnostic& diagnostic, const Diagnostic::Fix& fix) {
    if (diagnostic.code != Code::D003 && diagnostic.code != Code::D004) return false;
    if (const auto found = fix.edits.size() == 1 ? mismatches_alone(file, fix.edits.front()) : std::nullopt)
        return *found;
    const std::optional<Diagnostic> error =
        ScratchWorkspace(file.database(), {{file.path(), fix.edits}}).new_error(file);
    return error && is_mismatch(error->code);
}

}  // namespace graphcal::ide
