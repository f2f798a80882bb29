#include "formatter/list_style.hpp"

#include <algorithm>
#include <array>

namespace graphcal {
namespace {

using Breaks = ListStyle::Breaks;
using Comments = ListStyle::Comments;

/// A final comma is the author's request for one item a line.
Breaks unless_comma_ends(SyntaxNode list, Breaks otherwise) {
    bool after_comma = false;
    for (const SyntaxNode child : list.children()) {
        if (after_comma && (child.is(")") || child.is("}"))) return Breaks::Always;
        after_comma = child.is(",");
    }
    return otherwise;
}

/// These are forms of the language rather than functions, and stay on one line.
bool is_key_form(SyntaxNode call) {
    constexpr std::array<std::string_view, 5> names{"key", "fin_key", "floor_key", "ceil_key", "nearest_key"};
    return call.is(Syntax::Call) && std::find(names.begin(), names.end(), call.part(0).text()) != names.end();
}

/// Whether the arguments at the end of `path` are those of the `Fin(...)` that a key form starts with.
bool sizes_key_axis(std::span<const SyntaxNode> path) {
    if (path.size() < 4) return false;
    const auto last = path.rbegin();
    return is_key_form(last[3]) && last[2].part(0).index() == last[1].index();
}

ListStyle arguments_style(std::span<const SyntaxNode> path) {
    const SyntaxNode arguments = path.back();
    const SyntaxNode call = path[path.size() - 2];
    const bool declares_index = path.size() == 3 && path.front().is(Syntax::IndexDeclaration);
    if (!call.is(Syntax::Call) || declares_index || arguments.child(Syntax::Lambda)) return {Breaks::IfLong};
    if (arguments.part(0).is(Syntax::NamedArgument))
        return {.breaks = Breaks::IfLong, .comments = Comments::Above, .final_comma = true};
    if (is_key_form(call) || sizes_key_axis(path)) return {Breaks::Never};
    return {Breaks::IfLong, Comments::AboveAndBeside};
}

}  // namespace

ListStyle list_style(std::span<const SyntaxNode> path) {
    const SyntaxNode owner = path.back();
    const auto ending_in_comma = [](Breaks breaks) {
        return ListStyle{.breaks = breaks, .final_comma = true};
    };
    switch (owner.kind()) {
        case Syntax::Arguments: return arguments_style(path);
        case Syntax::Attribute: return ending_in_comma(unless_comma_ends(owner, Breaks::IfLong));
        case Syntax::KeyTuple:
            if (std::none_of(path.begin(), path.end(),
                             [](SyntaxNode node) { return node.is(Syntax::Attribute); }))
                break;
            return ending_in_comma(Breaks::IfLong);
        case Syntax::FieldList:
            if (path.front().is(Syntax::PluginDeclaration)) break;
            return ending_in_comma(
                unless_comma_ends(owner, owner.child("{") ? Breaks::IfLongPadded : Breaks::IfLong));
        case Syntax::LabelList: return ending_in_comma(Breaks::IfLongPadded);
        case Syntax::TypeDeclaration:
        case Syntax::PropertyList: return ending_in_comma(Breaks::Always);
        case Syntax::PluginDeclaration: return {Breaks::Always};
        case Syntax::Selection: return {Breaks::InTwoSteps};
        case Syntax::Hole:
            return {.breaks = Breaks::IfLongPadded,
                    .comments = Comments::AboveAndBeside,
                    .final_comma = true,
                    .breaks_when_empty = true};
        case Syntax::Map:
        case Syntax::MatchExpression:
            return {.breaks = Breaks::Always,
                    .comments = Comments::AboveAndBeside,
                    .final_comma = true,
                    .breaks_when_empty = true};
        default: break;
    }
    return {Breaks::Never};
}

}  // namespace graphcal
