#include "server/lsp/session/publisher.hpp"

#include <algorithm>
#include <utility>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/diagnostics/unused_names.hpp"
#include "analysis/workspace/slips.hpp"
#include "server/lsp/session/session.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

/// How long a client that pulls has to ask for a new version's diagnostics.
constexpr std::chrono::milliseconds time_to_pull{1000};

std::vector<Diagnostic> editor_diagnostics(Session& session, File& file) {
    Workspace& workspace = session.workspace;
    if (workspace.documents().settings().excludes(file.path())) return {};
    std::vector<Diagnostic> all =
        diagnostics_with_slips(session.workspace, file, workspace.edition_of(file.path()));
    if (const SettingsFile* faulty = workspace.documents().settings().faulty(file.path())) {
        all.insert(all.begin(), {.code = Code::U003,
                                 .message = faulty->complaint(settings_file_name),
                                 .related = {{{faulty->path}, "the settings"}}});
    }
    if (!fades_unused(session.client) || !ide::is_editable(file)) return all;
    for (Decl* decl : FileDiagnostics::of(file).unused_names().decls())
        all.push_back(unused_diagnostic(*decl));
    return all;
}

JsonText diagnostics_json(Session& session, File& file, const std::vector<Diagnostic>& diagnostics) {
    const Positions positions = session.positions(file.path());
    return array_of(diagnostics,
                    [&](const Diagnostic& each) { return diagnostic_json(session, positions, each); });
}

std::map<std::string, JsonText> imported_errors(Session& session, File& file) {
    const EditionChoice choice = session.workspace.edition_of(file.path());
    std::map<std::string, JsonText> found;
    for (File* other : reachable_files(file)) {
        if (other == &file || session.buffers.at(other->path()) != nullptr) continue;
        std::vector<Diagnostic> errors = diagnostics_with_slips(session.workspace, *other, choice);
        std::erase_if(errors, [](const Diagnostic& each) { return each.severity != Severity::Error; });
        if (!errors.empty()) found[other->path()] = diagnostics_json(session, *other, errors);
    }
    return found;
}

bool imports_a_plugin(const File& file) {
    for (size_t piece = 0; piece < file.source().pieces().size(); ++piece) {
        if (!file.decls(piece).empty() && file.decls(piece)[0]->head().kind == DeclKind::Plugin) return true;
    }
    return false;
}

bool imports_any(File& file, const std::set<std::string>& paths) {
    if (paths.contains({})) return !file.imports_and_includes().empty() || imports_a_plugin(file);
    if (paths.empty() || file.imports_and_includes().empty()) return false;
    const std::vector<File*> files = reachable_files(file);
    return std::any_of(files.begin(), files.end(),
                       [&](File* other) { return paths.contains(other->path()); });
}

}  // namespace

void Publisher::note_version(const Buffer& buffer) {
    if (!session_.workspace.documents().document(buffer.path).is_source) return;
    PublishedState& published = open_[buffer.path];
    published.state = PublishedState::State::Edited;
    published.must_publish = true;
    published.pushed = closed_.erase(buffer.path) > 0 || published.pushed;
    if (published.pulled) await_pull(buffer);
}

void Publisher::await_pull(const Buffer& buffer) {
    session_.host.after(time_to_pull, [this, path = buffer.path, version = buffer.version] {
        const auto published = open_.find(path);
        if (published == open_.end() || !published->second.must_publish ||
            session_.buffers.at(path)->version != version)
            return;
        published->second.pulled = false;
        published->second.state = PublishedState::State::Edited;
    });
}

JsonText Publisher::pull(File& file) {
    if (!session_.workspace.documents().document(file.path()).is_source) return array();
    JsonText json = diagnostics_json(session_, file, editor_diagnostics(session_, file));
    const auto found = open_.find(file.path());
    if (found == open_.end() || !session_.client.capability("textDocument.diagnostic")) return json;
    PublishedState& published = found->second;
    const Buffer& buffer = *session_.buffers.at(file.path());
    if (std::exchange(published.pushed, false)) publish(buffer.uri, buffer.version, array());
    published.pulled = true;
    published.must_publish = false;
    published.diagnostics = json;
    return json;
}

void Publisher::deliver(const Buffer& buffer, PublishedState& published, JsonText diagnostics) {
    if (published.must_publish ? published.pulled : diagnostics == published.diagnostics) return;
    if (published.pulled && session_.client.supports("workspace.diagnostics.refreshSupport")) {
        pulls_outdated_ = true;
    } else {
        publish(buffer.uri, buffer.version, diagnostics);
        published.pushed = diagnostics != array();
    }
    published.must_publish = false;
    published.diagnostics = std::move(diagnostics);
}

void Publisher::note_closed(const Buffer& buffer) {
    if (open_.erase(buffer.path) > 0) publish(buffer.uri, {}, array());
    update_closed_files();
}

void Publisher::note_change(const std::string& path) {
    mark_all_maybe_outdated();
    const bool is_source = !path.empty() && session_.workspace.documents().document(path).is_source;
    for (auto& [other, published] : open_) {
        if (other != path) published.changes.insert(is_source ? path : std::string());
    }
}

void Publisher::note_evaluated() {
    mark_all_maybe_outdated();
    views_outdated_ = std::exchange(provisional_answers_, false) || views_outdated_;
}

void Publisher::mark_all_maybe_outdated() {
    for (auto& [path, published] : open_)
        published.state = std::min(published.state, PublishedState::State::MaybeOutdated);
}

bool Publisher::step() {
    const auto next = std::min_element(open_.begin(), open_.end(), [](const auto& a, const auto& b) {
        return a.second.state < b.second.state;
    });
    if (next != open_.end() && next->second.state != PublishedState::State::Current) {
        if (next->second.state == PublishedState::State::AwaitingValues && session_.evaluations.awaited())
            return false;
        next->second.state = PublishedState::State::Current;
        update(*session_.buffers.at(next->first), next->second);
        return true;
    }
    if (std::exchange(pulls_outdated_, false)) session_.client.request("workspace/diagnostic/refresh", {});
    if (!std::exchange(views_outdated_, false)) return false;
    for (const std::string& method : session_.refresh_requests) session_.client.request(method, {});
    return true;
}

void Publisher::update(const Buffer& buffer, PublishedState& published) {
    File& file = session_.workspace.analyse(buffer.path);
    const std::vector<Diagnostic> diagnostics = editor_diagnostics(session_, file);
    if (session_.evaluations.awaited()) {
        published.state = PublishedState::State::AwaitingValues;
        return;
    }
    deliver(buffer, published, diagnostics_json(session_, file, diagnostics));
    update_status(buffer, published, diagnostics);
    if (imports_any(file, std::exchange(published.changes, {}))) views_outdated_ = true;

    const bool points_away = std::any_of(diagnostics.begin(), diagnostics.end(),
                                         [](const Diagnostic& each) { return each.from_import; });
    if (!points_away && published.imported.empty()) return;
    published.imported.clear();
    if (points_away) published.imported = imported_errors(session_, file);
    update_closed_files();
}

void Publisher::update_status(const Buffer& buffer, PublishedState& published,
                              const std::vector<Diagnostic>& diagnostics) {
    const EditionChoice choice = session_.workspace.edition_of(buffer.path);
    if (published.edition && published.edition != choice.edition) views_outdated_ = true;
    published.edition = choice.edition;
    if (!session_.client.supports("experimental.graphcalStatus")) return;
    const auto failing = std::count_if(diagnostics.begin(), diagnostics.end(),
                                       [](const Diagnostic& each) { return each.code == Code::A001; });
    JsonText status =
        object({{"uri", buffer.uri},
                {"edition", family_name(choice.edition)},
                {"release", release_name(choice.edition)},
                {"reason", choice.reason},
                {"excluded", only_if(session_.workspace.documents().settings().excludes(buffer.path), true)},
                {"failingAssertions", failing}});
    if (status != published.status) session_.client.notify("graphcal/status", status);
    published.status = std::move(status);
}

void Publisher::update_closed_files() {
    std::map<std::string, JsonText> wanted;
    for (const auto& [importer, published] : open_) {
        for (const auto& [path, errors] : published.imported) {
            if (!open_.contains(path)) wanted.emplace(path, errors);
        }
    }
    for (const auto& [path, errors] : closed_) {
        if (!wanted.contains(path)) publish(session_.uri_of(path), {}, array());
    }
    for (const auto& [path, errors] : wanted) {
        if (closed_[path] != errors) publish(session_.uri_of(path), {}, errors);
    }
    closed_ = std::move(wanted);
}

void Publisher::publish(std::string_view uri, const JsonText& version, const JsonText& diagnostics) {
    session_.client.notify("textDocument/publishDiagnostics",
                           object({{"uri", uri}, {"version", version}, {"diagnostics", diagnostics}}));
}

}  // namespace graphcal::lsp
