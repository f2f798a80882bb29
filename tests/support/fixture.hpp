#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::testing {

class MemoryDisk : public FileSystem {
public:
    std::optional<std::string> read(const std::string& path) override;
    std::vector<std::string> sources_under(const std::string& folder) override;
    std::vector<Entry> entries(const std::string& folder) override;
    std::optional<std::string> environment(const std::string& variable) override;

    std::map<std::string, std::string> files;
    std::map<std::string, std::string> variables;
};

/// A project in a string. A line `//- /src/app/lib.gcl` starts a file; text before any is `/main.gcl`.
/// Files under `/src/app/` get a manifest for the package `app`. `$0` marks the cursor, and the file
/// that holds it, or else the last, is the one under test.
class Fixture {
public:
    explicit Fixture(std::string_view project, std::optional<Edition> edition = Edition::Latest);

    File& file() { return workspace.analyse(path); }
    std::string text() { return std::string(workspace.documents().document(path).text()); }
    /// Replaces the first `old_text` in a file; in the one under test by default.
    void replace(std::string_view old_text, std::string_view new_text, const std::string& in = {});

    /// Each diagnostic as its code and the text that it covers: "D001 2.0 s".
    std::vector<std::string> problems();
    /// A result of `eval` on one line, or why it has none; "pass" for an assertion that holds.
    /// `name[]` asks for the cells of a result that lacks some.
    std::string value(std::string_view name);

    MemoryDisk disk;
    Workspace workspace{disk};
    std::string path;
    Offset cursor = 0;
};

}  // namespace graphcal::testing
