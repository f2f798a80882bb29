// Adds a label to an index, and its row, column, section, entry or arm to everything that lists the index.

#include "analysis/ide/tables/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/tables/filling.hpp"
#include "analysis/ide/tables/offers.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide::tables {
namespace {

// The declarations that hold the index's name, or a name that an `as` or a binding gives it.
std::set<std::pair<File*, size_t>> pieces_naming(Decl& index, const Sources& sources) {
    File& home = index.file();
    const bool exported = home.package().member && index.head().visibility != Visibility::Private;
    const std::vector<std::string> paths = exported ? sources.paths() : std::vector{home.path()};
    std::set<std::pair<File*, size_t>> pieces;
    std::vector<Name> names{index.head().name};
    for (size_t next = 0; next < names.size(); ++next) {
        const Name name = names[next];
        for (File* file : files_with_word(home, paths, name)) {
            for (Decl* decl : is_editable(*file) ? decls_with_word(*file, name) : std::vector<Decl*>()) {
                pieces.emplace(file, decl->piece());
                const Head& head = decl->head();
                const LoweredDecl& lowered = decl->lowered();
                const bool renames = head.original == name || (head.kind == DeclKind::Binding &&
                                                               lowered.name_of(lowered.value) == name);
                if (renames && std::find(names.begin(), names.end(), head.name) == names.end())
                    names.push_back(head.name);
            }
        }
    }
    return pieces;
}

// Offers to add the labels that the index has to all that lack them, if at least `fewest` do.
void offer_adding_everywhere(Menu& menu, Decl& index, size_t fewest, const Diagnostic* lack) {
    std::set<size_t> positions;
    const auto noting = [&](const WrittenAxis& axis, size_t position) {
        return runs_along(axis, index) && (positions.insert(position), true);
    };
    std::vector<Collection> incomplete = collections_along(index, menu.sources);
    std::erase_if(incomplete, [&](const Collection& each) {
        const AxisCoverage coverage(each);
        return !coverage.unknown_labels.empty() || lacking(each, coverage, noting).empty();
    });
    if (incomplete.size() < fewest) return;
    const auto edits = [&index, incomplete] {
        PackageEditor package;
        for (const Collection& each : incomplete) {
            fill(package.of(*each.file), each,
                 [&](const WrittenAxis& axis, size_t /*position*/) { return runs_along(axis, index); });
        }
        return package.edits();
    };
    const std::string labels =
        positions.size() == 1 ? fmt::format("`{}`", index.signature().axis->labels[*positions.begin()].text())
                              : "the missing labels";
    menu.actions.push_back({fmt::format("Add {} to every table of `{}`", labels, index.head().name.text()),
                            lack != nullptr ? ActionKind::QuickFix : ActionKind::Rewrite, edits,
                            lack != nullptr ? std::optional(*lack) : std::nullopt});
    menu.actions.back().intent = growing_index;
}

void offer_fresh_label(Menu& menu, Decl& index) {
    const AxisData& data = *index.signature().axis;
    std::string label = "NewLabel";
    for (int number = 2; data.positions.contains(Name(label)); ++number)
        label = fmt::format("NewLabel{}", number);
    menu.actions.push_back(
        {fmt::format("Add a label to `{}` and to every table of it", index.head().name.text()),
         ActionKind::Rewrite, [&index, label, &sources = menu.sources] {
             return add_labels(index, {&label, 1}, index.signature().axis->size, sources);
         }});
    menu.actions.back().intent = growing_index;
}

// The axis that is named at the cursor, or that of the columns in a header, or else that of the rows.
const WrittenAxis& axis_at(const Collection& collection, Span selection) {
    if (!collection.is_table()) return collection.axes[0];
    size_t number = 0;
    for (const SyntaxNode axis : collection.node.child(Syntax::TableAxes).parts()) {
        if (number < collection.axes.size() && collection.span(axis).touches(selection.start))
            return collection.axes[number];
        ++number;
    }
    const Offset cursor = std::max(selection.start, collection.piece_start) - collection.piece_start;
    for (const SyntaxNode line : children_near(collection.node.child(Syntax::TableBody), {cursor, cursor})) {
        if (line.is(Syntax::Token)) continue;
        if (collection.span(line).start > selection.start) break;
        if (line.is(Syntax::DataRow) || collection.span(line).end < selection.start) continue;
        if (line.is(Syntax::SliceHeader)) return collection.axes[0];
        return collection.axes.back();
    }
    return collection.axes[collection.row_axis()];
}

}  // namespace

FileEdits PackageEditor::edits() const {
    FileEdits all;
    for (const auto& [file, editor] : editors_) all.merge(editor.edits());
    return all;
}

SyntaxNode label_list_of(Decl* index) {
    if (index == nullptr || !is_editable(index->file())) return {};
    const SyntaxTree& tree = *index->file().source().pieces()[index->piece()].tree;
    const std::shared_ptr<const AxisData>& data = index->signature().axis;
    return data && tree.errors.empty() ? tree.root().child(Syntax::LabelList) : SyntaxNode();
}

bool runs_along(const WrittenAxis& axis, const Decl& index) {
    return axis.data && axis.axis.decl == &index;
}

std::vector<Collection> collections_along(Decl& index, const Sources& sources) {
    std::vector<Collection> found;
    for (const auto& [file, piece] : pieces_naming(index, sources)) {
        const SyntaxTree& tree = *file->source().pieces()[piece].tree;
        for (std::uint32_t number = tree.entries.size(); number-- > 0;) {
            std::optional<Collection> each = Collection::of(*file, piece, {&tree, number});
            if (each && std::any_of(each->axes.begin(), each->axes.end(),
                                    [&](const WrittenAxis& axis) { return runs_along(axis, index); }))
                found.push_back(std::move(*each));
        }
    }
    return found;
}

FileEdits add_labels(Decl& index, std::span<const std::string> labels, size_t position,
                     const Sources& sources) {
    const std::vector<Collection> collections = collections_along(index, sources);
    PackageEditor package;
    Editor& home = package.of(index.file());
    EditableList list = home.read(index.piece(), label_list_of(&index));
    auto grown = std::make_shared<AxisData>(*index.signature().axis);
    Order order = kept_order(list.items().size());
    std::vector<Line> added;
    for (const std::string& label : labels) {
        order.insert(order.begin() + position + added.size(), order.size());
        grown->labels.insert(grown->labels.begin() + position + added.size(), Name(label));
        added.push_back({.words = {{label}, {}}});
    }
    arrange_lines(list.blocks[0], order, std::move(added), list.indentation);
    home.write(list);

    grown->size = grown->labels.size();
    for (size_t each = position; each < grown->size; ++each) grown->positions[grown->labels[each]] = each;
    for (Collection collection : collections) {
        for (WrittenAxis& axis : collection.axes) {
            if (runs_along(axis, index)) axis.data = grown;
        }
        fill(package.of(*collection.file), collection, [&](const WrittenAxis& axis, size_t at) {
            return at >= position && at < position + labels.size() && runs_along(axis, index);
        });
    }
    return package.edits();
}

void offer_labels(Menu& menu, Decl& index) {
    if (!label_list_of(&index)) return;
    offer_adding_everywhere(menu, index, 1, nullptr);
    offer_fresh_label(menu, index);
}

void offer_labels(Menu& menu, const Collection& collection, const AxisCoverage& coverage) {
    std::set<std::string_view> offered;
    for (const AxisCoverage::UnknownLabel& unknown : coverage.unknown_labels) {
        if (offered.size() == 4 || !collection.span(unknown.line).touches(menu.selection)) continue;
        Decl* index = collection.axes[unknown.axis].axis.decl;
        const Span span = collection.span(unknown.label);
        const auto reported = std::find_if(menu.diagnostics.begin(), menu.diagnostics.end(),
                                           [&](const Diagnostic& each) { return each.span.end == span.end; });
        if (reported == menu.diagnostics.end() || !label_list_of(index) ||
            !offered.insert(unknown.label.text()).second)
            continue;
        const std::string label(unknown.label.text());
        const auto edits = [index, label, position = unknown.position, &sources = menu.sources] {
            return add_labels(*index, {&label, 1}, position, sources);
        };
        menu.actions.push_back(
            {fmt::format("Add `{}` to `{}` and to every table of it", label, index->head().name.text()),
             ActionKind::QuickFix, edits, *reported});
    }
    if (!offered.empty() || collection.node.is(Syntax::MatchExpression)) return;
    Decl* index = axis_at(collection, menu.selection).axis.decl;
    if (label_list_of(index)) offer_fresh_label(menu, *index);
}

void offer_labels_everywhere(Menu& menu, const Collection& collection, const Diagnostic& lack) {
    if (!lack.span.touches(menu.selection) || (lack.code != Code::I003 && lack.code != Code::I033)) return;
    const AxisCoverage coverage(collection);
    std::set<Decl*> seen;
    for (const WrittenAxis& axis : collection.axes) {
        Decl* index = axis.axis.decl;
        if (!label_list_of(index) || !seen.insert(index).second) continue;
        const auto along = [&](const WrittenAxis& each, size_t /*position*/) {
            return runs_along(each, *index);
        };
        if (!lacking(collection, coverage, along).empty()) offer_adding_everywhere(menu, *index, 2, &lack);
    }
}

}  // namespace graphcal::ide::tables
