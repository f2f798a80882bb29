#include "analysis/workspace/overrides.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/lowering.hpp"

namespace graphcal {
namespace {

bool computes(const Declaration& syntax, ExprId id) {
    const auto operands = syntax.operands(id);
    switch (syntax[id].form) {
        case Form::Reference:
        case Form::Chain:
        case Form::Not:
        case Form::Power:
        case Form::Field:
        case Form::Subscript:
        case Form::Convert:
        case Form::If:
        case Form::Match:
        case Form::For:
        case Form::DagCall: return true;
        case Form::Positional: return false;
        case Form::Call: {
            const Name callee = syntax.name_of(operands[0]);
            const bool builds = callee == "datetime" || callee == "epoch" || callee == "complex" ||
                                callee == "key" || syntax[syntax.operand(id, 2)].form == Form::Named;
            return !builds || std::any_of(operands.begin() + 2, operands.end(),
                                          [&](ExprId each) { return computes(syntax, each); });
        }
        default:
            return std::any_of(operands.begin(), operands.end(),
                               [&](ExprId each) { return computes(syntax, each); });
    }
}

}  // namespace

Site* find_param(File& file, std::string_view name) {
    const Entity entity = lookup(file.module(), {}, Space::Value, Name(name));
    if (!entity.found() || entity.decl->head().kind != DeclKind::Param) return nullptr;
    return file.module().standalone().resolve(entity.route, *entity.decl);
}

std::vector<Diagnostic> override_param(File& file, Site& param, std::string_view formula, bool literal_only) {
    const Name name = param.decl().head().name;
    // The line break ends any comment in the formula.
    Lowered lowered = lower(*parse_declaration(fmt::format("node {}: Int = {}\n;", name.text(), formula)),
                            file.module().rules());
    if (!lowered.faults.empty())
        return {{.code = lowered.faults[0].code, .message = lowered.faults[0].message}};
    Declaration& binding = lowered.decls.front();
    if (literal_only && computes(binding, binding.value)) {
        return {
            {.code = Code::O006, .message = "expected a value such as `2.5 kg`, with nothing to compute"}};
    }
    binding.head.kind = DeclKind::Binding;
    binding.type = no_expr;
    Decl& decl = file.add_unwritten(std::move(binding), &param.decl());
    std::vector<Diagnostic> errors;
    for (const Note& note : decl.body(param.instance().env()).findings.notes)
        errors.push_back({.code = note.code, .message = note.message});
    if (!errors.empty()) return errors;

    Site& source = file.module().standalone().site(decl);
    param.override_with(&source);
    if (source.outcome(); !source.cycle().empty()) {
        param.clear_override();
        errors.push_back(
            {.code = Code::G001, .message = fmt::format("this formula depends on `{}` itself", name.text())});
    }
    return errors;
}

}  // namespace graphcal
