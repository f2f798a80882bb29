#pragma once

#include "analysis/ide/actions/actions.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {

/// A project in which code actions are chosen at the cursor.
class Choosing {
public:
    explicit Choosing(std::string_view text, Edition edition = Edition::Latest);

    /// Each followed by a line break.
    std::string titles();
    /// Applies the action whose title starts so, and checks that no comment is lost or repeated.
    void choose(std::string_view title);
    /// The same, checking too that there are no problems before or after, and that no value changes.
    void refactor(std::string_view title);
    /// Puts the cursor before the first such text, or selects from there through `last`.
    void select(std::string_view first, std::string_view last = {});
    /// A file's text from the first such text on; by default, of the file under test.
    std::string from(std::string_view start, const std::string& path = {});
    /// The distinct ones, each followed by a line break.
    std::string problems();

    testing::Fixture project;
    Span selection;

private:
    std::vector<Action> actions();

    Sources sources_;
};

}  // namespace graphcal::ide
