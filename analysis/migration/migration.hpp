#pragma once

#include "analysis/migration/common/result.hpp"

namespace graphcal::migration {

/// Gives the edits that format a file, of which a formatted file has none, or nothing if it cannot be
/// formatted. The caller supplies it, since the analysis does not depend on the formatter.
using FormatFile = std::function<std::optional<std::vector<TextEdit>>(const SourceFile&)>;

/// The edits that bring a file, with the rest of its package, into the release `to`. Without one, a model
/// from before the current releases goes to its reference release, and any other is left alone. The edits
/// are only given if the result has no errors and the same values. The workspace is not changed.
Migration migrate(Workspace& workspace, const std::string& path, std::optional<Edition> to,
                  const FormatFile& format_file);

}  // namespace graphcal::migration
