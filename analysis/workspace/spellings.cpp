// Counts the spellings that tell editions apart without resolving a name. Each is one that an edition
// can never accept; anything less certain is left to checking.

#include <algorithm>

#include "analysis/types/prelude.hpp"
#include "analysis/workspace/detection.hpp"

namespace graphcal {
namespace {

bool lacks_call(SyntaxNode call, const EditionRules& rules) {
    const std::string_view word = call.part(0).text();
    const SyntaxNode arguments = call.child(Syntax::Arguments);
    if (word == "unfold") return (arguments.part_count() == 2) != rules.self_reading_unfold;
    if (word == "linspace") return (arguments.last_part().part(0).text() == "step") != rules.stepped_linspace;
    if (word == "range" || word == "Fin")
        return rules.bare_sizes && !arguments.part(0).is(Syntax::NamedArgument);
    if (!call.part(0).is(Syntax::Identifier) || arguments.part(0).is(Syntax::NamedArgument)) return false;
    const Name name(word);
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

bool lacks(SyntaxNode node, const EditionRules& rules) {
    switch (node.kind()) {
        case Syntax::Token: return rules.dotted_members && node.span().size() == 2 && node.text() == "::";
        case Syntax::Label: return rules.dotted_labels;
        case Syntax::ImportDeclaration:
        case Syntax::IncludeDeclaration:
        case Syntax::DagCall: return !rules.dotted_members && node.child(".");
        case Syntax::MapEntry:
        case Syntax::Pattern:
        case Syntax::KeyTuple:
        case Syntax::SliceHeader:
            return !rules.dotted_labels && node.part(0).is(Syntax::Path) && !node.part(0).child("::");
        case Syntax::PositionalAxis: return (node.part(0).text() == "Fin") == rules.bare_sizes;
        case Syntax::TableAxes:
        case Syntax::IndexedType: return !rules.bare_sizes && node.child(Syntax::Number);
        case Syntax::Call: return lacks_call(node, rules);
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

}  // namespace

std::array<std::uint32_t, all_editions.size()> count_foreign_spellings(const SyntaxTree& tree) {
    std::array<std::uint32_t, all_editions.size()> counts{};
    for (std::uint32_t index = 0; index < tree.entries.size(); ++index) {
        const SyntaxTree::Entry& entry = tree.entries[index];
        if (entry.size == 1 ? entry.kind != Syntax::Token || entry.span.size() != 2
                            : is_common_to_all(entry.kind))
            continue;
        const SyntaxNode node(&tree, index);
        for (const Edition edition : all_editions) {
            if (lacks(node, EditionRules::of(edition)) && !tree.damaged(entry.span))
                ++counts[static_cast<size_t>(edition)];
        }
    }
    return counts;
}

}  // namespace graphcal
