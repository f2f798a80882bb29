#pragma once

#include "analysis/ide/completion/surroundings.hpp"
#include "parser/lr/recognizer.hpp"

namespace graphcal::ide {

/// A declaration up to the cursor, with a made-up name there and whatever closes it, parsed and
/// checked as a temporary declaration. Where that name ends up says what may be typed.
///
/// It is good until the next edit, or the next probe of its file.
class Probe {
public:
    struct Local {
        Name name;
        Type type;
    };

    Probe(File& file, Offset cursor);
    Probe(const Probe&) = delete;

    const Surroundings& around() const { return around_; }
    Module& module() const { return *around_.module; }
    /// Whether the grammar takes this keyword or punctuation at the cursor.
    bool expects(std::string_view token) const { return state_ && state_->expects(token); }

    /// `up(0)` is the made-up name, or the path that it ends; `up(1)` is its parent.
    /// Absent if no name can stand here.
    SyntaxNode up(size_t levels) const { return levels < path_.size() ? path_[levels] : SyntaxNode(); }
    /// The nearest such node around the cursor.
    SyntaxNode enclosing(Syntax kind) const;
    /// The names before the made-up one in its path.
    const std::vector<Name>& qualifiers() const { return qualifiers_; }

    /// What it declares: one thing, or each slot, or an import or include and then its parts.
    const std::vector<Decl*>& decls() const { return decls_; }
    /// The first of those that holds the made-up name, or else the first of all. Only if `up(0)` is there.
    Decl& decl() const { return *decl_; }
    const LoweredDecl& lowered() const { return decl_->lowered(); }
    /// The made-up name in `lowered()`; no_expr if lowering has no use for it.
    ExprId name() const { return name_; }
    ExprId parent(ExprId id) const { return parents_[id]; }
    /// Which operand of its parent it is.
    size_t place(ExprId id) const;
    /// The nearest such expression around the cursor, or no_expr.
    ExprId enclosing(Form form) const;
    /// The last Name of a Path; anything else itself.
    ExprId last_name(ExprId id) const {
        return lowered()[id].form == Form::Path ? lowered().operands(id).back() : id;
    }
    Type type_of(ExprId id) const;
    /// What checking found a Name to be; null if nothing.
    const Mention* mention(ExprId id) const;
    /// The variables in scope, the innermost first.
    std::vector<Local> locals() const;

private:
    void place_name();
    void add_decls(File& file);

    Surroundings around_;
    SyntaxTree tree_;
    /// What has been taken before the made-up name, which starts at `at_` in `text_`.
    std::optional<Recognizer> state_;
    std::string text_;
    Offset at_ = 0;
    std::vector<SyntaxNode> path_;
    std::vector<Name> qualifiers_;
    std::vector<Decl*> decls_;
    Decl* decl_ = nullptr;
    ExprId name_ = no_expr;
    PerExpr<ExprId> parents_;
    mutable PerExpr<Type> types_;
};

/// The names of an identifier or a path.
std::vector<Name> names_of(SyntaxNode name);

}  // namespace graphcal::ide
