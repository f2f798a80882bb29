#include "analysis/console/rewrite.hpp"

#include <algorithm>

#include "analysis/console/changes.hpp"
#include "analysis/console/table.hpp"
#include "analysis/console/units.hpp"
#include "analysis/edit/cells.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/edit/written.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/model/declarations/inner_expression.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::console {
namespace {

using slicing::fail;

/// The declaration of the file whose formula gives a param its value: its own, or an include's binding. Null
/// for the default of an included module, which others may share.
Decl* source_in(File& file, Computation& param) {
    const Instance& instance = param.instance();
    const Instance& root = standalone(file.module());
    if (&instance == &root) return &param.decl();
    if (instance.parent() != &root || instance.origin() == nullptr) return nullptr;
    for (Decl* part : instance.origin()->parts()) {
        if (part->head().kind == DeclKind::Binding && part->head().name == param.decl().head().name)
            return part;
    }
    return nullptr;
}

/// What is left of a cell without its sign and parentheses.
ExprId unsigned_part(const LoweredDecl& lowered, ExprId cell) {
    return inside_parentheses(lowered, lowered[cell].form == Form::Negate ? lowered.operand(cell, 0) : cell);
}

/// Turns one param's what-if into edits.
class ParamWriter {
public:
    ParamWriter(const WhatIf& what_if, Decl& source, Formulas formulas, Rewrite& result)
        : what_if_(what_if),
          decl_(source),
          lowered_(decl_.lowered()),
          text_(decl_.file().source().text()),
          indexing_(what_if.computation->type()),
          printer_(decl_.module()),
          formulas_(formulas),
          result_(result) {}

    void run() {
        if (lowered_.value == no_expr)
            fail(id::not_written, "`{}` has no default in the source to write into", what_if_.name);
        std::set<size_t> wanted;
        for (const auto& [offset, value] : what_if_.cells) wanted.insert(offset);
        const std::map<size_t, ExprId> cells = find_cells(lowered_, indexing_, wanted);
        for (const auto& [offset, value] : what_if_.cells) {
            const auto cell = cells.find(offset);
            if (cell == cells.end()) {
                fail(id::not_written, "`{}` has no cell of its own in the source: it comes from `{}`",
                     name_at(offset), written(decl_, lowered_.value));
            }
            if (value.kind() == Value::Kind::Record && what_if_.own) {
                write_fields(name_at(offset), cell->second, value, element_at(*what_if_.own, offset),
                             indexing_.element);
            } else {
                write(name_at(offset), cell->second, value, indexing_.element);
            }
            ++result_.cell_count;
        }
    }

private:
    std::string name_at(size_t offset) const {
        return indexing_.element_name(what_if_.name, offset, printer_);
    }

    /// Writes the fields in which two records of one constructor differ.
    void write_fields(const std::string& name, ExprId cell, const Value& value, const Value& own, Type type) {
        const Record& record = value.record();
        const auto arguments =
            lowered_[cell].form == Form::Call ? lowered_.operands(cell) : std::span<const ExprId>();
        for (size_t field = 0; field < record.fields.size(); ++field) {
            const Value& part = record.fields[field];
            if (part.equals(own.record().fields[field])) continue;
            const Name label = record.constructor->fields[field];
            const std::string field_name = fmt::format("{}.{}", name, label.text());
            const auto argument = std::find_if(arguments.begin(), arguments.end(), [&](ExprId each) {
                return lowered_[each].form == Form::Named && lowered_.name_of(each) == label;
            });
            if (argument == arguments.end() || part.kind() == Value::Kind::Array) {
                fail(id::not_written, "`{}` has no cell of its own in the source: it comes from `{}`",
                     field_name, written(decl_, cell));
            }
            const ExprId inner = inside_conversions(lowered_, lowered_.operand(*argument, 1));
            const Type part_type = field_type(type, *record.constructor, field);
            if (part.kind() == Value::Kind::Record) {
                write_fields(field_name, inner, part, own.record().fields[field], part_type);
            } else {
                write(field_name, inner, part, part_type);
            }
        }
    }

    void write(const std::string& name, ExprId cell, const Value& value, Type type) {
        if (type.is(TypeKind::Key) ? write_label(cell, value, type) : write_literal(cell, value, type))
            return;
        const std::string formula = written(decl_, cell);
        if (formulas_ == Formulas::Keep) {
            fail(id::formula, "`{}` holds the formula `{}`", name, formula);
        }
        std::string literal = printer_.bare(value, type);
        if (value.kind() == Value::Kind::Real) {
            const std::string unit = printer_.unit(value, type);
            literal =
                number_text(in_unit(value.real(), value.display() != nullptr ? value.display()->scale : 1),
                            NumberStyle::Literal);
            if (!unit.empty()) literal += " " + unit;
        }
        result_.overwritten.push_back(
            fmt::format("`{}` replaces the formula `{}` of `{}`", literal, formula, name));
        result_.edits.push_back({decl_.span(cell), literal});
    }

    bool write_label(ExprId cell, const Value& value, Type type) {
        const Form form = lowered_[cell].form;
        const auto axis = axis_data(type->axis);
        if ((form != Form::Label && form != Form::Path) || !axis->positions.contains(lowered_.name_of(cell)))
            return false;
        result_.edits.push_back(
            {decl_.span(lowered_.operands(cell).back()), axis->labels[value.integer()].str()});
        return true;
    }

    /// Replaces the number alone, with its sign. Returns false if the cell is no literal.
    bool write_literal(ExprId cell, const Value& value, Type type) {
        const bool negated = lowered_[cell].form == Form::Negate;
        const ExprId literal = unsigned_part(lowered_, cell);
        const Form form = lowered_[literal].form;
        if (form != Form::Real && form != Form::Quantity && form != Form::Int && form != Form::Bool)
            return false;

        Span span = decl_.span(literal);
        if (form == Form::Quantity) span.end = span.start + number_length(span.of(text_));
        // A minus that is not next to its number stays, as in `-(3.0 W)`.
        const Offset start = decl_.span(cell).start;
        const bool flips = negated && text_.find_first_not_of(' ', start + 1) != span.start;
        if (negated && !flips) span.start = start;

        if (value.kind() == Value::Kind::Real) {
            const double scale = form == Form::Quantity ? measure_of(decl_, literal).unit->scale : 1;
            result_.edits.push_back({span, number_text(in_unit(flips ? -value.real() : value.real(), scale),
                                                       NumberStyle::Literal)});
        } else {
            result_.edits.push_back({span, printer_.bare(flips ? Value(-value.integer()) : value, type)});
        }
        return true;
    }

    const WhatIf& what_if_;
    Decl& decl_;
    const LoweredDecl& lowered_;
    std::string_view text_;
    ElementIndexing indexing_;
    ValuePrinter printer_;
    Formulas formulas_;
    Rewrite& result_;
};

Computation* value_named(File& file, const std::string& name) {
    const std::string wanted = console_name(name);
    const Results results(file, Results::Included::All);
    const auto found =
        std::find_if(results.values.begin(), results.values.end(),
                     [&](const Results::Entry& entry) { return console_name(entry.name) == wanted; });
    return found != results.values.end() ? found->computation : nullptr;
}

void verify_values(File& rewritten, const WhatIf& what_if) {
    Computation* computation = value_named(rewritten, what_if.name);
    if (computation == nullptr || !computation->outcome().known()) {
        fail(id::not_written, "with the new text, `{}` would have no value{}", what_if.name,
             computation != nullptr && !computation->outcome().message.empty()
                 ? ": " + computation->outcome().message
                 : "");
    }
    for (const auto& [offset, wanted] : what_if.cells) {
        const Value found = element_at(computation->outcome().value, offset);
        if (found.equals(wanted) ||
            (found.kind() == Value::Kind::Real && nearly_equal(found.real(), wanted.real())))
            continue;
        fail(id::not_written, "the new text would not give `{}` the value that was stored",
             ElementIndexing(computation->type())
                 .element_name(what_if.name, offset, ValuePrinter(rewritten.module())));
    }
}

void verify(File& file, std::span<const WhatIf> what_ifs, const std::vector<TextEdit>& edits) {
    ScratchWorkspace scratch(file.database(), {{file.path(), edits}});
    if (const std::optional<Diagnostic> error = scratch.new_error(file))
        fail(id::not_written, "the new text would have an error: {}", error->message);
    scratch.allow_plugins();
    scratch.start_evaluating();
    File& rewritten = scratch.analyse(file.path());
    for (const WhatIf& what_if : what_ifs) verify_values(rewritten, what_if);
}

}  // namespace

Rewrite unchecked_rewrite(File& file, std::span<const WhatIf> what_ifs, Formulas formulas) {
    Rewrite result;
    for (const WhatIf& what_if : what_ifs) {
        Decl* source = source_in(file, *what_if.computation);
        if (source == nullptr) {
            fail(id::not_written,
                 "`{}` belongs to an included module, which others may share; bind it in the include",
                 what_if.name);
        }
        ParamWriter(what_if, *source, formulas, result).run();
    }
    sort_edits(result.edits);
    return result;
}

Rewrite rewrite(File& file, std::span<const WhatIf> what_ifs, Formulas formulas) {
    Rewrite result = unchecked_rewrite(file, what_ifs, formulas);
    if (!result.edits.empty()) verify(file, what_ifs, result.edits);
    return result;
}

const DisplayUnit* written_unit(File& file, Computation& param, size_t offset, const Value& number) {
    Decl* source = source_in(file, param);
    if (source == nullptr) return usable_display(number);
    for (const auto& [place, cell] : find_cells(source->lowered(), ElementIndexing(param.type()), {offset})) {
        const ExprId literal = unsigned_part(source->lowered(), cell);
        if (source->lowered()[literal].form == Form::Quantity) return measure_of(*source, literal).unit;
    }
    return usable_display(number);
}

}  // namespace graphcal::console
