#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

struct editline;
struct history;

namespace graphcal::cli {

/// Reads lines from the terminal, with editing, completion, and a history that is kept between runs.
class LineEditor {
public:
    using Completer = std::function<std::vector<std::string>(std::string_view prefix)>;

    enum class Outcome { entered, cancelled, closed };
    struct Line {
        Outcome outcome;
        std::string text;
    };

    explicit LineEditor(Completer completer);
    ~LineEditor();
    LineEditor(const LineEditor&) = delete;
    LineEditor& operator=(const LineEditor&) = delete;

    Line read(std::string_view prompt);
    /// Whether Ctrl-C has been pressed since the last line was read.
    static bool was_interrupted();

private:
    static LineEditor& owner(editline* editor);
    static char* prompt(editline* editor);
    static unsigned char complete(editline* editor, int key);

    Completer completer_;
    std::string prompt_;
    /// Empty if there is nowhere to keep it.
    std::string history_path_;
    struct history* history_;
    editline* editor_;
};

}  // namespace graphcal::cli
