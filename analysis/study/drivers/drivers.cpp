#include "analysis/study/drivers/drivers.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "analysis/semantics/database/file.hpp"
#include "analysis/study/drivers/probe.hpp"
#include "analysis/study/drivers/sweep.hpp"

namespace graphcal::study {
namespace {

using Mark = Driver::Mark;

bool lies_in_call(const Computation& computation) {
    const Instance* instance = &computation.instance();
    while (instance != nullptr && !instance->called()) instance = instance->parent();
    return instance != nullptr;
}

bool reads_only_constants(Computation& computation) {
    const std::vector<Computation*>& inputs = computation.link().inputs;
    return std::all_of(inputs.begin(), inputs.end(), [](Computation* input) {
        return input != nullptr &&
               (input->decl().head().kind == DeclKind::Const || input->decl().head().kind == DeclKind::Unit);
    });
}

/// Lists the real cells of one param to which the result responds.
class ParamReader {
public:
    ParamReader(Tracer& tracer, Computation& param, Computation& written, std::vector<Driver>& found)
        : param_(param), own_(tracer, {&param}), written_(tracer, {&written}), found_(found) {}

    void read(const Sensitivity& sensitivity, const Value& value) {
        if (value.kind() == Value::Kind::Real) return add(sensitivity, value.real());
        if (value.kind() != Value::Kind::Array && value.kind() != Value::Kind::Record) return;
        for (std::uint32_t each = 0; each < sensitivity.parts.size(); ++each) {
            path_.push_back(each);
            if (sensitivity.parts[each].any())
                read(sensitivity.parts[each], value_at(value, std::array{each}));
            path_.pop_back();
        }
    }

private:
    void add(const Sensitivity& sensitivity, double value) {
        constexpr std::array marks{Mark::None, Mark::Flat, Mark::DistantStep, Mark::Kink, Mark::Step};
        Driver driver{{&param_, path_},
                      value,
                      {},
                      marks[static_cast<size_t>(sensitivity.irregularity)],
                      sensitivity.cause,
                      sensitivity.slope};
        on_bound_ = sensitivity.at_bound;
        if (own_.source() != written_.source()) find_cell(own_, value);
        Decl& decl = written_.source().computation->decl();
        driver.place = {decl.file().path(), decl.span(find_cell(written_, value))};
        if (sensitivity.slope != 0 && driver.mark < Mark::Kink) {
            if (on_bound_ || driver.mark == Mark::Flat) driver.mark = on_bound_ ? Mark::Bound : Mark::None;
        }
        found_.push_back(std::move(driver));
    }

    // Also notes the bounds that it passes.
    ExprId find_cell(Frame& frame, double value) {
        if (!frame.can_run()) return no_expr;
        Part part{frame.program().root, path_};
        do {
            const Instruction& at = frame[part.at];
            if (at.op == Op::Subscript || at.op == Op::Field ||
                (part.path.empty() && frame.map().exprs[part.at]))
                break;
            if (at.op != Op::Bounds) continue;
            for (const InstructionId bound : {at.as<instr::Bounds>().minimum, at.as<instr::Bounds>().maximum})
                on_bound_ = on_bound_ || (bound != no_instruction && number_in(frame.value(bound)) == value);
        } while (frame.step_in(part));
        return frame.map().exprs[part.at];
    }

    Computation& param_;
    Frame own_;
    Frame written_;
    std::vector<Driver>& found_;
    Path path_;
    bool on_bound_ = false;
};

double effect_of(const Driver& driver) {
    return std::abs(driver.slope.value_or(0) * driver.value);
}

// Rounding must not order what mathematics leaves equal.
double to_twelve_digits(double number) {
    if (number == 0) return 0;
    const double scale = std::pow(10.0, 11 - std::floor(std::log10(std::abs(number))));
    return std::isnormal(scale) ? std::round(number * scale) / scale : number;
}

bool is_doubtful(const Driver& driver) {
    return driver.mark == Mark::Flat || driver.mark == Mark::Kink || driver.mark == Mark::Step;
}

// Returns false if the input turns out to have no effect.
bool apply_probe(Driver& driver, const Responses& responses) {
    using enum Response::Kind;
    const auto& [below, above] = responses;
    const auto either = [&](Response::Kind kind) {
        return responses.below.kind == kind || responses.above.kind == kind;
    };
    const double derived = driver.slope.value_or(0);
    if (below.kind <= Unmoved && above.kind <= Unmoved) {
        driver.slope = 0;
        return std::exchange(driver.mark, Mark::DistantStep) == Mark::Step;
    }
    const auto agree = [](double a, double b) {
        return std::abs(a - b) <= 1e-5 * std::max(std::abs(a), std::abs(b));
    };
    if (either(Jumps) || either(Vertical) || (!either(NoValue) && !agree(*below.slope, *above.slope))) {
        driver.mark = either(Jumps) ? Mark::Step : Mark::Kink;
        driver.slope.reset();
        driver.slope_below = below.slope;
        driver.slope_above = above.slope;
        return true;
    }
    const double measured = above.slope ? *above.slope : *below.slope;
    driver.slope = agree(derived, measured) ? derived : measured;
    driver.mark = either(NoValue) ? Mark::Bound : measured == 0 ? Mark::Flat : Mark::None;
    driver.cause = {};
    return true;
}

class DriverFinder {
public:
    DriverFinder(Cell result, Tracer& tracer) : result_(std::move(result)), tracer_(tracer) {}

    Drivers run() {
        const Type type = result_.type();
        drivers_.margin = margin_of(result_, tracer_);
        if (drivers_.margin) result_.path = drivers_.margin->path;
        if (drivers_.margin || type.is(TypeKind::Quantity) || type.is(TypeKind::Int))
            drivers_.result = measure();
        if (!drivers_.result) return std::move(drivers_);

        BackwardPass pass(tracer_, drivers_.margin ? &*drivers_.margin : nullptr);
        pass.run(result_, {.slope = drivers_.margin && drivers_.margin->reversed ? -1.0 : 1.0});
        for (auto& [param, sensitivity] : pass.params) {
            sensitivity.settle();
            if (Computation* written = formula_of_input(*param))
                ParamReader(tracer_, *param, *written, found_).read(sensitivity, Cell{param}.value());
        }
        sort_by_text();
        double size = std::abs(*drivers_.result);
        for (const Driver& driver : found_) size = std::max(size, effect_of(driver));
        const double noise = 1e-13 * size;
        resolve_doubts(pass.cost, noise);
        if (std::abs(*drivers_.result) <= noise) drivers_.result = 0;
        rank();
        return std::move(drivers_);
    }

private:
    std::optional<double> measure() {
        tracer_.poll();
        if (drivers_.margin) {
            const std::optional<Margin> margin = margin_of(result_, tracer_);
            return margin ? std::optional(margin->amount) : std::nullopt;
        }
        const Value value = result_.value();
        return value.missing() ? std::nullopt : std::optional(number_in(value));
    }

    void sort_by_text() {
        const std::string& home = result_.computation->decl().file().path();
        // Two instances of a module share its text, and follow the order of their includes.
        const auto includes = [](const Driver& driver) {
            std::vector<Offset> starts;
            for (const Instance* at = &driver.input.computation->instance(); at->origin() != nullptr;
                 at = at->parent())
                starts.insert(starts.begin(), at->origin()->extent().start);
            return starts;
        };
        std::sort(found_.begin(), found_.end(), [&](const Driver& a, const Driver& b) {
            if (a.input.computation != b.input.computation && a.place.path != b.place.path)
                return std::pair(a.place.path != home, a.place.path) <
                       std::pair(b.place.path != home, b.place.path);
            if (a.place.span.start != b.place.span.start) return a.place.span.start < b.place.span.start;
            return std::pair(includes(a), a.input.path) < std::pair(includes(b), b.input.path);
        });
    }

    // A large table may have a tie in each row. Those that the budget leaves keep the mark of their
    // operation.
    void resolve_doubts(double cost, double noise) {
        constexpr double instructions_to_spend = 1e6;
        constexpr double fewest_probes = 8;
        std::vector<Driver*> doubtful;
        for (Driver& driver : found_) {
            if (is_doubtful(driver)) doubtful.push_back(&driver);
        }
        std::stable_sort(doubtful.begin(), doubtful.end(), [](const Driver* a, const Driver* b) {
            return std::pair(a->mark != Mark::Flat, effect_of(*a)) >
                   std::pair(b->mark != Mark::Flat, effect_of(*b));
        });
        double probes = std::max(fewest_probes, instructions_to_spend / (cost * evaluations_in_a_probe));
        for (Driver* driver : doubtful) {
            bool moves = driver->mark != Mark::Flat;
            // An override would not reach the steps of a call.
            if (probes >= 1 && !lies_in_call(*driver->input.computation)) {
                --probes;
                moves = apply_probe(*driver,
                                    probe(
                                        driver->input, [&] { return measure(); }, *drivers_.result, noise));
            } else {
                driver->slope.reset();
            }
            if (!moves) driver->input.computation = nullptr;
        }
        std::erase_if(found_, [](const Driver& driver) { return driver.input.computation == nullptr; });
    }

    void rank() {
        const double result = *drivers_.result;
        std::vector<std::tuple<bool, double, bool, size_t>> order;
        for (size_t place = 0; place < found_.size(); ++place) {
            Driver& driver = found_[place];
            if (driver.mark == Mark::DistantStep && driver.slope == 0) {
                driver.slope.reset();
                drivers_.switches.push_back(std::move(driver));
                continue;
            }
            if (driver.slope && result != 0)
                driver.elasticity = to_twelve_digits(*driver.slope * driver.value / result);
            const double strength =
                driver.elasticity ? std::abs(*driver.elasticity) : to_twelve_digits(effect_of(driver));
            order.emplace_back(!driver.slope, -strength, driver.mark == Mark::Flat, place);
        }
        std::sort(order.begin(), order.end());
        for (const auto& each : order) drivers_.inputs.push_back(std::move(found_[std::get<size_t>(each)]));
    }

    Cell result_;
    Tracer& tracer_;
    Drivers drivers_;
    std::vector<Driver> found_;
};

}  // namespace

Computation* formula_of_input(Computation& param) {
    const std::vector<Computation*>& inputs = param.link().inputs;
    const bool bound = !param.overridden() && !inputs.empty() && inputs[0] != nullptr &&
                       inputs[0]->decl().head().kind == DeclKind::Binding;
    Computation& written = bound ? *inputs[0] : param;
    return (bound || lies_in_call(param)) && !reads_only_constants(written) ? nullptr : &written;
}

Drivers drivers_of(const Cell& result, Tracer& tracer) {
    return DriverFinder(result, tracer).run();
}

}  // namespace graphcal::study
