#include "analysis/study/seek/failure_text.hpp"

#include <fmt/format.h>

namespace graphcal::seek {

std::string failure_text(const Problem& problem, const SearchResult& found, const Wording& wording) {
    const auto& at = wording.input_text;
    const auto& state_at = wording.state_at;
    std::string text =
        fmt::format("No value of `{}` was found that makes {}. {} values were tried, from {}{} to {}{}.",
                    wording.input, wording.goal, found.tries, found.bounded_below ? "its minimum of " : "",
                    at(found.lowest), found.bounded_above ? "its maximum of " : "", at(found.highest));
    if (found.out_of_fuel) {
        return fmt::format("{} The search stopped early, because at {}, {}.", text, at(*found.out_of_fuel),
                           wording.fuel_failure_at(*found.out_of_fuel));
    }
    if (found.blocked) {
        return fmt::format("{} {}, and `{}` does not move it, so vary another input.", text,
                           wording.comparison_at(*found.blocked), wording.input);
    }
    if (!found.moved) {
        return fmt::format("{} None made any difference, so vary another input. {}.", text,
                           state_at(problem.start));
    }
    if (found.jump) {
        const auto [near, far] = *found.jump;
        const std::string before = state_at(near);
        text += problem.is_integer
                    ? fmt::format(" At {}, {}, and at {}, {}.", at(near), before, at(far), state_at(far))
                    : fmt::format(" It jumps past the target at {}: on one side {}, and on the other {}.",
                                  at(far), before, state_at(far));
    } else if (found.only_approached) {
        text += " It tends to the target, but only rounding would make it arrive.";
    } else if (found.closest == problem.start) {
        text += fmt::format(" None came closer than the present one, at which {}.", state_at(problem.start));
    } else if (found.closest) {
        text +=
            fmt::format(" It comes closest at {}, where {}.", at(*found.closest), state_at(*found.closest));
    }
    if (found.absent)
        text += fmt::format(" At some, such as {}, {}.", at(*found.absent), state_at(*found.absent));
    return text;
}

}  // namespace graphcal::seek
