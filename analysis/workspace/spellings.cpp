// Counts the spellings that tell editions apart without resolving a name. Each is one that an edition
// can never accept; anything less certain is left to checking.

#include "analysis/workspace/spellings.hpp"

#include <algorithm>
#include <utility>

#include "analysis/semantics/database/file.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

bool lacks_call_form(SyntaxNode call, const EditionRules& rules) {
    const std::string_view word = call.part(0).text();
    const SyntaxNode arguments = call.child(Syntax::Arguments);
    if (word == "unfold") return (arguments.part_count() == 2) != rules.self_reading_unfold;
    if (word == "linspace") return (arguments.last_part().part(0).text() == "step") != rules.stepped_linspace;
    if (word == "range" || word == "Fin")
        return rules.bare_sizes && !arguments.part(0).is(Syntax::NamedArgument);
    return false;
}

bool lacks_function(SyntaxNode call, const EditionRules& rules) {
    if (!call.is(Syntax::Call) || !call.part(0).is(Syntax::Identifier) ||
        call.child(Syntax::Arguments).part(0).is(Syntax::NamedArgument))
        return false;
    const Name name(call.part(0).text());
    return prelude_function(name, rules) == nullptr &&
           std::any_of(prelude_functions().begin(), prelude_functions().end(),
                       [&](const PreludeFunction& each) { return each.name == name; });
}

// Most nodes are of these kinds, which need no look.
bool is_common_to_all(Syntax kind) {
    using enum Syntax;
    return kind == Quantity || kind == Reference || kind == BinaryExpression || kind == DataRow ||
           kind == RowLabel || kind == Boolean || kind == ParamDeclaration || kind == NodeDeclaration;
}

bool lacks_punctuation(SyntaxNode node, const EditionRules& rules) {
    switch (node.kind()) {
        case Syntax::Token: return rules.dotted_members && node.span().size() == 2 && node.text() == "::";
        case Syntax::Label: return rules.dotted_labels;
        case Syntax::IncludeDeclaration:
            if (!rules.public_includes && node.child(Syntax::Visibility)) return true;
            [[fallthrough]];
        case Syntax::ImportDeclaration:
        case Syntax::DagCall: return !rules.dotted_members && node.child(".");
        case Syntax::MapEntry:
        case Syntax::Pattern:
        case Syntax::KeyTuple:
        case Syntax::SliceHeader:
            return !rules.dotted_labels && node.part(0).is(Syntax::Path) && !node.part(0).child("::");
        case Syntax::PositionalAxis: return (node.part(0).text() == "Fin") == rules.bare_sizes;
        case Syntax::TableAxes:
        case Syntax::IndexedType: return !rules.bare_sizes && node.child(Syntax::Number);
        case Syntax::Call: return lacks_call_form(node, rules);
        case Syntax::Tolerance: return !rules.percent_tolerance && node.child("%");
        case Syntax::FieldList: return !rules.braced_payloads && node.child("{");
        case Syntax::Hole:
        case Syntax::PluginDeclaration: return !rules.plugins;
        case Syntax::SelectionItem:
            return rules.unmarked_items && node.child(Syntax::Marker) &&
                   node.child(Syntax::Marker).text() != "type";
        case Syntax::NamedArgument: return rules.unmarked_bindings && node.child(Syntax::Marker);
        default: return false;
    }
}

Spellings count_spellings(const SyntaxTree& tree, Span entries) {
    Spellings counts;
    for (std::uint32_t index = entries.start; index < entries.end; ++index) {
        const SyntaxTree::Entry& entry = tree.entries[index];
        if (entry.size == 1 ? entry.kind != Syntax::Token || entry.span.size() != 2
                            : is_common_to_all(entry.kind))
            continue;
        if (entry.kind == Syntax::Path) ++counts.paths;
        const SyntaxNode node(&tree, index);
        for (const Edition edition : all_editions) {
            const EditionRules& rules = EditionRules::of(edition);
            const bool punctuation = lacks_punctuation(node, rules);
            if ((!punctuation && !lacks_function(node, rules)) || tree.damaged(entry.span)) continue;
            ++counts.foreign[static_cast<size_t>(edition)];
            if (punctuation && edition == oldest_current) ++counts.old_punctuation;
        }
    }
    return counts;
}

}  // namespace

void Spellings::add(const Spellings& other, int times) {
    for (size_t edition = 0; edition < foreign.size(); ++edition)
        foreign[edition] += times * other.foreign[edition];
    old_punctuation += times * other.old_punctuation;
    paths += times * other.paths;
    syntax_errors += times * other.syntax_errors;
}

void PieceSpellings::count_row(std::uint32_t position) {
    const Spellings found = count_spellings(*tree_, tree_->rows[position].entries);
    if (rows_.empty() && found == Spellings()) return;
    rows_.resize(tree_->rows.size());
    total_.add(std::exchange(rows_[position], found), -1);
    total_.add(found, 1);
}

void PieceSpellings::count(const TreePointer& tree) {
    const TreePointer earlier = std::exchange(tree_, tree);
    if (const auto changed = tree && earlier ? tree->rows_changed_since(*earlier) : std::nullopt) {
        for (const std::uint32_t position : *changed) count_row(position);
    } else {
        rows_.clear();
        total_ = {};
        if (!tree) return;
        const auto end = static_cast<Offset>(tree->entries.size());
        total_ = count_spellings(*tree, {0, tree->rows.empty() ? end : tree->rows.front().entries.start});
        for (std::uint32_t position = 0; position < tree->rows.size(); ++position) count_row(position);
    }
    total_.syntax_errors = tree->errors.empty() ? 0 : 1;
}

bool has_dotted_qualifier(File& file, size_t piece) {
    const SyntaxTree& tree = *file.source().pieces()[piece].tree;
    if (file.decls(piece).empty()) return false;
    Decl& decl = *file.decls(piece).front();
    // An import's or an include's own path has dots in every release.

    const Span own_path = decl.head().uses_module() ? decl.lowered().spans[decl.lowered().value] : Span();
    for (std::uint32_t index = 0; index < tree.entries.size(); ++index) {
        const SyntaxNode node(&tree, index);
        if (!node.is(Syntax::Path) || node.child("::") || node.span() == own_path) continue;
        const Name first(node.part(0).text());
        if (lookup(decl.module(), {}, Space::Index, first).found() ||
            lookup(decl.module(), {}, Space::Alias, first).found())
            return true;
    }
    return false;
}

}  // namespace graphcal
