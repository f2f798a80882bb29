#pragma once

#include "analysis/semantics/check/emitter.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {

/// What a refactoring needs to know of the place where an expression stands.
struct ExprContext {
    /// For an operand of a Chain: the type of the chain up to its end.
    Type so_far;
    /// A `->` here has an effect.
    bool shown = false;
};

/// Checks formulas against definitions alone, and compiles them as it goes. Its methods are spread
/// over the check_*.cpp files, by what they check.
class Checker : public Resolver {
public:
    /// What the surroundings ask of an expression.
    struct Expect {
        /// Only a hint: it says which of two disagreeing parts to blame.
        Type type;
        /// Its display unit reaches the result.
        bool shown = false;
        /// Its falsehood is an assertion's.
        bool asserted = false;
        /// It is the whole formula, but for conversions.
        bool outermost = false;

        Expect inner(Type element) const { return {element, shown, asserted}; }
    };

    Checker(Decl& decl, Env env, SideOutputs& side_outputs, Emitter& emitter)
        : Resolver(decl, env, side_outputs), emitter_(emitter) {}

    // check_expressions.cpp
    Typed check(ExprId id, const Expect& expect);
    Typed check(ExprId id) { return check(id, Expect{}); }
    /// Reports `code` unless it has the type. `role` says who wants it: "this field is". It is empty
    /// for the declaration itself.
    Typed require(ExprId id, const Expect& expect, Code code, std::string_view role);
    Typed quantity_in(Type type, double number, const Unit& measure, ExprId at);

    // check_operators.cpp
    /// An `Int` as a real; anything else as it is.
    Typed as_real(const Typed& value);

    // check_bounds.cpp
    /// Holds a value against the bounds written on a type, which belongs to this declaration.
    Typed guard(Typed value, ExprId bounds, const std::string& what);
    /// Checks the bounds themselves, and gives true where the lower exceeds the upper.
    Typed check_bounds(ExprId bounds, Type type);

    // check_assertions.cpp
    void check_assertion(Body& body);
    void check_attributes(Body& body);

    // check_plots.cpp
    Typed check_plot(Body& body);

    /// Only constants can be read.
    bool constant = false;
    /// It checks a bound, where no `todo` can stand.
    bool in_bound = false;
    /// A table's wrong or missing cells are compiled as gaps, rather than costing the table its type.
    bool skips_wrong_cells = false;
    Axis stepped;
    std::vector<Type> compared;
    /// If set, it gets the type of each expression that is checked, by its id.
    PerExpr<Type>* observed = nullptr;
    PerExpr<ExprContext>* contexts = nullptr;

private:
    struct Local {
        Name name;
        ExprId binder = no_expr;
        Type type;
        std::uint32_t slot = 0;
        Lag lag = Lag::Whole;
        /// A loop's variable, rather than a key that happens to be in one.
        bool loops = false;
        /// An enclosing condition mentions it, so it may not take all of its values here.
        bool guarded = false;
    };
    /// Ends the scope of the locals declared during its life.
    class Scope {
    public:
        explicit Scope(Checker& checker) : checker_(checker), outer_(checker.locals_.size()) {}
        Scope(const Scope&) = delete;
        ~Scope() { checker_.locals_.resize(outer_); }

    private:
        Checker& checker_;
        size_t outer_;
    };
    struct Branch {
        ExprId at = no_expr;
        Typed value;
    };
    class Grid;

    // check_expressions.cpp
    Typed dispatch(ExprId id, const Expect& expect);
    void check_quietly(std::span<const ExprId> ids);
    Typed quantity(ExprId id);
    Typed run_time_scale(const Unit& measure, bool display_only, ExprId at);
    Typed convert(ExprId id, const Expect& expect);
    Typed conditional(ExprId id, const Expect& expect);
    Typed hole(ExprId id);
    /// The one type of alternatives or cells, reporting each that differs from it.
    Type common_type(std::span<const Branch> branches, Type expected, std::string_view noun,
                     Code code = Code::D001);
    Typed mismatch(ExprId at, std::string_view wanted, Type found);

    // check_names.cpp
    Local* find_local(ExprId name);
    void bind(ExprId name, Local local);
    Typed read_local(const Local& local, ExprId at, bool as_key);
    Typed bare_name(ExprId id, const Expect& expect);
    void hole_dependency(ExprId id);
    Typed unknown_name(const Qualified& path);
    void suggest_for_bare(ExprDiagnostic& diagnostic, ExprId name);
    Typed reference(ExprId id, Lag lag);
    Typed read_value(const Qualified& path, Entity entity, ExprId at, Lag lag);
    Typed label(ExprId id);
    Typed label_of(const AxisRef& index, ExprId name);
    /// Empty if there is no such label, or if only an include can tell.
    std::optional<std::uint32_t> label_position(const AxisRef& index, ExprId name, Code unknown);
    void check_rebindable(Decl* written, ExprId at);

    // check_operators.cpp
    Typed chain(ExprId id, const Expect& expect);
    Typed binary(Operator op, const Typed& left, const Typed& right);
    Typed integer_operation(Op how, const Typed& left, const Typed& right);
    Typed comparison(Operator op, const Typed& left, const Typed& right, bool witnessed);
    Typed broken_chain(std::span<const ExprId> operands, size_t next, Type left, Type right, Type expected);
    Typed unary(ExprId id);
    Typed power(ExprId id);
    Typed real_power(const Typed& base, ExprId written);

    // check_units.cpp
    /// The unit of a literal or after `->`, where variables are in scope.
    std::optional<Unit> unit_among_locals(ExprId id);

    // check_collections.cpp
    Typed loop(ExprId id, const Expect& expect);
    Typed subscript(ExprId id);
    std::optional<std::uint32_t> subscript_on(ExprId id, Axis along);
    bool check_position(ExprId id, const Typed& position, Axis along, const AxisData& data);
    Typed scan(ExprId id, const Expect& expect);
    Typed unfold(ExprId id, const Expect& expect);

    // check_tables.cpp
    Typed map(ExprId id, const Expect& expect);
    Typed table(ExprId id, const Expect& expect);

    // check_records.cpp
    Typed fields(Typed record, std::span<const ExprId> names);
    Typed construct(const Entity& entity, ExprId name, ExprId call, const Expect& expect);
    Typed match(ExprId id, const Expect& expect);
    std::optional<std::uint32_t> label_pattern(ExprId arm, Type scrutinee, const AxisData& data);
    std::optional<std::uint32_t> constructor_pattern(ExprId arm, const Typed& scrutinee,
                                                     const Signature* record, std::uint32_t slot,
                                                     std::vector<std::uint32_t>& bindings);

    // check_calls.cpp
    Typed call(ExprId id, const Expect& expect);
    Typed dag_call(ExprId id, const Expect& expect);
    Entity callee_of(ExprId written);
    bool check_complete(const DagCall& call, ExprId at);
    Typed plugin_call(ExprId id, const Entity& plugin, ExprId name);

    // check_builtins.cpp, check_arrays.cpp and check_datetimes.cpp
    Typed builtin(ExprId id, const PreludeFunction& function, const Expect& expect);
    bool has_arity(ExprId id, size_t count);
    Typed math(ExprId id, const PreludeFunction& function);
    Typed quotient(ExprId id, const PreludeFunction& function);
    Typed special(ExprId id, const PreludeFunction& function);
    Typed complex_function(ExprId id, Builtin function);
    Typed apply(Type type, Builtin function, std::initializer_list<Typed> arguments, std::uint32_t extra = 0);
    /// Checks an argument, which must be of this kind.
    Typed argument(ExprId id, TypeKind kind, std::string_view wanted);
    Typed aggregate(ExprId id, Builtin function);
    Typed matrix_function(ExprId id, Builtin function);
    Typed key_function(ExprId id, Builtin function);
    Typed datetime_literal(ExprId id);
    Typed epoch_literal(ExprId id);
    Typed datetime_function(ExprId id, const PreludeFunction& function);
    void report_julian_date(ExprId id, const Expect& expect);
    std::optional<std::string> string_literal(ExprId id);

    // check_assertions.cpp, check_bounds.cpp and check_plots.cpp
    ExprId generic_dimension_in(ExprId id) const;
    Typed tolerance(ExprId id);
    void check_assumes(ExprId attribute, Body& body);
    void check_expected_failures(ExprId attribute, Type type, Body& body);
    std::optional<std::uint32_t> expected_position(ExprId key, Axis along);
    Typed plot_formula(ExprId id, const Expect& expect);
    std::vector<Branch> check_channels(ExprId encoding);
    Typed check_property(ExprId property, bool of_mark);
    void check_plot_list(ExprId list);

    std::span<const ExprId> arguments_of(ExprId call) const { return lowered.operands(call).subspan(2); }

    Emitter& emitter_;
    std::vector<Local> locals_;
    /// Where an `unfold` that reads its own node keeps the entries so far.
    std::optional<std::uint32_t> own_entries_;
    bool named_a_bindable_ = false;
    /// Upstream allows a `->` without effect in a bound, a unit's scale and a plot's property.
    bool takes_idle_conversions_ = lowered.head.kind == DeclKind::Unit;
};

/// Reports, at `at`, the bounds on a record's fields that do not fit its type arguments, however deep.
bool bounds_fit_arguments(Resolver& resolver, Type record, ExprId at);
/// The formula of a unit whose scale is only known at run time.
Typed check_unit_scale(Checker& checker, Emitter& emitter);

/// The type of each expression in a declaration's formula, by its id; the error type for any other part.
PerExpr<Type> expression_types(Decl& decl);
PerExpr<ExprContext> expression_contexts(Decl& decl);

}  // namespace graphcal
