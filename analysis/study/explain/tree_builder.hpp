#pragma once

#include <deque>
#include <map>
#include <set>

#include "analysis/study/cells/printers.hpp"
#include "analysis/study/explain/explanation.hpp"
#include "analysis/study/trace/frame.hpp"

namespace graphcal::study {

/// Makes the lines of an explanation. Its methods are spread over the files tree_*.cpp.
class TreeBuilder {
public:
    TreeBuilder(const Names& names, Printers& printers, Tracer& tracer)
        : names_(names), printers_(printers), tracer_(tracer) {}

    /// Level by level, so that a value is explained where it stands highest. Of an indexed assertion, `worst`
    /// is the entry to show first.
    std::vector<Line> build(const Cell& cell, size_t depth, const Path& worst);
    /// For a cell without a value. It goes as deep as that takes.
    Explanation::Cause find_cause(const Cell& cell);

private:
    static constexpr size_t most_lines = 2000;
    /// Of the entries of a collection or the terms of a sum.
    static constexpr size_t most_listed = 8;
    /// How many steps of a recurrence are shown before the tree skips to its first entry.
    static constexpr size_t most_steps = 2;

    /// A part of a value that has a name.
    struct Subject {
        Source source;
        Path path;
        /// As its reader got it.
        Value value;
        size_t depth = 0;
        /// The nearest line above it that has a subject.
        std::optional<size_t> reader;
    };

    /// What a variable of a recurrence holds: a part of the value being explained, or else of an instruction.
    struct Origin {
        std::optional<Path> own;
        Part part;
    };

    /// A formula at one moment.
    struct Scope {
        Frame* frame = nullptr;
        /// The value that the formula gives.
        Source owner;
        std::map<LocalId, Origin> origins;
        size_t steps_back = 0;

        Decl& decl() const { return frame->source().computation->decl(); }
    };

    /// What is being described.
    struct Item {
        size_t line = 0;
        Part part;
        Value value;
        Type type;
        /// Its place in the scope's owner, if it is a part of that.
        std::optional<Path> own;
    };

    class FormulaWriter;

    // tree_builder.cpp
    Frame& frame_of(const Source& source);
    /// What its formula gives cell by cell, where the release has no value for the whole.
    Value computed_value(const Source& source);
    size_t add_line(std::string name, const Value& value, Type type, const ValuePrinter& printer);
    size_t add_subject(const Source& source, const Path& path, const Value& value);
    /// The line for a part of a formula, which is that of a named value if it only reads one. Empty for a
    /// variable that no line explains, and for a call that is not made.
    std::optional<size_t> line_for(Scope scope, Part part, const Value& value, Type type, std::string label);
    std::optional<size_t> line_for_call(const Scope& scope, const Part& part, const Value& value);
    void expand(size_t line, size_t depth);
    bool skips_steps(size_t line, const Subject& subject);
    /// The formula that gives the subject, with the part of it that does.
    std::pair<Scope, Part> formula_of(size_t line, const Subject& subject);
    void collect_subjects(size_t line, std::vector<size_t>& subjects) const;
    void adopt(size_t parent, std::optional<size_t> child);
    ValuePrinter printer_in(const Scope& scope, Type type) const;

    // tree_parts.cpp
    /// Goes through what only assembles the item. Gives the conditions that it passes.
    static std::vector<InstructionId> locate(Scope& scope, Item& item);
    void describe(Scope& scope, const Item& item, std::span<const InstructionId> conditions);
    void describe_stop(Scope& scope, const Item& item);
    void list_entries(const Scope& scope, const Item& item);

    // tree_failures.cpp
    void trace_failure(size_t index, const Subject& subject, Frame& frame);
    void keep_way_to_cause(size_t line);
    std::string reason(const Value& value) const;

    // tree_terms.cpp
    /// Returns false unless the item is a function of all the entries of a collection.
    bool describe_reduction(const Scope& scope, const Item& item);
    /// Lists the largest with their shares. `line_of` makes the line of a term.
    void add_terms(size_t line, std::span<const double> terms,
                   const std::function<std::optional<size_t>(std::uint32_t)>& line_of);

    // tree_formula.cpp
    void write_formula(const Scope& scope, const Item& item);
    void write_condition(const Scope& scope, size_t line, InstructionId choice);

    const Names& names_;
    Printers& printers_;
    Tracer& tracer_;
    Path worst_;
    std::deque<Line> lines_;
    /// By line.
    std::map<size_t, Subject> subjects_;
    std::set<std::pair<Source, Path>> explained_;
    std::map<Source, Frame> frames_;
    std::map<std::shared_ptr<const Call>, Scope> callers_;
    /// The lines whose own formulas are at fault, with the reasons.
    std::map<size_t, std::string> faults_;
};

}  // namespace graphcal::study
