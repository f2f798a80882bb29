#include "analysis/console/model_host.hpp"

#include <algorithm>

#include "analysis/console/units.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/slicing/arrays/indexing.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::console {
namespace {

using slicing::fail;

std::optional<Value> value_of(Computation& computation) {
    return computation.outcome().known() ? std::optional(computation.outcome().value) : std::nullopt;
}

/// Gives the param its own elements with the stored ones over them, if together they are all there.
void put_in_force(const WhatIf& what_if) {
    const ElementIndexing indexing(what_if.computation->type());
    if (what_if.cells.empty() || (!what_if.own && what_if.cells.size() < indexing.count))
        return what_if.computation->clear_override();
    if (indexing.axes.empty()) return what_if.computation->override_with(what_if.cells.at(0));
    Array array{{indexing.extents.begin(), indexing.extents.end()}};
    for (size_t offset = 0; offset < indexing.count; ++offset) {
        const auto stored = what_if.cells.find(offset);
        array.append(stored != what_if.cells.end() ? stored->second : element_at(*what_if.own, offset));
    }
    what_if.computation->override_with(Value(std::make_shared<const Array>(std::move(array))));
}

/// Lets the formulas among a param's other cells follow the other what-ifs. Returns whether they moved.
bool follow_formulas(WhatIf& what_if) {
    what_if.computation->clear_override();
    const std::optional<Value> earlier = std::exchange(what_if.own, value_of(*what_if.computation));
    // A cell's unit may have changed its size.
    for (auto& [offset, stored] : what_if.cells) {
        if (what_if.own)
            stored = stored.shown_like(element_at(*what_if.own, offset), Value::OwnUnits::Replace);
    }
    put_in_force(what_if);
    return earlier != what_if.own;
}

bool same_element(const slicing::Value& a, const slicing::Value& b, size_t at) {
    if (const auto* numbers = a.as<slicing::Numbers>(); numbers != nullptr && b.kind() == a.kind())
        return (*numbers)[at] == (*b.as<slicing::Numbers>())[at];
    return false;
}

/// Stores SI numbers, into a table or into the bare array that stands for a plain number.
void store_numbers(slicing::Value& target, slicing::Subscripts subscripts, const slicing::Value& data) {
    using slicing::Brackets;
    slicing::store_into(
        target, {target.object() != nullptr ? Brackets::braces : Brackets::parentheses, subscripts, data});
}

/// A bare number is refused with the unit of the cells that it is meant for.
void require_unit(const std::string& name, const Table& cells, const Table& given) {
    const auto* numbers = given.data.as<slicing::Numbers>();
    if (numbers != nullptr && numbers->size() > 0 && given.dimension.dimensionless() &&
        !cells.dimension.dimensionless()) {
        fail(id::dimension, "`{}` holds `{}`, so a number needs a unit: write `{} {}`", name,
             type_text(Type::quantity(cells.dimension), *cells.module),
             number_text((*numbers)[0], NumberStyle::Matlab), cells.unit_text());
    }
    require_dimension(cells, given, fmt::format("`{}`", name));
}

/// A stored quantity takes the unit of its cell.
Value in_cell_unit(const Value& stored, const DisplayUnit* cell, const DisplayUnit* given) {
    if (cell == nullptr || given == nullptr || cell->scale == given->scale)
        return stored.shown_in(cell != nullptr ? cell : given);
    return Value(converted_to_unit(stored.real(), cell->scale) * cell->scale, cell);
}

}  // namespace

ModelHost::ModelHost(File& file) : file_(file), converter_(file.module()), words_(file.module(), *this) {
    find_variables();
}

void ModelHost::find_variables() {
    variables_.clear();
    const Results results(file_, Results::Included::All);
    for (const auto* entries : {&results.values, &results.assertions}) {
        for (const Results::Entry& entry : *entries)
            variables_.try_emplace(console_name(entry.name), Variable{entry.computation});
    }
    for (Decl* member : file_.module().members()) {
        const Name name = member->head().name;
        const Entity index = name ? lookup(file_.module(), {}, Space::Index, name) : Entity{};
        if (index.found()) variables_.try_emplace(name.str(), Variable{nullptr, {index.decl, index.name}});
    }
}

std::vector<std::string> ModelHost::variable_names() const {
    std::vector<std::string> names;
    for (const auto& entry : variables_) names.push_back(entry.first);
    return names;
}

slicing::Value ModelHost::load(const std::string& name) {
    const auto& [computation, index] = variables_.at(name);
    if (computation == nullptr) return converter_.entries(index);
    const Outcome& outcome = computation->outcome();
    slicing::Watch::poll();
    if (!outcome.known())
        fail(id::no_value, "`{}` has no value: {}", name,
             outcome_text(*computation, standalone(file_.module())));
    return to_value(converter_.table(*computation));
}

Computation& ModelHost::param(const std::string& name) const {
    Computation* computation = variables_.at(name).computation;
    if (computation == nullptr) fail(id::read_only, "`{}` is an index; only a param takes a store", name);
    const DeclKind kind = computation->decl().head().kind;
    if (kind != DeclKind::Param) {
        fail(id::read_only, "`{}` is {}; only a param takes a store", name,
             kind == DeclKind::Const    ? "a const node, fixed by its source"
             : kind == DeclKind::Assert ? "an assertion, computed from its formula"
                                        : "a node, computed from its formula");
    }
    const ElementIndexing indexing(computation->type());
    if (indexing.count == 0)
        fail(id::no_value, "the type of `{}` has an error, or an axis that is not bound", name);
    if (!Converter::is_storable(indexing.element)) {
        fail(id::read_only,
             "`{}` holds `{}`; a store takes only numbers, quantities, truth values and labels", name,
             type_text(indexing.element, file_.module()));
    }
    return *computation;
}

void ModelHost::assign(const std::string& name, const slicing::Value& value) {
    Computation& computation = param(name);
    const std::optional<Value> current = value_of(computation);
    const ElementIndexing indexing(computation.type());
    const Table before = converter_.table(current ? &*current : nullptr, indexing);
    // A param keeps its axes, so the value is spread over them.
    const std::vector<slicing::Subscript> all(std::max<size_t>(indexing.axes.size(), 1));
    slicing::Value after = to_value(before);
    const Table given = to_table(value);
    require_unit(name, before, given);
    store_numbers(after, all, given.data);
    commit(name, current ? &before : nullptr, to_table(after), given.unit());
}

void ModelHost::store(const std::string& name, const slicing::Store& store) {
    param(name);
    slicing::Value after = load(name);
    const Table before = to_table(after);
    const Table given = to_table(store.value);
    const bool takes_si_numbers =
        store.brackets == slicing::Brackets::braces && given.dimension.dimensionless();
    if (!takes_si_numbers && given.dimension != before.dimension) {
        const slicing::Object* table = after.object();
        require_unit(name,
                     table != nullptr
                         ? to_table(table->subsref(slicing::Brackets::parentheses, store.subscripts))
                         : before,
                     given);
    }
    store_numbers(after, store.subscripts, given.data);
    commit(name, &before, to_table(after), given.unit());
}

void ModelHost::commit(const std::string& name, const Table* before, const Table& after,
                       const DisplayUnit* given) {
    Computation& computation = *variables_.at(name).computation;
    const ElementIndexing indexing(computation.type());
    std::vector<WhatIf> next = what_ifs_;
    auto what_if = std::find_if(next.begin(), next.end(),
                                [&](const WhatIf& each) { return each.computation == &computation; });
    if (what_if == next.end())
        what_if = next.insert(
            next.end(), {name, &computation, {}, value_of(computation), !computation.link().inputs.empty()});
    for (size_t at = 0; at < indexing.count; ++at) {
        if (before != nullptr && same_element(before->data, after.data, at)) continue;
        Value element = converter_.element(after.data, at, indexing.element, name);
        if (indexing.element.is(TypeKind::Quantity)) element = in_cell_unit(element, after.unit(at), given);
        const size_t offset = indexing.offset_at(at);
        if (what_if->own && element.equals(element_at(*what_if->own, offset))) {
            what_if->cells.erase(offset);
        } else {
            what_if->cells[offset] = element;
        }
    }

    const Snapshot snapshot(file_);
    std::vector<WhatIf> earlier = what_ifs_;
    apply(std::move(next), &computation);
    if (computation.outcome().state == Outcome::State::Failed) {
        const std::string reason = computation.outcome().message;
        computation.clear_override();
        apply(std::move(earlier), &computation);
        fail(id::out_of_bounds, "`{}` cannot take this: {}", name, reason);
    }
    effects_.push_back({name, snapshot.changes(computation)});
    slicing::Watch::poll();
}

void ModelHost::apply(std::vector<WhatIf> what_ifs, const Computation* changed) {
    what_ifs_ = std::move(what_ifs);
    for (const WhatIf& what_if : what_ifs_) {
        if (what_if.computation == changed) put_in_force(what_if);
    }
    std::erase_if(what_ifs_, [](const WhatIf& what_if) { return what_if.cells.empty(); });
    // Params that read one another settle in as many rounds as there are of them.
    bool moved = true;
    for (size_t round = 0; moved && round < what_ifs_.size(); ++round) {
        moved = false;
        for (WhatIf& what_if : what_ifs_) {
            if (what_if.reads_values && what_if.computation != changed)
                moved = follow_formulas(what_if) || moved;
        }
    }
}

bool ModelHost::is_unit(const std::string& name) const {
    return is_unit_in(file_, name);
}

slicing::Value ModelHost::quantity(double number, const std::string& unit) {
    Decl*& decl = quantities_[unit];
    if (decl == nullptr) decl = &declare_quantity(file_, unit);
    const Measure measure = measure_of(*decl, decl->lowered().value);
    return to_value({slicing::Value::number(number * measure.unit->scale),
                     measure.dimension,
                     {measure.unit},
                     {},
                     &file_.module()});
}

void ModelHost::adopt(const Rewrite& rewrite) {
    reset();
    file_.database().documents().open(file_.path(), edited(file_.source().text(), rewrite.edits));
    file_.database().sync();
    find_variables();
}

void ModelHost::reset() {
    for (const WhatIf& what_if : std::exchange(what_ifs_, {})) what_if.computation->clear_override();
}

}  // namespace graphcal::console
