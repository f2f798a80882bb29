// Code actions: the quick fixes of diagnostics, and migration to the current edition.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/migration/migration.hpp"
#include "server/lsp/routes.hpp"
#include "server/lsp/wire.hpp"

namespace graphcal::lsp {
namespace {

constexpr std::string_view fix_kind = "quickfix";
constexpr std::string_view migration_kind = "source.migrate.graphcal";
constexpr std::string_view migrate_command = "graphcal.applyMigration";
constexpr std::string_view fix_command = "graphcal.applyFix";
constexpr size_t most_remarks = 3;

// `source` asks for `source.migrate` too.
bool is_wanted(const Json& params, std::string_view kind) {
    const Json only = params["context"]["only"];
    if (!only) return true;
    const std::vector<Json> kinds = only.items();
    return std::any_of(kinds.begin(), kinds.end(), [&](const Json& each) {
        const std::string_view wanted = each.string();
        return wanted.empty() || kind == wanted || (kind.starts_with(wanted) && kind[wanted.size()] == '.');
    });
}

bool takes_literals(Session& session) {
    return static_cast<bool>(session.client.capability("textDocument.codeAction.codeActionLiteralSupport"));
}

JsonText command_json(std::string_view title, std::string_view command, const JsonText& argument) {
    return object({{"title", title}, {"command", command}, {"arguments", array({argument})}});
}

void for_each_fix(const Subject& subject, const Json& range,
                  const std::function<void(const Diagnostic&, const Diagnostic::Fix&)>& visit) {
    const Span span = subject.positions.span(range);
    for (const Diagnostic& diagnostic : subject.file.own_diagnostics()) {
        if (!diagnostic.span.touches(span)) continue;
        for (const Diagnostic::Fix& fix : diagnostic.fixes) visit(diagnostic, fix);
    }
}

JsonText fix_edit(Session& session, File& file, const Diagnostic::Fix& fix) {
    std::vector<TextEdit> edits = fix.edits;
    ide::sort_edits(edits);
    return workspace_edit_json(session, {{file.path(), std::move(edits)}});
}

Reply code_actions(Session& session, const Json& params) {
    const std::string_view uri = params["textDocument"]["uri"].string();
    const Subject subject = session.subject(params);
    const JsonText document = object({{"uri", uri}});
    const bool literals = takes_literals(session);
    const bool runs_commands = session.client.supports("workspace.applyEdit");
    JsonText actions = array();
    if (!session.workspace.document(subject.file.path()).is_source) return actions;

    const auto offer_fix = [&](const Diagnostic& diagnostic, const Diagnostic::Fix& fix) {
        if (literals) {
            const bool preferred = diagnostic.fixes.size() == 1 &&
                                   session.client.supports("textDocument.codeAction.isPreferredSupport");
            actions.push(
                object({{"title", fix.title},
                        {"kind", fix_kind},
                        {"diagnostics", array({diagnostic_json(session, subject.positions, diagnostic)})},
                        {"isPreferred", only_if(preferred, true)},
                        {"edit", fix_edit(session, subject.file, fix)}}));
        } else if (runs_commands) {
            actions.push(command_json(fix.title, fix_command,
                                      object({{"textDocument", document},
                                              {"range", subject.positions.range(diagnostic.span)},
                                              {"title", fix.title}})));
        }
    };
    if (is_wanted(params, fix_kind)) for_each_fix(subject, params["range"], offer_fix);

    if (subject.file.database().edition() == Edition::Current || !is_wanted(params, migration_kind))
        return actions;
    const std::string title = fmt::format("Migrate this {} to the current edition",
                                          subject.file.package().member ? "package" : "file");
    const JsonText argument = object({{"textDocument", document}});
    const JsonText data = only_if(session.client.supports("textDocument.codeAction.dataSupport"), argument);
    // Some clients resolve an action just to preview it, so a command is better where there is the choice.
    if (runs_commands) {
        const JsonText command = command_json(title, migrate_command, argument);
        actions.push(
            literals
                ? object({{"title", title}, {"kind", migration_kind}, {"command", command}, {"data", data}})
                : command);
    } else if (literals && data &&
               session.client.capability("textDocument.codeAction.resolveSupport.properties")
                   .contains("edit")) {
        actions.push(object({{"title", title}, {"kind", migration_kind}, {"data", data}}));
    }
    return actions;
}

std::string remarks_text(Session& session, const std::vector<migration::Remark>& remarks) {
    std::string text;
    for (size_t each = 0; each < std::min(remarks.size(), most_remarks); ++each) {
        const auto& [place, message, advice] = remarks[each];
        const std::string_view before =
            session.workspace.document(place.path).text().substr(0, place.span.start);
        text += fmt::format("\n{}:{}: {}{}{}.", place.path.substr(place.path.rfind('/') + 1),
                            std::count(before.begin(), before.end(), '\n') + 1, message,
                            advice.empty() ? "" : "; ", advice);
    }
    if (remarks.size() > most_remarks)
        text += fmt::format("\n`graphcal-ls migrate --check` lists {} more.", remarks.size() - most_remarks);
    return text;
}

// Tells the user of obstacles and notes, since not every client shows an error's message.
ide::FileEdits migration_edits(Session& session, const Json& argument) {
    const migration::Migration migration =
        migration::migrate(session.workspace, session.subject(argument).file.path());
    if (!migration.obstacles.empty()) {
        session.client.show(Client::Level::Error,
                            "Nothing was migrated." + remarks_text(session, migration.obstacles));
    } else if (migration.edits.empty()) {
        session.client.show(Client::Level::Warning,
                            "Nothing needs migrating: the current edition reads this as it is.");
    } else if (!migration.notes.empty()) {
        session.client.show(Client::Level::Warning,
                            "The migration keeps every result." + remarks_text(session, migration.notes));
    }
    return migration.edits;
}

Reply resolve_action(Session& session, const Json& params) {
    JsonText action = object({{"title", params["title"].string()}});
    const ide::FileEdits edits = migration_edits(session, params["data"]);
    action.set("kind", migration_kind);
    if (!edits.empty()) action.set("edit", workspace_edit_json(session, edits));
    return action;
}

void apply(Session& session, std::string_view label, const JsonText& edit) {
    session.client.request(
        "workspace/applyEdit", object({{"label", label}, {"edit", edit}}), [&session](const Json& result) {
            if (result["applied"].is_true()) return;
            const Json reason = result["failureReason"];
            session.client.show(Client::Level::Error,
                                fmt::format("The editor did not apply the edit: {}",
                                            reason.is_string() ? reason.string() : "it gave no reason"));
        });
}

Reply execute_command(Session& session, const Json& params) {
    const std::string_view command = params["command"].string();
    if (command != migrate_command && command != fix_command)
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("unknown command `{}`", command));
    const std::vector<Json> arguments = params["arguments"].items();
    if (arguments.size() != 1)
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("`{}` takes one argument", command));
    const Json& argument = arguments.front();
    if (command == migrate_command) {
        const ide::FileEdits edits = migration_edits(session, argument);
        if (!edits.empty())
            apply(session, "Migrate to the current edition", workspace_edit_json(session, edits));
        return Reply::none();
    }
    const Subject subject = session.subject(argument);
    const std::string_view title = argument["title"].string();
    JsonText edit;
    for_each_fix(subject, argument["range"],
                 [&](const Diagnostic& /*diagnostic*/, const Diagnostic::Fix& fix) {
                     if (!edit && fix.title == title) edit = fix_edit(session, subject.file, fix);
                 });
    if (!edit) throw ide::Refusal("this fix no longer applies, since the text has changed");
    apply(session, title, edit);
    return Reply::none();
}

}  // namespace

void add_actions(Session& session, Routes& routes) {
    const JsonText options = object({{"codeActionKinds", array({fix_kind, migration_kind})},
                                     {"resolveProvider", !session.client.supports("workspace.applyEdit")}});
    routes.capabilities.set("codeActionProvider", takes_literals(session) ? options : JsonText(true));
    routes.capabilities.set("executeCommandProvider",
                            object({{"commands", array({fix_command, migrate_command})}}));
    routes.requests["textDocument/codeAction"] = code_actions;
    routes.requests["codeAction/resolve"] = resolve_action;
    routes.requests["workspace/executeCommand"] = execute_command;
}

}  // namespace graphcal::lsp
