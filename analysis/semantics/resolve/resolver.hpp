#pragma once

#include <optional>
#include <span>
#include <string>

#include "analysis/semantics/database/module.hpp"

namespace graphcal {

/// Resolves the names, types, axes and units written in one declaration, under one environment.
///
/// A failure is reported once and gives an empty result, which nothing reports again.
class Resolver {
public:
    /// The modules that a path starts with, and the names that are left.
    struct Qualified {
        /// Missing if the path starts with no module.
        Entity holder;
        std::span<const ExprId> rest;
    };

    struct AxisRef {
        Axis axis;
        /// The index that was named, which an include may have bound to another.
        Decl* written = nullptr;
        std::shared_ptr<const AxisData> data;

        explicit operator bool() const { return data != nullptr; }
    };

    struct Unit {
        struct RunTimeFactor {
            Entity unit;
            Rational exponent;
        };

        Dimension dimension;
        /// Without the run-time factors.
        const DisplayUnit* display = nullptr;
        std::vector<RunTimeFactor> run_time;
        /// A unit in it that is not declared `const`.
        ExprId not_constant = no_expr;
    };

    /// A quantity that is known without evaluating anything.
    struct Folded {
        double value = 0;
        Dimension dimension;
        const DisplayUnit* display = nullptr;
    };

    /// While one lives, nothing is reported.
    class Silence {
    public:
        explicit Silence(Resolver& resolver) : resolver_(resolver) { ++resolver_.silence_; }
        Silence(const Silence&) = delete;
        ~Silence() { --resolver_.silence_; }

    private:
        Resolver& resolver_;
    };

    Resolver(Decl& decl, Env env, SideOutputs& side_outputs);

    ExprDiagnostic& report(Code code, ExprId at, std::string message);
    void mention(ExprId at, Symbol symbol, Type type = {});
    void declare(ExprId at, Symbol symbol, Type type = {});
    /// Whether anything was reported, even silently.
    bool failed() const { return failed_; }
    void forget_failure() { failed_ = false; }
    const SideOutputs& recorded() const { return side_outputs_; }
    /// In backquotes, for a message.
    std::string quoted(Type type) const;
    std::string quoted(ExprId name) const;

    // Names (resolve_names.cpp).
    std::span<const ExprId> segments(const ExprId& path) const;
    /// Follows the modules at the start of a path to something in `sought`. Only a dag is sought inside dags.
    Qualified qualify(const ExprId& path, Space sought = Space::Value);
    /// The next name after the modules, without reporting or recording anything.
    Entity peek(const Qualified& path, Space space);
    /// Records the next name after the modules as a mention of `entity`, and reports it if private.
    void accept(const Qualified& path, Entity& entity, Space space);
    /// A whole path. Only a Missing result is left for the caller to report.
    Entity resolve(ExprId path, Space space);
    ExprId without_parentheses(ExprId id) const;

    // Suggestions (suggestions.cpp). Each adds fixes to the nearest names, if any is near enough.
    void suggest(ExprDiagnostic& diagnostic, ExprId name, Space space);
    /// For the next name after the modules. `sigil` goes before what replaces it.
    void suggest(ExprDiagnostic& diagnostic, const Qualified& path, Space space, std::string_view sigil = {});
    void suggest(ExprDiagnostic& diagnostic, ExprId name, std::span<const Name> candidates);

    // Dimensions (resolve_dimensions.cpp).
    std::optional<Dimension> dimension(ExprId id);
    std::optional<Rational> exact_exponent(ExprId id) const;
    /// Reports the overflow that left it empty, if it is.
    std::optional<Dimension> checked(std::optional<Dimension> dimension, ExprId at);

    // Axes (resolve_axes.cpp).
    std::optional<Polynomial> size(ExprId id);
    AxisRef axis(ExprId id);
    AxisRef axis_of(const Entity& index);
    Type coordinate_type(Axis axis) const {
        return axis.decl->signature(restricted(env, axis.decl->module())).type;
    }

    // Types (resolve_types.cpp).
    Type type(ExprId id);
    Type type_argument(ExprId id, Sort sort);
    Type record_type(const Entity& entity, std::span<const ExprId> arguments, ExprId at);
    /// The bounds written on a type, or no_expr.
    ExprId bounds_of(ExprId type) const;

    // Bindings (resolve_bindings.cpp).
    /// What an argument binds in `target`; null if it cannot.
    Decl* binding_target(Module& target, ExprId name, Marker marker, Code unknown, Code unbindable);
    /// The value of an `index`, `dim` or `type` binding for `bound`, as it stands in an Env.
    Type static_binding(Decl& bound, Env bound_env, ExprId value);

    // Units (resolve_units.cpp).
    std::optional<Unit> unit(ExprId id);

    // Constants (resolve_constants.cpp).
    /// A unit's scale, or a coordinate of an axis. Reports `code` for what is not constant.
    std::optional<Folded> fold(ExprId id, Code code);

    Decl& decl;
    const LoweredDecl& lowered;
    Module& module;
    const EditionRules& rules;
    const Env env;
    /// What is being resolved can be seen from outside, and so must mention nothing private.
    bool in_public_signature = false;

private:
    struct Generic {
        Sort sort = Sort::Type;
        Type type;
    };
    struct KnownUnit {
        Name name;
        Symbol symbol;
        Unit unit;
    };

    std::optional<Generic> generic(ExprId id);
    Type named_type(ExprId id);
    Type generic_type(ExprId id);
    Type datetime_type(ExprId id);
    Type indexed_type(ExprId id);
    std::optional<Sort> sort_of(ExprId id);
    std::optional<Dimension> named_dimension(ExprId id);
    AxisRef positional(ExprId size_id);
    Type index_binding(Decl& bound, Env bound_env, ExprId value);
    std::optional<Unit> named_unit(ExprId id);
    std::optional<Folded> fold_as_reals(ExprId id, Code code);
    std::optional<Folded> fold_as_formula(ExprId id, Code code);
    std::optional<Folded> fold_quantity(ExprId id, Code code);
    std::optional<Folded> fold_power(ExprId id, Code code);
    std::optional<Folded> fold_chain(ExprId id, Code code);
    /// Reports a name that is declared, but as another sort of thing than is wanted. Returns whether it is.
    bool report_other_sort(ExprId id, std::string_view wanted);
    void check_visible(const Entity& entity, ExprId at);

    SideOutputs& side_outputs_;
    int silence_ = 0;
    int defaults_entered_ = 0;
    bool failed_ = false;
    ExprDiagnostic discarded_;
    /// A table repeats one unit many times.
    std::vector<KnownUnit> known_units_;
};

Sort sort_named(Name constraint);
std::string_view sort_text(Sort sort);

/// The dimensions, units, indexes and types that a definition is written in terms of, however
/// indirectly, or up to `depth` steps away. It is among them itself only if it is circular.
std::vector<Decl*> static_dependencies(Decl& decl, size_t depth = SIZE_MAX);

/// No value has more elements, and no axis more entries.
constexpr std::uint64_t most_elements = 1'000'000;

}  // namespace graphcal
