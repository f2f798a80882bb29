// Line editing by libedit, with a history that is kept between runs.

#include "server/platform/line_editor.hpp"

#include <histedit.h>

#include <cerrno>
#include <clocale>
#include <csignal>
#include <filesystem>

#include "server/platform/posix/user_folder.hpp"
#include "server/platform/terminal.hpp"

namespace graphcal::platform {
namespace {

constexpr int history_length = 1000;

volatile std::sig_atomic_t interrupted = 0;

// Empty if there is nowhere to keep it.
std::string prepare_history_path() {
    const std::optional<std::string> states = user_folder("XDG_STATE_HOME", ".local/state");
    if (!states) return {};
    std::error_code failure;
    std::filesystem::create_directories(*states + "/graphcal-ls", failure);
    return failure ? std::string() : *states + "/graphcal-ls/slice-history";
}

}  // namespace

struct LineEditor::State {
    static State& of(EditLine* editor) {
        void* data = nullptr;
        el_get(editor, EL_CLIENTDATA, &data);
        return *static_cast<State*>(data);
    }

    static char* prompt_of(EditLine* editor) { return of(editor).prompt.data(); }

    static unsigned char complete(EditLine* editor, int /*key*/) {
        const LineInfo* line = el_line(editor);
        const Completion completion = of(editor).completer({line->buffer, line->cursor});
        el_insertstr(editor, completion.insertion.c_str());
        if (completion.choices.empty()) return CC_REFRESH;
        std::fflush(stdout);
        write_text(stderr, "\n" + completion.choices + "\n");
        return CC_REDISPLAY;
    }

    Completer completer;
    std::string prompt;
    std::string history_path = prepare_history_path();
    History* lines = history_init();
    EditLine* editor = nullptr;
};

LineEditor::LineEditor(Completer completer) : state_(std::make_unique<State>()) {
    state_->completer = std::move(completer);
    // Without the user's character set, libedit drops all but ASCII.
    std::setlocale(LC_CTYPE, "");
    // The prompt stays out of results that are redirected to a file.
    EditLine* editor = state_->editor =
        el_init("graphcal-ls", stdin, is_terminal(stdout) ? stdout : stderr, stderr);
    History* lines = state_->lines;
    if (editor == nullptr || lines == nullptr) throw std::runtime_error("cannot start the line editor");

    HistEvent event;
    history(lines, &event, H_SETSIZE, history_length);
    history(lines, &event, H_SETUNIQUE, 1);
    if (!state_->history_path.empty()) history(lines, &event, H_LOAD, state_->history_path.c_str());
    el_set(editor, EL_CLIENTDATA, state_.get());
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_PROMPT, State::prompt_of);
    el_set(editor, EL_HIST, history, lines);
    // The narrow form copies these strings and never frees them.
    el_wset(editor, EL_ADDFN, L"complete", L"Complete a name", State::complete);
    el_set(editor, EL_BIND, "^I", "complete", nullptr);
    el_set(editor, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_source(editor, nullptr);

    // Ctrl-C then interrupts the read, and so abandons the line but not the variables.
    struct sigaction action {};
    action.sa_handler = [](int) { interrupted = 1; };
    sigaction(SIGINT, &action, nullptr);
}

LineEditor::~LineEditor() {
    std::signal(SIGINT, SIG_DFL);
    el_end(state_->editor);
    history_end(state_->lines);
}

LineEditor::Line LineEditor::read(std::string_view prompt) {
    std::fflush(stdout);
    state_->prompt = prompt;
    int count = 0;
    errno = 0;
    const char* entered = el_gets(state_->editor, &count);
    interrupted = 0;
    if (entered == nullptr) {
        const Outcome outcome = count < 0 && errno == EINTR ? Outcome::cancelled : Outcome::closed;
        std::fflush(stdout);
        write_text(stderr, "\n");
        return {outcome};
    }
    std::string text = entered;
    if (text.ends_with('\n')) text.pop_back();
    if (text.find_first_not_of(" \t") != std::string::npos) {
        HistEvent event;
        history(state_->lines, &event, H_ENTER, text.c_str());
        if (!state_->history_path.empty())
            history(state_->lines, &event, H_SAVE, state_->history_path.c_str());
    }
    return {Outcome::entered, text};
}

bool LineEditor::was_interrupted() {
    return interrupted != 0;
}

}  // namespace graphcal::platform
