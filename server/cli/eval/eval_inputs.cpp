#include "server/cli/eval/eval_inputs.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/eval/instance.hpp"

namespace graphcal::cli {
namespace {

bool is_mentioned(Decl& decl) {
    const std::vector<Decl*>& members = decl.module().members();
    return std::any_of(members.begin(), members.end(), [&](Decl* member) {
        const std::vector<Mention>& all = member->signature().side_outputs.mentions;
        return std::any_of(all.begin(), all.end(), [&](const Mention& each) {
            return !each.declares && each.symbol == Symbol{.decl = &decl};
        });
    });
}

// An unbound dimension serves as a base dimension, and an unbound type is only missed where it is used.
bool is_needed(Decl& required) {
    const DeclKind kind = required.head().kind;
    if (kind == DeclKind::Param) return !required.module().standalone().computation(required).overridden();
    if (kind == DeclKind::Type)
        return !required.module().rules().inputs_are_needed_when_run && is_mentioned(required);
    return kind == DeclKind::Index;
}

}  // namespace

bool has_all_inputs(Project& project, File& file) {
    bool complete = true;
    for (Decl* member : file.module().members()) {
        const Head& head = member->head();
        const bool is_param = head.kind == DeclKind::Param;
        if (!head.required || !is_needed(*member)) continue;
        const char* flag = file.module().rules().set_flag ? "--set" : "--param";
        project.print({is_param ? Code::O003 : Code::I010, member->span(no_expr),
                       is_param ? fmt::format("`{0}` has no default; give it a value with {1} '{0}=...'",
                                              head.name.text(), flag)
                                : fmt::format("`{}` is required, so this file can only be evaluated through "
                                              "an include that binds it",
                                              head.name.text())},
                      file);
        complete = false;
    }
    for (File* reached : reachable_files(file)) {
        for (const Diagnostic& diagnostic : reached->own_diagnostics()) {
            if (diagnostic.code != Code::O003) continue;
            project.print(diagnostic, *reached);
            complete = false;
        }
    }
    return complete;
}

}  // namespace graphcal::cli
