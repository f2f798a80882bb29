#include "server/lsp/actions/slip_actions.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/packages/paths.hpp"
#include "analysis/workspace/slips.hpp"
#include "server/files/file_io.hpp"
#include "server/files/write_file.hpp"
#include "server/lsp/actions/commands.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

std::vector<Diagnostic> slips_in(Workspace& workspace, const std::string& path) {
    const EditionChoice choice = workspace.edition_of(path);
    if (!choice.has_slips) return {};
    std::vector<Diagnostic> all = diagnostics_with_slips(workspace, workspace.analyse(path), choice);
    std::erase_if(all, [](const Diagnostic& each) { return each.severity != Severity::Warning; });
    return all;
}

// In the package's folder, or beside a lone file, so that the pin reaches no further than it must.
std::string pin_path(Workspace& workspace, const std::string& path) {
    const Package& package = workspace.analyse(path).package();
    const std::string folder = package.member ? package.root : path.substr(0, path.rfind('/'));
    const SettingsFile* nearest = workspace.documents().settings().nearest(path);
    if (nearest != nullptr && nearest->path.starts_with(folder + "/")) return nearest->path;
    return fmt::format("{}/{}", folder, settings_file_name);
}

// A pin would have no effect on a file that is not on the disk, or under a setting that overrides it.
bool can_pin(Workspace& workspace, const std::string& path) {
    return is_absolute(path) && workspace.follows_settings() && !workspace.analyse(path).package().fetched &&
           workspace.documents().settings().faulty(path) == nullptr;
}

}  // namespace

void attach_to_slips(Session& session, const std::string& path, std::vector<ide::Action>& actions) {
    for (const Diagnostic& slip : slips_in(session.workspace, path)) {
        for (ide::Action& action : actions) {
            if (action.fixes && action.fixes->span == slip.span && action.fixes->code == slip.code)
                action.fixes = slip;
        }
    }
}

JsonText pin_action(Session& session, const RequestDocument& document, const Json& params) {
    const std::string& path = document.file.path();
    const Span selection = document.positions.span(params["range"]);
    std::vector<Diagnostic> slips = slips_in(session.workspace, path);
    std::erase_if(slips, [&](const Diagnostic& each) { return !each.span.touches(selection); });
    if (slips.empty() || !can_pin(session.workspace, path)) return {};

    const std::string title =
        fmt::format("Pin this {} to {} in `{}`", document.file.package().member ? "package" : "folder",
                    edition_name(session.workspace.edition_of(path).edition), settings_file_name);
    JsonText command =
        command_json(title, pin_command,
                     object({{"textDocument", object({{"uri", params["textDocument"]["uri"].string()}})}}));
    if (!takes_action_literals(session.client)) return command;
    const auto as_json = [&](const Diagnostic& each) {
        return diagnostic_json(session, document.positions, each);
    };
    return object({{"title", title},
                   {"kind", "quickfix"},
                   {"diagnostics", array_of(slips, as_json)},
                   {"command", command}});
}

Reply pin_edition(Session& session, const Json& argument) {
    Workspace& workspace = session.workspace;
    const std::string source = session.document(argument).file.path();
    if (workspace.documents().reread_settings(source)) session.note_change({});
    if (!can_pin(workspace, source) || !workspace.edition_of(source).has_slips)
        throw Refusal("there is nothing to pin any more, since the file or its settings have changed");
    const std::string path = pin_path(workspace, source);
    try {
        write_file(path,
                   with_pinned_edition(workspace.documents().disk().read_text(path).content.value_or(""),
                                       workspace.edition_of(source).edition));
    } catch (const FileError& error) {
        throw Refusal(error.what());
    }
    workspace.documents().changed_on_disk(path);
    session.note_change({});
    return Reply::none();
}

}  // namespace graphcal::lsp
