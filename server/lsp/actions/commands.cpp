#include "server/lsp/actions/commands.hpp"

#include <fmt/format.h>

#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {

bool takes_action_literals(const Client& client) {
    return static_cast<bool>(client.capability("textDocument.codeAction.codeActionLiteralSupport"));
}

bool resolves_action_edits(const Client& client) {
    return takes_action_literals(client) && client.supports("textDocument.codeAction.dataSupport") &&
           client.capability("textDocument.codeAction.resolveSupport.properties").contains("edit");
}

JsonText command_options(const Routes& routes) {
    return object({{"commands", array_of(routes.commands, [](const auto& each) { return each.first; })}});
}

Invocation command_invocation(const Routes& routes, const Json& params) {
    const std::string_view name = params["command"].string();
    const auto command = routes.commands.find(name);
    if (command == routes.commands.end())
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("unknown command `{}`", name));
    const std::vector<Json> arguments = params["arguments"].items();
    if (arguments.size() != 1)
        throw rpc::Error(rpc::ErrorCode::InvalidParams, fmt::format("`{}` takes one argument", name));
    return {command->second, arguments.front()};
}

JsonText command_json(std::string_view title, std::string_view command, const JsonText& argument) {
    return object({{"title", title}, {"command", command}, {"arguments", array({argument})}});
}

void apply_edit(Session& session, std::string_view label, const FileEdits& edits) {
    if (!session.client.supports("workspace.applyEdit"))
        throw Refusal("this editor does not let the server make edits");
    session.client.apply_edit(label, workspace_edit_json(session, edits));
}

}  // namespace graphcal::lsp
