// The code actions on a slip: what the reference release rejects in a file that is read in another.

#pragma once

#include "analysis/ide/actions/actions.hpp"
#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

constexpr std::string_view pin_command = "graphcal.pinEdition";

/// The reference's fixes are for its errors. This ties them to the warnings that the client has instead.
void attach_to_slips(Session& session, const std::string& path, std::vector<ide::Action>& actions);
/// The fix that keeps the file as it is and pins its release. Absent unless there is a slip in the range.
JsonText pin_action(Session& session, const RequestDocument& document, const Json& params);
/// Writes `graphcal-ls.toml` itself, since an editor would leave an edit to it unsaved, where CI never sees
/// it.
Reply pin_edition(Session& session, const Json& argument);

}  // namespace graphcal::lsp
