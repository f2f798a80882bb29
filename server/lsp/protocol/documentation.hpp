#pragma once

#include "analysis/ide/hover/card.hpp"
#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

/// By one of the client's lists of markup kinds, in which its favourite comes first.
inline bool prefers_markdown(const Json& kinds) {
    if (!kinds.contains("markdown")) return false;
    const Json first = kinds.items().front();
    return !first.is_string() || first.string() != "plaintext";
}

/// A `documentation` member: Markdown, or a plain string. Absent if the card says nothing.
inline JsonText documentation_json(const ide::Card& card, bool as_markdown) {
    const std::string text = as_markdown ? markdown(card) : plain_text(card);
    if (text.empty()) return {};
    return as_markdown ? object({{"kind", "markdown"}, {"value", text}}) : JsonText(text);
}

}  // namespace graphcal::lsp
