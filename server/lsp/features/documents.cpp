// Keeps the core's texts in step with the client's buffers.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/edits.hpp"
#include "analysis/packages/paths.hpp"
#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

Buffer& open_buffer(Session& session, const Json& params) {
    const std::string_view uri = params["textDocument"]["uri"].string();
    Buffer* buffer = session.buffers.use(uri);
    if (buffer == nullptr)
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("{} is not open", uri));
    return *buffer;
}

void take_version(Session& session, Buffer& buffer, const Json& params) {
    const Json version = params["textDocument"]["version"];
    buffer.version = version.is_number() ? version.integer() : buffer.version + 1;
    session.publisher.note_version(buffer);
    session.note_change(buffer.path);
}

// Not every editor watches files.
void follow_disk(Session& session, const std::string& path) {
    if (session.workspace.documents().reread_settings(path)) session.note_change({});
    if (session.workspace.documents().reread_plugins()) session.note_change({});
}

void did_open(Session& session, const Json& params) {
    const std::string_view uri = params["textDocument"]["uri"].string();
    Buffer& buffer = session.buffers.open(uri, params["textDocument"]["text"].string());
    session.spellings.learn(uri.substr(0, uri.rfind('/')));
    follow_disk(session, buffer.path);
    take_version(session, buffer, params);
}

// Editors list many changes from the last to the first, so that each counts from the text as it was. Made one
// by one, each would move all that lies behind it.
bool apply_at_once(Session& session, const std::string& path, const std::vector<Json>& changes) {
    constexpr size_t fewest = 32;
    if (changes.size() < fewest) return false;
    const Positions positions = session.positions(path);
    std::vector<TextEdit> edits;
    for (const Json& change : changes) {
        if (!change["range"]) return false;
        const Span span = positions.span(change["range"]);
        if (!edits.empty() && span.end >= edits.back().span.start) return false;
        edits.push_back({span, std::string(change["text"].string())});
    }
    std::reverse(edits.begin(), edits.end());
    Documents& documents = session.workspace.documents();
    documents.open(path, edited(documents.document(path).text(), edits));
    return true;
}

void did_change(Session& session, const Json& params) {
    Buffer& buffer = open_buffer(session, params);
    const std::vector<Json> changes = params["contentChanges"].items();
    take_version(session, buffer, params);
    if (apply_at_once(session, buffer.path, changes)) return;
    for (const Json& change : changes) {
        const std::string_view text = change["text"].string();
        if (change["range"]) {
            session.workspace.documents().edit(buffer.path,
                                               session.positions(buffer.path).span(change["range"]), text);
        } else {
            session.workspace.documents().open(buffer.path, text);
        }
    }
}

void did_save(Session& session, const Json& params) {
    const std::string path = open_buffer(session, params).path;
    if (!is_absolute(path)) return;
    follow_disk(session, path);
    session.index.rescan(path);
    const Package package = session.workspace.analyse(path).package();
    if (package.member) session.index.refresh_unwatched(package.root);
}

void did_close(Session& session, const Json& params) {
    Buffer& buffer = open_buffer(session, params);
    const std::string path = buffer.path;
    session.publisher.note_closed(buffer);
    session.buffers.close(buffer);
    if (const Buffer* twin = session.buffers.at(path)) session.publisher.note_version(*twin);
    session.note_change(path);
    session.workspace.note_unneeded(path);
}

}  // namespace

void add_documents(Session& /*session*/, Routes& routes) {
    constexpr int incremental = 2;
    routes.capabilities.set("textDocumentSync",
                            object({{"openClose", true}, {"change", incremental}, {"save", true}}));
    routes.notifications["textDocument/didOpen"] = did_open;
    routes.notifications["textDocument/didChange"] = did_change;
    routes.notifications["textDocument/didSave"] = did_save;
    routes.notifications["textDocument/didClose"] = did_close;
}

}  // namespace graphcal::lsp
