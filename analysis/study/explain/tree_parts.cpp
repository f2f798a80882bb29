// Finds the expression that gives one part of a value, and lists the entries of a collection.

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "analysis/edit/written.hpp"
#include "analysis/eval/computation_graph.hpp"
#include "analysis/study/explain/tree_builder.hpp"

namespace graphcal::study {
namespace {

bool is_recurrence(Op op) {
    return op == Op::Scan || op == Op::Unfold;
}

Path joined(Path path, std::uint32_t step) {
    path.push_back(step);
    return path;
}

// Of the first axis.
std::vector<std::uint32_t> positions_without_value(const Value& array) {
    if (array.missing()) return {0};
    std::vector<std::uint32_t> positions;
    const std::vector<Absence>& gaps = array.array().gaps;
    for (size_t offset = 0; offset < gaps.size(); ++offset) {
        const std::uint32_t position = offset / (gaps.size() / array.array().shape.front());
        if (gaps[offset] && (positions.empty() || positions.back() != position))
            positions.push_back(position);
    }
    return positions;
}

// Those of an assertion that fail, in what is left of it after `path`.
std::vector<std::uint32_t> failing_positions(const Source& assertion, PathView path) {
    const Value whole = assertion.value();
    const std::vector<std::uint32_t>& shape = whole.array().shape;
    size_t block = 0;
    size_t size = whole.array().size() / shape[path.size()];
    for (size_t along = 0; along < path.size(); ++along) {
        block = block * shape[along] + path[along];
        size /= shape[along];
    }
    std::vector<std::uint32_t> positions;
    for (const std::uint32_t offset : surprises(whole, expected_failures(*assertion.computation))) {
        const std::uint32_t position = offset / size % shape[path.size()];
        if (offset / size / shape[path.size()] == block &&
            (positions.empty() || positions.back() != position))
            positions.push_back(position);
    }
    return positions;
}

}  // namespace

std::vector<InstructionId> TreeBuilder::locate(Scope& scope, Item& item) {
    Frame& frame = *scope.frame;
    Part& part = item.part;
    std::vector<InstructionId> conditions;
    while (true) {
        const InstructionId id = part.at;
        const Instruction& at = frame[id];
        if (at.op == Op::Subscript || at.op == Op::Field || (part.path.empty() && frame.map().exprs[id]))
            break;
        const Path path = part.path;
        if (!frame.step_in(part)) break;
        if (at.op >= Op::If && at.op <= Op::MatchRecord) conditions.push_back(id);
        if (!is_recurrence(at.op)) continue;

        std::optional<Path> entries = item.own;
        if (entries) entries->resize(entries->size() - path.size());
        const std::uint32_t position = path.front();
        const Origin previous{entries ? std::optional(joined(*entries, position - 1)) : std::nullopt,
                              {id, {position - 1}}};
        if (at.op == Op::Scan) {
            const auto scan = at.as<instr::Scan>();
            scope.origins[scan.item] = {.part = {scan.source, {position}}};
            scope.origins[scan.total] = position > 0 ? previous : Origin{.part = {scan.initial}};
        } else {
            scope.origins[at.as<instr::Unfold>().locals.previous_value()] = previous;
            scope.origins[at.as<instr::Unfold>().locals.entries_so_far()] = {entries, {id}};
        }
    }
    return conditions;
}

void TreeBuilder::describe(Scope& scope, const Item& item, std::span<const InstructionId> conditions) {
    Frame& frame = *scope.frame;
    Line& line = lines_[item.line];
    for (const InstructionId choice : conditions) write_condition(scope, item.line, choice);
    line.formula = written(scope.decl(), frame.map().exprs[item.part.at]);
    const Op op = frame[item.part.at].op;
    const bool assembles = op == Op::For || op == Op::Collect || is_recurrence(op);
    if (item.type.is(TypeKind::Indexed) && (assembles || item.own)) {
        list_entries(scope, item);
    } else if (is_recurrence(op)) {
        describe_stop(scope, item);
    } else if (!assembles && !describe_reduction(scope, item)) {
        write_formula(scope, item);
    }
    if (item.value.gap()) keep_way_to_cause(item.line);
    if (line.with_values == line.formula || line.with_values == line.value) line.with_values.clear();
    if (line.formula == line.name || line.formula == line.value) line.formula.clear();
}

void TreeBuilder::describe_stop(Scope& scope, const Item& item) {
    Frame& frame = *scope.frame;
    const Instruction& at = frame[item.part.at];
    const Value entries = frame.value(item.part.at);
    const std::uint32_t first = positions_without_value(entries).front();
    const Type type = frame.map().type_of(item.part.at);
    const auto add = [&](const Part& part, Type part_type, const std::string& label) {
        if (const Value value = frame.value(part); value.gap())
            adopt(item.line, line_for(scope, part, value, part_type, label));
    };
    if (first == item.part.path.front() && at.op == Op::Scan) {
        const auto scan = at.as<instr::Scan>();
        add({scan.initial}, type->element, "the initial value");
        add({scan.source, {first}}, frame.map().type_of(scan.source)->element, "the item");
        return;
    }
    lines_[item.line].notes.emplace_back("the recurrence stops at an earlier entry");
    if (!item.own)
        return add({item.part.at, {first}}, type->element, names_.suffix(type, entries, std::array{first}));
    Path path = *item.own;
    path.resize(path.size() - item.part.path.size());
    adopt(item.line, add_subject(scope.owner, joined(path, first), value_at(entries, std::array{first})));
}

void TreeBuilder::list_entries(const Scope& scope, const Item& item) {
    // Where a release has no value for the whole, the formula can still tell which entries are at fault.
    const Value computed = item.value.missing() ? scope.frame->value(item.part) : item.value;
    const std::uint32_t count = axis_data(item.type->axis)->size;
    const bool asserts = item.own && scope.owner.computation->decl().head().kind == DeclKind::Assert;
    std::vector<std::uint32_t> positions = computed.gap() ? positions_without_value(computed)
                                           : asserts && !scope.owner.value().gap()
                                               ? failing_positions(scope.owner, *item.own)
                                               : std::vector<std::uint32_t>();
    if (item.value.gap() && positions.empty()) return;
    const char* kind = computed.gap() ? " without a value" : positions.empty() ? "" : " that fail";
    if (asserts && !scope.owner.call && worst_.size() > item.own->size() &&
        std::equal(item.own->begin(), item.own->end(), worst_.begin())) {
        std::erase(positions, worst_[item.own->size()]);
        positions.insert(positions.begin(), worst_[item.own->size()]);
        if (*kind == '\0' && item.line == 0)
            lines_[item.line].notes.emplace_back("the entry that is nearest to failing");
    } else if (positions.empty()) {
        positions.resize(count);
        std::iota(positions.begin(), positions.end(), 0);
    }
    if (positions.size() > most_listed) {
        lines_[item.line].notes.push_back(
            fmt::format("the first {} of {} entries{}", most_listed, positions.size(), kind));
        positions.resize(most_listed);
    }
    for (const std::uint32_t position : positions) {
        const Value entry = value_at(computed, std::array{position});
        adopt(item.line, item.own ? add_subject(scope.owner, joined(*item.own, position), entry)
                                  : line_for(scope, {item.part.at, joined(item.part.path, position)}, entry,
                                             item.type->element,
                                             names_.suffix(item.type, computed, std::array{position})));
    }
}

}  // namespace graphcal::study
