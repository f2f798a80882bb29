#include "analysis/edit/element_indexing.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/semantics/resolve/signature.hpp"

namespace graphcal {

ElementIndexing::ElementIndexing(Type type) : element(type.scalar()), axes(type.axes()), count(type ? 1 : 0) {
    for (const Axis axis : axes) {
        entries.push_back(axis_data(axis));
        extents.push_back(entries.back() ? entries.back()->size : 0);
        count *= extents.back();
    }
}

size_t ElementIndexing::offset_at(size_t position) const {
    size_t offset = 0;
    for (const size_t extent : extents) {
        offset = offset * extent + position % extent;
        position /= extent;
    }
    return offset;
}

size_t ElementIndexing::offset_of(const std::vector<size_t>& positions) const {
    size_t offset = 0;
    for (size_t along = 0; along < extents.size(); ++along)
        offset = offset * extents[along] + positions[along];
    return offset;
}

std::string ElementIndexing::element_name(const std::string& name, size_t offset,
                                          const ValuePrinter& printer) const {
    std::vector<std::string> labels(axes.size());
    for (size_t along = axes.size(); along-- > 0; offset /= extents[along])
        labels[along] = printer.entry(axes[along], *entries[along], offset % extents[along]);
    return axes.empty() ? name : fmt::format("{}(\"{}\")", name, fmt::join(labels, "\", \""));
}

}  // namespace graphcal
