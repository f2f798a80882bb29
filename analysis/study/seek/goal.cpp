#include "analysis/study/seek/goal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <unordered_set>

#include "analysis/console/units.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/edit/element_indexing.hpp"
#include "analysis/edit/numbers.hpp"
#include "analysis/eval/computation_graph.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/slicing/errors/error.hpp"
#include "analysis/study/trace/margin.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/trim.hpp"

namespace graphcal::seek {
namespace {

struct Relation {
    std::string_view spelling;
    Operator op;
};
constexpr auto relations = std::to_array<Relation>({{"==", Operator::Equal},
                                                    {"<=", Operator::LessEqual},
                                                    {">=", Operator::GreaterEqual},
                                                    {"=", Operator::Equal},
                                                    {"<", Operator::Less},
                                                    {">", Operator::Greater}});

// An include without a name goes by `<include@12>`.
size_t find_relation(std::string_view text) {
    size_t at = text.find_first_of("=<>");
    while (at != std::string_view::npos && text.substr(at).starts_with("<include@")) {
        const size_t end = text.find('>', at);
        at = end == std::string_view::npos ? end : text.find_first_of("=<>", end + 1);
    }
    return at;
}

}  // namespace

std::optional<double> number_of(const study::Cell& cell) {
    const Value value = cell.value();
    return value.missing() ? std::nullopt : std::optional(study::number_in(value));
}

void require_number(const study::Cell& cell, const study::Names& names, std::string_view purpose) {
    const Type type = cell.type();
    if (type.is(TypeKind::Quantity) || type.is(TypeKind::Int)) return;
    const ElementIndexing indexing(type);
    if (indexing.count == 0) throw Refusal(fmt::format("`{}` has an error, or is not bound", names.of(cell)));
    const std::string refusal =
        fmt::format("`{}` is a `{}` and not one number, so it cannot be {}", names.of(cell),
                    type_text(type, reader_of(*cell.computation)), purpose);
    study::Cell part = cell;
    part.path.resize(part.path.size() + indexing.axes.size());
    if (const Variant* variant = study::variant_of(part.type(), part.value());
        variant != nullptr && !variant->fields.empty())
        part.path.push_back(0);
    const bool has_numbers = part.type().is(TypeKind::Quantity) || part.type().is(TypeKind::Int);
    throw Refusal(has_numbers ? fmt::format("{}; name one, such as `{}`", refusal, names.of(part)) : refusal);
}

Goal::Goal(File& file, const study::Names& names, std::string_view text) : file_(file) {
    const size_t at = find_relation(text);
    if (trimmed(text.substr(0, at)).empty())
        throw Refusal("a goal is the name of an assertion, or a value and its target, as in `load=45 W`");
    subject_ = names.find(text.substr(0, at));
    name_ = names.of(subject_);
    const Outcome::State state = subject_.computation->outcome().state;
    if (!subject_.type() || (state == Outcome::State::Broken && subject_.value().missing()))
        throw Refusal(
            fmt::format("`{}` has an error, or reads something that has one; mend that first", name_));
    if (subject_.type().scalar().is(TypeKind::Bool)) {
        if (at == std::string_view::npos) return;
        throw Refusal(fmt::format("`{0}` is a condition, so the goal is just `{0}`", name_));
    }
    require_number(subject_, names, "a goal");
    if (at == std::string_view::npos)
        throw Refusal(fmt::format("say what `{0}` should be, as in `{0}={1}`", name_, example()));
    const Relation& relation = *std::find_if(relations.begin(), relations.end(), [&](const Relation& each) {
        return text.substr(at).starts_with(each.spelling);
    });
    relation_ = relation.op;
    read_target(names, trimmed(text.substr(at + relation.spelling.size())));
}

std::string Goal::example() const {
    const Value value = subject_.value();
    const Value one = subject_.type().is(TypeKind::Int) ? Value(std::int64_t{1}) : Value(1.0);
    return printer_for(*subject_.computation).line(value.missing() ? one : value, subject_.type());
}

void Goal::read_target(const study::Names& names, std::string_view text) {
    target_text_ = text;
    if (text.starts_with('@') || (!text.empty() && is_letter(text.front()))) {
        other_ = names.find(text);
        target_text_ = fmt::format("`{}`", names.of(*other_));
        require_number(*other_, names, "a target");
        if (other_->type()->dimension == subject_.type()->dimension) return;
        throw Refusal(fmt::format("`{}` is a `{}`, but {} is a `{}`", name_,
                                  type_text(subject_.type(), file_.module()), target_text_,
                                  type_text(other_->type(), file_.module())));
    }
    const size_t length = std::min(text.find_first_not_of("+-0123456789._eE"), text.size());
    std::string digits(text.substr(text.starts_with('+') ? 1 : 0, length - (text.starts_with('+') ? 1 : 0)));
    std::erase(digits, '_');
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number_);
    // What is left of those characters starts the unit, as in `5eV`.
    const std::string_view unit = trimmed(text.substr(length - (digits.data() + digits.size() - end)));
    if (error != std::errc() || unit.starts_with(',') || (!unit.empty() && is_digit(unit.front()))) {
        throw Refusal(
            fmt::format("the target must be a number with a decimal point and no separators, or the name "
                        "of a value, as in `{}={}`",
                        name_, example()));
    }
    read_quantity(trimmed(text.substr(0, unit.empty() ? text.size() : unit.data() - text.data())), unit);
}

void Goal::read_quantity(std::string_view text, std::string_view unit) {
    Dimension dimension;
    if (unit == "%") {
        number_ = times_power_of_ten(number_, -2);
    } else if (!unit.empty()) {
        try {
            unit_ = &console::declare_quantity(file_, std::string(unit));
            dimension = console::measure_of(*unit_, unit_->lowered().value).dimension;
        } catch (const slicing::Error& error) {
            throw Refusal(error.what());
        }
    }
    const Type type = subject_.type();
    if (dimension == type->dimension) return;
    const Value now = subject_.value();
    const std::string own_unit =
        printer_for(*subject_.computation).unit(now.missing() ? Value(1.0) : now, type);
    throw Refusal(fmt::format(
        "`{0}` is a `{1}`, but `{2}` {3}; write the goal as `{0}{4}{5}{6}{7}`", name_,
        type_text(type, file_.module()), target_text_,
        unit_ == nullptr ? "has no unit"
                         : fmt::format("is a `{}`", type_text(Type::quantity(dimension), file_.module())),
        is_equation() ? "=" : operator_text(relation_), text, own_unit.empty() ? "" : " ", own_unit));
}

std::optional<double> Goal::target() const {
    if (other_) return number_of(*other_);
    if (unit_ == nullptr) return number_;
    try {
        return number_ * console::measure_of(*unit_, unit_->lowered().value).unit->scale;
    } catch (const slicing::Error&) {
        return std::nullopt;
    }
}

bool Goal::condition_holds() const {
    const Value truths = subject_.value();
    if (subject_.kind() != DeclKind::Assert) return surprises(truths, {}).empty();
    // The failures that are expected count from the start of the whole assertion, and not of this part.
    const ElementIndexing whole(subject_.computation->type());
    std::vector<size_t> first(subject_.path.begin(), subject_.path.end());
    first.resize(whole.axes.size());
    std::vector<std::uint32_t> expected = expected_failures(*subject_.computation);
    for (std::uint32_t& offset : expected) offset -= whole.offset_of(first);
    return surprises(truths, expected).empty();
}

Response Goal::respond_as_condition(study::Tracer& tracer) const {
    if (subject_.value().gap()) return {};
    Response response{Response::State::Present, condition_holds()};
    const std::optional<study::Margin> margin = study::margin_of(subject_, tracer);
    if (!margin || !std::isfinite(margin->amount)) return response;
    response.residual = margin->amount;
    response.comparison = {margin->computation, margin->at.index()};
    if (margin->relation == Operator::None || margin->relation == Operator::Equal) {
        response.above = margin->left.kind() == Value::Kind::Real
                             ? margin->left.real() > margin->right.real()
                             : margin->left.integer() > margin->right.integer();
    }
    return response;
}

Response Goal::respond(study::Tracer& tracer) const {
    if (is_condition()) return respond_as_condition(tracer);
    const std::optional<double> value = number_of(subject_);
    const std::optional<double> wanted = target();
    if (!value || !wanted || !std::isfinite(*value - *wanted)) return {};
    Response response{
        .state = Response::State::Present, .residual = *value - *wanted, .size = std::abs(*wanted)};
    if (is_equation()) {
        response.holds = nearly_equal(*value, *wanted);
        response.above = *value > *wanted;
        if (response.holds) response.residual = 0;
    } else if (*value == *wanted) {
        response.holds = relation_ == Operator::LessEqual || relation_ == Operator::GreaterEqual;
    } else {
        response.holds =
            (*value < *wanted) == (relation_ == Operator::Less || relation_ == Operator::LessEqual);
    }
    return response;
}

std::string Goal::state_text() const {
    const Value value = subject_.value();
    if (const Absence gap = value.gap())
        return fmt::format("`{}` has no value: {}", name_, outcome_text(*gap, standalone(file_.module())));
    if (!is_condition())
        return fmt::format("`{}` is {}", name_,
                           printer_for(*subject_.computation).line(value, subject_.type()));
    if (condition_holds()) return fmt::format("`{}` holds", name_);
    const bool has_verdict = subject_.kind() == DeclKind::Assert && subject_.path.empty();
    return fmt::format("`{}` fails{}", name_,
                       has_verdict ? ": " + verdict_of(*subject_.computation).message : "");
}

std::string Goal::comparison_text(study::Tracer& tracer) const {
    const std::optional<study::Margin> margin = study::margin_of(subject_, tracer);
    if (!margin || margin->at == no_expr) return "One of its comparisons still stands in the way";
    Decl& decl = margin->computation->decl();
    return fmt::format("`{}` still {}", decl.span(margin->at).of(decl.file().source().text()),
                       margin->negated ? "holds" : "fails");
}

std::string Goal::fuel_failure() const {
    std::vector<Absence> gaps{subject_.value().gap()};
    if (other_) gaps.push_back(other_->value().gap());
    std::unordered_set<Computation*> seen;
    while (!gaps.empty()) {
        const Absence gap = std::move(gaps.back());
        gaps.pop_back();
        if (!gap) continue;
        if (gap->message.find("ran out of fuel after") != std::string::npos) return gap->message;
        for (Computation* failed : gap->failed) {
            if (seen.insert(failed).second) gaps.push_back(study::Cell{failed}.value().gap());
        }
    }
    return {};
}

std::string Goal::text() const {
    if (is_condition()) return fmt::format("`{}` hold", name_);
    return fmt::format("`{}` {} {}", name_, is_equation() ? "=" : operator_text(relation_), target_text_);
}

}  // namespace graphcal::seek
