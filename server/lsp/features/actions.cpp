// Code actions, in whichever form the client takes: with their edits, to be resolved, or as commands.

#include "analysis/ide/actions/actions.hpp"

#include <algorithm>
#include <array>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "server/lsp/actions/alignment_action.hpp"
#include "server/lsp/actions/commands.hpp"
#include "server/lsp/actions/migration_action.hpp"
#include "server/lsp/actions/seek_action.hpp"
#include "server/lsp/actions/slip_actions.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

constexpr std::string_view action_command = "graphcal.applyFix";
/// In the order of ide::ActionKind.
constexpr std::array<std::string_view, 6> action_kinds = {
    "quickfix",     "refactor.extract", "refactor.inline", "refactor.rewrite", "refactor.rewrite.alignTable",
    "source.fixAll"};

std::string_view action_kind_name(ide::ActionKind kind) {
    return action_kinds.at(static_cast<size_t>(kind));
}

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

// Fixing all checks the file several times, which is too much for each move of the cursor.
bool wants_fix_all(const Json& params) {
    constexpr int automatic = 2;
    const Json context = params["context"];
    if (!context || context["only"]) return true;
    const Json trigger = context["triggerKind"];
    return context["diagnostics"].is_array() && !context["diagnostics"].items().empty() &&
           !(trigger.is_number() && trigger.integer() == automatic);
}

// A file that only another release accepts would be accepted by none with just some of its slips mended.
void keep_slips_together(Session& session, File& file, std::vector<ide::Action>& actions) {
    std::erase_if(actions, [&](const ide::Action& action) {
        return action.kind == ide::ActionKind::FixAll &&
               session.workspace.edition_of(file.path()).has_slips &&
               !has_errors(session.workspace.analyse(file.path())) &&
               has_errors(ScratchWorkspace(file.database(), ide::edits_of(action)).analyse(file.path()));
    });
}

using ActionsAnswer = std::function<JsonText(const RequestDocument&, const std::vector<ide::Action>&)>;

// Answers from the actions for the `textDocument` and `range` of `params`.
Reply with_actions(Session& session, const Json& params, const ActionsAnswer& answer) {
    const auto attempt = [&](const ide::Sources& sources) {
        const RequestDocument document = session.document_to_write_in(params);
        if (!session.workspace.documents().document(document.file.path()).is_source)
            return answer(document, {});
        const auto wanted = [&](ide::ActionKind kind) {
            return is_wanted(params, action_kind_name(kind)) &&
                   (kind != ide::ActionKind::FixAll || wants_fix_all(params));
        };
        const Span selection = document.positions.span(params["range"]);
        std::vector<ide::Action> actions = ide::actions_at(document.file, selection, sources, wanted);
        if (wanted(ide::ActionKind::AlignTable)) offer_alignment(document.file, selection, actions);
        keep_slips_together(session, document.file, actions);
        attach_to_slips(session, document.file.path(), actions);
        return answer(document, actions);
    };
    try {
        return attempt({});
    } catch (const ide::Sources::Needed&) {
        File& file = session.document(params).file;
        const Package& package = file.package();
        auto paths = session.index.sources(package.member ? ide::Reach{ide::Reach::Kind::Folder, package.root}
                                                          : ide::Reach{ide::Reach::Kind::File, file.path()});
        if (!paths) return Reply::after_indexing();
        return attempt(ide::Sources(std::move(*paths)));
    }
}

JsonText action_literal(Session& session, const RequestDocument& document, const ide::Action& action) {
    JsonText json = object({{"title", action.title}, {"kind", action_kind_name(action.kind)}});
    if (action.fixes)
        json.set("diagnostics", array({diagnostic_json(session, document.positions, *action.fixes)}));
    if (action.preferred && session.client.supports("textDocument.codeAction.isPreferredSupport"))
        json.set("isPreferred", true);
    return json;
}

// What finds an action again.
JsonText action_key(Session& session, const RequestDocument& document, const Json& params,
                    const ide::Action& action) {
    const Buffer* buffer = session.buffers.at(document.file.path());
    const JsonText version = buffer != nullptr ? JsonText(buffer->version) : JsonText();
    const Span span = action.fixes ? action.fixes->span : document.positions.span(params["range"]);
    return object(
        {{"textDocument", object({{"uri", params["textDocument"]["uri"].string()}, {"version", version}})},
         {"range", document.positions.range(span)},
         {"title", action.title}});
}

// Absent if the client has no use for it.
JsonText offered_action(Session& session, const RequestDocument& document, const Json& params,
                        const ide::Action& action) {
    const Client& client = session.client;
    if (action.fixes && action.fixes->severity == Severity::Unnecessary && !fades_unused(client)) return {};
    if (!takes_action_literals(client)) {
        return only_if(
            client.supports("workspace.applyEdit"),
            command_json(action.title, action_command, action_key(session, document, params, action)));
    }
    JsonText json = action_literal(session, document, action);
    const bool is_fix = action.kind == ide::ActionKind::QuickFix || action.kind == ide::ActionKind::FixAll;
    if (!is_fix && resolves_action_edits(client)) {
        json.set("data", action_key(session, document, params, action));
        return json;
    }
    try {
        const FileEdits edits = ide::edits_of(action);
        if (edits.empty()) return {};
        json.set("edit", workspace_edit_json(session, edits));
    } catch (const Refusal& refusal) {
        // Only someone who asked for this kind wants to know why not.
        if (action.kind == ide::ActionKind::QuickFix || !params["context"]["only"] ||
            !client.supports("textDocument.codeAction.disabledSupport"))
            return {};
        json.set("disabled", object({{"reason", refusal.what()}}));
    }
    return json;
}

Reply code_actions(Session& session, const Json& params) {
    return with_actions(session, params,
                        [&](const RequestDocument& document, const std::vector<ide::Action>& actions) {
                            JsonText list = array_of(actions, [&](const ide::Action& each) {
                                return offered_action(session, document, params, each);
                            });
                            if (is_wanted(params, "quickfix"))
                                list.push(pin_action(session, document, params));
                            if (is_wanted(params, "quickfix")) add_seek_actions(session, params, list);
                            if (is_wanted(params, migration_kind) &&
                                session.workspace.documents().document(document.file.path()).is_source)
                                list.push(migration_action(session, session.document(params).file,
                                                           params["textDocument"]["uri"].string()));
                            return list;
                        });
}

Reply with_chosen_action(Session& session, const Json& key,
                         const std::function<JsonText(const RequestDocument&, const ide::Action&)>& answer) {
    return with_actions(
        session, key, [&](const RequestDocument& document, const std::vector<ide::Action>& actions) {
            const Buffer* buffer = session.buffers.at(document.file.path());
            const Json version = key["textDocument"]["version"];
            const bool outdated = version && buffer != nullptr && buffer->version != version.integer();
            const Span span = document.positions.span(key["range"]);
            const ide::Action* chosen = nullptr;
            for (const ide::Action& action : actions) {
                // Fixes for neighbouring mistakes can have one title.
                const bool exact = action.fixes && action.fixes->span == span;
                if (action.title == key["title"].string() && (chosen == nullptr || exact)) chosen = &action;
            }
            if (outdated || chosen == nullptr)
                throw Refusal("this action no longer applies, since the text has changed");
            return answer(document, *chosen);
        });
}

Reply resolve_action(Session& session, const Json& params) {
    // Neovim resolves even an action that is complete.
    if (params["edit"] || params["command"] || !params["data"]) return JsonText::verbatim(params.dump());
    if (!params["data"]["range"]) return resolve_migration(session, params);
    return with_chosen_action(session, params["data"],
                              [&](const RequestDocument& document, const ide::Action& action) {
                                  JsonText json = action_literal(session, document, action);
                                  json.set("edit", workspace_edit_json(session, ide::edits_of(action)));
                                  return json;
                              });
}

Reply apply_action(Session& session, const Json& argument) {
    return with_chosen_action(session, argument,
                              [&](const RequestDocument& /*subject*/, const ide::Action& action) {
                                  apply_edit(session, action.title, ide::edits_of(action));
                                  return JsonText(nullptr);
                              });
}

}  // namespace

void add_actions(Session& session, Routes& routes) {
    JsonText kinds = array_of(action_kinds, [](std::string_view kind) { return kind; });
    kinds.push(migration_kind);
    const JsonText options =
        object({{"codeActionKinds", kinds}, {"resolveProvider", resolves_action_edits(session.client)}});
    routes.capabilities.set("codeActionProvider",
                            takes_action_literals(session.client) ? options : JsonText(true));
    routes.requests["textDocument/codeAction"] = code_actions;
    routes.requests["codeAction/resolve"] = resolve_action;
    routes.commands[action_command] = apply_action;
    routes.commands[migration_command] = apply_migration;
    routes.commands[pin_command] = pin_edition;
}

}  // namespace graphcal::lsp
