#include "analysis/ide/tables/editing/list_text.hpp"

#include "analysis/ide/tables/editing/columns.hpp"

namespace graphcal::ide::tables {
namespace {

/// Joins words, and starts a new line wherever a comment would otherwise swallow one.
class ListWriter {
public:
    explicit ListWriter(const Indentation& indentation) : line_break_(indentation.line_break()) {}

    void word(const PaddedText& word) {
        if (word.text.empty() && word.above.empty() && word.beside.empty()) return;
        gap(word.space, word.above);
        out.append(word.text).append(word.beside);
        in_comment_ = !word.beside.empty() || word.text.starts_with("//");
    }

    void line(const Line& line) {
        if (line.words.empty()) return;
        gap(line.space, line.above);
        for (const PaddedText& each : line.words) word(each);
        word(line.remark);
    }

    std::string out;

private:
    void gap(const std::string& space, const std::string& above) {
        const bool needs_break = in_comment_ || (!above.empty() && !out.empty());
        out.append(needs_break && !breaks_line(space) ? line_break_ : space).append(above);
        in_comment_ = false;
    }

    std::string line_break_;
    bool in_comment_ = false;
};

}  // namespace

std::string text_of(const EditableList& list) {
    ListWriter writer(list.indentation);
    writer.word(list.opening);
    for (Block block : list.blocks) {
        if (list.commas != EditableList::Commas::None) {
            for (Line& line : block.lines) line.words.back().text = ",";
            if (list.commas == EditableList::Commas::Between) block.lines.back().words.back().text.clear();
        }
        pad_columns(block);
        writer.line(block.slice);
        for (const Line& line : block.lines) writer.line(line);
    }
    writer.word(list.closing);
    return std::move(writer.out);
}

}  // namespace graphcal::ide::tables
