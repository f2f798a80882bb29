#include "parser/lr/recognizer.hpp"

#include "parser/lr/parse_table.hpp"

namespace graphcal {

Recognizer::Recognizer(std::string_view text) : text_(text), states_{ParseTable::first_state} {}

Recognizer::Step Recognizer::step() {
    const auto token = ParseTable::get().lex(text_, next_token(text_, offset_), states_.back());
    if (!token) return Step::Rejected;
    const Step result = take(token->symbol);
    if (result == Step::Shifted) offset_ = token->end;
    return result;
}

bool Recognizer::insert(std::string_view token) {
    return take(ParseTable::symbol_named(token)) == Step::Shifted;
}

bool Recognizer::expects(std::string_view token) const {
    return Recognizer(*this).insert(token);
}

bool Recognizer::complete() const {
    return Recognizer(*this).take(ParseTable::end_symbol) == Step::Accepted;
}

Recognizer::Step Recognizer::take(Symbol symbol) {
    using Kind = ParseTable::Action::Kind;
    const ParseTable& table = ParseTable::get();
    // Reductions only ever replace the top of the stack, so they are tried out beside it.
    size_t kept = states_.size() - 1;
    ParseTable::State top = states_.back();
    ParseTable::Action action = table.action(top, symbol);
    for (; action.kind == Kind::Reduce; action = table.action(top, symbol)) {
        kept -= action.child_count - 1;
        top = table.action(states_[kept - 1], action.target).target;
    }
    if (action.kind != Kind::Shift) return action.kind == Kind::Accept ? Step::Accepted : Step::Rejected;
    states_.resize(kept);
    states_.push_back(top);
    states_.push_back(action.target);
    return Step::Shifted;
}

}  // namespace graphcal
