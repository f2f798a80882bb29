#include "analysis/slicing/arrays/indexing.hpp"

#include "analysis/slicing/arrays/transfer.hpp"

namespace graphcal::slicing {
namespace {

/// Parentheses on a cell array may hold only a single scalar index.
Selection select_elements(const Value& base, Subscripts subscripts, std::string_view out_of_bounds) {
    if (base.kind() == Kind::cell) {
        const Value* only = subscripts.size() == 1 ? std::get_if<Value>(&subscripts[0]) : nullptr;
        if (only == nullptr || only->kind() != Kind::number || !only->is_scalar()) {
            fail(id::slice_non_tensor, "{} cannot be sliced with (); take its contents with {{}}",
                 base.description());
        }
    }
    return select(base.shape(), subscripts, {.out_of_bounds = out_of_bounds});
}

Selection select_cells(const Value& base, Subscripts subscripts) {
    if (base.kind() != Kind::cell) {
        fail(id::not_a_cell, "{{}} indexes a cell, but this is {}; use ()", base.description());
    }
    return select(base.shape(), subscripts,
                  {.out_of_bounds = id::cell_out_of_bounds, .wrong_type = id::cell_index_type});
}

Logicals unselected(const Selector& selector) {
    Logicals kept(Shape(selector.extent, 1), true);
    bool* flags = kept.write();
    selector.for_each([&](std::size_t at) { flags[at] = false; });
    return kept;
}

}  // namespace

Value index(const Value& base, Subscripts subscripts, std::string_view out_of_bounds) {
    if (const Object* object = base.object()) return object->subsref(Brackets::parentheses, subscripts);
    return gather(base, select_elements(base, subscripts, out_of_bounds));
}

Values index_contents(const Value& base, Subscripts subscripts) {
    static const Subscript all = Colon();
    if (subscripts.empty()) subscripts = {&all, 1};
    if (const Object* object = base.object()) return {object->subsref(Brackets::braces, subscripts)};
    const Value chosen = gather(base, select_cells(base, subscripts));
    return {chosen.as<Cells>()->begin(), chosen.as<Cells>()->end()};
}

void store_into(Value& base, const Store& store) {
    if (const Object* object = base.object()) {
        base = object->subsasgn(store);
    } else if (store.brackets == Brackets::parentheses) {
        scatter(base, select_elements(base, store.subscripts, id::index_out_of_bounds), store.value);
    } else {
        const Selection selection = select_cells(base, store.subscripts);
        if (selection.shape.count() != 1) {
            fail(id::shape_mismatch, "a store with {{}} takes one cell, but {} are selected",
                 selection.shape.count());
        }
        scatter(base, selection, Cells::scalar(store.value));
    }
}

Value without(const Value& base, Subscripts subscripts) {
    if (base.object() != nullptr)
        fail(id::unsupported, "elements cannot be deleted from {}", base.description());
    if (subscripts.empty()) fail(id::bad_subscript, "a deletion needs a subscript");
    const Selection selection = select_elements(base, subscripts, id::index_out_of_bounds);
    const Shape shape = base.shape();
    const bool selects_nothing = selection.shape.count() == 0;

    if (subscripts.size() == 1) {
        if (is_colon(subscripts[0])) return base.visit([]<class A>(const A&) { return Value(A()); });
        if (selects_nothing) return base;
        const Subscript kept = Value(unselected(selection.selectors[0]));
        const bool is_column = shape.rank() == 2 && shape[1] == 1 && shape[0] != 1;
        return gather(base, select(shape, {&kept, 1})).visit([&](const auto& rest) {
            return Value(rest.reshaped(is_column ? Shape(rest.size(), 1) : Shape(1, rest.size())));
        });
    }

    // The deletion runs along the one partial subscript; failing that, the first that is not a colon.
    std::vector<std::size_t> partial;
    for (std::size_t at = 0; at < subscripts.size(); ++at) {
        if (!selection.selectors[at].is_whole()) partial.push_back(at);
    }
    if (partial.size() > 1) {
        if (selects_nothing) return base;
        fail(id::shape_mismatch,
             "a deletion takes whole rows or columns, but subscripts {} and {} are partial", partial[0] + 1,
             partial[1] + 1);
    }
    const auto written =
        std::find_if_not(subscripts.begin(), subscripts.end(), is_colon) - subscripts.begin();
    const std::size_t dimension = partial.empty() ? written % subscripts.size() : partial[0];
    std::vector<Subscript> kept(
        std::max(subscripts.size(), dimension + 1 == subscripts.size() ? 0 : shape.rank()));
    kept[dimension] = Value(unselected(selection.selectors[dimension]));
    return gather(base, select(shape, kept));
}

}  // namespace graphcal::slicing
