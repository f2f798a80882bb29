#pragma once

#include "analysis/ide/actions/actions.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {

/// A project in which actions are taken, each from the text as it first was.
class ActionBench : public testing::Fixture {
public:
    explicit ActionBench(std::string_view project, Edition edition = Edition::Latest);

    /// The quick fixes for the first diagnostic, separated by ` | `.
    std::string fixes();
    /// Takes one of them, checks that its diagnostic goes, and returns the file under test.
    std::string fix(size_t number = 0);
    /// Takes the action of this kind for the first `selected`, checks that no problem comes and no value
    /// changes, and returns the file. Returns the reason if it is refused, and `none` if it is not offered.
    std::string refactor(ActionKind kind, std::string_view selected, std::string_view after = "");
    std::vector<Action> offered(Span selection, ActionKind kind);
    std::string text_of(const std::string& other) {
        return std::string(workspace.documents().document(other).text());
    }

private:
    void restore();
    std::vector<Action> first_fixes();
    void take(const Action& action);

    Sources sources_;
};

}  // namespace graphcal::ide
