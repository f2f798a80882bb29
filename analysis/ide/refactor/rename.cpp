#include "analysis/ide/refactor/rename.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/edit/checks/edit_check.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/types/prelude.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

std::string_view builtin_noun(SymbolKind kind) {
    switch (kind) {
        case SymbolKind::BuiltinFunction: return "function";
        case SymbolKind::BuiltinConstant: return "constant";
        case SymbolKind::BuiltinDimension: return "dimension";
        case SymbolKind::BuiltinUnit: return "unit";
        default: return "type";
    }
}

bool is_reserved(std::string_view word, const EditionRules& rules) {
    return is_keyword(word) || (rules.reserved_recurrence_words &&
                                (word == "scan" || word == "unfold" || word == "linspace" || word == "step"));
}

void require_valid(std::string_view name, const EditionRules& rules) {
    if (!is_identifier(name)) {
        throw Refusal(fmt::format(
            "`{}` is not a name: start with a letter from A to Z, and go on with letters, digits or `_`",
            name));
    }
    if (is_reserved(name, rules)) throw Refusal(fmt::format("`{}` is a keyword", name));
}

// A record and its only constructor share their name.
std::optional<Symbol> record_or_constructor(const Symbol& symbol) {
    const bool constructor = symbol.kind == SymbolKind::Constructor;
    if (!constructor && symbol.kind != SymbolKind::Declaration) return std::nullopt;
    Decl& decl = *symbol.decl;
    const LoweredDecl& lowered = decl.lowered();
    if (lowered.head.kind != DeclKind::Type || lowered.operands(lowered.value).size() != 1 ||
        lowered.name_of(lowered.operand(lowered.value, 0)) != lowered.head.name) {
        return std::nullopt;
    }
    return constructor ? Symbol{.decl = &decl}
                       : Symbol{.kind = SymbolKind::Constructor, .decl = &decl, .name = lowered.head.name};
}

bool same_place(const Occurrence& a, const Occurrence& b) {
    return &a.decl->file() == &b.decl->file() && a.span() == b.span();
}

// The symbol, and those that cannot be renamed without it because they share a place: one item can
// import several things, and a label in a module can belong to each index that is bound there.
std::vector<Symbol> inseparable(const Symbol& symbol, const std::vector<Occurrence>& alike) {
    std::vector<Symbol> group{symbol};
    const auto join = [&](const Symbol& other) {
        if (std::find(group.begin(), group.end(), other) == group.end()) group.push_back(other);
    };
    // NOLINTNEXTLINE(modernize-loop-convert): the group grows on the way
    for (size_t next = 0; next < group.size(); ++next) {
        if (const auto other = record_or_constructor(group[next])) join(*other);
        for (size_t index = 1; index < alike.size(); ++index) {
            const Occurrence& a = alike[index - 1];
            const Occurrence& b = alike[index];
            if ((a.symbol() != group[next] && b.symbol() != group[next]) || !same_place(a, b)) continue;
            join(a.symbol());
            join(b.symbol());
        }
    }
    return group;
}

// Such a name may get its meaning in a way that the search does not follow.
bool has_unresolved(File& file, Name word) {
    for (Decl* decl : decls_with_word(file, word)) {
        const LoweredDecl& lowered = decl->lowered();
        PerExpr<bool> resolved(lowered.exprs.size());
        for_each_mention(*decl, [&](const Mention& mention) { resolved[mention.at] = true; });
        for (const ExprId id : lowered.ids()) {
            if (lowered[id].form == Form::Name && lowered[id].name() == word && !resolved[id]) return true;
        }
    }
    return false;
}

bool is_builtin(Name name, const EditionRules& rules) {
    return prelude_function(name, rules) != nullptr || prelude_constant(name) != nullptr ||
           std::any_of(all_spaces.begin(), all_spaces.end(),
                       [&](Space space) { return is_builtin_name(name, space, rules); });
}

/// Tries a rename out, to see that it brings no error and that every name keeps its meaning.
class RenameCheck {
public:
    RenameCheck(Database& database, const FileEdits& edits, Name old_name, Name new_name)
        : scratch_(database, edits), old_name_(old_name), new_name_(new_name) {}

    void check_errors(File& file) {
        if (const auto error = scratch_.new_error(file)) {
            throw Refusal(fmt::format(
                "renaming `{}` to `{}` would cause an error at {}: {}", old_name_.text(), new_name_.text(),
                short_place(scratch_.analyse(file.path()), error->span.start), error->message));
        }
    }

    void check_meanings(File& file) {
        std::set<std::pair<Offset, Meaning>> after;
        for (const Name word : {old_name_, new_name_}) {
            for (const Occurrence& name : occurrences_of_word(scratch_.analyse(file.path()), word)) {
                after.emplace(name.span().start, meaning(name.symbol()));
            }
        }
        for (const Name word : {old_name_, new_name_}) {
            for (const Occurrence& name : occurrences_of_word(file, word)) {
                Meaning before = meaning(name.symbol());
                std::get<Offset>(before) =
                    scratch_.moved(std::get<std::string>(before), std::get<Offset>(before));
                if (after.contains({scratch_.moved(file.path(), name.span().start), before})) continue;
                throw Refusal(fmt::format("renaming `{}` to `{}` would change what the `{}` at {} refers to",
                                          old_name_.text(), new_name_.text(), word.text(),
                                          short_place(file, name.span().start)));
            }
        }
    }

private:
    /// A symbol by where it is declared, which can be compared between workspaces.
    using Meaning = std::tuple<SymbolKind, std::string, Offset>;

    static Meaning meaning(const Symbol& symbol) {
        const File* home = home_of(symbol);
        const std::optional<Occurrence> declared = declaration_of(symbol);
        return {symbol.kind, home != nullptr ? home->path() : "", declared ? declared->span().start : 0};
    }

    ScratchWorkspace scratch_;
    Name old_name_;
    Name new_name_;
};

void require_renamable(const Symbol& symbol, std::string_view name) {
    if (symbol.kind == SymbolKind::File) {
        throw Refusal(fmt::format(
            "`{}` is named after a file, folder or package; rename or move the file, and its imports follow",
            name));
    }
    if (symbol.decl == nullptr) {
        throw Refusal(
            fmt::format("`{}` is a built-in {}, and cannot be renamed", name, builtin_noun(symbol.kind)));
    }
    if (!is_editable(symbol.decl->file())) {
        throw Refusal(fmt::format("`{}` is declared in a dependency, whose files are not edited", name));
    }
    const bool of_plugin =
        symbol.kind != SymbolKind::GenericParameter && symbol.decl->head().kind == DeclKind::Function;
    if (of_plugin) throw Refusal(fmt::format("`{}` must keep the name that its plugin gives it", name));
}

}  // namespace

void require_renamable(const Occurrence& name) {
    require_renamable(name.symbol(), name.name().text());
}

FileEdits rename(const Occurrence& name, std::string_view new_name, const std::vector<std::string>& paths) {
    File& origin = name.decl->file();
    const EditionRules& rules = origin.database().rules();
    const Name old_word = name.name();
    require_renamable(name);
    if (old_word == new_name) return {};
    require_valid(new_name, rules);
    const Name new_word(new_name);

    std::vector<File*> files = files_with_word(origin, paths, old_word);
    const std::vector<Occurrence> alike = spelt_alike(name, paths);
    FileEdits edits;
    for (const Symbol& symbol : inseparable(name.symbol(), alike)) {
        require_renamable(symbol, old_word.text());
        for (const Occurrence& each : alike) {
            if (each.symbol() == symbol)
                edits[each.decl->file().path()].push_back({each.span(), new_word.str()});
        }
    }
    for (File* file : files) {
        // An editor that saved it would replace the bytes that it cannot read.
        if (edits.contains(file->path()) && !file->fault().empty())
            throw Refusal(fmt::format("`{}` cannot be edited: {}", file->path(), file->fault()));
    }
    for (auto& [path, changes] : edits) sort_edits(changes);

    // A name that is nowhere in use can neither clash nor capture, so most renames need no check.
    const std::vector<File*> with_new_name = files_with_word(origin, paths, new_word);
    if (with_new_name.empty() && !is_builtin(new_word, rules) &&
        std::none_of(files.begin(), files.end(),
                     [&](File* file) { return has_unresolved(*file, old_word); })) {
        return edits;
    }
    for (File* other : with_new_name) {
        if (std::find(files.begin(), files.end(), other) == files.end()) files.push_back(other);
    }
    RenameCheck check(origin.database(), edits, old_word, new_word);
    for (File* file : files) check.check_errors(*file);
    for (File* file : files) check.check_meanings(*file);
    return edits;
}

}  // namespace graphcal::ide
