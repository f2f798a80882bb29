#pragma once

#include <initializer_list>
#include <optional>

#include "analysis/model/lowering/row_reuse.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal {

/// Lowers one tree. Its methods are spread over the lower_*.cpp files, by what they lower.
class Lowerer {
public:
    Lowerer(const SyntaxTree& tree, const EditionRules& rules, const EarlierLowering* earlier)
        : tree_(tree), rules_(rules), reuse_(tree, earlier) {}

    /// Its faults are yet to be completed.
    Lowered run();
    /// In relower_rows.cpp.
    void relower_row(const SyntaxTree::Row& written, std::span<LoweredDecl* const> slots,
                     std::vector<Diagnostic>& faults, const RowListener& changed);

private:
    /// Which columns of a table's rows go to the declaration being built.
    struct Columns {
        size_t first = 0;
        size_t count = 0;
        /// How many each row should have.
        size_t total = 0;
        /// The header gives a label for each of them.
        bool labelled = false;
    };
    /// Older editions spell an axis differently in a `for`.
    enum class AxisPlace : std::uint8_t { Brackets, Loop };

    // Building (lowerer.cpp).
    LoweredDecl& out() { return result_.decls.back(); }
    ExprId add(Form form, Span span, std::initializer_list<ExprId> operands = {}, std::uint64_t bits = 0);
    /// Takes as operands what was pushed on `pending_` since `mark`.
    ExprId finish(Form form, Span span, size_t mark, std::uint64_t bits = 0);
    template <typename Lower>
    ExprId list(Span span, SyntaxNode::Children nodes, Lower lower, Form form = Form::List) {
        const size_t mark = pending_.size();
        for (const SyntaxNode node : nodes) push(lower(node));
        return finish(form, span, mark);
    }
    void push(ExprId id) { pending_.push_back(id); }
    ExprId damaged(ExprId inner) { return add(Form::Damaged, out().spans[inner], {inner}); }
    Diagnostic& fault(Code code, Span span, std::string message);
    /// A spelling of another edition, with the one that this edition has.
    void respell(Span span, std::string_view right, std::string_view what, Code code = Code::P001);
    void not_in_edition(Span span, std::string_view what);

    // Names (lowerer.cpp).
    ExprId name(SyntaxNode identifier);
    ExprId named(SyntaxNode identifier, ExprId value, Span span);
    ExprId path(SyntaxNode node, size_t count = SIZE_MAX);
    ExprId member_name(SyntaxNode node);
    ExprId value_name(SyntaxNode node, SyntaxNode sigil = {});
    ExprId label(SyntaxNode node);
    ExprId key(SyntaxNode node);
    void member_separator(SyntaxNode token);

    // Numbers, units and types (lower_types.cpp).
    std::optional<double> real(SyntaxNode number);
    std::optional<std::uint64_t> whole(SyntaxNode number, std::uint64_t largest = INT64_MAX);
    ExprId number(SyntaxNode node);
    ExprId whole_number(SyntaxNode node, Form form);
    ExprId quantity(SyntaxNode node);
    ExprId unit(SyntaxNode node);
    void unit_factors(SyntaxNode node, std::int64_t numerator, std::int64_t denominator);
    std::optional<std::pair<std::int64_t, std::int64_t>> exponent(SyntaxNode node);
    ExprId factor(ExprId base, std::int64_t numerator, std::int64_t denominator, Span span);
    ExprId type(SyntaxNode node);
    ExprId type_argument(SyntaxNode node);
    ExprId bounded_type(SyntaxNode node);
    ExprId positional_axis(SyntaxNode node, AxisPlace place);
    ExprId axis(SyntaxNode node, AxisPlace place);

    // Expressions (lower_expressions.cpp).
    ExprId expression(SyntaxNode node);
    ExprId chain(SyntaxNode node);
    ExprId unary(SyntaxNode node);
    ExprId string(SyntaxNode node);
    ExprId call(SyntaxNode node);
    ExprId argument(SyntaxNode node);
    Marker binding_marker(SyntaxNode argument);
    bool is_overridden(SyntaxNode argument, SyntaxNode arguments);
    ExprId dag_call(SyntaxNode node);
    ExprId arm(SyntaxNode node);
    ExprId for_expression(SyntaxNode node);
    ExprId hole(SyntaxNode node);
    ExprId tolerance(SyntaxNode node);

    // Tables and multi-declarations (lower_tables.cpp).
    ExprId map(SyntaxNode node);
    ExprId table(SyntaxNode node);
    void multi_declaration(SyntaxNode node);
    bool check_slots(const TableView& view, size_t slot_count, std::optional<size_t>& wide);
    bool check_header(const TableView& view, SyntaxNode header, std::optional<size_t> wide);
    bool check_section(const TableView& view, const TableView::Section& section, size_t width);
    ExprId section(const TableView::Section& section, Columns columns);
    ExprId row(SyntaxNode node, Columns columns);
    bool table_fault(Code code, SyntaxNode at, std::string message);

    // Declarations (lower_declarations.cpp).
    void begin(DeclKind kind, SyntaxNode node, SyntaxNode identifier);
    void value_head(SyntaxNode node);
    void declaration(SyntaxNode node);
    void value_declaration(SyntaxNode node);
    void unit_declaration(SyntaxNode node);
    void index_declaration(SyntaxNode node);
    void type_declaration(SyntaxNode node);
    ExprId type_parameters(SyntaxNode node);
    ExprId fields(SyntaxNode node);
    void module_use(SyntaxNode node);
    void item(SyntaxNode node, DeclKind owner);
    void plugin(SyntaxNode node);
    void plot(SyntaxNode node);
    ExprId properties(SyntaxNode node);

    const SyntaxTree& tree_;
    const EditionRules& rules_;
    RowReuse reuse_;
    Lowered result_;
    std::vector<ExprId> pending_;
    /// Every error lies inside the rows of the declaration's own table.
    bool errors_in_rows_ = false;
    bool has_ragged_row_ = false;
};

/// Adds the syntax errors to what lowering found, and blames decimal commas.
void complete_faults(const SyntaxTree& tree, const EditionRules& rules, std::vector<Diagnostic>& faults);

Operator operator_named(std::string_view text);
Marker marker_named(std::string_view text);

}  // namespace graphcal
