// Line editing by the console itself, which keeps the history for as long as its window is open.

#include "server/platform/line_editor.hpp"

#include <algorithm>
#include <atomic>

#include "server/platform/terminal.hpp"
#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

constexpr wchar_t control_d = 4;
constexpr wchar_t control_z = 26;
constexpr size_t longest_line = 8192;

std::atomic<bool> interrupted = false;

BOOL WINAPI note_interruption(DWORD event) {
    if (event == CTRL_C_EVENT) interrupted = true;
    return event == CTRL_C_EVENT;
}

// Goes on from `typed`, which is on the screen already, until Enter, Tab or Ctrl-D. Empty after Ctrl-C.
std::wstring read_console(std::wstring typed) {
    const auto kept = static_cast<ULONG>(std::min(typed.size(), longest_line - 1));
    CONSOLE_READCONSOLE_CONTROL control{sizeof control, kept, 1U << L'\t' | 1U << control_d};
    typed.resize(longest_line);
    DWORD count = 0;
    if (!ReadConsoleW(GetStdHandle(STD_INPUT_HANDLE), typed.data(), longest_line, &count, &control) &&
        GetLastError() != ERROR_OPERATION_ABORTED)
        return {control_d};
    return typed.erase(count);
}

}  // namespace

struct LineEditor::State {
    Completer completer;
    /// The prompt stays out of results that are redirected to a file.
    std::FILE* screen = is_terminal(stdout) ? stdout : stderr;
};

LineEditor::LineEditor(Completer completer) : state_(std::make_unique<State>()) {
    state_->completer = std::move(completer);
    SetConsoleCtrlHandler(note_interruption, TRUE);
}

LineEditor::~LineEditor() {
    SetConsoleCtrlHandler(note_interruption, FALSE);
}

LineEditor::Line LineEditor::read(std::string_view prompt) {
    std::fflush(stdout);
    write_text(state_->screen, prompt);
    for (std::string text;;) {
        const std::wstring typed = read_console(to_utf16(text));
        if (typed.empty() || typed.front() == control_d || typed.front() == control_z) {
            // Ctrl-C reaches its handler on another thread, a moment after it ends the read.
            if (typed.empty()) Sleep(100);
            interrupted = false;
            write_text(state_->screen, "\n");
            return {typed.empty() ? Outcome::cancelled : Outcome::closed};
        }
        const size_t end = typed.find_first_of({L'\r', L'\n', L'\t', control_d});
        text = to_utf8(typed.substr(0, end));
        if (end == std::wstring::npos || typed[end] == L'\r' || typed[end] == L'\n') {
            interrupted = false;
            return {Outcome::entered, text};
        }
        if (typed[end] != L'\t') continue;
        const Completion completion = state_->completer(text);
        text += completion.insertion;
        if (!completion.choices.empty())
            write_text(state_->screen, "\n" + completion.choices + "\n" + std::string(prompt) + text);
        else
            write_text(state_->screen, completion.insertion);
    }
}

bool LineEditor::was_interrupted() {
    return interrupted;
}

}  // namespace graphcal::platform
