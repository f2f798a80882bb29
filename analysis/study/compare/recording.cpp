#include "analysis/study/compare/recording.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_set>

#include "analysis/console/changes.hpp"
#include "analysis/edit/element_indexing.hpp"
#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/study/drivers/drivers.hpp"

namespace graphcal::compare {
namespace {

constexpr size_t summary_cells = 48;

std::vector<Recorded::Axis> recorded_axes(const ElementIndexing& indexing) {
    std::vector<Recorded::Axis> axes;
    for (size_t along = 0; indexing.count > 0 && along < indexing.axes.size(); ++along)
        axes.push_back({indexing.axes[along].name.str(), indexing.entries[along]});
    return axes;
}

std::string entry_text(const AxisData& axis, std::uint32_t position) {
    if (axis.kind == AxisData::Kind::Labels) return axis.labels[position].str();
    if (axis.kind == AxisData::Kind::Positions) return fmt::format("#{}", position);
    // Enough digits to tell neighbours apart, and too few to show the rounding of a step.
    constexpr int digits = 12;
    if (axis.display == nullptr) return significant_text(axis.coordinate(position), digits);
    return fmt::format("{} {}", significant_text(axis.coordinate(position) / axis.display->scale, digits),
                       axis.display->label);
}

Reading absent_reading(const Outcome& outcome, const Instance& root) {
    using enum Outcome::State;
    const bool failed = outcome.state == Failed || outcome.state == FailedDependency;
    const char* word = failed                                                    ? "ERROR"
                       : outcome.state == Unfinished || outcome.state == Blocked ? "TODO"
                                                                                 : "no value";
    return {failed ? Reading::State::Failed : Reading::State::Unknown, word, word,
            outcome_text(outcome, root)};
}

Reading verdict_reading(Verdict verdict) {
    switch (verdict.status) {
        case Verdict::Status::Pass: return {Reading::State::Pass, "PASS", "PASS"};
        case Verdict::Status::Fail: return {Reading::State::Fail, "FAIL", "FAIL", std::move(verdict.message)};
        case Verdict::Status::Error:
            return {Reading::State::Failed, "ERROR", "ERROR", std::move(verdict.message)};
        default: return {Reading::State::Unknown, "no verdict", "no verdict", std::move(verdict.message)};
    }
}

std::optional<std::complex<double>> number_in(const Value& value, Type type) {
    if (type.is(TypeKind::Int)) return static_cast<double>(value.integer());
    if (type.is(TypeKind::Quantity)) return value.real();
    return type.is(TypeKind::Complex) ? std::optional(value.complex()) : std::nullopt;
}

// Neither a display unit, a time zone nor a release's punctuation is part of it.
std::string identity_of(const Value& value, Type type) {
    switch (type->kind) {
        case TypeKind::Quantity:
        case TypeKind::Complex:
        case TypeKind::Int: return base_dimensions_text(type->dimension);
        case TypeKind::Bool: return value.integer() != 0 ? "true" : "false";
        case TypeKind::Key: return entry_text(*axis_data(type->axis), value.integer());
        case TypeKind::Record: return value.record().constructor->name.str();
        case TypeKind::Datetime:
            return fmt::format("{} {} {}", value.instant().seconds, value.instant().nanoseconds,
                               static_cast<int>(type->scale));
        default: return {};
    }
}

void add_parts(std::vector<Recorded::Part>& parts, const std::string& path, const Value& value, Type type,
               const ValuePrinter& printer, const Instance& root) {
    if (value.missing()) return parts.push_back({path, absent_reading(*value.gap(), root)});
    if (value.kind() == Value::Kind::Array) {
        const std::vector<Recorded::Axis> axes = recorded_axes(ElementIndexing(type));
        for (size_t offset = 0; offset < value.array().size(); ++offset) {
            add_parts(parts, path + subscript_text(axes, offset), value.array().at(offset), type.scalar(),
                      printer, root);
        }
        return;
    }
    parts.push_back({path,
                     {.state = Reading::State::Known,
                      .identity = identity_of(value, type),
                      .text = printer.line(value, type, summary_cells),
                      .value = value,
                      .type = type,
                      .number = number_in(value, type),
                      .printer = printer}});
    if (value.kind() != Value::Kind::Record) return;
    const Record& record = value.record();
    for (size_t field = 0; field < record.fields.size(); ++field) {
        add_parts(parts, fmt::format("{}.{}", path, record.constructor->fields[field].text()),
                  record.fields[field], field_type(type, *record.constructor, field),
                  printer.for_field(record, field), root);
    }
}

Role role_of(Computation& computation) {
    const DeclKind kind = computation.decl().head().kind;
    if (kind == DeclKind::Assert) return Role::Assertion;
    const bool is_input = kind == DeclKind::Param
                              ? study::formula_of_input(computation) != nullptr
                              : kind == DeclKind::Const && computation.link().inputs.empty();
    return is_input ? Role::Input : Role::Result;
}

void record_assertion(Recorded& recorded, Computation& assertion) {
    recorded.whole = verdict_reading(verdict_of(assertion));
    if (!assertion.outcome().known() || recorded.axes.empty()) return;
    recorded.cell = [cells = assertion.outcome().value,
                     expected = expected_failures(assertion)](size_t offset) {
        const bool should_fail = std::find(expected.begin(), expected.end(), offset) != expected.end();
        const bool passes = (element_at(cells, offset).integer() == 0) == should_fail;
        return std::vector<Recorded::Part>{
            {"", verdict_reading({passes ? Verdict::Status::Pass : Verdict::Status::Fail})}};
    };
}

void forget_model(Reading& reading) {
    reading.type = {};
    reading.printer.reset();
    // Only a number is printed again, and anything else may hold a gap, which points into the model.
    if (!reading.number) reading.value = {};
}

// A sweep may have millions of cells, so theirs are made from the first when they are asked for.
void detach_plain_cells(Recorded& recorded, int digits) {
    Reading first = recorded.cell(0).front().reading;
    const double scale = first.printer->scale(first.value, first.type);
    const std::string unit = first.printer->unit(first.value, first.type);
    forget_model(first);
    recorded.cell = [cells = *recorded.plain, first, scale, unit, digits](size_t offset) {
        Reading reading = first;
        reading.value = cells.array().at(offset);
        if (!first.number) {
            reading.text = reading.identity = reading.value.integer() != 0 ? "true" : "false";
        } else if (reading.value.kind() == Value::Kind::Integer) {
            reading.number = static_cast<double>(reading.value.integer());
            reading.text = std::to_string(reading.value.integer());
        } else {
            reading.number = reading.value.real();
            reading.text =
                significant_text(reading.value.real() / scale, digits) + (unit.empty() ? "" : " ") + unit;
        }
        return std::vector<Recorded::Part>{{"", std::move(reading)}};
    };
}

std::string key_of(const std::string& name, Computation& computation) {
    std::string key = computation.decl().head().kind == DeclKind::Assert ? "assert " : "";
    if (name.find("<include@") == std::string::npos) return key + console::console_name(name);
    // That name holds a place in the text. The first item of such an include tells it from others as well.
    key += computation.decl().head().name.text();
    for (const Instance* holder = &computation.instance(); holder->origin() != nullptr;
         holder = holder->parent()) {
        const auto& parts = holder->origin()->parts();
        const auto item = std::find_if(parts.begin(), parts.end(),
                                       [](Decl* part) { return part->head().kind == DeclKind::Item; });
        key.append(" in ").append((item != parts.end() ? *item : holder->origin())->head().name.text());
    }
    return key;
}

}  // namespace

std::string subscript_text(const std::vector<Recorded::Axis>& axes, size_t offset) {
    std::vector<std::string> labels(axes.size());
    for (size_t along = axes.size(); along-- > 0; offset /= axes[along].entries->size)
        labels[along] = entry_text(*axes[along].entries, offset % axes[along].entries->size);
    return axes.empty() ? std::string() : fmt::format("[{}]", fmt::join(labels, "]["));
}

Recorded record(const std::string& name, Computation& computation) {
    const Instance& root = standalone(reader_of(computation));
    const Outcome& outcome = computation.outcome();
    const ElementIndexing indexing(computation.type());
    Recorded recorded{.name = root.module().rules().dotted_result_names ? console::console_name(name) : name,
                      .key = key_of(name, computation),
                      .role = role_of(computation),
                      .axes = recorded_axes(indexing)};
    if (recorded.role == Role::Assertion) {
        record_assertion(recorded, computation);
        return recorded;
    }
    const std::optional<Value> shown = outcome.shown();
    if (!outcome.known()) recorded.whole = absent_reading(outcome, root);
    if (!shown || indexing.count == 0) return recorded;

    const ValuePrinter printer = printer_for(computation);
    const Type element = indexing.element;
    if (outcome.known()) {
        recorded.whole = {.state = Reading::State::Known,
                          .text = printer.summary(*shown, computation.type(), summary_cells),
                          .value = *shown,
                          .type = computation.type()};
        if (!indexing.axes.empty() &&
            (element.is(TypeKind::Quantity) || element.is(TypeKind::Int) || element.is(TypeKind::Bool)))
            recorded.plain = *shown;
    }
    recorded.cell = [cells = *shown, element, printer, &root](size_t offset) {
        std::vector<Recorded::Part> parts;
        add_parts(parts, "", element_at(cells, offset), element, printer, root);
        return parts;
    };
    return recorded;
}

Recording record(File& file, const Poll& poll) {
    const Results visible(file);
    std::unordered_set<std::string> listed;
    for (const Results::Entry& entry : visible.values) listed.insert(entry.name);
    const Results all(file, Results::Included::All);
    Recording recording;
    for (const auto* entries : {&all.values, &all.assertions}) {
        for (const Results::Entry& entry : *entries) {
            entry.computation->outcome();
            poll();
            if (entry.name.empty()) continue;
            recording.push_back(record(entry.name, *entry.computation));
            recording.back().listed = entry.kind == DeclKind::Assert || listed.contains(entry.name);
        }
    }
    return recording;
}

void detach(Recorded& recorded, int significant_digits) {
    forget_model(recorded.whole);
    if (!recorded.cell || recorded.role == Role::Assertion) return;
    if (recorded.plain) return detach_plain_cells(recorded, significant_digits);
    size_t count = 1;
    for (const Recorded::Axis& axis : recorded.axes) count *= axis.entries->size;
    std::vector<std::vector<Recorded::Part>> cells(count);
    for (size_t offset = 0; offset < count; ++offset) {
        cells[offset] = recorded.cell(offset);
        for (Recorded::Part& part : cells[offset]) forget_model(part.reading);
    }
    recorded.cell = [cells = std::move(cells)](size_t offset) { return cells[offset]; };
}

}  // namespace graphcal::compare
