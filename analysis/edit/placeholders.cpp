#include "analysis/edit/placeholders.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace graphcal {

bool takes_holes(Decl& decl) {
    const EditionRules& rules = decl.module().rules();
    const DeclKind kind = decl.head().kind;
    return (kind == DeclKind::Node && rules.holes) || (kind == DeclKind::Const && rules.holes_in_constants);
}

std::string hole_text(std::string_view type) {
    return fmt::format("todo<{}> {{}}", type);
}

std::string unused_name(std::string name, Module& module) {
    const auto has_meaning = [&](Space space) { return !lookup(module, {}, space, Name(name)).missing(); };
    while (std::any_of(all_spaces.begin(), all_spaces.end(), has_meaning)) name += '_';
    return name;
}

std::string unknown_name(Module& module) {
    return unused_name("TODO", module);
}

}  // namespace graphcal
