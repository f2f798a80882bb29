#include "formatter/formatter.hpp"

#include "parser/spacing.hpp"
#include "parser/text/tokens.hpp"
#include "tests/fuzz/targets.hpp"

namespace graphcal::fuzz {
namespace {

// The tokens and comments in order, run together, but for commas.
std::string substance(std::string_view text) {
    std::string all;
    for (Offset at = 0; at < text.size();) {
        const Token token = next_token(text, at);
        Gap gap(Span{at, token.span.start}.of(text));
        gap.lower_trailing();
        for (const std::string_view comment : gap.leading) all.append(comment).append("\n");
        if (!token.is(",")) all += token.text;
        at = token.span.end;
    }
    return all;
}

}  // namespace

void formatter(std::string_view text) {
    const std::optional<Formatted> once = format_file(SourceFile(text));
    if (!once) return;
    promise(substance(once->text) == substance(text), "a token or a comment was lost or moved");
    const std::optional<Formatted> twice = format_file(SourceFile(once->text));
    promise(twice && twice->text == once->text, "a second pass changed the text");
}

}  // namespace graphcal::fuzz
