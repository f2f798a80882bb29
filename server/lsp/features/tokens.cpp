// Semantic tokens.

#include <algorithm>
#include <utility>

#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/token_legend.hpp"

namespace graphcal::lsp {
namespace {

Json token_capability(const Session& session) {
    return session.client.capability("textDocument.semanticTokens");
}

std::vector<SemanticToken> semantic_tokens(const Session& session, const RequestDocument& document,
                                           Span range = {0, UINT32_MAX}) {
    const Json offered = token_capability(session);
    const TokenLegend legend(offered);
    // A client's own highlighter tells more kinds of keyword apart than the protocol can.
    const auto coverage =
        offered["augmentsSyntaxTokens"].is_true() ? ide::Coverage::Names : ide::Coverage::Everything;
    const SourceFile& source = document.file.source();
    const std::vector<ide::Classified> tokens = ide::classify(document.file, range, coverage);
    std::vector<SemanticToken> data;
    data.reserve(tokens.size());
    for (const ide::Classified& token : tokens) {
        const std::optional<std::uint32_t> type = legend.type_of(token.role);
        // Only these can hold more than ASCII. A string can also run over lines, which a token may not.
        const bool is_prose = token.role == ide::Role::String || token.role == ide::Role::Comment;
        for (Span rest = token.span; type && rest.start < rest.end;) {
            const auto [line, start] = document.positions.line_and_character(rest.start);
            size_t length = rest.size();
            rest.start = rest.end;
            if (is_prose) {
                length =
                    document.positions.line_and_character(std::min(rest.end, source.line(line).end)).second -
                    start;
                rest.start = source.line(line + 1).start;
            }
            if (length == 0) continue;
            data.push_back({line, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(length),
                            *type, legend.modifiers_of(token.traits)});
        }
    }
    return data;
}

JsonText token_edits(Session& session, const RequestDocument& document, Buffer& buffer) {
    const SourceFile& source = document.file.source();
    const ide::ClassifiedState before =
        std::exchange(buffer.tokens_state, ide::ClassifiedState::of(document.file));
    for (const Difference lines : ide::lines_to_classify(document.file, before, buffer.tokens_state)) {
        std::vector<SemanticToken> tokens = semantic_tokens(
            session, document, {source.line(lines.start).start, source.line(lines.new_end).start});
        std::erase_if(tokens, [&](const SemanticToken& token) {
            return token.line < lines.start || token.line >= lines.new_end;
        });
        buffer.tokens.replace_lines(lines, tokens);
    }
    return buffer.tokens.take_edits();
}

// A delta against anything but the last result gets all the tokens, as the protocol allows.
Reply all_tokens(Session& session, const Json& params, std::string_view previous_id) {
    static std::uint64_t results = 0;
    const RequestDocument document = session.document(params);
    Buffer* buffer = session.buffers.use(params["textDocument"]["uri"].string());
    if (buffer == nullptr) return object({{"data", TokenData(semantic_tokens(session, document)).json()}});
    JsonText result = object();
    if (const std::string last_id = std::exchange(buffer->tokens_id, {});
        !last_id.empty() && previous_id == last_id) {
        result.set("edits", token_edits(session, document, *buffer));
    } else {
        buffer->tokens_state = ide::ClassifiedState::of(document.file);
        buffer->tokens = TokenData(semantic_tokens(session, document));
        result.set("data", buffer->tokens.json());
    }
    buffer->tokens_id = std::to_string(++results);
    result.set("resultId", buffer->tokens_id);
    return result;
}

Reply full_tokens(Session& session, const Json& params) {
    return all_tokens(session, params, {});
}

Reply token_delta(Session& session, const Json& params) {
    return all_tokens(session, params, params["previousResultId"].string());
}

Reply range_tokens(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const Span range = document.positions.span(params["range"]);
    return object({{"data", TokenData(semantic_tokens(session, document, range)).json()}});
}

}  // namespace

void add_tokens(Session& session, Routes& routes) {
    const Json offered = token_capability(session);
    const Json formats = offered["formats"];
    if (formats.is_array() && !formats.items().empty() && !formats.contains("relative")) return;
    routes.capabilities.set("semanticTokensProvider", object({{"legend", TokenLegend(offered).json()},
                                                              {"full", object({{"delta", true}})},
                                                              {"range", true}}));
    routes.requests["textDocument/semanticTokens/full"] = full_tokens;
    routes.requests["textDocument/semanticTokens/full/delta"] = token_delta;
    routes.requests["textDocument/semanticTokens/range"] = range_tokens;
    if (session.client.supports("workspace.semanticTokens.refreshSupport"))
        session.refresh_requests.emplace_back("workspace/semanticTokens/refresh");
}

}  // namespace graphcal::lsp
