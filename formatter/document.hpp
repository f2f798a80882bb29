#pragma once

#include <cstdint>
#include <forward_list>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal {

constexpr size_t indent_width = 4;

/// Text with the places where it may break, in the manner of Wadler's "prettier printer".
///
/// A group stays on one line if it fits there together with what follows it, up to the next place
/// that could break. Otherwise each of its own lines breaks. The document is a flat list, so a
/// long one costs no recursion.
class LayoutDocument {
public:
    struct Page {
        /// In display cells.
        size_t width = 0;
        /// The indentation of the first line, which is already written.
        size_t margin = 0;
        std::string_view newline;
    };

    /// The text must outlive the document.
    void text(std::string_view text);
    void owned_text(std::string text);
    /// Takes up room on the line, for text that someone else will write there.
    void reserve(size_t cells) { steps_.push_back({{}, static_cast<std::uint32_t>(cells), Kind::Text}); }
    /// A space, or a line break.
    void line() { steps_.push_back({" ", 1, Kind::Line}); }
    /// Nothing, or a line break.
    void soft_line() { add(Kind::Line); }
    /// Always a line break, so that no group around it fits.
    void hard_line() { add(Kind::HardLine); }
    /// Prints nothing, but no group around it fits.
    void break_groups() { add(Kind::BreakGroups); }
    /// Appears only where its group is broken.
    void final_comma() { steps_.push_back({",", 1, Kind::FinalComma}); }

    template <class Content>
    void group(const Content& content) {
        add(Kind::GroupStart);
        content();
        add(Kind::GroupEnd);
    }

    template <class Content>
    void indented(const Content& content) {
        add(Kind::Indent);
        content();
        add(Kind::Dedent);
    }

    /// How much has been added so far.
    size_t size() const { return steps_.size(); }
    /// Prints and removes all that was added since the document had the size `from`.
    std::string take(size_t from, const Page& page);

private:
    enum class Kind : std::uint8_t {
        Text,
        Line,
        HardLine,
        BreakGroups,
        FinalComma,
        GroupStart,
        GroupEnd,
        Indent,
        Dedent
    };
    struct Step {
        std::string_view text;
        std::uint32_t width = 0;
        Kind kind = Kind::Text;
    };

    void add(Kind kind) { steps_.push_back({.kind = kind}); }
    bool fits(size_t group, size_t column, size_t width) const;

    std::vector<Step> steps_;
    std::forward_list<std::string> owned_;
};

}  // namespace graphcal
