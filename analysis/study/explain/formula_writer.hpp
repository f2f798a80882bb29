#pragma once

#include "analysis/study/explain/tree_builder.hpp"

namespace graphcal::study {

/// Writes a formula with its values put in, and gives a line to each value that it really read.
class TreeBuilder::FormulaWriter {
public:
    FormulaWriter(TreeBuilder& builder, const Scope& scope, size_t line)
        : builder_(builder),
          scope_(scope),
          frame_(*scope.frame),
          decl_(scope.decl()),
          lowered_(decl_.lowered()),
          line_(line),
          seeks_fault_(builder.lines_[line].state == Line::State::NoValue) {}

    /// The expression with its values, where only `path` of its result is wanted.
    std::string write(ExprId id, const Path& path);

private:
    /// Where a value stands, which decides whether it needs parentheses.
    enum class Setting : std::uint8_t { Whole, Free, Term, Factor, Base };

    /// Operands of a chain that are computed before the next joins them. `code` gives their result.
    struct Run {
        std::span<const ExprId> operands;
        InstructionId code;
    };

    InstructionId code_of(ExprId id) const { return frame_.map().parts[id].code; }
    Span span_of(std::span<const ExprId> ids) const {
        return {decl_.span(ids.front()).start, decl_.span(ids.back()).end};
    }
    Line& line() { return builder_.lines_[line_]; }

    // tree_formula.cpp
    std::string text_of(Span span);
    void put(Span span, std::string text, Setting setting);
    void leave_out(std::span<const ExprId> ids);
    void visit(ExprId id, const Path& path, Setting setting);
    void visit_checked(ExprId id, const Path& path, Setting setting);
    void visit_units(ExprId id);
    void visit_read(ExprId id, const Path& path, Setting setting);
    void note_call(size_t child, ExprId id);
    void note(std::string text);
    void visit_if(ExprId id, const Path& path);
    void visit_match(ExprId id, const Path& path);
    void visit_choice(ExprId id);

    // tree_chains.cpp
    std::vector<Run> pieces_of(const Run& run, Op op) const;
    void visit_run(const Run& run, Setting setting);
    void visit_until_decided(std::span<const Run> pieces, Operator op);
    void visit_sum(std::span<const Run> pieces);
    size_t line_of_term(const Run& term, Type type);

    TreeBuilder& builder_;
    const Scope& scope_;
    Frame& frame_;
    Decl& decl_;
    const LoweredDecl& lowered_;
    size_t line_;
    bool seeks_fault_;
    /// What is read gets its value put in, but no line.
    bool quiet_ = false;
    std::optional<size_t> last_read_;
    std::vector<TextEdit> edits_;
};

}  // namespace graphcal::study
