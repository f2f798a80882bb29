#include "server/cli/slice.hpp"

#include <unistd.h>

#include <cstdio>

#include "analysis/slicing/builtins.hpp"
#include "analysis/slicing/display.hpp"
#include "analysis/slicing/session.hpp"
#include "server/cli/console.hpp"
#include "server/cli/slice_editor.hpp"
#include "server/cli/slice_output.hpp"

namespace graphcal::cli {
namespace {

using slicing::Call;
using slicing::Values;

constexpr std::string_view help_text = R"(MATLAB's subscripts, from 1 and in column-major order:
  A(2, 3)   A(:, end)   A(1:2:end-1, [1 3])   A(A > 5)   A(:)
  A(2, :) = 0   A(:, 2) = []   C{2, 1}   [C{:}]   [m, i] = max(A)
  function [a, b] = f(x), a = x; b = -x; end
A semicolon keeps a statement quiet. There is no control flow, and no structs.
Commands: who, clear [NAME...], disp(X), help, exit
Functions:)";

/// Thrown by `exit`.
struct Exit {};

std::string read_standard_input() {
    std::string text;
    char block[4096];
    while (const std::size_t count = std::fread(block, 1, sizeof block, stdin)) text.append(block, count);
    if (std::ferror(stdin) != 0) throw std::runtime_error("cannot read standard input");
    return text;
}

std::string help() {
    constexpr std::size_t width = 78;
    std::string text(help_text);
    std::size_t column = width;
    for (const std::string& name : slicing::builtin_names()) {
        if (column + name.size() >= width) {
            text += "\n ";
            column = 1;
        }
        text += " " + name;
        column += name.size() + 1;
    }
    return text + "\n";
}

Values clear(const Call& call, slicing::Variables& variables) {
    if (call.arguments.empty()) variables.clear();
    for (const slicing::Value& argument : call.arguments) {
        for (const std::string& name : argument.strings()) {
            if (variables.erase(name) == 0 && name == "all") variables.clear();
        }
    }
    return {};
}

/// Writes in pieces, so that Ctrl-C at the console stops a flood.
void write_result(std::string_view text) {
    constexpr std::size_t piece = 4096;
    for (std::size_t done = 0; done < text.size(); done += piece) {
        if (LineEditor::was_interrupted()) slicing::fail("MATLAB:Interrupted", "stopped by Ctrl-C");
        write_output(text.substr(done, piece));
    }
}

class SliceConsole {
public:
    explicit SliceConsole(const SliceOptions& options) : options_(options) {
        define("exit", [](const Call&) { throw Exit(); });
        define("quit", [](const Call&) { throw Exit(); });
        define("help", [](const Call&) { write_output(help()); });
        define("disp", [this](const Call& call) {
            for (const slicing::Value& value : call.arguments) show("ans", value);
        });
        define("who", [this](const Call&) {
            const auto names = session_.variable_names();
            show("variables", slicing::Strings::of({names.size(), 1}, names));
        });
        session_.define("clear", clear);
    }

    /// Reports any error, and returns whether there was none.
    bool run_source(std::string_view source, bool is_interactive) {
        try {
            // At the prompt, statements also run, so that the next can refer to their variables.
            if (options_.explain) write_output(session_.explain(source));
            if (!options_.explain || is_interactive) {
                session_.run(source, [this](const std::string& name, const slicing::Value& value) {
                    show(name, value);
                });
            }
            return true;
        } catch (const slicing::Error& error) {
            const bool has_lines = source.find('\n') < source.find_last_not_of('\n');
            write_error(fmt::format("error[{}]: {}{}\n", error.identifier,
                                    has_lines ? fmt::format("line {}: ", error.line) : "", error.what()));
            return false;
        }
    }

    void interact() {
        LineEditor editor([this](std::string_view prefix) { return session_.completions(prefix); });
        write_error("graphcal-ls slice: `help` lists what there is, and `exit` or Ctrl-D leaves.\n");
        std::string source;
        while (true) {
            const LineEditor::Line line = editor.read(source.empty() ? ">> " : ".. ");
            if (line.outcome == LineEditor::Outcome::closed) return;
            source += line.text + "\n";
            if (line.outcome == LineEditor::Outcome::entered) {
                if (!session_.is_complete(source)) continue;
                run_source(source, true);
            }
            source.clear();
        }
    }

private:
    void define(const std::string& name, const std::function<void(const Call&)>& action) {
        session_.define(name, [action](const Call& call, slicing::Variables&) {
            action(call);
            return Values();
        });
    }

    void show(const std::string& name, const slicing::Value& value) const {
        if (options_.format == "json") return write_result(slice_json(value));
        write_result(options_.format == "csv" ? slice_csv(value) : slicing::display(name, value));
    }

    const SliceOptions& options_;
    slicing::Session session_;
};

}  // namespace

int run(const SliceOptions& options) {
    SliceConsole console(options);
    try {
        if (options.code || isatty(STDIN_FILENO) == 0) {
            return console.run_source(options.code ? *options.code : read_standard_input(), false) ? 0 : 1;
        }
        console.interact();
    } catch (const Exit&) {
        return 0;
    }
    return 0;
}

}  // namespace graphcal::cli
