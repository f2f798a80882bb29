#include "formatter/formatter.hpp"
#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

// Text with a syntax error is left alone without complaint: the error is on show already.
Reply edits_json(const RequestDocument& document, const std::optional<Formatted>& formatted) {
    return formatted ? document.positions.edits(formatted->edits(document.file.source())) : Reply::none();
}

bool is_excluded(Session& session, const RequestDocument& document) {
    return session.workspace.documents().settings().excludes(document.file.path());
}

Reply formatting(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    if (is_excluded(session, document)) return Reply::none();
    return edits_json(document, format_file(document.file.source()));
}

Reply range_formatting(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    if (is_excluded(session, document)) return Reply::none();
    return edits_json(document,
                      format_range(document.file.source(), document.positions.span(params["range"])));
}

}  // namespace

void add_formatting(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("documentFormattingProvider", true);
    routes.capabilities.set("documentRangeFormattingProvider", true);
    routes.requests["textDocument/formatting"] = formatting;
    routes.requests["textDocument/rangeFormatting"] = range_formatting;
}

}  // namespace graphcal::lsp
