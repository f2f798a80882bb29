#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace graphcal {

/// An interned string: one pointer to copy, compare and hash. It lives as long as the process.
class Name {
public:
    Name() = default;
    explicit Name(std::string_view text);

    explicit operator bool() const { return text_ != nullptr; }
    std::string_view text() const { return text_ != nullptr ? std::string_view(*text_) : std::string_view(); }
    std::string str() const { return std::string(text()); }
    size_t hash() const { return std::hash<const void*>()(text_) >> 4U; }

    friend bool operator==(Name, Name) = default;
    friend bool operator==(Name name, std::string_view text) { return name.text() == text; }
    /// Alphabetical, so that output does not depend on the order of interning.
    friend std::strong_ordering operator<=>(Name a, Name b) {
        return a == b ? std::strong_ordering::equal : a.text() <=> b.text();
    }

private:
    const std::string* text_ = nullptr;
};

}  // namespace graphcal

template <>
struct std::hash<graphcal::Name> {
    size_t operator()(graphcal::Name name) const noexcept { return name.hash(); }
};
