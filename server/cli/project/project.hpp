#pragma once

#include <optional>
#include <string>
#include <unordered_set>

#include "analysis/workspace/workspace.hpp"
#include "server/cli/output/reporter.hpp"
#include "server/files/disk.hpp"

namespace graphcal::cli {

/// `--edition`, or else GRAPHCAL_EDITION; empty if they leave it to `graphcal-ls.toml`. Throws on an unknown
/// name.
std::optional<EditionRange> chosen_edition(const std::string& flag);

/// A workspace on the real disk, for a command that runs once.
class Project {
public:
    /// Whether the values that a command evaluates may run WebAssembly.
    enum class Plugins : std::uint8_t { Run, Never };
    /// It is never destroyed: the process is about to end, and freeing a large model takes a while.
    static Project& open(const std::string& edition_flag, Plugins plugins = Plugins::Run);

    /// `--root`, unless it is empty. Call it before `load`, which then takes only the files in there.
    void set_root(const std::string& folder);
    /// Throws FileError. `-` is standard input, which stands in for the file `stdin_name` if there is one.
    File& load(const std::string& path, const std::string& stdin_name = {});
    enum class Warnings : std::uint8_t {
        /// Those that say why the file is not read in the reference release, which can change its results.
        OnlySlips,
        All,
        /// All, and they count as errors do.
        Denied,
    };
    /// Prints the errors and warnings of a file and of all that it uses, each once. Returns whether it
    /// passes.
    bool report(File& file, Warnings warnings = Warnings::OnlySlips);
    /// For a message about a file that has been loaded, or is used by one.
    MessagePlace place(const Place& where, std::string label = {});
    void print(const Diagnostic& diagnostic, File& file);
    void print_unreadable(const FileError& error);
    /// As the user spelt it, or else relative to the current folder if it lies in there.
    std::string shown(const std::string& path) const;

    Disk disk;
    Workspace workspace{disk};
    Reporter reporter;
    /// That of the file that was loaded last.
    TextEncoding encoding = TextEncoding::Utf8;

private:
    std::unordered_set<File*> reported_;
    std::unordered_set<File*> faulty_;
    std::unordered_set<std::string> package_errors_;
    std::unordered_map<std::string, std::string> spellings_;
    /// By path, for the documents as they are at `finders_revision_`.
    std::unordered_map<std::string, PlaceFinder> finders_;
    std::uint64_t finders_revision_ = 0;
};

}  // namespace graphcal::cli
