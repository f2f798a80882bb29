#include "analysis/ide/navigation/failing_assertions.hpp"

#include <algorithm>

#include "analysis/eval/verdict.hpp"
#include "analysis/ide/navigation/computations.hpp"

namespace graphcal::ide {

std::vector<std::string> failing_assertions_at(File& file, Offset offset) {
    const size_t piece = file.source().piece_from(offset);
    if (piece >= file.source().pieces().size() || !file.source().pieces()[piece].span.touches(offset))
        return {};
    std::vector<Computation*> seen;
    std::vector<std::string> names;
    const auto is_new_failure = [&](Computation* each) {
        if (each == nullptr || each->decl().head().kind != DeclKind::Assert ||
            std::count(seen.begin(), seen.end(), each) > 0)
            return false;
        seen.push_back(each);
        return is_reported(*each) && verdict_of(*each).status == Verdict::Status::Fail;
    };
    Instance& root = standalone(file.module());
    std::vector<Computation*> included;
    for (Decl* decl : file.decls(piece)) {
        if (&decl->module() != &file.module()) continue;
        if (is_new_failure(computation_of(*decl))) names.push_back(decl->head().name.str());
        if (Instance* instance = decl->head().kind == DeclKind::Include ? root.included(*decl) : nullptr)
            instance->collect_computations(included);
    }
    for (Computation* each : included) {
        if (is_new_failure(each)) names.push_back(computation_name(*each, root));
    }
    return names;
}

}  // namespace graphcal::ide
