#pragma once

#include <string>
#include <vector>

#include "parser/source_file.hpp"

namespace graphcal::cli {

/// Both count from one; a column counts characters.
struct LineAndColumn {
    size_t line = 0;
    size_t column = 0;
};

/// The part of a line that a terminal shows. Its spans count bytes from the start of the line.
struct Excerpt {
    std::string text;
    Span shown;
    Span marked;
    Offset line_size = 0;
};

/// It keeps no reference to the source, so a message can be printed after its file is gone.
struct MessagePlace {
    std::string path;
    /// All are zero if it is about the file as a whole, which the message then names.
    LineAndColumn start;
    LineAndColumn end;
    Excerpt excerpt;
    /// Follows the underline. May be empty.
    std::string label;
};

/// Finds places in one file, each at a cost that does not grow with its line.
class PlaceFinder {
public:
    PlaceFinder(std::string path, const SourceFile& file) : path_(std::move(path)), file_(file) {}

    /// An empty span gets one caret; a span over several lines is underlined on its first.
    MessagePlace at(Span span, std::string label = {});
    /// For tests that count work.
    size_t bytes_counted() const { return bytes_counted_; }

private:
    LineAndColumn line_and_column(Offset offset);
    size_t characters_before(Offset offset);
    size_t characters_in(Span span);

    std::string path_;
    const SourceFile& file_;
    /// The characters before each block of the text, as far as they have been needed.
    std::vector<size_t> before_block_{0};
    size_t bytes_counted_ = 0;
};

/// For a single place.
MessagePlace place_in(std::string path, const SourceFile& file, Span span, std::string label = {});

}  // namespace graphcal::cli
