#include "analysis/ide/tables/editing/editable_list.hpp"

#include "analysis/ide/tables/editing/columns.hpp"
#include "parser/spacing.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide::tables {
namespace {

/// Joins words, and starts a new line wherever a comment would otherwise swallow one.
class ListingWriter {
public:
    explicit ListingWriter(const Indentation& indentation) : line_break_(indentation.line_break()) {}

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

bool breaks_line(std::string_view text) {
    return text.find('\n') != std::string_view::npos || text.find('\r') != std::string_view::npos;
}

bool Line::starts_line() const {
    return breaks_line(space) || !above.empty();
}

std::string without_comments(std::string_view code) {
    if (!holds_comment(code)) return std::string(code);
    std::string text;
    Offset end = 0;
    for (Token token; (token = next_token(code, end)).kind != TokenKind::End; end = token.span.end)
        text.append(token.span.start > end && !text.empty() ? " " : "").append(token.text);
    return text;
}

void gather_comments(std::string_view code, std::vector<std::string>& into) {
    if (code.find("//") == std::string_view::npos) return;
    for (Offset at = 0; at < code.size();) {
        const Token token = next_token(code, at);
        Gap gap(Span{at, token.span.start}.of(code));
        gap.lower_trailing();
        into.insert(into.end(), gap.leading.begin(), gap.leading.end());
        at = token.span.end;
    }
}

void gather_comments(const PaddedText& word, std::vector<std::string>& into) {
    gather_comments(word.above, into);
    gather_comments(word.beside, into);
}

void gather_comments(const Line& line, std::vector<std::string>& into) {
    gather_comments(line.above, into);
    for (const PaddedText& word : line.words) {
        gather_comments(word.text, into);
        gather_comments(word, into);
    }
    gather_comments(line.remark.text, into);
}

std::string comment_lines(std::span<const std::string> comments, const Indentation& indentation) {
    std::string text;
    for (const std::string& comment : comments) text.append(comment).append(indentation.line_break());
    return text;
}

std::string text_of(const EditableList& listing) {
    ListingWriter writer(listing.indentation);
    writer.word(listing.opening);
    for (Block block : listing.blocks) {
        if (listing.commas != EditableList::Commas::None) {
            for (Line& line : block.lines) line.words.back().text = ",";
            if (listing.commas == EditableList::Commas::Between) block.lines.back().words.back().text.clear();
        }
        pad_columns(block);
        writer.line(block.slice);
        for (const Line& line : block.lines) writer.line(line);
    }
    writer.word(listing.closing);
    return std::move(writer.out);
}

}  // namespace graphcal::ide::tables
