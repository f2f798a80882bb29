#include "analysis/spreadsheet/plan/choices.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "analysis/semantics/database/module.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::spreadsheet {
namespace {

// A plain name, or one after a module's.
Entity entity_named(std::string_view text, Space space, Module& module) {
    const size_t mark = text.find_first_of(".:");
    if (mark == std::string_view::npos) return lookup(module, {}, space, Name(text));
    const Entity holder = lookup(module, {}, Space::Alias, Name(text.substr(0, mark)));
    return holder.found() ? lookup_member(holder, space, Name(text.substr(text.find_last_of(".:") + 1)))
                          : Entity();
}

std::optional<std::uint32_t> number_between(std::string_view text, std::string_view before,
                                            std::string_view after) {
    if (!text.starts_with(before)) return std::nullopt;
    std::uint32_t number = 0;
    const char* last = text.data() + text.size();
    const auto [end, error] = std::from_chars(text.data() + before.size(), last, number);
    return error == std::errc() && std::string_view(end, last) == after ? std::optional(number)
                                                                        : std::nullopt;
}

// The constructor with its type arguments, which may hold parentheses of their own.
std::string_view constructor_in(std::string_view text) {
    const size_t end = text.find_first_of("<(");
    if (end == std::string_view::npos || text[end] == '(') return text.substr(0, end);
    return text.substr(0, text.find(">(") + 1);
}

}  // namespace

Axis axis_named(std::string_view text, Module& module) {
    if (const std::optional<std::uint32_t> size = number_between(text, "Fin(", ")"))
        return *size == 0 ? Axis() : Axis::positional(Polynomial(*size));
    const Entity index = entity_named(text, Space::Index, module);
    if (!index.found() || !index.decl->signature(index.env).axis) return {};
    const Axis axis{index.decl, index.name};
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    return data && data->size > 0 ? axis : Axis();
}

bool is_constructor_call(std::string_view text) {
    const std::string_view head = constructor_in(text);
    const std::string_view rest = text.substr(head.size());
    if (head.empty() || !is_letter(head.front()) || !rest.starts_with('(') || !rest.ends_with(')'))
        return false;
    if (head.ends_with('>') && rest == "()") return true;
    return !head.ends_with(' ') && rest.find(':') != std::string_view::npos &&
           is_identifier(rest.substr(1, rest.find(':') - 1));
}

std::optional<std::string> type_of_constructors(const std::vector<std::string>& texts, Module& module) {
    std::optional<std::string> type;
    for (const std::string& text : texts) {
        if (text.empty()) continue;
        const std::string_view head = constructor_in(text);
        const std::string_view name = head.substr(0, head.find('<'));
        const Entity entity = entity_named(name, Space::Constructor, module);
        if (!entity.found()) return std::nullopt;
        const Signature& signature = entity.decl->signature(entity.env);
        const Variant* variant = signature.variant(entity.name);
        if (variant == nullptr) return std::nullopt;
        const bool called = !variant->fields.empty() || !signature.generics.empty();
        if (called ? !is_constructor_call(text) : text != name) return std::nullopt;
        std::optional<std::string> own =
            written_name(Space::Type, *entity.decl, entity.decl->head().name, module);
        if (own) own->append(head.substr(name.size()));
        if (!own || (type && type != own)) return std::nullopt;
        type = std::move(own);
    }
    return type;
}

std::optional<std::uint32_t> position_on(const AxisData& axis, const Field& field, double si) {
    if (axis.kind == AxisData::Kind::Positions) {
        const std::optional<std::uint32_t> position =
            number_between(field.text, field.text.starts_with('#') ? "#" : "", "");
        return position && *position < axis.size ? position : std::nullopt;
    }
    if (axis.kind == AxisData::Kind::Labels) {
        const auto found = axis.positions.find(Name(field.text));
        return found != axis.positions.end() ? std::optional(found->second) : std::nullopt;
    }
    const double step = axis.size > 1 ? axis.coordinate(1) - axis.start : 1;
    const double steps = std::round((si - axis.start) / step);
    if (field.kind != Field::Kind::Number || !(steps >= 0 && steps < axis.size)) return std::nullopt;
    const auto position = static_cast<std::uint32_t>(steps);
    const double tolerance = 1e-6 * std::abs(step) + 1e-12 * std::abs(si);
    return std::abs(axis.coordinate(position) - si) <= tolerance ? std::optional(position) : std::nullopt;
}

}  // namespace graphcal::spreadsheet
