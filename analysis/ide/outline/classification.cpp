#include "analysis/ide/outline/classification.hpp"

#include <algorithm>

#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/semantics/database/database.hpp"
#include "parser/text/tokens.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide {
namespace {

Classified classify_declaration(DeclKind kind) {
    switch (kind) {
        case DeclKind::Param: return {{}, Role::Param, Classified::InGraph};
        case DeclKind::Node: return {{}, Role::Value, Classified::InGraph};
        case DeclKind::Const: return {{}, Role::Value, Classified::InGraph | Classified::Constant};
        case DeclKind::Assert:
        case DeclKind::Plot:
        case DeclKind::Figure:
        case DeclKind::Layer: return {{}, Role::Output};
        case DeclKind::Dimension: return {{}, Role::Dimension};
        case DeclKind::Unit: return {{}, Role::Unit};
        case DeclKind::Index: return {{}, Role::Index};
        case DeclKind::Type: return {{}, Role::Type};
        case DeclKind::Dag:
        case DeclKind::Function: return {{}, Role::Function};
        case DeclKind::Import:
        case DeclKind::Include:
        case DeclKind::Plugin: return {{}, Role::Module};
        default: return {};
    }
}

Classified classify_symbol(const Symbol& symbol) {
    switch (symbol.kind) {
        case SymbolKind::Declaration: return classify_declaration(symbol.decl->head().kind);
        case SymbolKind::Label: return {{}, Role::Label};
        case SymbolKind::Constructor: return {{}, Role::Constructor};
        case SymbolKind::Field: return {{}, Role::Field};
        case SymbolKind::GenericParameter: return {{}, Role::GenericParameter};
        case SymbolKind::Local: return {{}, Role::Value};
        case SymbolKind::File: return {{}, Role::Module};
        case SymbolKind::BuiltinFunction: return {{}, Role::Function, Classified::Builtin};
        case SymbolKind::BuiltinConstant:
            return {{}, Role::Value, Classified::Builtin | Classified::Constant};
        case SymbolKind::BuiltinDimension: return {{}, Role::Dimension, Classified::Builtin};
        case SymbolKind::BuiltinUnit: return {{}, Role::Unit, Classified::Builtin};
        case SymbolKind::BuiltinType: return {{}, Role::Dimension, Classified::Builtin};
    }
    return {};
}

// Some names refer to no symbol, and mean what their place says. Each is the first part of its node.
std::optional<Classified> classify_first_part(Syntax node, Syntax outer) {
    switch (node) {
        case Syntax::Attribute: return Classified{{}, Role::Attribute};
        case Syntax::Property: return Classified{{}, Role::Field, Classified::Builtin};
        case Syntax::Mark: return Classified{{}, Role::Label, Classified::Builtin};
        case Syntax::PositionalAxis: return Classified{{}, Role::Index, Classified::Builtin};
        case Syntax::Call:
            if (outer != Syntax::IndexDeclaration) return std::nullopt;
            return Classified{{}, Role::Function, Classified::Builtin};
        default: return std::nullopt;
    }
}

bool is_operator(std::string_view punctuation) {
    return std::string_view("+-*/%^!&<>=~@").find(punctuation.front()) != std::string_view::npos ||
           punctuation == "||";
}

class Classifier {
public:
    Classifier(File& file, Span range, Coverage coverage)
        : file_(file), text_(file.source().text()), range_(range), coverage_(coverage) {}

    std::vector<Classified> run() && {
        const std::vector<Piece>& pieces = file_.source().pieces();
        size_t index = file_.source().piece_from(range_.start);
        Offset end = index > 0 ? pieces[index - 1].span.end : 0;
        for (; index < pieces.size() && pieces[index].span.start < range_.end; ++index) {
            const size_t first = found_.size();
            start_ = pieces[index].span.start;
            for (Decl* decl : file_.decls(index)) add_mentions(*decl);
            if (pieces[index].tree) add_by_place(pieces[index].tree->root(), Syntax::None);
            // Tokens start afresh at each row, so those before the range need no scan.
            const auto rows = pieces[index].tree ? pieces[index].tree->rows_near(range_in_piece())
                                                 : std::span<const SyntaxTree::Row>();
            if (!rows.empty() && start_ + rows.front().span.start <= range_.start)
                end = start_ + rows.front().span.start;
            add_lexical({end, pieces[index].span.end});
            end = pieces[index].span.end;
            drop_overlapping(first);
        }
        add_lexical({end, static_cast<Offset>(text_.size())});
        return std::move(found_);
    }

private:
    bool wanted(Span span) const {
        return !span.empty() && span.start < range_.end && span.end > range_.start;
    }

    Span range_in_piece() const { return Span{std::max(range_.start, start_), range_.end}.shifted(-start_); }

    void add(Span span, Role role, unsigned traits = 0) {
        if (wanted(span)) found_.push_back({span, role, static_cast<std::uint8_t>(traits)});
    }

    void add_mentions(Decl& decl) {
        const PerExpr<Span>& spans = decl.lowered().spans;
        for_each_mention_near(decl, range_in_piece(), [&](const Mention& mention) {
            const Span span = spans[mention.at].shifted(start_);
            if (!wanted(span)) return;
            const Classified kind = classify_symbol(original_of(mention.symbol));
            add(span, kind.role, kind.traits | (mention.declares ? unsigned{Classified::Declares} : 0U));
        });
    }

    void add_by_place(SyntaxNode node, Syntax outer) {
        if (!wanted(node.span().shifted(start_))) return;
        if (const auto kind = classify_first_part(node.kind(), outer);
            kind && node.part(0).is(Syntax::Identifier))
            add(node.part(0).span().shifted(start_), kind->role, kind->traits);
        if (node.is(Syntax::TypeParameter))
            add(node.part(1).span().shifted(start_), Role::Dimension, Classified::Builtin);
        if (coverage_ == Coverage::Everything) add_contextual_keyword(node);
        for (const SyntaxNode child : children_near(node, range_in_piece())) add_by_place(child, node.kind());
    }

    void add_contextual_keyword(SyntaxNode node) {
        const SyntaxNode word = node.is(Syntax::Hole)                ? node.part(0)
                                : node.is(Syntax::PluginDeclaration) ? node.after("import")
                                : node.is(Syntax::Token)             ? node
                                                                     : SyntaxNode();
        if (is_identifier(word.text())) add(word.span().shifted(start_), Role::Keyword);
    }

    // This needs no tree, so it also covers text that is no declaration at all.
    void add_lexical(Span stretch) {
        if (coverage_ != Coverage::Everything) return;
        const std::string_view text = text_.substr(0, stretch.end);
        for (Offset at = stretch.start; at < std::min(stretch.end, range_.end);) {
            const Token token = next_token(text, at);
            add_comments({at, token.span.start});
            if (token.kind == TokenKind::Number) add(token.span, Role::Number);
            if (token.kind == TokenKind::String) add(token.span, Role::String);
            if (token.kind == TokenKind::Word && is_keyword(token.text)) add(token.span, Role::Keyword);
            if (token.kind == TokenKind::Punctuation && is_operator(token.text))
                add(token.span, Role::Operator);
            at = token.span.end;
        }
    }

    void add_comments(Span gap) {
        const std::string_view text = text_.substr(0, gap.end);
        for (size_t start = gap.start; (start = text.find('/', start)) != std::string_view::npos;) {
            const size_t end = std::min(text.find_first_of("\r\n", start), text.size());
            add({static_cast<Offset>(start), static_cast<Offset>(end)}, Role::Comment);
            start = end;
        }
    }

    // Slots share their labels, and a name's meaning outranks its place and its spelling.
    void drop_overlapping(size_t first) {
        std::stable_sort(found_.begin() + first, found_.end(), [](const Classified& a, const Classified& b) {
            return a.span.start < b.span.start;
        });
        size_t kept = first;
        for (size_t each = first; each < found_.size(); ++each) {
            if (kept == 0 || found_[each].span.start >= found_[kept - 1].span.end)
                found_[kept++] = found_[each];
        }
        found_.resize(kept);
    }

    File& file_;
    std::string_view text_;
    Span range_;
    Coverage coverage_;
    /// Of the piece in hand.
    Offset start_ = 0;
    std::vector<Classified> found_;
};

}  // namespace

std::vector<Classified> classify(File& file, Span range, Coverage coverage) {
    std::vector<Classified> tokens = Classifier(file, range, coverage).run();
    file.database().work().tokens_classified += tokens.size();
    return tokens;
}

}  // namespace graphcal::ide
