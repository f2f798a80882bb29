#include <doctest/doctest.h>

#include "analysis/edit/edits.hpp"
#include "analysis/model/lowering/lowering.hpp"
#include "parser/source_file.hpp"

namespace graphcal::test {
namespace {

struct Mended {
    std::vector<std::string> messages;
    /// After every fix.
    std::string text;
};

Mended mended(const std::string& text) {
    const SourceFile file(text);
    Mended result;
    std::vector<TextEdit> edits;
    for (const Piece& piece : file.pieces()) {
        if (!piece.tree) continue;
        for (const Diagnostic& fault : lower(*piece.tree, EditionRules::of(Edition::Latest)).faults) {
            result.messages.push_back(fault.message);
            if (fault.fixes.size() != 1) continue;
            const TextEdit& edit = fault.fixes[0].edits[0];
            edits.push_back({edit.span.shifted(piece.span.start), edit.text});
        }
    }
    sort_edits(edits);
    result.text = edited(text, edits);
    return result;
}

// Every fault names the cause, and the fixes give `meant`; if that is empty, there are none.
void expect_cause(const std::string& text, std::string_view cause, const std::string& meant = "") {
    INFO(text);
    const Mended found = mended(text);
    CHECK(!found.messages.empty());
    for (const std::string& message : found.messages)
        CHECK_MESSAGE(message.find(cause) != std::string::npos, message);
    CHECK(found.text == (meant.empty() ? text : meant));
    CHECK(mended(meant).messages.empty());
}

TEST_CASE("an odd space is named wherever it stands") {
    const std::string model =
        "dag d {\n  pub node a: Mass = 1.0 kg;\n  }\n"
        "param b: X, param c: X = table[I, (_, _)] {\n  : _, _;\n  A: 1.0 m, 2.0 m;\n };\n ";
    for (size_t at = model.find(' '); at != std::string::npos; at = model.find(' ', at + 1))
        expect_cause(std::string(model).replace(at, 1, "\u00A0"), "non-breaking space", model);
    std::string all;
    for (const char each : model) all += each == ' ' ? "\u00A0" : std::string(1, each);
    expect_cause(all, "non-breaking space", model);
    expect_cause("node a: X = 12\u202F000.0 m;", "non-breaking space", "node a: X = 12_000.0 m;");
    expect_cause("node a\u200Bb: X = 1;", "zero-width space", "node ab: X = 1;");
    expect_cause("node a: X = 1;\n\uFEFFnode b: X = 1;", "byte-order mark", "node a: X = 1;\nnode b: X = 1;");
}

TEST_CASE("typographic characters are named, and replaced where one thing is meant") {
    expect_cause("node a: X = −1.0e−3 m − 2.0 m;", "minus", "node a: X = -1.0e-3 m - 2.0 m;");
    expect_cause("node a: X = 1 – 2;", "dash", "node a: X = 1 - 2;");
    expect_cause("node a: X = f(“Asia/Tōkyō”, „it’s“);", "curly", "node a: X = f(\"Asia/Tōkyō\", \"it’s\");");
    expect_cause("node a: X = f(\"a”);", "curly", "node a: X = f(\"a\");");
    expect_cause("node a: X = 5.0 µm + 1.0 μs;", "micro", "node a: X = 5.0 um + 1.0 us;");
    expect_cause("node a: X = 90.0° + 1.0 ° -> °;", "degree", "node a: X = 90.0 deg + 1.0 deg -> deg;");
    expect_cause("node a: X = 20.0 °C;", "kelvin");
    expect_cause("node a: X = 1.0 m² * 1.0 s⁻¹;", "superscript", "node a: X = 1.0 m^2 * 1.0 s^-1;");
    expect_cause("assert a = @b ≈ 1.0 ± 0.1;", "mathematical", "assert a = @b ~= 1.0 +/- 0.1;");
    expect_cause("node a： X = f（1）；", "full-width", "node a: X = f(1);");
    CHECK(mended("node a: X = f(\"− “µ°”\u00A0\"); // − “µ°” 1,5").messages.empty());
}

TEST_CASE("a comma in a number is blamed only where it is the cause") {
    expect_cause("param a: X = 1,5 kg;", "decimal comma", "param a: X = 1.5 kg;");
    expect_cause("param a: X(min: 0,5) = 2,5e3;", "decimal comma", "param a: X(min: 0.5) = 2.5e3;");
    expect_cause("param a: X = { I#A: 0,125 kg };", "decimal comma", "param a: X = { I#A: 0.125 kg };");
    expect_cause("param a: X = 1.234,5 kg;", "decimal comma", "param a: X = 1_234.5 kg;");
    expect_cause("param a: X = 1,234.5 kg;", "group", "param a: X = 1_234.5 kg;");
    CHECK(mended("param a: X = 1,234 kg;").messages.at(0).ends_with("write `1.234` or `1_234.0`"));
    expect_cause("param a: X = table[I] {\n A: 1,5 kg;\n};", "decimal comma",
                 "param a: X = table[I] {\n A: 1.5 kg;\n};");
    expect_cause("param a: X = table[I, J] {\n : P, Q;\n A: 1,5, 2,5;\n B: 1,2;\n};", "decimal comma",
                 "param a: X = table[I, J] {\n : P, Q;\n A: 1.5, 2.5;\n B: 1,2;\n};");
    CHECK(mended("param a: X = 1,5\u00A0kg;").text == "param a: X = 1.5 kg;");
    CHECK(mended("node a: X = max(1,2) + @m[1,2];").messages.empty());
    expect_cause("node a: X = max(1,2;", "expected `)`", "node a: X = max(1,2);");
}

}  // namespace
}  // namespace graphcal::test
