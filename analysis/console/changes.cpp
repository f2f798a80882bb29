#include "analysis/console/changes.hpp"

#include <fmt/format.h>

#include "analysis/edit/element_indexing.hpp"
#include "analysis/eval/printer.hpp"
#include "analysis/semantics/database/file.hpp"

namespace graphcal::console {
namespace {

constexpr size_t most_elements_named = 6;
constexpr size_t line_width = 60;

std::string verdict_text(const Verdict& verdict) {
    if (verdict.status == Verdict::Status::Pass) return "PASS";
    return fmt::format("{} ({})", verdict.status == Verdict::Status::Fail ? "FAIL" : "ERROR",
                       verdict.message);
}

}  // namespace

std::string console_name(std::string name) {
    for (size_t at = 0; (at = name.find("::", at)) != std::string::npos;) name.erase(at, 1)[at] = '.';
    return name;
}

std::string effect_text(const Effect& effect) {
    if (effect.changes.empty()) return fmt::format("what-if on {}: no result changes\n", effect.param);
    std::string text = fmt::format("what-if on {}:\n", effect.param);
    for (const Change& change : effect.changes) {
        for (const auto& [name, before, after] : change.elements)
            text +=
                fmt::format("   {}{}: {} -> {}\n", change.is_assertion ? "assert " : "", name, before, after);
        if (change.more > 0) text += fmt::format("   and {} more of {}\n", change.more, change.name);
    }
    return text;
}

Snapshot::Snapshot(File& file) : module_(file.module()) {
    const Results results(file);
    for (const auto* entries : {&results.values, &results.assertions}) {
        for (const Results::Entry& entry : *entries) seen_.push_back(see(entry));
    }
}

Snapshot::Seen Snapshot::see(const Results::Entry& entry) const {
    Computation& computation = *entry.computation;
    if (entry.kind == DeclKind::Assert) return {entry, std::nullopt, verdict_text(verdict_of(computation))};
    if (computation.outcome().known()) return {entry, computation.outcome().value};
    return {entry, std::nullopt,
            fmt::format("no value ({})", outcome_text(computation, standalone(module_)))};
}

Change Snapshot::compare(const Seen& before, const Seen& after) const {
    Change change{console_name(before.entry.name), before.entry.kind == DeclKind::Assert};
    const ValuePrinter printer = printer_for(*before.entry.computation, module_);
    const Type type = before.entry.computation->type();
    if (!before.value || !after.value) {
        const auto text = [&](const Seen& seen) {
            return seen.value ? printer.line(*seen.value, type, line_width) : seen.text;
        };
        if (before.text != after.text) change.elements.push_back({change.name, text(before), text(after)});
        return change;
    }
    if (before.value->equals(*after.value)) return change;
    const ElementIndexing indexing(type);
    for (size_t offset = 0; offset < indexing.count; ++offset) {
        const Value was = element_at(*before.value, offset);
        const Value is = element_at(*after.value, offset);
        if (was.equals(is)) continue;
        if (change.elements.size() == most_elements_named) {
            ++change.more;
        } else {
            // A unit whose size has moved with the value would hide the change.
            const bool unit_moved = was.display() != nullptr && is.display() != nullptr &&
                                    was.display() != is.display() &&
                                    was.display()->label == is.display()->label;
            auto [from, to] = unit_moved ? ValuePrinter(module_).apart(was.shown_in(nullptr),
                                                                       is.shown_in(nullptr), indexing.element)
                                         : printer.apart(was, is, indexing.element);
            change.elements.push_back({indexing.element_name(change.name, offset, ValuePrinter(module_)),
                                       std::move(from), std::move(to)});
        }
    }
    return change;
}

std::vector<Change> Snapshot::changes(const Computation& stored) const {
    std::vector<Change> all;
    for (const Seen& before : seen_) {
        if (before.entry.computation == &stored) continue;
        if (Change change = compare(before, see(before.entry)); !change.elements.empty())
            all.push_back(std::move(change));
    }
    return all;
}

}  // namespace graphcal::console
