#include "analysis/worksheet/window.hpp"

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/worksheet/cells.hpp"

namespace graphcal::worksheet {
namespace {

std::vector<std::string> choices_for(Type element) {
    constexpr size_t most_choices = 1000;
    if (element.is(TypeKind::Bool)) return {"true", "false"};
    std::vector<std::string> choices;
    const std::shared_ptr<const AxisData> axis =
        element.is(TypeKind::Key) ? axis_data(element->axis) : nullptr;
    for (size_t each = 0; axis && each < std::min(axis->labels.size(), most_choices); ++each)
        choices.push_back(axis->labels[each].str());
    return choices;
}

class WindowReader {
public:
    WindowReader(const Layout& layout, const Area& area)
        : layout_(layout), cells_(layout, area, Needed::Sources) {}

    Window::Heading heading(const Member& member) {
        Computation& computation = *member.value.computation;
        return {&member, cells_.of(member.first_column).unit,
                member.is_result ? std::vector<std::string>() : choices_for(member.indexing.element),
                outcome_text(computation, standalone(layout_.file.module()))};
    }

    Window::Cell cell(size_t row, size_t column) {
        const MemberCells& cells = cells_.of(column);
        const Member& member = cells.member;
        Window::Cell cell;
        cell.member = &member;
        if (member.fits) cell.at = member.positions(row, column);
        const ExprId written = cells.expression(row, column);
        if (written != no_expr) {
            cell.source = ide::cell_source(member.decl(), written);
            cell.source->editable = cell.source->editable && !member.is_result && layout_.is_own();
            cell.is_formula = cells.is_formula(written);
        }
        const std::optional<Value> element = cells.value(row, column);
        if (element && !element->missing()) {
            cell.text = cells.shown(*element);
        } else if (written != no_expr && cells.is_placeholder(written)) {
            cell.absence = {ide::ValueSummary::State::Unfinished, "TODO", "it has not been filled in yet"};
        } else {
            cell.absence = absence(element ? *element->gap() : member.value.computation->outcome());
            const bool is_here = written != no_expr && &member.decl().file() == &layout_.file;
            if (const Diagnostic* error = is_here ? error_in(member.decl().span(written)) : nullptr)
                cell.absence = {ide::ValueSummary::State::Failed, "ERROR", error->message};
        }
        return cell;
    }

private:
    ide::ValueGrid::Cell::Missing absence(const Outcome& outcome) const {
        Module& module = layout_.file.module();
        const Value gap(std::make_shared<const Outcome>(Outcome{.state = outcome.state}));
        return {ide::summary_state(outcome.state), ValuePrinter(module).bare(gap, {}),
                outcome_text(outcome, standalone(module))};
    }

    const Diagnostic* error_in(Span span) {
        if (!diagnostics_) diagnostics_ = own_diagnostics_of(layout_.file);
        auto each = std::partition_point(diagnostics_->begin(), diagnostics_->end(),
                                         [&](const Diagnostic& one) { return one.span.start < span.start; });
        for (; each != diagnostics_->end() && each->span.start <= span.end; ++each) {
            if (each->severity == Severity::Error) return &*each;
        }
        return nullptr;
    }

    const Layout& layout_;
    AreaCells cells_;
    std::optional<std::vector<Diagnostic>> diagnostics_;
};

}  // namespace

Window window_on(const Layout& layout, const Area& area) {
    WindowReader reader(layout, area);
    Window window;
    for (const Member& member : layout.members) {
        if (member.is_result && (member.first_column >= area.end_column() ||
                                 member.first_column + member.columns <= area.first_column))
            continue;
        window.headings.push_back(reader.heading(member));
        window.is_pending =
            window.is_pending || member.value.computation->outcome().state == Outcome::State::Pending;
    }
    for (size_t row = area.first_row; row < area.end_row(); ++row) {
        std::vector<Window::Cell>& line = window.cells.emplace_back();
        for (size_t column = area.first_column; column < area.end_column(); ++column)
            line.push_back(reader.cell(row, column));
    }
    return window;
}

}  // namespace graphcal::worksheet
