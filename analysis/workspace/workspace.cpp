#include "analysis/workspace/workspace.hpp"

#include "analysis/eval/instance.hpp"
#include "analysis/packages/size_limits.hpp"
#include "analysis/workspace/detection.hpp"
#include "analysis/workspace/parallel.hpp"

namespace graphcal {

File& Database::file(const std::string& path) {
    std::unique_ptr<File>& known = files_[path];
    if (!known) {
        known = std::make_unique<File>(*this, workspace_.document(path));
        known->sync();
    }
    return *known;
}

void Database::sync() {
    if (changed_.empty()) return;
    any_change_.fire();
    for (File* file : std::exchange(changed_, {})) file->sync();
}

void Database::set_evaluating(bool evaluating) {
    evaluating_ = evaluating;
    if (!evaluating) return;
    for (Computation* computation : std::exchange(skipped_, {})) computation->invalidate();
}

Workspace::Workspace(FileSystem& disk)
    : disk_(disk), detector_(std::make_unique<Detector>(*this)), settings_([this](const std::string& path) {
          const Document& found = document(path);
          return found.exists ? FileSystem::Text{std::string(found.text()), found.fault} : FileSystem::Text();
      }) {}

Workspace::~Workspace() = default;

Document& Workspace::document(const std::string& path) {
    const auto [place, fresh] = documents_.try_emplace(path, path);
    // Nothing can depend on it yet, so this is no change.
    try {
        if (fresh) load(place->second);
    } catch (...) {
        // Or it would pass for a missing file from now on.
        documents_.erase(place);
        throw;
    }
    return place->second;
}

bool Workspace::set_text(Document& document, std::optional<std::string_view> text, std::string fault) {
    const size_t limit = document.is_source ? largest_source : size_limit(document.path);
    const std::string_view content = text.value_or("");
    if (content.size() > limit) fault = too_large(limit);
    if (document.exists == text.has_value() && document.text() == content && document.fault == fault)
        return false;
    document.exists = text.has_value();
    document.fault = std::move(fault);
    const bool parsed = document.is_source && content.size() <= limit;
    document.plain_text = parsed ? "" : content;
    if (parsed && unparsed_ != nullptr) {
        unparsed_->emplace_back(&document, content);
    } else {
        document.source.assign(parsed ? content : "");
    }
    return true;
}

bool Workspace::load(Document& document) {
    FileSystem::Text read =
        document.path.starts_with('/') ? disk_.read_text(document.path) : FileSystem::Text();
    return set_text(document, read.content, std::move(read.fault));
}

void Workspace::load_together(const std::vector<std::string>& paths) {
    // Starting a thread costs about as much as parsing a few files.
    constexpr size_t fewest = 8;
    if (paths.size() < fewest) return;
    std::vector<std::pair<Document*, std::string>> unparsed;
    {
        const std::unique_ptr<Workspace, void (*)(Workspace*)> resume(
            this, [](Workspace* self) { self->unparsed_ = nullptr; });
        unparsed_ = &unparsed;
        for (const std::string& path : paths) document(path);
    }
    in_parallel(unparsed.size(),
                [&](size_t each) { unparsed[each].first->source.assign(unparsed[each].second); });
}

void Workspace::touch(Document& document) {
    spent_ = 0;
    if (!document.is_source) settings_.forget();
    detector_->note_change(document);
    ++revision_;
    for (const std::unique_ptr<Database>& database : databases_) {
        if (!database) continue;
        const auto found = database->files_.find(document.path);
        if (found != database->files_.end() && found->second) database->changed_.insert(found->second.get());
    }
}

void Workspace::open(const std::string& path, std::string_view text) {
    // What is on disk is of no interest, so it is not read.
    Document& opened = documents_.try_emplace(path, path).first->second;
    if (!opened.exists) detector_->forget_file_lists();
    opened.open = true;
    if (set_text(opened, text)) touch(opened);
}

void Workspace::edit(const std::string& path, Span replaced, std::string_view replacement) {
    Document& edited = document(path);
    if (edited.is_parsed() && edited.text().size() - replaced.size() + replacement.size() <= largest_source) {
        edited.source.edit(replaced, replacement);
    } else {
        set_text(edited, std::string(edited.text()).replace(replaced.start, replaced.size(), replacement));
    }
    touch(edited);
}

void Workspace::close(const std::string& path) {
    Document& closed = document(path);
    closed.open = false;
    if (load(closed)) touch(closed);
    if (!closed.exists) detector_->forget_file_lists();
}

void Workspace::changed_on_disk(const std::string& path) {
    detector_->forget_file_lists();
    ++revision_;
    for (const std::unique_ptr<Database>& database : databases_) {
        if (!database) continue;
        database->any_change().fire();
        ++database->stirs;
    }
    for (auto each = documents_.lower_bound(path); each != documents_.end() && each->first.starts_with(path);
         ++each) {
        const bool inside = each->first.size() == path.size() || each->first[path.size()] == '/';
        if (inside && !each->second.open && load(each->second)) touch(each->second);
    }
}

bool Workspace::reread_settings(const std::string& path) {
    const std::uint64_t before = revision_;
    for (size_t end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1)) {
        const auto known = documents_.find(path.substr(0, end + 1).append(settings_file_name));
        if (known != documents_.end() && !known->second.open && load(known->second)) touch(known->second);
    }
    return revision_ != before;
}

void Workspace::set_edition(std::optional<EditionRange> editions) {
    if (editions_ != editions) detector_->forget_file_lists();
    editions_ = editions;
}

EditionChoice Workspace::edition_of(const std::string& path) {
    return detector_->choose(path);
}

File& Workspace::analyse(const std::string& path) {
    return analyse(path,
                   editions_ && editions_->is_single() ? editions_->oldest : detector_->choose(path).edition);
}

File& Workspace::analyse(const std::string& path, Edition edition) {
    Database& chosen = database(edition);
    chosen.set_evaluating(evaluating_);
    return chosen.file(path);
}

File& Workspace::analyse_without_values(const std::string& path, Edition edition) {
    Database& chosen = database(edition);
    chosen.set_evaluating(false);
    return chosen.file(path);
}

Database& Workspace::database(Edition edition) {
    std::unique_ptr<Database>& known = databases_[static_cast<size_t>(edition)];
    if (!known) known = std::make_unique<Database>(*this, edition);
    known->sync();
    return *known;
}

bool Workspace::spend_if_trivial(double cost) {
    constexpr double trivial = 2e3;
    spent_ += cost <= trivial ? cost : 0;
    return cost <= trivial;
}

void Workspace::start(const std::shared_ptr<Job>& job) {
    // About ten milliseconds of instructions.
    constexpr double allowance = 2e6;
    if (!spend_if_trivial(job->routine.cost)) {
        if (worker_ && spent_ + job->routine.cost > allowance) return worker_(job);
        spent_ += job->routine.cost;
    }
    job->run();
    job->finished = true;
}

void Workspace::finish(const std::shared_ptr<Job>& job) {
    if (job->cancelled) return;
    job->finished = true;
    spent_ = 0;
    for (Computation* computation : job->computations) computation->invalidate();
}

}  // namespace graphcal
