#include "analysis/ide/references.hpp"

namespace graphcal::ide {

Reach reach_of(const Occurrence& name) {
    const Symbol& symbol = name.symbol();
    File* home = home_of(symbol);
    if (home == nullptr && symbol.kind != SymbolKind::File) return {Reach::Kind::Workspace, {}};
    if (home == nullptr) home = &name.decl->file();
    const Package& package = home->package();
    if (symbol.kind == SymbolKind::Local || symbol.kind == SymbolKind::GenericParameter || !package.member) {
        return {Reach::Kind::File, home->path()};
    }
    return {is_editable(*home) ? Reach::Kind::Folder : Reach::Kind::Workspace, package.root};
}

std::vector<File*> files_with_word(File& origin, const std::vector<std::string>& paths, Name word) {
    Workspace& workspace = origin.database().workspace();
    std::vector<File*> files;
    for (const std::string& path : paths) {
        if (find_word(workspace.document(path).text(), word.text()) == std::string_view::npos) continue;
        files.push_back(&workspace.analyse(path, origin.database().edition()));
    }
    return files;
}

std::vector<Place> references(const Occurrence& name, const std::vector<std::string>& paths,
                              bool with_declaration) {
    // An `as` makes a symbol of its own, so all the uses of one symbol are spelt alike.
    std::vector<Place> places;
    for (File* file : files_with_word(name.decl->file(), paths, name.name())) {
        for (const Occurrence& other : occurrences_of_word(*file, name.name())) {
            if (other.symbol() == name.symbol() && (with_declaration || !other.mention.declares)) {
                places.push_back(other.place());
            }
        }
    }
    return places;
}

}  // namespace graphcal::ide
