#pragma once

#include "analysis/slicing/session.hpp"
#include "server/platform/line_editor.hpp"

namespace graphcal::cli {

/// Completes the name before the cursor as far as all candidates agree, and lists them if that adds nothing.
platform::LineEditor::Completion complete_line(const slicing::Session& session,
                                               std::string_view before_cursor);

}  // namespace graphcal::cli
