#include "formatter/formatter.hpp"
#include "server/lsp/routes.hpp"

namespace graphcal::lsp {
namespace {

// Text with a syntax error is left alone without complaint: the error is on show already.
Reply edits_json(const Subject& subject, const std::optional<Formatted>& formatted) {
    return formatted ? subject.positions.edits(formatted->edits(subject.file.source())) : Reply::none();
}

bool is_excluded(Session& session, const Subject& subject) {
    return session.workspace.settings().excludes(subject.file.path());
}

Reply formatting(Session& session, const Json& params) {
    const Subject subject = session.subject(params);
    if (is_excluded(session, subject)) return Reply::none();
    return edits_json(subject, format_file(subject.file.source()));
}

Reply range_formatting(Session& session, const Json& params) {
    const Subject subject = session.subject(params);
    if (is_excluded(session, subject)) return Reply::none();
    return edits_json(subject, format_range(subject.file.source(), subject.positions.span(params["range"])));
}

}  // namespace

void add_formatting(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("documentFormattingProvider", true);
    routes.capabilities.set("documentRangeFormattingProvider", true);
    routes.requests["textDocument/formatting"] = formatting;
    routes.requests["textDocument/rangeFormatting"] = range_formatting;
}

}  // namespace graphcal::lsp
