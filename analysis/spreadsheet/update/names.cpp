#include "analysis/spreadsheet/update/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/edits.hpp"
#include "analysis/spreadsheet/text/words.hpp"

namespace graphcal::spreadsheet {
namespace {

std::vector<std::string> entry_names(const AxisData& axis) {
    std::vector<std::string> names;
    names.reserve(axis.size);
    for (size_t each = 0; each < axis.size; ++each)
        names.push_back(axis.kind == AxisData::Kind::Labels ? axis.labels[each].str()
                                                            : fmt::format("#{}", each));
    return names;
}

}  // namespace

NameList::NameList(std::vector<std::string> names, const std::string& owner)
    : names_(std::move(names)), owner_(normalized_key(owner)) {
    for (size_t each = 0; each < names_.size(); ++each) {
        exact_.emplace(names_[each], each);
        // A bare number could count from 0 or from 1.
        if (!names_[each].starts_with('#')) by_key_[normalized_key(names_[each])].push_back(each);
    }
}

NameList::NameList(const AxisData& axis, const std::string& index) : NameList(entry_names(axis), index) {}

std::optional<size_t> NameList::find(const std::string& text) const {
    if (const auto same = exact_.find(text); same != exact_.end()) return same->second;
    const std::string key = normalized_key(text);
    if (key.empty()) return std::nullopt;
    auto found = by_key_.find(key);
    if (found == by_key_.end()) found = by_key_.find(owner_ + key);
    if (found == by_key_.end() && key.starts_with(owner_)) found = by_key_.find(key.substr(owner_.size()));
    if (found == by_key_.end()) return std::nullopt;
    const std::vector<size_t>& alike = found->second;
    if (alike.size() > 1)
        throw Refusal(fmt::format("`{}` could be `{}` or `{}`; spell it as the model does", text,
                                  names_[alike[0]], names_[alike[1]]));
    return alike.front();
}

bool says_more_than(const std::string& text, const std::string& name) {
    const bool qualified = text.ends_with("#" + name) || text.ends_with("." + name);
    return text != name && !qualified && (loses_meaning(text) || text.ends_with('-'));
}

std::string quoted_list(const std::vector<std::string>& names) {
    constexpr size_t most_named = 5;
    const size_t named = std::min(names.size(), most_named);
    std::string text;
    for (size_t each = 0; each < named; ++each)
        text += fmt::format("{}`{}`",
                            each == 0                  ? ""
                            : each + 1 == names.size() ? " and "
                                                       : ", ",
                            names[each]);
    return named < names.size() ? fmt::format("{} and {} more", text, names.size() - named) : text;
}

}  // namespace graphcal::spreadsheet
