#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "analysis/model/codes/diagnostic.hpp"
#include "analysis/model/declarations/lowered_decl.hpp"
#include "analysis/types/type.hpp"

namespace graphcal {

class Module;

enum class SymbolKind : std::uint8_t {
    /// Anything with a Decl of its own. An item is a symbol only if `as` renames it.
    Declaration,
    /// A label of the index `decl`.
    Label,
    /// A constructor of the type `decl`.
    Constructor,
    /// A field of the constructor `owner`, or a parameter of a plugin's function.
    Field,
    GenericParameter,
    /// A variable of a loop, lambda or pattern, declared at `binder`.
    Local,
    /// The file `module`, or a folder on the way to it if that is null.
    File,
    BuiltinFunction,
    BuiltinConstant,
    BuiltinDimension,
    BuiltinUnit,
    /// `Int`, `Datetime`, a time scale and the like.
    BuiltinType,
};

/// What a name refers to. Equal symbols are the same thing, wherever and however they are spelt.
struct Symbol {
    SymbolKind kind = SymbolKind::Declaration;
    ExprId binder = no_expr;
    Decl* decl = nullptr;
    /// Empty for a Declaration.
    Name name;
    Name owner;
    Module* module = nullptr;

    friend bool operator==(const Symbol&, const Symbol&) = default;
};

/// One occurrence of a name.
struct Mention {
    /// Always a Name.
    ExprId at = no_expr;
    bool declares = false;
    Symbol symbol;
    /// Set for locals and fields.
    Type type;

    friend bool operator==(const Mention&, const Mention&) = default;
};

/// A diagnostic that is tied to expressions rather than offsets, so that it outlives edits around it.
struct ExprDiagnostic {
    struct Related {
        /// Null for the diagnostic's own declaration.
        Decl* decl = nullptr;
        ExprId at = no_expr;
        std::string message;
        ExprId through = no_expr;
    };
    /// One change of a fix that keeps what is written, and adds to it.
    struct Edit {
        enum class Kind : std::uint8_t {
            /// The text takes the place of `at`.
            Replace,
            Before,
            After,
            /// The outer parentheses of `at` go.
            Unwrap,
            /// The operator between `at` and `next` becomes a comma.
            Comma,
            /// The text follows all that stands before the operator between `at` and `next`.
            BeforeOperator,
            /// The text takes the place of `at`, with a `$` for each of its operands, or of a call's
            /// arguments.
            /// Parentheses around all of it are left out where they are not needed.
            Rewrite,
        };
        Kind kind = Kind::Replace;
        ExprId at = no_expr;
        std::string text;
        ExprId next = no_expr;
    };
    struct Fix {
        std::string title;
        ExprId at = no_expr;
        std::string replacement;
        /// If there are any, they are the whole fix. Texts for one place are written in this order.
        std::vector<Edit> edits;
    };

    Code code = Code::E001;
    ExprId at = no_expr;
    std::string message;
    Severity severity = Severity::Error;
    std::vector<Related> related;
    std::vector<Fix> fixes;
    bool from_import = false;
    /// If set, it covers all from `at` to the end of this.
    ExprId through = no_expr;
};

inline bool has_error(const std::vector<ExprDiagnostic>& diagnostics) {
    return std::any_of(diagnostics.begin(), diagnostics.end(),
                       [](const ExprDiagnostic& each) { return each.severity == Severity::Error; });
}

/// What resolving or checking a declaration records besides its result. Other declarations never depend on
/// it, so Signature and Body leave it out when they compare, and a change to it alone recomputes nothing.
struct SideOutputs {
    std::vector<ExprDiagnostic> diagnostics;
    std::vector<Mention> mentions;
};

}  // namespace graphcal
