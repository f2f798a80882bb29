#include "analysis/slicing/vm/instruction.hpp"

#include <fmt/format.h>

#include "analysis/slicing/arrays/display.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::slicing {
namespace {

constexpr const char* op_names[] = {
#define GRAPHCAL_SLICING_NAME(name) #name,
    GRAPHCAL_SLICING_OPS(GRAPHCAL_SLICING_NAME)
#undef GRAPHCAL_SLICING_NAME
};

template <class Item, class Function>
std::string list(const std::vector<Item>& items, Function text_of) {
    std::string text;
    for (const Item& item : items) text += fmt::format("{}{}", text.empty() ? "" : ", ", text_of(item));
    return "[" + text + "]";
}

std::string count_text(std::size_t count) {
    return count == whole_list ? "all" : std::to_string(count);
}

std::string specs_text(const std::vector<ArgSpec>& specs) {
    return list(specs, [](const ArgSpec& spec) -> std::string {
        if (!spec.is_expand) return "value";
        return spec.expand_all ? "expand_all" : fmt::format("expand({})", spec.num_indices);
    });
}

std::string layout_text(const SubscriptLayout& layout) {
    std::string text = fmt::format("dims={}, numeric_count={}, colon_mask={:#b}, end_mask={:#b}", layout.dims,
                                   layout.numeric_count, layout.colon_mask, layout.end_mask);
    if (!layout.end_offsets.empty()) {
        text +=
            ", end_offsets=" + list(layout.end_offsets, [](const EndOffset& end) {
                return fmt::format("({}, {})", end.position, number_text(end.offset, NumberStyle::Matlab));
            });
    }
    if (!layout.ranges.empty()) {
        text += ", range_dims=" + list(layout.ranges, [](const RangeEnd& range) { return range.dimension; });
        text +=
            ", range_has_step=" + list(layout.ranges, [](const RangeEnd& range) { return range.has_step; });
        text += ", end_offsets=" + list(layout.ranges, [](const RangeEnd& range) {
                    return number_text(range.offset, NumberStyle::Matlab);
                });
    }
    return text;
}

std::string operands_text(const Instruction& it) {
    switch (it.op) {
        case Op::LoadConst: return summary(it.constant);
        case Op::LoadQuantity: return summary(it.constant) + " " + it.name;
        case Op::LoadVar:
        case Op::StoreVar:
        case Op::Display: return it.name;
        case Op::LoadColon:
        case Op::ToCondition: return "";
        case Op::LoadEnd: return fmt::format("slot={}, dim={}, dims={}", it.slot, it.dimension, it.count);
        case Op::Copy: return fmt::format("slot={}", it.slot);
        case Op::Index:
        case Op::StoreIndex: return count_text(it.layout.dims);
        case Op::IndexSlice:
        case Op::IndexSliceEx:
        case Op::IndexRangeEnd:
        case Op::StoreSlice:
        case Op::StoreSliceEx:
        case Op::StoreRangeEnd: return layout_text(it.layout);
        case Op::Index1DRangeEnd:
        case Op::StoreSlice1DRangeEnd:
            return fmt::format("has_step={}, offset={}", it.layout.ranges[0].has_step,
                               number_text(it.layout.ranges[0].offset, NumberStyle::Matlab));
        case Op::MakeCell:
        case Op::Delete:
        case Op::IndexExpandMulti:
        case Op::StoreExpandMulti: return specs_text(it.arguments);
        case Op::IndexCellExpand: return fmt::format("{}, {}", it.count, count_text(it.outputs));
        case Op::CallBuiltin:
        case Op::CallFunction: return fmt::format("{}, {}", it.name, it.count);
        case Op::CallBuiltinMulti:
        case Op::CallFunctionMulti:
            return fmt::format("{}, {}, {}", it.name, it.count, count_text(it.outputs));
        case Op::CallBuiltinExpandMulti:
        case Op::CallFunctionExpandMulti:
            return fmt::format("{}, {}, {}", it.name, specs_text(it.arguments), count_text(it.outputs));
        case Op::Answer: return it.count == 1 ? "shown" : "silent";
        default: return count_text(it.count);
    }
}

}  // namespace

std::string listing(const Code& code) {
    std::string text;
    for (const Instruction& instruction : code) {
        const std::string operands = operands_text(instruction);
        text += op_names[static_cast<std::size_t>(instruction.op)];
        if (!operands.empty()) text += "(" + operands + ")";
        const bool is_store = instruction.op >= Op::StoreIndex && instruction.op <= Op::StoreIndexCell;
        if (is_store && !instruction.name.empty()) text += " -> " + instruction.name;
        text += '\n';
    }
    return text;
}

}  // namespace graphcal::slicing
