#include "tests/ide/support.hpp"

#include <fmt/format.h>

#include <set>

namespace graphcal::ide {
namespace {

std::string_view unindented(std::string_view line) {
    return line.substr(std::min(line.find_first_not_of(' '), line.size()));
}

}  // namespace

Project::Project(std::string_view text, std::optional<Edition> edition)
    : fixture_(text, edition), paths_(fixture_.disk.sources_under("/")) {}

Occurrence Project::name() {
    const std::optional<Occurrence> found = occurrence_at(file(), fixture_.cursor);
    if (!found) throw std::logic_error("there is no name at the cursor");
    return *found;
}

std::string Project::marked(const Place& place) {
    const SourceFile& source = workspace().documents().document(place.path).source;
    const Span line = source.line(source.lines().line_of(place.span.start));
    return fmt::format("{}«{}»{}", unindented(Span{line.start, place.span.start}.of(source.text())),
                       place.span.of(source.text()), Span{place.span.end, line.end}.of(source.text()));
}

std::string Project::apply(const FileEdits& edits) {
    std::string changed;
    for (const auto& [path, changes] : edits) {
        const SourceFile& source = workspace().documents().document(path).source;
        std::set<std::uint32_t> lines;
        for (const TextEdit& edit : changes) lines.insert(source.lines().line_of(edit.span.start));
        workspace().documents().open(path, edited(source.text(), changes));
        for (const std::uint32_t line : lines)
            changed.append(unindented(source.line(line).of(source.text()))) += '\n';
    }
    return changed;
}

}  // namespace graphcal::ide
