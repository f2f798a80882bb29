#include "analysis/spreadsheet/update/addresses.hpp"

#include <algorithm>

#include "analysis/semantics/resolve/signature.hpp"
#include "analysis/spreadsheet/text/words.hpp"

namespace graphcal::spreadsheet {
namespace {

std::vector<std::string> split_at_any(const std::string& text, std::string_view marks) {
    std::vector<std::string> words;
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find_first_of(marks, start), text.size());
        std::string word = normalized_text(text.substr(start, end - start));
        if (!word.empty()) words.push_back(std::move(word));
    }
    return words;
}

// The ways to cut a heading into names, the likeliest first.
std::vector<std::vector<std::string>> cuts_of(const std::string& heading) {
    constexpr size_t most_cuts = 12;
    std::vector<std::vector<std::string>> cuts{
        {heading}, split_at_any(heading, ":"), split_at_any(heading, ":.,[]()")};
    for (size_t at = 0;
         cuts.size() < most_cuts && (at = heading.find_first_of(" _", at + 1)) != std::string::npos;)
        cuts.push_back({heading.substr(0, at), heading.substr(at + 1)});
    return cuts;
}

bool take_field(Address& address, const std::string& word) {
    const std::vector<std::pair<Name, Type>> parts = parts_of_type(address.type);
    std::vector<std::string> names;
    names.reserve(parts.size());
    for (const auto& [name, type] : parts) names.push_back(name.str());
    const std::optional<size_t> found = NameList(std::move(names), "").find(word);
    if (!found) return false;
    address.path.push_back(parts[*found].first);
    address.type = parts[*found].second;
    return true;
}

}  // namespace

std::vector<std::pair<Name, Type>> parts_of_type(Type type) {
    if (type.is(TypeKind::Complex))
        return {{Name("re"), Type::quantity(type->dimension)}, {Name("im"), Type::quantity(type->dimension)}};
    std::vector<std::pair<Name, Type>> parts;
    if (!type.is(TypeKind::Record)) return parts;
    for (const Variant& variant : type->decl->signature(type->env).variants) {
        for (size_t each = 0; each < variant.fields.size(); ++each) {
            const Name name = variant.constructor->fields[each];
            if (std::none_of(parts.begin(), parts.end(),
                             [&](const auto& part) { return part.first == name; }))
                parts.emplace_back(name, variant.fields[each]);
        }
    }
    return parts;
}

// A paste names the column `Count` of the index `Part` `part_count`.
AddressReader::AddressReader(const Target& target)
    : runs_down(target.axes.size()), target_(target), slots_(target.slot_names(), target.axes.front().name) {}

std::optional<Address> AddressReader::read(const std::string& heading) const {
    for (const std::vector<std::string>& words : cuts_of(heading)) {
        std::optional<Address> address = words.empty() ? std::nullopt : from_words(words);
        if (address) return address;
    }
    return std::nullopt;
}

std::optional<Address> AddressReader::from_words(std::span<const std::string> words) const {
    for (const auto& [name, rest] : {std::pair(words.front(), words.subspan(1)),
                                     std::pair(words.back(), words.first(words.size() - 1))}) {
        const std::optional<size_t> slot = slots_.find(name);
        std::optional<Address> address = slot ? within(*slot, rest) : std::nullopt;
        if (!address) continue;
        address->names_slot = true;
        return address;
    }
    if (default_slot) return within(*default_slot, words);
    std::optional<Address> only;
    for (size_t slot = 0; slot < slots_.size(); ++slot) {
        std::optional<Address> address = within(slot, words);
        if (address && only) return std::nullopt;
        if (address) only = std::move(address);
    }
    return only;
}

std::optional<Address> AddressReader::within(size_t slot, std::span<const std::string> words) const {
    Address address{.slot = slot,
                    .positions = Positions(target_.axes.size()),
                    .type = target_.slots[slot].indexing.element};
    std::vector<std::string> labels;
    for (const std::string& word : words) {
        if (!take_field(address, word)) labels.push_back(word);
    }
    for (size_t each = labels.size(); each-- > 0;) {
        if (!take_label(address, labels[each])) return std::nullopt;
    }
    const bool fits_a_cell = !address.type.is(TypeKind::Complex) && !address.type.is(TypeKind::Indexed);
    return fits_a_cell ? std::optional(std::move(address)) : std::nullopt;
}

// The last axis that has the label, since that is the one that usually runs across.
bool AddressReader::take_label(Address& address, const std::string& word) const {
    const std::vector<size_t>& axes = target_.slots[address.slot].axes;
    for (const bool down : {false, true}) {
        for (size_t each = axes.size(); each-- > 0;) {
            std::optional<size_t>& position = address.positions[axes[each]];
            if (position || runs_down[axes[each]] != down) continue;
            position = target_.axes[axes[each]].entries.find(word);
            if (position) return true;
        }
    }
    return false;
}

}  // namespace graphcal::spreadsheet
