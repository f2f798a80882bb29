#include "analysis/ide/fixes/mechanical.hpp"

#include <algorithm>
#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/ide/fixes/everyday_names.hpp"
#include "analysis/model/lowering/lost_separators.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

bool inserts_semicolon(const Diagnostic::Fix& fix) {
    return fix.edits.size() == 1 && fix.edits[0].span.empty() && fix.edits[0].text == ";";
}

// A `;` in the middle of a line is the parser's guess.
bool ends_its_line(std::string_view text, Offset at) {
    const Token next = next_token(text, at);
    return next.kind == TokenKind::End || next.is("}") ||
           Span{at, next.span.start}.of(text).find_first_of("\r\n") != std::string_view::npos;
}

// Every whole number of so few digits is a real.
bool is_short_whole_number(std::string_view text) {
    constexpr size_t most_digits = 15;
    return !text.empty() && text.size() <= most_digits &&
           text.find_first_not_of("0123456789_-") == std::string_view::npos;
}

// A dash between two values may be a range, as in `10–20`.
bool could_be_a_range(std::string_view text, const TextEdit& edit) {
    const Offset at = edit.span.start;
    if (edit.text != "-" || edit.span.of(text) == "−") return false;
    const size_t before = text.substr(0, at).find_last_not_of(" \t");
    return before != std::string_view::npos && (is_name_character(text[before]) || text[before] == ')');
}

std::string without_separators(std::string_view text) {
    std::string rest(text);
    std::erase_if(rest, [](char each) { return each == '.' || each == '#' || each == ':'; });
    return rest;
}

bool respells(const Diagnostic& diagnostic, std::string_view before, std::string_view after) {
    if (diagnostic.code == Code::P023 || diagnostic.code == Code::P024) return true;
    if ((before == "h" && after == "hour") || (before == "hour" && after == "h")) return true;
    return !before.empty() && !after.empty() && !is_digit(before[0]) &&
           without_separators(before) == without_separators(after);
}

void add_lost_row_ends(const Piece& piece, std::vector<TextEdit>& edits) {
    const SyntaxTree& tree = *piece.tree;
    for (std::uint32_t each = 0; each < tree.entries.size(); ++each) {
        if (tree.entries[each].kind != Syntax::DataRow) continue;
        for (const Offset end : lost_row_ends(tree.text, SyntaxNode(&tree, each)))
            edits.push_back({{piece.span.start + end, piece.span.start + end}, ";"});
    }
}

// The piece inside which a fix puts a `;`; null if it puts none, or ends a declaration with it.
const Piece* piece_with_new_row(const SourceFile& source, const Diagnostic::Fix& fix) {
    if (!inserts_semicolon(fix)) return nullptr;
    const Offset at = fix.edits[0].span.start;
    const size_t found = source.piece_from(at);
    if (found == source.pieces().size()) return nullptr;
    const Piece& piece = source.pieces()[found];
    return piece.tree && at < piece.span.end ? &piece : nullptr;
}

// Of two that overlap, the later waits for the next round.
void keep_apart(std::vector<TextEdit>& edits) {
    sort_edits(edits);
    std::vector<TextEdit> kept;
    for (TextEdit& edit : edits) {
        if (kept.empty() || kept.back().span.end <= edit.span.start) kept.push_back(std::move(edit));
    }
    edits = std::move(kept);
}

// A syntax error may hide mistakes around it, so it takes several rounds.
FileEdits all_mechanical_fixes(File& file) {
    constexpr int most_rounds = 8;
    ScratchWorkspace scratch(file.database(), FileEdits());
    File* present = &file;
    for (int round = 0; round < most_rounds; ++round) {
        const std::vector<TextEdit> edits = mechanical_edits(*present, own_diagnostics_of(*present)).edits;
        if (edits.empty()) break;
        scratch.apply(file.path(), edits);
        present = &scratch.analyse(file.path());
    }
    return {{file.path(), scratch.changes(file.path())}};
}

}  // namespace

std::optional<Mechanical> mechanical_kind(File& file, const Diagnostic& diagnostic) {
    const std::string_view text = file.source().text();
    if (diagnostic.fixes.empty()) {
        const bool is_unknown = diagnostic.code == Code::D003 || diagnostic.code == Code::D004;
        return is_unknown ? std::optional(Mechanical::Declaration) : std::nullopt;
    }
    const Diagnostic::Fix& fix = diagnostic.fixes.front();
    const TextEdit& edit = fix.edits.front();
    const std::string before(edit.span.of(text));
    if (diagnostic.code == Code::P001 && edit.text.starts_with("//")) return Mechanical::Comment;
    if (fix.edits.size() != 1) return std::nullopt;
    if (diagnostic.code == Code::P001 &&
        (before == "**" || before == "<>" || lower_case(before) == "and" || lower_case(before) == "or"))
        return Mechanical::Operator;
    if (diagnostic.code == Code::P001 && before.size() > 1 && before.back() == '%' &&
        is_digit(before.end()[-2]))
        return Mechanical::Percentage;
    if (is_short_whole_number(before) && edit.text == before + ".0" && diagnostic.code != Code::D043)
        return Mechanical::DecimalPoint;
    if (diagnostic.fixes.size() > 1) return std::nullopt;
    if (inserts_semicolon(fix) && ends_its_line(text, edit.span.start)) return Mechanical::Semicolon;
    if (diagnostic.code == Code::P006 && !could_be_a_range(text, edit)) return Mechanical::Character;
    if (edit.text == "@" + before) return Mechanical::Sigil;
    if (respells(diagnostic, before, edit.text)) return Mechanical::Spelling;
    return std::nullopt;
}

MechanicalEdits mechanical_edits(File& file, std::span<const Diagnostic> diagnostics,
                                 std::optional<Mechanical> kind) {
    MechanicalEdits result;
    std::vector<Diagnostic> unknown;
    std::set<const Piece*> tables;
    for (const Diagnostic& diagnostic : diagnostics) {
        const std::optional<Mechanical> own = mechanical_kind(file, diagnostic);
        if (!own || (kind && own != kind)) continue;
        if (own == Mechanical::Declaration) {
            unknown.push_back(diagnostic);
            continue;
        }
        ++result.mended;
        const std::vector<TextEdit>& edits = diagnostic.fixes.front().edits;
        result.edits.insert(result.edits.end(), edits.begin(), edits.end());
        const Piece* table = piece_with_new_row(file.source(), diagnostic.fixes.front());
        if (table != nullptr && tables.insert(table).second) add_lost_row_ends(*table, result.edits);
    }
    // They would be declared at the place where another edit may start, so they get a round of their own.
    if (result.edits.empty()) {
        EverydayDeclarations found = declare_everyday_names(file, unknown);
        return {std::move(found.edits), found.mended};
    }
    keep_apart(result.edits);
    return result;
}

std::vector<TextEdit> edits_of_fix(File& file, const Diagnostic::Fix& fix) {
    std::vector<TextEdit> edits = fix.edits;
    if (const Piece* table = piece_with_new_row(file.source(), fix)) add_lost_row_ends(*table, edits);
    return edits;
}

void offer_fix_all(File& file, Span /*selection*/, std::vector<Action>& actions) {
    if (mechanical_edits(file, own_diagnostics_of(file)).edits.empty()) return;
    actions.push_back(
        {"Fix all mechanical mistakes", ActionKind::FixAll, [&file] { return all_mechanical_fixes(file); }});
}

}  // namespace graphcal::ide
