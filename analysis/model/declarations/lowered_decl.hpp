#pragma once

#include <bit>
#include <span>
#include <vector>

#include "analysis/model/declarations/id.hpp"
#include "analysis/model/declarations/name.hpp"
#include "parser/text/span.hpp"

namespace graphcal {

struct ExprTag {
    static constexpr bool zero_is_none = true;
};
/// An expression of one declaration. It stays the same when only spacing or comments change.
/// An expression has a higher identifier than its operands.
using ExprId = Id<ExprTag>;
constexpr ExprId no_expr;
/// One element for each expression of a declaration, and one for `no_expr`.
template <typename Element>
using PerExpr = IdVector<ExprId, Element>;

/// Types, patterns and the parts of declarations are expressions too. Operands are given in brackets.
enum class Form : std::uint8_t {
    None,
    /// Left out, or already reported.
    Invalid,
    /// [inner]: a syntax error lies here. Its names still navigate, but it has no type and no errors.
    Damaged,
    List,

    Real,
    Int,
    Bool,
    /// The text is in `name`.
    String,
    /// [unit factors]; the number is in `bits`.
    Quantity,
    /// [name] or [dimension], to a rational power in `bits`.
    Factor,

    Name,
    /// [names]
    Path,
    /// [index, Name]
    Label,
    /// `#2`; the number is in `bits`.
    Position,
    /// [Name or Path] after `@`.
    Reference,

    /// [operands]; the operator before each but the first is in its `op`.
    Chain,
    Negate,
    Not,
    /// [base, exponent]
    Power,
    Parentheses,
    /// [record, Name]
    Field,
    /// [collection, subscripts]
    Subscript,
    /// [value, List of unit factors or String]
    Convert,
    /// [condition, then, else]
    If,
    /// [value, Arms]
    Match,
    /// [name, List of Named or None, value]
    Arm,
    /// [Named axes, body]
    For,
    /// [name, List of type arguments or None, arguments]
    Call,
    /// [name, output Name, Named arguments]
    DagCall,
    /// [Name, value], then a generic parameter's default or a loop variable's repeat; `marker` may be set.
    Named,
    /// [Names..., body]
    Lambda,
    /// [type, dependencies]
    Hole,
    /// [actual, expected, margin]; `bits` is set for a percentage.
    Tolerance,

    /// [List of keys, value, List of keys, value, ...]
    Map,
    /// [List of axes, Sections]; `bits` is set if a syntax error leaves its entries in doubt.
    Table,
    /// [List of slice keys, List of column Names or None, Rows]
    Section,
    /// [Name or None, cells]
    Row,

    /// [size]
    Positional,
    /// [name, arguments]
    Generic,
    /// [element, axes]
    Indexed,
    /// [type, Named bounds]
    Bounded,
};

enum class Operator : std::uint8_t {
    None,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    And,
    Or
};
std::string_view operator_text(Operator op);

inline bool is_comparison(Operator op) {
    return op >= Operator::Equal && op <= Operator::GreaterEqual;
}

inline bool is_additive(Operator op) {
    return op == Operator::Add || op == Operator::Subtract;
}

enum class Marker : std::uint8_t { None, Type, Dimension, Unit, Index };
std::string_view marker_text(Marker marker);

struct Expr {
    Form form = Form::None;
    Operator op = Operator::None;
    Marker marker = Marker::None;
    std::uint32_t first_operand = 0;
    std::uint32_t operand_count = 0;
    /// A Name, or the bits of a number.
    std::uint64_t bits = 0;

    bool is_name() const { return form == Form::Name || form == Form::Path; }
    Name name() const { return std::bit_cast<Name>(bits); }
    double real() const { return std::bit_cast<double>(bits); }
    std::int64_t integer() const { return std::bit_cast<std::int64_t>(bits); }
    std::int32_t numerator() const { return static_cast<std::int32_t>(bits >> 32U); }
    std::int32_t denominator() const { return static_cast<std::int32_t>(bits); }

    friend bool operator==(const Expr&, const Expr&) = default;
};

/// Beside each kind: what its `type` and `value` hold.
enum class DeclKind : std::uint8_t {
    /// A declaration that no longer exists.
    None,
    /// The declared type and the formula. Each slot of a multi-declaration is one of these three.
    Param,
    Node,
    Const,
    Assert,
    /// value: List of Named fields; `mark`, `encode` and `plots` hold Lists, and `mark` then its kind.
    Plot,
    Figure,
    Layer,
    /// value: the definition.
    Dimension,
    /// The dimension, and List [scale, List of unit factors].
    Unit,
    /// The dimension of a required range; a List of Names, or a Call [start, end, step] whose `bits` is
    /// set if the last is a number of points instead.
    Index,
    /// List of Named generic parameters, and List of Named constructors, each with a List of Named fields.
    Type,
    Dag,
    /// value: the module's path. The name is the alias, if the module gets one.
    Import,
    Include,
    /// value: the path, as a String. The name is the alias.
    Plugin,
    /// A plugin's function. List of generic parameters, and List [List of Named parameters, result].
    Function,
    /// An item of an import or include. value: the Name that it has in its module.
    Item,
    /// An argument of an include. The name is the bound one.
    Binding,
};

/// The word that marks such a declaration in an import's list or a binding.
Marker marker_of(DeclKind kind);
/// `param`, `const node`, `dim` and so on.
std::string_view kind_text(DeclKind kind);

enum class Visibility : std::uint8_t { Private, Public, Bindable };

/// What other declarations can learn of one without resolving anything.
struct Head {
    DeclKind kind = DeclKind::None;
    Name name;
    Visibility visibility = Visibility::Private;
    Marker marker = Marker::None;
    /// It has no definition, so an include must bind it.
    bool required = false;
    /// `base dim` or `base unit`.
    bool base = false;
    /// `const unit`.
    bool constant = false;
    /// The name was given with `as`.
    bool aliased = false;
    /// An import or include with a list of items, which brings no name of its own.
    bool selective = false;
    /// For an item, its name in its module.
    Name original;

    bool is_value() const {
        return kind == DeclKind::Param || kind == DeclKind::Node || kind == DeclKind::Const;
    }
    bool uses_module() const { return kind == DeclKind::Import || kind == DeclKind::Include; }
    bool is_plot() const {
        return kind == DeclKind::Plot || kind == DeclKind::Figure || kind == DeclKind::Layer;
    }

    friend bool operator==(const Head&, const Head&) = default;
};

/// One declaration, lowered from syntax. Spans count from the start of its piece.
struct LoweredDecl {
    Head head;
    ExprId name = no_expr;
    ExprId type = no_expr;
    ExprId value = no_expr;
    /// List of Named, each with a List of arguments or None.
    ExprId attributes = no_expr;
    /// A syntax error was reported for it, which is enough.
    bool has_syntax_error = false;
    /// A syntax error leaves its meaning in doubt.
    bool damaged = false;
    /// Every syntax error lies in an entry of the map that is its formula, and that entry's value is Damaged.
    bool damaged_only_in_entries = false;

    PerExpr<Expr> exprs{Expr{}};
    std::vector<ExprId> operand_ids;
    PerExpr<Span> spans{Span{}};
    /// All of its text; for a slot, its part of the list before the `=`.
    Span extent;
    bool is_slot = false;

    const Expr& operator[](ExprId id) const { return exprs[id]; }
    /// All of its expressions, each after its operands.
    IdRange<ExprId> ids() const { return ids_from(no_expr.next()); }
    IdRange<ExprId> ids_from(ExprId first) const { return {first, exprs.end_id()}; }
    std::span<const ExprId> operands(ExprId id) const {
        return std::span(operand_ids).subspan(exprs[id].first_operand, exprs[id].operand_count);
    }
    ExprId operand(ExprId id, size_t position) const {
        return position < exprs[id].operand_count ? operand_ids[exprs[id].first_operand + position] : no_expr;
    }
    /// The name of a Name or a Named, or the last name of a Path or Label; empty for anything else.
    Name name_of(ExprId id) const;
    /// A Name or Path with dots between its names.
    std::string path_text(ExprId id) const;

    /// Equal but for where things stand in the text.
    bool same_meaning(const LoweredDecl& other) const;
};

}  // namespace graphcal
