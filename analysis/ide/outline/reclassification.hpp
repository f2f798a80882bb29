#pragma once

#include <vector>

#include "analysis/semantics/database/file.hpp"

namespace graphcal::ide {

/// A file as it was when its tokens were classified.
struct ClassifiedState {
    /// Only compared, since it may be gone.
    const File* file = nullptr;
    std::uint64_t revision = 0;
    std::uint64_t check_count = 0;
    std::uint32_t line_count = 0;

    /// Checks whatever is stale first.
    static ClassifiedState of(File& file);
};

/// The lines whose tokens may differ between two states, the second of which is the present one. They are
/// apart and in order, and each counts lines as they are once those before it have been replaced.
std::vector<Difference> lines_to_classify(File& file, const ClassifiedState& before,
                                          const ClassifiedState& now);

}  // namespace graphcal::ide
