#include "analysis/study/cells/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/console/changes.hpp"
#include "analysis/edit/edits.hpp"
#include "analysis/runtime/values/gaps.hpp"
#include "analysis/semantics/database/file.hpp"
#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/types/prelude.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/parsed_as.hpp"
#include "parser/text/trim.hpp"

namespace graphcal::study {
namespace {

// The nearest candidates, or else the first few.
std::string advice(std::string_view written, std::span<const Name> candidates) {
    constexpr size_t most_listed = 8;
    const std::vector<Name> near = nearest_names(Name(written), candidates);
    std::vector<std::string_view> names;
    for (const Name name : near.empty() ? candidates.first(std::min(candidates.size(), most_listed)) : near)
        names.push_back(name.text());
    if (!near.empty()) return fmt::format("; did you mean `{}`?", fmt::join(names, "` or `"));
    if (names.empty()) return {};
    return fmt::format(
        "; it has `{}`{}", fmt::join(names, "`, `"),
        candidates.size() > most_listed ? fmt::format(" and {} more", candidates.size() - most_listed) : "");
}

// In SI units. A number alone is in the unit of the axis.
std::optional<double> coordinate_in(std::string_view text, Axis axis, const AxisData& data) {
    const std::string copy(text);
    char* end = nullptr;
    const double number = std::strtod(copy.c_str(), &end);
    if (end == copy.c_str()) return std::nullopt;
    const std::string_view unit = trimmed(end);
    if (unit.empty() || (data.display != nullptr && unit == data.display->label))
        return number * (data.display != nullptr ? data.display->scale : 1);
    const PreludeUnit* other = prelude_unit(Name(unit), axis.decl->module().rules());
    if (other == nullptr || other->dimension != axis.decl->signature().type->dimension) return std::nullopt;
    return number * other->scale;
}

// The entry that a coordinate names, although it was rounded for print.
std::optional<std::uint32_t> position_near(double coordinate, const AxisData& data) {
    std::uint32_t nearest = 0;
    const auto distance = [&](std::uint32_t position) {
        return std::abs(data.coordinate(position) - coordinate);
    };
    for (std::uint32_t position = 1; position < data.size; ++position)
        nearest = distance(position) < distance(nearest) ? position : nearest;
    const bool named = distance(nearest) <= 1e-6 * std::abs(coordinate) + 1e-9 * std::abs(data.step);
    return named ? std::optional(nearest) : std::nullopt;
}

}  // namespace

Names::Names(File& file) : root_(standalone(file.module())), printer_(file.module()) {
    Results results(file, Results::Included::All);
    entries_ = std::move(results.values);
    entries_.insert(entries_.end(), results.assertions.begin(), results.assertions.end());
    for (size_t place = 0; place < entries_.size(); ++place)
        places_.emplace(entries_[place].computation, place);
}

std::string Names::of(const Computation& computation) const {
    const auto known = places_.find(&computation);
    return known != places_.end() ? entries_[known->second].name : computation_name(computation, root_);
}

std::string Names::of(const Cell& cell) const {
    Computation& computation = *cell.computation;
    if (cell.path.empty()) return of(computation);
    return of(computation) + suffix(computation.type(), value_with_gaps(computation.outcome()), cell.path);
}

std::string Names::suffix(Type type, const Value& whole, PathView path) const {
    std::string text;
    for (size_t step = 0; step < path.size(); ++step) {
        if (type.is(TypeKind::Indexed)) {
            text.append("[")
                .append(printer_.entry(type->axis, *axis_data(type->axis), path[step]))
                .append("]");
            type = type->element;
            continue;
        }
        const Variant* variant = variant_of(type, value_at(whole, path.first(step)));
        if (variant == nullptr || path[step] >= variant->fields.size()) break;
        text.append(".").append(variant->constructor->fields[path[step]].text());
        type = variant->fields[path[step]];
    }
    return text;
}

Computation& Names::take_name(std::string_view& text) const {
    const std::string_view written = trimmed(text.substr(0, text.find('[')));
    // Releases differ in where they write `::` and where a dot, and a dot may also start a field.
    for (std::string_view name = written; !name.empty();) {
        const std::string wanted = console::console_name(std::string(name));
        const Results::Entry* found = nullptr;
        for (const Results::Entry& entry : entries_) {
            if (entry.name == name || (found == nullptr && console::console_name(entry.name) == wanted))
                found = &entry;
        }
        if (found != nullptr) {
            text.remove_prefix(name.size());
            return *found->computation;
        }
        name = name.substr(0, name.rfind('.') == std::string_view::npos ? 0 : name.rfind('.'));
    }
    std::vector<Name> known;
    for (const Results::Entry& entry : entries_) {
        if (entry.name.ends_with(fmt::format("::{}", written))) {
            throw Refusal(fmt::format("the model has no value or assertion `{}`; did you mean `{}`?", written,
                                      entry.name));
        }
        known.emplace_back(entry.name);
    }
    throw Refusal(fmt::format("the model has no value or assertion `{}`{}", written, advice(written, known)));
}

std::uint32_t Names::position_on(Axis axis, std::string_view key) const {
    const std::shared_ptr<const AxisData> data = axis_data(axis);
    const std::string index = printer_.axis_name(axis);
    if (!data || data->size == 0) throw Refusal(fmt::format("`{}` has an error, or is not bound", index));
    if (data->kind == AxisData::Kind::Labels) {
        const size_t separator = key.find_last_of("#.:");
        const std::string_view label = separator == std::string_view::npos ? key : key.substr(separator + 1);
        const auto found = data->positions.find(Name(label));
        if (found != data->positions.end()) return found->second;
        throw Refusal(fmt::format("`{}` has no label `{}`{}", index, key, advice(label, data->labels)));
    }
    std::optional<std::uint32_t> position;
    if (key.starts_with('#') || data->kind == AxisData::Kind::Positions) {
        position = parsed_as<std::uint32_t>(key.substr(key.starts_with('#') ? 1 : 0));
    } else if (const std::optional<double> coordinate = coordinate_in(key, axis, *data)) {
        position = position_near(*coordinate, *data);
    }
    if (position && *position < data->size) return *position;
    throw Refusal(fmt::format("`{}` has no entry `{}`; it runs from `{}` to `{}` in {} entries", index, key,
                              printer_.entry(axis, *data, 0), printer_.entry(axis, *data, data->size - 1),
                              data->size));
}

void Names::enter_axis(Cell& cell, std::string_view key) const {
    const Type type = cell.type();
    if (!type) throw Refusal(fmt::format("`{}` has an error, so it has no entries to name", of(cell)));
    if (!type.is(TypeKind::Indexed))
        throw Refusal(fmt::format("`{}` is a single value, so it has no entry `{}`", of(cell), key));
    if (key.size() > 1 && key.front() == '"' && key.back() == '"') key = key.substr(1, key.size() - 2);
    cell.path.push_back(position_on(type->axis, key));
}

void Names::enter_field(Cell& cell, std::string_view name) const {
    const Variant* variant = variant_of(cell.type(), cell.value());
    const std::span<const Name> fields =
        variant != nullptr ? variant->constructor->fields : std::span<const Name>();
    const auto found = std::find(fields.begin(), fields.end(), name);
    if (found == fields.end())
        throw Refusal(fmt::format("`{}` has no field `{}`{}", of(cell), name, advice(name, fields)));
    cell.path.push_back(found - fields.begin());
}

Cell Names::find(std::string_view text) const {
    std::string_view rest = trimmed(text);
    if (rest.starts_with('@')) rest.remove_prefix(1);
    Computation& computation = take_name(rest);
    return find_part(computation, rest);
}

Cell Names::find_part(Computation& computation, std::string_view suffix) const {
    Cell cell{&computation};
    std::string_view rest = suffix;
    while (!(rest = trimmed(rest)).empty()) {
        if (rest.front() == '.') {
            const size_t end =
                std::find_if_not(rest.begin() + 1, rest.end(), is_name_character) - rest.begin();
            enter_field(cell, rest.substr(1, end - 1));
            rest.remove_prefix(end);
            continue;
        }
        const size_t end = rest.find(']');
        if (rest.front() != '[' || end == std::string_view::npos)
            throw Refusal(
                fmt::format("`{}{}` is not a name; write a cell as `name[Label]`", of(computation), suffix));
        for (size_t start = 1; start <= end;) {
            const size_t stop = std::min(rest.find(',', start), end);
            enter_axis(cell, trimmed(rest.substr(start, stop - start)));
            start = stop + 1;
        }
        rest.remove_prefix(end + 1);
    }
    return cell;
}

}  // namespace graphcal::study
