#include "analysis/ide/navigation/definition.hpp"

namespace graphcal::ide {
namespace {

Place place_of(const Module& module) {
    return {module.file().path(), module.dag() != nullptr ? module.dag()->span(no_expr) : Span{}};
}

}  // namespace

std::optional<Place> definition(const Occurrence& name) {
    const Symbol symbol = original_of(name.symbol());
    if (symbol.kind == SymbolKind::File && symbol.module != nullptr) return place_of(*symbol.module);
    // From an `as` name itself, the only way onward is to its module.
    if (name.mention.declares && symbol.kind == SymbolKind::Declaration) {
        if (const Module* target = symbol.decl->signature().target) return place_of(*target);
    }
    const std::optional<Occurrence> declared = declaration_of(symbol);
    return declared ? std::optional(declared->place()) : std::nullopt;
}

std::vector<ModuleLink> module_links(File& file) {
    std::vector<ModuleLink> links;
    for (Decl* use : file.imports_and_includes()) {
        if (const Module* target = use->signature().target) {
            links.push_back({use->span(use->lowered().value), place_of(*target)});
        }
    }
    return links;
}

}  // namespace graphcal::ide
