#include "analysis/ide/refactor/file_moves.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/checks/edit_check.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

/// What a module is called where it is used without `as`, once its file has another name.
enum class UsedName : std::uint8_t { Follows, Stays };

// The path by which `importer` will name `target`; empty if it will have none.
std::vector<std::string> path_after(File& importer, File& target, const std::vector<Move>& moves) {
    const Package& package = target.package();
    std::string path = destination_of(target.path(), moves);
    // A package that moves whole has no manifest at its new place yet, so look from its old one.
    if (const std::string root = destination_of(package.root, moves);
        !root.empty() && is_within(path, root)) {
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
void follow_name(Decl& use, Module& target, const std::string& new_name, UsedName used_name,
                 std::vector<TextEdit>& edits) {
    File& file = use.file();
    const Head& head = use.head();
    if (used_name == UsedName::Stays || head.visibility != Visibility::Private ||
        !occurrences_of_word(file, Name(new_name)).empty()) {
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

void follow_move(Decl& use, const std::vector<Move>& moves, UsedName used_name,
                 std::vector<TextEdit>& edits) {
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
        follow_name(use, *target, after.back(), used_name, edits);
    }
}

FileEdits following_edits(const std::vector<File*>& files, const std::vector<Move>& moves,
                          UsedName used_name) {
    FileEdits all;
    for (File* file : files) {
        std::vector<TextEdit> edits;
        for (Decl* use : file->imports_and_includes()) follow_move(*use, moves, used_name, edits);
        sort_edits(edits);
        if (!edits.empty()) all[file->path()] = std::move(edits);
    }
    return all;
}

// No formula changes. So every value stays if no error comes, and each use still leads to the same file.
void require_same_modules(File& before, ScratchWorkspace& scratch, const std::vector<Move>& moves) {
    File& after = scratch.analyse(before.path());
    if (const std::optional<Diagnostic> error = scratch.new_error(before))
        throw Refusal(fmt::format("there would be an error at {}: {}", short_place(after, error->span.start),
                                  error->message));
    const std::vector<Decl*>& uses = before.imports_and_includes();
    for (size_t i = 0; i < uses.size(); ++i) {
        const Module* was = uses[i]->signature().target;
        const Module* is = after.imports_and_includes().at(i)->signature().target;
        if (was != nullptr &&
            (is == nullptr || is->file().path() != destination_of(was->file().path(), moves)))
            throw Refusal(fmt::format("the path at {} would lead to another file",
                                      short_place(before, uses[i]->extent().start)));
    }
}

FileEdits checked_edits(Database& database, const std::vector<File*>& files, const std::vector<Move>& moves,
                        UsedName used_name) {
    FileEdits edits = following_edits(files, moves, used_name);
    std::vector<std::string> paths;
    std::vector<std::string> changed;
    for (File* file : files) {
        paths.push_back(file->path());
        const bool is_replaced = source_of(file->path(), moves) != file->path();
        if (is_replaced || edits.contains(file->path())) changed.push_back(file->path());
    }
    require_comments_kept(database.documents(), edits);
    ScratchWorkspace scratch(database.documents(), database.edition(), moves);
    scratch.apply(edits);
    for (File* file : files_affected_by(database, changed, paths)) {
        const bool is_overwritten = source_of(destination_of(file->path(), moves), moves) != file->path();
        if (!is_overwritten) require_same_modules(*file, scratch, moves);
    }
    return edits;
}

}  // namespace

FileEdits edits_for_moves(Workspace& workspace, const std::vector<Move>& moves,
                          const std::vector<std::string>& paths) {
    std::map<Edition, std::vector<File*>> by_edition;
    for (const std::string& path : paths) {
        File& file = workspace.analyse(path);
        if (is_editable(file) && file.exists()) by_edition[file.database().edition()].push_back(&file);
    }
    FileEdits all;
    for (const auto& [edition, files] : by_edition) {
        try {
            all.merge(checked_edits(workspace.database(edition), files, moves, UsedName::Follows));
        } catch (const Refusal&) {
            // A new name may be reserved, or clash with another that is new too.
            all.merge(checked_edits(workspace.database(edition), files, moves, UsedName::Stays));
        }
    }
    return all;
}

}  // namespace graphcal::ide
