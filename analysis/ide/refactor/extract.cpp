// Moves a selected expression into a declaration of its own.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/actions/actions.hpp"
#include "analysis/ide/refactor/formula.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

// Whether an operand is a formula or leads to some, rather than being a name, a unit, a key or a type.
bool leads_to_formula(const LoweredDecl& lowered, ExprId parent, size_t position) {
    switch (lowered[parent].form) {
        case Form::Chain:
        case Form::Negate:
        case Form::Not:
        case Form::Power:
        case Form::Parentheses:
        case Form::Subscript:
        case Form::If:
        case Form::Match:
        case Form::Tolerance:
        case Form::List: return true;
        case Form::Field:
        case Form::Convert: return position == 0;
        case Form::Named: return position == 1;
        case Form::Map: return position % 2 == 1;
        case Form::Table:
        case Form::Row: return position >= 1;
        case Form::Call:
        case Form::DagCall:
        case Form::Section: return position >= 2;
        case Form::Arm:
        case Form::For:
        case Form::Lambda: return position + 1 == lowered.operands(parent).size();
        default: return false;
    }
}

bool lies_within(Span inner, Span outer) {
    return outer.start <= inner.start && inner.end <= outer.end;
}

// The span of a section or a row is only where its mistakes are shown, so its cells decide.
bool holds_selection(Decl& decl, ExprId id, Span selection) {
    const LoweredDecl& lowered = decl.lowered();
    if (lowered[id].form != Form::Section && lowered[id].form != Form::Row)
        return id != no_expr && lies_within(selection, decl.span(id));
    const auto parts = lowered.operands(id);
    return std::any_of(parts.begin(), parts.end(),
                       [&](ExprId each) { return holds_selection(decl, each, selection); });
}

// Without the spaces and the `;` or `,` that a quick selection takes along.
Span trimmed_selection(std::string_view text, Span selection) {
    const Offset start = next_token(text, selection.start).span.start;
    const size_t last = selection.of(text).find_last_not_of(" \t\r\n;,");
    const Offset end = last == std::string_view::npos ? start : selection.start + last + 1;
    return {start, std::max(start, end)};
}

class Extraction {
public:
    /// The least expression that holds the selection; nothing if that is no value.
    static std::optional<Extraction> around(Decl& decl, Span selection) {
        const LoweredDecl& lowered = decl.lowered();
        if (lowered.value == no_expr || lowered.damaged ||
            !lies_within(selection, decl.span(lowered.value)) || !has_formula(decl))
            return std::nullopt;
        Extraction found(decl);
        for (ExprId next = lowered.value; next != no_expr;) {
            const ExprId id = found.path_.emplace_back(std::exchange(next, no_expr));
            const auto operands = lowered.operands(id);
            for (size_t each = 0; each < operands.size() && next == no_expr; ++each) {
                if (leads_to_formula(lowered, id, each) && holds_selection(decl, operands[each], selection))
                    next = operands[each];
            }
        }
        const ExprId id = found.path_.back();
        found.parts_ = {id};
        found.span_ = decl.span(id);
        if (lowered[id].form == Form::Chain) found.keep_start_of_chain(selection);
        if (!found.is_worthwhile(selection)) return std::nullopt;
        found.take_parentheses();
        return found;
    }

    FileEdits edits() const {
        File& file = decl_->file();
        const SourceFile& source = file.source();
        const PerExpr<Type> types = expression_types(*decl_);
        refuse_if_immovable(types);
        refuse_if_guarded();
        const Type type =
            parts_.size() > 1 ? expression_contexts(*decl_)[parts_.back()].so_far : types[parts_[0]];
        if (!type) throw Refusal("this is not a value, or has a mistake in it");
        const std::optional<std::string> declared = written_type(type, decl_->module());
        if (!declared || (decl_->module().rules().index_is_a_type && type.scalar().is(TypeKind::Key) &&
                          axis_data(type.scalar()->axis)->kind != AxisData::Kind::Labels))
            throw Refusal(
                fmt::format("its type, `{}`, cannot be written here", type_text(type, decl_->module())));

        const ExprId inner = lowered()[parts_[0]].form == Form::Parentheses && parts_.size() == 1
                                 ? lowered().operand(parts_[0], 0)
                                 : no_expr;
        // A comment just inside the parentheses must not be dropped with them.
        const bool bare = inner != no_expr && span_.of(source.text()).find("//") == std::string_view::npos;
        const Span formula = bare ? decl_->span(inner) : span_;
        const Offset home = source.pieces()[decl_->piece()].span.start;
        const std::string name = fresh_name(file, suggested_name());
        const TextEdit declaration = insertion_before(
            source, decl_->piece(),
            fmt::format("{}node {}: {} = {};", decl_->head().kind == DeclKind::Const ? "const " : "", name,
                        *declared, reindented(source, formula.of(source.text()), formula.start, home)));
        return {{file.path(), {declaration, {span_, "@" + name}}}};
    }

private:
    explicit Extraction(Decl& decl) : decl_(&decl) {}

    const LoweredDecl& lowered() const { return decl_->lowered(); }

    template <typename Visit>
    void for_each_selected(const Visit& visit) const {
        for (const ExprId part : parts_) for_each_part(lowered(), part, visit);
    }

    // Only the start of a chain is computed on its own; any other run of it would be regrouped.
    void keep_start_of_chain(Span selection) {
        const auto operands = lowered().operands(path_.back());
        const auto last = std::find_if(operands.begin() + 1, operands.end() - 1,
                                       [&](ExprId each) { return decl_->span(each).end >= selection.end; });
        if (last == operands.end() - 1) return;
        parts_.assign(operands.begin(), last + 1);
        span_.end = decl_->span(*last).end;
    }

    // A name needs none.
    void take_parentheses() {
        if (parts_.size() > 1 || path_.size() < 2 ||
            lowered()[path_[path_.size() - 2]].form != Form::Parentheses)
            return;
        path_.pop_back();
        parts_ = {path_.back()};
        span_ = decl_->span(path_.back());
    }

    bool is_worthwhile(Span selection) const {
        switch (lowered()[path_.back()].form) {
            case Form::Name:
            case Form::Path:
            case Form::Reference: return selection == span_;
            case Form::Table: return !lowered().is_slot;
            case Form::Invalid:
            case Form::Damaged:
            case Form::List:
            case Form::String:
            case Form::Arm:
            case Form::Named:
            case Form::Lambda:
            case Form::Tolerance:
            case Form::Section:
            case Form::Row:
            case Form::Positional: return false;
            default: return true;
        }
    }

    std::string suggested_name() const {
        const ExprId parent = path_.size() > 1 && parts_.size() == 1 ? path_[path_.size() - 2] : no_expr;
        const std::string_view own = decl_->head().name.text();
        return fmt::format("{}_{}", own,
                           lowered()[parent].form == Form::Named ? lowered().name_of(parent).text() : "part");
    }

    // Whether the checker must know the number that stands here.
    bool must_be_literal(const PerExpr<Type>& types) const {
        const EditionRules& rules = decl_->module().rules();
        for (size_t depth = path_.size() - 1; depth-- > 0;) {
            const ExprId parent = path_[depth];
            const auto operands = lowered().operands(parent);
            const bool first = operands.front() == path_[depth + 1];
            const Type own = types[path_[depth + 1]];
            switch (lowered()[parent].form) {
                case Form::Parentheses:
                case Form::Negate: break;
                case Form::Chain:
                    if (types[operands.front()].is(TypeKind::Key) && own.is(TypeKind::Int)) return true;
                    break;
                case Form::Power:
                    if (!first) return types[operands.front()] != Type::quantity() || own != Type::quantity();
                    break;
                case Form::Subscript:
                    return !first && own.is(rules.loop_variables_are_numbers ? TypeKind::Key : TypeKind::Int);
                case Form::Call: return lowered().name_of(operands.front()) == "key";
                default: return false;
            }
        }
        return false;
    }

    void refuse_if_immovable(const PerExpr<Type>& types) const {
        for (const Mention& mention : decl_->body().side_outputs.mentions) {
            const Symbol& symbol = mention.symbol;
            const bool inside = lies_within(decl_->span(mention.at), span_);
            if (inside && symbol.kind == SymbolKind::Local && !lies_within(decl_->span(symbol.binder), span_))
                throw Refusal(fmt::format("it uses the variable `{}`, which has no meaning outside",
                                          symbol.name.text()));
            if (inside && symbol == Symbol{.decl = decl_})
                throw Refusal("it reads the value that it is part of");
        }
        for_each_selected([&](ExprId id) {
            if (unfolds_own_axis(*decl_, id))
                throw Refusal("an `unfold` takes its axis from its declaration");
        });
        if (must_be_literal(types))
            throw Refusal("this must be known when the model is checked, so it has to stay in place");
    }

    // A root fails for a negative base, and a negative power for zero.
    bool is_partial_power(ExprId id) const {
        if (lowered()[id].form != Form::Power) return false;
        const Expr& exponent = lowered()[lowered().operand(id, 1)];
        if (exponent.form == Form::Int) return exponent.integer() < 0;
        return exponent.form != Form::Real || exponent.real() < 0 ||
               exponent.real() != std::floor(exponent.real());
    }

    // The operands that can make an expression fail.
    std::vector<ExprId> critical_operands() const {
        std::vector<ExprId> found;
        for_each_selected([&](ExprId id) {
            const Expr& expr = lowered()[id];
            const bool is_whole = parts_.size() == 1 && id == parts_[0];
            if (!is_whole && (expr.op == Operator::Divide || expr.op == Operator::Remainder))
                found.push_back(id);
            const PreludeFunction* function =
                expr.form == Form::Call
                    ? prelude_function(lowered().name_of(lowered().operand(id, 0)), decl_->module().rules())
                    : nullptr;
            const bool has_domain =
                function != nullptr && (function->shape == Shape::Root || function->shape == Shape::Plain ||
                                        function->shape == Shape::ToAngle || function->shape == Shape::Key);
            if (has_domain || is_partial_power(id) || expr.form == Form::DagCall) found.push_back(id);
        });
        return found;
    }

    // A branch is only computed where it is chosen. Trying the edit out shows that it is safe for the present
    // inputs, but a test is there for the others.
    void refuse_if_guarded() const {
        std::unordered_set<std::string> tested;
        const auto read_by = [&](ExprId id) {
            return lowered()[id].form == Form::Reference ? lowered().path_text(lowered().operand(id, 0)) : "";
        };

        for (size_t depth = 0; depth + 1 < path_.size(); ++depth) {
            const Form form = lowered()[path_[depth]].form;
            const ExprId condition = lowered().operand(path_[depth], 0);
            if ((form != Form::If && form != Form::Match) || condition == path_[depth + 1]) continue;

            for_each_part(lowered(), condition, [&](ExprId id) { tested.insert(read_by(id)); });
        }

        for (const ExprId critical : critical_operands()) {
            for_each_part(lowered(), critical, [&](ExprId id) {
                if (const std::string name = read_by(id); !name.empty() && tested.contains(name))
                    throw Refusal(
                        fmt::format("the test of `{}` around it would no longer keep it from failing", name));
            });
        }
    }

    Decl* decl_;
    /// From the whole formula down to the expression.
    std::vector<ExprId> path_;
    /// The expression, or the first operands of it.
    std::vector<ExprId> parts_;
    Span span_;
};

}  // namespace

void offer_extraction(File& file, Span selection, std::vector<Action>& actions) {
    const SourceFile& source = file.source();
    if (selection.empty()) return;
    selection = trimmed_selection(source.text(), selection);
    const size_t piece = source.piece_from(selection.start + 1);
    if (selection.empty() || piece == source.pieces().size()) return;
    for (Decl* decl : file.decls(piece)) {
        if (std::optional<Extraction> extraction = Extraction::around(*decl, selection)) {
            actions.push_back(
                {decl->head().kind == DeclKind::Const ? "Extract into a constant" : "Extract into a node",
                 ActionKind::Extract, [chosen = std::move(*extraction)] { return chosen.edits(); }});
            return;
        }
    }
}

}  // namespace graphcal::ide
