#include "analysis/spreadsheet/update/target.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/edit/cells.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/ide/cells/sheet.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/ide/tables/editing/collection.hpp"

namespace graphcal::spreadsheet {
namespace {

bool is_written_out(Decl* decl) {
    if (!decl->head().is_value()) return false;
    const LoweredDecl& lowered = decl->lowered();
    ExprId value = lowered.value;
    while (lowered[value].form == Form::Convert || lowered[value].form == Form::Parentheses ||
           lowered[value].form == Form::Damaged)
        value = lowered.operand(value, 0);
    return lowered[value].form == Form::Table || lowered[value].form == Form::Map;
}

// The slots share an axis where they have the same one at the same depth.
size_t shared_or_new_axis(Target& target, const ElementIndexing& indexing, size_t depth) {
    const Axis axis = indexing.axes[depth];
    for (const Target::Slot& earlier : target.slots) {
        if (depth < earlier.axes.size() && earlier.indexing.axes[depth] == axis) return earlier.axes[depth];
    }
    const AxisData& data = *indexing.entries[depth];
    const bool positional = data.kind != AxisData::Kind::Labels;
    const std::string name = positional ? fmt::format("Fin({})", data.size) : axis.name.str();
    target.axes.push_back({axis, name, positional, NameList(data, name)});
    return target.axes.size() - 1;
}

void add_slot(Target& target, Decl& decl) {
    Computation* computation = ide::computation_of(decl);
    const std::string name = decl.head().name.str();
    const ElementIndexing indexing(computation != nullptr ? computation->type() : Type());
    if (indexing.count == 0 || indexing.axes.empty())
        throw Refusal(fmt::format("the type of `{}` has an error, or an axis that is not bound", name));
    std::vector<size_t> axes(indexing.axes.size());
    for (size_t depth = 0; depth < axes.size(); ++depth)
        axes[depth] = shared_or_new_axis(target, indexing, depth);
    if (computation->outcome().state == Outcome::State::Pending)
        throw Refusal(fmt::format("`{}` takes too long to compute, so its cells cannot be compared", name));
    std::set<size_t> all;
    for (size_t offset = 0; offset < indexing.count; ++offset) all.insert(all.end(), offset);
    target.slots.push_back({computation, name, indexing, std::move(axes),
                            find_cells(decl.lowered(), indexing, all), computation->outcome().shown()});
}

Positions section_at(const Target& target, Offset cursor) {
    Positions section(target.axes.size());
    const std::optional<ide::Sheet> sheet = ide::Sheet::at(*target.file, cursor);
    if (!sheet) return section;
    SyntaxNode header;
    for (const SyntaxNode line : sheet->node.child(Syntax::TableBody).parts()) {
        if (line.is(Syntax::SliceHeader) && sheet->span(line).start <= cursor) header = line;
    }
    const std::vector<SyntaxNode> labels =
        header ? ide::tables::labels_in(header) : std::vector<SyntaxNode>();
    for (size_t axis = 0; axis < std::min(labels.size(), section.size()); ++axis)
        section[axis] = target.axes[axis].entries.find(ide::tables::label_text(labels[axis]));
    return section;
}

}  // namespace

std::optional<Value> Target::Slot::value_at(size_t offset) const {
    const std::optional<Value> element = values ? std::optional(element_at(*values, offset)) : std::nullopt;
    return element && !element->missing() ? element : std::nullopt;
}

std::optional<Target> Target::at(File& file, Offset cursor) {
    const std::vector<Piece>& pieces = file.source().pieces();
    Target target{&file, file.source().piece_from(cursor)};
    if (target.piece == pieces.size() || !pieces[target.piece].span.touches(cursor)) return std::nullopt;
    const std::vector<Decl*>& decls = file.decls(target.piece);
    const bool written_out = std::any_of(decls.begin(), decls.end(), is_written_out);
    if (!written_out && !ide::Sheet::at(file, cursor)) return std::nullopt;
    if (!pieces[target.piece].tree->errors.empty())
        throw Refusal("this table has a syntax error; mend that first");
    if (!written_out)
        throw Refusal("this table is only part of a formula; extract it into a value of its own first");
    for (Decl* decl : decls) add_slot(target, *decl);
    target.section = section_at(target, cursor);
    return target;
}

std::vector<std::string> Target::slot_names() const {
    std::vector<std::string> names;
    names.reserve(slots.size());
    for (const Slot& slot : slots) names.push_back(slot.name);
    return names;
}

std::string Target::cell_name(const Slot& slot, size_t offset) const {
    std::vector<std::string_view> labels(slot.axes.size());
    for (size_t along = labels.size(); along-- > 0; offset /= slot.indexing.extents[along])
        labels[along] = axes[slot.axes[along]].entries[offset % slot.indexing.extents[along]];
    return fmt::format("{}[{}]", slot.name, fmt::join(labels, ", "));
}

}  // namespace graphcal::spreadsheet
