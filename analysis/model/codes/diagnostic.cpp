#include "analysis/model/codes/diagnostic.hpp"

#include <array>

namespace graphcal {
namespace {

struct Description {
    std::string_view name;
    std::string_view summary;
};

constexpr auto descriptions = std::to_array<Description>({
#define CODE(name, summary) {#name, summary},
#include "analysis/model/codes/codes.inc"
#undef CODE
});

}  // namespace

std::string_view code_name(Code code) {
    return descriptions[static_cast<size_t>(code)].name;
}

std::string_view code_summary(Code code) {
    return descriptions[static_cast<size_t>(code)].summary;
}

std::optional<Code> code_named(std::string_view name) {
    for (size_t each = 0; each < descriptions.size(); ++each) {
        if (descriptions[each].name == name) return static_cast<Code>(each);
    }
    return std::nullopt;
}

Diagnostic syntax_diagnostic(const SyntaxError& error) {
    Diagnostic diagnostic{code_named(code_of(error.fault)).value_or(Code::P001), error.span, error.message};
    if (!error.edits.empty()) {
        diagnostic.fixes.push_back({error.fix_title, error.edits});
        for (TextEdit& edit : diagnostic.fixes.back().edits) edit.span = edit.span.shifted(error.span.start);
    } else if (!error.fix_title.empty()) {
        diagnostic.fixes.push_back({error.fix_title, {{error.span, error.insertion}}});
    } else if (!error.insertion.empty()) {
        const std::string shown = error.insertion.substr(error.insertion.find_first_not_of('\n'));
        diagnostic.fixes.push_back({"Insert `" + shown + "`", {{error.span, error.insertion}}});
    }
    return diagnostic;
}

}  // namespace graphcal
