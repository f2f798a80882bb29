#include "server/cli/options/command.hpp"

namespace graphcal::cli {

std::string Option::default_value() const {
    if (const auto* text = std::get_if<std::string*>(&target)) return **text;
    const auto* number = std::get_if<size_t*>(&target);
    return number != nullptr && **number != 0 ? std::to_string(**number) : "";
}

}  // namespace graphcal::cli
