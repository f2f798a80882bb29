#include "analysis/diagnostics/syntax_remedies.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

// Goes before any other edit at the same place, such as that of a `;`.
void add_edit(Diagnostic& diagnostic, std::string title, TextEdit edit) {
    if (diagnostic.fixes.empty()) diagnostic.fixes.emplace_back();
    Diagnostic::Fix& fix = diagnostic.fixes.front();
    fix.title = std::move(title);
    const auto later = std::find_if(fix.edits.begin(), fix.edits.end(),
                                    [&](const TextEdit& each) { return each.span.start >= edit.span.start; });
    fix.edits.insert(later, std::move(edit));
}

void add_inferred_type(Decl& decl, Diagnostic& diagnostic) {
    const std::string_view name = decl.head().name.text();
    const Type found = expression_types(decl)[decl.lowered().value];
    const std::optional<std::string> type = found ? written_type(found, decl.module()) : std::nullopt;
    const std::string head =
        fmt::format("{} {}: {}", kind_text(decl.head().kind), name, type.value_or("Mass"));
    diagnostic.message += fmt::format("{} `{}`", type ? "; write" : ", as in", head);
    const Offset at = diagnostic.span.end;
    if (type)
        add_edit(diagnostic, fmt::format("Write `{}`", head),
                 {{at, at}, (diagnostic.span.empty() ? " " : ": ") + *type});
}

// It is called after the first value that it reads.
void add_assertion_name(Decl& decl, Diagnostic& diagnostic) {
    const LoweredDecl& lowered = decl.lowered();
    std::string stem = "holds";
    for (const ExprId id : lowered.ids()) {
        if (lowered[id].form != Form::Reference) continue;
        stem = fmt::format("{}_ok", lowered.name_of(lowered.operand(id, 0)).text());
        break;
    }
    if (!is_identifier(stem)) stem = "holds";
    std::string name = stem;
    for (int number = 2; !decl.module().named(Name(name)).empty(); ++number)
        name = fmt::format("{}_{}", stem, number);
    const Offset at = diagnostic.span.end;
    const Token next = next_token(decl.file().source().text(), at);
    diagnostic.message += fmt::format(", as in `assert {} = ...`", name);
    add_edit(
        diagnostic, fmt::format("Name it `{}`", name),
        {{at, at}, fmt::format(" {}{}{}", name, next.is("=") ? "" : " =", next.span.start == at ? " " : "")});
}

// Each label gets the one axis of the declared type that has it.
void add_indexes(Decl& decl, const Piece& piece, Diagnostic& diagnostic) {
    const std::vector<Axis> axes = decl.signature().type.axes();
    Diagnostic::Fix fix;
    for (const SyntaxError& error : piece.tree->errors) {
        if (error.lacks != Lacks::Index) continue;
        const Name label(error.span.of(piece.tree->text));
        const auto has_it = [&](Axis axis) { return axis_data(axis)->positions.contains(label); };
        const auto axis = std::find_if(axes.begin(), axes.end(), has_it);
        if (axis == axes.end() ||
            std::any_of(axis, axes.end(), [&](Axis other) { return other != *axis && has_it(other); }))
            continue;
        fix.edits.push_back({error.span.shifted(piece.span.start), label_text(*axis, label, decl.module())});
    }
    if (fix.edits.empty()) return;
    fix.title = fmt::format("Write `{}`{}", fix.edits.front().text,
                            fix.edits.size() > 1 ? ", and the others likewise" : "");
    diagnostic.message += fmt::format(", as in `{}`", fix.edits.front().text);
    diagnostic.fixes.push_back(std::move(fix));
}

// `//` would take the code after the comment with it.
void end_line_after_comment(std::string_view text, Diagnostic& diagnostic) {
    const Token next = next_token(text, diagnostic.span.end);
    if (next.kind != TokenKind::End &&
        Span{diagnostic.span.end, next.span.start}.of(text).find_first_of("\r\n") == std::string_view::npos) {
        TextEdit& closer = diagnostic.fixes.front().edits.back();
        closer.span.end = next.span.start;
        closer.text = "\n";
    }
}

// The dot of `math.sqrt` needs no other spelling, since the fix for the unknown module removes it.
bool is_mended_with(const Diagnostic& first, const Diagnostic& second) {
    if ((first.code != Code::M006 && first.code != Code::N004) || second.code != Code::P001 ||
        first.fixes.empty())
        return false;
    const Span replaced = first.fixes.front().edits.front().span;
    return replaced.start < second.span.start && second.span.end < replaced.end;
}

}  // namespace

void complete_syntax_remedies(File& file, std::vector<Diagnostic>& diagnostics) {
    diagnostics.erase(std::unique(diagnostics.begin(), diagnostics.end(), is_mended_with), diagnostics.end());
    const Query::Untracked untracked;
    for (const std::uint32_t number : file.decl_table().faulty_pieces()) {
        const Piece& piece = file.source().pieces()[number];
        Decl* decl = file.decls(number).empty() ? nullptr : file.decls(number).front();
        for (const SyntaxError& error : piece.tree->errors) {
            if (error.lacks == Lacks::Nothing || error.is_cascade) continue;
            const Span span = error.span.shifted(piece.span.start);
            auto own = std::ranges::lower_bound(diagnostics, span, {}, &Diagnostic::span);
            while (own != diagnostics.end() && own->span == span && own->message != error.message) ++own;
            if (own == diagnostics.end() || own->span != span) continue;
            if (error.lacks == Lacks::LineEnd) end_line_after_comment(file.source().text(), *own);
            if (decl == nullptr) continue;
            if (error.lacks == Lacks::Type) add_inferred_type(*decl, *own);
            if (error.lacks == Lacks::Name) add_assertion_name(*decl, *own);
            if (error.lacks == Lacks::Index) add_indexes(*decl, piece, *own);
        }
    }
}

}  // namespace graphcal
