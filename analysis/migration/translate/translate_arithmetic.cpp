// Translates the division of whole numbers, arithmetic on the UTC clock, and counts of days and seconds.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/migration/common/literals.hpp"
#include "analysis/migration/translate/translator.hpp"

namespace graphcal::migration {
namespace {

bool is_utc(Type type) {
    return type == Type::datetime(TimeScale::UTC);
}

}  // namespace

void Translator::arithmetic(ExprId chain) {
    const auto terms = lowered().operands(chain);
    const auto is_divisor = [&](ExprId term) {
        return rules_.slash_divides_ints && !target_.slash_divides_ints &&
               lowered()[term].op == Operator::Divide && types_[term].is(TypeKind::Int);
    };
    const auto is_instant = [&](ExprId term) { return is_utc_term(term); };
    const bool has_instants = std::any_of(terms.begin(), terms.end(), is_instant);
    if (!has_instants && std::none_of(terms.begin() + 1, terms.end(), is_divisor)) return;

    std::vector<Type> so_far{types_[terms[0]]};
    for (const ExprId term : terms.subspan(1)) so_far.push_back(contexts_[term].so_far);
    for (size_t each = 1; each < terms.size(); ++each) {
        if (is_divisor(terms[each]) && so_far[each - 1].is(TypeKind::Int)) whole_quotient(chain, each);
    }
    if (has_instants) utc_arithmetic(chain, so_far);
}

// Spaces and comments inside them stay.
void Translator::drop_parentheses(ExprId id) {
    if (lowered()[id].form != Form::Parentheses) return;
    patch_.replace({span(id).start, span(id).start + 1}, "");
    patch_.replace({span(id).end - 1, span(id).end}, "");
}

// All that comes before the `/` in the chain is the dividend.
void Translator::whole_quotient(ExprId chain, size_t divisor) {
    const auto terms = lowered().operands(chain);
    const Span left{span(terms[0]).start, span(terms[divisor - 1]).end};
    const Span right = span(terms[divisor]);
    const Span slash = patch_.next_token(left.end);
    if (divisor == 1) drop_parentheses(terms[0]);
    drop_parentheses(terms[divisor]);
    if (Span{left.end, slash.start}.of(patch_.original()).find_first_not_of(" \t") ==
        std::string_view::npos) {
        patch_.replace({left.end, slash.end}, slash.end == right.start ? ", " : ",");
    } else {
        patch_.suffix(left, ",");
        patch_.remove_with_line(slash);
    }
    patch_.wrap({left.start, right.end}, "div_trunc(", ")");
    if (divisor + 1 == terms.size() && is_operand(parents_[chain])) drop_parentheses(parents_[chain]);
}

// Whether it is a UTC instant that is added to or subtracted from, where the target forbids that.
bool Translator::is_utc_term(ExprId id) const {
    if (!rules_.utc_arithmetic || target_.utc_arithmetic || !is_utc(types_[id])) return false;
    while (lowered()[parents_[id]].form == Form::Parentheses) id = parents_[id];
    const ExprId chain = parents_[id];
    if (lowered()[chain].form != Form::Chain) return false;
    return is_additive(lowered()[lowered().operand(chain, 0) == id ? lowered().operand(chain, 1) : id].op);
}

// Each instant goes to TAI, and one that results comes back when the last sum is done.
void Translator::utc_arithmetic(ExprId chain, const std::vector<Type>& so_far) {
    const auto terms = lowered().operands(chain);
    for (const ExprId term : terms) {
        // A sum in parentheses has been left in TAI.
        if (is_utc_term(term) && lowered()[without_parentheses(term)].form != Form::Chain)
            patch_.wrap(span(term), "to_tai(", ")");
    }
    for (size_t each = 1; each < terms.size(); ++each) {
        const bool goes_on =
            each + 1 < terms.size() ? is_additive(lowered()[terms[each + 1]].op) : is_utc_term(chain);
        if (is_utc(so_far[each]) && !goes_on)
            patch_.wrap({span(terms[0]).start, span(terms[each]).end}, "to_utc(", ")");
    }
    if (through_tai_.insert(decl_).second) {
        note(span(chain),
             "this is now computed in TAI, which counts the leap seconds that UTC arithmetic skipped",
             "inputs that lie on either side of a leap second will give a result that differs by it");
    }
}

// A Julian date counted the days of the UTC clock, as Unix time counts its seconds.
void Translator::day_count(ExprId id, Builtin function) {
    const ExprId argument = lowered().operand(id, 2);
    const bool is_unix = function == Builtin::FromUnix || function == Builtin::ToUnix;
    if (!is_unix && target_.julian_dates) return;
    if (types_[argument].is(TypeKind::Int) && (!is_unix || !target_.from_unix_of_int))
        make_real(patch_, *decl_, argument);
    if (types_[argument].is(TypeKind::Datetime) && !is_utc(types_[argument]) &&
        (!is_unix || !target_.to_unix_of_any_scale))
        patch_.wrap(span(argument), "to_utc(", ")");
    if (is_unix) return;

    const char* day_of_1970 =
        function == Builtin::FromJd || function == Builtin::ToJd ? "2440587.5" : "40587.0";
    const Span callee = span(lowered().operand(id, 0));
    if (function == Builtin::ToJd || function == Builtin::ToMjd) {
        patch_.replace(callee, "to_unix");
        patch_.suffix(span(id), fmt::format(" / 86400.0 + {}", day_of_1970));
        if (is_operand(id)) patch_.wrap(span(id), "(", ")");
    } else {
        const Form form = lowered()[argument].form;
        if (form == Form::If || form == Form::Match || form == Form::Convert)
            patch_.wrap(span(argument), "(", ")");
        patch_.replace(callee, "from_unix");
        patch_.wrap(span(argument), "(", fmt::format(" - {}) * 86400.0", day_of_1970));
    }
}

}  // namespace graphcal::migration
