// Times our parser beside tree-sitter's runtime, on the text from standard input: a cold parse, and the
// reparse after a one-digit edit. Each argument is a text after which the next digit is changed.

#include <fmt/format.h>
#include <tree_sitter/api.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <iterator>
#include <memory>

#include "parser/incremental/tree_builder.hpp"
#include "parser/lr/lr_parser.hpp"
#include "parser/source_file.hpp"
#include "parser/tree/grammar.hpp"

namespace graphcal {
namespace {

using RuntimeTree = std::unique_ptr<TSTree, void (*)(TSTree*)>;

template <typename Work>
double microseconds(Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

double median(std::vector<double> times) {
    std::sort(times.begin(), times.end());
    return times[times.size() / 2];
}

// The two take turns, so that a change in the machine's load slows both.
template <typename Ours, typename Runtime>
void compare(std::string_view what, Ours ours, Runtime runtime) {
    constexpr int rounds = 41;
    std::vector<double> our_times(rounds);
    std::vector<double> runtime_times(rounds);
    for (int round = 0; round < rounds; ++round) {
        our_times[round] = microseconds(ours);
        runtime_times[round] = microseconds(runtime);
    }
    fmt::print("        {:28}{:10.1f}{:10.1f}{:9.1f}x\n", what, median(our_times), median(runtime_times),
               median(runtime_times) / median(our_times));
}

RuntimeTree runtime_parse(TSParser* parser, std::string_view text, const TSTree* previous = nullptr) {
    return {ts_parser_parse_string(parser, previous, text.data(), text.size()), ts_tree_delete};
}

void compare_cold(TSParser* parser, const std::string& text) {
    compare(
        "the whole file, cold", [&] { const SourceFile file(text); }, [&] { runtime_parse(parser, text); });
    const SourceFile file(text);
    const auto for_each_declaration = [&](auto parse) {
        return [&file, parse] {
            for (const Piece& piece : file.pieces()) parse(piece.span.of(file.text()));
        };
    };
    compare("each declaration to our tree", for_each_declaration(parse_with_lr),
            for_each_declaration(parse_with_runtime));
}

void compare_edit(TSParser* parser, std::string text, const std::string& landmark) {
    const size_t found = text.find(landmark);
    const auto at = static_cast<Offset>(text.find_first_of("0123456789", found + landmark.size()));
    if (found == std::string::npos || at >= text.size())
        throw std::invalid_argument("the text has no digit after " + landmark);
    SourceFile file(text);
    RuntimeTree tree = runtime_parse(parser, text);
    const std::uint32_t line = file.lines().line_of(at);
    const TSPoint start{line, at - file.line(line).start};
    const TSPoint end{line, start.column + 1};
    const TSInputEdit edit{at, at + 1, at + 1, start, end, end};
    const auto other_digit = [](char digit) { return digit == '1' ? '2' : '1'; };
    compare(
        "a one-digit edit",
        [&] {
            file.edit({at, at + 1}, std::string(1, other_digit(file.text()[at])));
        },
        [&] {
            text[at] = other_digit(text[at]);
            ts_tree_edit(tree.get(), &edit);
            tree = runtime_parse(parser, text, tree.get());
        });
}

}  // namespace
}  // namespace graphcal

int main(int count, char** arguments) try {
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});
    const std::unique_ptr<TSParser, void (*)(TSParser*)> parser(ts_parser_new(), ts_parser_delete);
    ts_parser_set_language(parser.get(), tree_sitter_graphcal());
    graphcal::compare_cold(parser.get(), text);
    for (int i = 1; i < count; ++i) graphcal::compare_edit(parser.get(), text, arguments[i]);
    return 0;
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
