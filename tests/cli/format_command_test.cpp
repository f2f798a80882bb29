#include "server/cli/format_command.hpp"

#include <doctest/doctest.h>

#include "tests/cli/scratch_folder.hpp"

namespace graphcal::cli {

TEST_CASE("format writes only without --check and --diff") {
    const ScratchFolder folder;
    const std::string path = folder.add("deep/a.gcl", "param x:T;");
    CHECK(run(FormatOptions{.sources = {.paths = {folder.root()}}, .check = true}) == 1);
    CHECK(run(FormatOptions{.sources = {.paths = {folder.root()}}, .diff = true}) == 1);
    CHECK(read_file(path) == "param x:T;");
    CHECK(run(FormatOptions{.sources = {.paths = {folder.root()}}}) == 0);
    CHECK(read_file(path) == "param x: T;\n");
    CHECK(run(FormatOptions{.sources = {.paths = {folder.root()}}, .check = true}) == 0);
}

TEST_CASE("format fails on a broken or missing file, and still does the others") {
    const ScratchFolder folder;
    CHECK(run(FormatOptions{.sources = {.paths = {folder.root()}}}) == 1);
    const std::string broken = folder.add("a.gcl", "param x:;");
    const std::string sound = folder.add("b.gcl", "param x:T;");
    CHECK(run(FormatOptions{.sources = {.paths = {folder.root()}}}) == 1);
    CHECK(read_file(broken) == "param x:;");
    CHECK(read_file(sound) == "param x: T;\n");
    CHECK(run(FormatOptions{.sources = {.paths = {sound, folder.path("gone.gcl")}}}) == 1);
}

TEST_CASE("format declines a file that no edition can parse") {
    const ScratchFolder folder;
    const std::string mixed = "node x:Mass = @m[Part#Hull] + 2.0\nkg;";
    const std::string path = folder.add("a.gcl", mixed);
    CHECK(run(FormatOptions{.sources = {.paths = {path}}}) == 1);
    CHECK(read_file(path) == mixed);
    CHECK(run(FormatOptions{
              .sources = {.paths = {folder.add("b.gcl", "node x:Mass = @m[Part.Hull] + 2.0\nkg;")}}}) == 0);
}

}  // namespace graphcal::cli
