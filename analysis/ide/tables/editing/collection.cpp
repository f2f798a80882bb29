#include "analysis/ide/tables/editing/collection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/placeholders.hpp"
#include "analysis/ide/tables/editing/editable_list.hpp"
#include "analysis/semantics/resolve/resolver.hpp"
#include "parser/text/parsed_as.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide::tables {
namespace {

WrittenAxis named_axis(Decl& decl, std::string_view text, const std::vector<SyntaxNode>& names) {
    WrittenAxis found{without_comments(text)};
    Entity entity;
    for (const SyntaxNode& name : names) {
        const Space space = &name == &names.back() ? Space::Index : Space::Alias;
        entity = &name == names.data() ? lookup(decl.module(), {}, space, Name(name.text()))
                                       : lookup_member(entity, space, Name(name.text()));
        if (!entity.found()) return found;
    }
    SideOutputs unused;
    const Resolver::AxisRef index = Resolver(decl, {}, unused).axis_of(entity);
    found.axis = index.axis;
    if (index && index.data->kind == AxisData::Kind::Labels && index.data->size > 0) found.data = index.data;
    return found;
}

std::vector<SyntaxNode> names_in(SyntaxNode path) {
    std::vector<SyntaxNode> names;
    for (const SyntaxNode name : path.parts()) names.push_back(name);
    return path.is(Syntax::Path) ? names : std::vector{path};
}

WrittenAxis written_axis(Decl& decl, SyntaxNode node) {
    if (!TableView::positional(node)) return named_axis(decl, node.text(), names_in(node));
    WrittenAxis found{.text = without_comments(node.text()), .positional = true};
    const std::string_view digits = (node.is(Syntax::Number) ? node : node.part(1)).text();
    const std::uint32_t size = parsed_as<std::uint32_t>(digits).value_or(0);
    if (size > 0 && size <= most_elements)
        found.data = std::make_shared<const AxisData>(AxisData{.size = size});
    return found;
}

// The index in `Part#Main` or `Part.Main`.
WrittenAxis axis_of_key(Decl& decl, SyntaxNode key) {
    if (key.is(Syntax::Label)) return written_axis(decl, key.part(0));
    if (!key.is(Syntax::Path)) return {};
    std::vector<SyntaxNode> names = names_in(key);
    names.pop_back();
    return named_axis(decl, key.text().substr(0, names.back().span().end - key.span().start), names);
}

void read_table_axes(Collection& table, Decl& decl) {
    const SyntaxNode brackets = table.node.child(Syntax::TableAxes);
    const SyntaxNode tuple = table.slot_tuple();
    for (const SyntaxNode axis : brackets.parts()) {
        if (!axis.is(Syntax::SlotTuple)) table.axes.push_back(written_axis(decl, axis));
    }
    table.has_column_axis = !tuple && table.axes.size() > 1;
    if (!tuple || table.axes.empty()) return table.slots.clear();
    size_t number = 0;
    for (const SyntaxNode entry : tuple.parts()) {
        if (!entry.is(Syntax::Placeholder) && !table.wide) {
            table.wide = number;
            table.has_column_axis = true;
            table.axes.push_back(written_axis(decl, entry));
        }
        ++number;
    }
}

size_t rank_of(SyntaxNode node) {
    if (node.is(Syntax::Table)) return node.child(Syntax::TableAxes).part_count();
    if (node.is(Syntax::Map)) return labels_in(node.part(0).part(0)).size();
    return node.is(Syntax::ForExpression) ? node.part_count() - 1 : 0;
}

// How many axes of a declaration's type lie outside a collection's cells. Nothing if it is an operand, an
// argument or the like, of which that type says nothing.
std::optional<size_t> axes_around_cells(const Collection& collection) {
    size_t count = 0;
    for (SyntaxNode at = collection.root().after("="); at;) {
        count += rank_of(at);
        if (at.index() == collection.node.index()) return count;
        SyntaxNode inner;
        for (const SyntaxNode part : at.parts()) {
            if (part.index() <= collection.node.index()) inner = part;
        }
        switch (at.kind()) {
            case Syntax::IfExpression:
            case Syntax::MatchExpression:
                if (inner.index() == at.part(0).index()) return std::nullopt;
                break;
            case Syntax::Block:
            case Syntax::Conversion:
            case Syntax::DataRow:
            case Syntax::ForExpression:
            case Syntax::Map:
            case Syntax::MapEntry:
            case Syntax::MatchArm:
            case Syntax::ParenthesizedExpression:
            case Syntax::Table:
            case Syntax::TableBody: break;
            default: return std::nullopt;
        }
        at = inner;
    }
    return std::nullopt;
}

struct CellType {
    SyntaxNode element;
    std::vector<SyntaxNode> axes;
};

std::optional<CellType> cell_type(const Collection& collection, size_t slot) {
    const bool has_slots = !collection.slots.empty();
    const SyntaxNode heading = has_slots ? collection.slots[slot].heading : collection.root();
    if (!has_slots && !heading.is(Syntax::NodeDeclaration) && !heading.is(Syntax::ParamDeclaration))
        return std::nullopt;
    std::optional<size_t> outer = axes_around_cells(collection);
    // The slot tuple was counted as an axis.
    if (outer && has_slots && collection.wide != slot) --*outer;
    CellType type{heading.after(":")};
    if (type.element.is(Syntax::IndexedType)) {
        for (const SyntaxNode axis : type.element.parts().after_first()) type.axes.push_back(axis);
        type.element = type.element.part(0);
    }
    if (type.element.is(Syntax::BoundedType)) type.element = type.element.part(0);
    if (!outer || *outer > type.axes.size()) return std::nullopt;
    type.axes.erase(type.axes.begin(), type.axes.begin() + *outer);
    return type;
}

}  // namespace

std::string WrittenAxis::label(size_t position) const {
    return positional ? fmt::format("#{}", position) : data->labels[position].str();
}

std::optional<Collection> Collection::of(File& file, size_t piece, SyntaxNode node) {
    if (!node.is(Syntax::Table) && !node.is(Syntax::Map) && !node.is(Syntax::MatchExpression))
        return std::nullopt;
    if (!file.source().pieces()[piece].tree->errors.empty() || file.decls(piece).empty()) return std::nullopt;
    Decl& decl = *file.decls(piece).front();
    Collection found{{file, piece, node}};
    const SyntaxNode key = node.child(node.is(Syntax::Map) ? Syntax::MapEntry : Syntax::MatchArm).part(0);
    if (found.is_table()) {
        read_table_axes(found, decl);
    } else if (key.is(Syntax::KeyTuple)) {
        for (const SyntaxNode part : key.parts()) found.axes.push_back(axis_of_key(decl, part));
    } else {
        found.axes.push_back(axis_of_key(decl, key.is(Syntax::Pattern) ? key.part(0) : key));
    }
    if (found.axes.empty() || (node.is(Syntax::MatchExpression) && !found.axes[0].axis)) return std::nullopt;
    return found;
}

std::optional<Collection> Collection::declared(File& file, size_t piece) {
    const TreePointer& tree = file.source().pieces()[piece].tree;
    const SyntaxNode root = tree ? tree->root() : SyntaxNode();
    const bool is_value = root.is(Syntax::ParamDeclaration) || root.is(Syntax::NodeDeclaration) ||
                          root.is(Syntax::MultiDeclaration);
    const SyntaxNode formula = root.after("=");
    return is_value && !formula.is(Syntax::MatchExpression) ? of(file, piece, formula) : std::nullopt;
}

std::string Collection::qualified(const WrittenAxis& axis, std::string_view label) const {
    if (axis.positional) return std::string(label);
    return fmt::format("{}{}{}", axis.text, rules().dotted_labels ? '.' : '#', label);
}

std::string Collection::placeholder(size_t slot) const {
    const std::vector<Decl*>& decls = file->decls(piece);
    Decl& decl = *decls[std::min(slot, decls.size() - 1)];
    const std::optional<CellType> type = cell_type(*this, slot);
    if (!type || !takes_holes(decl)) return unknown_name(decl.module());
    std::string text = without_comments(type->element.text());
    for (const SyntaxNode& axis : type->axes)
        text.append(&axis == type->axes.data() ? "[" : ", ").append(without_comments(axis.text()));
    return hole_text(type->axes.empty() ? text : text + "]");
}

std::vector<WrittenAxis> Collection::cell_axes() const {
    std::vector<WrittenAxis> found;
    for (const SyntaxNode axis : cell_type(*this, 0).value_or(CellType{}).axes)
        found.push_back(written_axis(*file->decls(piece).front(), axis));
    return found;
}

std::vector<SyntaxNode> labels_in(SyntaxNode key) {
    const auto own = [](SyntaxNode each) {
        return each.is(Syntax::Label) || each.is(Syntax::Path) ? each.last_part() : each;
    };
    if (key.is(Syntax::Pattern) || key.is(Syntax::RowLabel)) return {own(key.part(0))};
    if (!key.is(Syntax::KeyTuple) && !key.is(Syntax::SliceHeader)) return {own(key)};
    std::vector<SyntaxNode> labels;
    for (const SyntaxNode part : key.parts()) labels.push_back(own(part));
    return labels;
}

std::string label_text(SyntaxNode label) {
    return label.is(Syntax::Position) ? fmt::format("#{}", label.part(0).text()) : std::string(label.text());
}

}  // namespace graphcal::ide::tables
