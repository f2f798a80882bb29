#include "analysis/ide/hover/hover_at.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

#include "analysis/edit/written.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/cells/entry.hpp"
#include "analysis/ide/hover/hover.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal::ide {
namespace {

// `draw[Part#Radio]: Power`, with the keys as a formula would write them. The entry must have a computation.
std::string entry_signature(const Entry& entry) {
    Module& module = entry.computation->decl().module();
    const std::vector<Axis> axes = entry.computation->type().axes();
    std::vector<std::string> keys;
    for (const Entry::Key& key : entry.keys) {
        const Name index = keys.size() < axes.size() ? axes[keys.size()].name : Name();
        if (key.position) {
            keys.push_back(std::to_string(*key.position));
        } else {
            keys.push_back(index ? index.str() + (module.rules().dotted_labels ? "." : "#") + key.text()
                                 : key.text());
        }
    }
    return fmt::format("{}[{}]{}", entry.computation->decl().head().name.text(), fmt::join(keys, ", "),
                       entry.type() ? ": " + type_text(entry.type(), module) : "");
}

std::optional<std::string> entry_value_text(const Entry& entry) {
    constexpr size_t width = 400;
    const std::optional<Value> value = entry.value();
    if (!value || value->missing()) return std::nullopt;
    return printer_for(*entry.computation).line(*value, entry.type(), width);
}

Card entry_card(File& file, const Entry& entry) {
    constexpr std::array role_names{"Section", "Row", "Column", "Key"};
    Card card;
    card.signature =
        entry.computation != nullptr ? entry_signature(entry) : written(file.source(), entry.span);
    if (entry.computation != nullptr && entry.computation->decl().lowered().is_slot)
        card.facts.push_back({"Slot", entry.computation->decl().head().name.str()});
    for (const Entry::Key& key : entry.keys) {
        const char* role = role_names.at(static_cast<size_t>(key.role));
        if (!card.facts.empty() && card.facts.back().label == role) {
            card.facts.back().text += ", " + key.text();
        } else {
            card.facts.push_back({role, key.text()});
        }
    }
    if (std::optional<std::string> value = entry_value_text(entry)) {
        card.facts.push_back({"Value", std::move(*value)});
    } else if (entry.computation != nullptr && !entry.computation->outcome().known()) {
        const Absence gap = entry.value().value_or(Value()).gap();
        card.facts.push_back(
            {"No value",
             outcome_text(gap ? *gap : entry.computation->outcome(), entry.computation->instance()),
             Card::Fact::Style::Prose});
    }
    return card;
}

Card::Fact entry_fact(const Entry& entry) {
    if (entry.computation == nullptr) {
        std::vector<std::string> keys;
        keys.reserve(entry.keys.size());
        for (const Entry::Key& key : entry.keys) keys.push_back(key.text());
        return {"Cell", fmt::format("{}", fmt::join(keys, ", "))};
    }
    const std::optional<std::string> value = entry_value_text(entry);
    return {entry.keys.back().role == Entry::Key::Role::MapKey ? "In entry" : "Cell",
            entry_signature(entry) + (value ? " = " + *value : "")};
}

// The slot whose `_` or label, in a header or in the tuple, the cursor is on, with that mark's span.
std::pair<Decl*, Span> slot_marked_at(File& file, Offset cursor) {
    const std::optional<Sheet> sheet = Sheet::at(file, cursor);
    if (!sheet) return {};
    for (const Sheet::Slot& slot : sheet->slots) {
        if (slot.entry && sheet->span(slot.entry).touches(cursor))
            return {slot.decl, sheet->span(slot.entry)};
    }
    const std::optional<Sheet::Cell> cell = sheet->cell_at(cursor);
    if (!cell || !cell->slot || cell->is_value() || !sheet->span(cell->node).touches(cursor)) return {};
    return {sheet->declaration(*cell), sheet->span(cell->node)};
}

}  // namespace

std::optional<Hovered> hover_at(File& file, Offset cursor) {
    const std::optional<Entry> entry = entry_at(file, cursor);
    const auto [slot, mark] = slot_marked_at(file, cursor);
    if (const std::optional<Occurrence> name = occurrence_at(file, cursor)) {
        Card card = hover(*name);
        if (entry) card.facts.push_back(entry_fact(*entry));
        if (slot != nullptr) card.facts.push_back({"Slot", slot->head().name.str()});
        return Hovered{std::move(card), name->span()};
    }
    if (entry) return Hovered{entry_card(file, *entry), entry->span};
    if (slot == nullptr) return std::nullopt;
    const std::optional<Occurrence> name = occurrence_at(file, slot->span(no_expr).start);
    if (!name) return std::nullopt;
    return Hovered{hover(*name), mark};
}

}  // namespace graphcal::ide
