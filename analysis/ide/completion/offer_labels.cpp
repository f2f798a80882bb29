// Offers the labels of an index: after its name, and wherever a table, a map or a `match` implies it.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/completion/offers.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/characters.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide::completion {
namespace {

/// The label of a row is followed by a colon.
enum class LabelUse : std::uint8_t { Key, Row };

Axis axis_named(const Entity& index) {
    return index.found() ? Axis{.decl = index.decl, .name = index.name} : Axis();
}

void offer_labels(Context& context, const Entity& index, const Names& left_out, LabelUse use) {
    const std::shared_ptr<const AxisData> entries = entries_of(index);
    for (size_t each = 0; entries && each < entries->labels.size(); ++each) {
        if (left_out.contains(entries->labels[each].text())) continue;
        offer(context, entries->labels[each].text(), Kind::Label, Rank::Fitting,
              [&context, name = index.name, use](Completion& item) {
                  item.detail = name.str();
                  if (use == LabelUse::Row) add_colon(context, item);
              });
    }
}

bool begins_in_any_case(std::string_view text, std::string_view start) {
    return text.size() >= start.size() &&
           std::equal(start.begin(), start.end(), text.begin(),
                      [](char a, char b) { return to_lower_case(a) == to_lower_case(b); });
}

// Editors put a match at the start first, and one in the same case, before they look at our order. So the
// filter of `Part#Arm` starts with whichever half is being typed, and just as it is typed.
std::string key_filter(std::string_view key, std::string_view label, std::string_view typed) {
    if (typed.empty()) return fmt::format("{} {}", label, key);
    const bool means_index = !begins_in_any_case(label, typed) && begins_in_any_case(key, typed);
    std::string filter(means_index ? key : label);
    if (begins_in_any_case(filter, typed)) filter.replace(0, typed.size(), typed);
    return filter;
}

}  // namespace

void offer_qualified_labels(Context& context) {
    const std::vector<Name> path = context.probe.up(1).is(Syntax::Label)
                                       ? names_of(context.probe.up(1).part(0))
                                       : context.probe.qualifiers();
    const Entity index = Visible(context.module).find(path, Space::Index);
    if (!index.found()) return;
    correct_separator(context, context.rules.dotted_labels ? "." : "#");
    const size_t first = context.offers.size();
    offer_labels(context, index, {}, LabelUse::Key);
    const SyntaxNode holder = context.probe.up(context.probe.up(1).is(Syntax::Label) ? 2 : 1);
    if (!holder.is(Syntax::Pattern) && !holder.is(Syntax::MapEntry)) return;
    const Names used = names_already_listed(context);
    for (size_t each = first; each < context.offers.size(); ++each) {
        if (used.contains(context.offers[each].label)) context.offers[each].rank = Rank::Last;
    }
}

void offer_keys(Context& context, Axis axis, const Names& left_out) {
    const std::shared_ptr<const AxisData> entries = axis.decl != nullptr ? axis_data(axis) : nullptr;
    const std::string index =
        entries ? written_name(Space::Index, *axis.decl, axis.name, context.module).value_or("") : "";
    if (index.empty()) return;
    const std::string prefix = index + (context.rules.dotted_labels ? '.' : '#');
    for (const Name label : entries->labels) {
        if (left_out.contains(label.text())) continue;
        offer(context, prefix + label.str(), Kind::Label, Rank::Fitting,
              [&context, axis, label](Completion& item) {
                  item.detail = axis.name.str();
                  item.filter = key_filter(item.label, label.text(), context.typed());
              });
        context.depends_on_word = true;
    }
}

void offer_key(Context& context, Axis axis) {
    if (context.qualified) {
        offer_qualified_labels(context);
    } else if (axis.decl != nullptr) {
        const bool stands_alone =
            context.probe.up(1).is(Syntax::MapEntry) || context.probe.up(1).is(Syntax::Pattern);
        offer_keys(context, axis, stands_alone ? names_already_listed(context) : Names());
        if (const Entity index = context.scope.find(axis.name, Space::Index); index.decl == axis.decl)
            return offer_entity(context, axis.name, index, Space::Index, Rank::Qualifier);
        return offer_aliases(context);
    }
    context.scope.for_each(Space::Index, [&](Name name, const Entity& index) {
        offer_entity(context, name, index, Space::Index, Rank::Declared);
    });
    offer_aliases(context);
}

void offer_pattern(Context& context) {
    const Type subject =
        context.probe.type_of(context.probe.lowered().operand(context.probe.enclosing(Form::Match), 0));
    if (!subject.is(TypeKind::Record)) offer_key(context, subject.is(TypeKind::Key) ? subject->axis : Axis());
    if (subject.is(TypeKind::Key)) return;
    const Names matched = names_already_listed(context);
    if (!subject.is(TypeKind::Record) || context.qualified) {
        return context.scope.for_each(Space::Constructor, [&](Name name, const Entity& constructor) {
            if (!matched.contains(name.text()) && (!subject || constructor.decl == subject->decl))
                offer_constructor(context, name.str(), constructor, Rank::Declared, ConstructorUse::Pattern);
        });
    }
    for (const Variant& variant : subject->decl->signature().variants) {
        const Name name = variant.constructor->name;
        const std::string spelt =
            written_name(Space::Constructor, *subject->decl, name, context.module).value_or("");
        if (!spelt.empty() && !matched.contains(name.text()))
            offer_constructor(context, spelt, {.decl = subject->decl, .name = name}, Rank::Fitting,
                              ConstructorUse::Pattern);
    }
}

void offer_pattern_fields(Context& context) {
    const Entity constructor = context.scope.find(names_of(context.probe.up(2).part(0)), Space::Constructor);
    if (constructor.found()) offer_parameters(context, {constructor_callee(constructor)}, "");
}

void offer_row_labels(Context& context) {
    const SyntaxNode axis = TableView(context.probe.enclosing(Syntax::Table)).row_axis();
    if (!axis || TableView::positional(axis)) return offer_expression(context);
    if (!context.qualified)
        offer_labels(context, context.scope.find(names_of(axis), Space::Index), names_already_listed(context),
                     LabelUse::Row);
}

void offer_header_cell(Context& context) {
    if (context.qualified) return offer_qualified_labels(context);
    const TableView view(context.probe.enclosing(Syntax::Table));
    if (!view.slots)
        return offer_labels(context, context.scope.find(names_of(view.column_axis()), Space::Index),
                            names_already_listed(context), LabelUse::Key);
    // The slots before the one with an axis have a column each, and those after it follow its labels.
    size_t before = 0;
    while (view.slots.part(before).is(Syntax::Placeholder)) ++before;
    const size_t column = context.probe.up(1).part_count() - 1;
    const bool labels_over = column > before && context.probe.up(1).part(column - 1).is(Syntax::Placeholder);
    if (column >= before && !labels_over)
        offer_labels(context, context.scope.find(names_of(view.slots.part(before)), Space::Index),
                     names_already_listed(context), LabelUse::Key);
    if (column < before || (column > before && before + 1 < view.slots.part_count()))
        offer(context, "_", Kind::Keyword, Rank::Keyword);
}

void offer_slice_key(Context& context) {
    const TableView view(context.probe.enclosing(Syntax::Table));
    const size_t position = context.probe.up(1).part_count() - 1;
    if (position < view.axes.size() && !TableView::positional(view.axes[position]))
        offer_key(context,
                  axis_named(Visible(context.module).find(names_of(view.axes[position]), Space::Index)));
}

void offer_map_key(Context& context) {
    const ExprId map = context.probe.enclosing(Form::Map);
    const size_t position =
        context.probe.up(1).is(Syntax::KeyTuple) ? context.probe.up(1).part_count() - 1 : 0;
    const std::vector<Axis> axes =
        map != no_expr ? expectation(context.probe, map).type.axes() : std::vector<Axis>();
    offer_key(context, position < axes.size() ? axes[position] : Axis());
}

}  // namespace graphcal::ide::completion
