#pragma once

namespace graphcal {

/// What the user has chosen. It holds in every release, and in every scratch copy of a workspace.
struct Preferences {
    /// Of the numbers that people read. `eval`'s text and JSON ignore it.
    int significant_digits = 7;
    /// Plugins are a stranger's code, so they run only for a command that evaluates, or a trusted workspace.
    bool runs_plugins = false;

    friend bool operator==(const Preferences&, const Preferences&) = default;
};

}  // namespace graphcal
