#include "analysis/study/seek/search.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <vector>

#include "analysis/study/seek/root_finders.hpp"
#include "analysis/study/seek/scan_points.hpp"

namespace graphcal::seek {
namespace {

using Answered = Response::State;

/// What a few operations can lose, as a share of their result.
constexpr double rounding = 1e-12;
/// So many tries that run out of fuel may be spent on finding where that begins.
constexpr int most_out_of_fuel = 4;

/// Whether they fail in one way, so that nothing speaks for a solution between them.
bool fail_alike(const Response& a, const Response& b) {
    return !a.holds && !b.holds && a.state == b.state && a.comparison == b.comparison && a.above == b.above;
}

class Searcher {
public:
    explicit Searcher(const Problem& problem) : problem_(problem) {}

    SearchResult run() {
        if (sample(problem_.start).holds) return {problem_.start, result_.tries};
        result_.solution = scan(1);
        // With no number to follow, only more inputs can find a narrow range in which it holds.
        const auto guides = [](const auto& each) { return !std::isnan(each.second.residual); };
        if (!result_.solution && !result_.out_of_fuel &&
            std::none_of(samples_.begin(), samples_.end(), guides))
            result_.solution = scan(16);
        if (!result_.solution) describe_failure();
        return result_;
    }

private:
    struct Sample : Response {
        /// A minimum has been looked for around it.
        bool examined = false;
    };
    using Place = std::map<double, Sample>::iterator;

    /// The scan in one direction.
    struct Walk {
        int direction = 1;
        std::vector<double> points;
        /// No solution lies between the start and this sample, but for a minimum around the sample itself.
        double cursor = 0;
        size_t next = 0;
        bool ended = false;
        /// A function that oscillates has minima without end.
        int minima_left = 12;
    };

    /// What may still be spent between two points of the scan.
    struct Allowance {
        size_t last_try = 0;
        int roots = 4;
        bool may_leave_zero = true;
    };

    double distance(double input) const { return std::abs(input - problem_.start); }

    Response respond(double input) {
        ++result_.tries;
        const Response response = problem_.respond(problem_.is_integer ? std::round(input) : input);
        if (response.out_of_fuel && tries_out_of_fuel_++ == 0) result_.out_of_fuel = input;
        return response;
    }

    Sample& sample(double input) {
        // Adding zero turns -0 into 0.
        const auto [place, fresh] =
            samples_.try_emplace((problem_.is_integer ? std::round(input) : input) + 0.0);
        if (fresh) place->second = {respond(place->first)};
        return place->second;
    }

    std::optional<double> scan(int density) {
        std::array<Walk, 2> walks{Walk{1, scan_points(problem_, 1, density), problem_.start},
                                  Walk{-1, scan_points(problem_, -1, density), problem_.start}};
        for (const Walk& walk : walks) {
            if (!walk.points.empty()) sample(walk.points.front());
        }
        std::optional<double> best;
        const auto goes_on = [&](const Walk& walk) {
            return !walk.ended && walk.next < walk.points.size() &&
                   (!best || walk.next < 2 || distance(walk.points[walk.next - 2]) < distance(*best));
        };
        while (goes_on(walks[0]) || goes_on(walks[1])) {
            const bool upwards = goes_on(walks[0]) && (!goes_on(walks[1]) || distance(walks[0].cursor) <=
                                                                                 distance(walks[1].cursor));
            Walk& walk = walks[upwards ? 0 : 1];
            const std::optional<double> found = advance(walk);
            if (!found) continue;
            walk.ended = true;
            if (is_only_approached(*found)) {
                result_.only_approached = true;
            } else if (!best || distance(*found) < distance(*best)) {
                best = found;
            }
        }
        return best;
    }

    /// Takes the walk to its next point, or to the first solution on the way.
    std::optional<double> advance(Walk& walk) {
        const double point = walk.points[walk.next++];
        sample(point);
        Allowance allowance{result_.tries + 400};
        while (walk.cursor != point) {
            const auto near = samples_.find(walk.cursor);
            const auto far = std::next(near, walk.direction);
            if (!fail_alike(near->second, far->second)) {
                if (look_between(near, far, allowance)) continue;
                if (const std::optional<double> edge = solution_at_edge(near, far)) return edge;
            }
            if (far->second.holds) return far->first;
            if (walk.minima_left > 0 && is_minimum(near)) {
                --walk.minima_left;
                if (walk.cursor != problem_.start) walk.cursor = std::prev(near, walk.direction)->first;
                examine_minimum(near);
                continue;
            }
            if (far->second.state == Answered::Refused) {
                (walk.direction > 0 ? result_.bounded_above : result_.bounded_below) = walk.ended = true;
                break;
            }
            if (far->second.out_of_fuel) {
                walk.ended = true;
                break;
            }
            walk.cursor = far->first;
        }
        return std::nullopt;
    }

    /// Returns whether it has added a sample between these neighbours.
    bool look_between(Place near, Place far, Allowance& allowance) {
        const std::optional<double> middle = halfway(problem_, near->first, far->first);
        if (!middle) return false;
        const Sample& a = near->second;
        const Sample& b = far->second;
        if ((a.out_of_fuel || b.out_of_fuel) && tries_out_of_fuel_ >= most_out_of_fuel) return false;
        const bool is_narrow = std::abs(far->first - near->first) <= 1e-13 * std::abs(far->first);
        if (b.holds ? is_narrow && !problem_.is_integer : result_.tries > allowance.last_try) return false;

        const size_t count = samples_.size();
        if (!problem_.is_integer && !is_narrow && a.comparison == b.comparison) {
            const bool crosses = (a.residual < 0 && b.residual > 0) || (a.residual > 0 && b.residual < 0);
            if (crosses && allowance.roots-- > 0) {
                const auto residual = [&](double input) {
                    const Sample& found = sample(input);
                    return found.comparison == a.comparison && std::isfinite(found.residual) ? found.residual
                                                                                             : 0;
                };
                approach_root(residual, std::min(near->first, far->first), std::max(near->first, far->first));
            } else if ((a.residual == 0 || b.residual == 0) &&
                       std::exchange(allowance.may_leave_zero, false)) {
                leave_zero(b.residual == 0 ? far->first : near->first, *middle);
            }
        }
        if (samples_.size() == count) sample(*middle);
        return true;
    }

    // Rounding makes a residual zero over a short range, whose end is found sooner from there than by
    // halving.
    void leave_zero(double zero, double limit) {
        for (double step = 5e-14 * std::abs(zero); step > 0 && step < std::abs(limit - zero); step *= 100) {
            if (sample(zero + std::copysign(step, limit - zero)).residual != 0) return;
        }
    }

    /// Where an equation changes its sign or loses its value, from one input to the very next.
    std::optional<double> solution_at_edge(Place near, Place far) {
        if (!problem_.is_equation || far->second.holds || halfway(problem_, near->first, far->first))
            return std::nullopt;
        if (nearly_solves(near, near->first - far->first)) return near->first;
        if (nearly_solves(far, far->first - near->first)) return far->first;
        const bool jumps = near->second.state == Answered::Present && far->second.state == Answered::Present;
        if (jumps && (!result_.jump || distance(near->first) < distance(result_.jump->first)))
            result_.jump = {near->first, far->first};
        return std::nullopt;
    }

    /// Whether rounding alone keeps the equation from holding. Beside a root the residual grows quickly, but
    /// beside a step it hardly changes, and beside a pole it shrinks.
    bool nearly_solves(Place place, double side) {
        if (place->second.state != Answered::Present) return false;
        const double residual = std::abs(place->second.residual);
        if (residual <= rounding * place->second.size) return true;
        const double span = std::max(std::abs(place->first), distance(place->first));
        const double at_start = std::abs(samples_.at(problem_.start).residual);
        for (const double share : {1e-4, 1e-7}) {
            const Response beside =
                respond(place->first + std::copysign(problem_.is_integer ? 1 : share * span, side));
            if (beside.state != Answered::Present) continue;
            const double growth = std::abs(beside.residual) - residual;
            return residual <= 1e-9 * growth || (residual <= 1e-5 * growth && residual <= 1e-9 * at_start);
        }
        return false;
    }

    bool is_only_approached(double solution) {
        const Sample& start = samples_.at(problem_.start);
        const double size = samples_.at(solution).size;
        const bool began_far = std::abs(start.residual) > 1e-6 * size;
        if (!problem_.is_equation || !began_far || solution == problem_.start ||
            (problem_.is_integer && distance(solution) < 10))
            return false;
        // At a step, the very last input before the solution is still far from the target.
        const auto before = std::next(samples_.find(solution), solution > problem_.start ? -1 : 1);
        if (std::abs(before->second.residual) > 1e-6 * size + 1e-250) return false;
        const Response earlier = respond(solution + (problem_.start - solution) / 10);
        return std::abs(earlier.residual) <= rounding * size + 1e-250;
    }

    bool is_minimum(Place place) const {
        if (place->second.examined || place == samples_.begin() || std::next(place) == samples_.end())
            return false;
        const auto rises_to = [&](Place other) {
            return fail_alike(place->second, other->second) &&
                   std::abs(other->second.residual) > std::abs(place->second.residual) * (1 + 1e-9);
        };
        return rises_to(std::prev(place)) && rises_to(std::next(place));
    }

    /// The goal may touch its target between two samples, or pass it twice.
    void examine_minimum(Place best) {
        const auto first = std::prev(best);
        const auto last = std::next(best);
        const Response centre = best->second;
        const double worst = std::max(std::abs(first->second.residual), std::abs(last->second.residual));
        bool has_turned = false;
        const auto size_of_residual = [&](double input) {
            if (has_turned) return 0.0;
            const Sample& found = sample(input);
            has_turned =
                found.out_of_fuel || (found.state == Answered::Present && !fail_alike(centre, found));
            return std::isfinite(found.residual) ? std::abs(found.residual) : worst;
        };
        // One round finds only half the digits of a minimum, which at a kink are too few.
        for (int round = 0; round < 3 && !has_turned; ++round) {
            const double before = std::abs(best->second.residual);
            approach_minimum(size_of_residual, std::prev(best)->first, std::next(best)->first);
            for (auto each = std::next(first); each != last; ++each) {
                each->second.examined = true;
                if (std::abs(each->second.residual) < std::abs(best->second.residual)) best = each;
            }
            if (!(std::abs(best->second.residual) < 1e-2 * before)) break;
        }
        if (!has_turned && problem_.is_equation && best->first != problem_.start && nearly_solves(best, 1))
            best->second.holds = true;
    }

    std::optional<double> blocked_input() const {
        struct Seen {
            double input = 0;
            double residual = 0;
            size_t count = 0;
            bool moved = false;
        };
        std::map<decltype(Response::comparison), Seen> comparisons;
        for (const auto& [input, each] : samples_) {
            if (each.comparison.first == nullptr) continue;
            Seen& seen = comparisons.try_emplace(each.comparison, Seen{input, each.residual}).first->second;
            ++seen.count;
            seen.moved = seen.moved || each.residual != seen.residual;
        }
        for (const auto& [comparison, seen] : comparisons) {
            if (comparisons.size() > 1 && seen.count > 1 && !seen.moved) return seen.input;
        }
        return std::nullopt;
    }

    void describe_failure() {
        result_.blocked = blocked_input();
        const Sample& start = samples_.at(problem_.start);
        result_.lowest = result_.highest = problem_.start;
        std::tuple<double, bool, bool, double> best{INFINITY, true, true, INFINITY};
        for (const auto& [input, each] : samples_) {
            if (each.state == Answered::Refused) continue;
            result_.lowest = std::min(result_.lowest, input);
            result_.highest = std::max(result_.highest, input);
            if (each.state == Answered::Absent &&
                (!result_.absent || distance(input) < distance(*result_.absent)))
                result_.absent = input;
            const double size = std::abs(each.residual);
            result_.moved = result_.moved || !fail_alike(start, each) || size > std::abs(start.residual) ||
                            size < std::abs(start.residual);
            // Among equals the start says most, then zero, and then whichever is nearest.
            const auto rank = std::make_tuple(size, input != problem_.start, input != 0, distance(input));
            if (!std::isnan(size) && rank < best) {
                best = rank;
                result_.closest = input;
            }
        }
    }

    const Problem& problem_;
    std::map<double, Sample> samples_;
    SearchResult result_;
    int tries_out_of_fuel_ = 0;
};

}  // namespace

SearchResult search(const Problem& problem) {
    return Searcher(problem).run();
}

}  // namespace graphcal::seek
