// Offers the labels of an index: after its name, and wherever a table, a map or a `match` implies it.

#include <cctype>

#include "analysis/ide/completion/completer.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide {
namespace {

// Whether the text shows that `#` and `::` are its author's punctuation. A new file may turn out to be
// of any edition.
bool uses_later_punctuation(std::string_view text) {
    for (size_t at = text.find('#', 1); at != std::string_view::npos; at = text.find('#', at + 1)) {
        if (std::isalnum(static_cast<unsigned char>(text[at - 1])) != 0) return true;
    }
    return text.find("::") != std::string_view::npos;
}

Axis axis_named(const Entity& index) {
    return index.found() ? Axis{.decl = index.decl, .name = index.name} : Axis();
}

}  // namespace

void Completer::respell(std::string_view separator) {
    const Token& typed = probe_.around().previous;
    if (!typed.is(separator) && (rules_.dotted_labels || uses_later_punctuation(text_)))
        respelling_ = TextEdit{typed.span, std::string(separator)};
}

void Completer::offer_labels(const Entity& index, const Names& left_out, bool as_row) {
    const std::shared_ptr<const AxisData> entries = entries_of(index);
    for (size_t each = 0; entries && each < entries->labels.size(); ++each) {
        if (left_out.contains(entries->labels[each].text())) continue;
        offer(entries->labels[each].text(), Kind::Label, Rank::Fitting,
              [this, name = index.name, as_row](Completion& item) {
                  item.detail = name.str();
                  if (as_row) add_colon(item);
              });
    }
}

// After `Part#` or `Part.`.
void Completer::offer_qualified_labels() {
    const std::vector<Name> path =
        probe_.up(1).is(Syntax::Label) ? names_of(probe_.up(1).part(0)) : probe_.qualifiers();
    const Entity index = Visible(module_).find(path, Space::Index);
    if (!index.found()) return;
    respell(rules_.dotted_labels ? "." : "#");
    const size_t first = offers_.size();
    offer_labels(index, {}, false);
    const SyntaxNode holder = probe_.up(probe_.up(1).is(Syntax::Label) ? 2 : 1);
    if (!holder.is(Syntax::Pattern) && !holder.is(Syntax::MapEntry)) return;
    const Names used = taken();
    for (size_t each = first; each < offers_.size(); ++each) {
        if (used.contains(offers_[each].label)) offers_[each].rank = Rank::Last;
    }
}

// Each label with its index before it.
void Completer::offer_keys(Axis axis, const Names& left_out) {
    const std::shared_ptr<const AxisData> entries = axis.decl != nullptr ? axis_data(axis) : nullptr;
    const std::string index =
        entries ? written_name(Space::Index, *axis.decl, axis.name, module_).value_or("") : "";
    if (index.empty()) return;
    const std::string prefix = index + (rules_.dotted_labels ? '.' : '#');
    for (const Name label : entries->labels) {
        if (left_out.contains(label.text())) continue;
        offer(prefix + label.str(), Kind::Label, Rank::Fitting, [this, axis, label](Completion& item) {
            item.detail = axis.name.str();
            // Some editors match only from the start, and the label is what people think of.
            const std::string_view typed = Span{probe_.around().word.start, cursor_}.of(text_);
            if (!item.label.starts_with(typed)) item.filter = label.str();
        });
    }
}

// Where only a qualified label can stand.
void Completer::offer_key(Axis axis) {
    if (qualified_) {
        offer_qualified_labels();
    } else if (axis.decl != nullptr) {
        const bool stands_alone = probe_.up(1).is(Syntax::MapEntry) || probe_.up(1).is(Syntax::Pattern);
        offer_keys(axis, stands_alone ? taken() : Names());
        if (const Entity index = scope_.find(axis.name, Space::Index); index.decl == axis.decl)
            return offer_entity(axis.name, index, Space::Index, Rank::Qualifier);
        return offer_aliases();
    }
    scope_.for_each(Space::Index, [&](Name name, const Entity& index) {
        offer_entity(name, index, Space::Index, Rank::Declared);
    });
    offer_aliases();
}

void Completer::offer_pattern() {
    const Type subject = probe_.type_of(probe_.lowered().operand(probe_.enclosing(Form::Match), 0));
    if (!subject.is(TypeKind::Record)) offer_key(subject.is(TypeKind::Key) ? subject->axis : Axis());
    if (subject.is(TypeKind::Key)) return;
    const Names matched = taken();
    if (!subject.is(TypeKind::Record) || qualified_) {
        return scope_.for_each(Space::Constructor, [&](Name name, const Entity& constructor) {
            if (!matched.contains(name.text()) && (!subject || constructor.decl == subject->decl))
                offer_constructor(name.str(), constructor, Rank::Declared, true);
        });
    }
    for (const Variant& variant : subject->decl->signature().variants) {
        const Name name = variant.constructor->name;
        const std::string spelt =
            written_name(Space::Constructor, *subject->decl, name, module_).value_or("");
        if (!spelt.empty() && !matched.contains(name.text()))
            offer_constructor(spelt, {.decl = subject->decl, .name = name}, Rank::Fitting, true);
    }
}

void Completer::offer_pattern_fields() {
    const Entity constructor = scope_.find(names_of(probe_.up(2).part(0)), Space::Constructor);
    if (constructor.found()) offer_parameters({constructor_callee(constructor)}, "");
}

void Completer::offer_row_labels() {
    const SyntaxNode axis = TableView(probe_.enclosing(Syntax::Table)).row_axis();
    if (!axis || TableView::positional(axis)) return offer_expression();
    if (!qualified_) offer_labels(scope_.find(names_of(axis), Space::Index), taken(), true);
}

void Completer::offer_header_cell() {
    if (qualified_) return offer_qualified_labels();
    const TableView view(probe_.enclosing(Syntax::Table));
    if (!view.slots)
        return offer_labels(scope_.find(names_of(view.column_axis()), Space::Index), taken(), false);
    // The slots before the one with an axis have a column each, and those after it follow its labels.
    size_t before = 0;
    while (view.slots.part(before).is(Syntax::Placeholder)) ++before;
    const size_t column = probe_.up(1).part_count() - 1;
    const bool labels_over = column > before && probe_.up(1).part(column - 1).is(Syntax::Placeholder);
    if (column >= before && !labels_over)
        offer_labels(scope_.find(names_of(view.slots.part(before)), Space::Index), taken(), false);
    if (column < before || (column > before && before + 1 < view.slots.part_count()))
        offer("_", Kind::Keyword, Rank::Keyword);
}

void Completer::offer_slice_key() {
    const TableView view(probe_.enclosing(Syntax::Table));
    const size_t position = probe_.up(1).part_count() - 1;
    if (position < view.axes.size() && !TableView::positional(view.axes[position]))
        offer_key(axis_named(Visible(module_).find(names_of(view.axes[position]), Space::Index)));
}

void Completer::offer_map_key() {
    const ExprId map = probe_.enclosing(Form::Map);
    const size_t position = probe_.up(1).is(Syntax::KeyTuple) ? probe_.up(1).part_count() - 1 : 0;
    const std::vector<Axis> axes =
        map != no_expr ? expectation(probe_, map).type.axes() : std::vector<Axis>();
    offer_key(position < axes.size() ? axes[position] : Axis());
}

}  // namespace graphcal::ide
