#include "analysis/eval/plots.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/plot_channels.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal {
namespace {

bool is_marked_hidden(Decl& decl) {
    const LoweredDecl& lowered = decl.lowered();
    const auto attributes = lowered.operands(lowered.attributes);
    return std::any_of(attributes.begin(), attributes.end(),
                       [&](ExprId each) { return lowered.name_of(each) == "hidden"; });
}

Chart::Datum property_value(const LoweredDecl& lowered, const Body::PlotPart& part, const Value& value,
                            bool loose) {
    if (part.type.is(TypeKind::String)) return lowered[part.at].name().str();
    if (!part.type.is(TypeKind::Bool))
        return value.kind() == Value::Kind::Integer ? static_cast<double>(value.integer()) : value.real();
    const bool flag = value.integer() != 0;
    return loose ? Chart::Datum(std::string(flag ? "true" : "false")) : Chart::Datum(flag);
}

void fill(Chart& chart, Computation& computation, Module& viewer) {
    const LoweredDecl& lowered = computation.decl().lowered();
    const bool loose = viewer.rules().free_plot_fields;
    const std::vector<Body::PlotPart>& parts =
        computation.decl().body(computation.instance().env()).plot_parts;
    const std::vector<Value>& values = computation.outcome().value.record().fields;
    std::vector<ChannelSource> channels;
    for (size_t each = 0; each < parts.size(); ++each) {
        const Body::PlotPart& part = parts[each];
        if (part.role == Body::PlotPart::Role::Channel) {
            channels.push_back({part, values[each]});
            continue;
        }
        const Chart::Datum value = property_value(lowered, part, values[each], loose);
        const double* number = std::get_if<double>(&value);
        if (!loose && (part.name == "width" || part.name == "height") && number != nullptr && *number <= 0)
            chart.failure = fmt::format("its `{}` must be above zero", part.name.text());
        (part.role == Body::PlotPart::Role::Property ? chart.properties
                                                     : chart.mark_properties)[part.name.str()] = value;
    }
    add_channels(chart, channels, computation, viewer);
}

void add_listed_plots(Chart& chart, Computation& computation, ExprId list, Module& viewer) {
    const LoweredDecl& lowered = computation.decl().lowered();
    Instance& instance = computation.instance();
    for (const ExprId name : lowered.operands(list)) {
        const Entity entity = lookup(instance.module(), instance.env(), Space::Value, lowered.name_of(name));
        Computation* listed = entity.found() && entity.decl->head().kind == DeclKind::Plot
                                  ? instance.resolve(entity.route, *entity.decl)
                                  : nullptr;
        Chart part = listed != nullptr ? chart_of(*listed, viewer) : Chart{.failure = "it is unknown"};
        if (part.failure.empty()) {
            chart.parts.push_back(std::move(part));
        } else if (!viewer.rules().plots_may_fail && (chart.failure.empty() || chart.unfinished)) {
            chart.failure = fmt::format("it needs `{}`", lowered.name_of(name).text());
            chart.cause = part.failure;
            chart.unfinished = part.unfinished;
        }
    }
}

void add_own(std::vector<Chart>& charts, Instance& instance, Module& viewer, const std::string& prefix) {
    for (Decl* member : instance.module().members()) {
        if (!member->head().is_plot()) continue;
        charts.push_back(chart_of(instance.computation(*member), viewer));
        charts.back().name.insert(0, prefix);
    }
}

// An include shows the plots that it selects, whatever their own module says of them.
void add_selected(std::vector<Chart>& charts, Module& module) {
    for (Decl* member : module.members()) {
        const Entity target = member->head().kind == DeclKind::Item && item_admits(*member, Space::Value)
                                  ? item_target(*member, {}, Space::Value)
                                  : Entity{};
        if (!target.found() || target.decl->head().kind != DeclKind::Plot) continue;
        if (Computation* computation = standalone(module).resolve(target.route, *target.decl)) {
            charts.push_back(chart_of(*computation, module));
            charts.back().name = member->head().name.str();
            charts.back().hidden = is_marked_hidden(*member);
        }
    }
}

void add_all_included(std::vector<Chart>& charts, Module& module) {
    for (const Module::Entry& use : module.named({})) {
        const Head& head = use.decl->head();
        if (Instance* instance =
                head.kind == DeclKind::Include ? standalone(module).included(*use.decl) : nullptr)
            add_own(charts, *instance, module, head.name.str() + ".");
    }
}

}  // namespace

Chart chart_of(Computation& computation, Module& viewer) {
    Decl& decl = computation.decl();
    const LoweredDecl& lowered = decl.lowered();
    Chart chart{.name = lowered.head.name.str(), .kind = lowered.head.kind, .computation = &computation};
    chart.hidden = chart.kind == DeclKind::Plot &&
                   (!viewer.rules().hidden_attribute ? lowered.head.visibility == Visibility::Private
                                                     : is_marked_hidden(decl));
    if (const Outcome& outcome = computation.outcome(); !outcome.known()) {
        chart.failure = outcome_text(computation, standalone(viewer));
        chart.unfinished = outcome.state == Outcome::State::Blocked && outcome.failed.empty();
        return chart;
    }
    fill(chart, computation, viewer);
    for (const ExprId field : lowered.operands(lowered.value)) {
        if (lowered.name_of(field) == "mark") chart.mark = lowered.name_of(lowered.operand(field, 2)).str();
        if (lowered.name_of(field) == "plots")
            add_listed_plots(chart, computation, lowered.operand(field, 1), viewer);
    }
    return chart;
}

std::vector<Chart> charts_of(File& file) {
    Module& module = file.module();
    std::vector<Chart> charts;
    add_own(charts, standalone(module), module, "");
    (module.rules().includes_show_all_plots ? add_all_included : add_selected)(charts, module);
    std::stable_sort(charts.begin(), charts.end(),
                     [](const Chart& a, const Chart& b) { return a.kind < b.kind; });
    return charts;
}

}  // namespace graphcal
