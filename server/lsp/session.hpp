#pragma once

#include "analysis/ide/hints.hpp"
#include "server/lsp/buffers.hpp"
#include "server/lsp/client.hpp"
#include "server/lsp/evaluations.hpp"
#include "server/lsp/positions.hpp"
#include "server/lsp/publisher.hpp"
#include "server/lsp/source_index.hpp"
#include "server/lsp/uris.hpp"

namespace graphcal::lsp {

/// The document that a request is about, as it stands.
struct Subject {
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
    Subject subject(const Json& params) { return subject_at(params["textDocument"]["uri"].string()); }
    Subject subject_at(std::string_view uri);
    /// The same as read in the release whose spelling we write, for requests that answer with source text.
    Subject subject_to_write_in(const Json& params);
    Positions positions(const std::string& path) { return {workspace.document(path), encoding}; }
    std::string uri_of(const std::string& path) const;
    /// Call after the text at a path changes, or with no path after any wider change.
    void note_change(const std::string& path);

    rpc::Host& host;
    Client client{host};
    Encoding encoding = Encoding::Utf16;
    /// From the command line; it overrides the setting.
    EditionRange fixed_edition;
    ide::HintKinds hint_kinds;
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
