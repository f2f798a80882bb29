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

// A header, or a row with no label, is padded by indenting it. That is moved into its first word.
std::optional<std::string> level(Block& block) {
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

/// Takes the text of a listing from left to right.
class ListingReader {
public:
    ListingReader(const Editor& editor, Offset origin) : editor_(editor), origin_(origin) {}

    EditableList table(SyntaxNode node) {
        const SyntaxNode body = node.child(Syntax::TableBody);
        open(body.child("{"));
        for (const SyntaxNode part : body.parts()) {
            if (part.is(Syntax::SliceHeader) || listing_.blocks.empty()) listing_.blocks.emplace_back();
            if (part.is(Syntax::SliceHeader)) {
                listing_.blocks.back().slice = line(part, Line::Role::Slice, {take(part)});
            } else {
                listing_.blocks.back().lines.push_back(row(part));
            }
        }
        return close(body.child("}"));
    }

    EditableList list(SyntaxNode node, std::string_view opening, std::string_view closing) {
        SyntaxNode::Children at = node.children();
        if (!opening.empty()) {
            while (!(*at).is(opening)) ++at;
            open(*at);
            ++at;
        }
        listing_.blocks.emplace_back();
        while (!(*at).is(closing)) {
            const SyntaxNode item = *at;
            std::vector<PaddedText> words = item_words(item);
            const bool comma = (*++at).is(",");
            words.push_back(comma ? take(*at) : PaddedText{});
            if (comma) ++at;
            listing_.commas = comma ? EditableList::Commas::AfterEach : EditableList::Commas::Between;
            listing_.items().push_back(line(item, Line::Role::Item, std::move(words)));
        }
        return close(*at);
    }

    void start_at(Offset offset) { listing_.span.start = position_ = offset; }

private:
    void open(SyntaxNode bracket) {
        start_at(origin_ + bracket.span().start);
        listing_.opening = take(bracket);
    }

    EditableList close(SyntaxNode bracket) {
        listing_.closing = take(bracket);
        listing_.closing.beside.clear();
        listing_.span.end = origin_ + bracket.span().end;
        return std::move(listing_);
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
    EditableList listing_;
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

bool is_inside_character(std::string_view text, Offset at) {
    return at > 0 && at < text.size() &&
           ((static_cast<unsigned char>(text[at]) & 0xC0U) == 0x80U ||
            (text[at - 1] == '\r' && text[at] == '\n'));
}

}  // namespace

Span comment_after(std::string_view text, Offset offset) {
    const size_t next = std::min(text.find_first_not_of(" \t", offset), text.size());
    if (!text.substr(next).starts_with("//")) return {offset, offset};
    return {offset, static_cast<Offset>(std::min(text.find_first_of("\r\n", next), text.size()))};
}

EditableList Editor::read(size_t piece, SyntaxNode node) const {
    const Offset origin = source().pieces()[piece].span.start;
    ListingReader reader(*this, origin);
    EditableList listing;
    DefaultAlignment habit = DefaultAlignment::List;
    if (node.is(Syntax::Table)) {
        listing = reader.table(node);
        habit = node.child(Syntax::TableAxes).child(Syntax::SlotTuple) ? DefaultAlignment::SlotTable
                                                                       : DefaultAlignment::Table;
    } else if (node.is(Syntax::MultiDeclaration)) {
        reader.start_at(start_of_slots(source(), piece, node));
        listing = reader.list(node, "", "=");
        habit = DefaultAlignment::Slots;
    } else {
        listing = node.is(Syntax::SlotTuple) ? reader.list(node, "(", ")") : reader.list(node, "{", "}");
    }
    listing.indentation = indentation(listing.span.start);
    if (habit != DefaultAlignment::Slots) listing.indentation = listing.indentation.deeper();
    for (Block& block : listing.blocks) {
        if (habit != DefaultAlignment::Slots)
            listing.indentation.margin = level(block).value_or(listing.indentation.margin);
        note_columns(block, habit);
    }
    return listing;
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

void Editor::replace(Span span, std::string_view text) {
    if (!span.empty()) edits_.erase(edits_.upper_bound(span.start), edits_.lower_bound(span.end));
    const std::string_view old = span.of(source().text());
    if (old == text) return;
    // Only what differs is replaced, so that the cursor and the editor's marks stay where they are.
    Difference change = difference(old, text);
    while (is_inside_character(old, change.start) || is_inside_character(text, change.start)) --change.start;
    while (is_inside_character(old, change.old_end) || is_inside_character(text, change.new_end))
        change = {change.start, change.old_end + 1, change.new_end + 1};
    const Span changed = Span{change.start, change.old_end}.shifted(span.start);
    TextEdit& edit = edits_[changed.start];
    edit.span = changed;
    edit.text += Span{change.start, change.new_end}.of(text);
}

std::string Editor::text(Span span) const {
    std::vector<TextEdit> inside;
    for (auto each = edits_.lower_bound(span.start); each != edits_.end() && each->first < span.end; ++each) {
        const auto& [place, text] = each->second;
        inside.push_back({{place.start - span.start, place.end - span.start}, text});
    }
    return edited(span.of(source().text()), inside);
}

FileEdits Editor::edits() const {
    FileEdits all;
    for (const auto& [start, edit] : edits_) all[file_.path()].push_back(edit);
    return all;
}

}  // namespace graphcal::ide::tables
