// Finds what a selection is in, and asks each of the table actions whether it applies.

#include "analysis/ide/tables/offers.hpp"

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide {
namespace tables {
namespace {

// From the outside in. Outside every one, a declaration stands for the first in it.
std::vector<Collection> collections_at(File& file, size_t piece, Span selection) {
    const Piece& own = file.source().pieces()[piece];
    std::vector<Collection> found;
    for (SyntaxNode at = own.tree->root(); at;) {
        if (auto collection = Collection::of(file, piece, at)) found.push_back(std::move(*collection));
        SyntaxNode inner;
        const Span near{std::max(selection.start, own.span.start) - own.span.start,
                        selection.end - own.span.start};
        for (const SyntaxNode part : children_near(at, near)) {
            if (part.is(Syntax::Token)) continue;
            const Span span = part.span().shifted(own.span.start);
            if (span.start > selection.start) break;
            if (span.end >= selection.end) inner = part;
        }
        at = inner;
    }
    for (std::uint32_t index = 0; found.empty() && index < own.tree->entries.size(); ++index) {
        const SyntaxNode node(own.tree.get(), index);
        if (node.is(Syntax::MatchExpression)) continue;
        if (auto collection = Collection::of(file, piece, node)) found.push_back(std::move(*collection));
    }
    return found;
}

// An editor asks for actions after each key, and a key in a cell changes no label. So the last table's
// coverage is kept for as long as only its cells are edited.
std::shared_ptr<const AxisCoverage> coverage_of(const Collection& collection) {
    struct Kept {
        std::weak_ptr<RowEdits> edits;
        std::vector<WrittenAxis> axes;
        std::shared_ptr<const AxisCoverage> coverage;
    };
    static thread_local Kept kept;
    const auto same = [](const WrittenAxis& a, const WrittenAxis& b) {
        return a.axis == b.axis && (a.positional || a.data == b.data);
    };
    const std::shared_ptr<RowEdits> edits =
        collection.is_declared() ? collection.node.tree()->row_edits : nullptr;
    if (edits && kept.edits.lock() == edits && std::ranges::equal(kept.axes, collection.axes, same))
        return kept.coverage;
    auto coverage = std::make_shared<const AxisCoverage>(collection);
    // An unknown label refers to its tree.
    if (edits && coverage->unknown_labels.empty()) kept = {edits, collection.axes, coverage};
    return coverage;
}

void offer_for(Menu& menu, const Collection& collection) {
    const std::shared_ptr<const AxisCoverage> kept = coverage_of(collection);
    const AxisCoverage& coverage = *kept;
    offer_missing(menu, collection, coverage);
    offer_labels(menu, collection, coverage);
    offer_slots(menu, collection, coverage);
    offer_sorting(menu, collection, coverage);
    if (!menu.is_whole(collection)) return;
    offer_split(menu, collection);
    offer_conversion(menu, collection);
}

}  // namespace

void Menu::offer(std::string title, std::function<void(Editor&)> change, const Diagnostic* fixes) {
    const auto edits = [&file = file, change = std::move(change)] {
        Editor editor(file);
        change(editor);
        return editor.edits();
    };
    actions.push_back({std::move(title), fixes != nullptr ? ActionKind::QuickFix : ActionKind::Rewrite, edits,
                       fixes != nullptr ? std::optional(*fixes) : std::nullopt, fixes != nullptr});
}

const Diagnostic* Menu::diagnostic(Span within, std::initializer_list<Code> codes) const {
    auto each = std::partition_point(diagnostics.begin(), diagnostics.end(),
                                     [&](const Diagnostic& one) { return one.span.start < within.start; });
    for (; each != diagnostics.end() && each->span.start < within.end; ++each) {
        if (std::find(codes.begin(), codes.end(), each->code) != codes.end()) return &*each;
    }
    return nullptr;
}

bool Menu::is_whole(const Collection& collection) const {
    using enum Code;
    return diagnostic(collection.span(collection.root()), {D002, I003, I004, I005, I028, I032, I033, P003,
                                                           P004, P007, P008, P009, P012}) == nullptr;
}

}  // namespace tables

void offer_table_actions(File& file, Span selection, const Sources& sources, std::vector<Action>& actions) {
    using namespace tables;
    const std::vector<Piece>& pieces = file.source().pieces();
    const size_t piece = file.source().piece_from(selection.start);
    if (piece == pieces.size() || pieces[piece].span.start > selection.end) return;
    const bool several = piece + 1 < pieces.size() && pieces[piece + 1].span.start < selection.end;
    const bool sound = pieces[piece].tree && pieces[piece].tree->errors.empty() && !file.decls(piece).empty();
    Menu menu{file, selection, sources, actions, {}};
    if (sound && !several && pieces[piece].tree->root().is(Syntax::IndexDeclaration))
        return offer_labels(menu, *file.decls(piece).front());

    const std::vector<Collection> around =
        sound ? collections_at(file, piece, selection) : std::vector<Collection>();
    if (around.empty() && !several) return;
    menu.diagnostics = own_diagnostics_of(file);
    // A `match` has only its labels to offer, and leaves the rest to a table around it.
    for (auto each = around.rbegin(); each != around.rend(); ++each) {
        if (!each->node.is(Syntax::MatchExpression)) {
            offer_for(menu, *each);
            break;
        }
        if (each == around.rbegin()) offer_labels(menu, *each, AxisCoverage(*each));
    }
    offer_merge(menu, piece);
}

}  // namespace graphcal::ide
