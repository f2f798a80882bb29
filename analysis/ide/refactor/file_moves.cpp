#include "analysis/ide/refactor/file_moves.hpp"

#include <algorithm>

#include "analysis/ide/navigation/occurrences.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

std::string destination(const std::string& path, const std::vector<Move>& moves) {
    for (const Move& move : moves) {
        if (is_within(path, move.from)) return move.to + path.substr(move.from.size());
    }
    return path;
}

// The path by which `importer` will name `target`; empty if it will have none.
std::vector<std::string> path_after(File& importer, File& target, const std::vector<Move>& moves) {
    const Package& package = target.package();
    std::string path = destination(target.path(), moves);
    // A package that moves whole has no manifest at its new place yet, so look from its old one.
    if (const std::string root = destination(package.root, moves); !root.empty() && is_within(path, root)) {
        path = package.root + path.substr(root.size());
    }
    if (path == target.path() || !path.ends_with(".gcl")) return {};
    const Package after = target.database().file(path).package();
    const auto is_name = [](const std::string& word) { return is_identifier(word) && !is_keyword(word); };
    const bool in_reach = &importer == &target || (after.member && after.root == package.root);
    if (!in_reach || !std::all_of(after.module_path.begin(), after.module_path.end(), is_name)) return {};
    return after.module_path;
}

// The segments of a use's path that name a file, before any that name dags in it.
std::vector<ExprId> file_segments(Decl& use, File& target) {
    const LoweredDecl& lowered = use.lowered();
    std::vector<ExprId> segments{lowered.value};
    if (lowered[lowered.value].form == Form::Path) {
        segments.assign(lowered.operands(lowered.value).begin(), lowered.operands(lowered.value).end());
    }
    const std::vector<std::string>& expected = target.package().module_path;
    const auto spells = [&](const std::string& word, ExprId segment) {
        return lowered.name_of(segment) == word;
    };
    if (segments.size() < expected.size() ||
        !std::equal(expected.begin(), expected.end(), segments.begin(), spells))
        return {};
    segments.resize(expected.size());
    return segments;
}

// A module that is used without `as` is known by its file's name, so the uses of that name follow.
// Where they might clash, or lie in other files, the old name is kept with an `as`.
void follow_name(Decl& use, Module& target, const std::string& new_name, std::vector<TextEdit>& edits) {
    File& file = use.file();
    const Head& head = use.head();
    if (head.visibility != Visibility::Private || !occurrences_of_word(file, Name(new_name)).empty()) {
        const Piece& piece = file.source().pieces()[use.piece()];
        const Offset end = piece.span.start + piece.tree->root().last_part().span().end;
        edits.push_back({{end, end}, " as " + head.name.str()});
        return;
    }
    for (const Occurrence& name : occurrences_of_word(file, head.name)) {
        if (name.symbol().module != &target) continue;
        const DeclKind kind = name.decl->head().kind;
        const bool in_path = (kind == DeclKind::Import || kind == DeclKind::Include) &&
                             !file_segments(*name.decl, target.file()).empty();
        if (!in_path) edits.push_back({name.span(), new_name});
    }
}

void follow_move(Decl& use, const std::vector<Move>& moves, std::vector<TextEdit>& edits) {
    Module* target = use.signature().target;
    if (target == nullptr || !is_editable(target->file())) return;
    const std::vector<std::string> after = path_after(use.file(), target->file(), moves);
    const std::vector<ExprId> segments = file_segments(use, target->file());
    if (after.empty() || segments.empty() || after == target->file().package().module_path) return;
    std::string text;
    for (const std::string& word : after) text += (text.empty() ? "" : ".") + word;
    edits.push_back({{use.span(segments.front()).start, use.span(segments.back()).end}, text});
    const Head& head = use.head();
    if (!head.aliased && !head.selective && target->dag() == nullptr && head.name != after.back()) {
        follow_name(use, *target, after.back(), edits);
    }
}

}  // namespace

bool is_within(std::string_view path, std::string_view folder) {
    return path.starts_with(folder) &&
           (path.size() == folder.size() || folder.ends_with('/') || path[folder.size()] == '/');
}

FileEdits edits_for_moves(Workspace& workspace, const std::vector<Move>& moves,
                          const std::vector<std::string>& paths) {
    FileEdits all;
    for (const std::string& path : paths) {
        File& file = workspace.analyse(path);
        if (!is_editable(file)) continue;
        std::vector<TextEdit> edits;
        for (Decl* use : file.imports_and_includes()) follow_move(*use, moves, edits);
        sort_edits(edits);
        if (!edits.empty()) all[path] = std::move(edits);
    }
    return all;
}

}  // namespace graphcal::ide
