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
        CHECK(fixture.value("first") == "the left side is 2 kg, the right 1 kg");
        CHECK(fixture.value("second") == "the left side is 3 s, the right 1 s");
    }
}

}  // namespace
}  // namespace graphcal::testing
