// Semantic tokens.

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/token_legend.hpp"

namespace graphcal::lsp {
namespace {

using TokenData = std::vector<std::uint32_t>;
constexpr size_t numbers_per_token = 5;

Json token_capability(const Session& session) {
    return session.client.capability("textDocument.semanticTokens");
}

TokenData encoded_tokens(const Session& session, const RequestDocument& document,
                         Span range = {0, UINT32_MAX}) {
    const Json offered = token_capability(session);
    const TokenLegend legend(offered);
    // A client's own highlighter tells more kinds of keyword apart than the protocol can.
    const auto coverage =
        offered["augmentsSyntaxTokens"].is_true() ? ide::Coverage::Names : ide::Coverage::Everything;
    const SourceFile& source = document.file.source();
    const std::vector<ide::Classified> tokens = ide::classify(document.file, range, coverage);
    TokenData data;
    data.reserve(tokens.size() * numbers_per_token);
    std::uint32_t last_line = 0;
    size_t last_start = 0;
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
            const size_t step = line == last_line ? start - last_start : start;
            data.insert(data.end(),
                        {line - last_line, static_cast<std::uint32_t>(step),
                         static_cast<std::uint32_t>(length), *type, legend.modifiers_of(token.traits)});
            last_line = line;
            last_start = start;
        }
    }
    return data;
}

JsonText token_data_json(std::span<const std::uint32_t> data) {
    std::string text = "[";
    for (const std::uint32_t number : data) {
        if (text.size() > 1) text += ',';
        const fmt::format_int digits(number);
        text.append(digits.data(), digits.size());
    }
    return JsonText::verbatim(std::move(text += ']'));
}

// One edit of whole tokens, between what the two lists share at their ends.
JsonText token_edits_json(const TokenData& before, const TokenData& after) {
    if (before == after) return array();
    const auto whole_tokens = [](size_t count) { return count - count % numbers_per_token; };
    const size_t head = whole_tokens(
        std::mismatch(before.begin(), before.end(), after.begin(), after.end()).first - before.begin());
    const size_t tail = whole_tokens(
        std::mismatch(before.rbegin(), before.rend() - head, after.rbegin(), after.rend() - head).first -
        before.rbegin());
    return array(
        {object({{"start", head},
                 {"deleteCount", before.size() - head - tail},
                 {"data", token_data_json(std::span(after).subspan(head, after.size() - head - tail))}})});
}

// A delta against anything but the last result gets all the tokens, as the protocol allows.
Reply all_tokens(Session& session, const Json& params, std::string_view previous_id) {
    static std::uint64_t results = 0;
    TokenData data = encoded_tokens(session, session.document(params));
    Buffer* buffer = session.buffers.use(params["textDocument"]["uri"].string());
    if (buffer == nullptr) return object({{"data", token_data_json(data)}});
    JsonText result = !previous_id.empty() && previous_id == buffer->tokens_id
                          ? object({{"edits", token_edits_json(buffer->tokens, data)}})
                          : object({{"data", token_data_json(data)}});
    buffer->tokens = std::move(data);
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
    return object({{"data", token_data_json(encoded_tokens(session, document,
                                                           document.positions.span(params["range"])))}});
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
