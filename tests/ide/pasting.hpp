#pragma once

#include "analysis/spreadsheet/copy.hpp"
#include "analysis/spreadsheet/paste.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {

/// The file after a paste at its cursor, followed by the notes and then by the codes of its problems.
inline std::string after_paste(std::string_view cells, std::string_view file = "$0",
                               Edition edition = Edition::Latest,
                               const spreadsheet::PasteOptions& options = {}) {
    testing::Fixture fixture(file, edition);
    try {
        const spreadsheet::Pasted pasted =
            spreadsheet::paste_table(fixture.file(), fixture.cursor, cells, options);
        std::string result = edited(fixture.text(), {pasted.edit});
        fixture.workspace.documents().open(fixture.path, result);
        for (const std::string& note : pasted.notes) result += "note: " + note + "\n";
        for (const std::string& problem : fixture.problems()) result += "problem: " + problem + "\n";
        return result;
    } catch (const Refusal& refusal) {
        return std::string("refused: ") + refusal.what();
    }
}

inline std::string clean_paste(std::string_view cells, std::string_view file = "$0",
                               Edition edition = Edition::Latest) {
    std::string result = after_paste(cells, file, edition);
    CHECK_MESSAGE(!(holds(result, "problem: ") || holds(result, "refused: ")), result);
    return result;
}

inline std::string copy_at_cursor(const std::string& file, Edition edition = Edition::Latest,
                                  char separator = '\t') {
    testing::Fixture fixture(file, edition);
    try {
        return spreadsheet::copied_text(spreadsheet::values_to_copy(fixture.file(), fixture.cursor),
                                        fixture.file().module(), separator);
    } catch (const Refusal& refusal) {
        return std::string("refused: ") + refusal.what();
    }
}

}  // namespace graphcal::ide
