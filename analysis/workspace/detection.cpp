#include "analysis/workspace/detection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/workspace/slips.hpp"

namespace graphcal {
namespace {

class Detector {
public:
    Detector(Workspace& workspace, EditionGroup& group, size_t asked)
        : workspace_(workspace), group_(group), asked_(asked) {}

    EditionChoice decide();

private:
    std::vector<Edition> candidates() const;
    EditionChoice weigh(std::vector<Edition> candidates);
    bool is_old_model(Edition edition);
    /// Whether the reference finds an error wherever this release does.
    bool shares_all_errors(Edition edition);
    /// Exact, unless it is at least `enough`.
    size_t error_count(Edition edition, size_t enough);
    size_t outside_error_count(Edition edition, size_t enough);
    File& file_at(Edition edition, size_t position);

    Workspace& workspace_;
    EditionGroup& group_;
    /// The position of the member at which checking starts.
    size_t asked_;
    /// By a member's position, where some release has found an error. The next release looks there first.
    std::map<size_t, std::vector<std::uint32_t>> pieces_with_errors_;
};

File& Detector::file_at(Edition edition, size_t position) {
    std::vector<File*>& files = group_.files[static_cast<size_t>(edition)];
    files.resize(group_.members.size());
    Database& database = workspace_.database(edition);
    if (files[position] == nullptr)
        files[position] = &database.file(group_.members[position]->document->path);
    return *files[position];
}

size_t Detector::outside_error_count(Edition edition, size_t enough) {
    std::unordered_set<File*> seen;
    for (size_t position = 0; position < group_.members.size(); ++position)
        seen.insert(&file_at(edition, position));
    size_t count = 0;
    for (size_t position = 0; position < group_.members.size() && count < enough; ++position) {
        for (File* reached : reachable_files(file_at(edition, position))) {
            if (seen.insert(reached).second && has_errors(*reached)) ++count;
        }
    }
    return count;
}

size_t Detector::error_count(Edition edition, size_t enough) {
    // An edition that is unlikely to be chosen evaluates no more than acceptance needs.
    const bool likely =
        group_.choice ? group_.choice->edition == edition : pieces_with_errors_.empty() || enough == 1;
    workspace_.database(edition).set_evaluating(likely && workspace_.evaluating());
    const size_t size = group_.members.size();
    size_t count = 0;
    for (const auto& [position, pieces] : pieces_with_errors_) {
        if (count < enough)
            count += FileDiagnostics::of(file_at(edition, position)).count_errors_so_far(pieces);
    }
    if (count >= enough) return count;

    // Every file repeats what is wrong with the package.
    count = size == 0 || file_at(edition, asked_ % size).package().error().empty() ? 0 : 1;
    for (size_t step = 0; step < size && count < enough; ++step) {
        const size_t position = (asked_ + step) % size;
        File& file = file_at(edition, position);
        const size_t own = FileDiagnostics::of(file).count_errors(enough - count);
        if (own > 0) pieces_with_errors_[position] = FileDiagnostics::of(file).pieces_with_diagnostics();
        count += own;
    }
    return group_.uses_outsiders && count < enough ? count + outside_error_count(edition, enough - count)
                                                   : count;
}

// Those that the spellings contradict least, in the order of preference.
std::vector<Edition> Detector::candidates() const {
    std::vector<Edition> all;
    std::copy_if(all_editions.begin(), all_editions.end(), std::back_inserter(all),
                 [&](Edition edition) { return group_.allowed.contains(edition); });
    const auto foreign = [&](Edition edition) { return group_.total.foreign[static_cast<size_t>(edition)]; };
    const std::uint32_t fewest = foreign(std::ranges::min(all, {}, foreign));
    std::erase_if(all, [&](Edition edition) { return foreign(edition) > fewest; });
    // The reference, the other current releases from the newest, and the older editions from the oldest.
    std::ranges::sort(all, {}, [&](Edition edition) {
        const int age = static_cast<int>(edition);
        return std::pair(edition != group_.reference, edition >= oldest_current ? -age : age);
    });
    return all;
}

EditionChoice Detector::weigh(std::vector<Edition> candidates) {
    const char* subject = group_.is_package ? "package" : "file";
    if (candidates.size() == 1)
        return {candidates[0], fmt::format("the {}'s spellings fit it best", subject)};
    for (const Edition edition : group_.total.syntax_errors == 0 ? candidates : std::vector<Edition>()) {
        if (error_count(edition, 1) == 0)
            return {edition, fmt::format("it is the first release that accepts the {}", subject)};
    }

    // The previous choice is tried first, since it is cached. Counting the errors of another release then
    // stops as soon as that release cannot win.
    const auto last = std::find(candidates.begin(), candidates.end(),
                                group_.choice ? group_.choice->edition : candidates[0]);
    size_t best = last != candidates.end() ? last - candidates.begin() : 0;
    const size_t first_tried = best;
    size_t fewest = error_count(candidates[best], SIZE_MAX);
    for (size_t rank = 0; rank < candidates.size(); ++rank) {
        const size_t losing = rank < best ? fewest + 1 : fewest;
        if (rank == first_tried || std::max<size_t>(group_.total.syntax_errors, 1) >= losing) continue;
        if (const size_t errors = error_count(candidates[rank], losing); errors < losing) {
            best = rank;
            fewest = errors;
        }
    }
    return {candidates[best], fmt::format("it finds the fewest errors in the {}", subject)};
}

bool Detector::is_old_model(Edition edition) {
    if (edition >= oldest_current) return false;
    if (group_.total.old_punctuation > 0) return true;
    for (size_t position = 0; position < group_.members.size(); ++position) {
        const CountedDocument& counted = *group_.members[position];
        for (size_t piece = 0; counted.total.paths > 0 && piece < counted.pieces.size(); ++piece) {
            if (counted.pieces[piece].total().paths > 0 &&
                has_dotted_qualifier(file_at(edition, position), piece))
                return true;
        }
    }
    return false;
}

bool Detector::shares_all_errors(Edition edition) {
    for (size_t position = 0; position < group_.members.size(); ++position) {
        File& file = file_at(edition, position);
        if (FileDiagnostics::of(file).count_errors(1) == 0) continue;
        const ErrorPlaces theirs(
            own_diagnostics_of(workspace_.analyse_without_values(file.path(), group_.reference)));
        for (const Diagnostic& own : own_diagnostics_of(file)) {
            if (own.severity == Severity::Error && !theirs.touch(own.span)) return false;
        }
    }
    return true;
}

EditionChoice Detector::decide() {
    if (group_.allowed.is_single()) return {group_.allowed.oldest, group_.pinned_by};
    EditionChoice choice = weigh(candidates());
    if (choice.edition == group_.reference || is_old_model(choice.edition)) return choice;
    // If this release finds errors that the reference does not, the text mixes the two. Errors are then
    // reported as the reference sees them.
    if (!shares_all_errors(choice.edition))
        return {group_.reference,
                fmt::format("no other release fits all of the {}", group_.is_package ? "package" : "file")};
    choice.has_slips = true;
    choice.reason = fmt::format("{} rejects what the warnings mark", edition_name(group_.reference));
    return choice;
}

}  // namespace

const EditionChoice& choose_edition(Workspace& workspace, EditionGroup& group, const std::string& asked) {
    const std::uint64_t revision = workspace.documents().revision();
    if (group.choice && group.chosen_at == revision) return *group.choice;
    const auto start =
        std::ranges::find(group.members, &workspace.documents().document(asked), &CountedDocument::document);
    group.choice = Detector(workspace, group, start - group.members.begin()).decide();
    group.choice->reference = group.reference;
    group.chosen_at = revision;
    return *group.choice;
}

}  // namespace graphcal
