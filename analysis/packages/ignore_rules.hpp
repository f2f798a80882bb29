#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace graphcal {

/// Patterns in the syntax of `.gitignore`, which apply below one folder.
class IgnoreRules {
public:
    /// `folder` is absolute and ends with `/`.
    explicit IgnoreRules(std::string folder) : folder_(std::move(folder)) {}

    /// One pattern on each line.
    void add(std::string_view lines);

    /// What the last pattern that matches this absolute path says; empty if none does. The folders
    /// above the path are not looked at.
    std::optional<bool> ignores(std::string_view path, bool is_folder) const;

private:
    struct Pattern {
        /// One for each part of a path; `**` stands for any number of them.
        std::vector<std::string> parts;
        bool negated = false;
        bool folders_only = false;
    };

    void add_line(std::string_view line);

    std::string folder_;
    std::vector<Pattern> patterns_;
};

}  // namespace graphcal
