// The walk over a declaration, the spaces between its tokens, and bracketed lists.

#include "formatter/layout.hpp"

#include <utility>

#include "parser/text/display_width.hpp"

namespace graphcal {
namespace {

using Breaks = ListStyle::Breaks;
using Comments = ListStyle::Comments;

constexpr size_t line_width = 100;

/// For a child of a node whose children are otherwise parted by spaces.
bool has_no_space_before(SyntaxNode node) {
    switch (node.kind()) {
        case Syntax::Token:
            return node.is(";") || node.is(":") || node.is(",") || node.is(".") || node.is("::");
        case Syntax::FieldList: return node.text().starts_with('(');
        case Syntax::Arguments:
        case Syntax::Selection:
        case Syntax::TableAxes:
        case Syntax::TypeArguments:
        case Syntax::TypeParameters: return true;
        default: return false;
    }
}

bool opens_list(SyntaxNode node, SyntaxNode owner) {
    if (!node.is(Syntax::Token)) return false;
    if (owner.is(Syntax::Attribute)) return node.is("(");
    return node.is("(") || node.is("[") || node.is("<") ||
           (node.is("{") && !owner.is(Syntax::DagDeclaration));
}

}  // namespace

std::optional<std::string> Layout::declaration(size_t margin, std::string_view beside) {
    add(tree_.root());
    if (!beside.empty()) document_.reserve(1 + display_width(beside));
    if (has_unplaced_comment_) return std::nullopt;
    return document_.take(0, {line_width, margin, newline_});
}

std::optional<std::string> Layout::unbroken(SyntaxNode node) {
    if (holds_comment(node.text())) return std::nullopt;
    path_ = {tree_.root()};
    return print_unbroken(node);
}

std::string Layout::print_unbroken(SyntaxNode node) {
    const size_t mark = document_.size();
    position_ = node.span().start;
    add(node);
    return document_.take(mark, {SIZE_MAX, 0, newline_});
}

void Layout::add(SyntaxNode node) {
    if (!*node.children()) return token(node);
    path_.push_back(node);
    switch (node.kind()) {
        case Syntax::BinaryExpression:
        case Syntax::PowerExpression: operators(node); break;
        case Syntax::ParenthesizedExpression: parentheses(node); break;
        case Syntax::IfExpression:
        case Syntax::ForExpression: document_.group([&] { spaced(node); }); break;
        case Syntax::Block: block(node); break;
        case Syntax::Lambda: lambda(node); break;
        case Syntax::TableBody: table_body(path_[path_.size() - 2]); break;
        case Syntax::Attribute:
        case Syntax::BoundedType:
        case Syntax::CompoundUnit:
        case Syntax::DagCall:
        case Syntax::FieldExpression:
        case Syntax::GenericType:
        case Syntax::IndexedType:
        case Syntax::Label:
        case Syntax::Path:
        case Syntax::Pattern:
        case Syntax::Position:
        case Syntax::PositionalAxis:
        case Syntax::Reference:
        case Syntax::Subscript:
        case Syntax::TypePower:
        case Syntax::UnaryExpression:
        case Syntax::UnitPower: tight(node); break;
        case Syntax::Exponent:
        case Syntax::Visibility:
            for (const SyntaxNode child : node.children()) token(child);
            break;
        default: spaced(node);
    }
    path_.pop_back();
}

void Layout::token(SyntaxNode node) {
    // The closing brace of a dag's opening is in another piece.
    if (node.missing()) return;
    const std::string_view gap = Span{position_, node.span().start}.of(tree_.text);
    if (gap.size() > 1 && gap.find('/') != std::string_view::npos) has_unplaced_comment_ = true;
    document_.text(node.text());
    position_ = node.span().end;
}

Gap Layout::take_gap(SyntaxNode next) {
    const std::string_view gap = Span{position_, next.span().start}.of(tree_.text);
    position_ = next.span().start;
    return Gap(gap.find('/') == std::string_view::npos ? std::string_view() : gap);
}

void Layout::comments_above(Gap gap) {
    gap.lower_trailing();
    for (const std::string_view comment : gap.leading) {
        document_.text(comment);
        document_.hard_line();
    }
}

void Layout::comment_beside(std::string_view comment) {
    if (comment.empty()) return;
    document_.text(" ");
    document_.text(comment);
}

void Layout::spaced(SyntaxNode node) {
    SyntaxNode previous;
    for (Children at = node.children(); *at && !(*at).missing(); ++at) {
        const SyntaxNode child = *at;
        if (previous.is(Syntax::Attribute) && !node.is(Syntax::SelectionItem)) {
            document_.hard_line();
        } else if (previous && !has_no_space_before(child)) {
            document_.text(" ");
        }
        opens_list(child, node) ? list(at) : add(child);
        previous = child;
    }
}

void Layout::tight(SyntaxNode node) {
    for (Children at = node.children(); *at; ++at) {
        const bool product = (*at).is("*");
        if (product) document_.text(" ");
        opens_list(*at, node) ? list(at) : add(*at);
        if (product) document_.text(" ");
    }
}

void Layout::break_at_bracket(Breaks breaks) {
    breaks == Breaks::IfLong ? document_.soft_line() : break_between_items(breaks);
}

void Layout::break_between_items(Breaks breaks) {
    if (breaks == Breaks::Always) {
        document_.hard_line();
    } else if (breaks == Breaks::Never) {
        document_.text(" ");
    } else {
        document_.line();
    }
}

void Layout::list(Children& at) {
    ListStyle style = list_style(path_);
    token(*at);
    ++at;
    if ((*at).is(Syntax::Token)) {
        if (!style.breaks_when_empty) return token(*at);
        if (style.breaks != Breaks::Always) style.breaks = Breaks::IfLong;
    }
    if (style.breaks == Breaks::Never) {
        items(at, style);
        return token(*at);
    }
    document_.group([&] {
        document_.indented([&] {
            break_at_bracket(style.breaks);
            style.breaks == Breaks::InTwoSteps ? document_.group([&] { items(at, style); })
                                               : items(at, style);
        });
        break_at_bracket(style.breaks);
        token(*at);
    });
}

void Layout::items(Children& at, const ListStyle& style) {
    if ((*at).is(Syntax::Token)) return;
    if (style.comments != Comments::Nowhere) comments_above(take_gap(*at));
    bool commented_beside = false;
    for (bool last = false; !last;) {
        const SyntaxNode item = *at;
        add(item);
        if ((*++at).is(",")) ++at;
        last = (*at).is(Syntax::Token);

        Gap gap = take_gap(*at);
        const std::string_view beside = std::exchange(gap.trailing, {});
        commented_beside = commented_beside || !beside.empty();
        if ((!beside.empty() && style.comments != Comments::AboveAndBeside) ||
            (!gap.leading.empty() && (last || style.comments == Comments::Nowhere))) {
            has_unplaced_comment_ = true;
        }
        if (last && !commented_beside) {
            if (style.final_comma) document_.final_comma();
        } else if (!item.is(Syntax::FunctionSignature)) {
            document_.text(",");
        }
        comment_beside(beside);
        if (!beside.empty()) document_.break_groups();
        if (!last) break_between_items(style.breaks);
        comments_above(std::move(gap));
    }
}

}  // namespace graphcal
