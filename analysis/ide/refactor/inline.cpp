// Writes a node's formula in place of each use, and removes the node.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/actions/actions.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/ide/refactor/formula.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

constexpr size_t most_inlined_bytes = 4U << 20U;

/// How tightly an expression binds, from the loosest.
enum class Precedence : std::uint8_t {
    Conversion,
    Condition,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Prefix,
    Power,
    Primary
};

Precedence precedence_of(Operator op) {
    return op == Operator::Or         ? Precedence::Or
           : op == Operator::And      ? Precedence::And
           : op >= Operator::Equal    ? Precedence::Comparison
           : op >= Operator::Multiply ? Precedence::Product
                                      : Precedence::Sum;
}

Precedence precedence_of(const LoweredDecl& lowered, ExprId id) {
    switch (lowered[id].form) {
        case Form::Convert: return Precedence::Conversion;
        case Form::If: return Precedence::Condition;
        case Form::Chain: return precedence_of(lowered[lowered.operands(id).back()].op);
        case Form::Negate:
        case Form::Not: return Precedence::Prefix;
        case Form::Int: return lowered[id].integer() < 0 ? Precedence::Prefix : Precedence::Primary;
        case Form::Power:
        case Form::Quantity:
        case Form::For:
        case Form::Match:
        case Form::Map:
        case Form::Table: return Precedence::Power;
        default: return Precedence::Primary;
    }
}

// The loosest that can stand as this operand without parentheses.
Precedence precedence_needed(const LoweredDecl& lowered, ExprId parent, ExprId operand) {
    const bool first = lowered.operand(parent, 0) == operand;
    switch (lowered[parent].form) {
        case Form::Chain: {
            const Precedence precedence =
                precedence_of(lowered[first ? lowered.operand(parent, 1) : operand].op);
            return first && precedence != Precedence::Comparison
                       ? precedence
                       : static_cast<Precedence>(static_cast<int>(precedence) + 1);
        }
        case Form::Negate:
        case Form::Not: return Precedence::Power;
        case Form::Power:
        case Form::Field: return Precedence::Primary;
        case Form::Subscript: return first ? Precedence::Primary : Precedence::Conversion;
        case Form::Convert: return Precedence::Condition;
        case Form::Tolerance:
            return lowered.operand(parent, 2) == operand ? Precedence::Prefix : Precedence::Sum;
        default: return Precedence::Conversion;
    }
}

// The quantity whose unit is the last thing in an expression, and so would take in a `*` that follows.
ExprId final_quantity(const LoweredDecl& lowered, ExprId id) {
    while (lowered[id].form == Form::Chain || lowered[id].form == Form::Negate ||
           lowered[id].form == Form::Not || lowered[id].form == Form::Power)
        id = lowered.operands(id).back();
    return lowered[id].form == Form::Quantity ? id : no_expr;
}

PerExpr<ExprId> parents_in(const LoweredDecl& lowered) {
    PerExpr<ExprId> parents(lowered.exprs.size());
    for (const ExprId id : lowered.ids()) {
        for (const ExprId operand : lowered.operands(id))
            parents[operand] = operand != no_expr ? id : no_expr;
    }
    return parents;
}

// The variables of the loops, lambdas and patterns around an expression.
std::set<Name> variables_around(const LoweredDecl& lowered, const PerExpr<ExprId>& parents, ExprId id) {
    std::set<Name> names;
    for (id = parents[id]; id != no_expr; id = parents[id]) {
        const auto operands = lowered.operands(id);
        if (lowered[id].form == Form::For || lowered[id].form == Form::Lambda) {
            for (const ExprId binder : operands.first(operands.size() - 1))
                names.insert(lowered.name_of(binder));
        } else if (lowered[id].form == Form::Arm) {
            for (const ExprId field : lowered.operands(operands[1]))
                names.insert(lowered.name_of(lowered.operand(field, 1)));
        }
    }
    return names;
}

class Inliner {
public:
    explicit Inliner(Decl& node)
        : node_(node),
          lowered_(node.lowered()),
          file_(node.file()),
          source_(file_.source()),
          rules_(node.module().rules()) {}

    FileEdits run() {
        refuse_if_more_than_formula();

        for (Decl* user : decls_with_word(file_, lowered_.head.name)) replace_uses(*user);
        if (edits_.empty())
            throw Refusal(fmt::format("no formula in its module reads `{}`", lowered_.head.name.text()));
        if (!still_needed_ && lowered_.head.visibility == Visibility::Private) remove_declaration();
        sort_edits(edits_);
        return {{file_.path(), std::move(edits_)}};
    }

private:
    struct User {
        Decl& decl;
        const LoweredDecl& lowered;
        PerExpr<ExprId> parents;
        /// Only known if the formula has a conversion.
        PerExpr<ExprContext> contexts;
    };

    void refuse_if_more_than_formula() {
        if (node_.body().status == Body::Status::Broken)
            throw Refusal("its formula has a mistake, or reads something that has one");
        if (node_.signature().bounded) throw Refusal("the check of its bounds would be lost");
        if (lowered_.attributes != no_expr) throw Refusal("its attributes would be lost");
        for_each_part(lowered_, lowered_.value, [&](ExprId id) {
            if (unfolds_own_axis(node_, id)) throw Refusal("an `unfold` takes its axis from its declaration");
            if (lowered_[id].form == Form::Convert && !rules_.conversions_anywhere)
                conversions_.push_back(id);
        });
    }

    void replace_uses(Decl& decl) {
        std::set<ExprId> uses;
        for_each_mention(decl, [&](const Mention& mention) {
            if (!mention.declares && mention.symbol == Symbol{.decl = &node_}) uses.insert(mention.at);
        });
        const LoweredDecl& lowered = decl.lowered();
        if (&decl == &node_ && !uses.empty()) throw Refusal("it reads itself");
        // What has a mistake may mean it without saying so.
        if (lowered.damaged ||
            (!uses.empty() && (&decl.module() != &node_.module() || decl.head().kind == DeclKind::Item))) {
            still_needed_ = true;
            return;
        }
        if (uses.empty()) return;
        const User user{decl, lowered, parents_in(lowered),
                        conversions_.empty() ? PerExpr<ExprContext>() : expression_contexts(decl)};
        for (const ExprId name : uses) replace_use(user, name);
    }

    void replace_use(const User& user, ExprId name) {
        // Where dots join names, its fields are part of the path.
        const bool has_fields = user.lowered[user.parents[name]].form == Form::Path;
        ExprId use = has_fields ? user.parents[name] : name;
        if (user.lowered[user.parents[use]].form == Form::Reference) use = user.parents[use];
        const Span span{user.decl.span(use).start, user.decl.span(name).end};
        const ExprId parent = user.parents[use];

        const bool unconverted = !conversions_.empty() && !is_shown(user, use);
        ExprId root = lowered_.value;
        while (unconverted && lowered_[root].form == Form::Convert) root = lowered_.operand(root, 0);
        std::string text = formula_text(variables_around(user.lowered, user.parents, use),
                                        unconverted ? conversions_ : std::vector<ExprId>(), span.start);
        if (precedence_of(lowered_, root) <
                (has_fields ? Precedence::Primary : precedence_needed(user.lowered, parent, use)) ||
            (final_quantity(lowered_, root) != no_expr && would_extend_unit(span.end)))
            text = fmt::format("({})", text);
        if (text.front() == '(' || is_identifier(next_token(text, 0).text))
            parenthesize_quantity_before(user, span.start);
        // In `if@ready`, only the `@` kept the words apart.
        if (is_identifier(source_.text().substr(span.start - 1, 1))) text.insert(text.begin(), ' ');
        if ((bytes_ += text.size()) > most_inlined_bytes)
            throw Refusal("its copies would take more than 4 MiB");
        edits_.push_back({span, std::move(text)});
    }

    static bool is_shown(const User& user, ExprId use) {
        ExprId around = user.parents[use];
        while (user.lowered[around].form == Form::Parentheses) around = user.parents[around];
        return user.contexts[use].keeps_display_unit && user.lowered[around].form != Form::Convert;
    }

    bool would_extend_unit(Offset end) const {
        const Token op = next_token(source_.text(), end);
        const Token next = next_token(source_.text(), op.span.end);
        const bool stays_apart =
            next.kind == TokenKind::Number ||
            (next.is("@") && next_token(source_.text(), next.span.end).text != lowered_.head.name.text());
        return (op.is("*") || op.is("/")) && !stays_apart;
    }

    // After `2.0 m *`, a name or a `(` would be read as more of the unit.
    void parenthesize_quantity_before(const User& user, Offset start) {
        for (const ExprId id : user.lowered.ids()) {
            if (user.lowered[id].form != Form::Quantity) continue;
            const Span span = user.decl.span(id);
            const Token op = next_token(source_.text(), span.end);
            if ((op.is("*") || op.is("/")) && next_token(source_.text(), op.span.end).span.start == start)
                edits_.push_back({span, fmt::format("({})", span.of(source_.text()))});
        }
    }

    // A `->` is only allowed where it has an effect, and a variable must not hide or be hidden by another.
    std::string formula_text(const std::set<Name>& variables, const std::vector<ExprId>& dropped_conversions,
                             Offset destination) const {
        const Span whole = node_.span(lowered_.value);
        std::vector<TextEdit> changes;
        changes.reserve(dropped_conversions.size());
        for (const ExprId id : dropped_conversions)
            changes.push_back({{node_.span(lowered_.operand(id, 0)).end, node_.span(id).end}, ""});
        for (const Mention& mention :
             variables.empty() ? std::span<const Mention>() : node_.body().side_outputs.mentions) {
            const Name name = lowered_[mention.at].name();
            const Span span = node_.span(mention.at);
            const SymbolKind kind = mention.symbol.kind;
            if (!variables.contains(name) || source_.text()[span.start - 1] == '@') continue;
            if (kind == SymbolKind::Local) {
                changes.push_back({span, fresh_name(file_, name.text())});
            } else if (kind == SymbolKind::Constructor || kind == SymbolKind::BuiltinConstant ||
                       (kind == SymbolKind::Declaration &&
                        mention.symbol.decl->head().kind != DeclKind::Unit && rules_.locals_can_shadow)) {
                throw Refusal(fmt::format("where it is used, `{}` is a variable", name.text()));
            }
        }
        sort_edits(changes);
        for (TextEdit& change : changes)
            change.span = {change.span.start - whole.start, change.span.end - whole.start};
        return reindented(source_, edited(whole.of(source_.text()), changes), whole.start, destination);
    }

    // Comments that do not travel with the formula stay behind.
    void remove_declaration() {
        const Span whole = source_.pieces()[node_.piece()].span;
        const Span formula = node_.span(lowered_.value);
        std::string comments;
        for (const Span part : {Span{whole.start, formula.start}, Span{formula.end, whole.end}}) {
            std::string_view rest = part.of(source_.text());
            for (size_t at = 0; (at = rest.find("//")) != std::string_view::npos;) {
                const std::string_view comment = rest.substr(at, rest.find_first_of("\r\n", at) - at);
                comments.append(comment).append(newline_of(source_)).append(margin_at(source_, whole.start));
                rest.remove_prefix(at + comment.size());
            }
        }
        edits_.push_back(comments.empty() ? removal(source_, whole) : TextEdit{whole, comments});
    }

    Decl& node_;
    const LoweredDecl& lowered_;
    File& file_;
    const SourceFile& source_;
    const EditionRules& rules_;
    std::vector<ExprId> conversions_;
    std::vector<TextEdit> edits_;
    size_t bytes_ = 0;
    bool still_needed_ = false;
};

}  // namespace

void offer_inlining(File& file, Span selection, std::vector<Action>& actions) {
    const std::optional<Occurrence> name = occurrence_at(file, selection.start);
    if (!name || name->symbol().kind != SymbolKind::Declaration || selection.end > name->span().end) return;
    Decl* node = name->symbol().decl;
    const Head& head = node->head();
    if ((head.kind != DeclKind::Node && head.kind != DeclKind::Const) || node->lowered().is_slot ||
        &node->module() != &name->decl->module())
        return;
    actions.push_back({fmt::format("Inline `{}`{}", head.name.text(),
                                   head.visibility != Visibility::Private ? " in this module" : ""),
                       ActionKind::Inline, [node] { return Inliner(*node).run(); }});
    actions.back().intent.removed = head.name;
}

}  // namespace graphcal::ide
