#include "analysis/ide/completion/signature.hpp"
#include "parser/text/utf8.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/documentation.hpp"

namespace graphcal::lsp {
namespace {

size_t label_length(std::string_view text, Encoding encoding) {
    if (encoding == Encoding::Utf8) return text.size();
    size_t units = 0;
    for (size_t at = 0; at < text.size(); at += character_at(text, at).size)
        units += character_at(text, at).utf16_units();
    return units;
}

Reply signature_help(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const std::optional<ide::SignatureHelp> help =
        ide::signature_help(document.file, document.positions.offset(params["position"]));
    if (!help) return Reply::none();
    const Json wishes = session.client.capability("textDocument.signatureHelp.signatureInformation");
    const bool as_markdown = prefers_markdown(wishes["documentationFormat"]);
    const bool by_offsets = wishes["parameterInformation"]["labelOffsetSupport"].is_true();
    const auto signature_json = [&](const ide::CallSignature& signature) {
        const auto offset = [&](Offset end) {
            return label_length(Span{0, end}.of(signature.label), session.encoding);
        };
        const auto parameter_json = [&](const ide::CallSignature::Parameter& parameter) {
            const auto [start, end] = parameter.span;
            return object({{"label", by_offsets ? array({offset(start), offset(end)})
                                                : JsonText(parameter.span.of(signature.label))},
                           {"documentation", documentation_json(parameter.card, as_markdown)}});
        };
        return object(
            {{"label", signature.label},
             {"documentation", documentation_json(signature.card, as_markdown)},
             {"parameters", array_of(signature.parameters, parameter_json)},
             {"activeParameter", only_if(wishes["activeParameterSupport"].is_true(), signature.active)}});
    };
    return object({{"signatures", array_of(help->signatures, signature_json)},
                   {"activeSignature", help->active},
                   {"activeParameter", help->signatures[help->active].active}});
}

}  // namespace

void add_signature_help(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("signatureHelpProvider", object({{"triggerCharacters", array({"(", ",", ":"})},
                                                             {"retriggerCharacters", array({")", ";"})}}));
    routes.requests["textDocument/signatureHelp"] = signature_help;
}

}  // namespace graphcal::lsp
