#include "parser/lr/lr_parser.hpp"

#include "parser/lr/parse_table.hpp"

namespace graphcal {
namespace {

class LrParser {
public:
    std::vector<SyntaxTree::Entry> run(std::string_view text) {
        nodes_.clear();
        stack_.assign(1, {});
        const bool one_declaration =
            shift_and_reduce(text) && !nodes_.empty() && nodes_.back().size == nodes_.size();
        std::vector<SyntaxTree::Entry> entries =
            one_declaration ? in_pre_order() : std::vector<SyntaxTree::Entry>();
        // A large table's scratch space is not worth keeping.
        if (nodes_.size() > kept_nodes) nodes_ = std::vector<SyntaxTree::Entry>();
        return entries;
    }

private:
    using Kind = ParseTable::Action::Kind;
    static constexpr size_t kept_nodes = 4096;

    struct Frame {
        ParseTable::State state = ParseTable::first_state;
        /// Where its symbol begins, among the nodes and in the text.
        std::uint32_t first_node = 0;
        Offset start = 0;
    };

    bool shift_and_reduce(std::string_view text) {
        for (Offset end = 0;;) {
            const Token token = next_token(text, end);
            const std::optional<ParseTable::Lexed> lexed = table_.lex(text, token, stack_.back().state);
            if (!lexed) return false;
            ParseTable::Action action = table_.action(stack_.back().state, lexed->symbol);
            while (action.kind == Kind::Reduce) action = table_.action(reduce(action, end), lexed->symbol);
            if (action.kind != Kind::Shift) return action.kind == Kind::Accept;
            end = lexed->end;
            stack_.push_back({action.target, static_cast<std::uint32_t>(nodes_.size()), token.span.start});
            const ParseTable::Node node = table_.node(lexed->symbol);
            nodes_.push_back({{token.span.start, end}, 1, node.symbol, node.kind});
        }
    }

    ParseTable::State reduce(ParseTable::Action action, Offset end) {
        const size_t first = stack_.size() - action.child_count;
        Frame& frame = stack_[first];
        const ParseTable::Node node = table_.node(action.target);
        if (node.kind == Syntax::BinaryExpression) {
            // A chain of left-associative operators is one node.
            const auto left = nodes_.begin() + stack_[first + 1].first_node - 1;
            if (left->kind == node.kind) nodes_.erase(left);
        }
        if (node.kind != Syntax::None && node.kind != Syntax::SourceFile) {
            const auto size = static_cast<std::uint32_t>(nodes_.size() + 1 - frame.first_node);
            nodes_.push_back({{frame.start, end}, size, node.symbol, node.kind});
        }
        frame.state = table_.action(stack_[first - 1].state, action.target).target;
        stack_.erase(stack_.begin() + first + 1, stack_.end());
        return frame.state;
    }

    // A node moves to where its subtree begins, and on by one for each node above it.
    std::vector<SyntaxTree::Entry> in_pre_order() const {
        std::vector<SyntaxTree::Entry> entries(nodes_.size());
        std::array<std::uint32_t, deepest_nesting> beginnings;
        size_t depth = 0;
        for (size_t index = nodes_.size(); index-- > 0;) {
            while (depth > 0 && beginnings[depth - 1] > index) --depth;
            const std::uint32_t beginning = index + 1 - nodes_[index].size;
            entries[beginning + depth] = nodes_[index];
            if (beginning == index) continue;
            if (depth == deepest_nesting) return {};
            beginnings[depth++] = beginning;
        }
        return entries;
    }

    const ParseTable& table_ = ParseTable::get();
    std::vector<Frame> stack_;
    /// In post-order.
    std::vector<SyntaxTree::Entry> nodes_;
};

}  // namespace

std::vector<SyntaxTree::Entry> parse_with_lr(std::string_view text) {
    thread_local LrParser parser;
    return parser.run(text);
}

}  // namespace graphcal
