#pragma once

#include <optional>

#include "analysis/ide/outline/classification.hpp"
#include "server/lsp/protocol/client.hpp"

namespace graphcal::lsp {

/// The semantic token types and modifiers that both we and the client know, and their numbers.
class TokenLegend {
public:
    /// From the client's `semanticTokens`. One that lists no types gets the protocol's own.
    explicit TokenLegend(const Json& capability);

    JsonText json() const;
    /// Nothing if the client has no type that would do.
    std::optional<std::uint32_t> type_of(ide::Role role) const {
        return types_by_role_[static_cast<size_t>(role)];
    }
    std::uint32_t modifiers_of(std::uint8_t traits) const;

private:
    std::vector<std::string_view> types_;
    std::array<std::optional<std::uint32_t>, static_cast<size_t>(ide::Role::Operator) + 1> types_by_role_;
    std::vector<std::pair<ide::Classified::Trait, std::string_view>> modifiers_;
};

}  // namespace graphcal::lsp
