#pragma once

#include <functional>
#include <memory>
#include <unordered_map>

#include "analysis/model/releases/edition.hpp"
#include "analysis/packages/document.hpp"
#include "analysis/packages/ignore_rules.hpp"

namespace graphcal {

constexpr std::string_view settings_file_name = "graphcal-ls.toml";

/// What a `graphcal-ls.toml` says.
struct SettingsFile {
    std::string path;
    EditionRange editions;
    /// Patterns as in `.gitignore`, which start at the file's folder.
    std::vector<std::string> excluded;
    /// Why it cannot be used; empty if it can.
    std::string error;

    /// The error, with the name by which the user knows the file.
    std::string complaint(std::string_view shown_path) const;

    static SettingsFile parse(std::string_view text);
};

/// The text of a settings file, changed so that it pins a release. Its comments and other keys stay.
std::string with_pinned_edition(std::string_view text, Edition edition);

/// Finds the settings files above a path, and reads each once.
class SettingsFiles {
public:
    using Reader = std::function<FileSystem::Text(const std::string& path)>;
    explicit SettingsFiles(Reader read) : read_(std::move(read)) {}

    /// Null if there is none.
    const SettingsFile* nearest(const std::string& path);
    /// The nearest that cannot be used; null if all above the path can.
    const SettingsFile* faulty(const std::string& path);
    /// Whether any of them leaves out this file, or a folder that it lies in.
    bool excludes(const std::string& path) { return excludes(path, Kind::File); }
    bool excludes_folder(const std::string& path) { return excludes(path, Kind::Folder); }
    /// Call when one may have changed.
    void forget() { by_folder_.clear(); }

private:
    enum class Kind : std::uint8_t { File, Folder };
    struct Found {
        SettingsFile settings;
        IgnoreRules rules;
        std::shared_ptr<const Found> outer;
    };

    std::shared_ptr<const Found> above(const std::string& path);
    bool excludes(const std::string& path, Kind kind);

    Reader read_;
    /// The nearest file in or above each folder that was asked about.
    std::unordered_map<std::string, std::shared_ptr<const Found>> by_folder_;
};

}  // namespace graphcal
