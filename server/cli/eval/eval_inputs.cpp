#include "server/cli/eval/eval_inputs.hpp"

#include <fmt/format.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"

namespace graphcal::cli {

bool has_all_inputs(Project& project, File& file) {
    bool complete = true;
    for (Decl* member : file.module().members()) {
        const Head& head = member->head();
        const bool is_param = head.kind == DeclKind::Param;
        if (!head.required || (is_param && standalone(file.module()).computation(*member).overridden()))
            continue;
        if (!is_param && head.kind != DeclKind::Index && file.module().rules().inputs_are_needed_when_run)
            continue;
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
        for (const Diagnostic& diagnostic : own_diagnostics_of(*reached)) {
            if (diagnostic.code != Code::O003) continue;
            project.print(diagnostic, *reached);
            complete = false;
        }
    }
    return complete;
}

}  // namespace graphcal::cli
