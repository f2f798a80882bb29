#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace graphcal::platform {

/// Reads lines from the terminal, with editing, completion and a history.
class LineEditor {
public:
    /// What the Tab key does.
    struct Completion {
        std::string insertion;
        /// Shown on a line of its own, unless it is empty.
        std::string choices;
    };
    using Completer = std::function<Completion(std::string_view before_cursor)>;

    enum class Outcome : std::uint8_t { entered, cancelled, closed };
    struct Line {
        Outcome outcome;
        std::string text;
    };

    explicit LineEditor(Completer completer);
    LineEditor(const LineEditor&) = delete;
    ~LineEditor();

    Line read(std::string_view prompt);
    /// Whether Ctrl-C has been pressed since the last line was read.
    static bool was_interrupted();

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace graphcal::platform
