// Workspace folders, and files that change or move on the disk.

#include <algorithm>

#include "analysis/ide/refactor/file_moves.hpp"
#include "analysis/packages/paths.hpp"
#include "server/files/disk.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/session/disk_events.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

void add_folder(Session& session, const Json& uri) {
    session.spellings.learn(uri.string());
    session.index.add_folder(path_of_uri(uri.string()));
}

void add_first_folders(Session& session, const Json& initialize) {
    const Json folders = initialize["workspaceFolders"];
    if (folders.is_array() && !folders.items().empty()) {
        for (const Json& folder : folders.items()) add_folder(session, folder["uri"]);
    } else if (initialize["rootUri"]) {
        add_folder(session, initialize["rootUri"]);
    }
}

void did_change_folders(Session& session, const Json& params) {
    for (const Json& folder : params["event"]["removed"].items())
        session.index.remove_folder(path_of_uri(folder["uri"].string()));
    for (const Json& folder : params["event"]["added"].items()) add_folder(session, folder["uri"]);
}

void start_watching(Session& session, const Json& /*initialize*/) {
    if (!session.client.supports("workspace.didChangeWatchedFiles.dynamicRegistration")) return;
    // A folder that is moved or removed is reported alone, under a name that could be anything.
    constexpr int made_or_removed = 5;
    const JsonText watchers =
        array({object({{"globPattern", "**/*.gcl"}}), object({{"globPattern", "**/graphcal.toml"}}),
               object({{"globPattern", "**/graphcal.lock"}}),
               object({{"globPattern", "**/graphcal-ls.toml"}}), object({{"globPattern", "**/*.wasm"}}),
               object({{"globPattern", "**/*"}, {"kind", made_or_removed}})});
    const JsonText registration = object({{"id", "graphcal/files"},
                                          {"method", "workspace/didChangeWatchedFiles"},
                                          {"registerOptions", object({{"watchers", watchers}})}});
    session.client.request("client/registerCapability", object({{"registrations", array({registration})}}),
                           [&session](const Json& /*result*/) { session.index.trust_watcher(); });
}

void did_change_watched_files(Session& session, const Json& params) {
    DiskEvents events(session);
    for (const Json& change : params["changes"].items()) events.take(change["uri"].string());
}

void did_rename_files(Session& session, const Json& params) {
    DiskEvents events(session);
    for (const Json& file : params["files"].items()) {
        events.take(file["oldUri"].string());
        events.take(file["newUri"].string());
    }
}

// Where case is ignored, a name that changes only in case would resolve to the old one.
std::string new_path(std::string_view uri) {
    const std::string spelt = decode_uri(uri);
    const size_t slash = spelt.rfind('/');
    if (!is_absolute(spelt) || slash == std::string::npos || slash + 1 == spelt.size())
        return path_of_uri(uri);
    return Disk::canonical_folder(spelt.substr(0, slash + 1)) + spelt.substr(slash + 1);
}

Reply will_rename_files(Session& session, const Json& params) {
    std::vector<Move> moves;
    std::set<std::string> paths;
    for (const Json& file : params["files"].items()) {
        const Move move{path_of_uri(file["oldUri"].string()), new_path(file["newUri"].string())};
        if (!is_absolute(move.from) || !is_absolute(move.to)) continue;
        moves.push_back(move);
        // Whatever imports it lies in the package around it. A lone file can only import itself.
        const bool is_source = move.from.ends_with(".gcl");
        const std::string root =
            session.workspace.analyse(is_source ? move.from : move.from + "/any.gcl").package().root;
        const auto kind = root.empty() && is_source ? ide::Reach::Kind::File : ide::Reach::Kind::Folder;
        const auto sources = session.index.sources({kind, root.empty() ? move.from : root});
        if (!sources) return Reply::after_indexing();
        paths.insert(sources->begin(), sources->end());
    }
    try {
        const FileEdits edits = ide::edits_for_moves(session.workspace, moves, {paths.begin(), paths.end()});
        return edits.empty() ? Reply::none() : workspace_edit_json(session, edits);
    } catch (const Refusal& refusal) {
        // An error would not stop the move, and clients do not show it.
        session.client.show(Client::Level::Warning,
                            std::string("No import was changed, because after this move ") + refusal.what());
        return Reply::none();
    }
}

}  // namespace

void add_files(Session& /*session*/, Routes& routes) {
    const auto filter = [](std::string_view glob, std::string_view matches) {
        return object({{"scheme", "file"}, {"pattern", object({{"glob", glob}, {"matches", matches}})}});
    };
    const JsonText moved =
        object({{"filters", array({filter("**/*.gcl", "file"), filter("**/*", "folder")})}});
    routes.workspace_capabilities.set("workspaceFolders",
                                      object({{"supported", true}, {"changeNotifications", true}}));
    routes.workspace_capabilities.set("fileOperations",
                                      object({{"willRename", moved}, {"didRename", moved}}));
    routes.on_initialized.push_back(start_watching);
    routes.on_initialized.push_back(add_first_folders);
    routes.notifications["workspace/didChangeWorkspaceFolders"] = did_change_folders;
    routes.notifications["workspace/didChangeWatchedFiles"] = did_change_watched_files;
    routes.notifications["workspace/didRenameFiles"] = did_rename_files;
    routes.requests["workspace/willRenameFiles"] = will_rename_files;
}

}  // namespace graphcal::lsp
