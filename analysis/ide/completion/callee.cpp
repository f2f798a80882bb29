#include "analysis/ide/completion/callee.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/edit/written.hpp"
#include "analysis/ide/completion/visible.hpp"
#include "analysis/ide/hover/builtin_cards.hpp"

namespace graphcal::ide {
namespace {

// Takes `name(a: A[I, J], |x, y| B) -> C` apart.
Callee from_signature(std::string_view signature, std::string_view description) {
    size_t start = signature.find('(') + 1;
    Callee callee{.opening = std::string(signature.substr(0, start)), .card = {.description = description}};
    bool in_lambda = false;
    for (size_t at = start, depth = 0; callee.closing.empty() && at < signature.size(); ++at) {
        const char c = signature[at];
        if (depth == 0 && !in_lambda && (c == ',' || c == ')')) {
            callee.parameters.push_back({.text = std::string(signature.substr(start, at - start))});
            start = at + 2;
            if (c == ')') callee.closing = signature.substr(at);
        }
        in_lambda = in_lambda != (c == '|');
        depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    }
    return callee;
}

std::vector<Callee> range_callees(std::string_view word, const EditionRules& rules) {
    if (word == (rules.stepped_linspace ? "linspace" : "range")) {
        return {from_signature(fmt::format("{}(start: D, end: D, step: D)", word),
                               "An axis of coordinates that are `step:` apart.")};
    }
    if (word != "linspace") return {};
    return {from_signature("linspace(start: D, end: D, points: Int)",
                           "An axis of so many `points:`, evenly spaced, with both ends among them.")};
}

// The comment on a line that a member shares with its owner is the owner's.
Card member_card(Decl& owner, ExprId member) {
    const SourceFile& source = owner.file().source();
    const Span span = owner.span(member);
    if (source.lines().line_of(span.start) == source.lines().line_of(owner.span(no_expr).start)) return {};
    return {.comment = comment_for(source, span)};
}

Card comment_card(Decl& decl) {
    return {.comment = comment_for(decl.file().source(), decl.span(no_expr))};
}

void add_fields(Callee& callee, Decl& owner, ExprId fields) {
    for (const ExprId field : owner.lowered().operands(fields)) {
        callee.parameters.push_back({.name = callee.takes_names ? owner.lowered().name_of(field) : Name(),
                                     .text = written(owner, field),
                                     .card = member_card(owner, field)});
    }
}

Callee::Parameter input_of(Decl& input, const EditionRules& rules, bool included) {
    const Head& head = input.head();
    Callee::Parameter parameter{head.name, head.name.str(), &input, head.required, comment_card(input)};
    if (head.kind != DeclKind::Param) {
        parameter.text = fmt::format("{} {}", kind_text(head.kind), head.name.text());
        return parameter;
    }
    parameter.text += ": " + written(input, input.lowered().type);
    parameter.required = head.required || (rules.calls_bind_every_param && !included);
    if (parameter.required) return parameter;
    constexpr Offset longest_default = 32;
    const ExprId value = input.lowered().value;
    const bool is_short = !input.lowered().is_slot && input.span(value).size() <= longest_default;
    parameter.text += " = " + (is_short ? written(input, value) : "…");
    return parameter;
}

Callee module_callee(Module& module, std::string_view name, const EditionRules& rules, bool included) {
    constexpr size_t most_outputs = 6;
    Callee callee{
        .opening = fmt::format("{}(", name), .closing = ")", .takes_names = true, .module = &module};
    if (module.dag() != nullptr) callee.card = comment_card(*module.dag());
    std::vector<std::string> outputs;
    for (Decl* member : module.members()) {
        const Head& head = member->head();
        const bool bindable =
            head.visibility == Visibility::Bindable && (included || !rules.calls_bind_only_params);
        if (!head.name) continue;
        if (head.kind == DeclKind::Param || bindable) {
            callee.parameters.push_back(input_of(*member, rules, included));
        } else if (head.kind == DeclKind::Node && head.visibility != Visibility::Private &&
                   outputs.size() <= most_outputs) {
            outputs.push_back(outputs.size() == most_outputs
                                  ? "…"
                                  : head.name.str() + ": " + written(*member, member->lowered().type));
        }
    }
    if (!outputs.empty()) callee.closing += fmt::format(" -> {{ {} }}", fmt::join(outputs, ", "));
    return callee;
}

std::vector<Callee> callees_named(const std::vector<Name>& path, Module& module) {
    std::vector<Callee> forms;
    const Visible scope = Visible(module).through(std::span(path).first(path.size() - 1));
    if (const Entity& plugin = scope.holder();
        plugin.found() && plugin.decl->head().kind == DeclKind::Plugin) {
        for (Decl* function : plugin.decl->parts()) {
            if (function->head().name == path.back()) forms.push_back(function_callee(*function));
        }
    }
    if (const Entity constructor = scope.find(path.back(), Space::Constructor); constructor.found())
        forms.push_back(constructor_callee(constructor));
    if (const PreludeFunction* function =
            path.size() == 1 ? prelude_function(path[0], module.rules()) : nullptr) {
        for (const std::string& signature : builtin_signatures(*function, module.rules()))
            forms.push_back(from_signature(signature, function->description));
    }
    return forms;
}

}  // namespace

std::string Callee::signature() const {
    std::string text = opening;
    for (const Parameter& each : parameters)
        text.append(&each == parameters.data() ? "" : ", ").append(each.text);
    return text + closing;
}

Callee constructor_callee(const Entity& constructor) {
    Decl& type = *constructor.decl;
    Callee callee{.opening = constructor.name.str() + "(",
                  .closing = ") -> " + type.head().name.str(),
                  .card = comment_card(type),
                  .takes_names = true};
    for (const ExprId each : type.lowered().operands(type.lowered().value)) {
        if (type.lowered().name_of(each) != constructor.name) continue;
        if (Card own = member_card(type, each); !own.comment.empty()) callee.card = std::move(own);
        add_fields(callee, type, type.lowered().operand(each, 1));
        break;
    }
    return callee;
}

Callee function_callee(Decl& function) {
    const LoweredDecl& lowered = function.lowered();
    Callee callee{.opening = lowered.head.name.str() + "(",
                  .closing = ") -> " + written(function, lowered.operand(lowered.value, 1)),
                  .card = comment_card(function)};
    add_fields(callee, function, lowered.operand(lowered.value, 0));
    return callee;
}

std::vector<Callee> callees(const Probe& probe) {
    size_t level = 0;
    while (probe.up(level) && !probe.up(level).is(Syntax::Arguments)) ++level;
    const SyntaxNode call = probe.up(level + 1);
    const bool included = call.is(Syntax::IncludeDeclaration);
    const SyntaxNode name = included ? call.after("include") : call.part(0);
    const std::vector<Name> path = names_of(name);
    const EditionRules& rules = probe.module().rules();
    if (path.empty()) return {};
    if (probe.up(level + 2).is(Syntax::IndexDeclaration)) return range_callees(name.text(), rules);
    if (call.is(Syntax::Call)) return callees_named(path, probe.module());
    Module* target = included ? probe.decls()[0]->signature().target
                              : module_of(Visible(probe.module()).through(path).holder());
    if (target == nullptr) return {};
    return {module_callee(*target, path.back().text(), rules, included)};
}

}  // namespace graphcal::ide
