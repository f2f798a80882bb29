#include "analysis/types/polynomial.hpp"

#include <algorithm>

namespace graphcal {

Polynomial::Polynomial(std::uint64_t constant) {
    add({{}, constant});
}

Polynomial::Polynomial(Name variable) : terms_{{{variable}, 1}} {}

bool Polynomial::add(Term term) {
    if (term.coefficient == 0) return true;
    const auto place = std::find_if(terms_.begin(), terms_.end(),
                                    [&](const Term& own) { return own.variables >= term.variables; });
    if (place != terms_.end() && place->variables == term.variables) {
        return !__builtin_add_overflow(place->coefficient, term.coefficient, &place->coefficient);
    }
    terms_.insert(place, std::move(term));
    return true;
}

std::optional<Polynomial> Polynomial::plus(const Polynomial& other) const {
    Polynomial sum = *this;
    for (const Term& term : other.terms_) {
        if (!sum.add(term)) return std::nullopt;
    }
    return sum;
}

std::optional<Polynomial> Polynomial::times(const Polynomial& other) const {
    Polynomial product;
    for (const Term& left : terms_) {
        for (const Term& right : other.terms_) {
            Term term;
            std::merge(left.variables.begin(), left.variables.end(), right.variables.begin(),
                       right.variables.end(), std::back_inserter(term.variables));
            if (__builtin_mul_overflow(left.coefficient, right.coefficient, &term.coefficient) ||
                !product.add(std::move(term))) {
                return std::nullopt;
            }
        }
    }
    return product;
}

std::optional<std::uint64_t> Polynomial::constant() const {
    if (terms_.empty()) return 0;
    return terms_.size() == 1 && terms_[0].variables.empty() ? std::optional(terms_[0].coefficient)
                                                             : std::nullopt;
}

std::string Polynomial::text() const {
    std::string text;
    for (auto term = terms_.rbegin(); term != terms_.rend(); ++term) {
        std::string product =
            term->coefficient != 1 || term->variables.empty() ? std::to_string(term->coefficient) : "";
        for (const Name variable : term->variables)
            product.append(product.empty() ? "" : " * ").append(variable.text());
        text.append(text.empty() ? "" : " + ").append(product);
    }
    return text.empty() ? "0" : text;
}

}  // namespace graphcal
