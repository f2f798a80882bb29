// The terms of a sum, and the entry that wins a maximum or a minimum.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/edit/written.hpp"
#include "analysis/runtime/builtins/reduction.hpp"
#include "analysis/study/explain/tree_builder.hpp"

namespace graphcal::study {

void TreeBuilder::add_terms(size_t line, std::span<const double> terms,
                            const std::function<std::optional<size_t>(std::uint32_t)>& line_of) {
    std::vector<std::uint32_t> order(terms.size());
    std::iota(order.begin(), order.end(), 0);
    const size_t listed = std::min(terms.size(), most_listed);
    std::partial_sort(order.begin(), order.begin() + listed, order.end(),
                      [&](std::uint32_t a, std::uint32_t b) {
                          return std::pair(-std::abs(terms[a]), a) < std::pair(-std::abs(terms[b]), b);
                      });
    const double total = std::accumulate(terms.begin(), terms.end(), 0.0);
    // Terms that cancel have no shares of what rounding leaves.
    const bool has_shares = std::abs(total) > 1e-12 * std::abs(terms[order.front()]);
    for (const std::uint32_t place : std::span(order).first(listed)) {
        const std::optional<size_t> term = line_of(place);
        if (term && has_shares) lines_[*term].share = terms[place] / total;
        adopt(line, term);
    }
    if (listed == terms.size()) return;
    double rest = 0;
    for (const std::uint32_t place : std::span(order).subspan(listed)) rest += terms[place];
    lines_[line].notes.push_back(
        fmt::format("the largest {} of {} terms{}", listed, terms.size(),
                    has_shares ? fmt::format("; the rest make up {}", percent_text(rest / total)) : ""));
}

bool TreeBuilder::describe_reduction(const Scope& scope, const Item& item) {
    Frame& frame = *scope.frame;
    const Instruction& outer = frame[item.part.at];
    const Instruction& at = outer.op == Op::Show ? frame[outer.as<instr::Show>().value] : outer;
    if (at.op != Op::Function || !Reduction::folds(at.as<instr::Apply>().function)) return false;
    const Builtin function = at.as<instr::Apply>().function;
    const InstructionId source = frame.program().list(at.as<instr::Apply>().arguments).front();
    const Type type = frame.map().type_of(source);
    const Value array = frame.value(source);
    if (array.missing()) {
        adopt(item.line,
              line_for(scope, {source}, array, type, written(scope.decl(), frame.map().exprs[source])));
        return true;
    }
    if (array.gap()) {
        list_entries(scope, {item.line, {source}, array, type});
        return true;
    }
    const std::vector<double>& numbers = array.array().reals;
    const auto line_of = [&](std::uint32_t position) {
        return line_for(scope, {source, {position}}, array.array().at(position), type->element,
                        names_.suffix(type, array, std::array{position}));
    };
    std::vector<std::string>& notes = lines_[item.line].notes;
    if (const Value result = frame.value(item.part.at); result.missing()) {
        notes.push_back(faults_[item.line] = reason(result));
    }
    if (function == Builtin::Product) {
        list_entries(scope, {item.line, {source}, array, type});
    } else if (function == Builtin::Sum || function == Builtin::Mean) {
        add_terms(item.line, numbers, line_of);
    } else if (function == Builtin::Rss || function == Builtin::Norm) {
        std::vector<double> squares(numbers.size());
        std::transform(numbers.begin(), numbers.end(), squares.begin(),
                       [](double number) { return number * number; });
        notes.emplace_back("the shares are of the squares");
        add_terms(item.line, squares, line_of);
    } else {
        const bool least =
            function == Builtin::Min || function == Builtin::Minimum || function == Builtin::Argmin;
        const auto winner = least ? std::min_element(numbers.begin(), numbers.end())
                                  : std::max_element(numbers.begin(), numbers.end());
        const std::uint32_t position = winner - numbers.begin();
        const auto ties = std::count(numbers.begin(), numbers.end(), *winner) - 1;
        notes.push_back(fmt::format("the {} of {} entries is that at {}{}", least ? "least" : "greatest",
                                    numbers.size(), names_.suffix(type, array, std::array{position}),
                                    ties > 0 ? fmt::format(", in a tie with {} more", ties) : ""));
        adopt(item.line, line_of(position));
    }
    return true;
}

}  // namespace graphcal::study
