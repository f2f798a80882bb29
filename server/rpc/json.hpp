#pragma once

#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string_view>
#include <vector>

namespace graphcal::rpc {

/// Part of a message that was received, which it keeps alive. It may be absent.
///
/// Looking up a member never fails. Reading one as a type that it does not have throws an
/// InvalidParams Error that names it.
class Json {
public:
    Json() = default;
    /// Throws a ParseError.
    static Json parse(std::string_view text);

    /// `key` must outlive the result.
    Json operator[](std::string_view key) const;
    bool absent() const { return value_ == nullptr; }
    /// Neither absent nor null.
    explicit operator bool() const;
    bool is_string() const;
    bool is_number() const;
    bool is_object() const;
    bool is_array() const;
    bool is_boolean() const;
    bool is_true() const;
    /// Whether it is an array that holds this.
    bool contains(std::string_view text) const;
    bool contains(int number) const;

    std::string_view string() const;
    std::int64_t integer() const;
    std::vector<Json> items() const;
    /// Written out again. Throws an InvalidParams Error if it is nested too deeply for that.
    std::string dump() const;

private:
    Json(std::shared_ptr<const nlohmann::json> value, std::string_view key)
        : value_(std::move(value)), key_(key) {}
    [[noreturn]] void expected(std::string_view type) const;

    std::shared_ptr<const nlohmann::json> value_;
    std::string_view key_ = "params";
};

}  // namespace graphcal::rpc
