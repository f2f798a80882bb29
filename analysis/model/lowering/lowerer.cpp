#include "analysis/model/lowering/lowerer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/model/lowering/decimal_commas.hpp"

namespace graphcal {

namespace {

void add_syntax_errors(const SyntaxTree& tree, std::vector<Diagnostic>& faults) {
    for (const SyntaxError& error : tree.errors) {
        if (!error.is_cascade) faults.push_back(syntax_diagnostic(error));
    }
}

}  // namespace

void complete_faults(const SyntaxTree& tree, const EditionRules& rules, std::vector<Diagnostic>& faults) {
    add_syntax_errors(tree, faults);
    if (faults.empty()) return;
    explain_decimal_commas(tree, faults, [&](const SyntaxTree& trial) {
        std::vector<Diagnostic> found = Lowerer(trial, rules, nullptr).run().faults;
        add_syntax_errors(trial, found);
        return found;
    });
}

Lowered lower(const SyntaxTree& tree, const EditionRules& rules, const EarlierLowering* earlier) {
    Lowered lowered = Lowerer(tree, rules, earlier).run();
    complete_faults(tree, rules, lowered.faults);
    return lowered;
}

Operator operator_named(std::string_view text) {
    for (auto op = Operator::Add; op <= Operator::Or; op = static_cast<Operator>(static_cast<int>(op) + 1)) {
        if (operator_text(op) == text) return op;
    }
    return Operator::None;
}

Marker marker_named(std::string_view text) {
    auto marker = Marker::Index;
    while (marker != Marker::None && marker_text(marker) != text)
        marker = static_cast<Marker>(static_cast<int>(marker) - 1);
    return marker;
}

Lowered Lowerer::run() {
    const Span rows = tree_.root().child(Syntax::Table).child(Syntax::TableBody).span();
    errors_in_rows_ = std::all_of(tree_.errors.begin(), tree_.errors.end(), [&](const SyntaxError& error) {
        return rows.start < error.damage.start && error.damage.end < rows.end;
    });
    pending_.reserve(16);
    if (tree_.root()) declaration(tree_.root());
    // In a tree that error recovery has guessed at, further faults only repeat the syntax error.
    if (const Certainty certainty = tree_.certainty();
        !errors_in_rows_ && certainty < Certainty::Understood) {
        // A number is wrong whatever is open around it.
        std::erase_if(result_.faults, [&](const Diagnostic& fault) {
            return certainty == Certainty::Guess || fault.code != Code::P003;
        });
    }
    if (!errors_in_rows_)
        std::erase_if(result_.faults,
                      [](const Diagnostic& fault) { return fault.span.empty() && fault.fixes.empty(); });
    std::erase_if(result_.faults, [&](const Diagnostic& fault) { return tree_.damaged(fault.span); });
    if (!tree_.rows.empty() && errors_in_rows_ && !has_ragged_row_ &&
        std::ranges::all_of(result_.decls,
                            [](const LoweredDecl& decl) { return decl[decl.value].form == Form::Table; }))
        result_.regular_table = std::make_unique<RegularTable>(RegularTable{result_.faults});
    for (LoweredDecl& decl : result_.decls) {
        decl.has_syntax_error = !errors_in_rows_;
        decl.damaged = decl.damaged ||
                       (decl.has_syntax_error && tree_.damaged({0, static_cast<Offset>(tree_.text.size())}));
    }
    return std::move(result_);
}

ExprId Lowerer::add(Form form, Span span, std::initializer_list<ExprId> operands, std::uint64_t bits) {
    const size_t mark = pending_.size();
    for (const ExprId operand : operands) push(operand);
    return finish(form, span, mark, bits);
}

ExprId Lowerer::finish(Form form, Span span, size_t mark, std::uint64_t bits) {
    LoweredDecl& decl = out();
    decl.exprs.push_back({.form = form,
                          .first_operand = static_cast<std::uint32_t>(decl.operand_ids.size()),
                          .operand_count = static_cast<std::uint32_t>(pending_.size() - mark),
                          .bits = bits});
    decl.spans.push_back(span);
    for (size_t each = mark; each < pending_.size(); ++each) decl.operand_ids.push_back(pending_[each]);
    pending_.resize(mark);
    return decl.exprs.last_id();
}

Diagnostic& Lowerer::fault(Code code, Span span, std::string message) {
    return result_.faults.emplace_back(Diagnostic{code, span, std::move(message)});
}

void Lowerer::respell(Span span, std::string_view right, std::string_view what, Code code) {
    fault(code, span, fmt::format("this edition writes `{}` {}", right, what))
        .fixes.push_back({fmt::format("Write `{}`", right), {{span, std::string(right)}}});
}

void Lowerer::not_in_edition(Span span, std::string_view what) {
    fault(Code::P001, span, fmt::format("this edition has no {}", what));
}

ExprId Lowerer::name(SyntaxNode identifier) {
    if (!identifier.is(Syntax::Identifier) || identifier.missing())
        return add(Form::Invalid, identifier.span());
    const std::string_view text = identifier.text();
    if (rules_.reserved_recurrence_words &&
        (text == "scan" || text == "unfold" || text == "linspace" || text == "step")) {
        fault(Code::P001, identifier.span(),
              fmt::format("`{}` is a keyword in this edition and cannot be used as a name", text));
    }
    return add(Form::Name, identifier.span(), {}, std::bit_cast<std::uint64_t>(Name(text)));
}

ExprId Lowerer::named(SyntaxNode identifier, ExprId value, Span span) {
    return add(Form::Named, span, {name(identifier), value});
}

ExprId Lowerer::path(SyntaxNode node, size_t count) {
    if (!node.is(Syntax::Path)) return name(node);
    if (count == 1) return name(node.part(0));
    const size_t mark = pending_.size();
    Span span = node.span();
    for (const SyntaxNode segment : node.parts()) {
        if (pending_.size() - mark == count) break;
        push(name(segment));
        span.end = segment.span().end;
    }
    return finish(Form::Path, span, mark);
}

void Lowerer::member_separator(SyntaxNode token) {
    if (token && token.is("::") == rules_.dotted_members) {
        respell(token.span(), rules_.dotted_members ? "." : "::", "before a module's member");
    }
}

ExprId Lowerer::member_name(SyntaxNode node) {
    SyntaxNode last;
    for (const SyntaxNode token : node.children()) {
        if (!token.is(Syntax::Token)) continue;
        if (last.is("::")) respell(last.span(), ".", "inside a module's path");
        last = token;
    }
    member_separator(last);
    return path(node);
}

// Where `::` marks a module's member, every other dot is a field.
ExprId Lowerer::value_name(SyntaxNode node, SyntaxNode sigil) {
    size_t length = node.is(Syntax::Path) && rules_.dotted_members ? node.part_count() : 1;
    size_t position = 1;
    for (const SyntaxNode token : node.children()) {
        if (!token.is(Syntax::Token)) continue;
        ++position;
        if (!token.is("::")) continue;
        member_separator(token);
        length = std::max(length, position);
    }
    ExprId result = path(node, length);
    const Offset start = sigil ? sigil.span().start : node.span().start;
    if (sigil) result = add(Form::Reference, {start, out().spans[result].end}, {result});
    position = 0;
    for (const SyntaxNode segment : node.parts()) {
        if (position++ >= length)
            result = add(Form::Field, {start, segment.span().end}, {result, name(segment)});
    }
    return result;
}

ExprId Lowerer::label(SyntaxNode node) {
    if (node.is(Syntax::Label)) {
        if (rules_.dotted_labels) respell(node.child("#").span(), ".", "before a label");
        return add(Form::Label, node.span(), {member_name(node.part(0)), name(node.part(1))});
    }
    SyntaxNode last;
    for (const SyntaxNode token : node.children()) {
        if (token.is(Syntax::Token)) last = token;
    }
    if (!rules_.dotted_labels || last.is("::"))
        respell(last.span(), rules_.dotted_labels ? "." : "#", "before a label");
    return add(Form::Label, node.span(), {path(node, node.part_count() - 1), name(node.last_part())});
}

ExprId Lowerer::key(SyntaxNode node) {
    switch (node.kind()) {
        case Syntax::Label:
        case Syntax::Path: return label(node);
        case Syntax::Position: {
            const ExprId position = whole_number(node.part(0), Form::Position);
            out().spans[position] = node.span();
            return position;
        }
        case Syntax::KeyTuple:
        case Syntax::SliceHeader:
            return list(node.span(), node.parts(), [&](SyntaxNode part) { return key(part); });
        default: return name(node);
    }
}

}  // namespace graphcal
