#include "analysis/slicing/arrays/value.hpp"

#include <cmath>

#include "analysis/slicing/arrays/host.hpp"
#include "analysis/slicing/errors/error.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::slicing {
namespace {

constexpr unsigned max_cell_nesting = 100;

/// MATLAB's `string` keeps four decimals, and at least five significant digits.
std::string stored_text(double number) {
    const bool large = std::isfinite(number) && std::abs(number) >= 1;
    const int magnitude = large ? static_cast<int>(std::log10(std::abs(number))) : 0;
    return number_text(number, NumberStyle::Matlab, std::min(magnitude + 5, 16));
}

}  // namespace

Value::Value(Cells cells) {
    for (const Value& content : cells) nesting_ = std::max(nesting_, content.nesting_);
    if (++nesting_ > max_cell_nesting) fail(id::too_deep, "cells nest at most {} deep", max_cell_nesting);
    data_ = std::move(cells);
}

Value Value::number(double number) {
    return Numbers::scalar(number);
}

Value Value::logical(bool logical) {
    return Logicals::scalar(logical);
}

Value Value::string(const std::string& text) {
    return Strings::scalar(text);
}

const Object* Value::object() const {
    const auto* held = as<std::shared_ptr<const Object>>();
    return held != nullptr ? held->get() : nullptr;
}

Shape Value::shape() const {
    if (const Object* held = object()) return held->shape();
    return visit([](const auto& array) { return array.shape(); });
}

bool Value::is_scalar() const {
    if (const Object* held = object()) return held->shape().count() == 1;
    return visit([](const auto& array) { return array.size() == 1; });
}

std::string Value::description() const {
    static constexpr const char* names[] = {"logical", "double", "string", "cell"};
    const Object* held = object();
    return fmt::format("a {} {}", shape().text(),
                       held != nullptr ? held->class_name() : names[data_.index()]);
}

void Value::fail_conversion(const char* wanted) const {
    fail(id::conversion, "expected {}, but found {}", wanted, description());
}

Numbers Value::numbers() const {
    if (const auto* same = as<Numbers>()) return *same;
    if (const auto* flags = as<Logicals>()) return flags->map<double>([](bool flag) { return flag ? 1 : 0; });
    fail_conversion("numbers");
}

Logicals Value::logicals() const {
    if (const auto* same = as<Logicals>()) return *same;
    return numbers().map<bool>([](double number) {
        if (std::isnan(number)) fail(id::conversion, "NaN is neither true nor false");
        return number != 0;
    });
}

Strings Value::strings() const {
    if (const auto* same = as<Strings>()) return *same;
    if (const auto* flags = as<Logicals>()) {
        return flags->map<std::string>([](bool flag) { return flag ? "true" : "false"; });
    }
    if (const auto* source = as<Numbers>()) return source->map<std::string>(stored_text);
    fail_conversion("strings");
}

Value Value::converted(Kind to) const {
    if (to == kind()) return *this;
    if (to == Kind::logical) return logicals();
    if (to == Kind::number) return numbers();
    if (to == Kind::string) return strings();
    fail_conversion("a cell");
}

double Value::scalar() const {
    const Numbers all = numbers();
    if (all.size() != 1) fail_conversion("one number");
    return all[0];
}

}  // namespace graphcal::slicing
