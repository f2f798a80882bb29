#include "analysis/ide/hints/hints.hpp"

#include "parser/text/display_width.hpp"
#include "parser/text/tokens.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

using Labels = std::map<std::string, std::string>;

// Each value's label, without spaces around it, by the word that it is about.
Labels labels(File& file, const std::vector<Hint>& all) {
    Labels found;
    for (const Hint& hint : all) {
        if (hint.kind != Hint::Kind::Value) continue;
        found[std::string(next_token(file.source().text(), hint.subject).text)] =
            hint.label.substr(hint.label.find_first_not_of(' '));
    }
    return found;
}

Labels labels(const std::string& text, const HintSettings& settings = {}) {
    Project project(text);
    return labels(project.file(), hints(project.file(), {0, UINT32_MAX}, settings));
}

/// A document whose hints are asked for after each edit, as an editor does.
struct Typist {
    explicit Typist(std::string_view text) : fixture(text) {
        fixture.workspace.keep_sound_cells();
        look();
    }

    Labels look() { return labels(fixture.file(), hints(fixture.file(), {0, UINT32_MAX}, {}, last)); }
    Labels replace(std::string_view old_text, std::string_view new_text) {
        fixture.replace(old_text, new_text);
        return look();
    }

    testing::Fixture fixture;
    LastValues last;
};

TEST_CASE("each slot has its own hint at its name, even if its cells are literals") {
    auto found = labels(budget());
    for (const char* slot : {"draw", "fitted", "active", "heat", "heated"})
        CHECK(found[slot].starts_with("= "));
    CHECK(!holds(found["fitted"], "Radio"));
    CHECK(found["total"] == "= 52 W");
    CHECK(found["enough"] == "✓ PASS");
}

TEST_CASE("a hint keeps to its width, and a long collection gives its range and shape") {
    const std::string model =
        "node a: Length = 1000.0 m / 3.0 -> km;\nnode b: Int[Fin(500)] = for i: Fin(500) { to_int(i) + 7 };\n"
        "type Beam { Beam(a_rather_long_name: Length, another_long_name: Length) }\n"
        "node c: Beam = Beam(a_rather_long_name: @a, another_long_name: @a);\n"
        "node a_quotient_with_a_long_name: Int = div_trunc(1, 0 * 1);\n"
        "node d: Int = @a_quotient_with_a_long_name;\nassert e = @d > 0;\n";
    auto found = labels(model);
    CHECK(found["a"] == "= 0.3333333 km");
    for (const char* part : {"7", "506", "500"}) CHECK_HOLDS(found["b"], part);
    for (const size_t width : {12, 20, 32}) {
        found = labels(model, {.width = width});
        CHECK(found.size() == 6);
        for (const auto& each : found) CHECK_MESSAGE(display_width(each.second) < width, each.second);
    }
}

TEST_CASE("no hint repeats what is written") {
    CHECK(labels("index P = { A, B };\ntype V { Shut, Open(gap: Length) }\n"
                 "param a: Frequency = 50.0 Hz;\nparam b: Length = -2.0 km -> km;\nparam c: Bool = true;\n"
                 "param d: Key<P> = P#A;\nparam e: V = Open(gap: 1.0 m);\n"
                 "param f: Datetime = datetime(\"2024-01-01T00:00:00Z\");\n"
                 "param g: Int[P] = { P#A: 1, P#B: 2 };\nparam h: Int[P] = table[P] { A: 1; B: 2; };\n"
                 "param i: Complex<Length> = complex(1.0 m, 2.0 m);\nnode j: Int = todo<Int> {};\n"
                 "param k: Mass;\nnode l: Mass = 2.0 * @k;\n"
                 "param other_unit: Length = 2.0 km -> m;\nparam constant: Dimensionless = PI;\n") ==
          Labels{{"other_unit", "= 2000 m"}, {"constant", "= 3.141593"}});
    Project library("param k: Mass;\nnode l: Mass = 2.0 * @k;\n");
    CHECK(hints(library.file(), {0, UINT32_MAX}).empty());
    CHECK(labels("param a: Int(max: 2) = 3;")["a"].starts_with("⚠"));
}

TEST_CASE("a failure shows at its dependents, and spares the rest") {
    auto found = labels(
        "param z: Int = 0;\nnode bad: Int = div_trunc(1, @z);\nnode next: Int = @bad;\nassert no = @z > 0;\n"
        "node x: Int = (;\nnode y: Int = 1 + 2;");
    CHECK(found["bad"].starts_with("⚠"));
    CHECK_HOLDS(found["next"], "bad");
    CHECK(found["no"] == "✗ FAIL");
    CHECK(!found.contains("x"));
    CHECK(found["y"] == "= 3");
}

TEST_CASE("selected outputs show their instance's values") {
    auto found = labels(fleet("tank:"));
    CHECK(found["wet"] == "= 450 kg");
    CHECK(found["reserve"] == "= 1.5");
    CHECK(found["all"] == "= 702 kg");
}

TEST_CASE("only the range that is asked for is evaluated") {
    Project project("node a: Int = -(-1);\nnode b: Int = 1 + 1;\nnode c: Int = 1 + 2;\n");
    CHECK(labels(project.file(), hints(project.file(), {21, 41})) == Labels{{"b", "= 2"}});
    CHECK(project.workspace().work().evaluated == 1);
}

TEST_CASE("while a formula is typed its hint stays, and an old value says that it is old") {
    Typist typist(
        "param k: Dimensionless = 3.0;\nnode a: Dimensionless = @k * 2.0;\nnode b: Dimensionless = @a + "
        "1.0;\n"
        "assert ok = @a > 0.0;\n");
    CHECK(typist.replace("@k * 2.0;", "@k * ;") ==
          Labels{{"a", "was 6"}, {"b", "was 7"}, {"ok", "was PASS"}});
    typist.replace("= @k * ;", "= ;");
    std::string typed;
    for (const char key : std::string_view("1.0 + sqrt(@k * 3.0)")) {
        auto found = typist.replace("= " + typed + ";", "= " + typed + key + ";");
        typed += key;
        INFO(typed);
        CHECK(found.size() == 3);
        CHECK(found["a"].starts_with(typist.fixture.problems().empty() ? "= " : "was "));
    }
    CHECK(typist.look() == Labels{{"a", "= 4"}, {"b", "= 5"}, {"ok", "✓ PASS"}});

    CHECK(typist.replace(typed, "8.0")["a"] == "= 8");
    CHECK(!typist.replace("+ 1.0", "+ 2.0").contains("a"));
    CHECK(!typist.replace("8.0", "8.0 +").contains("a"));
}

TEST_CASE("a cell keeps its last value too, and neither a new row nor a namesake takes it") {
    Typist typist("node t: Int[Fin(2)] = table[Fin(2)] {\n  10 + 1;\n  20 + 2;\n};\nnode n: Int = 1 + 1;\n");
    auto found = typist.replace("10 + 1", "10 + x");
    CHECK(found["10"] == "was 11");
    CHECK(found["20"] == "= 22");
    CHECK(!typist.replace("  10 + x;", "  30 + x;\n  10 + 1;").contains("30"));
    CHECK(typist.replace("1 + 1;\n", "1 + 1;\nnode n: Int = 1 +;\n")["n"] != "was 2");
}

TEST_CASE("a hint's card has all of the value") {
    testing::Fixture fixture(
        "node a: Int[Fin(20)] = for i: Fin(20) { 100 + to_int(i) };\n"
        "node t: Int[Fin(1)] = table[Fin(1)] { @a[3]; };");
    const std::vector<Hint> all = hints(fixture.file(), {0, UINT32_MAX});
    CHECK(all.front().shortened);
    CHECK_HOLDS(plain_text(hint_card(fixture.file(), all.front().subject).value()), "111");
    CHECK(plain_text(hint_card(fixture.file(), all.back().subject).value()) == "Value: 103");
}

}  // namespace
}  // namespace graphcal::ide
