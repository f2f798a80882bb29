#include "analysis/slicing/arrays/host.hpp"

#include "analysis/slicing/arrays/indexing.hpp"

namespace graphcal::slicing {

bool Host::has_variable(const std::string& /*name*/) const {
    return false;
}

std::vector<std::string> Host::variable_names() const {
    return {};
}

Value Host::load(const std::string& name) {
    fail(id::undefined, "`{}` is not defined", name);
}

void Host::assign(const std::string& name, const Value& /*value*/) {
    fail(id::unsupported, "`{}` is read-only", name);
}

void Host::store(const std::string& name, const Store& store) {
    Value changed = load(name);
    store_into(changed, store);
    assign(name, changed);
}

bool Host::is_unit(const std::string& /*name*/) const {
    return false;
}

Value Host::quantity(double /*number*/, const std::string& unit) {
    fail(id::undefined, "`{}` is not a known unit", unit);
}

const ModelNames* Host::model_names() const {
    return nullptr;
}

std::optional<Values> Host::call(const Call& /*call*/) {
    return std::nullopt;
}

}  // namespace graphcal::slicing
