// What the libraries and the processor take by themselves: tree-sitter's runtime on the text from standard
// input, and, given a number of bores, the sweep of models.py as a plain loop.

#include <fmt/format.h>
#include <tree_sitter/api.h>

#include <algorithm>
#include <chrono>
#include <iostream>
#include <iterator>
#include <limits>

#include "parser/tree/grammar.hpp"

namespace {

template <typename Work>
void report_least_time(const char* what, Work work) {
    auto least = std::chrono::steady_clock::duration::max();
    for (int round = 0; round < 9; ++round) {
        const auto start = std::chrono::steady_clock::now();
        work();
        least = std::min(least, std::chrono::steady_clock::now() - start);
    }
    fmt::print("        {}: {:.2f} ms\n", what, std::chrono::duration<double, std::milli>(least).count());
}

void parse_and_walk(TSParser* parser, const std::string& text) {
    TSTree* tree = ts_parser_parse_string(parser, nullptr, text.data(), text.size());
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    for (bool more = true; more;) {
        if (ts_tree_cursor_goto_first_child(&cursor)) continue;
        while (more && !ts_tree_cursor_goto_next_sibling(&cursor)) more = ts_tree_cursor_goto_parent(&cursor);
    }
    ts_tree_cursor_delete(&cursor);
    ts_tree_delete(tree);
}

double sweep(int bores, double knob) {
    double least = std::numeric_limits<double>::max();
    for (int bore = 1; bore <= bores; ++bore) {
        double sum = 0;
        for (int flow = 1; flow <= 250; ++flow) sum += knob * flow * flow / (bore + flow);
        least = std::min(least, sum);
    }
    return least;
}

}  // namespace

int main(int count, char** arguments) try {
    const std::string text(std::istreambuf_iterator<char>(std::cin), {});
    TSParser* parser = ts_parser_new();
    ts_parser_set_language(parser, tree_sitter_graphcal());
    report_least_time("tree-sitter's runtime, to parse the sources and walk them",
                      [&] { parse_and_walk(parser, text); });
    ts_parser_delete(parser);
    if (count > 1) {
        volatile double knob = 1.25;
        report_least_time("the sweep as a plain loop", [&] { knob = sweep(std::stoi(arguments[1]), knob); });
    }
    return 0;
} catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
}
