#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/ide/tables/choosing.hpp"

namespace graphcal::ide {
namespace {

std::string with_indexes(std::string_view text) {
    return "pub index Part = { Pump, Radiator, Fan };\npub index Mode = { Idle, Run };\n" + std::string(text);
}

}  // namespace

TEST_CASE("missing rows go into index order, and a formatted table stays so") {
    Choosing c(with_indexes(R"(param m: Mass[Part] = table$0[Part] {
    Pump:   1.0 kg; // weighed
    // guessed
    Fan:   20.0 kg;
};)"));
    c.choose("Add the missing rows");
    CHECK(c.from("param") == R"(param m: Mass[Part] = table[Part] {
    Pump:       1.0 kg; // weighed
    Radiator:     TODO;
    // guessed
    Fan:       20.0 kg;
};)");
    CHECK(c.problems() == "TODO\n");
}

TEST_CASE("a node's new cells are holes of its type, without the bounds") {
    Choosing c(with_indexes("node m: Mass(min: 0.0 kg)[Part] = table[Part] { Fan: $01.0 kg; };"));
    c.choose("Add the missing rows");
    CHECK(c.from("{ Pump:") == "{ Pump: todo<Mass> {}; Radiator: todo<Mass> {}; Fan: 1.0 kg; };");
    CHECK(!has_errors(c.project.file()));
}

TEST_CASE("a placeholder is never a name that means something") {
    Choosing c(with_indexes("pub type S { TODO, Done }\nparam s: S[Mode] = table$0[Mode] { Idle: Done; };"));
    c.choose("Add the missing rows");
    CHECK(c.from("{ Idle:") == "{ Idle: Done; Run: TODO_; };");
}

TEST_CASE("missing columns and sections, aligned to the left with tabs and CRLF") {
    Choosing c(
        with_indexes("param t: Int[Fin(2), Mode, Part] = table$0[Fin(2), Mode, Part] {\r\n\t[#1]\r\n"
                     "\t:     Pump, Fan;\r\n\tIdle: 1,    2;\r\n\tRun:  30,   4;\r\n};"));
    c.choose("Add the missing columns and sections");
    CHECK(c.from("{\r") ==
          "{\r\n\t[#0]\r\n\t:     Pump, Radiator, Fan;\r\n\tIdle: TODO, TODO,     TODO;\r\n"
          "\tRun:  TODO, TODO,     TODO;\r\n\r\n\t[#1]\r\n\t:     Pump, Radiator, Fan;\r\n"
          "\tIdle: 1,    TODO,     2;\r\n\tRun:  30,   TODO,     4;\r\n};");
    CHECK(c.problems() == "TODO\n");
}

TEST_CASE("an empty table is laid out whole") {
    Choosing c(with_indexes("param a: Int[Part], param b: Int[Part, Mode] = table[Part, (_, Mode)] {$0};"));
    c.choose("Add the missing rows");
    CHECK(c.from("{\n") == R"({
            :    _, Idle,  Run;
    Pump    : TODO, TODO, TODO;
    Radiator: TODO, TODO, TODO;
    Fan     : TODO, TODO, TODO;
};)");
}

TEST_CASE("positional rows and short rows are completed at the end") {
    Choosing c("param m: Int[Fin(3), Fin(2)] = table[Fin(3), Fin(2)] {\n    1, 2;\n    $03;\n};");
    c.choose("Add the missing rows and cells");
    CHECK(c.from("{") == "{\n       1,    2;\n       3, TODO;\n    TODO, TODO;\n};");
    CHECK(c.problems() == "TODO\n");
}

TEST_CASE("positional rows under a header stay as formatting has them") {
    Choosing c(with_indexes(
        "param m: Int[Fin(2), Mode] = $0table[Fin(2), Mode] {\n    : Idle, Run;\n       1,   2;\n};"));
    c.choose("Add the missing rows");
    CHECK(c.from("{\n") == "{\n    : Idle,  Run;\n       1,    2;\n    TODO, TODO;\n};");
}

TEST_CASE("a map's missing entries are qualified as its others are") {
    Choosing c(R"(//- /src/app/lib.gcl
pub index Mode = { Idle, Run };
//- /src/app/main.gcl
import app.lib as l;
param $0m: Int[l::Mode, l::Mode] = {
    (l::Mode#Idle, l::Mode#Run): 1 // only
};)");
    c.choose("Add the missing entries");
    CHECK(c.from("{") == R"({
    (l::Mode#Idle, l::Mode#Idle): TODO,
    (l::Mode#Idle, l::Mode#Run): 1, // only
    (l::Mode#Run, l::Mode#Idle): TODO,
    (l::Mode#Run, l::Mode#Run): TODO
};)");
    CHECK(c.problems() == "TODO\n");
}

TEST_CASE("a label typed into an index goes to every table, map and match of the package") {
    Choosing c(R"(//- /src/app/other.gcl
import app.lib::{ index Mode as M };
node w: Int[M] = for m: M { match m { M#Idle => 1, M#Run => 2 } };
param v: Int[M] = table[M] { Idle: sum({ M#Idle: 1, M#Run: 2 }); Run: 2; };
//- /src/app/lib.gcl
pub index Mode = { Idle, Warm$0, Run };
)");
    c.choose("Add `Warm` to every table of `Mode`");
    CHECK(c.from("node", "/src/app/other.gcl") ==
          R"(node w: Int[M] = for m: M { match m { M#Idle => 1, M#Warm => todo<Int> {}, M#Run => 2 } };
param v: Int[M] = table[M] { Idle: sum({ M#Idle: 1, M#Warm: TODO, M#Run: 2 }); Warm: TODO; Run: 2; };
)");
    CHECK(c.titles() == "Add a label to `Mode` and to every table of it\n");
}

TEST_CASE("a row with an unknown label adds it to the index, in its place") {
    Choosing c(with_indexes(R"(param a: Int[Mode] = table[Mode] { Idle: 1; $0Warm: 2; Run: 3; };
param b: Int[Mode] = { Mode.Idle: 1, Mode.Run: 2 };)"),
               Edition::Transitional);
    c.choose("Add `Warm` to `Mode`");
    CHECK(c.from("index Mode") == R"(index Mode = { Idle, Warm, Run };
param a: Int[Mode] = table[Mode] { Idle: 1; Warm: 2; Run: 3; };
param b: Int[Mode] = { Mode.Idle: 1, Mode.Warm: TODO, Mode.Run: 2 };)");
    CHECK(c.problems() == "TODO\n");
}

TEST_CASE("a label typed into a header gets its cells under it") {
    Choosing c(
        "pub index I = { A, B };\nparam t: Int[Fin(1), I] = table[Fin(1), I] { : A, $0New, B; 1, 2; };");
    c.choose("Add `New` to `I`");
    CHECK(
        c.from("index") ==
        "index I = { A, New, B };\nparam t: Int[Fin(1), I] = table[Fin(1), I] { : A, New, B; 1, TODO, 2; };");
}

TEST_CASE("a fresh label becomes a section, a row and a column at once") {
    Choosing c(R"(pub index $0I = {
    A, // first
};
param t: Int[I, I, I] = table[I, I, I] {
    [I#A]
     : A;
    A: 1;
};)");
    c.choose("Add a label to `I`");
    CHECK(c.from("index") == R"(index I = {
    A, // first
    NewLabel,
};
param t: Int[I, I, I] = table[I, I, I] {
    [I#A]
            :    A, NewLabel;
    A:           1,     TODO;
    NewLabel: TODO,     TODO;

    [I#NewLabel]
            :    A, NewLabel;
    A:        TODO,     TODO;
    NewLabel: TODO,     TODO;
};)");
}

}  // namespace graphcal::ide
