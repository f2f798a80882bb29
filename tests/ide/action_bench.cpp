#include "tests/ide/action_bench.hpp"

#include "analysis/diagnostics/file_diagnostics.hpp"

namespace graphcal::ide {

ActionBench::ActionBench(std::string_view project, Edition edition)
    : Fixture(project, edition), sources_(disk.sources_under("/")) {}

void ActionBench::restore() {
    for (const std::string& each : sources_.paths()) workspace.documents().open(each, disk.files.at(each));
}

std::vector<Action> ActionBench::offered(Span selection, ActionKind kind) {
    return actions_at(file(), selection, sources_, [&](ActionKind each) { return each == kind; });
}

void ActionBench::take(const Action& action) {
    for (const auto& [other, edits] : edits_of(action))
        workspace.documents().open(other, edited(text_of(other), edits));
}

std::vector<Action> ActionBench::first_fixes() {
    restore();
    const Diagnostic first = diagnostics_of(file()).at(0);
    std::vector<Action> actions = offered(first.span, ActionKind::QuickFix);
    std::erase_if(actions, [&](const Action& action) { return action.fixes != first; });
    return actions;
}

std::string ActionBench::fixes() {
    std::string titles;
    for (const Action& action : first_fixes())
        titles.append(titles.empty() ? "" : " | ").append(action.title);
    return titles;
}

std::string ActionBench::fix(size_t number) {
    const Action action = first_fixes().at(number);
    const std::string problem = problems().front();
    take(action);
    for (const std::string& left : problems()) CHECK_MESSAGE(left != problem, text());
    return text();
}

std::string ActionBench::refactor(ActionKind kind, std::string_view selected, std::string_view after) {
    restore();
    REQUIRE_MESSAGE(problems().empty(), problems().front());
    std::map<std::string, std::string> values;
    for (Decl* decl : file().module().members())
        values[decl->head().name.str()] = value(decl->head().name.text());
    const size_t start = text().find(selected, text().find(after) + after.size());
    REQUIRE(start != std::string::npos);
    const std::vector<Action> actions =
        offered({static_cast<Offset>(start), static_cast<Offset>(start + selected.size())}, kind);
    if (actions.empty()) return "none";
    try {
        take(actions.front());
    } catch (const Refusal& refusal) {
        return refusal.what();
    }
    INFO(text());
    CHECK(problems().empty());
    for (const auto& [name, before] : values) {
        if (!file().module().named(Name(name)).empty()) CHECK(value(name) == before);
    }
    return text();
}

}  // namespace graphcal::ide
