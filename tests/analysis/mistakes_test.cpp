// Each mistake is reported once, in its user's words, with where its parts come from.

#include <doctest/doctest.h>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

std::string after_inputs(std::string_view text) {
    return std::string("pub index I = { A, B, C };\nparam m: Mass = 2.0 kg;\nparam t: Time = 3.0 s;\n")
        .append(text);
}

// `ENTRY` stands for the code of an entry that differs from the others.
void check_mistakes(std::string_view text, std::string_view mistakes) {
    for (const Edition edition : all_editions) {
        std::string expected(mistakes);
        for (size_t at = expected.find("ENTRY"); at != std::string::npos; at = expected.find("ENTRY"))
            expected.replace(at, 5, EditionRules::of(edition).entries_are_compared ? "D001" : "D002");
        std::string found;
        for (const std::string& each : Fixture(after_inputs(text), edition).problems())
            found.append(found.empty() ? "" : "; ").append(each);
        CHECK_MESSAGE(found == expected, edition_name(edition), ": ", text);
    }
}

std::string with_origins(std::string_view text) {
    Fixture fixture(after_inputs(text), Edition::Latest);
    const Diagnostic first = diagnostics_of(fixture.file()).at(0);
    std::string told = first.message;
    for (const Diagnostic::Related& each : first.related)
        told.append(" <").append(each.place.span.of(fixture.text())) += '>';
    return told;
}

TEST_CASE("the independent mistakes of one formula show at once") {
    check_mistakes("node x: Mass = @m + @t + @m + 1.0 W;", "D001 @t; D001 1.0 W");
    check_mistakes("node x: Mass = @t + @m + @m;", "D001 @t");
    check_mistakes("node x: Mass = @nothing + @m + @t;", "N002 nothing; D001 @t");
    check_mistakes("node x: Mass = @m * @t + @m;", "D001 @m * @t");
    check_mistakes("node x: Mass = (@m + @t) * (@t - @m) * @nothing;", "D001 @t; D001 @m; N002 nothing");
    check_mistakes("node x: Mass = @nothing ^ (4/5);", "N002 nothing");
    check_mistakes("node x: Mass = clamp(@t, @m, @m);", "D001 @t");
    check_mistakes("node x: Mass = if @m { @nothing } else { @t };", "D001 @m; N002 nothing; D001 @t");
    check_mistakes("assert a = @m > @t && @m;", "D001 @t; D001 @m");
    check_mistakes("assert a = @m ~= @t +/- 1.0 W;", "D001 @t; D001 1.0 W");
}

TEST_CASE("the independent mistakes of one table show at once, and nothing echoes them") {
    const std::string reader = "\nnode y: Mass = sum(@x);\nassert a = @y > @m;";
    check_mistakes("node x: Mass[I] = table[I] { A: 1.0 s; B: 1.0 W; C: 1.0 zzz; };" + reader,
                   "ENTRY 1.0 s; ENTRY 1.0 W; D003 zzz");
    check_mistakes("node x: Mass[I] = table[I] { A: 1.0 s; B: 1.0 kg; };" + reader, "I003 [I]; ENTRY 1.0 s");
    check_mistakes("node x: Mass[I] = table[I] { A: 1.0 s; B: 2.0 s; C: 1.0 zzz; };" + reader,
                   "D002 Mass[I]; D003 zzz");
    check_mistakes("node x: Mass[I] = table[I] { A: 1.0 s; B: 2.0 s; };" + reader, "D002 Mass[I]; I003 [I]");
}

TEST_CASE("a syntax error does not hide the declaration's other mistakes") {
    check_mistakes("node x: Mass = @t", "D002 @t; P001");
    check_mistakes("node x: Mass = 5 kg + @nothing", "P003 5; N002 nothing; P001");
    check_mistakes("node x: Mas = (@nothing + 1.0 zzz + @m;", "D004 Mas; N002 nothing; D003 zzz; P001");
    check_mistakes("node x: Mass = @m + @t + ;", "D001 @t; P001");
    check_mistakes("node x: Mass = (@m + @t) * sqrt(2.0;", "D001 @t; P001");
    check_mistakes("node x: Mass = @nothing * @m @m;", "N002 nothing; P001 @");
    check_mistakes("node x: Bool[I] = table[I] {\nA: true and true;\nB: true;\n};", "I003 [I]; P001 and");
    check_mistakes("node x: Int[I, I] = table[I, I] {\n: A, B, C;\nA: 1, 2 +, 3;\nB: 1, 2;\nC: 1, 2, 3;\n};",
                   "P001; P004 B: 1, 2;");
    check_mistakes("node m: Mass = (1.0 kg;", "N001 m; P001");
}

TEST_CASE("what only a syntax error's repair makes wrong is not reported") {
    check_mistakes("node x: Mass = sqrt(@m * @m + @m;", "P001");
    check_mistakes("node x: Mass = sum(@ma", "P001");
}

TEST_CASE("one slip is one error") {
    const auto count = [](std::string_view text) { return Fixture(after_inputs(text)).problems().size(); };
    const std::string dag = "dag d { pub node width: Length = 1.0 m; pub dim Speed = Length / Time; }\n";
    CHECK(count(dag +
                "include d()::{ widht };\nnode y: Length = @width;\nnode z: Length = @width + @widht;") == 1);
    CHECK(count(dag + "import d::{ dim Sped };\nnode y: Speed = 1.0 m/s;") == 1);
    CHECK(count(dag + "include d()::{ widht };\nnode y: Length = @wide;") == 2);
    CHECK(count("node x: Datetime = datetme(\"2031-03-20T06:00:00Z\");") == 1);
    CHECK(count("unit E: E = 1.0 m;") == 1);
    CHECK(count("node x: Key<Fin(3)> = fin_ky(Fin(3), 1);") == 1);
    CHECK(count("node x: Mass[I] = scna(@m, 0.0 kg, |a, b| a + b);") == 1);

    const std::string slots =
        "pub index J = { P, Q };\nparam a: Int[J, I], param b: Int[J, I, J] = table[J, I, (_, J)] {\n";
    const std::string rows = ": _, P, Q;\nA: 1, 2, 3;\nB: 1, 2, 3;\n";
    const std::string last = "[J#Q]\n" + rows + "C: 1, 2, 3;\n};";
    CHECK(count(slots + "[J#P]\n" + rows + "C: 1, 2, 3;\n" + last) == 0);
    CHECK(count(slots + "[J#P]\n" + rows + last) == 1);
    CHECK(count(slots + "[J#P]\n" + rows + "C: 1, 2, 3\n" + last) == 1);
    CHECK(count("param a: Int[Fin(2), Fin(1), Fin(2)] = table[Fin(2), Fin(1), Fin(2)] {\n[#0]\n1, "
                "2\n[#1]\n3, 4;\n};") == 1);
}

TEST_CASE("a dimension error uses the user's names, and points at both origins") {
    CHECK(with_origins("node x: Mass = @m + @t;") == "cannot add `Time` to `Mass` <@m> <m> <t>");
    CHECK(with_origins("node x: Bool = 2.0 N * 3.0 m/s > @m;") ==
          "cannot compare `Power` with `Mass` <2.0 N * 3.0 m/s> <m>");
    CHECK(with_origins(
              "pub dim Torque = Force * Length; param e: Energy; param q: Torque; node x: Time = @e;") ==
          "`x` is declared as `Time`, but this is `Energy` <Time> <e>");
}

TEST_CASE("a failed assertion shows the numbers of the comparison that fails") {
    for (const Edition edition : all_editions) {
        Fixture fixture(
            after_inputs(
                "assert first = @m < 1.0 kg && @t < 5.0 s;\nassert second = @m < 3.0 kg && @t < 1.0 s;"),
            edition);
        CHECK(fixture.value("first") == "in `@m < 1.0 kg`, the left side is 2 kg, the right 1 kg");
        CHECK(fixture.value("second") == "in `@t < 1.0 s`, the left side is 3 s, the right 1 s");
    }
}

}  // namespace
}  // namespace graphcal::testing
