// Puts the margin and the drivers into words, and joins them with the tree.

#include "analysis/study/explain/explanation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/eval/printer.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/study/drivers/drivers.hpp"
#include "analysis/study/explain/tree_builder.hpp"

namespace graphcal::study {
namespace {

using Mark = Driver::Mark;

std::string with_sign(const std::string& number) {
    return number.starts_with('-') || number == "0" ? number : "+" + number;
}

/// Words the drivers of one result.
class DriverWriter {
public:
    DriverWriter(const Cell& cell, const Names& names, Printers& printers, const Drivers& drivers)
        : cell_(cell), names_(names), printers_(printers), drivers_(drivers) {
        for (const Driver& driver : drivers.inputs) strongest_ = std::max(strongest_, effect(driver));
    }

    /// A change of the result, given in SI units.
    std::string change_text(double amount) const {
        if (const std::optional<Margin>& margin = drivers_.margin) {
            if (margin->type.is(TypeKind::Int)) return significant_text(amount, all_digits);
            const DisplayUnit* unit =
                margin->right.display() != nullptr ? margin->right.display() : margin->left.display();
            return printer_for(names_.module())
                .line(Value(amount, margin->type == margin->side_type ? unit : nullptr), margin->type);
        }
        return printers_.of(cell_).line(Value(amount, cell_.value().display()), cell_.type());
    }

    std::string heading() const {
        const std::string name = names_.of(cell_);
        const Type type = cell_.type();
        if (cell_.value().gap()) return fmt::format("`{}` has no value, so it has no drivers.", name);
        if (!drivers_.result && type.scalar().is(TypeKind::Bool))
            return fmt::format(
                "No single comparison of numbers decides `{}`, so it has no margin and no drivers.", name);
        if (!drivers_.result) {
            const std::optional<Cell> example = first_number();
            return fmt::format(
                "`{}` is no single real number, so it has no drivers.{}", name,
                example ? fmt::format(" Explain a part of it, such as `{}`.", names_.of(*example)) : "");
        }
        const std::string subject =
            drivers_.margin
                ? fmt::format("the margin of `{}`", names_.of({cell_.computation, drivers_.margin->path}))
                : fmt::format("`{}`", name);
        if (drivers_.inputs.empty()) return fmt::format("No small change of a real input moves {}.", subject);
        if (*drivers_.result == 0)
            return fmt::format("Drivers of {}, which is zero and so has no percent change:", subject);
        return fmt::format("Drivers of {}, as its % change when each rises by 1%{}:", subject,
                           !drivers_.margin         ? ""
                           : drivers_.margin->holds ? " (negative uses it up)"
                                                    : " (positive makes the shortfall grow)");
    }

    DriverLine line(const Driver& driver) const {
        const Type type = driver.input.type();
        const Value value = driver.input.value();
        const ValuePrinter& printer = printers_.of(driver.input);
        DriverLine line{names_.of(driver.input), printer.line(value, type), driver.elasticity, driver.slope,
                        strongest_ > 0 ? effect(driver) / strongest_ : 0};
        line.place = driver.place;
        std::vector<std::string> notes;
        const auto mark = [&](const char* word, std::string note) {
            if (line.mark.empty()) line.mark = word;
            notes.push_back(std::move(note));
        };
        // What one percent does, or else what one unit does.
        const auto effect_text = [&](double slope) {
            if (driver.value != 0 && *drivers_.result != 0)
                return elasticity_text(slope * driver.value / *drivers_.result);
            const double scale = printer.scale(value, type);
            if (driver.value != 0)
                return with_sign(change_text(slope * driver.value / 100)) + " for one percent";
            return fmt::format("{} for each {}", with_sign(change_text(slope * scale)),
                               printer.line(Value(scale, value.display()), type));
        };
        const std::string of = driver.cause.empty() ? "" : fmt::format(" of `{}`", driver.cause);
        if (driver.mark == Mark::Kink || driver.mark == Mark::Step) {
            std::vector<std::string> sides;
            if (driver.slope_below) sides.push_back(effect_text(*driver.slope_below) + " below");
            if (driver.slope_above) sides.push_back(effect_text(*driver.slope_above) + " above");
            const char* word = driver.mark == Mark::Kink ? "kink" : "step";
            mark(word, fmt::format("at a {}{}, with no single slope{}{}", word, of, sides.empty() ? "" : ": ",
                                   fmt::join(sides, ", ")));
        }
        if (driver.mark == Mark::Flat) mark("flat", "the slope is zero just here");
        if (driver.slope.value_or(0) != 0 && driver.value == 0)
            mark("zero input", "it is zero, so a percent of it means nothing: " + effect_text(*driver.slope));
        if (driver.slope.value_or(0) != 0 && driver.value != 0 && *drivers_.result == 0)
            mark("zero result", effect_text(*driver.slope));
        if (driver.mark == Mark::Bound) mark("bound", "at a bound, so this holds to one side only");
        if (driver.mark == Mark::DistantStep)
            mark("distant step", fmt::format("{} a step{} further away", driver.slope ? "also" : "only", of));
        line.note = fmt::format("{}", fmt::join(notes, "; "));
        return line;
    }

private:
    static double effect(const Driver& driver) { return std::abs(driver.slope.value_or(0) * driver.value); }

    std::optional<Cell> first_number() const {
        Cell cell = cell_;
        cell.path.resize(cell.path.size() + cell.type().axes().size());
        const Value value = cell.value();
        for (std::uint32_t field = 0;
             value.kind() == Value::Kind::Record && field < value.record().fields.size(); ++field) {
            if (value.record().fields[field].kind() != Value::Kind::Real) continue;
            cell.path.push_back(field);
            break;
        }
        return cell.type().is(TypeKind::Quantity) ? std::optional(cell) : std::nullopt;
    }

    const Cell& cell_;
    const Names& names_;
    Printers& printers_;
    const Drivers& drivers_;
    double strongest_ = 0;
};

Explanation::MarginLine margin_line(const Cell& cell, const Margin& margin, const Names& names,
                                    const DriverWriter& writer) {
    const auto [left, right] = printer_for(names.module()).apart(margin.left, margin.right, margin.side_type);
    const bool is_tolerance = margin.relation == Operator::None;
    const double limit =
        is_tolerance || margin.side_type.is(TypeKind::Datetime) ? 0 : std::abs(number_in(margin.right));
    Decl& decl = margin.computation->decl();
    const std::string value = writer.change_text(margin.amount);
    return {
        margin.amount,
        value,
        fmt::format(
            "The margin{} is {}{}, in {} {} {}{}{}.",
            margin.path != cell.path ? " at " + names.suffix(cell.computation->type(), {}, margin.path) : "",
            value,
            limit > 0 && margin.amount != 0
                ? fmt::format(" ({} of the right side)", percent_text(std::abs(margin.amount) / limit))
                : "",
            left, is_tolerance ? "~=" : operator_text(margin.relation), right,
            is_tolerance ? " +/- " + writer.change_text(margin.tolerance) : "",
            margin.reversed ? ", which is expected to fail" : ""),
        {decl.file().path(), decl.span(margin.at)}};
}

}  // namespace

std::string percent_text(double part) {
    return significant_text(100 * part, 3) + "%";
}

std::string elasticity_text(double elasticity) {
    return with_sign(significant_text(elasticity == 0 ? 0 : elasticity, 4));
}

Explanation explain(const Cell& cell, const Names& names, Tracer& tracer, ExplainLimits limits) {
    const Drivers drivers = drivers_of(cell, tracer);
    Printers printers(names.module());
    const DriverWriter writer(cell, names, printers, drivers);
    Explanation explanation{
        .lines = TreeBuilder(names, printers, tracer)
                     .build(cell, limits.depth, drivers.margin ? drivers.margin->path : Path()),
        .about_drivers = writer.heading()};
    if (drivers.margin) explanation.margin = margin_line(cell, *drivers.margin, names, writer);
    if (cell.value().gap()) explanation.cause = TreeBuilder(names, printers, tracer).find_cause(cell);
    const auto write = [&](std::span<const Driver> all, std::vector<DriverLine>& lines) {
        for (const Driver& driver : all.first(std::min(all.size(), limits.drivers)))
            lines.push_back(writer.line(driver));
        return all.size() - lines.size();
    };
    explanation.drivers_left_out = write(drivers.inputs, explanation.drivers);
    explanation.switches_left_out = write(drivers.switches, explanation.switches);
    tracer.poll();
    return explanation;
}

}  // namespace graphcal::study
