#include "analysis/ide/cells/collection_syntax.hpp"

namespace graphcal::ide {

CollectionSyntax::CollectionSyntax(File& file, size_t piece, SyntaxNode node)
    : file(&file), piece(piece), piece_start(file.source().pieces()[piece].span.start), node(node) {
    if (!root().is(Syntax::MultiDeclaration) || root().child(Syntax::Table).index() != node.index()) return;
    const std::vector<Decl*>& decls = file.decls(piece);
    SyntaxNode::Children entries = slot_tuple().parts();
    for (const SyntaxNode part : root().parts()) {
        if (!part.is(Syntax::Slot) || slots.size() == decls.size()) continue;
        slots.push_back({decls[slots.size()], part, *entries});
        ++entries;
    }
}

}  // namespace graphcal::ide
