#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>

namespace graphcal::ide {

/// What a document's hints showed last, so that they need not vanish while a formula is half typed.
class LastValues {
public:
    struct Key {
        std::string declaration;
        /// Empty for the hint at the declared name.
        std::string cell;
    };

    /// Whether the text that has a hint is a literal, which only `is_being_typed` lets have one.
    enum class Written : std::uint8_t { Formula, Literal };

    void remember(const Key& key, std::string value, Written written);
    /// Notes that a hint is shown, but keeps any earlier value.
    void remember_shown(const Key& key);
    void forget(const Key& key);

    /// Null if no hint was shown there, and empty if that never had a value.
    const std::string* find(const Key& key) const;
    bool has_cells(const std::string& declaration) const;

    /// Whether a literal is what was a formula, and may be on its way to another, as `1.0` is to `1.0 + @x`.
    /// That ends with the first edit that leaves its line alone.
    bool is_being_typed(const Key& key, std::string_view line, std::uint64_t revision);

private:
    struct Shown {
        std::string value;
        /// Set while it is a literal: the hash of its line, and the revision that gave it that line.
        std::optional<size_t> line;
        std::uint64_t revision = 0;
    };

    Shown& shown(const Key& key);

    std::unordered_map<std::string, std::unordered_map<std::string, Shown>> declarations_;
};

}  // namespace graphcal::ide
