#include "server/lsp/session/source_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/moves.hpp"
#include "analysis/packages/paths.hpp"
#include "server/files/disk.hpp"
#include "server/files/find_sources.hpp"
#include "server/lsp/session/session.hpp"

namespace graphcal::lsp {
namespace {

using Paths = std::set<std::string>;

std::pair<Paths::const_iterator, Paths::const_iterator> inside(const Paths& paths, std::string folder) {
    if (folder.ends_with('/')) folder.pop_back();
    return {paths.lower_bound(folder + '/'), paths.lower_bound(folder + char{'/' + 1})};
}

bool any_inside(const Paths& paths, const std::string& folder) {
    const auto [first, last] = inside(paths, folder);
    return first != last;
}

// A file that is listed by way of a link is known to the core by its own path.
std::vector<std::string> real_paths(std::vector<std::string> paths, const std::string& folder) {
    std::erase(paths, folder);
    for (std::string& path : paths) path = Disk::canonical(path);
    return paths;
}

std::vector<std::string> sources_under(Session& session, const std::string& folder) {
    return real_paths(session.workspace.documents().disk().sources_under(folder), folder);
}

std::string report_token(int number) {
    return fmt::format("graphcal/index/{}", number);
}

}  // namespace

void SourceIndex::add_folder(const std::string& folder) {
    if (!is_absolute(folder) || !folders_.insert(folder).second) return;
    ++scans_;
    begin_report();
    auto found = std::make_shared<std::vector<std::string>>();
    session_.host.in_background(
        [&disk = session_.workspace.documents().disk(), folder, found] {
            *found = real_paths(disk.unignored_sources_under(folder), folder);
        },
        [this, folder, found] {
            --scans_;
            ++steps_;
            if (!folders_.contains(folder)) found->clear();
            for (const std::string& path : *found) {
                take(path);
                listed_.insert(path);
            }
            report();
        });
}

void SourceIndex::remove_folder(const std::string& folder) {
    folders_.erase(folder);
    const auto gone = [&](const std::string& path) {
        return is_within(path, folder) && folder_of(path) == nullptr;
    };
    std::erase_if(known_, gone);
    std::erase_if(listed_, gone);
    std::erase_if(unread_, gone);
    ++steps_;
    report();
}

const std::string* SourceIndex::folder_of(const std::string& path) const {
    const auto found = std::find_if(folders_.rbegin(), folders_.rend(),
                                    [&](const std::string& folder) { return is_within(path, folder); });
    return found == folders_.rend() ? nullptr : &*found;
}

bool SourceIndex::take(const std::string& path) {
    return known_.insert(path).second && unread_.insert(path).second;
}

bool SourceIndex::ignores(const std::string& path) const {
    const std::string* folder = folder_of(path);
    return folder != nullptr && session_.workspace.documents().disk().is_ignored(*folder, path);
}

void SourceIndex::list_unless_ignored(const std::string& path) {
    if (folder_of(path) == nullptr || listed_.contains(path) || ignores(path)) return;
    take(path);
    listed_.insert(path);
}

bool SourceIndex::rescan(const std::string& path) {
    if (is_source_name(path)) {
        // One that is gone stays listed, as the core knows that it has no text.
        list_unless_ignored(path);
        return true;
    }
    const std::vector<std::string> found = sources_under(session_, path);
    for (const std::string& each : found) list_unless_ignored(each);
    return !found.empty() || any_inside(known_, path);
}

void SourceIndex::reload(const std::string& folder) {
    session_.workspace.documents().changed_on_disk(folder);
    session_.note_change({});
}

void SourceIndex::refresh(const std::string& folder) {
    bool grown = false;
    // What Git ignores is taken too, since a rename that passed it over would break it.
    for (const std::string& path : sources_under(session_, folder)) {
        if (!take(path)) continue;
        grown = true;
        // A scan that is still running will list it.
        if (scans_ == 0) list_unless_ignored(path);
    }
    if (grown || session_.workspace.documents().outdated(folder)) reload(folder);
}

void SourceIndex::refresh_unwatched(const std::string& folder) {
    if (watched_ && folder_of(folder) != nullptr) return;
    rescan(folder);
    reload(folder);
}

bool SourceIndex::step() {
    if (unread_.empty()) return false;
    const auto [first, last] = inside(unread_, urgent_);
    const std::string path = std::move(unread_.extract(first != last ? first : unread_.begin()).value());
    if (!any_inside(unread_, urgent_)) ++steps_;
    report();
    if (!session_.workspace.documents().settings().excludes(path)) session_.workspace.analyse(path);
    return true;
}

std::optional<std::vector<std::string>> SourceIndex::sources(const ide::Reach& reach) {
    if (reach.kind == ide::Reach::Kind::File) return std::vector{reach.path};
    const bool everywhere = reach.kind == ide::Reach::Kind::Workspace;
    if (everywhere && scans_ > 0) return std::nullopt;
    Paths folders = everywhere ? folders_ : Paths();
    if (!reach.path.empty()) folders.insert(reach.path);
    if (!reach.path.empty() && !any_inside(unread_, reach.path)) refresh(reach.path);
    std::vector<std::string> paths;
    for (const std::string& folder : folders) {
        if (any_inside(unread_, folder)) {
            urgent_ = folder;
            return std::nullopt;
        }
        const auto [first, last] = inside(folder == reach.path ? known_ : listed_, folder);
        paths.insert(paths.end(), first, last);
    }
    // Inside a package they stay, since a rename that passed them over would break them.
    if (everywhere)
        std::erase_if(paths, [&](const std::string& path) {
            return session_.workspace.documents().settings().excludes(path);
        });
    for (const auto& [path, buffer] : session_.buffers.by_path()) {
        if (everywhere || is_within(path, reach.path)) paths.push_back(path);
    }
    std::sort(paths.begin(), paths.end());
    paths.erase(std::unique(paths.begin(), paths.end()), paths.end());
    return paths;
}

void SourceIndex::begin_report() {
    if (progress_state_ != ProgressState::None || !session_.client.supports("window.workDoneProgress"))
        return;
    progress_state_ = ProgressState::Requested;
    session_.client.request(
        "window/workDoneProgress/create", object({{"token", report_token(++report_number_)}}),
        [this](const Json& /*result*/) {
            progress_state_ = ProgressState::Begun;
            reported_percentage_ = 0;
            send_report(object({{"kind", "begin"}, {"title", "Indexing"}, {"percentage", 0}}));
            report();
        });
}

void SourceIndex::report() {
    constexpr size_t smallest_step = 5;
    if (progress_state_ != ProgressState::Begun || scans_ > 0) return;
    if (unread_.empty()) {
        progress_state_ = ProgressState::None;
        return send_report(object({{"kind", "end"}}));
    }
    const size_t done = known_.size() - unread_.size();
    if (const size_t percentage = 100 * done / known_.size();
        percentage >= reported_percentage_ + smallest_step) {
        reported_percentage_ = percentage;
        send_report(object({{"kind", "report"},
                            {"message", fmt::format("{} of {} files", done, known_.size())},
                            {"percentage", percentage}}));
    }
}

void SourceIndex::send_report(const JsonText& value) {
    session_.client.notify("$/progress", object({{"token", report_token(report_number_)}, {"value", value}}));
}

}  // namespace graphcal::lsp
