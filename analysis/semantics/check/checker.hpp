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
    bool keeps_display_unit = false;
};

struct CheckOptions {
    enum class Place : std::uint8_t {
        Formula,
        /// The formula of a `const node`, which can only read constants.
        Constant,
        /// The `min` or `max` of a type, which can only read constants and cannot hold a `todo`.
        Bound,
    };

    Place place = Place::Formula;
    /// A table's wrong or missing cells are compiled as gaps, rather than costing the table its type.
    bool skips_wrong_cells = false;
    /// For a formula that is a table. If it has values, only its open rows are checked.
    LiteralRows* literal_rows = nullptr;
    // Each that is set gets an entry for every expression that is checked.
    PerExpr<Type>* types = nullptr;
    PerExpr<ExprContext>* contexts = nullptr;
    PerExpr<Typed>* parts = nullptr;
};

/// Checks expressions against the signatures of what they name, and compiles them as it goes. Its methods are
/// spread over the files of expressions/ and builtins/, by what they check. The functions in declarations/
/// use it to check what surrounds the expressions.
class Checker : public Resolver {
public:
    /// What the surroundings ask of an expression.
    struct Expect {
        /// Only a hint: it says which of two disagreeing parts to blame.
        Type type;
        /// Its display unit reaches the result.
        bool keeps_display_unit = false;
        /// If it is false, the assertion that it stands in fails.
        bool asserted = false;
        /// It is the whole formula, but for conversions.
        bool outermost = false;

        Expect inner(Type element) const {
            return {.type = element, .keeps_display_unit = keeps_display_unit, .asserted = asserted};
        }
    };

    Checker(Decl& decl, Env env, SideOutputs& side_outputs, Emitter& emitter,
            const CheckOptions& options = {})
        : Resolver(decl, env, side_outputs), emitter_(emitter), options_(options) {}

    Emitter& emitter() const { return emitter_; }

    // check_expressions.cpp
    Typed check(ExprId id, const Expect& expect);
    Typed check(ExprId id) { return check(id, Expect{}); }
    /// The same, but a `->` that has no effect is no error anywhere in it.
    Typed check_allowing_idle_conversions(ExprId id);
    /// Records the names in them, and reports nothing.
    void check_quietly(std::span<const ExprId> ids);
    /// Reports an expression of the wrong type, unless that is the error type. Gives an empty result.
    Typed mismatch(ExprId at, std::string_view wanted, Type found);
    /// Reports `code` unless it has the type. `role` says who wants it: "this field is". It is empty
    /// for the declaration itself.
    Typed require(ExprId id, const Expect& expect, Code code, std::string_view role);
    Typed quantity_in(Type type, double number, const Unit& measure, ExprId at);

    // check_operators.cpp
    /// An `Int` as a real; anything else as it is.
    Typed as_real(const Typed& value);

    // check_names.cpp
    /// Empty if there is no such label, or if only an include can tell.
    std::optional<std::uint32_t> label_position(const AxisRef& index, ExprId name, Code unknown);

private:
    struct Local {
        Name name;
        ExprId binder = no_expr;
        Type type;
        LocalId slot;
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
    struct Scrutinee;
    struct Arm;
    class Grid;

    // check_expressions.cpp
    Typed dispatch(ExprId id, const Expect& expect);
    Typed quantity(ExprId id);
    /// The product of the factors that are only known at run time. Each is read as a copy of `how`.
    Typed run_time_scale(const Unit& measure, const Read& how);
    Typed convert(ExprId id, const Expect& expect);
    Typed conditional(ExprId id, const Expect& expect);
    Typed hole(ExprId id);
    /// The one type of alternatives or cells, reporting each that differs from it.
    Type common_type(std::span<const Branch> branches, Type expected, std::string_view noun,
                     Code code = Code::D001);

    // check_names.cpp
    Local* find_local(ExprId name);
    void bind(ExprId name, Local local);
    Typed read_local(const Local& local, ExprId at);
    /// The same, but in editions where a loop's variable is a number, it gives that number.
    Typed read_local_as_value(const Local& local, ExprId at);
    Typed bare_name(ExprId id, const Expect& expect);
    void hole_dependency(ExprId id);
    Typed unknown_name(const Qualified& path);
    void suggest_for_bare(ExprDiagnostic& diagnostic, ExprId name);
    Typed reference(ExprId id, Lag lag);
    Typed read_value(const Qualified& path, Entity entity, ExprId at, Lag lag);
    Typed label(ExprId id);
    Typed label_of(const AxisRef& index, ExprId name);
    void check_rebindable(Decl* written, ExprId at);

    // check_operators.cpp
    Typed chain(ExprId id, const Expect& expect);
    Typed binary(Operator op, const Typed& left, const Typed& right);
    Typed integer_operation(Op how, const Typed& left, const Typed& right);
    Typed comparison(Operator op, const Typed& left, const Typed& right, const Expect& expect);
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
    std::optional<InstructionId> subscript_on(ExprId id, Axis along);
    bool report_bare_subscript(ExprId name, Axis along, const AxisData& data);
    bool check_position(ExprId id, const Typed& position, Axis along, const AxisData& data);
    Typed scan(ExprId id, const Expect& expect);
    Typed unfold(ExprId id, const Expect& expect);

    // check_tables.cpp
    Typed map(ExprId id, const Expect& expect);
    Typed table(ExprId id, const Expect& expect);

    // check_records.cpp
    Typed fields(Typed record, std::span<const ExprId> names);
    /// `call` is no_expr for a constructor that is written without parentheses.
    Typed construct(const Entity& entity, ExprId name, ExprId call, const Expect& expect);
    Type constructed_type(const Entity& entity, ExprId name, ExprId call, const Expect& expect);
    /// In the order of the fields. Empty if one is unknown or missing.
    std::optional<std::vector<InstructionId>> field_values(Type type, const Variant& variant, ExprId name,
                                                           ExprId call, const Expect& expect);

    // check_matches.cpp
    Typed match(ExprId id, const Expect& expect);
    Scrutinee scrutinee_of(ExprId id);
    Arm check_arm(ExprId arm, const Scrutinee& scrutinee, const Expect& expect);
    std::optional<std::uint32_t> label_pattern(ExprId arm, Type scrutinee, const AxisData& data);
    std::optional<std::uint32_t> constructor_pattern(ExprId arm, const Scrutinee& scrutinee,
                                                     std::vector<InstructionId>& bindings);
    const Variant* variant_matched(ExprId pattern, const Scrutinee& scrutinee);

    // check_dag_calls.cpp
    Typed dag_call(ExprId id, const Expect& expect);

    // check_calls.cpp
    Typed call(ExprId id, const Expect& expect);
    Typed plugin_call(ExprId id, const Entity& plugin, ExprId name);

    // check_builtins.cpp, check_arrays.cpp and check_datetimes.cpp
    Typed builtin(ExprId id, const PreludeFunction& function, const Expect& expect);
    bool has_arity(ExprId id, size_t count);
    Typed math(ExprId id, const PreludeFunction& function);
    Typed quotient(ExprId id, const PreludeFunction& function);
    Typed special(ExprId id, const PreludeFunction& function);
    Typed complex_function(ExprId id, Builtin function);
    Typed apply(Type type, Builtin function, std::initializer_list<Typed> arguments,
                std::uint32_t detail = 0);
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

    std::span<const ExprId> arguments_of(ExprId call) const { return lowered.operands(call).subspan(2); }
    bool reads_only_constants() const { return options_.place != CheckOptions::Place::Formula; }

    Emitter& emitter_;
    const CheckOptions options_;
    /// Upstream allows a `->` without effect in a bound, a unit's scale and a plot's property.
    bool allows_idle_conversions_ =
        options_.place == CheckOptions::Place::Bound || lowered.head.kind == DeclKind::Unit;
    std::vector<Local> locals_;
    /// Where an `unfold` that reads its own node keeps the entries so far.
    std::optional<LocalId> own_entries_;
    /// An error about a label or constructor that an include can replace has been reported; one is enough.
    bool reported_rebindable_ = false;
};

/// The formula of a unit whose scale is only known at run time.
Typed check_unit_scale(Checker& checker);

/// The type of each expression in a declaration's formula, by its id; the error type for any other part.
PerExpr<Type> expression_types(Decl& decl);
PerExpr<ExprContext> expression_contexts(Decl& decl);
/// Compiles the body anew, and tells which instruction computes each expression.
Body check_body_in_parts(Decl& decl, Env env, PerExpr<Typed>& parts);

}  // namespace graphcal
