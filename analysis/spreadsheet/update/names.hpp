// Finds a model's names in a spreadsheet's spelling of them.

#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/runtime/values/axis_data.hpp"

namespace graphcal::spreadsheet {

/// The slots of a table, the fields of a record, or the entries of an axis.
class NameList {
public:
    /// `owner` may stand before a name on either side: `Part#Arm` is `Arm`, and `2024` is `Year2024`.
    NameList(std::vector<std::string> names, const std::string& owner);
    /// Positions are `#0`, `#1` and so on.
    NameList(const AxisData& axis, const std::string& index);

    /// Whatever the case and spacing. Throws a Refusal if that leaves two to choose from.
    std::optional<size_t> find(const std::string& text) const;
    const std::string& operator[](size_t number) const { return names_[number]; }
    size_t size() const { return names_.size(); }

private:
    std::vector<std::string> names_;
    std::string owner_;
    std::unordered_map<std::string, size_t> exact_;
    std::unordered_map<std::string, std::vector<size_t>> by_key_;
};

/// Whether a text has signs that may set it apart from the name that it was taken for, as `X-` and `Δp` do.
bool says_more_than(const std::string& text, const std::string& name);

/// "`a`, `b` and `c`", or with many "`a`, `b`, `c`, `d`, `e` and 7 more".
std::string quoted_list(const std::vector<std::string>& names);

}  // namespace graphcal::spreadsheet
