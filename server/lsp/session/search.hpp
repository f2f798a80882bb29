#pragma once

#include "server/lsp/session/routes.hpp"

namespace graphcal::lsp {

using NameSearch =
    std::function<JsonText(const ide::Occurrence& name, const std::vector<std::string>& paths)>;

/// Answers a request about the name at its position once every file that could use the name is read.
Reply search_for_name(Session& session, const Json& params, const NameSearch& answer);

}  // namespace graphcal::lsp
