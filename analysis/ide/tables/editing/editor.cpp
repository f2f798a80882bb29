#include "analysis/ide/tables/editing/editor.hpp"

#include <algorithm>
#include <utility>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/tables/editing/columns.hpp"
#include "parser/spacing.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide::tables {
namespace {

std::string& break_before(Line& line) {
    return line.above.empty() ? line.space : line.above;
}

std::string_view indent_of(std::string_view space) {
    return space.substr(space.find_last_of("\r\n") + 1);
}

// A header, or a row with no label, is padded by indenting it. This moves that padding into its first
// word, and returns the indentation that all lines of the block share.
std::optional<std::string> extract_margin(Block& block) {
    std::optional<std::string> least;
    for (Line& line : block.lines) {
        const std::string_view own = indent_of(break_before(line));
        if (line.starts_line() && (!least || own.size() < least->size())) least = own;
    }
    for (Line& line : block.lines) {
        std::string& space = break_before(line);
        const std::string_view own = indent_of(space);
        if (!line.starts_line() || own.find_first_not_of(' ', least->size()) != std::string_view::npos)
            continue;
        const size_t extra = own.size() - least->size();
        const auto first = std::find_if(line.words.begin(), line.words.end(),
                                        [](const PaddedText& word) { return !word.text.empty(); });
        first->space.assign(extra, ' ');
        space.resize(space.size() - extra);
    }
    if (!least && block.slice.starts_line()) least = indent_of(break_before(block.slice));
    return least;
}

/// Takes the text of a list from left to right.
class ListReader {
public:
    ListReader(const Editor& editor, Offset origin) : editor_(editor), origin_(origin) {}

    EditableList table(SyntaxNode node) {
        const SyntaxNode body = node.child(Syntax::TableBody);
        open(body.child("{"));
        for (const SyntaxNode part : body.parts()) {
            if (part.is(Syntax::SliceHeader) || list_.blocks.empty()) list_.blocks.emplace_back();
            if (part.is(Syntax::SliceHeader)) {
                list_.blocks.back().slice = line(part, Line::Role::Slice, {take(part)});
            } else {
                list_.blocks.back().lines.push_back(row(part));
            }
        }
        return close(body.child("}"));
    }

    EditableList items(SyntaxNode node, std::string_view opening, std::string_view closing) {
        SyntaxNode::Children at = node.children();
        if (!opening.empty()) {
            while (!(*at).is(opening)) ++at;
            open(*at);
            ++at;
        }
        list_.blocks.emplace_back();
        while (!(*at).is(closing)) {
            const SyntaxNode item = *at;
            std::vector<PaddedText> words = item_words(item);
            const bool comma = (*++at).is(",");
            words.push_back(comma ? take(*at) : PaddedText{});
            if (comma) ++at;
            list_.commas = comma ? EditableList::Commas::AfterEach : EditableList::Commas::Between;
            list_.items().push_back(line(item, Line::Role::Item, std::move(words)));
        }
        return close(*at);
    }

    void start_at(Offset offset) { list_.span.start = position_ = offset; }

private:
    void open(SyntaxNode bracket) {
        start_at(origin_ + bracket.span().start);
        list_.opening = take(bracket);
    }

    EditableList close(SyntaxNode bracket) {
        list_.closing = take(bracket);
        list_.closing.beside.clear();
        list_.span.end = origin_ + bracket.span().end;
        return std::move(list_);
    }

    PaddedText take(SyntaxNode node) { return node ? take(node.span()) : PaddedText{}; }

    PaddedText take(Span in_piece) {
        const std::string_view text = editor_.source().text();
        const Span span = in_piece.shifted(origin_);
        const std::string_view gap = Span{position_, span.start}.of(text);
        const size_t comment = std::min(gap.find('/'), gap.size());
        const Span beside = comment_after(text, span.end);
        position_ = beside.end;
        return {editor_.text(span), std::string(gap.substr(0, comment)), Align::AsTyped,
                std::string(gap.substr(comment)), std::string(beside.of(text))};
    }

    static Line line(SyntaxNode node, Line::Role role, std::vector<PaddedText> words) {
        const auto written = [](const PaddedText& word) { return !word.text.empty(); };
        PaddedText& first = *std::find_if(words.begin(), words.end(), written);
        const std::string remark =
            std::exchange(std::find_if(words.rbegin(), words.rend(), written)->beside, {});
        const size_t start = std::min(remark.find('/'), remark.size());
        Line result{role,
                    {},
                    std::exchange(first.space, {}),
                    std::exchange(first.above, {}),
                    {remark.substr(start), remark.substr(0, start)},
                    node};
        result.words = std::move(words);
        return result;
    }

    Line row(SyntaxNode node) {
        std::vector<PaddedText> words(2);
        for (const SyntaxNode child : node.children()) {
            if (child.is(Syntax::RowLabel)) {
                words = {take(child.part(0)), take(child.child(":"))};
            } else if (child.is(":")) {
                words[1] = take(child);
            } else {
                words.push_back(take(child));
            }
        }
        return line(node, node.is(Syntax::HeaderRow) ? Line::Role::Header : Line::Role::Item,
                    std::move(words));
    }

    std::vector<PaddedText> item_words(SyntaxNode item) {
        if (!item.is(Syntax::Slot) && !item.is(Syntax::MapEntry) && !item.is(Syntax::MatchArm))
            return {take(item)};
        std::vector<PaddedText> words;
        SyntaxNode::Children at = item.children();
        if (item.is(Syntax::Slot)) {
            Span keywords = (*at).span();
            for (; !(*at).is(Syntax::Identifier); ++at) keywords.end = (*at).span().end;
            words.push_back(take(keywords));
        }
        for (const SyntaxNode child : at) words.push_back(take(child));
        return words;
    }

    const Editor& editor_;
    Offset origin_;
    Offset position_ = 0;
    EditableList list_;
};

// A comment above the first slot is taken to head them all, unless another slot has one too.
Offset start_of_slots(const SourceFile& source, size_t piece, SyntaxNode declaration) {
    const Piece& own = source.pieces()[piece];
    bool commented = false;
    Offset end = 0;
    for (const SyntaxNode slot : declaration.parts()) {
        if (!slot.is(Syntax::Slot)) continue;
        commented = commented || !Gap(Span{end, slot.span().start}.of(own.tree->text)).leading.empty();
        end = slot.span().end;
    }
    Offset start = own.span.start;
    const Offset floor = piece == 0 ? 0 : source.pieces()[piece - 1].span.end;
    for (std::uint32_t number = source.lines().line_of(start); commented && number-- > 0;) {
        const Offset line = line_start(source, source.line(number).start);
        const Offset first = line + margin_at(source, line).size();
        if (line < floor || !source.text().substr(first).starts_with("//")) break;
        start = first;
    }
    return start;
}

}  // namespace

Span comment_after(std::string_view text, Offset offset) {
    const size_t next = std::min(text.find_first_not_of(" \t", offset), text.size());
    if (!text.substr(next).starts_with("//")) return {offset, offset};
    return {offset, static_cast<Offset>(std::min(text.find_first_of("\r\n", next), text.size()))};
}

EditableList Editor::read(size_t piece, SyntaxNode node) const {
    const Offset origin = source().pieces()[piece].span.start;
    ListReader reader(*this, origin);
    EditableList list;
    DefaultAlignment default_alignment = DefaultAlignment::List;
    if (node.is(Syntax::Table)) {
        list = reader.table(node);
        default_alignment = node.child(Syntax::TableAxes).child(Syntax::SlotTuple)
                                ? DefaultAlignment::SlotTable
                                : DefaultAlignment::Table;
    } else if (node.is(Syntax::MultiDeclaration)) {
        reader.start_at(start_of_slots(source(), piece, node));
        list = reader.items(node, "", "=");
        default_alignment = DefaultAlignment::Slots;
    } else {
        list = node.is(Syntax::SlotTuple) ? reader.items(node, "(", ")") : reader.items(node, "{", "}");
    }
    list.indentation = indentation(list.span.start);
    if (default_alignment != DefaultAlignment::Slots) list.indentation = list.indentation.deeper();
    for (Block& block : list.blocks) {
        if (default_alignment != DefaultAlignment::Slots)
            list.indentation.margin = extract_margin(block).value_or(list.indentation.margin);
        detect_columns(block, default_alignment);
    }
    return list;
}

Indentation Editor::indentation(Offset offset, const EditableList* inner) const {
    const std::string margin(margin_at(source(), offset));
    const Offset line_end = source().line(source().lines().line_of(offset)).end;
    const std::string_view ending = source().text().substr(line_end);
    Indentation result{ending.empty()               ? std::string(newline_of(source()))
                       : ending.starts_with("\r\n") ? "\r\n"
                                                    : std::string(ending.substr(0, 1)),
                       margin, margin.starts_with('\t') ? "\t" : "    "};
    if (inner == nullptr) return result;
    const std::string& deep = inner->indentation.margin;
    const std::string_view shallow = margin_at(source(), inner->span.start);
    if (deep.starts_with('\t')) {
        result.step = "\t";
    } else if (deep.starts_with(shallow) && deep.size() == shallow.size() + 2) {
        result.step = "  ";
    }
    return result;
}

FileEdits Editor::edits() const {
    std::vector<TextEdit> own = patch_.edits();
    return own.empty() ? FileEdits() : FileEdits{{file_.path(), std::move(own)}};
}

}  // namespace graphcal::ide::tables
