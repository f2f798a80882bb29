#pragma once

#include "analysis/ide/card.hpp"
#include "server/lsp/client.hpp"

namespace graphcal::lsp {

/// A `documentation` member: Markdown, or a plain string. Absent if the card says nothing.
inline JsonText documentation_json(const ide::Card& card, bool as_markdown) {
    const std::string text = as_markdown ? markdown(card) : plain_text(card);
    if (text.empty()) return {};
    return as_markdown ? object({{"kind", "markdown"}, {"value", text}}) : JsonText(text);
}

}  // namespace graphcal::lsp
