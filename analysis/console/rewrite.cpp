#include "analysis/console/rewrite.hpp"

#include "analysis/console/table.hpp"
#include "analysis/console/units.hpp"
#include "analysis/edit/cells.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/edit/written.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/workspace/overrides.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::console {
namespace {

using slicing::fail;

/// Turns one param's what-if into edits.
class ParamWriter {
public:
    ParamWriter(const WhatIf& what_if, Formulas formulas, Rewrite& result)
        : what_if_(what_if),
          decl_(what_if.computation->decl()),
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
            write(offset, cell->second, value);
            ++result_.cell_count;
        }
    }

private:
    std::string name_at(size_t offset) const {
        return indexing_.element_name(what_if_.name, offset, printer_);
    }

    void write(size_t offset, ExprId cell, const Value& value) {
        if (indexing_.element.is(TypeKind::Key) ? write_label(cell, value) : write_literal(cell, value))
            return;
        const std::string formula = written(decl_, cell);
        if (formulas_ == Formulas::Keep) {
            fail(id::formula, "`{}` holds the formula `{}`", name_at(offset), formula);
        }
        std::string literal = printer_.bare(value, indexing_.element);
        if (value.kind() == Value::Kind::Real) {
            const std::string unit = printer_.unit(value, indexing_.element);
            literal =
                number_text(in_unit(value.real(), value.display() != nullptr ? value.display()->scale : 1),
                            NumberStyle::Literal);
            if (!unit.empty()) literal += " " + unit;
        }
        result_.overwritten.push_back(
            fmt::format("`{}` replaces the formula `{}` of `{}`", literal, formula, name_at(offset)));
        result_.edits.push_back({decl_.span(cell), literal});
    }

    bool write_label(ExprId cell, const Value& value) {
        const Form form = lowered_[cell].form;
        const auto axis = axis_data(indexing_.element->axis);
        if ((form != Form::Label && form != Form::Path) || !axis->positions.contains(lowered_.name_of(cell)))
            return false;
        result_.edits.push_back(
            {decl_.span(lowered_.operands(cell).back()), axis->labels[value.integer()].str()});
        return true;
    }

    /// Replaces the number alone, with its sign. Returns false if the cell is no literal.
    bool write_literal(ExprId cell, const Value& value) {
        const bool negated = lowered_[cell].form == Form::Negate;
        ExprId literal = negated ? lowered_.operand(cell, 0) : cell;
        while (lowered_[literal].form == Form::Parentheses) literal = lowered_.operand(literal, 0);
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
            result_.edits.push_back(
                {span, printer_.bare(flips ? Value(-value.integer()) : value, indexing_.element)});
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

void verify_values(File& rewritten, const WhatIf& what_if) {
    Computation* computation = find_param(rewritten, what_if.name);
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

Rewrite rewrite(File& file, std::span<const WhatIf> what_ifs, Formulas formulas) {
    Rewrite result;
    for (const WhatIf& what_if : what_ifs) {
        if (&what_if.computation->instance() != &standalone(file.module())) {
            fail(id::not_written,
                 "`{}` belongs to an included module, which others may share; bind it in the include",
                 what_if.name);
        }
        ParamWriter(what_if, formulas, result).run();
    }
    sort_edits(result.edits);
    if (!result.edits.empty()) verify(file, what_ifs, result.edits);
    return result;
}

}  // namespace graphcal::console
