#include "server/lsp/session/wire.hpp"

#include <fmt/format.h>

namespace graphcal::lsp {
namespace {

constexpr int unnecessary_tag = 1;

// A client that only pulls diagnostics may say what it takes there.
Json diagnostic_capability(const Client& client, std::string_view name) {
    const Json pushed = client.capability("textDocument.publishDiagnostics")[name];
    return pushed ? pushed : client.capability("textDocument.diagnostic")[name];
}

// The client applies an edit of a closed file to whatever the disk holds, with no version to check.
void require_unchanged_on_disk(Session& session, const std::string& path) {
    Documents& documents = session.workspace.documents();
    if (!documents.outdated(path)) return;
    documents.changed_on_disk(path);
    session.note_change({});
    throw Refusal(fmt::format("`{}` has changed on disk, so nothing was edited; try again",
                              path.substr(path.rfind('/') + 1)));
}

}  // namespace

JsonText location_json(Session& session, const Place& place) {
    return object(
        {{"uri", session.uri_of(place.path)}, {"range", session.positions(place.path).range(place.span)}});
}

JsonText locations_json(Session& session, const std::vector<Place>& places) {
    JsonText locations = array();
    for (auto place = places.begin(); place != places.end();) {
        const std::string& path = place->path;
        const JsonText uri = session.uri_of(path);
        const Positions positions = session.positions(path);
        for (; place != places.end() && place->path == path; ++place) {
            locations.push(object({{"uri", uri}, {"range", positions.range(place->span)}}));
        }
    }
    return locations;
}

bool fades_unused(const Client& client) {
    return diagnostic_capability(client, "tagSupport")["valueSet"].contains(unnecessary_tag);
}

JsonText diagnostic_json(Session& session, const Positions& positions, const Diagnostic& diagnostic) {
    constexpr int error = 1;
    constexpr int warning = 2;
    constexpr int hint = 4;
    const bool faded = diagnostic.severity == Severity::Unnecessary;
    JsonText json = object({{"range", positions.range(diagnostic.span)},
                            {"severity", faded                                      ? hint
                                         : diagnostic.severity == Severity::Warning ? warning
                                                                                    : error},
                            {"code", code_name(diagnostic.code)},
                            {"source", "graphcal"},
                            {"message", diagnostic.message}});
    if (faded) json.set("tags", array({unnecessary_tag}));
    if (!diagnostic.related.empty() &&
        diagnostic_capability(session.client, "relatedInformation").is_true()) {
        json.set("relatedInformation", array_of(diagnostic.related, [&](const Diagnostic::Related& related) {
                     return object(
                         {{"location", location_json(session, related.place)}, {"message", related.message}});
                 }));
    }
    return json;
}

JsonText workspace_edit_json(Session& session, const FileEdits& edits) {
    const bool versioned = session.client.supports("workspace.workspaceEdit.documentChanges");
    JsonText changes = versioned ? array() : object();
    for (const auto& [path, file_edits] : edits) {
        require_unchanged_on_disk(session, path);
        const JsonText list = session.positions(path).edits(file_edits);
        if (!versioned) {
            changes.set(session.uri_of(path), list);
            continue;
        }
        const Buffer* buffer = session.buffers.at(path);
        const JsonText version = buffer != nullptr ? JsonText(buffer->version) : JsonText(nullptr);
        changes.push(object({{"textDocument", object({{"uri", session.uri_of(path)}, {"version", version}})},
                             {"edits", list}}));
    }
    return object({{versioned ? "documentChanges" : "changes", changes}});
}

}  // namespace graphcal::lsp
