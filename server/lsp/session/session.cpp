#include "server/lsp/session/session.hpp"

#include "server/rpc/error.hpp"

namespace graphcal::lsp {

Session::Session(rpc::Host& host, FileSystem& disk)
    : host(host), workspace(disk), evaluations(host, workspace, [this] { publisher.note_evaluated(); }) {
    workspace.keep_sound_cells();
}

RequestDocument Session::document_at(std::string_view uri) {
    const Buffer* buffer = buffers.use(uri);
    if (buffer == nullptr) spellings.learn(uri.substr(0, uri.rfind('/')));
    const std::string path = buffer != nullptr ? buffer->path : path_of_uri(uri);
    const Document& document = workspace.documents().document(path);
    // It is analysed as if it were empty, so any answer would be wrong.
    if (!document.fault.empty() && document.source.text().empty())
        throw rpc::Error(rpc::ErrorCode::RequestFailed, "this file cannot be read: " + document.fault);
    // A manifest has no source text, and no offset may lie outside that.
    static const Document no_source("");
    return {workspace.analyse(path), document.is_source ? positions(path) : Positions(no_source, encoding)};
}

RequestDocument Session::document_to_write_in(const Json& params) {
    RequestDocument read = document(params);
    return {workspace.analyse(read.file.path(), workspace.edition_of(read.file.path()).spelling()),
            std::move(read.positions)};
}

std::string Session::uri_of(const std::string& path) const {
    const Buffer* buffer = buffers.at(path);
    return buffer != nullptr ? buffer->uri : spellings.uri_of(path);
}

void Session::note_change(const std::string& path) {
    evaluations.note_change();
    publisher.note_change(path);
}

}  // namespace graphcal::lsp
