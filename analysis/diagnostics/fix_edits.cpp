#include "analysis/diagnostics/fix_edits.hpp"

#include <algorithm>

#include "analysis/semantics/database/file.hpp"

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

void add_text_edits(const ExprDiagnostic::Edit& edit, Decl& decl, std::vector<TextEdit>& edits) {
    using enum ExprDiagnostic::Edit::Kind;
    const Span span = decl.span(edit.at);
    const auto insert = [&](Offset at, std::string text) { edits.push_back({{at, at}, std::move(text)}); };
    switch (edit.kind) {
        case Replace: edits.push_back({span, edit.text}); return;
        case Before: return insert(span.start, edit.text);
        case After: return insert(span.end, edit.text);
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
