#pragma once

#include <string_view>
#include <vector>

#include "parser/text/span.hpp"

namespace graphcal {

/// Where each line of a text starts. Lines count from zero and end at LF, CRLF or CR.
class LineIndex {
public:
    /// Follows an edit; `text` is the text after it.
    void update(std::string_view text, Difference change);

    std::uint32_t count() const { return starts_.size(); }
    std::uint32_t line_of(Offset offset) const;
    /// A line without its ending. A line past the last is empty, at the end of the text.
    Span line(std::string_view text, std::uint32_t number) const;

private:
    std::vector<Offset> starts_{0};
};

}  // namespace graphcal
