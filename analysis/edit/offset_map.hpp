#pragma once

#include <vector>

#include "parser/text/span.hpp"

namespace graphcal {

/// Relates the offsets of an original text to those of the text after any number of edits.
class OffsetMap {
public:
    explicit OffsetMap(Offset original_size) : kept_{{0, 0, original_size + 1}} {}

    /// The edits are in order and apart, and refer to the text as it is now.
    void apply(const std::vector<TextEdit>& edits);

    /// Where an original offset is now. It should be inside no edit, or at the start of one.
    Offset moved(Offset original) const;
    /// The original span of a present one. Text that was added stands for the text that it replaced.
    Span origin(Span present) const;
    /// The edits that turn the original into the present text. Those that touch are joined.
    std::vector<TextEdit> changes(std::string_view present) const;

private:
    /// A stretch of text that no edit has touched.
    struct Kept {
        Offset original = 0;
        Offset present = 0;
        Offset size = 0;

        Offset present_end() const { return present + size; }
    };

    /// In order. The end of the text counts as one more byte, which is always kept. An empty stretch marks
    /// where two edits meet.
    std::vector<Kept> kept_;
};

}  // namespace graphcal
