// Adds, removes and moves a slot of a multi-declaration, together with its columns.

#include "analysis/ide/tables/slots.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/edit/placeholders.hpp"
#include "analysis/ide/cells/sheet.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/tables/editing/values.hpp"
#include "analysis/ide/tables/offers.hpp"

namespace graphcal::ide::tables {
namespace {

std::optional<size_t> slot_at(const Collection& table, Span selection) {
    const Offset cursor = selection.start;
    for (size_t slot = 0; slot < table.slots.size(); ++slot) {
        const SyntaxNode entry = table.slots[slot].entry;
        Span heading = table.span(table.slots[slot].heading);
        ++heading.end;
        if ((entry && table.span(entry).touches(cursor)) ||
            (heading.touches(selection) && selection.end <= table.span().start))
            return slot;
    }
    const std::optional<Sheet> sheet = Sheet::at(*table.file, cursor);
    const std::optional<Sheet::Cell> cell = sheet ? sheet->cell_at(cursor) : std::nullopt;
    return cell ? cell->slot : std::nullopt;
}

SlotHeading unnamed_slot(const Collection& table) {
    Module& module = table.file->decls(table.piece).front()->module();
    std::string name = "new_slot";
    for (int number = 2; !module.named(Name(name)).empty(); ++number)
        name = fmt::format("new_slot_{}", number);
    return {name};
}

/// A slot to be, of the same kind as its neighbour, since a `param` may not be allowed where a `node` is.
struct FreshSlot {
    FreshSlot(const Collection& table, size_t beside, size_t rank, const SlotHeading& heading)
        : name(heading.name) {
        Decl& neighbour = *table.file->decls(table.piece)[beside];
        Module& module = neighbour.module();
        keywords = kind_text(neighbour.head().kind);
        std::vector<std::string> axes;
        for (const WrittenAxis& axis : std::span(table.axes).first(rank)) axes.push_back(axis.text);
        type = fmt::format("{}[{}]", heading.element, fmt::join(axes, ", "));
        cell = takes_holes(neighbour) ? hole_text(heading.element) : unknown_name(module);
    }

    std::string keywords;
    std::string name;
    std::string type;
    std::string cell;
};

// Rearranges the tuple and the cells for an order of the slots that `table` has columns for.
void arrange_columns(Editor& editor, const Collection& table, const Order& slots,
                     const std::string& fresh = {}) {
    const size_t count = table.slots.size();
    EditableList tuple = editor.read(table.piece, table.slot_tuple());
    if (slots.size() < count) {
        size_t gone = 0;
        while (gone < slots.size() && slots[gone] == gone) ++gone;
        remove_item(tuple, gone);
    } else {
        arrange_lines(tuple.blocks[0], slots, {{.words = {{"_"}, {}}}}, tuple.indentation);
    }
    editor.write(tuple);

    EditableList body = editor.read(table.piece, table.node);
    for (Block& block : body.blocks) {
        const size_t width = block.lines[0].cell_count();
        Order order;
        for (const size_t slot : slots) {
            const size_t end = slot == count ? width + 1 : table.first_column(slot + 1, width);
            for (size_t column = table.first_column(slot, width); column < end; ++column)
                order.push_back(column);
        }
        for (Line& line : block.lines) {
            const std::string added = line.role == Line::Role::Header ? "_" : fresh;
            if (line.cell_count() == width) arrange_cells(line, order, {&added, 1}, body.indentation);
        }
    }
    editor.write(body);
}

void add_slot(Editor& editor, const Collection& table, size_t after, const SlotHeading& heading) {
    const FreshSlot fresh(table, after, table.row_axis() + 1, heading);
    const Order order = order_with(table.slots.size(), after + 1);
    EditableList slots = editor.read(table.piece, table.root());
    Line line = line_like(slots.items()[after]);
    line.words[0].text = fresh.keywords;
    line.words[1].text = fresh.name;
    line.words[3].text = fresh.type;
    arrange_lines(slots.blocks[0], order, {line}, slots.indentation);
    editor.write(slots);
    arrange_columns(editor, table, order, fresh.cell);
}

bool takes_second_slot(const Collection& table) {
    std::vector axes(2, table.axes);
    axes[1].resize(table.row_axis() + 1);
    return Collection::declared(*table.file, table.piece) && table.is_declared() && can_be_slot(table) &&
           shared_rank(axes, table.rules()) > 0;
}

void add_second_slot(Editor& editor, const Collection& table, const SlotHeading& heading) {
    const size_t rank = table.row_axis() + 1;
    const FreshSlot fresh(table, 0, rank, heading);
    auto [values, span, indentation] = take_declaration(editor, table);
    KeyedValue value{
        fresh.keywords, fresh.name, fresh.type, {}, {table.axes.begin(), table.axes.begin() + rank}};
    std::set<std::vector<std::string>> keys;
    for (const KeyedCell& cell : values[0].cells) keys.emplace(cell.key.begin(), cell.key.begin() + rank);
    for (const std::vector<std::string>& key : keys) value.cells.push_back({key, fresh.cell});
    values.push_back(std::move(value));
    editor.replace(span, declaration_text(values, table, indentation));
}

void move_slot(Editor& editor, const Collection& table, size_t left) {
    Order order = kept_order(table.slots.size());
    std::swap(order[left], order[left + 1]);
    EditableList slots = editor.read(table.piece, table.root());
    arrange_lines(slots.blocks[0], order, {}, slots.indentation);
    editor.write(slots);
    arrange_columns(editor, table, order);
}

// A multi-declaration has at least two slots, so the last but one leaves a single declaration.
void remove_last_but_one(Editor& editor, const Collection& table, size_t slot) {
    auto [values, span, indentation] = take_declaration(editor, table);
    const KeyedValue& gone = values[slot];
    KeyedValue& kept = values[1 - slot];
    const size_t rank = table.row_axis() + 1;
    std::map<std::vector<std::string>, KeyedCell*> rows;
    for (KeyedCell& cell : kept.cells)
        rows.emplace(std::vector(cell.key.begin(), cell.key.begin() + rank), &cell);
    for (const KeyedCell& cell : gone.cells) {
        KeyedCell& survivor = *rows.at({cell.key.begin(), cell.key.begin() + rank});
        survivor.heading.insert(survivor.heading.end(), cell.heading.begin(), cell.heading.end());
        survivor.comments.add(cell.comments);
        gather_comments(cell.text, survivor.comments.above);
    }
    kept.comments.add(gone.comments);
    kept.ending.insert(kept.ending.end(), gone.ending.begin(), gone.ending.end());
    editor.replace(span, declaration_text({&kept, 1}, table, indentation));
}

void remove_slot(Editor& editor, const Collection& table, size_t slot) {
    if (table.slots.size() == 2) return remove_last_but_one(editor, table, slot);
    Order order = kept_order(table.slots.size());
    order.erase(order.begin() + slot);
    EditableList slots = editor.read(table.piece, table.root());
    remove_item(slots, slot);
    editor.write(slots);
    arrange_columns(editor, table, order);
}

// A file among `paths` in which something other than its own cells refers to it.
File* user_of(Decl& slot, const std::vector<std::string>& paths) {
    const std::optional<Occurrence> name = declaration_of({.decl = &slot});
    if (!name) return nullptr;
    for (File* file : files_with_word(slot.file(), paths, name->name())) {
        const SourceFile& source = file->source();
        // Most words that are not used stand only where they are declared, and then nothing need be checked.
        const size_t first = find_word(source.text(), name->name().text());
        if (file == &slot.file() &&
            find_word(source.text(), name->name().text(), first + 1) == std::string_view::npos)
            continue;
        for (const Occurrence& use : occurrences_of_word(*file, name->name())) {
            if (use.decl != &slot && use.symbol() == name->symbol()) return file;
        }
    }
    return nullptr;
}

bool leaves_table(const Collection& table, size_t slot) {
    return table.slots.size() > 2 || table.wide == slot || fits_brackets(table.axes, table.rules());
}

void require_unused(Decl& slot, const Sources& sources) {
    const File* user =
        user_of(slot, slot.file().package().member ? sources.paths() : std::vector{slot.file().path()});
    if (user == nullptr) return;
    throw Refusal(fmt::format("`{}` is used in {}", slot.head().name.text(),
                              user->path().substr(user->path().rfind('/') + 1)));
}

void require_whole(const Collection& table) {
    const Sources none;
    std::vector<Action> unused;
    const Menu menu{*table.file, table.span(), none, unused, own_diagnostics_of(*table.file)};
    if (!AxisCoverage(table).slots_fit || !menu.is_whole(table))
        throw Refusal("the table lacks cells, or has some that do not fit; mend it first");
}

void offer_removal(Menu& menu, const Collection& table, size_t slot) {
    Decl& decl = *table.slots[slot].decl;
    if (!leaves_table(table, slot) || user_of(decl, {menu.file.path()}) != nullptr) return;
    menu.offer(fmt::format("Remove the slot `{}`", decl.head().name.text()),
               [=, &decl, &sources = menu.sources](Editor& editor) {
                   require_unused(decl, sources);
                   remove_slot(editor, table, slot);
               });
    menu.actions.back().intent.removed = decl.head().name;
}

// For a slot that was typed into the list, and is not yet in the tuple.
void offer_column(Menu& menu, const Collection& table) {
    const Diagnostic* mismatch = menu.diagnostic(table.span(), {Code::P007});
    if (mismatch == nullptr || table.slot_tuple().part_count() + 1 != table.slots.size()) return;
    Collection before = table;
    before.slots.pop_back();
    if (!AxisCoverage(before).slots_fit) return;
    // Only the user knows which slot is new, so each that could be has a fix, unless the cursor is on one.
    for (size_t slot = table.slots.size(); slot-- > 0;) {
        const bool in_list = menu.selection.end < table.span().start;
        if (in_list && !table.span(table.slots[slot].heading).touches(menu.selection)) continue;
        if (table.slots[slot].heading.after(":").part_count() != table.row_axis() + 2) continue;
        Collection after = table;
        if (after.wide && slot <= *after.wide) ++*after.wide;
        menu.offer(
            fmt::format("Add a column for `{}`", table.slots[slot].heading.child(Syntax::Identifier).text()),
            [=](Editor& editor) {
                arrange_columns(editor, before, order_with(before.slots.size(), slot),
                                after.placeholder(slot));
            },
            mismatch);
        menu.actions.back().preferred = in_list;
    }
}

}  // namespace

FileEdits with_slot_added(const Collection& table, size_t after, const SlotHeading& heading) {
    require_whole(table);
    if (table.slots.empty() && !takes_second_slot(table))
        throw Refusal("this declaration cannot be one slot of several");
    Editor editor(*table.file);
    table.slots.empty() ? add_second_slot(editor, table, heading) : add_slot(editor, table, after, heading);
    return editor.edits();
}

FileEdits with_slots_swapped(const Collection& table, size_t left) {
    require_whole(table);
    Editor editor(*table.file);
    move_slot(editor, table, left);
    return editor.edits();
}

FileEdits with_slot_removed(const Collection& table, size_t slot, const Sources& sources) {
    require_whole(table);
    if (table.slots.empty() || !leaves_table(table, slot)) throw Refusal("this would leave no table");
    require_unused(*table.slots[slot].decl, sources);
    Editor editor(*table.file);
    remove_slot(editor, table, slot);
    return editor.edits();
}

void offer_slots(Menu& menu, const Collection& collection, const AxisCoverage& coverage) {
    if (!collection.is_table()) return;
    if (!coverage.slots_fit) return offer_column(menu, collection);
    if (!menu.is_whole(collection)) return;
    if (collection.slots.empty()) {
        if (takes_second_slot(collection)) {
            menu.offer("Add a slot", [collection](Editor& editor) {
                add_second_slot(editor, collection, unnamed_slot(collection));
            });
            menu.actions.back().intent.adds_placeholders = true;
        }
        return;
    }
    const std::optional<size_t> at = slot_at(collection, menu.selection);
    const size_t slot = at.value_or(collection.slots.size() - 1);
    const std::string_view name = collection.slots[slot].heading.child(Syntax::Identifier).text();
    menu.offer(fmt::format("Add a slot after `{}`", name),
               [=](Editor& editor) { add_slot(editor, collection, slot, unnamed_slot(collection)); });
    menu.actions.back().intent.adds_placeholders = true;
    if (!at) return;
    if (slot > 0) {
        menu.offer(fmt::format("Move the slot `{}` left", name),
                   [=](Editor& editor) { move_slot(editor, collection, slot - 1); });
    }
    if (slot + 1 < collection.slots.size()) {
        menu.offer(fmt::format("Move the slot `{}` right", name),
                   [=](Editor& editor) { move_slot(editor, collection, slot); });
    }
    offer_removal(menu, collection, slot);
}

}  // namespace graphcal::ide::tables
