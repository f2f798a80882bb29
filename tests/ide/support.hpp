#pragma once

#include <doctest/doctest.h>

#include "analysis/edit/edits.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::ide {

/// A fixture, with what the features' tests ask of it.
class Project {
public:
    explicit Project(std::string_view text, std::optional<Edition> edition = Edition::Latest);

    Workspace& workspace() { return fixture_.workspace; }
    /// The file that holds the cursor, or else the last.
    File& file() { return fixture_.file(); }
    static std::string path(std::string_view name) { return "/" + std::string(name); }
    const std::vector<std::string>& paths() const { return paths_; }
    /// The name at the cursor, which must be there.
    Occurrence name();
    /// The line of a place, with the place in `«»`.
    std::string marked(const Place& place);
    /// Applies the edits, and returns the lines that changed.
    std::string apply(const FileEdits& edits);

private:
    testing::Fixture fixture_;
    std::vector<std::string> paths_;
};

/// A mixed and a sliced multi-declaration, with the cursor before the first `place`.
std::string budget(std::string_view place = "");
/// A package of three files, likewise.
std::string fleet(std::string_view place = "");
/// Each file or package in examples/, by name, as the text of a Project.
std::map<std::string, std::string> example_projects();

inline bool holds(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

#define CHECK_HOLDS(text, part)                           \
    do {                                                  \
        const std::string whole = (text);                 \
        CHECK_MESSAGE(holds(whole, part), "in: ", whole); \
    } while (false)

}  // namespace graphcal::ide
