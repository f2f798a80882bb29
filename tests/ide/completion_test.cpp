#include "analysis/ide/completion/completion.hpp"

#include <fmt/format.h>

#include "parser/incremental/declaration_parser.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view declared = R"(pub index Part = { Radio, Camera, Wheels };
pub index Mode = { Safe, Busy };
pub type Tank { Tank(volume: Volume, wall: Length) }
pub type Valve { Open(flow: Dimensionless), Shut }
// Without fuel.
param dry: Mass = 100.0 kg;
const node reach: Length = 2.0 m;
param tank: Tank = Tank(volume: 1.0 m^3, wall: 2.0 mm);
param valve: Valve = Shut;
param draw: Power[Part], param on: Bool[Part, Mode] = table[Part, (_, Mode)] {
    : _, Safe, Busy;
    Radio: 1.0 W, true, true;
    Camera: 2.0 W, true, true;
    Wheels: 3.0 W, true, true;
};
assert light = @dry < 200.0 kg;
dag twice {
    param x: Mass;
    param factor: Dimensionless = 2.0;
    node inner: Mass = @x;
    pub node y: Mass = @factor * @inner;
}
)";

Completions offered(std::string_view text, Edition edition, Snippets snippets = Snippets::Off) {
    testing::Fixture fixture(text, edition);
    return complete(fixture.file(), fixture.cursor, snippets);
}

// What the items insert, in order, with `|` between and around them.
std::string listed(const Completions& found) {
    std::string text = "|";
    for (const Completion& item : found.items) text += (item.text.empty() ? item.label : item.text) + "|";
    return text;
}

// In the current edition's punctuation, which is respelt for the others.
std::string respelt(std::string text, Edition edition) {
    for (size_t at = 1; edition < oldest_current && at < text.size(); ++at) {
        if (text.compare(at, 2, "::") == 0) text.replace(at, 2, ".");
        if (text[at] == '#' && text[at + 1] != '[') text[at] = '.';
    }
    return text;
}

// `wanted` is the whole list, or with a final `…` its start. It must hold in every edition, at the end of the
// file and with a declaration after it.
void check_offers(std::string_view typed, std::string_view wanted, std::string_view before = declared) {
    for (const Edition edition : all_editions) {
        for (const std::string_view after : {"", "\nassert later = true;\n"}) {
            const std::string text = respelt(fmt::format("{}{}{}", before, typed, after), edition);
            const std::string all = listed(offered(text, edition));
            const std::string start = respelt("|" + std::string(wanted.substr(0, wanted.find("…"))), edition);
            INFO(edition_name(edition), ": ", typed, after);
            CHECK(all.substr(0, wanted.ends_with("…") ? start.size() : all.size()) == start);
        }
    }
}

std::string after_declared(std::string_view typed, Edition edition = Edition::Latest,
                           Snippets snippets = Snippets::Off) {
    return listed(offered(std::string(declared).append(typed), edition, snippets));
}

constexpr std::string_view library = R"(//- /src/app/lib.gcl
pub const node margin: Dimensionless = 1.5;
const node secret: Dimensionless = 2.0;
pub dim Flow = Mass / Time;
pub const unit t: Mass = 1000.0 kg;
pub index Side = { Left, Right };
pub dag half { param x: Mass; pub node y: Mass = @x / 2.0; }
dag hidden { }
//- /src/app/parts/stage.gcl
pub(bind) index Case;
param dry: Mass;
param fuel: Mass = 1.0 kg;
node inner: Mass = @dry;
pub node wet: Mass = @inner + @fuel;
//- /src/app/main.gcl
)";

}  // namespace

TEST_CASE("an Int may scale a quantity, and the rounded quotients take Ints") {
    const auto after = [](std::string_view formula, Edition edition) {
        return listed(offered(
            fmt::format("param n: Int = 1;\nparam reach: Length = 2.0 m;\nnode a: {}", formula), edition));
    };
    CHECK(after("Length = 2 * @$0", Edition::Alpha44).starts_with("|n|"));
    CHECK(after("Length = 2 * @$0", Edition::Alpha45).starts_with("|reach|"));
    CHECK(after("Int = div_ceil(@$0", Edition::Alpha44).starts_with("|n|"));
    CHECK(after("Int = di$0", Edition::Alpha44).find("|div_floor") != std::string::npos);
    CHECK(after("Int = di$0", Edition::Alpha43).find("|div_floor") == std::string::npos);
}

TEST_CASE("after @ come the values in scope, those of the expected type first") {
    check_offers("node a: Length = @$0", "reach|dry|tank|valve|draw|on|twice|");
    check_offers("node a: Power = sum(@$0", "draw|on|…");
    check_offers("node a: Bool = 1.0 m < @re$0", "reach|…");
    check_offers("node a: Area = (@reach * @$0", "reach|…");
    check_offers("node a: Mass = @twice(x: @$0", "dry|…");
    check_offers("node a: Mass = 1.0 kg + + @$0", "dry|…");
    check_offers("dag d {\n    param p: Mass;\n    node q: Mass = @$0", "p|twice|");
    check_offers("node a: Mass = @node$0", "dry|…");
    CHECK(after_declared("const node a: Mass = @$0") == "|reach|");
}

TEST_CASE("an item has its type, value and comment, and replaces the whole word") {
    const std::string text = std::string(declared) + "node a: Mass = @d$0ry;";
    testing::Fixture fixture(text, Edition::Latest);
    const Completions found = complete(fixture.file(), fixture.cursor, Snippets::Off);
    CHECK(found.word == Span{fixture.cursor - 1, fixture.cursor + 2});
    CHECK(found.items.at(0).detail == "Mass = 100 kg");
    CHECK(plain_text(*found.items[0].card) == "param dry: Mass\n\nWithout fuel.");
}

TEST_CASE("labels follow their index, and come wherever one is implied") {
    check_offers("node a: Power = @draw[Part#$0", "Radio|Camera|Wheels|");
    check_offers("node a: Bool = @on[Part#Radio, $0", "Mode#Safe|Mode#Busy|…");
    check_offers("node a: Power[Part] = for p: Part { @draw[$0", "p|Part#Radio|…");
    check_offers("node a: Int[Mode] = { Mode#Safe: 1, $0", "Mode#Busy|Mode|");
    check_offers("node a: Int[Part, Mode] = { (Part#Radio, $0", "Mode#Safe|Mode#Busy|Mode|");
    check_offers("node a: Int[Mode] = for k: Mode { match k { Mode#Busy => 1, $0", "Mode#Safe|Mode|");
    check_offers("node a: Int[Part] = table[Part] {\n Camera: 1;\n $0\n Wheels: 2;\n};", "Radio: |");
    check_offers("node a: Int[Part] = table[Part] {\n Camera: 1\n W$0", "Radio: |Wheels: |");
    check_offers("node a: Int[Part, Mode] = table[Part, Mode] {\n : Busy, $0", "Safe|");
    check_offers("node a: Int[Part], node b: Int[Part, Mode] = table[Part, (_, Mode)] {\n : _, $0",
                 "Safe|Busy|");
    check_offers("node a: Int[Mode, Part, Mode] = table[Mode, Part, Mode] {\n [$0",
                 "Mode#Safe|Mode#Busy|Mode|");
}

TEST_CASE("the other edition's separator is respelt") {
    const Completions found =
        offered(std::string(declared) + "node a: Power = @draw[Part#$0", Edition::Classic);
    CHECK(found.items.size() == 3);
    CHECK(found.respelling.value_or(TextEdit()).text == ".");
}

TEST_CASE("fields, constructors, arguments and variables") {
    check_offers("node a: Length = @tank.$0", "wall|volume|");
    check_offers("node a: Length = (@tank).$0", "wall|volume|");
    check_offers("node a: Length = @valve.$0", "");
    check_offers("node a: Valve = $0", "@valve|Open|Shut|…");
    check_offers("node a: Tank = Tank($0, volume: 1.0 m^3);", "wall: |");
    check_offers("node a: Mass = @twice($0", "x: |factor: |");
    check_offers("node a: Int = match @valve { Shut => 1, $0", "Open|");
    check_offers("node a: Int = match @valve { Open($0", "flow: |");
    check_offers("node a: Dimensionless = match @valve { Open(flow: f) => $0", "f|…");
    check_offers("node a: Power[Part] = scan(@draw, 0.0 W, |total, each| $0", "total|each|…");
    CHECK(after_declared("node a: Mass = @twice(x: @dry)::$0") == "|y|x|factor|");
    CHECK(after_declared("node a: Mass = @twice(x: @dry).$0", Edition::Classic) == "|y|");
    CHECK(!holds(after_declared("node a: Power = sum(for p: Part { @draw[p] }) + $0"), "|p|"));
}

TEST_CASE("units that fit come first") {
    check_offers("node a: Mass = 2.0 $0", "kg|g|m|…");
    check_offers("node a: Mass = 2.0k$0", "kg|g|…");
    check_offers("node a: Velocity = 2.0 $0", "m/s|…");
    check_offers("node a: Velocity = 2.0 km/$0", "s|min|…");
    check_offers("node a: Pressure = 2.0 N/($0", "m^2|…");
    check_offers("node a: Bool = @draw[Part#Radio] < 2.0 $0", "W|kW|…");
    check_offers("node a: Dimensionless = sin(2.0 $0", "rad|deg|…");
    check_offers("node a: Energy = @dry -> $0", "kg|g|…");
    check_offers("node a: Tank = Tank(wall: 2.0 $0", "m|km|cm|mm|…");
    check_offers("param a: Force(min: 1.0 $0", "N|kN|…");
    check_offers("unit t: Mass = 1000.0 $0", "kg|g|…");
    check_offers(
        "node a: Force[Part], node b: Power[Part] = table[Part, (_, _)] {\n : _, _;\n Radio: 1.0 +, 2.0 $0",
        "W|kW|…");
}

TEST_CASE("types, dimensions and indexes stand in their own places") {
    check_offers("node a: Mass[$0", "Part|Mode|…");
    check_offers("node a: Int[Mode] = for k: $0", "Mode|Part|…");
    check_offers("param a: Mass($0", "min: |max: |");
    check_offers("node a: Datetime<$0", "UTC|TAI|…");
    CHECK_HOLDS(after_declared("node a: $0"), "|Tank|Valve|Dimensionless|Length|");
    CHECK_HOLDS(after_declared("node a: $0"), "|Int|Bool|Datetime|Key|Complex|");
    CHECK_HOLDS(after_declared("node a: $0", Edition::Classic), "|Tank|Valve|Part|Mode|");
    CHECK(!holds(after_declared("dim D = Mass / $0"), "Tank"));
    CHECK(after_declared("node a: Key<$0") == "|Part|Mode|Fin|");
    CHECK(after_declared("type Box<D: Dim> { Box(side: $0").starts_with("|D|"));
    CHECK(after_declared("node a: Datetime<TT> = epoch<$0").starts_with("|UTC|"));
}

TEST_CASE("modules show only what is public") {
    check_offers("import $0", "app|…", library);
    check_offers("import app.$0", "lib|parts|", library);
    check_offers("include app.parts.$0", "stage|", library);
    check_offers("include app.lib.$0", "half|", library);
    check_offers("include app.parts.stage(dry: 1.0 kg) as s;\nnode a: Int = @s::$0", "dry|fuel|wet|",
                 library);
    check_offers("include app.parts.stage(dry: 1.0 kg)::{ $0", "wet|…", library);
    check_offers("include app.parts.stage(dry: 1.0 $0", "kg|g|…", library);
    check_offers("import app.lib as l;\nnode a: Mass = @l::$0", "margin|half|", library);
    check_offers("import app.lib as l;\nnode a: l::$0", "Flow|…", library);
    check_offers("import app.lib as l;\nnode a: Mass = 1.0 l::$0", "t|", library);
    check_offers("import app.lib as l;\nnode a: Bool = l::Side#$0", "Left|Right|", library);
    const auto in_main = [](std::string_view typed, Edition edition) {
        return listed(offered(std::string(library).append(typed), edition));
    };
    CHECK(in_main("import app.lib::{ margin, $0", Edition::Latest) == "|dim Flow|unit t|index Side|half|");
    CHECK(in_main("import app.lib::{ unit t$0\nparam a: Int;", Edition::Latest) == "|t|");
    CHECK(in_main("import app.lib::$0", Edition::Latest).starts_with("|{ margin }|{ dim Flow }|"));
    CHECK(in_main("import app.lib.{ $0 };", Edition::Classic) == "|margin|Flow|t|Side|half|");
    CHECK(in_main("include app.parts.stage($0", Edition::Latest) == "|index Case: |dry: |fuel: |");
    CHECK(in_main("include app.parts.stage(index C$0) as s;", Edition::Latest) == "|Case: |");
    CHECK(in_main("include app.parts.stage($0", Edition::Classic) == "|Case: |dry: |fuel: |");
    CHECK(in_main("import app.lib;\nnode a: Mass = 1.0 $0", Edition::Classic).starts_with("|t|kg|"));
}

TEST_CASE("keywords, attributes and properties") {
    check_offers("$0", "param|node|const|…");
    check_offers("node a: Mass = 1.0 kg\nno$0", "param|node|const|…");
    check_offers("const $0", "node|unit|");
    check_offers("node a: Int = if true { 1 } $0", "else|");
    check_offers("import twice $0", "as|");
    check_offers("#[$0", "assumes|expected_fail|…");
    check_offers("#[assumes($0", "light|…");
    check_offers("plot p = { mark: $0", "point|line|…");
    check_offers("plot p = { mark: bar, $0", "encode: |title: |…");
    check_offers("plot p = { mark: bar, encode: { x: @draw, $0", "y: |color: |…");
    CHECK_HOLDS(after_declared("node a: Mass = $0"), "|least|greatest|");
    CHECK_HOLDS(after_declared("node a: Mass = $0", Edition::Classic), "|min|max|");
}

TEST_CASE("snippets are spelt for the edition, and only if they are wanted") {
    CHECK(!holds(after_declared("$0"), "$"));
    CHECK(!holds(after_declared("node a: Int[Mode] = $0"), "$"));
    CHECK_HOLDS(after_declared("$0", Edition::Latest, Snippets::On), "= range(");
    CHECK_HOLDS(after_declared("$0", Edition::Classic, Snippets::On), "import ${1:module}.{");
    CHECK_HOLDS(after_declared("node a: Int[Mode] = $0", Edition::Latest, Snippets::On),
                "table[Mode] {\n\tSafe: $1;\n\tBusy: $2;\n}");
}

TEST_CASE("a multi-declaration is offered the table of all its slots") {
    const auto table = [](std::string_view slots, Edition edition = Edition::Latest) {
        const std::string text = fmt::format("{}{}\n  = tab$0", declared, slots);
        const Completions found = offered(text, edition, Snippets::On);
        REQUIRE(!found.items.empty());
        return found.items.front().text;
    };
    CHECK(table("param a: Power[Mode],\nconst node b: Int(min: 0)[Mode],\nnode c: Bool[Mode, Part]") ==
          "table[Mode, (_, _, Part)] {\n\t: _, _, Radio, Camera, Wheels;\n"
          "\tSafe: $1, $2, $3, $4, $5;\n\tBusy: $6, $7, $8, $9, $10;\n};");
    CHECK(table("param a: Int[Mode, 1], param b: Int[Mode, 1]", Edition::Classic) ==
          "table[Mode, 1, (_, _)] {\n\t[Mode.Safe]\n\t: _, _;\n\t$1, $2;\n\n\t[Mode.Busy]\n\t: _, _;\n\t$3, "
          "$4;\n};");
    CHECK(table("param a: Int[Fin(500)], param b: Int[Fin(500)]") ==
          "table[Fin(500), (_, _)] {\n\t: _, _;\n\t$1, $2;\n\t$0\n};");
    CHECK(table("param a: Int[Later], param b: Int[Later]") == "table[Later, (_, _)] {\n\t: _, _;\n\t$0\n};");
    // These share no axis, so there is only the keyword.
    CHECK(table("param a: Int[Mode], param b: Int[Part]").empty());
}

TEST_CASE("a key's filter starts with what is typed, since editors rank by that first") {
    const auto filter = [](std::string_view typed) {
        const Completions found =
            offered(fmt::format("{}node a: Power = @draw[{}$0]", declared, typed), Edition::Latest);
        CHECK(found.incomplete);
        REQUIRE(found.items.front().label == "Part#Radio");
        return found.items.front().filter;
    };
    CHECK(filter("") == "Radio Part#Radio");
    CHECK(filter("R") == "Radio");
    CHECK(filter("ra") == "radio");
    CHECK(filter("Pa") == "Part#Radio");
}

TEST_CASE("nothing is offered in a comment, a string, a number or a new name") {
    for (const char* typed : {"// see @$0", "node a: Mass = // @d$0", "plot p = { title: \"@$0\" };",
                              "plot p = { title: \"a @$0", "node a: Mass = 2$0", "node a: Mass = 2.$0",
                              "node $0", "index I = { A, $0", "node a: Int[Mode] = for $0"})
        check_offers(typed, "");
}

TEST_CASE("a long list is cut to what matches, and a long table is not parsed again") {
    std::string text = "pub index Row = { ";
    std::string rows;
    for (int each = 0; each < 2000; ++each) {
        text += fmt::format("R{}, ", each);
        rows += fmt::format("R{}: {}.0 kg;\n", each, each);
    }
    text += "Last };\n";
    for (int each = 0; each < 1000; ++each) text += fmt::format("param p{}: Int = 1;\n", each);
    const Completions all = offered(text + "node a: Int = @$0", Edition::Latest);
    CHECK((all.incomplete && all.items.size() == most_completions));
    CHECK(listed(offered(text + "node a: Int = @p999$0", Edition::Latest)) == "|p999|");

    testing::Fixture fixture(text + "param t: Mass[Row] = table[Row] {\n" + rows + "$0\n};", Edition::Latest);
    File& file = fixture.file();
    const size_t parsed = parsed_byte_count();
    CHECK(listed(complete(file, fixture.cursor, Snippets::Off)) == "|Last: |");
    CHECK(parsed_byte_count() - parsed < 200);
}

}  // namespace graphcal::ide
