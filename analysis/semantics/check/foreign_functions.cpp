// The functions of other languages, and ours that are called as theirs are.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "analysis/semantics/check/foreign_names.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "parser/text/characters.hpp"

namespace graphcal {
namespace {

using WordPair = std::pair<std::string_view, std::string_view>;

/// Theirs in lower case, and ours that does the same.
constexpr auto function_synonyms = std::to_array<WordPair>({
    {"average", "mean"},   {"avg", "mean"},         {"len", "count"},      {"length", "count"},
    {"numel", "count"},    {"counta", "count"},     {"prod", "product"},   {"ceiling", "ceil"},
    {"fabs", "abs"},       {"fix", "trunc"},        {"float", "to_float"}, {"double", "to_float"},
    {"arcsin", "asin"},    {"arccos", "acos"},      {"arctan", "atan"},    {"arctan2", "atan2"},
    {"inv", "inverse"},    {"minverse", "inverse"}, {"mmult", "matmul"},   {"mdeterm", "det"},
    {"sumproduct", "dot"}, {"clip", "clamp"},       {"real", "re"},        {"imag", "im"},
});

/// Those that have no plain counterpart.
constexpr auto function_advice = std::to_array<WordPair>({
    {"vlookup", "read a table by its label, as in `@mass[Part#Arm]`"},
    {"hlookup", "read a table by its label, as in `@mass[Part#Arm]`"},
    {"xlookup", "read a table by its label, as in `@mass[Part#Arm]`"},
    {"sumif", "write `sum(for p: Part { if condition { value } else { zero } })`"},
    {"countif", "write `sum(for p: Part { if condition { 1.0 } else { 0.0 } })`"},
    {"mod", "`a % b` is the remainder of two `Int`s, and has the sign of `a`"},
    {"int", "`floor` and `trunc` drop a fraction, and `to_int` makes an `Int` of a whole number"},
    {"radians", "an angle carries its unit, as in `30.0 deg`, and needs no conversion"},
    {"degrees", "an angle carries its unit; `-> deg` shows it in degrees"},
    {"iferror", "test the cause with `if condition { a } else { b }`"},
});

constexpr std::string_view logarithm_advice = "; `ln` is the natural logarithm, and `log10` that to base 10";

std::optional<std::string_view> second_of(std::span<const WordPair> pairs, std::string_view first) {
    const auto found =
        std::find_if(pairs.begin(), pairs.end(), [&](const WordPair& each) { return each.first == first; });
    return found != pairs.end() ? std::optional(found->second) : std::nullopt;
}

class CallAdviser {
public:
    CallAdviser(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId call)
        : resolver_(resolver), lowered_(resolver.lowered), diagnostic_(diagnostic), call_(call) {}

    bool on_dag(Type expected) {
        SideOutputs unused;
        const Entity dag = Resolver(resolver_.decl, resolver_.env, unused).resolve(callee_, Space::Dag);
        if (!dag.found()) return false;
        using enum ExprDiagnostic::Edit::Kind;
        diagnostic_.message =
            fmt::format("`{}` is a dag, and is called with `@` before it and an output after it", written_);
        // An older edition's `.output` follows it already.
        const ExprId field = call_.next().next();
        if (field < lowered_.exprs.end_id() && lowered_[field].form == Form::Field &&
            lowered_.operand(field, 0) == call_) {
            diagnostic_.fixes.push_back({.title = "Add `@`", .edits = {{Before, call_, "@"}}});
            return true;
        }
        constexpr size_t most_outputs = 3;
        for (Decl* member : dag.decl->inner_module().members()) {
            const Head& head = member->head();
            if (head.kind != DeclKind::Node || head.visibility == Visibility::Private ||
                (expected && member->signature().type != expected) ||
                diagnostic_.fixes.size() == most_outputs)
                continue;
            const std::string output = (resolver_.rules.dotted_members ? "." : "::") + head.name.str();
            diagnostic_.fixes.push_back({.title = fmt::format("Write `@{}(...){}`", written_, output),
                                         .edits = {{Before, call_, "@"}, {After, call_, output}}});
        }
        if (diagnostic_.fixes.empty())
            diagnostic_.fixes.push_back({.title = "Add `@`", .edits = {{Before, call_, "@"}}});
        return true;
    }

    bool on_function() {
        const auto path = resolver_.segments(callee_);
        if ((path.size() > 1 && !is_maths_library(lowered_.name_of(path[0]))) ||
            (count_ > 0 && lowered_[arguments_[0]].form == Form::Named))
            return false;
        if (as_operator() || as_extreme()) return true;
        if (count_ == 0 && (word_ == "pi" || word_ == "true" || word_ == "false")) {
            const std::string constant = word_ == "pi" ? "PI" : word_;
            diagnostic_.message += fmt::format("; `{}` is a value, and takes no parentheses", constant);
            diagnostic_.fixes.push_back({fmt::format("Write `{}`", constant), call_, constant});
        } else if (word_ == "log" && count_ == 1) {
            on_logarithm();
        } else if (written_ == "ATAN2") {
            diagnostic_.message +=
                "; `atan2(y, x)` takes its arguments in the other order than a spreadsheet's";
        } else if (const auto advice = second_of(function_advice, word_)) {
            diagnostic_.message += fmt::format("; {}", *advice);
        } else {
            const Name ours(second_of(function_synonyms, word_).value_or(word_));
            if (prelude_function(ours, resolver_.rules) == nullptr) return false;
            propose(diagnostic_, callee_, ours.str());
        }
        return true;
    }

    bool on_arity() {
        if (word_ == "log" && count_ == 1) {
            on_logarithm();
        } else if (word_ == "round" && count_ == 2) {
            diagnostic_.message += "; for two decimals, write `round(x * 100.0) / 100.0`";
        } else {
            return as_operator();
        }
        return true;
    }

private:
    // Excel's has the base 10, and that of MATLAB and Python is the natural one.
    void on_logarithm() {
        diagnostic_.message += logarithm_advice;
        const bool is_decimal = written_ == "LOG";
        for (const char* each : {is_decimal ? "log10" : "ln", is_decimal ? "ln" : "log10"})
            diagnostic_.fixes.push_back({fmt::format("Write `{}`", each), callee_, each});
    }

    bool as_extreme() {
        const bool lesser = word_ == "min" || word_ == "minimum" || word_ == "least";
        if (!lesser && word_ != "max" && word_ != "maximum" && word_ != "greatest") return false;
        const std::string right = resolver_.rules.min_and_max ? (lesser ? "min" : "max")
                                  : count_ == 1               ? (lesser ? "minimum" : "maximum")
                                  : lesser                    ? "least"
                                                              : "greatest";
        diagnostic_.message += fmt::format("; this edition writes `{}`", right);
        if (count_ <= 2) {
            diagnostic_.fixes.push_back({fmt::format("Write `{}`", right), callee_, right});
            return true;
        }
        diagnostic_.message += ", for two values at a time";
        std::string nested;
        for (size_t each = 1; each < count_; ++each) nested += right + "($, ";
        offer(fmt::format("Write with `{}`", right), nested + "$" + std::string(count_ - 1, ')'));
        return true;
    }

    bool as_operator() {
        if (word_ == "if" && count_ == 3) {
            diagnostic_.message += "; a choice is written `if condition { a } else { b }`";
            offer("Rewrite with `if` and `else`", "(if $ { $ } else { $ })");
        } else if (word_ == "not" && count_ == 1) {
            diagnostic_.message += "; \"not\" is written `!`";
            offer("Write with `!`", "!" + operand(arguments_[0], "!"));
        } else if ((word_ == "pow" || word_ == "power") && count_ == 2) {
            offer_operator("^");
        } else if (count_ > 1 && (word_ == "and" || word_ == "or")) {
            offer_operator(word_ == "and" ? "&&" : "||");
        } else if (count_ > 1 && (word_ == "sum" || word_ == "product")) {
            offer_operator(word_ == "sum" ? "+" : "*");
        } else {
            return false;
        }
        return true;
    }

    // An argument's place in a pattern, in parentheses if the operator would take it apart.
    std::string operand(ExprId argument, std::string_view op) const {
        const Form form = lowered_[argument].form;
        const bool binds_tightly = op == "^" || op == "!";
        bool is_loose =
            form == Form::If || form == Form::Convert ||
            (binds_tightly && (form == Form::Negate || form == Form::Quantity || form == Form::Power)) ||
            (op == "*" && form == Form::Quantity);
        if (form == Form::Chain) {
            const auto parts = lowered_.operands(argument);
            is_loose = binds_tightly || op == "*" ||
                       (op == "&&" && std::any_of(parts.begin(), parts.end(), [&](ExprId each) {
                            return lowered_[each].op == Operator::Or;
                        }));
        }
        return is_loose ? "($)" : "$";
    }

    void offer_operator(std::string_view op) {
        diagnostic_.message += fmt::format("; write `a {} b`", op);
        std::vector<std::string> operands;
        operands.reserve(count_);
        for (const ExprId each : arguments_) operands.push_back(operand(each, op));
        offer(fmt::format("Write with `{}`", op),
              fmt::format("({})", fmt::join(operands, fmt::format(" {} ", op))));
    }

    void offer(std::string title, std::string pattern) {
        diagnostic_.fixes.push_back(
            {.title = std::move(title),
             .edits = {{ExprDiagnostic::Edit::Kind::Rewrite, call_, std::move(pattern)}}});
    }

    Resolver& resolver_;
    const LoweredDecl& lowered_;
    ExprDiagnostic& diagnostic_;
    ExprId call_;
    ExprId callee_ = lowered_.operand(call_, 0);
    std::span<const ExprId> arguments_ = lowered_.operands(call_).subspan(2);
    size_t count_ = arguments_.size();
    std::string_view written_ = lowered_.name_of(callee_).text();
    std::string word_ = lower_case(written_);
};

}  // namespace

bool advise_on_function(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId call, Type expected) {
    CallAdviser adviser(resolver, diagnostic, call);
    return adviser.on_dag(expected) || adviser.on_function();
}

bool advise_on_arity(Resolver& resolver, ExprDiagnostic& diagnostic, ExprId call) {
    return CallAdviser(resolver, diagnostic, call).on_arity();
}

}  // namespace graphcal
