#include "formatter/document.hpp"

#include "parser/text/display_width.hpp"

namespace graphcal {

void LayoutDocument::text(std::string_view text) {
    steps_.push_back({text, static_cast<std::uint32_t>(display_width(text)), Kind::Text});
}

void LayoutDocument::owned_text(std::string text) {
    this->text(owned_.emplace_front(std::move(text)));
}

bool LayoutDocument::fits(size_t group, size_t column, size_t width) const {
    size_t depth = 1;
    for (size_t at = group + 1; at < steps_.size() && column <= width; ++at) {
        const Step& step = steps_[at];
        const bool inside = depth > 0;
        switch (step.kind) {
            case Kind::BreakGroups:
            case Kind::HardLine: return !inside;
            case Kind::Line:
                if (!inside) return true;
                column += step.width;
                break;
            case Kind::FinalComma: column += inside ? 0 : step.width; break;
            case Kind::GroupStart: depth += inside ? 1 : 0; break;
            case Kind::GroupEnd: depth -= inside ? 1 : 0; break;
            default: column += step.width;
        }
    }
    return column <= width;
}

std::string LayoutDocument::take(size_t from, const Page& page) {
    std::string out;
    size_t margin = page.margin;
    size_t column = margin;
    size_t flat_groups = 0;
    // Indentation waits for text, so that an empty line stays empty.
    bool line_is_empty = false;
    const auto write = [&](const Step& step) {
        if (line_is_empty) out.append(column, ' ');
        line_is_empty = false;
        out += step.text;
        column += step.width;
    };
    const auto break_line = [&] {
        out += page.newline;
        column = margin;
        line_is_empty = true;
    };
    for (size_t at = from; at < steps_.size(); ++at) {
        const Step& step = steps_[at];
        switch (step.kind) {
            case Kind::Text: write(step); break;
            case Kind::Line: flat_groups > 0 ? write(step) : break_line(); break;
            case Kind::HardLine: break_line(); break;
            case Kind::BreakGroups: break;
            case Kind::FinalComma:
                if (flat_groups == 0) write(step);
                break;
            case Kind::GroupStart:
                flat_groups += flat_groups > 0 || fits(at, column, page.width) ? 1 : 0;
                break;
            case Kind::GroupEnd: flat_groups -= flat_groups > 0 ? 1 : 0; break;
            case Kind::Indent: margin += indent_width; break;
            case Kind::Dedent: margin -= indent_width; break;
        }
    }
    steps_.resize(from);
    return out;
}

}  // namespace graphcal
