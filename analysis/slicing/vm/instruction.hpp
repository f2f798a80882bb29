#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "analysis/slicing/arrays/value.hpp"

namespace graphcal::slicing {

/// Each comment gives the operands on the stack, deepest first, and what replaces them.
#define GRAPHCAL_SLICING_OPS(X)                                                                     \
    X(LoadConst)        /* -> constant */                                                           \
    X(LoadQuantity)     /* -> the host's value of `constant` in the unit `name` */                  \
    X(LoadVar)          /* -> value */                                                              \
    X(LoadColon)        /* -> `:` */                                                                \
    X(LoadEnd)          /* -> `end` in subscript `dimension` of `count`, of the base at `slot` */   \
    X(Copy)             /* -> the operand at `slot` */                                              \
    X(Pop)              /* `count` operands -> */                                                   \
    X(StoreVar)         /* value -> */                                                              \
    X(MakeRange)        /* start, [step], stop -> range */                                          \
    X(MakeCell)         /* arguments -> a row of cells */                                           \
    X(PackToRow)        /* `count` values -> their horizontal concatenation */                      \
    X(PackToCol)        /* `count` values -> their vertical concatenation */                        \
    X(ToCondition)      /* value -> one logical */                                                  \
    X(SkipIfFalse)      /* keeps a false condition and skips `count` instructions, or pops it */    \
    X(SkipIfTrue)       /* the same for a true one */                                               \
    X(Index)            /* base, numerics -> value */                                               \
    X(IndexSlice)       /* base, numerics -> value */                                               \
    X(IndexSliceEx)     /* base, numerics with a placeholder for each `end - k` -> value */         \
    X(IndexRangeEnd)    /* base, start and [step] of each range, numerics -> value */               \
    X(Index1DRangeEnd)  /* base, start, [step] -> value */                                          \
    X(IndexExpandMulti) /* base, arguments -> value */                                              \
    X(IndexCell)        /* base, `count` subscripts -> value */                                     \
    X(IndexCellExpand)  /* base, `count` subscripts -> `outputs` values */                          \
    X(StoreIndex)       /* Each store takes its gather's operands and then the value. It changes */ \
    X(StoreSlice)       /* the variable `name`; with no name, it pushes the changed base. */        \
    X(StoreSliceEx)                                                                                 \
    X(StoreRangeEnd)                                                                                \
    X(StoreSlice1DRangeEnd)                                                                         \
    X(StoreExpandMulti)                                                                             \
    X(StoreIndexCell)                                                                               \
    X(Delete)                 /* base, arguments -> what is left */                                 \
    X(CallBuiltin)            /* `count` values -> value */                                         \
    X(CallBuiltinMulti)       /* `count` values -> `outputs` values */                              \
    X(CallBuiltinExpandMulti) /* arguments -> `outputs` values */                                   \
    X(CallFunction)           /* The same three for a user's function. */                           \
    X(CallFunctionMulti)                                                                            \
    X(CallFunctionExpandMulti)                                                                      \
    X(Answer)  /* a list -> ; sets `ans` to each value, and shows it if `count` is 1 */             \
    X(Display) /* value -> ; shows it under `name` */

enum class Op {
#define GRAPHCAL_SLICING_ENUMERATOR(name) name,
    GRAPHCAL_SLICING_OPS(GRAPHCAL_SLICING_ENUMERATOR)
#undef GRAPHCAL_SLICING_ENUMERATOR
};

/// As `outputs`: however many values there are. As the next instruction's `count`: those values.
inline constexpr std::size_t whole_list = std::numeric_limits<std::size_t>::max();

/// `end - offset` as a whole subscript. `position` counts among the numerics, not the dimensions.
struct EndOffset {
    std::size_t position;
    double offset;
};

/// `start:[step:]end-offset` as a whole subscript.
struct RangeEnd {
    std::size_t dimension;
    bool has_step;
    double offset;
};

/// Which subscripts are written into the instruction. The rest, the numerics, are on the stack.
struct SubscriptLayout {
    std::size_t dims = 0;
    std::size_t numeric_count = 0;
    std::uint64_t colon_mask = 0;
    std::uint64_t end_mask = 0;
    std::vector<EndOffset> end_offsets;
    std::vector<RangeEnd> ranges;
};

/// One argument as written: a value, or a cell and `num_indices` subscripts that expand to a comma list.
struct ArgSpec {
    bool is_expand = false;
    std::size_t num_indices = 0;
    bool expand_all = false;
};

struct Instruction {
    Op op = Op::Pop;
    std::string name;
    std::size_t count = 0;
    std::size_t outputs = 1;
    std::size_t slot = 0;
    std::size_t dimension = 0;
    Value constant;
    SubscriptLayout layout;
    std::vector<ArgSpec> arguments;
};

/// One statement. It starts and ends with an empty stack.
using Code = std::vector<Instruction>;

/// One instruction to a line.
std::string listing(const Code& code);

}  // namespace graphcal::slicing
