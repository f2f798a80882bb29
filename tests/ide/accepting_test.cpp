// Accepting a completion neither eats nor doubles the text after the cursor.

#include <algorithm>

#include "analysis/ide/completion/completion.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view names_to_accept =
    "pub index Part = { Radio, Camera };\npub type Tank { Tank(fuel: Mass) }\n"
    "param margin: Dimensionless = 1.1;\nparam mass: Mass = 1.0 kg;\nparam k2: Int = 2;\n"
    "param draw: Power[Part] = for p: Part { 1.0 W };\ndag twice { param x: Mass; pub node y: Mass = @x; }\n";

// The line after accepting an item. If an editor that inserts gets another, that follows after ` | `.
std::string accepted(const std::string& line, std::string_view label) {
    testing::Fixture fixture(std::string(names_to_accept) + line);
    const Completions found = complete(fixture.file(), fixture.cursor, Snippets::On);
    const auto item = std::find_if(found.items.begin(), found.items.end(),
                                   [&](const Completion& each) { return each.label == label; });
    if (item == found.items.end()) return "not offered";
    const auto until = [&](Offset end) {
        return edited(fixture.text(),
                      {{{item->replaced.start, end}, item->text.empty() ? item->label : item->text}})
            .substr(names_to_accept.size());
    };
    const std::string replaced = until(item->replaced.end);
    return item->inserted_until == item->replaced.end ? replaced
                                                      : replaced + " | " + until(item->inserted_until);
}

TEST_CASE("a number, a unit or another word after the cursor is kept") {
    CHECK(accepted("node a: Mass = @ma$02.0 kg;", "margin") == "node a: Mass = @margin2.0 kg;");
    CHECK(accepted("node a: Mass = @k$02.0 kg;", "k2") == "node a: Mass = @k22.0 kg;");
    CHECK(accepted("node a: Int = @ma$012;", "margin") == "node a: Int = @margin12;");
    CHECK(accepted("node a: Mass = @ma$0mass;", "margin") == "node a: Mass = @marginmass;");
    CHECK(accepted("node a: Energy = 2.0 k$0m;", "kN") ==
          "node a: Energy = 2.0 kN; | node a: Energy = 2.0 kNm;");
    CHECK(accepted("node a: Energy = 2.0 kN$0m;", "kN") == "node a: Energy = 2.0 kNm;");
    CHECK(accepted("node a: Mass = ma$0@mass;", "@margin") == "node a: Mass = @margin@mass;");
    CHECK(accepted("node a: Mass = sq$0mass;", "sqrt") == "node a: Mass = sqrt($0)mass;");
}

TEST_CASE("the rest of the same name is not written twice") {
    for (const char* line :
         {"node a: Mass = @mar$0gin;", "node a: Mass = @$0margin;", "node a: Mass = @mar$0gni;"})
        CHECK(accepted(line, "margin") == "node a: Mass = @margin;");
    CHECK(accepted("node a: Mass = $0@mass;", "@mass") == "node a: Mass = @mass;");
    CHECK(accepted("node a: Mass = $0mass;", "@mass") == "node a: Mass = @mass;");
    CHECK(accepted("node a: Velocity = 1.0 m$0/s;", "m/s") == "node a: Velocity = 1.0 m/s;");
    CHECK(accepted("node a: Power = @draw[Pa$0rt#Radio];", "Part#Radio") ==
          "node a: Power = @draw[Part#Radio];");
}

TEST_CASE("a whole name around the cursor is replaced, unless the editor inserts") {
    CHECK(accepted("node a: Mass = @ma$0ss;", "margin") ==
          "node a: Mass = @margin; | node a: Mass = @marginss;");
}

TEST_CASE("punctuation that is there already is not written twice") {
    CHECK(accepted("node a: Power = @draw[Pa$0#Radio];", "Part#Camera") == "not offered");
    CHECK(accepted("node a: Power = @draw[Pa$0#Radio];", "Part") == "node a: Power = @draw[Part#Radio];");
    CHECK(accepted("node a: Velocity = 1.0 k$0/h;", "m/s") == "not offered");
    for (const char* line :
         {"node a: Int = $0sqrt(4.0);", "node a: Int = sq$0rt(4.0);", "node a: Int = sq$0(4.0);"})
        CHECK(accepted(line, "sqrt") == "node a: Int = sqrt(4.0);");
    CHECK(accepted("node a: Tank = $0Tank(fuel: 1.0 kg);", "Tank") == "node a: Tank = Tank(fuel: 1.0 kg);");
    CHECK(accepted("node a: Tank = Tank($0fuel: 1.0 kg);", "fuel") == "node a: Tank = Tank(fuel: 1.0 kg);");
    CHECK(accepted("node a: Tank = Tank(fu$0 1.0 kg);", "fuel") == "node a: Tank = Tank(fuel: 1.0 kg);");
    CHECK(accepted("node a: Mass = @tw$0(x: 1.0 kg)::y;", "twice") == "node a: Mass = @twice(x: 1.0 kg)::y;");
}

TEST_CASE("a snippet is not offered before the construct that it would write") {
    CHECK(accepted("no$0de a: Int = 1;", "node …") == "not offered");
    CHECK(accepted("no$0 a: Int = 1;", "node …") == "not offered");
    CHECK(accepted("node a: Power[Part] = ta$0[Part] {};", "table[Part]") == "not offered");
    CHECK(accepted("no$0;", "node …") == "node ${1:name}: ${2:Type} = $0;");
    CHECK(accepted("node a: Int = i$0;", "if … else …") == "node a: Int = if $1 { $2 } else { $0 };");
}

}  // namespace
}  // namespace graphcal::ide
