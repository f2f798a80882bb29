// Renames every name that the examples declare, and then renames it back.

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/ide/refactor/rename.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view fresh_name = "Zq9fresh";

std::vector<Place> declared_names(Project& project) {
    std::vector<Place> places;
    for (const std::string& path : project.paths()) {
        File& file = project.workspace().analyse(path);
        for (size_t piece = 0; piece < file.source().pieces().size(); ++piece) {
            for (Decl* decl : file.decls(piece)) {
                if (decl->head().kind == DeclKind::Function) continue;
                for_each_mention(*decl, [&](const Mention& mention) {
                    if (mention.declares) places.push_back({path, decl->span(mention.at)});
                });
            }
        }
    }
    return places;
}

// Every diagnostic and value, with `old_name` put back wherever the fresh name shows.
std::string results(Project& project, std::string_view old_name) {
    std::string text;
    for (const std::string& path : project.paths()) {
        File& file = project.workspace().analyse(path);
        for (const Diagnostic& diagnostic : diagnostics_of(file))
            text.append(code_name(diagnostic.code)) += '\n';
        std::vector<Computation*> computations;
        standalone(file.module()).collect_computations(computations);
        for (Computation* computation : computations) {
            const Outcome& outcome = computation->outcome();
            text += std::to_string(static_cast<int>(outcome.state));
            if (outcome.known() && computation->decl().head().is_value())
                text += ValuePrinter(file.module()).line(outcome.value, computation->type(), 20000);
            text += '\n';
        }
    }
    for (size_t at = 0; (at = text.find(fresh_name, at)) != std::string::npos;)
        text.replace(at, fresh_name.size(), old_name);
    return text;
}

std::string all_text(Project& project) {
    std::string text;
    for (const std::string& path : project.paths())
        text += project.workspace().documents().document(path).text();
    return text;
}

FileEdits rename_at(Project& project, const Place& place, std::string_view name) {
    const std::optional<Occurrence> found =
        occurrence_at(project.workspace().analyse(place.path), place.span.start);
    return found ? rename(*found, name, project.paths()) : FileEdits();
}

void round_trip(const std::string& text) {
    Project project(text, std::nullopt);
    // The edition must not change with a name that gave it away.
    project.workspace().set_edition(project.workspace().edition_of(project.paths().back()).edition);
    const std::string original = all_text(project);
    const std::string values = results(project, "");
    const std::vector<Place> places = declared_names(project);
    REQUIRE(!places.empty());
    for (const Place& place : places) {
        const std::string name(place.span.of(project.workspace().documents().document(place.path).text()));
        INFO(project.marked(place));
        const FileEdits edits = rename_at(project, place, fresh_name);
        REQUIRE(!edits.empty());
        project.apply(edits);
        CHECK(results(project, name) == values);
        const auto first =
            static_cast<Offset>(project.workspace().documents().document(place.path).text().find(fresh_name));
        project.apply(rename_at(project, {place.path, {first, first}}, name));
        REQUIRE(all_text(project) == original);
    }
}

TEST_CASE("every declared name of every example can be renamed and renamed back") {
    for (const auto& example : example_projects()) {
        INFO(example.first);
        round_trip(example.second);
    }
    round_trip(budget());
    round_trip(fleet());
}

}  // namespace
}  // namespace graphcal::ide
