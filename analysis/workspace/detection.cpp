#include "analysis/workspace/detection.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal {

const std::vector<std::string>& Workspace::Detector::package_files(const std::string& path,
                                                                   std::string& key) {
    // The most lenient reading of the manifest, which every edition that accepts it shares.
    const Package package = locate_package(
        path, EditionRules::of(Edition::Classic), workspace_.root(), [&](const std::string& manifest) {
            const Document& document = workspace_.document(manifest);
            return document.exists ? std::optional(document.text()) : std::nullopt;
        });
    key = package.member ? package.source_folder() + "/" + package.manifest.name : path;
    if (const auto known = members_.find(key); known != members_.end()) return known->second;
    std::vector<std::string> files{package.member ? key + ".gcl" : path};
    if (package.member) {
        const std::vector<std::string> on_disk = workspace_.disk_.sources_under(key);
        files.insert(files.end(), on_disk.begin(), on_disk.end());
        for (auto each = workspace_.documents_.lower_bound(key + "/");
             each != workspace_.documents_.end() && each->first.starts_with(key + "/"); ++each) {
            if (each->second.open && !std::binary_search(on_disk.begin(), on_disk.end(), each->first))
                files.push_back(each->first);
        }
        // A folder with a manifest of its own is another package.
        std::erase_if(files, [&](const std::string& file) {
            for (size_t end = file.rfind('/'); end >= key.size(); end = file.rfind('/', end - 1)) {
                if (workspace_.document(fmt::format("{}/{}", file.substr(0, end), manifest_name)).exists)
                    return true;
            }
            return !workspace_.document(file).exists;
        });
    }
    return members_[key] = std::move(files);
}

const Workspace::Detector::Counts& Workspace::Detector::signs_against(const std::string& path) {
    const Document& document = workspace_.document(path);
    Signs& signs = signs_[path];
    if (std::exchange(signs.revision, document.revision) == document.revision) return signs.total;
    const std::vector<Piece>& pieces = document.source.pieces();
    auto& known = signs.pieces;
    const auto [first, old_end, new_end] = changed_pieces(
        pieces, known.size(), [&](size_t each) -> const TreePointer& { return known[each].first; });
    for (size_t each = first; each < old_end; ++each) {
        for (size_t edition = 0; edition < all_editions.size(); ++edition)
            signs.total[edition] -= known[each].second[edition];
    }
    if (old_end != new_end)
        known.insert(known.erase(known.begin() + first, known.begin() + old_end), new_end - first, {});
    for (size_t each = first; each < new_end; ++each) {
        known[each] = {pieces[each].tree,
                       pieces[each].tree ? count_foreign_spellings(*pieces[each].tree) : Counts{}};
        for (size_t edition = 0; edition < all_editions.size(); ++edition)
            signs.total[edition] += known[each].second[edition];
    }
    return signs.total;
}

size_t Workspace::Detector::error_count(Edition edition, const std::vector<std::string>& files) {
    Database& database = workspace_.database(edition);
    // An edition that is only being tried evaluates no more than acceptance needs.
    if (database.evaluating() && edition != latest_) database.set_evaluating(false);
    size_t count = 0;
    for (const std::string& path : files) {
        File& file = database.file(path);
        if (!file.has_errors()) continue;
        const std::vector<Diagnostic> all = file.own_diagnostics();
        count += std::count_if(all.begin(), all.end(), [&](const Diagnostic& each) {
            // Every file repeats what is wrong with the package.
            return each.severity == Severity::Error && (each.code != Code::M015 || count == 0);
        });
    }
    return count;
}

EditionChoice Workspace::Detector::choose(const std::string& path) {
    if (revision_ != workspace_.revision_) choices_.clear();
    if (const auto known = choices_.find(path); known != choices_.end()) return known->second;
    std::string key;
    const std::vector<std::string> files = package_files(path, key);
    if (const auto known = choices_.find(key); known != choices_.end()) return choices_[path] = known->second;

    Counts against{};
    for (const std::string& file : files) {
        const Counts& own = signs_against(file);
        for (size_t edition = 0; edition < against.size(); ++edition) against[edition] += own[edition];
    }
    const size_t fewest = *std::min_element(against.begin(), against.end());
    const char* subject = key == path ? "file" : "package";
    EditionChoice choice;
    size_t fewest_errors = SIZE_MAX;
    for (const Edition edition : all_editions) {
        if (against[static_cast<size_t>(edition)] > fewest || fewest_errors == 0) continue;
        if (std::count(against.begin(), against.end(), fewest) == 1) {
            choice = {edition, fmt::format("the {}'s spellings fit it best", subject)};
        } else if (const size_t errors = error_count(edition, files); errors < fewest_errors) {
            fewest_errors = errors;
            choice = {edition, errors == 0
                                   ? fmt::format("it is the first edition that accepts the {}", subject)
                                   : fmt::format("it finds the fewest errors in the {}", subject)};
        }
    }
    latest_ = choice.edition;
    // Reading files for the first time counts as change, so the revision is taken last.
    revision_ = workspace_.revision_;
    return choices_[path] = choices_[key] = choice;
}

}  // namespace graphcal
