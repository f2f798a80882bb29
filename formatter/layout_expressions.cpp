// The expressions that are more than a list or a row of tokens.

#include <algorithm>

#include "formatter/layout.hpp"

namespace graphcal {

void Layout::operators(SyntaxNode node) {
    std::vector<SyntaxNode> run;
    for (const SyntaxNode child : node.children()) run.push_back(child);
    logical_chain(run, "||");
}

// In a left-associative chain no operator binds tighter than the one before it: `||` come last, and `&&` just
// before them.
void Layout::logical_chain(std::span<const SyntaxNode> run, std::string_view connective) {
    const auto first =
        std::find_if(run.begin(), run.end(), [&](SyntaxNode node) { return node.is(connective); });
    const auto add_head = [&] {
        const std::span<const SyntaxNode> head(run.begin(), first);
        connective == "||" ? logical_chain(head, "&&") : arithmetic(head);
    };
    if (first == run.end()) return add_head();
    document_.group([&] {
        document_.indented([&] {
            add_head();
            for (auto link = first; link != run.end(); link += 2) {
                const Span after_connective{link[0].span().end, link[1].span().start};
                holds_comment(after_connective.of(tree_.text)) ? document_.text(" ") : document_.line();
                token(link[0]);
                document_.text(" ");
                comments_above(take_gap(link[1]));
                add(link[1]);
            }
        });
    });
}

void Layout::arithmetic(std::span<const SyntaxNode> run) {
    add(run.front());
    for (auto link = run.begin() + 1; link != run.end(); link += 2) {
        document_.text(" ");
        token(link[0]);
        document_.text(" ");
        Gap gap = take_gap(link[1]);
        if (!gap.has_comments()) {
            add(link[1]);
            continue;
        }
        // The empty line after the comment is upstream's, and its files must pass our check.
        comments_above(std::move(gap));
        document_.indented([&] {
            document_.hard_line();
            add(link[1]);
        });
    }
}

void Layout::parentheses(SyntaxNode node) {
    document_.group([&] {
        token(node.child("("));
        document_.indented([&] {
            document_.soft_line();
            add(node.part(0));
        });
        document_.soft_line();
        token(node.child(")"));
    });
}

// A block has no group of its own, so that both branches of an `if` break together.
void Layout::block(SyntaxNode node) {
    const bool loop_body = path_[path_.size() - 2].is(Syntax::ForExpression);
    Children at = node.children();
    token(*at);
    document_.indented([&] {
        document_.line();
        ++at;
        if (loop_body) comments_above(take_gap(*at));
        add(*at);
        while (!(*++at).is("}")) {
            document_.text(" ");
            add(*at);
        }
    });
    document_.line();
    token(*at);
}

void Layout::lambda(SyntaxNode node) {
    const SyntaxNode body = node.last_part();
    for (Children at = node.children(); (*at).index() != body.index(); ++at) {
        token(*at);
        if ((*at).is(",")) document_.text(" ");
    }
    document_.group([&] {
        document_.indented([&] {
            document_.line();
            add(body);
        });
    });
}

}  // namespace graphcal
