#include "analysis/packages/settings_file.hpp"

#include "analysis/packages/paths.hpp"
#include "analysis/packages/toml_reader.hpp"

namespace graphcal {
namespace {

/// The newest value of `version` that this build reads. A file without the key has version 1.
constexpr std::int64_t settings_version = 1;

SettingsFile read_settings(const toml_reader::Section& root) {
    if (root.table()["version"].value_or(settings_version) > settings_version)
        throw toml_reader::Invalid{"its `version` needs a newer graphcal-ls"};
    if (root.has("version")) root.require_between("version", 1, settings_version);
    try {
        root.allow_only({"version", "edition", "exclude"});
    } catch (toml_reader::Invalid& unknown) {
        unknown.reason += "; the keys are `edition`, `exclude` and `version`";
        throw;
    }
    SettingsFile settings{.excluded = root.texts("exclude")};
    const std::string name = root.has("edition") ? root.text("edition") : "auto";
    const std::optional<EditionRange> editions = EditionRange::named(name);
    if (!editions) root.reject("edition", fmt::format("{}, not `{}`", EditionRange::names_text(), name));
    settings.editions = *editions;
    return settings;
}

}  // namespace

std::string SettingsFile::complaint(std::string_view shown_path) const {
    return fmt::format("`{}` cannot be used: {}", shown_path, error);
}

SettingsFile SettingsFile::parse(std::string_view text) {
    return toml_reader::parsed<SettingsFile>(text, read_settings);
}

std::string with_pinned_edition(std::string_view text, Edition edition) {
    struct Written {
        std::optional<toml::source_region> value;
        std::string error;
    };
    const auto find_value = [](const toml_reader::Section& root) {
        return root.has("edition") ? Written{root.table().get("edition")->source()} : Written{};
    };
    const std::optional<toml::source_region> old = toml_reader::parsed<Written>(text, find_value).value;
    const std::string value = fmt::format("\"{}\"", edition_name(edition));
    std::string pinned(text);
    if (!old) {
        const char* line_end = text.find("\r\n") != std::string_view::npos ? "\r\n" : "\n";
        if (!text.empty() && !text.ends_with('\n')) pinned += line_end;
        return pinned + "edition = " + value + line_end;
    }
    // The key and a valid value are ASCII, so columns count bytes.
    LineIndex lines;
    lines.update(text, {.new_end = static_cast<Offset>(text.size())});
    const auto offset = [&](toml::source_position at) {
        return lines.line(text, at.line - 1).start + at.column - 1;
    };
    return pinned.replace(offset(old->begin), offset(old->end) - offset(old->begin), value);
}

std::shared_ptr<const SettingsFiles::Found> SettingsFiles::above(const std::string& path) {
    if (!is_absolute(path) || path == root_of(path)) return nullptr;
    const std::string folder = path.substr(0, path.rfind('/'));
    if (const auto known = by_folder_.find(folder); known != by_folder_.end()) return known->second;
    std::shared_ptr<const Found> outer = above(folder);
    const std::string own = fmt::format("{}/{}", folder, settings_file_name);
    const FileSystem::Text read = read_(own);
    if (!read.content) return by_folder_[folder] = std::move(outer);

    Found found{read.fault.empty() ? SettingsFile::parse(*read.content) : SettingsFile{.error = read.fault},
                IgnoreRules(folder + "/"), std::move(outer)};
    found.settings.path = own;
    for (const std::string& pattern : found.settings.excluded)
        found.rules.add(pattern.substr(pattern.starts_with("./") ? 1 : 0));
    return by_folder_[folder] = std::make_shared<const Found>(std::move(found));
}

const SettingsFile* SettingsFiles::nearest(const std::string& path) {
    const Found* found = above(path).get();
    return found != nullptr ? &found->settings : nullptr;
}

const SettingsFile* SettingsFiles::faulty(const std::string& path) {
    const Found* found = above(path).get();
    while (found != nullptr && found->settings.error.empty()) found = found->outer.get();
    return found != nullptr ? &found->settings : nullptr;
}

bool SettingsFiles::excludes(const std::string& path, Kind kind) {
    const Found* nearest = above(path).get();
    if (nearest == nullptr) return false;
    if (excludes(path.substr(0, path.rfind('/')), Kind::Folder)) return true;
    for (const Found* found = nearest; found != nullptr; found = found->outer.get()) {
        if (const std::optional<bool> said = found->rules.ignores(path, kind == Kind::Folder)) return *said;
    }
    return false;
}

}  // namespace graphcal
