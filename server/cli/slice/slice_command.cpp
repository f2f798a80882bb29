#include "server/cli/slice/slice_command.hpp"

#include <cstdio>

#include "analysis/console/rewrite.hpp"
#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/arrays/display.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "analysis/slicing/session.hpp"
#include "parser/text/line_ends.hpp"
#include "parser/text/utf8.hpp"
#include "server/cli/output/terminal.hpp"
#include "server/cli/slice/line_completion.hpp"
#include "server/cli/slice/slice_model.hpp"
#include "server/files/file_io.hpp"
#include "server/formats/slice_output.hpp"
#include "server/platform/terminal.hpp"

namespace graphcal::cli {
namespace {

using platform::LineEditor;

using slicing::Call;
using slicing::Values;

constexpr std::string_view help_text = R"(MATLAB's subscripts, from 1 and in column-major order:
  A(2, 3)   A(:, end)   A(1:2:end-1, [1 3])   A(A > 5)   A(:)
  A(2, :) = 0   A(:, 2) = []   C{2, 1}   [C{:}]   [m, i] = max(A)
  function [a, b] = f(x), a = x; b = -x; end
A semicolon keeps a statement quiet. There is no control flow, and no structs.
Commands: who, clear [NAME...], disp(X), help, exit
With a model: mass("Cruise", 2:end)   mass{:}   mass(1, 1) = 12.0 kg
  Or as the model spells it: maximum(@mass)   @mass[Phase#Cruise, Aft]
  A store into a param is a what-if. Then: diff [force], write [force], reset
Functions:)";

/// Thrown by `exit`.
struct Exit {};

std::string read_standard_input() {
    return with_line_feeds(without_byte_order_mark(read_text_file("-", largest_file).text));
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

void stop_on_interrupt() {
    if (LineEditor::was_interrupted()) slicing::fail("MATLAB:Interrupted", "stopped by Ctrl-C");
}

void report(const slicing::Error& error, std::string_view source = {}) {
    const bool with_line = source.find('\n') < source.find_last_not_of('\n');
    write_error(fmt::format("error[{}]: {}{}\n", error.identifier,
                            with_line ? fmt::format("line {}: ", error.line) : "", error.what()));
}

/// Writes in pieces, so that Ctrl-C at the console stops a long output.
void write_result(std::string_view text) {
    constexpr std::size_t piece = 4096;
    for (std::size_t done = 0; done < text.size(); done += piece) {
        slicing::Watch::poll();
        write_output(text.substr(done, piece));
    }
}

class SliceConsole {
public:
    explicit SliceConsole(const SliceOptions& options)
        : options_(options),
          model_(options.path.empty() ? nullptr : std::make_unique<SliceModel>(options)),
          session_(model_ ? model_->host() : no_model_) {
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
        define("write", [this](const Call& call) { model(call).write(formulas_for(call)); });
        define("diff", [this](const Call& call) { model(call).diff(formulas_for(call)); });
        define("reset", [this](const Call& call) { model(call).reset(); });
    }

    /// Reports any error, and returns whether there was none.
    bool run_source(std::string_view source) {
        try {
            // At the prompt, statements also run, so that the next can refer to their variables.
            if (options_.explain) write_output(session_.explain(source));
            if (!options_.explain || is_interactive_) {
                session_.run(source, [this](const std::string& name, const slicing::Value& value) {
                    show(name, value);
                });
            }
            report_effects();
            return true;
        } catch (const slicing::Error& error) {
            report_effects();
            report(error, source);
            return false;
        }
    }

    /// Does what `--write` or `--diff` asks, and returns whether it could.
    bool finish() {
        try {
            if (options_.write || options_.diff) model_->write(default_formulas());
            return true;
        } catch (const slicing::Error& error) {
            report(error);
            return false;
        }
    }

    void interact() {
        is_interactive_ = true;
        LineEditor editor([this](std::string_view typed) { return complete_line(session_, typed); });
        write_error("graphcal-ls slice: `help` lists what there is, and `exit` or Ctrl-D leaves.\n");
        const slicing::Watch watch(stop_on_interrupt);
        std::string source;
        while (true) {
            const LineEditor::Line line = editor.read(source.empty() ? ">> " : ".. ");
            if (line.outcome == LineEditor::Outcome::closed) return;
            source += line.text + "\n";
            if (line.outcome == LineEditor::Outcome::entered) {
                if (!session_.is_complete(source)) continue;
                run_source(source);
            }
            source.clear();
        }
    }

private:
    void define(const std::string& name, const std::function<void(const Call&)>& action) {
        session_.define(name, [this, action](const Call& call, slicing::Variables&) {
            report_effects();
            action(call);
            return Values();
        });
    }

    SliceModel& model(const Call& call) const {
        if (!model_)
            slicing::fail(slicing::id::unsupported, "`{}` needs a model: run `graphcal-ls slice FILE`",
                          call.name);
        return *model_;
    }

    console::Formulas default_formulas() const {
        return options_.force ? console::Formulas::Overwrite : console::Formulas::Keep;
    }

    console::Formulas formulas_for(const Call& call) const {
        if (call.arguments.empty()) return default_formulas();
        const auto* word = call.arguments[0].as<slicing::Strings>();
        if (call.arguments.size() > 1 || word == nullptr || word->size() != 1 || (*word)[0] != "force")
            slicing::fail(slicing::id::bad_argument, "the command `{}` takes only the word `force`",
                          call.name);
        return console::Formulas::Overwrite;
    }

    void report_effects(std::string_view but_last_of = {}) const {
        if (model_) model_->report_effects(but_last_of);
    }

    void show(const std::string& name, const slicing::Value& value) const {
        // A store shows its param first, and then what followed from it.
        report_effects(name);
        write_result(options_.format == "json"  ? formats::slice_json(value).text() + "\n"
                     : options_.format == "csv" ? formats::slice_csv(value)
                                                : slicing::display(name, value));
        report_effects();
    }

    const SliceOptions& options_;
    slicing::Host no_model_;
    std::unique_ptr<SliceModel> model_;
    slicing::Session session_;
    bool is_interactive_ = false;
};

}  // namespace

int run(const SliceOptions& options) {
    if (options.path == "-" && !options.code)
        throw std::runtime_error("with the model on standard input, give the statements with -e");
    SliceConsole console(options);
    try {
        if (options.code || !platform::is_terminal(stdin)) {
            if (!console.run_source(options.code ? *options.code : read_standard_input())) return 1;
        } else {
            console.interact();
        }
    } catch (const Exit&) {
        // It ends the statements as their last line would.
    }
    return console.finish() ? 0 : 1;
}

}  // namespace graphcal::cli
