#pragma once

#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// Writes out one of nlohmann's trees: on one line, or else with that indentation. Bytes that are not UTF-8
/// become U+FFFD.
template <typename Tree>
rpc::JsonText json_text(const Tree& tree, int indentation = -1) {
    constexpr bool ascii_only = false;
    return rpc::JsonText::verbatim(tree.dump(indentation, ' ', ascii_only, Tree::error_handler_t::replace));
}

}  // namespace graphcal::formats
