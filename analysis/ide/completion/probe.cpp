#include "analysis/ide/completion/probe.hpp"

#include <algorithm>

#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/model/lowering/lowering.hpp"
#include "analysis/semantics/check/checker.hpp"
#include "parser/incremental/tree_builder.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view made_up_name = "Cursor__";

// The parser's state at `end`; nothing if there is a mistake before that.
std::optional<Recognizer> state_at(std::string_view text, Offset end) {
    Recognizer state(text);
    while (next_token(text, state.offset()).span.start < end) {
        if (state.step() != Recognizer::Step::Shifted) return std::nullopt;
    }
    return state;
}

// The scanner tells a unit's `(` and the `<` of type arguments by what follows them.
std::string_view lookahead_text(const Surroundings& around) {
    if (around.brackets.empty()) return "";
    const Bracket& inner = around.brackets.back();
    if (inner.open.is("<")) {
        const std::string_view before = std::string_view(around.text).substr(0, around.text.rfind('<'));
        const std::optional<Recognizer> state = state_at(around.text, before.size());
        return !state || !state->expects("&&") ? "" : inner.before.is("todo") ? ">{}" : ">()";
    }
    return inner.open.is("(") && (inner.before.is("*") || inner.before.is("/")) ? ")" : "";
}

std::string closing_brackets(const Surroundings& around) {
    std::string text;
    for (auto each = around.brackets.rbegin(); each != around.brackets.rend(); ++each) {
        text += each->rows           ? ";}"
                : each->open.is("{") ? "}"
                : each->open.is("[") ? "]"
                : each->open.is("<") ? ">"
                                     : ")";
    }
    return text + ';';
}

}  // namespace

std::vector<Name> names_of(SyntaxNode name) {
    std::vector<Name> names;
    if (name.is(Syntax::Identifier)) names.emplace_back(name.text());
    for (const SyntaxNode part : name.is(Syntax::Path) ? name.parts() : SyntaxNode().parts())
        names.emplace_back(part.text());
    return names;
}

Probe::Probe(File& file, Offset cursor) : around_(surroundings(file, cursor)) {
    if (around_.within != Surroundings::Within::Code) return;
    place_name();
    if (!expects("identifier")) return;
    std::string closed = repair(text_, RepairEffort::Thorough).text;
    tree_ = parse_exactly(closed);
    tree_.text = std::move(closed);
    for (SyntaxNode node = tree_.root(); node;) {
        path_.insert(path_.begin(), node);
        SyntaxNode::Children child = node.children();
        while (*child && (*child).span().end <= at_) ++child;
        node = *child;
    }
    if (up(0).text() != made_up_name) {
        path_.clear();
        return;
    }
    if (up(1).is(Syntax::Path)) path_.erase(path_.begin());
    qualifiers_ = names_of(up(0));
    qualifiers_.pop_back();
    add_decls(file);
}

void Probe::place_name() {
    const auto settle_on = [&](std::string before, std::string_view lookahead) {
        at_ = before.size();
        text_ = std::move(before.append(made_up_name).append(lookahead));
        state_ = state_at(text_, at_);
        return state_.has_value();
    };
    if (!settle_on(around_.text, lookahead_text(around_))) {
        const std::string mended =
            repair(around_.text + std::string(made_up_name) + closing_brackets(around_),
                   RepairEffort::Thorough)
                .text;
        const size_t kept = mended.rfind(made_up_name);
        if (kept != std::string::npos) settle_on(mended.substr(0, kept), lookahead_text(around_));
    }
    // A new line in a list starts a new item, even if the last has not got its separator yet.
    if (around_.brackets.empty() || !around_.text.ends_with('\n')) return;
    const std::string_view separator = around_.brackets.back().rows ? ";" : ",";
    if (expects(separator) && (!expects("identifier") || around_.previous.kind == TokenKind::Number))
        settle_on(text_.substr(0, at_).append(separator), "");
}

void Probe::add_decls(File& file) {
    std::vector<LoweredDecl> declarations = lower(tree_, module().rules()).decls;
    // Nobody reads the mistakes of these, and looking for a name like the made-up one would be slow.
    for (LoweredDecl& each : declarations) each.has_syntax_error = true;
    decls_ = file.decl_table().add_temporary_decls(std::move(declarations), module());
    if (decls_.empty()) return path_.clear();
    decl_ = decls_.front();
    for (auto decl = decls_.begin(); decl != decls_.end() && name_ == no_expr; ++decl) {
        const LoweredDecl& lowered = (*decl)->lowered();
        for (const ExprId id : lowered.ids()) {
            if (lowered[id].form != Form::Name || lowered.spans[id].start != at_) continue;
            decl_ = *decl;
            name_ = id;
        }
    }
    parents_.resize(lowered().exprs.size());
    for (const ExprId id : lowered().ids()) {
        for (const ExprId operand : lowered().operands(id)) parents_[operand] = id;
    }
    parents_[no_expr] = no_expr;
}

SyntaxNode Probe::enclosing(Syntax kind) const {
    const auto found =
        std::find_if(path_.begin(), path_.end(), [&](SyntaxNode node) { return node.is(kind); });
    return found != path_.end() ? *found : SyntaxNode();
}

size_t Probe::place(ExprId id) const {
    const auto siblings = lowered().operands(parent(id));
    return std::find(siblings.begin(), siblings.end(), id) - siblings.begin();
}

ExprId Probe::enclosing(Form form) const {
    ExprId id = name_;
    while (id != no_expr && lowered()[id].form != form) id = parent(id);
    return id;
}

Type Probe::type_of(ExprId id) const {
    if (types_.empty()) types_ = expression_types(*decl_);
    return types_[id];
}

const Mention* Probe::mention(ExprId id) const {
    const Mention* found = nullptr;
    for_each_mention(*decl_, [&](const Mention& each) {
        if (each.at == id) found = &each;
    });
    return found;
}

std::vector<Probe::Local> Probe::locals() const {
    std::vector<Local> all;
    const LoweredDecl& lowered = this->lowered();
    const auto add = [&](ExprId binder) {
        const Name name = lowered.name_of(binder);
        const auto hides = [&](const Local& inner) { return inner.name == name; };
        if (!name || std::any_of(all.begin(), all.end(), hides)) return;
        const Mention* declared = mention(binder);
        all.push_back({name, declared != nullptr ? declared->type : Type()});
    };
    for (ExprId body = name_; parent(body) != no_expr; body = parent(body)) {
        const auto parts = lowered.operands(parent(body));
        const Form form = lowered[parent(body)].form;
        if (parts.back() != body) continue;
        if (form == Form::For || form == Form::Lambda) {
            for (const ExprId each : parts.first(parts.size() - 1))
                add(form == Form::For ? lowered.operand(each, 0) : each);
        } else if (form == Form::Arm) {
            for (const ExprId field : lowered.operands(parts[1])) add(lowered.operand(field, 1));
        }
    }
    return all;
}

}  // namespace graphcal::ide
