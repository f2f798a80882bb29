#include "analysis/semantics/check/foreign_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal {
namespace {

// An expression is followed at once by the one that it ends, if there is one of this form.
ExprId ended_by(const LoweredDecl& lowered, ExprId id, Form form) {
    const ExprId next = id.next();
    const bool ends = next < lowered.exprs.end_id() && lowered[next].form == form &&
                      lowered[next].operand_count > 0 && lowered.operands(next).back() == id;
    return ends ? next : no_expr;
}

std::string free_variable_for(Name index, Resolver& resolver) {
    const std::string word = lower_case(index.text());
    const auto is_free = [&](const std::string& text) {
        const Name name(text);
        return !is_keyword(text) && !is_builtin_name(name, Space::Value, resolver.rules) &&
               std::all_of(all_spaces.begin(), all_spaces.end(), [&](Space space) {
                   return lookup(resolver.module, resolver.env, space, name).missing();
               });
    };
    std::string variable = is_free(word.substr(0, 1)) ? word.substr(0, 1) : word;
    while (!is_free(variable)) variable += "_key";
    return variable;
}

}  // namespace

bool is_maths_library(Name name) {
    return name == "math" || name == "Math" || name == "np" || name == "numpy";
}

bool advise_on_constant(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId name) {
    const LoweredDecl& lowered = resolver.lowered;
    if (const std::string word = lower_case(lowered.name_of(name).text());
        word == "true" || word == "false") {
        propose(diagnostic, name, word);
        return true;
    }
    if (!is_maths_library(lowered.name_of(name))) return false;
    for (const Form form : {Form::Field, Form::Path}) {
        const ExprId whole = ended_by(lowered, name.next(), form);
        std::string constant = whole != no_expr ? lowered.name_of(name.next()).str() : "";
        std::transform(constant.begin(), constant.end(), constant.begin(), to_upper_case);
        if (!constant.empty() && prelude_constant(Name(constant)) != nullptr)
            propose(diagnostic, whole, constant);
    }
    return !diagnostic.fixes.empty();
}

bool advise_on_channel(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId name, const Entity& index) {
    const LoweredDecl& lowered = resolver.lowered;
    ExprId channel = name;
    for (const Form form : {Form::Path, Form::Reference})
        channel = std::max(channel, ended_by(lowered, channel, form));
    if (!index.found() || lowered.head.kind != DeclKind::Plot ||
        ended_by(lowered, channel, Form::Named) == no_expr)
        return false;
    const Resolver::AxisRef along = resolver.axis_of(index);
    if (!along) return false;
    const std::string variable = free_variable_for(index.name, resolver);
    const bool is_key =
        along.data->kind == AxisData::Kind::Coordinates && !resolver.rules.loop_variables_are_numbers;
    const std::string loop =
        fmt::format("for {}: {} {{ {} }}", variable, axis_text(along.axis, resolver.module),
                    is_key ? fmt::format("coord({})", variable) : variable);
    diagnostic.message =
        fmt::format("{} is an index, and a channel takes a value; write `{}`", resolver.quoted(name), loop);
    diagnostic.fixes.push_back({fmt::format("Write `{}`", loop), channel, loop});
    return true;
}

bool report_false_field(Resolver& resolver, ExprId field, Type holder) {
    const LoweredDecl& lowered = resolver.lowered;
    const ExprId name = lowered.operand(field, 1);
    const std::string_view word = lowered.name_of(name).text();
    const auto report = [&](const std::string& message, const std::string& shown, std::string pattern) {
        resolver.report(Code::S007, name, fmt::format("{}; write `{}`", message, shown))
            .fixes.push_back({.title = fmt::format("Write `{}`", shown),
                              .edits = {{ExprDiagnostic::Edit::Kind::Rewrite, field, std::move(pattern)}}});
        return true;
    };
    if (const Expr& number = lowered[lowered.operand(field, 0)]; number.form == Form::Int && !word.empty()) {
        const std::string_view space =
            word.size() > 1 && to_lower_case(word[0]) == 'e' && is_digit(word[1]) ? "" : " ";
        return report("a decimal point needs a digit on each side",
                      fmt::format("{}.0{}{}", number.integer(), space, word), fmt::format("$.0{}$", space));
    }
    if (!holder.is(TypeKind::Indexed) || !axis_data(holder->axis)->positions.contains(lowered.name_of(name)))
        return false;
    const std::string label = label_text(holder->axis, lowered.name_of(name), resolver.module);
    return report("an element is read with a subscript", fmt::format("[{}]", label),
                  fmt::format("$[{}$]", label.substr(0, label.size() - word.size())));
}

}  // namespace graphcal
