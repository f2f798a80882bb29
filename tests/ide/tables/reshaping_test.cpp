#include "parser/text/tokens.hpp"
#include "tests/ide/tables/choosing.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view two_indexes = "pub index Part = { Pump, Fan };\npub index Mode = { Idle, Run };\n";

constexpr std::string_view three_slots = R"(// drawn
param      power: Power[Part],
// switched
param      on:    Bool[Part, Mode], // by hand
const node mass:  Mass[Part]
    = table[Part, (_, Mode, _)] {
            :      _,  Idle,  Run,      _;
        Pump: 10.0 W, false, true, 2.5 kg; // main
        // spare
        Fan :  2.0 W,  true, true, 0.5 kg;
    };
)";

std::string model_of(std::string_view text) {
    return std::string(two_indexes).append(text);
}

}  // namespace

TEST_CASE("a multi-declaration splits into formatted declarations, which merge again") {
    Choosing c(model_of(three_slots));
    c.select("Pump:");
    c.refactor("Split into single declarations");
    CHECK(c.from("// drawn") == R"(// drawn
param power: Power[Part] = table[Part] {
    Pump:  10.0 W; // main
    // spare
    Fan:    2.0 W;
};

// switched
// by hand
param on: Bool[Part, Mode] = table[Part, Mode] {
        :  Idle,  Run;
    Pump: false, true;
    Fan:   true, true;
};

const node mass: Mass[Part] = table[Part] {
    Pump:  2.5 kg;
    Fan:   0.5 kg;
};
)");
    c.select("on:");
    c.refactor("Merge `power` and 2 more declarations");
    CHECK(c.from("const") == three_slots.substr(three_slots.find("const")));
}

TEST_CASE("sections of slots become the rows of single tables") {
    Choosing c(
        model_of(R"(pub node a: Int[Mode, Fin(2)], node b: Int[Mode, Fin(2)] = table[Mode, Fin(2), (_, _)] {
    [Mode#Run] : _, _; $01, 2; 3, 4;
    [Mode#Idle] : _, _; 5, 6; 7, 8;
};)"));
    c.refactor("Split");
    CHECK_HOLDS(c.from("pub node"),
                "pub node a: Int[Mode, Fin(2)] = table[Mode, Fin(2)] {\n    Run:  1, 3;\n");
    c.select("pub node");
    c.refactor("Merge `a` and `b`");
}

TEST_CASE("positional sections become rows in their own order") {
    Choosing(
        model_of(R"(node $0a: Int[Fin(2), Mode], node b: Int[Fin(2), Mode] = table[Fin(2), Mode, (_, _)] {
    [#1] : _, _; Idle: 1, 2; Run: 3, 4;
    [#0] : _, _; Idle: 5, 6; Run: 7, 8;
};)"))
        .refactor("Split");
}

TEST_CASE("a selection merges those in it that share an axis, by label") {
    Choosing c(model_of(R"(param a: Int[Part] = table[Part] { Pump: 1; Fan: 2; }; // counted
param x: Int[Mode] = table[Mode] { Idle: 1; Run: 2; };
// a map
node b: Int[Part] = { Part#Fan: 4, Part#Pump: 3 }; node y: Int = 1;
)"));
    c.select("param a");
    CHECK(!holds(c.titles(), "Merge"));
    c.select("param a", "node y");
    c.refactor("Merge `a` and `b`");
    CHECK(c.from("param a") == R"(param a: Int[Part], // counted
// a map
node  b: Int[Part]
    = table[Part, (_, _)] {
            : _, _;
        Pump: 1, 3;
        Fan : 2, 4;
    };
param x: Int[Mode] = table[Mode] { Idle: 1; Run: 2; };
node y: Int = 1;
)");
}

TEST_CASE("what cannot be a slot is not merged") {
    const auto merges = [](std::string_view second, Edition edition) {
        Choosing c(model_of("node $0a: Int[Mode] = table[Mode] { Idle: 1; Run: 2; };\n").append(second),
                   edition);
        return holds(c.titles(), "Merge");
    };
    const std::string plain = "node b: Int[Mode] = table[Mode] { Idle: 1; Run: 2; };";
    CHECK(merges(plain, Edition::Classic));
    CHECK(merges("pub " + plain, Edition::Latest));
    CHECK(!merges("pub " + plain, Edition::Classic));
    CHECK(!merges("#[lazy]\n" + plain, Edition::Classic));
    CHECK(!merges("node b: Int[Mode] = table[Mode] { Idle: 1; };", Edition::Latest));
    CHECK(!merges("node b: Int[Mode, 1] = table[Mode, 1] { Idle: 1; Run: 2; };", Edition::Classic));
}

TEST_CASE("a slot moves with its columns and comments") {
    Choosing c(model_of(three_slots));
    c.select("false");
    c.refactor("Move the slot `on` left");
    CHECK(c.from("// switched") == R"(// switched
param      on:    Bool[Part, Mode], // by hand
// drawn
param      power: Power[Part],
const node mass:  Mass[Part]
    = table[Part, (Mode, _, _)] {
            :  Idle,  Run,      _,      _;
        Pump: false, true, 10.0 W, 2.5 kg; // main
        // spare
        Fan :  true, true,  2.0 W, 0.5 kg;
    };
)");
    c.select("on:");
    c.refactor("Move the slot `on` right");
    CHECK(c.from("// drawn") == three_slots);
}

TEST_CASE("a slot is added with a column that spoils no other") {
    Choosing c(model_of(three_slots));
    c.select("power");
    const std::string mass = c.project.value("mass");
    c.choose("Add a slot after `power`");
    CHECK_HOLDS(c.from("param"),
                "param      power:    Power[Part],\nparam      new_slot: Dimensionless[Part],\n");
    CHECK_HOLDS(c.from("param"), "Fan :  2.0 W, TODO,  true, true, 0.5 kg;");
    CHECK(c.problems() == "TODO\n");
    CHECK(c.project.value("mass") == mass);
}

TEST_CASE("a single table gains a second slot, and a typed slot its column") {
    Choosing c(model_of("node a: Int[Part] = table[Part] { Pump: $01; Fan: 2; };"), Edition::Classic);
    c.choose("Add a slot");
    c.project.replace("node new_slot", "node b: Int[Part],\nnode new_slot");
    c.select("b:");
    c.choose("Add a column for `b`");
    CHECK_HOLDS(c.from("node"), "table[Part, (_, _, _)]");
    CHECK_HOLDS(c.from("node"), "Fan : 2, TODO, TODO;");
    CHECK(c.problems() == "TODO\n");
}

TEST_CASE("slots are removed down to a single declaration") {
    Choosing c(model_of(three_slots));
    c.select("mass");
    c.refactor("Remove the slot `mass`");
    CHECK_HOLDS(c.from("param"),
                "// by hand\n    = table[Part, (_, Mode)] {\n            :      _,  Idle,  Run;\n");
    c.select("10.0 W");
    c.refactor("Remove the slot `power`");
    CHECK_HOLDS(c.from("param"), "param on: Bool[Part, Mode] = table[Part, Mode] {\n");
}

TEST_CASE("a slot that is used is not removed") {
    Choosing own(model_of(three_slots) + "node n: Mass = @mass[Part#Fan];");
    own.select("mass");
    CHECK(!holds(own.titles(), "Remove"));

    Choosing c(R"(//- /src/app/lib.gcl
pub index I = { A };
pub const node $0a: Int[I], const node b: Int[I] = table[I, (_, _)] { : _, _; A: 1, 2; };
//- /src/app/user.gcl
import app.lib::{ a as mine };
)");
    CHECK_THROWS_WITH_AS(c.choose("Remove the slot `a`"), "`a` is used in user.gcl", Refusal);
}

TEST_CASE("a map turns into a table and back") {
    constexpr std::string_view map = R"({
    // running
    (Part.Pump, Mode.Idle): 1, // low
    (Part.Pump, Mode.Run): 20,
    (Part.Fan, Mode.Idle): 3,
    (Part.Fan, Mode.Run): 4,
    // no more
};)";
    Choosing c(model_of("#[lazy]\npub node $0t: Int[Part, Mode] = ").append(map), Edition::Classic);
    c.refactor("Turn the map into a table");
    CHECK(c.from("table") == R"(table[Part, Mode] {
        : Idle, Run;
    // running
    Pump:    1,  20; // low
    Fan:     3,   4;
    // no more
};)");
    c.refactor("Turn the table into a map");
    CHECK(c.from("{\n") == map);
}

TEST_CASE("no conversion is offered that the language would reject") {
    CHECK(!holds(Choosing("node a: Int[Fin(1)] = table[Fin(1)] { $01; };").titles(), "Turn"));
    CHECK(!holds(Choosing(model_of("node a: Int[Part, Mode] = $0table[Part] { Pump: for m: Mode { 1 }; "
                                   "Fan: for m: Mode { 2 }; };"))
                     .titles(),
                 "Turn"));
    const std::string qualified = R"(//- /src/app/lib.gcl
pub index I = { A };
//- /src/app/main.gcl
import app.lib;
node $0a: Int[lib.I] = { lib.I.A: 1 };)";
    CHECK(!holds(Choosing(qualified, Edition::Classic).titles(), "Turn"));
    Choosing(qualified, Edition::Transitional).refactor("Turn the map into a table");
}

TEST_CASE("rows, columns and sections are sorted with their comments") {
    Choosing c(model_of(R"(param t: Int[Mode, Part, Mode] = $0table[Mode, Part, Mode] {
    // hot
    [Mode#Run]
        : Run, Idle;
    Fan:    1,    2; // 扇
    // main
    Pump:   3,    4;

    [Mode#Idle] : Idle, Run; Fan: 5, 6; Pump: 7, 8; // cold
};)"));
    for (const char* title : {"Sort the rows", "Sort the columns", "Sort the sections"}) c.refactor(title);
    CHECK(c.from("{\n") == R"({
    [Mode#Idle] : Idle, Run; Pump: 7, 8; // cold
    Fan: 5, 6;

    // hot
    [Mode#Run]
        : Idle, Run;
    // main
    Pump:    4,   3;
    Fan:     2,   1; // 扇
};)");
    CHECK(!holds(c.titles(), "Sort"));
}

TEST_CASE("a comment between any two tokens survives every refactoring") {
    constexpr std::string_view slots =
        "const node a: Int[I, I], pub node b: Int[I, I, I], param c: Int[I, I] = table[I, I, (_, I, _)] {"
        "[I#B] : _, B, A, _; B: 1, 2, 3 + 0, 4; A: 5, 6, 7, 8; [I#A] : _, A, B, _; A: 1, 2, 3, 4; B: 5, 6, "
        "7, 8; };";
    constexpr std::string_view map =
        "param b: Int[I] = { I#B: 1, I#A: 2 }; node c: Int[I] = { I#A: 3, I#B: 4, };";
    const auto commented = [](std::string_view code, std::string_view before) {
        std::string text = "pub index I = { A, B };\n";
        for (Token token; (token = next_token(code, token.span.end)).kind != TokenKind::End;) {
            text.append(token.text == "b" ? "$0" : "").append(token.text).append(before);
            text.append("// ").append(std::to_string(token.span.start)) += '\n';
        }
        return text;
    };
    for (const char* before : {" ", "\n"}) {
        for (const char* title : {"Split", "Move the slot `b` left", "Move the slot `b` right", "Remove",
                                  "Sort the rows", "Sort the columns", "Sort the sections"})
            Choosing(commented(slots, before)).refactor(title);
        for (const char* title : {"Merge", "Turn", "Sort the entries"})
            Choosing(commented(map, before)).refactor(title);
        for (const std::string_view code : {slots, map}) {
            Choosing c(commented(code, before));
            c.choose("Add a label");
            CHECK(c.problems() == "TODO\n");
        }
    }
}

}  // namespace graphcal::ide
