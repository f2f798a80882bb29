#include "analysis/edit/checks/cell_check.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "analysis/edit/edits.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {
namespace {

bool depends_on(Computation& reader, const Computation& sought) {
    std::unordered_set<Computation*> seen;
    for (std::vector<Computation*> open{&reader}; !open.empty();) {
        const std::vector<Computation*>& inputs = open.back()->link().inputs;
        open.pop_back();
        for (Computation* input : inputs) {
            if (input == &sought) return true;
            if (input != nullptr && seen.insert(input).second) open.push_back(input);
        }
    }
    return false;
}

}  // namespace

Decl& declared_alone(Decl& value, ExprId type, std::string_view text) {
    const LoweredDecl& lowered = value.lowered();
    // The line break ends any comment in the text.
    Lowered alone = lower(*parse_declaration(fmt::format(
                              "{} {}: {} = {}\n;", kind_text(lowered.head.kind), lowered.head.name.text(),
                              value.span(type).of(value.file().source().text()), text)),
                          value.module().rules());
    if (!alone.faults.empty()) throw Refusal(alone.faults.front().message);
    return *value.file().decl_table().add_temporary_decls(std::move(alone.decls), value.module()).front();
}

ExprId cell_type_of(const LoweredDecl& value) {
    return value[value.type].form == Form::Indexed ? value.operand(value.type, 0) : value.type;
}

void require_sound_cell(Computation& value, std::string_view text) {
    const std::string_view name = value.decl().head().name.text();
    Decl& cell = declared_alone(value.decl(), cell_type_of(value.decl().lowered()), text);
    for (const ExprDiagnostic& found : cell.body().side_outputs.diagnostics) {
        if (found.severity == Severity::Error) throw Refusal(found.message);
    }
    Computation& tried = value.instance().computation(cell);
    if (depends_on(tried, value)) throw Refusal(fmt::format("with `{}`, `{}` depends on itself", text, name));
    if (const Outcome& outcome = tried.outcome(); outcome.state == Outcome::State::Failed)
        throw Refusal(fmt::format("`{}` cannot take `{}`: {}", name, text, outcome.message));
}

}  // namespace graphcal
