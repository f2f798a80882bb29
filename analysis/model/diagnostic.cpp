#include "analysis/model/diagnostic.hpp"

#include <array>

namespace graphcal {
namespace {

struct Description {
    std::string_view name;
    std::string_view summary;
};

constexpr auto descriptions = std::to_array<Description>({
#define CODE(name, summary) {#name, summary},
#include "analysis/model/codes.inc"
#undef CODE
});

}  // namespace

std::string_view code_name(Code code) {
    return descriptions[static_cast<size_t>(code)].name;
}

std::string_view code_summary(Code code) {
    return descriptions[static_cast<size_t>(code)].summary;
}

Diagnostic syntax_diagnostic(const SyntaxError& error) {
    Diagnostic diagnostic{.span = error.span, .message = error.message};
    while (code_name(diagnostic.code) != code_of(error.fault)) {
        diagnostic.code = static_cast<Code>(static_cast<size_t>(diagnostic.code) + 1);
    }
    if (!error.insertion.empty()) {
        const std::string shown = error.insertion.substr(error.insertion.find_first_not_of('\n'));
        diagnostic.fixes.push_back({"Insert `" + shown + "`", {{error.span, error.insertion}}});
    }
    return diagnostic;
}

}  // namespace graphcal
