#include "server/cli/slice/slice_editor.hpp"

#include <histedit.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "parser/text/characters.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

constexpr int history_length = 1000;

volatile std::sig_atomic_t interrupted = 0;

std::string prepare_history_path() {
    const char* state = std::getenv("XDG_STATE_HOME");
    const char* home = std::getenv("HOME");
    std::filesystem::path folder;
    if (state != nullptr && *state == '/') {
        folder = state;
    } else if (home != nullptr && *home == '/') {
        folder = std::filesystem::path(home) / ".local/state";
    } else {
        return {};
    }
    folder /= "graphcal-ls";
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    return failure ? std::string() : (folder / "slice-history").string();
}

bool is_in_variable_name(char c) {
    return is_name_character(c) || c == '.';
}

}  // namespace

LineEditor::LineEditor(Completer completer)
    : completer_(std::move(completer)), history_path_(prepare_history_path()), history_(history_init()) {
    // Without the user's character set, libedit drops all but ASCII.
    std::setlocale(LC_CTYPE, "");
    // The prompt stays out of results that are redirected to a file.
    editor_ = el_init("graphcal-ls", stdin, isatty(STDOUT_FILENO) != 0 ? stdout : stderr, stderr);
    if (editor_ == nullptr || history_ == nullptr) throw std::runtime_error("cannot start the line editor");

    HistEvent event;
    ::history(history_, &event, H_SETSIZE, history_length);
    ::history(history_, &event, H_SETUNIQUE, 1);
    if (!history_path_.empty()) ::history(history_, &event, H_LOAD, history_path_.c_str());
    el_set(editor_, EL_CLIENTDATA, this);
    el_set(editor_, EL_EDITOR, "emacs");
    el_set(editor_, EL_SIGNAL, 1);
    el_set(editor_, EL_PROMPT, prompt);
    el_set(editor_, EL_HIST, ::history, history_);
    // The narrow form copies these strings and never frees them.
    el_wset(editor_, EL_ADDFN, L"complete", L"Complete a name", complete);
    el_set(editor_, EL_BIND, "^I", "complete", nullptr);
    el_set(editor_, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_source(editor_, nullptr);

    // Ctrl-C then interrupts the read, and so abandons the line but not the variables.
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted = 1; };
    sigaction(SIGINT, &action, nullptr);
}

LineEditor::~LineEditor() {
    std::signal(SIGINT, SIG_DFL);
    el_end(editor_);
    history_end(history_);
}

LineEditor::Line LineEditor::read(std::string_view prompt) {
    std::fflush(stdout);
    prompt_ = prompt;
    int count = 0;
    errno = 0;
    const char* entered = el_gets(editor_, &count);
    interrupted = 0;
    if (entered == nullptr) {
        const Outcome outcome = count < 0 && errno == EINTR ? Outcome::cancelled : Outcome::closed;
        write_error("\n");
        return {outcome};
    }
    std::string text = entered;
    if (text.ends_with('\n')) text.pop_back();
    if (text.find_first_not_of(" \t") != std::string::npos) {
        HistEvent event;
        ::history(history_, &event, H_ENTER, text.c_str());
        if (!history_path_.empty()) ::history(history_, &event, H_SAVE, history_path_.c_str());
    }
    return {Outcome::entered, text};
}

bool LineEditor::was_interrupted() {
    return interrupted != 0;
}

LineEditor& LineEditor::owner(editline* editor) {
    void* data = nullptr;
    el_get(editor, EL_CLIENTDATA, &data);
    return *static_cast<LineEditor*>(data);
}

char* LineEditor::prompt(editline* editor) {
    return owner(editor).prompt_.data();
}

unsigned char LineEditor::complete(editline* editor, int /*key*/) {
    const LineInfo* line = el_line(editor);
    const char* start = line->cursor;
    while (start != line->buffer && is_in_variable_name(start[-1])) --start;
    const std::string prefix(start, line->cursor);
    if (prefix.empty()) {
        // A tab in a pasted table separates its columns.
        el_insertstr(editor, " ");
        return CC_REFRESH;
    }
    const std::vector<std::string> names = owner(editor).completer_(prefix);
    if (names.empty()) return el_insertstr(editor, " ") == 0 ? CC_REFRESH : CC_ERROR;

    // The names are sorted, so what the first and last share, all do.
    const std::string& first = names.front();
    const std::string shared(
        first.begin(),
        std::mismatch(first.begin(), first.end(), names.back().begin(), names.back().end()).first);
    if (shared != prefix) el_insertstr(editor, shared.c_str() + prefix.size());
    if (shared != prefix || names.size() == 1) return CC_REFRESH;
    std::string list = "\n";
    for (const std::string& name : names) list += name + "  ";
    write_error(list + "\n");
    return CC_REDISPLAY;
}

}  // namespace graphcal::cli
