#include "analysis/ide/completion/surroundings.hpp"

#include <algorithm>

#include "parser/lr/recognizer.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::ide {
namespace {

using Within = Surroundings::Within;

bool opens_bracket(const Token& token) {
    return token.is("(") || token.is("[") || token.is("{");
}

bool closes_bracket(const Token& token) {
    return token.is(")") || token.is("]") || token.is("}");
}

/// Follows a declaration's brackets and separators, and abridges its text on the way.
class Abridger {
public:
    /// `piece` is the last that starts before the word, if any does.
    Abridger(std::string_view source, const Piece* piece) : source_(source), piece_(piece) {}

    Surroundings run(Offset start, Span word, Offset cursor) && {
        around_.word = word;
        around_.previous.span = {start, start};
        Token token = next_token(source_, start);
        while (token.kind != TokenKind::End && token.span.end <= word.start) {
            take(token);
            if (token.is(";") && open_.size() == 1 && in_rows()) pass_sound_rows();
            token = next_token(source_, around_.previous.span.end);
        }
        const Span gap{around_.previous.span.end, std::min(token.span.start, word.start)};
        append_gap(gap.end);
        const std::string_view passed = gap.of(source_);
        const std::string_view line = passed.substr(passed.find_last_of("\r\n") + 1);
        if (line.find("//") != std::string_view::npos) {
            around_.within = Within::Comment;
        } else if ((token.kind == TokenKind::String && token.span.start < cursor) || in_open_string(cursor)) {
            around_.within = Within::String;
        } else if (token.span.start < word.start ||
                   (around_.previous.kind == TokenKind::Number && around_.previous.span.end == cursor)) {
            around_.within = Within::Number;
        }
        around_.brackets.assign(open_.begin(), open_.end());
        return std::move(around_);
    }

private:
    /// With the lengths to which the text is cut back when a section, a row or an item is over.
    struct Open : Bracket {
        size_t body_mark = 0;
        size_t row_mark = 0;
        size_t item_mark = 0;
        /// Between `for` and its body, between a lambda's bars, or in a plugin, commas separate no items.
        bool in_binders = false;
        bool row_begun = false;
    };

    bool in_open_string(Offset cursor) const {
        return quote_ && Span{*quote_, cursor}.of(source_).find_first_of("\r\n") == std::string_view::npos;
    }

    void append_gap(Offset end) {
        const std::string_view gap = Span{around_.previous.span.end, end}.of(source_);
        if (!gap.empty() && !around_.text.empty())
            around_.text += gap.find('\n') != std::string_view::npos ? '\n' : ' ';
    }

    void take(const Token& token) {
        if (in_rows() && open_.back().row_begun && token.kind == TokenKind::Word &&
            !open_.back().in_binders && next_token(source_, token.span.end).is(":") &&
            begins_line(source_, token.span.start)) {
            around_.text += ';';
            end_row(around_.previous);
        }
        append_gap(token.span.start);
        around_.text += token.text;
        const bool starts_row = in_rows() && !std::exchange(open_.back().row_begun, true);
        if (token.kind == TokenKind::Word) {
            if (token.is("table")) table_depth_ = open_.size();
            const bool starts_signature = token.is("fn") && open_.size() == 1 && open_[0].open.is("{");
            if (starts_signature || (token.is("for") && !open_.empty())) open_.back().in_binders = true;
        } else if (token.is("\"")) {
            quote_ = token.span.start;
        } else if (opens_bracket(token) || opens_type_arguments(token)) {
            open(token, starts_row);
        } else if (closes_bracket(token)) {
            close(token);
        } else if (token.is(";")) {
            end_statement(token);
        } else if (!open_.empty()) {
            separate(token, starts_row);
        }
        around_.previous = token;
    }

    // The parser knows where the data rows end, so their tokens need not be read again.
    void pass_sound_rows() {
        if (piece_ == nullptr || !piece_->tree || around_.previous.span.end < piece_->span.start) return;
        const SyntaxTree& tree = *piece_->tree;
        const Offset base = piece_->span.start;
        Offset end = around_.previous.span.end - base;
        auto row = std::partition_point(tree.rows.begin(), tree.rows.end(),
                                        [&](const SyntaxTree::Row& each) { return each.span.start < end; });
        for (; row != tree.rows.end() && row->span.start == end &&
               base + row->span.end <= around_.word.start && row->errors.empty() && !row->entries.empty() &&
               tree.entries[row->entries.start].kind == Syntax::DataRow;
             ++row) {
            end = row->span.end;
            ++open_.back().row;
        }
        around_.previous.span = {base + end - 1, base + end};
        begin_row(around_.previous);
    }

    bool in_rows() const { return !open_.empty() && open_.back().rows; }

    bool opens_type_arguments(const Token& token) const {
        const Token& name = around_.previous;
        return token.is("<") && name.kind == TokenKind::Word && name.span.end == token.span.start &&
               (is_upper_case(name.text[0]) || name.is("epoch") || name.is("todo"));
    }

    void open(const Token& token, bool starts_row) {
        if (starts_row && token.is("[")) {
            around_.text.resize(open_.back().body_mark);
            around_.text += '[';
            slice_depth_ = open_.size();
        }
        if (token.is("{") && !open_.empty()) open_.back().in_binders = false;
        Open bracket;
        bracket.open = token;
        bracket.before = around_.previous;
        bracket.item_start = bracket.list_start = bracket.row_start = token.span.end;
        bracket.body_mark = bracket.row_mark = bracket.item_mark = around_.text.size();
        bracket.rows = token.is("{") && table_depth_ == open_.size();
        if (bracket.rows) table_depth_.reset();
        open_.push_back(bracket);
    }

    void close(const Token& token) {
        while (!open_.empty() && open_.back().open.is("<")) open_.pop_back();
        while (token.is("}") && !open_.empty() && !open_.back().open.is("{")) open_.pop_back();
        if (open_.empty() || open_.back().open.is("{") != token.is("}")) return;
        open_.pop_back();
        if (slice_depth_ != open_.size() || !in_rows()) return;
        slice_depth_.reset();
        begin_row(token);
        open_.back().row = 0;
        open_.back().list_start = token.span.end;
    }

    void separate(const Token& token, bool starts_row) {
        Open& list = open_.back();
        if (token.text.starts_with('>') && list.open.is("<")) return open_.pop_back();
        if (token.is("|")) list.in_binders = !list.in_binders;
        if (list.in_binders) return;
        if (token.is(":") && list.rows && list.item == 0) {
            list.in_header = starts_row;
        } else if (token.is(",")) {
            ++list.item;
            // A map's first entry stays, because it may be all that names the axes.
            const bool is_cell = list.rows && !list.in_header;
            if (is_cell || (list.open.is("{") && !list.rows && list.item > 1))
                around_.text.resize(list.item_mark);
            if (is_cell) around_.text += "0,";
        } else {
            return;
        }
        list.item_start = token.span.end;
        list.item_mark = around_.text.size();
    }

    void end_statement(const Token& token) {
        const bool in_plugin = open_.size() == 1 && open_[0].open.is("{") &&
                               open_[0].before.kind == TokenKind::Word &&
                               next_token(source_, open_[0].list_start).is("fn");
        if (in_plugin) return;
        while (!open_.empty() && !open_.back().rows) open_.pop_back();
        if (!open_.empty()) return end_row(token);
        around_.text.clear();
        table_depth_.reset();
    }

    void end_row(const Token& last) {
        Open& body = open_.back();
        if (!body.in_header) {
            around_.text.resize(body.row_mark);
            ++body.row;
        }
        begin_row(last);
    }

    void begin_row(const Token& previous) {
        Open& body = open_.back();
        body.item = 0;
        body.in_header = body.row_begun = body.in_binders = false;
        body.item_start = body.row_start = previous.span.end;
        body.item_mark = body.row_mark = around_.text.size();
    }

    std::string_view source_;
    const Piece* piece_;
    Surroundings around_;
    std::vector<Open> open_;
    /// How many brackets are open around a `table` that awaits its body, and around a slice's `[`.
    std::optional<size_t> table_depth_;
    std::optional<size_t> slice_depth_;
    /// The latest `"` that has no partner.
    std::optional<Offset> quote_;
};

Span word_at(std::string_view text, Offset cursor) {
    Offset start = cursor;
    while (start > 0 && is_name_character(text[start - 1])) --start;
    while (start < cursor) {
        const Token token = next_token(text, start);
        if (token.kind == TokenKind::Word) return token.span;
        start = token.span.end;
    }
    return {cursor, cursor};
}

bool could_begin_declaration(std::string_view text) {
    Recognizer state(text);
    while (next_token(text, state.offset()).kind != TokenKind::End) {
        if (state.step() != Recognizer::Step::Shifted) return false;
    }
    return true;
}

Module& module_after(File& file, size_t piece) {
    const std::vector<Piece>& pieces = file.source().pieces();
    std::uint32_t dag = pieces[piece].parent;
    if (pieces[piece].kind == PieceKind::DagOpening) dag = piece;
    if (pieces[piece].kind == PieceKind::DagClosing && dag != Piece::top_level) dag = pieces[dag].parent;
    return dag != Piece::top_level && !file.decls(dag).empty() ? file.decls(dag)[0]->inner_module()
                                                               : file.module();
}

}  // namespace

Surroundings surroundings(File& file, Offset cursor) {
    const std::string_view text = file.source().text();
    const std::vector<Piece>& pieces = file.source().pieces();
    const Span word = word_at(text, cursor);
    size_t begun = file.source().piece_from(word.start);
    if (begun < pieces.size() && pieces[begun].span.start < word.start) ++begun;
    const auto from = [&](Offset start) {
        return Abridger(text, begun > 0 ? &pieces[begun - 1] : nullptr).run(start, word, cursor);
    };
    if (begun == 0) {
        Surroundings around = from(0);
        around.module = &file.module();
        around.end = word.end;
        return around;
    }

    const Piece& last = pieces[begun - 1];
    const auto is_broken = [](const Piece& piece) {
        return piece.kind == PieceKind::Declaration && !piece.tree->errors.empty();
    };
    Surroundings around =
        from(last.span.end <= word.start && !is_broken(last) ? last.span.end : last.span.start);
    // Half typed, the `index Axis` in an include's brackets is cut off as a declaration of its own.
    constexpr size_t most_joined = 8;
    for (size_t first = begun - 1; first > 0 && begun - first < most_joined; --first) {
        const Piece& earlier = pieces[first - 1];
        if (earlier.ends_for_certain || !is_broken(earlier)) break;
        Surroundings joined = from(earlier.span.start);
        if (!joined.brackets.empty() && could_begin_declaration(joined.text)) around = std::move(joined);
    }
    around.module = &module_after(file, begun - 1);
    around.end = std::max(word.end, last.span.end);
    return around;
}

std::unordered_set<std::string_view> names_in_list(std::string_view text, const Surroundings& around,
                                                   Offset start, std::string_view separator) {
    std::unordered_set<std::string_view> names;
    Token name;
    bool in_head = true;
    const auto end_head = [&] {
        if (std::exchange(in_head, false) && name.span.start != around.word.start) names.insert(name.text);
        name = {};
    };
    size_t depth = 0;
    for (Token token = next_token(text, start); token.kind != TokenKind::End && token.span.start < around.end;
         token = next_token(text, token.span.end)) {
        const bool next_section = separator == ";" && in_head && name.text.empty() && token.is("[");
        if (depth == 0 && (closes_bracket(token) || next_section)) break;
        if (token.is(";")) depth = 0;
        if (depth == 0 && (token.is(separator) || token.is(";"))) {
            end_head();
            in_head = true;
            if (!token.is(separator)) break;
        } else if (token.is(":") || token.is("=>") || token.is("as") || opens_bracket(token)) {
            end_head();
        } else if (token.kind == TokenKind::Word && in_head) {
            name = token;
        }
        if (opens_bracket(token)) ++depth;
        if (closes_bracket(token)) --depth;
    }
    end_head();
    return names;
}

bool begins_line(std::string_view text, Offset offset) {
    const size_t last = text.substr(0, offset).find_last_not_of(" \t");
    return last == std::string_view::npos || text[last] == '\n' || text[last] == '\r';
}

}  // namespace graphcal::ide
