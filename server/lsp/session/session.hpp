#pragma once

#include "analysis/ide/hints/hint.hpp"
#include "server/lsp/protocol/client.hpp"
#include "server/lsp/protocol/positions.hpp"
#include "server/lsp/protocol/uris.hpp"
#include "server/lsp/session/buffers.hpp"
#include "server/lsp/session/evaluations.hpp"
#include "server/lsp/session/publisher.hpp"
#include "server/lsp/session/source_index.hpp"

namespace graphcal::lsp {

/// The document that a request is about, as it stands.
struct RequestDocument {
    File& file;
    Positions positions;

    /// The name at the request's `position`.
    std::optional<ide::Occurrence> name_at(const Json& params) const {
        return ide::occurrence_at(file, positions.offset(params["position"]));
    }
};

/// Everything that handlers share. Only the loop's thread touches it.
struct Session {
    Session(rpc::Host& host, FileSystem& disk);

    /// By the `textDocument` of a request. A document that is not open is read from the disk.
    RequestDocument document(const Json& params) {
        return document_at(params["textDocument"]["uri"].string());
    }
    RequestDocument document_at(std::string_view uri);
    /// The same as read in the release whose spelling we write, for requests that answer with source text.
    RequestDocument document_to_write_in(const Json& params);
    Positions positions(const std::string& path) { return {workspace.documents().document(path), encoding}; }
    std::string uri_of(const std::string& path) const;
    /// Call after the text at a path changes, or with no path after any wider change.
    void note_change(const std::string& path);

    rpc::Host& host;
    Client client{host};
    Encoding encoding = Encoding::Utf16;
    /// From the command line; it overrides the setting.
    EditionRange fixed_edition;
    ide::HintSettings hint_settings;
    /// What to send the client when answers that it still shows have gone out of date.
    std::vector<std::string> refresh_requests;
    Workspace workspace;
    Spellings spellings;
    Buffers buffers{workspace};
    Publisher publisher{*this};
    Evaluations evaluations;
    SourceIndex index{*this};
};

}  // namespace graphcal::lsp
