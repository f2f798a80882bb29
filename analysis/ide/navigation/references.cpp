#include "analysis/ide/navigation/references.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace graphcal::ide {
namespace {

/// Finds what a word means in modules whose indexes or types are bound.
class BoundInstanceSearch {
public:
    explicit BoundInstanceSearch(Name word) : word_(word) {}

    void follow(Decl& include, Env outer) {
        Module* target = include.head().kind == DeclKind::Include ? include.signature().target : nullptr;
        const Env env = target != nullptr ? instance_env(include, outer) : Env();
        if (env.empty() || seen_.size() >= most_instances || !seen_.emplace(&include, env).second) return;
        for (Decl* decl : decls_with_word(target->file(), word_)) {
            if (&decl->module() != target || is_replaced(*decl, include)) continue;
            const auto note = [&](const Mention& mention) {
                if (decl->lowered()[mention.at].name() == word_)
                    found[&decl->file()].push_back({decl, mention});
            };
            for_each_mention(*decl, note, env);
        }
        for (Decl* member : target->members()) follow(*member, env);
    }

    std::map<File*, std::vector<Occurrence>> found;

private:
    /// Includes that lead back to themselves can make new bindings without end.
    static constexpr size_t most_instances = 10000;

    static bool is_replaced(Decl& decl, Decl& include) {
        return std::any_of(include.parts().begin(), include.parts().end(), [&](Decl* part) {
            const Head& head = part->head();
            return head.kind == DeclKind::Binding &&
                   bound_declaration(decl.module(), head.name, head.marker) == &decl;
        });
    }

    Name word_;
    std::set<std::pair<Decl*, Env>> seen_;
};

bool is_private_value(const Symbol& symbol) {
    if (symbol.kind != SymbolKind::Declaration) return false;
    const Head& head = symbol.decl->head();
    return (head.kind == DeclKind::Node || head.kind == DeclKind::Const) &&
           head.visibility == Visibility::Private;
}

}  // namespace

Reach reach_of(const Occurrence& name) {
    const Symbol& symbol = name.symbol();
    File* home = home_of(symbol);
    if (home == nullptr && symbol.kind != SymbolKind::File) return {Reach::Kind::Workspace, {}};
    if (home == nullptr) home = &name.decl->file();
    const Package& package = home->package();
    if (symbol.kind == SymbolKind::Local || symbol.kind == SymbolKind::GenericParameter || !package.member ||
        is_private_value(symbol)) {
        return {Reach::Kind::File, home->path()};
    }
    return {is_editable(*home) ? Reach::Kind::Folder : Reach::Kind::Workspace, package.root};
}

std::vector<File*> files_with_word(File& origin, const std::vector<std::string>& paths, Name word) {
    Database& database = origin.database();
    std::vector<File*> files;
    for (const std::string& path : paths) {
        if (find_word(database.documents().document(path).text(), word.text()) == std::string_view::npos)
            continue;
        files.push_back(&database.file(path));
    }
    return files;
}

std::vector<Occurrence> spelt_alike(const Occurrence& name, const std::vector<std::string>& paths) {
    Database& database = name.decl->file().database();
    const SymbolKind kind = name.symbol().kind;
    BoundInstanceSearch bound(name.name());
    if (kind == SymbolKind::Label || kind == SymbolKind::Constructor || kind == SymbolKind::Field) {
        for (const std::string& path : paths) {
            for (Decl* use : database.file(path).imports_and_includes()) bound.follow(*use, {});
        }
    }
    std::vector<Occurrence> all;
    for (File* file : files_with_word(name.decl->file(), paths, name.name())) {
        std::vector<Occurrence> own = occurrences_of_word(*file, name.name());
        if (const auto more = bound.found.find(file); more != bound.found.end()) {
            own.insert(own.end(), more->second.begin(), more->second.end());
            put_in_order(own);
        }
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}

std::vector<Place> references(const Occurrence& name, const std::vector<std::string>& paths,
                              Declarations declarations) {
    // An `as` makes a symbol of its own, so all the uses of one symbol are spelt alike.
    std::vector<Place> places;
    for (const Occurrence& other : spelt_alike(name, paths)) {
        if (other.symbol() == name.symbol() &&
            (declarations == Declarations::Included || !other.mention.declares))
            places.push_back(other.place());
    }
    return places;
}

std::vector<Highlight> highlights(const Occurrence& name) {
    std::vector<Highlight> found;
    for (const Occurrence& other : spelt_alike(name, {name.decl->file().path()})) {
        const bool binds =
            other.decl->head().kind == DeclKind::Binding && other.mention.at == other.decl->lowered().name;
        if (other.symbol() == name.symbol()) found.push_back({other.span(), other.mention.declares || binds});
    }
    return found;
}

}  // namespace graphcal::ide
