#include "server/lsp/actions/migration_action.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/migration/migration.hpp"
#include "server/formats/migration_layout.hpp"
#include "server/lsp/actions/commands.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

constexpr size_t most_remarks = 3;

std::string remarks_text(Session& session, const std::vector<migration::Remark>& remarks) {
    std::string text;
    for (size_t each = 0; each < std::min(remarks.size(), most_remarks); ++each) {
        const auto& [place, message, advice] = remarks[each];
        const LineIndex& lines = session.workspace.documents().document(place.path).source.lines();
        text += fmt::format("\n{}:{}: {}{}{}.", place.path.substr(place.path.rfind('/') + 1),
                            lines.line_of(place.span.start) + 1, message, advice.empty() ? "" : "; ", advice);
    }
    if (remarks.size() > most_remarks)
        text += fmt::format("\n`graphcal-ls migrate --check` lists {} more.", remarks.size() - most_remarks);
    return text;
}

Edition target_of(Session& session, const std::string& path) {
    return std::max(session.workspace.edition_of(path).reference, oldest_current);
}

// Tells the user of obstacles and notes, since not every client shows an error's message.
FileEdits migration_edits(Session& session, const Json& argument) {
    const std::string path = session.document(argument).file.path();
    if (const Package package = session.workspace.analyse(path).package(); package.member)
        session.index.refresh(package.root);
    const migration::Migration migration =
        migration::migrate(session.workspace, path, target_of(session, path), formats::migration_layout);
    if (!migration.obstacles.empty()) {
        session.client.show(Client::Level::Error,
                            "Nothing was migrated." + remarks_text(session, migration.obstacles));
    } else if (migration.edits.empty()) {
        session.client.show(Client::Level::Warning,
                            fmt::format("Nothing needs migrating: {} reads this as it is.{}",
                                        edition_name(migration.to), remarks_text(session, migration.notes)));
    } else if (!migration.notes.empty()) {
        session.client.show(Client::Level::Warning,
                            "The migration keeps every result." + remarks_text(session, migration.notes));
    }
    return migration.edits;
}

}  // namespace

JsonText migration_action(Session& session, File& file, std::string_view uri) {
    const Edition target = target_of(session, file.path());
    if (file.database().edition() >= target) return {};
    const std::string title = fmt::format("Migrate this {} to {}", file.package().member ? "package" : "file",
                                          edition_name(target));
    const JsonText argument = object({{"textDocument", object({{"uri", uri}})}});
    // Some clients resolve an action just to preview it, so a command is better where there is the choice.
    if (session.client.supports("workspace.applyEdit")) {
        JsonText command = command_json(title, migration_command, argument);
        if (!takes_action_literals(session.client)) return command;
        const bool keeps_data = session.client.supports("textDocument.codeAction.dataSupport");
        return object({{"title", title},
                       {"kind", migration_kind},
                       {"command", command},
                       {"data", only_if(keeps_data, argument)}});
    }
    return only_if(resolves_action_edits(session.client),
                   object({{"title", title}, {"kind", migration_kind}, {"data", argument}}));
}

JsonText resolve_migration(Session& session, const Json& action) {
    JsonText resolved = object({{"title", action["title"].string()}, {"kind", migration_kind}});
    const FileEdits edits = migration_edits(session, action["data"]);
    if (!edits.empty()) resolved.set("edit", workspace_edit_json(session, edits));
    return resolved;
}

Reply apply_migration(Session& session, const Json& argument) {
    const FileEdits edits = migration_edits(session, argument);
    if (!edits.empty()) apply_edit(session, "Migrate to a newer release", edits);
    return Reply::none();
}

}  // namespace graphcal::lsp
