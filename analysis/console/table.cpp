#include "analysis/console/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/edit/numbers.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/slicing/arrays/transfer.hpp"

namespace graphcal::console {
namespace {

using slicing::Brackets;
using slicing::fail;
using slicing::Selection;
using slicing::Subscripts;

size_t position_of(const Labels& labels, const std::string& label) {
    std::string_view bare = label;
    if (bare.starts_with(labels.name + ".") || bare.starts_with(labels.name + "#"))
        bare.remove_prefix(labels.name.size() + 1);
    const auto& entries = labels.entries;
    const auto found = std::find(entries.begin(), entries.end(), bare);
    if (found != entries.end()) return found - entries.begin();
    constexpr size_t most_named = 12;
    const size_t named = std::min(entries.size(), most_named);
    fail(id::label, "\"{}\" is not among these labels of `{}`: {}{}", label, labels.name,
         fmt::join(std::span(entries).first(named), ", "), named < entries.size() ? ", …" : "");
}

SharedLabels chosen(const SharedLabels& labels, const slicing::Selector& selector) {
    if (!labels || selector.is_whole()) return labels;
    Labels kept{labels->name};
    slicing::affordable_count({selector.count, 1}, sizeof(std::string));
    selector.for_each([&](size_t at) { kept.entries.push_back(labels->entries[at]); });
    return std::make_shared<const Labels>(std::move(kept));
}

class TableObject final : public slicing::Object {
public:
    explicit TableObject(Table table) : table_(std::move(table)) {}

    const Table& table() const { return table_; }
    std::string class_name() const override {
        return table_.dimension.dimensionless() ? "table" : "quantity";
    }
    slicing::Shape shape() const override { return table_.data.shape(); }
    std::string display() const override { return table_text(table_); }
    std::optional<slicing::Values> call(const slicing::Call& call) const override {
        return call_on_tables(call);
    }

    slicing::Value plain() const override {
        const DisplayUnit* unit = table_.unit();
        if (unit == nullptr || table_.data.kind() != slicing::Kind::number) return table_.data;
        return table_.data.numbers().map<double>([&](double si) { return in_unit(si, unit->scale); });
    }

    slicing::Value subsref(Brackets brackets, Subscripts subscripts) const override {
        const Selection selection = select(subscripts);
        slicing::Value data = gather(table_.data, selection);
        if (brackets == Brackets::braces) return data;
        Table part{std::move(data), table_.dimension,
                   table_.units,    subscripts.empty() ? table_.axes : axes_of(selection),
                   table_.module,   table_.trace};
        if (table_.units.size() > 1) {
            part.units.clear();
            for (const size_t at : selection.positions()) part.units.push_back(table_.units[at]);
        }
        return to_value(std::move(part));
    }

    slicing::Value subsasgn(const slicing::Store& store) const override {
        const Selection selection = select(store.subscripts);
        const Table given = to_table(store.value);
        if (store.brackets == Brackets::parentheses || !given.dimension.dimensionless())
            require_dimension(table_, given, "this store");
        Table changed = table_;
        scatter(changed.data, selection, given.data);
        return to_value(std::move(changed));
    }

private:
    /// The dimension that a subscript runs along; empty if it spans several.
    std::optional<size_t> dimension_of(size_t subscript, size_t count) const {
        const slicing::Shape own = shape();
        if (count == 1 && own.is_vector()) return own.leading_dimension();
        return own.end(subscript, count) == own[subscript] ? std::optional(subscript) : std::nullopt;
    }

    Selection select(Subscripts subscripts) const {
        const auto find_label = [&](size_t subscript, const std::string& label) {
            const std::optional<size_t> along = dimension_of(subscript, subscripts.size());
            if (!along) {
                fail(id::label, "with a label such as \"{}\", this {} table takes {} subscripts", label,
                     shape().text(), shape().rank());
            }
            const SharedLabels labels = table_.axis(*along);
            if (!labels) fail(id::label, "subscript {} has no labels, so not \"{}\"", subscript + 1, label);
            return position_of(*labels, label);
        };
        return slicing::select(shape(), subscripts, {.find_label = find_label});
    }

    std::vector<SharedLabels> axes_of(const Selection& selection) const {
        const size_t count = selection.selectors.size();
        std::vector<SharedLabels> axes;
        for (size_t each = 0; each < count; ++each) {
            const slicing::Selector& selector = selection.selectors[each];
            const std::optional<size_t> along = dimension_of(each, count);
            axes.push_back(along ? chosen(table_.axis(*along), selector)
                                 : table_.merged_axes(each, selector.positions()));
        }
        if (count > 1) return axes;

        // A lone subscript gives its own shape, and only a line of elements can be labelled.
        const slicing::Shape& shape = selection.shape;
        if (shape.count() != 1 && !shape.is_vector()) return {};
        const std::optional<size_t> from = dimension_of(0, 1);
        const size_t to = shape.count() == 1 ? from.value_or(0) : shape.leading_dimension();
        std::vector<SharedLabels> placed = from == to ? table_.axes : std::vector<SharedLabels>();
        placed.resize(std::max(placed.size(), to + 1));
        placed[to] = axes[0];
        return placed;
    }

    Table table_;
};

}  // namespace

UnitTrace Table::unit_trace() const {
    if (!trace.unit.empty() || module == nullptr) return trace;
    return UnitTrace::of(unit(), UnitTrace::Source::Literal, *module);
}

std::string Table::unit_text(size_t at) const {
    if (const DisplayUnit* own = unit(at)) return own->label;
    return module != nullptr ? ValuePrinter(*module).si_unit(dimension) : "";
}

SharedLabels Table::merged_axes(size_t first, const std::vector<size_t>& positions) const {
    const slicing::Shape shape = data.shape();
    Labels merged{.entries = std::vector<std::string>(
                      slicing::affordable_count({positions.size(), 1}, sizeof(std::string)))};
    size_t stride = 1;
    for (size_t along = first; along < std::max(shape.rank(), axes.size()); stride *= shape[along++]) {
        const SharedLabels labels = axis(along);
        if (!labels && shape[along] != 1) return nullptr;
        if (!labels) continue;
        const char* separator = merged.name.empty() ? "" : ", ";
        merged.name.append(separator).append(labels->name);
        for (size_t each = 0; each < positions.size(); ++each)
            merged.entries[each].append(separator).append(
                labels->entries[positions[each] / stride % shape[along]]);
    }
    return merged.name.empty() ? nullptr : std::make_shared<const Labels>(std::move(merged));
}

slicing::Value to_value(Table table) {
    while (!table.axes.empty() && !table.axes.back()) table.axes.pop_back();
    if (table.axes.empty() && table.dimension.dimensionless() && table.unit() == nullptr) return table.data;
    return {std::make_shared<const TableObject>(std::move(table))};
}

const Table* table_in(const slicing::Value& value) {
    const auto* object = dynamic_cast<const TableObject*>(value.object());
    return object != nullptr ? &object->table() : nullptr;
}

Table to_table(const slicing::Value& value) {
    const Table* table = table_in(value);
    return table != nullptr ? *table : Table{value};
}

void require_dimension(const Table& wanted, const Table& found, std::string_view what) {
    if (wanted.dimension == found.dimension) return;
    Module& module = wanted.module != nullptr ? *wanted.module : *found.module;
    const Table& measured = wanted.dimension.dimensionless() ? found : wanted;
    const bool lacks_unit = wanted.dimension.dimensionless() || found.dimension.dimensionless();
    fail(id::dimension, "{} needs `{}`, but found `{}`{}", what,
         type_text(Type::quantity(wanted.dimension), module),
         type_text(Type::quantity(found.dimension), module),
         lacks_unit ? fmt::format("; a quantity is written as `1.0 {}`, and {{}} takes bare SI numbers",
                                  measured.unit_text())
                    : "");
}

}  // namespace graphcal::console
