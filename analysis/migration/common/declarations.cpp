#include "analysis/migration/common/declarations.hpp"

namespace graphcal::migration {

std::vector<Decl*> declarations_of(File& file) {
    std::vector<Decl*> all;
    for (size_t piece = 0; piece < file.source().pieces().size(); ++piece)
        all.insert(all.end(), file.decls(piece).begin(), file.decls(piece).end());
    return all;
}

}  // namespace graphcal::migration
