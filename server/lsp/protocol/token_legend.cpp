#include "server/lsp/protocol/token_legend.hpp"

#include <algorithm>

namespace graphcal::lsp {
namespace {

using ide::Classified;
using ide::Role;

struct TokenTypes {
    Role role;
    /// The first that the client has is used.
    std::array<std::string_view, 3> choices;
};

constexpr auto token_types = std::to_array<TokenTypes>({
    {Role::Module, {"namespace"}},
    {Role::Dimension, {"type"}},
    {Role::Unit, {"macro", "type"}},
    {Role::Index, {"enum", "type"}},
    {Role::Label, {"enumMember", "property"}},
    {Role::Type, {"struct", "class", "type"}},
    {Role::Constructor, {"method", "function"}},
    {Role::Field, {"property"}},
    {Role::GenericParameter, {"typeParameter", "type"}},
    {Role::Param, {"parameter", "variable"}},
    {Role::Value, {"variable"}},
    {Role::Output, {"event", "variable"}},
    {Role::Function, {"function"}},
    {Role::Attribute, {"decorator"}},
    {Role::Keyword, {"keyword"}},
    {Role::Comment, {"comment"}},
    {Role::String, {"string"}},
    {Role::Number, {"number"}},
    {Role::Operator, {"operator"}},
});

constexpr auto token_modifiers = std::to_array<std::pair<Classified::Trait, std::string_view>>({
    {Classified::Declares, "declaration"},
    {Classified::Constant, "readonly"},
    {Classified::InGraph, "static"},
    {Classified::Builtin, "defaultLibrary"},
});

}  // namespace

TokenLegend::TokenLegend(const Json& capability) {
    const Json types = capability["tokenTypes"];
    const bool listed = types.is_array() && !types.items().empty();
    for (const TokenTypes& each : token_types) {
        const auto* type = std::find_if(each.choices.begin(), each.choices.end(), [&](std::string_view name) {
            return !name.empty() && (!listed || types.contains(name));
        });
        if (type == each.choices.end()) continue;
        const auto known = std::find(types_.begin(), types_.end(), *type);
        types_by_role_[static_cast<size_t>(each.role)] = known - types_.begin();
        if (known == types_.end()) types_.push_back(*type);
    }
    for (const auto& modifier : token_modifiers) {
        if (!listed || capability["tokenModifiers"].contains(modifier.second)) modifiers_.push_back(modifier);
    }
}

JsonText TokenLegend::json() const {
    return object({{"tokenTypes", array_of(types_, [](std::string_view name) { return name; })},
                   {"tokenModifiers", array_of(modifiers_, [](const auto& each) { return each.second; })}});
}

std::uint32_t TokenLegend::modifiers_of(std::uint8_t traits) const {
    std::uint32_t bits = 0;
    for (size_t place = 0; place < modifiers_.size(); ++place) {
        if ((traits & modifiers_[place].first) != 0) bits |= 1U << place;
    }
    return bits;
}

}  // namespace graphcal::lsp
