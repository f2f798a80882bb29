#pragma once

#include "analysis/edit/patch.hpp"
#include "analysis/migration/translate/renaming.hpp"
#include "analysis/semantics/check/checker.hpp"

namespace graphcal::migration {

/// Makes the edits to one file that need its old meaning: what a name refers to, and what type an
/// expression has. What the newer release can say for itself is left to `repair`.
class Translator {
public:
    /// `through_tai` gains the declarations whose UTC arithmetic is rewritten.
    Translator(File& file, Renaming& renaming, std::set<Decl*>& through_tai, Migration& migration);

    std::vector<TextEdit> run();

private:
    // translate_names.cpp
    void translate(Decl& decl);
    void observe_types();
    void name(ExprId id);
    void path(ExprId id);
    void make_visible(ExprId id, const Symbol& symbol);
    bool is_importable(Module& module, ExprId use);
    void add_imports();
    void note(Span span, std::string message, std::string advice = {});

    // translate_declarations.cpp
    void declaration();
    void module_use();
    /// Returns false if nothing is left of it.
    bool item(Decl& item);
    void keep_assertions();
    void stepped_axis();
    void payloads();

    // translate_formulas.cpp
    void expression(ExprId id);
    void subscript(ExprId id);
    bool is_shifted_key(ExprId id, Axis along) const;
    void tolerance(ExprId id);
    void pattern(ExprId arm);
    void whole_comparison(ExprId id);
    void unfold(ExprId id);

    // translate_arithmetic.cpp
    void arithmetic(ExprId chain);
    void whole_quotient(ExprId chain, size_t divisor);
    void utc_arithmetic(ExprId chain, const std::vector<Type>& so_far);
    bool is_utc_term(ExprId id) const;
    void day_count(ExprId id, Builtin function);
    void drop_parentheses(ExprId id);

    // translate_calls.cpp
    void call(ExprId id);
    void rounding(ExprId id);
    void datetime(ExprId id);

    const LoweredDecl& lowered() const { return *lowered_; }
    Span span(ExprId id) const { return decl_->span(id); }
    std::string text(ExprId id) const { return patch_.rendered(span(id)); }
    const Symbol& symbol(ExprId id) const;
    /// The built-in that a Call calls; null for any other expression.
    const PreludeFunction* function_of(ExprId id) const;
    ExprId without_parentheses(ExprId id) const;
    /// Whether a sum or a product in its place would need parentheses.
    bool is_operand(ExprId id) const;

    File& file_;
    const EditionRules& rules_;
    const EditionRules& target_;
    Renaming& renaming_;
    std::set<Decl*>& through_tai_;
    Migration& migration_;
    Patch patch_;
    /// The slots of a multi-declaration share their axes and labels, which are edited once.
    std::set<std::pair<Span, Form>> done_;
    /// The items that a dag, or the file for null, must import, by their module's path.
    std::map<Decl*, std::map<std::string, std::set<std::string>>> imports_;
    std::set<Decl*> imported_dags_;

    // About the declaration being translated.
    Decl* decl_ = nullptr;
    const LoweredDecl* lowered_ = nullptr;
    PerExpr<const Mention*> mentions_;
    PerExpr<Type> types_;
    PerExpr<ExprId> parents_;
    PerExpr<ExprContext> contexts_;
};

/// The path by which a module is imported.
std::string module_path(Module& module, const Renaming& renaming);
/// `dim ` and the like, for an item or a binding; empty where there is no marker.
std::string marker_before(Space space);

}  // namespace graphcal::migration
