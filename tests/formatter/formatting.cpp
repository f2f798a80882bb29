#include "tests/formatter/formatting.hpp"

#include <doctest/doctest.h>

#include "formatter/formatter.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {

std::string with_edits(std::string_view text, const std::vector<TextEdit>& edits) {
    std::string result;
    Offset at = 0;
    for (const TextEdit& edit : edits) {
        REQUIRE(edit.span.start >= at);
        result.append(Span{at, edit.span.start}.of(text)).append(edit.text);
        at = edit.span.end;
    }
    return result.append(text.substr(at));
}

std::string formatted(std::string_view source) {
    const SourceFile file(source);
    const Formatted first = format_file(file).value_or(Formatted{.text = "declined"});
    CHECK(first.refused.empty());
    CHECK(with_edits(source, first.edits(file)) == first.text);
    CHECK(format_file(SourceFile(first.text)).value_or(Formatted()).text == first.text);
    return first.text;
}

void check_layout(std::string_view wanted) {
    wanted.remove_prefix(1);
    std::string squeezed;
    for (Offset at = 0; at < wanted.size();) {
        const Token token = next_token(wanted, at);
        const std::string_view gap = Span{at, token.span.start}.of(wanted);
        squeezed.append(gap.find("//") == std::string_view::npos ? "  " : gap).append(token.text);
        at = token.span.end;
    }
    CHECK(formatted(squeezed) == std::string(wanted));
}

}  // namespace graphcal
