#include "analysis/packages/documents.hpp"

#include <algorithm>

#include "analysis/packages/lockfile.hpp"
#include "analysis/packages/parallel.hpp"
#include "analysis/packages/paths.hpp"
#include "analysis/packages/size_limits.hpp"

namespace graphcal {
namespace {

size_t limit_of(const Document& document) {
    return document.is_source ? largest_source : size_limit(document.path);
}

bool holds(const Document& document, std::optional<std::string_view> text, const std::string& fault) {
    const std::string_view content = text.value_or("");
    return document.exists == text.has_value() && document.text() == content &&
           (content.size() > limit_of(document) || document.fault == fault);
}

// Returns whether the document changed.
bool set_text(Document& document, std::optional<std::string_view> text, std::string fault = {}) {
    if (holds(document, text, fault)) return false;
    const size_t limit = limit_of(document);
    const std::string_view content = text.value_or("");
    if (content.size() > limit) fault = too_large(limit);
    document.exists = text.has_value();
    document.fault = std::move(fault);
    const bool parsed = document.is_source && content.size() <= limit;
    document.plain_text = parsed ? "" : content;
    document.source.assign(parsed ? content : "");
    return true;
}

}  // namespace

Documents::Documents(FileSystem& disk, Listeners listeners)
    : disk_(disk), listeners_(std::move(listeners)), settings_([this](const std::string& path) {
          const Document& found = document(path);
          return found.exists ? FileSystem::Text{std::string(found.text()), found.fault} : FileSystem::Text();
      }) {}

FileSystem::Text Documents::read(const std::string& path) {
    return is_absolute(path) ? disk_.read_text(path) : FileSystem::Text();
}

Document& Documents::document(const std::string& path) {
    const auto [place, fresh] = documents_.try_emplace(path, path);
    if (!fresh) return place->second;
    try {
        FileSystem::Text text = read(path);
        set_text(place->second, text.content, std::move(text.fault));
    } catch (...) {
        // Or it would pass for a missing file from now on.
        documents_.erase(place);
        throw;
    }
    if (path.ends_with(".wasm") || path.ends_with(lockfile_name))
        plugins_and_lockfiles_.push_back(&place->second);
    return place->second;
}

void Documents::load_together(const std::vector<std::string>& paths) {
    // Starting a thread costs about as much as parsing a few files.
    constexpr size_t fewest = 8;
    if (paths.size() < fewest) return;
    std::map<std::string, Document> loaded;
    std::vector<std::pair<Document*, FileSystem::Text>> texts;
    for (const std::string& path : paths) {
        if (documents_.contains(path)) continue;
        if (const auto [place, fresh] = loaded.try_emplace(path, path); fresh)
            texts.emplace_back(&place->second, read(path));
    }
    in_parallel(texts.size(), [&](size_t i) {
        set_text(*texts[i].first, texts[i].second.content, std::move(texts[i].second.fault));
    });
    documents_.merge(loaded);
}

std::vector<std::string> Documents::sources_under(const std::string& folder) {
    std::vector<std::string> paths = disk_.sources_under(folder);
    const size_t on_disk = paths.size();
    const std::string prefix = folder + "/";
    for (auto known = documents_.lower_bound(prefix);
         known != documents_.end() && known->first.starts_with(prefix); ++known) {
        if (known->second.open && known->second.is_source &&
            !std::binary_search(paths.begin(), paths.begin() + on_disk, known->first))
            paths.push_back(known->first);
    }
    return paths;
}

void Documents::note_change(Document& document) {
    ++revision_;
    if (!document.is_source) settings_.forget();
    listeners_.text_changed(document);
}

void Documents::reload(Document& document) {
    FileSystem::Text text = read(document.path);
    if (set_text(document, text.content, std::move(text.fault))) note_change(document);
}

void Documents::open(const std::string& path, std::string_view text) {
    // What is on disk is of no interest, so it is not read.
    Document& opened = documents_.try_emplace(path, path).first->second;
    if (!opened.exists) listeners_.listing_changed();
    opened.open = true;
    if (set_text(opened, text)) note_change(opened);
}

void Documents::edit(const std::string& path, Span replaced, std::string_view replacement) {
    Document& edited = document(path);
    if (edited.is_parsed() && edited.text().size() - replaced.size() + replacement.size() <= largest_source) {
        edited.source.edit(replaced, replacement);
    } else {
        set_text(edited, std::string(edited.text()).replace(replaced.start, replaced.size(), replacement));
    }
    note_change(edited);
}

void Documents::close(const std::string& path) {
    Document& closed = document(path);
    closed.open = false;
    reload(closed);
    if (!closed.exists) listeners_.listing_changed();
}

void Documents::changed_on_disk(const std::string& path) {
    ++revision_;
    listeners_.listing_changed();
    listeners_.disk_changed();
    for (Document* closed : closed_under(path)) reload(*closed);
}

void Documents::forget(const std::string& path) {
    if (!Document::is_source_path(path)) settings_.forget();
    std::erase_if(plugins_and_lockfiles_, [&](const Document* each) { return each->path == path; });
    documents_.erase(path);
}

bool Documents::knows_any_under(const std::string& path) const {
    const std::string folder = path + '/';
    const auto inside = documents_.lower_bound(folder);
    return documents_.contains(path) || (inside != documents_.end() && inside->first.starts_with(folder));
}

std::vector<std::string> Documents::missing_under(const std::string& path) {
    std::vector<std::string> missing;
    for (const Document* closed : closed_under(path)) {
        if (closed->is_source && !closed->exists) missing.push_back(closed->path);
    }
    return missing;
}

bool Documents::outdated(const std::string& path) {
    return std::ranges::any_of(closed_under(path), [&](const Document* closed) {
        const FileSystem::Text text = read(closed->path);
        return !holds(*closed, text.content, text.fault);
    });
}

std::vector<Document*> Documents::closed_under(const std::string& path) {
    std::vector<Document*> closed;
    for (auto known = documents_.lower_bound(path);
         known != documents_.end() && known->first.starts_with(path); ++known) {
        const bool inside = known->first.size() == path.size() || known->first[path.size()] == '/';
        if (inside && !known->second.open) closed.push_back(&known->second);
    }
    return closed;
}

bool Documents::reread_plugins() {
    const std::uint64_t before = revision_;
    for (Document* known : std::vector(plugins_and_lockfiles_)) {
        if (!known->open) reload(*known);
    }
    return revision_ != before;
}

bool Documents::reread_settings(const std::string& path) {
    const std::uint64_t before = revision_;
    for (size_t end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1)) {
        const auto known = documents_.find(path.substr(0, end + 1).append(settings_file_name));
        if (known != documents_.end() && !known->second.open) reload(known->second);
    }
    return revision_ != before;
}

}  // namespace graphcal
