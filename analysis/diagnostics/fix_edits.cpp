#include "analysis/diagnostics/fix_edits.hpp"

#include <algorithm>

#include "analysis/semantics/database/file.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

struct OperatorPlace {
    /// The end of the last token before it.
    Offset left_end = 0;
    Offset at = 0;
};

// The operator is the last character before an operand that is neither blank nor in a comment.
OperatorPlace operator_in(std::string_view text, Span gap) {
    OperatorPlace place{gap.start, gap.start};
    Offset end = gap.start;
    for (Offset at = gap.start; at < gap.end; ++at) {
        if (text.substr(at, 2) == "//") {
            at = static_cast<Offset>(std::min<size_t>(text.find('\n', at), gap.end));
        } else if (std::string_view(" \t\r\n").find(text[at]) == std::string_view::npos) {
            place = {end, at};
            end = at + 1;
        }
    }
    return place;
}

// Whether no operator stands on either side of it.
bool is_whole_expression(std::string_view text, Span span) {
    const size_t last = text.substr(0, span.start).find_last_not_of(" \t\r\n");
    const std::string_view before = text.substr(0, last + 1);
    const bool is_first =
        before.ends_with("=>") || std::string_view("(,:{[;").find(before.back()) != std::string_view::npos ||
        (before.back() == '=' && std::string_view("=<>!~").find(text[last - 1]) == std::string_view::npos);
    const Token next = next_token(text, span.end);
    return is_first && (next.kind == TokenKind::End || next.text.find_first_of(";,)]}") == 0);
}

// Only what lies between the operands is replaced, so they keep their layout and comments.
void add_rewrite(const ExprDiagnostic::Edit& edit, Decl& decl, std::vector<TextEdit>& edits) {
    const LoweredDecl& lowered = decl.lowered();
    const Span whole = decl.span(edit.at);
    std::string_view pattern = edit.text;
    if (pattern.starts_with('(') && is_whole_expression(decl.file().source().text(), whole))
        pattern = pattern.substr(1, pattern.size() - 2);
    Offset end = whole.start;
    for (const ExprId operand :
         lowered.operands(edit.at).subspan(lowered[edit.at].form == Form::Call ? 2 : 0)) {
        const size_t place = pattern.find('$');
        edits.push_back({{end, decl.span(operand).start}, std::string(pattern.substr(0, place))});
        pattern.remove_prefix(place + 1);
        end = decl.span(operand).end;
    }
    edits.push_back({{end, whole.end}, std::string(pattern)});
}

void add_text_edits(const ExprDiagnostic::Edit& edit, Decl& decl, std::vector<TextEdit>& edits) {
    using enum ExprDiagnostic::Edit::Kind;
    const Span span = decl.span(edit.at);
    const auto insert = [&](Offset at, std::string text) { edits.push_back({{at, at}, std::move(text)}); };
    switch (edit.kind) {
        case Replace: edits.push_back({span, edit.text}); return;
        case Before: return insert(span.start, edit.text);
        case After: return insert(span.end, edit.text);
        case Rewrite: return add_rewrite(edit, decl, edits);
        case Unwrap:
            edits.push_back({{span.start, span.start + 1}, ""});
            edits.push_back({{span.end - 1, span.end}, ""});
            return;
        default: break;
    }
    const std::string_view text = decl.file().source().text();
    const Span gap{span.end, decl.span(edit.next).start};
    const OperatorPlace place = operator_in(text, gap);
    if (edit.kind == BeforeOperator) return insert(place.left_end, edit.text);
    if (gap.of(text).find('\n') == std::string_view::npos) return edits.push_back({gap, ", "});
    // Line breaks and comments stay where they are.
    insert(gap.start, ",");
    edits.push_back({{place.at, place.at + (text[place.at + 1] == ' ' ? 2 : 1)}, ""});
}

}  // namespace

Diagnostic::Fix located_fix(const ExprDiagnostic::Fix& fix, Decl& decl) {
    if (fix.edits.empty()) return {fix.title, {{decl.span(fix.at), fix.replacement}}};
    std::vector<TextEdit> parts;
    for (const ExprDiagnostic::Edit& edit : fix.edits) add_text_edits(edit, decl, parts);
    std::stable_sort(parts.begin(), parts.end(),
                     [](const TextEdit& a, const TextEdit& b) { return a.span < b.span; });
    Diagnostic::Fix located{fix.title};
    for (TextEdit& part : parts) {
        if (located.edits.empty() || located.edits.back().span.end != part.span.start) {
            located.edits.push_back(std::move(part));
        } else {
            located.edits.back().span.end = part.span.end;
            located.edits.back().text += part.text;
        }
    }
    return located;
}

}  // namespace graphcal
