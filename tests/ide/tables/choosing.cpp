#include "tests/ide/tables/choosing.hpp"

#include <set>

namespace graphcal::ide {
namespace {

std::multiset<std::string> comments_in(std::string_view text) {
    std::multiset<std::string> comments;
    for (size_t at = 0; (at = text.find("//", at)) != std::string_view::npos;) {
        const std::string_view comment = text.substr(at, text.find_first_of("\r\n", at) - at);
        comments.emplace(comment);
        at += comment.size();
    }
    return comments;
}

std::map<std::string, std::string> values_in(testing::Fixture& project) {
    std::map<std::string, std::string> values;
    for (Decl* decl : std::vector(project.file().module().members())) {
        if (decl->head().is_value())
            values[decl->head().name.str()] = project.value(decl->head().name.text());
    }
    return values;
}

}  // namespace

Choosing::Choosing(std::string_view text, Edition edition)
    : project(text, edition),
      selection{project.cursor, project.cursor},
      sources_(project.disk.sources_under("/")) {}

std::vector<Action> Choosing::actions() {
    std::vector<Action> offered;
    offer_table_actions(project.file(), selection, sources_, offered);
    for (Action& action : offered) add_edit_check(action, project.file(), sources_);
    return offered;
}

std::string Choosing::titles() {
    std::string all;
    for (const Action& action : actions()) all.append(action.title) += '\n';
    return all;
}

void Choosing::choose(std::string_view title) {
    for (const Action& action : actions()) {
        if (!action.title.starts_with(title)) continue;
        for (const auto& [path, edits] : edits_of(action)) {
            const std::string before(project.workspace.documents().document(path).text());
            const std::string after = edited(before, edits);
            CHECK_MESSAGE((comments_in(before) == comments_in(after)), after);
            project.workspace.documents().open(path, after);
        }
        return;
    }
    FAIL("`", std::string(title), "` is not among:\n", titles(), "for:\n", project.text());
}

void Choosing::refactor(std::string_view title) {
    REQUIRE_MESSAGE(problems().empty(), problems(), project.text());
    const auto before = values_in(project);
    choose(title);
    CHECK_MESSAGE(problems().empty(), problems(), project.text());
    for (const auto& [name, value] : values_in(project)) CHECK(value == before.at(name));
}

void Choosing::select(std::string_view first, std::string_view last) {
    const std::string text = project.text();
    const size_t start = text.find(first);
    REQUIRE(start != std::string::npos);
    selection = {static_cast<Offset>(start), static_cast<Offset>(text.find(last, start) + last.size())};
}

std::string Choosing::from(std::string_view start, const std::string& path) {
    const std::string_view text =
        project.workspace.documents().document(path.empty() ? project.path : path).text();
    return std::string(text.substr(std::min(text.find(start), text.size())));
}

std::string Choosing::problems() {
    std::set<std::string> distinct;
    // An unknown name has a different code in each edition.
    for (const std::string& each : project.problems())
        distinct.insert(each.ends_with(" TODO") ? "TODO" : each);
    std::string all;
    for (const std::string& each : distinct) all.append(each) += '\n';
    return all;
}

}  // namespace graphcal::ide
