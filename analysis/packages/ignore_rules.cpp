#include "analysis/packages/ignore_rules.hpp"

#include <algorithm>

#include "analysis/packages/wildcards.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

using Parts = std::vector<std::string>;

constexpr std::string_view any_depth = "**";

Parts split_at(char separator, std::string_view text) {
    Parts parts;
    for (size_t start = 0; start <= text.size();) {
        const size_t end = std::min(text.find(separator, start), text.size());
        parts.emplace_back(text.substr(start, end - start));
        start = end + 1;
    }
    return parts;
}

// After a mismatch, only the latest `**` need take more, so the work is never exponential.
bool parts_match(const Parts& pattern, const Parts& path) {
    std::optional<std::pair<size_t, size_t>> retry;
    size_t at = 0;
    for (size_t part = 0; part < path.size();) {
        if (at < pattern.size() && pattern[at] == any_depth) {
            retry = {++at, part};
        } else if (at < pattern.size() && matches_wildcards(pattern[at], path[part])) {
            ++at;
            ++part;
        } else if (retry) {
            at = retry->first;
            part = ++retry->second;
        } else {
            return false;
        }
    }
    return at == pattern.size();
}

std::string_view without_unescaped_final_spaces(std::string_view line) {
    size_t end = 0;
    for (size_t at = 0; at < line.size(); ++at) {
        if (line[at] == ' ') continue;
        if (line[at] == '\\') ++at;
        end = at + 1;
    }
    return line.substr(0, end);
}

}  // namespace

void IgnoreRules::add(std::string_view lines) {
    lines = without_byte_order_mark(lines);
    for (const std::string& line : split_at('\n', lines)) add_line(line);
}

void IgnoreRules::add_line(std::string_view line) {
    if (line.ends_with('\r')) line.remove_suffix(1);
    line = without_unescaped_final_spaces(line);
    if (line.starts_with('#')) return;
    Pattern pattern{.negated = line.starts_with('!'), .folders_only = line.ends_with('/')};
    if (pattern.negated) line.remove_prefix(1);
    if (pattern.folders_only) line.remove_suffix(1);
    if (line.empty()) return;
    if (line.find('/') == std::string_view::npos) pattern.parts.emplace_back(any_depth);
    for (const std::string& part : split_at('/', line.substr(line.starts_with('/') ? 1 : 0))) {
        const bool all_stars = part.size() > 1 && part.find_first_not_of('*') == std::string::npos;
        pattern.parts.emplace_back(all_stars ? any_depth : part);
    }
    // `a/**` matches what is inside `a`, but not `a` itself.
    if (pattern.parts.back() == any_depth) pattern.parts.emplace_back("*");
    patterns_.push_back(std::move(pattern));
}

std::optional<bool> IgnoreRules::ignores(std::string_view path, bool is_folder) const {
    if (patterns_.empty() || !path.starts_with(folder_)) return std::nullopt;
    const Parts parts = split_at('/', path.substr(folder_.size()));
    const auto last = std::find_if(patterns_.rbegin(), patterns_.rend(), [&](const Pattern& pattern) {
        return (is_folder || !pattern.folders_only) && parts_match(pattern.parts, parts);
    });
    return last == patterns_.rend() ? std::nullopt : std::optional(!last->negated);
}

}  // namespace graphcal
