// Rules of the current edition that only show where several of its features meet.

#include <doctest/doctest.h>

#include "analysis/eval/results.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

using Names = std::vector<std::string>;

Names problems(const std::string& program) {
    return Fixture(program, Edition::Latest).problems();
}

Names failed_inputs(const std::string& program, std::string_view name) {
    Fixture project(program, Edition::Latest);
    const Results results(project.file());
    for (const Results::Entry& entry : results.values) {
        if (entry.name == name) return results.failed_inputs(entry, entry.computation->outcome());
    }
    return {"no such result"};
}

TEST_CASE("`::` reaches neither a label nor a field") {
    const std::string start = "index Tank = { Fore }; type Box { Box(size: Int) }\n";
    CHECK(problems(start + "node a: Key<Tank> = Tank::Fore;") == Names{"M006 Tank"});
    CHECK(problems(start + "node a: Int[Tank] = scan(for t: Tank { Box(size: 1) }, 0, |n, b| b::size);") ==
          Names{"M006 b"});
    CHECK(problems(start + "node a: Int = match Tank#Fore { Tank::Fore => 1 };") == Names{"N030 Tank::Fore"});
}

TEST_CASE("an included value without its `@`, or in a constant") {
    const std::string start =
        "dag d { pub node n: Int = 1; pub const node k: Int = 2; } include d() as e; include d()::{ n };\n";
    CHECK(problems(start + "node a: Int = n;") == Names{"S008 n"});
    CHECK(problems(start + "node a: Int = e::n;") == Names{"M036 e::n"});
    CHECK(problems(start + "node a: Int = e::k;").empty());
    CHECK(problems(start + "const node a: Int = @n;") == Names{"M036 @n"});
}

TEST_CASE("a name of the wrong sort is not called unknown") {
    CHECK(problems("dim Reach = Length; param a: Int[Reach];") == Names{"M036 Reach"});
    CHECK(problems("pub index Tank = { Fore }; param a: Tank<Length>;") == Names{"N021 Tank"});
}

TEST_CASE("`@` on what is no value, and none on a subscript") {
    CHECK(problems("dag d {} node a: Int = @d;") == Names{"M036 d"});
    CHECK(problems("type Box { Empty } node a: Box = @Empty;") == Names{"M036 Empty"});
    CHECK(problems("param k: Key<Fin(2)>; param v: Int[Fin(2)]; node a: Int = @v[k];") == Names{"S008 k"});
}

TEST_CASE("a subscript that is no key") {
    CHECK(problems("pub index Tank = { Fore }; param v: Int[Tank]; node a: Int = @v[1.0];") ==
          Names{"I020 1.0"});
    CHECK(problems("param v: Int[Fin(2)]; node a: Int = @v[1.0];") == Names{"I022 1.0"});
}

TEST_CASE("another file's constants need no `@`, and its holes go by their whole path") {
    Fixture project(R"(//- /src/app/lib.gcl
pub const node k: Int = 1; pub dag d { node gap: Int = todo<Int> {}; pub node one: Int = 1; }
//- /src/app/main.gcl
import app.lib; import app.lib::{ d }; node a: Int = lib::k; node b: Int = @d()::one;)",
                    Edition::Latest);
    CHECK(project.problems().empty());
    CHECK(Results(project.file()).unfinished_calls() == Names{"app.lib.d::gap"});
}

TEST_CASE("a marked binding that names nothing") {
    const std::string start = "dag d { pub(bind) index Axis; pub(bind) dim Q; }\n";
    CHECK(problems(start + "include d(index Axes: Fin(2), dim Q: Mass) as e;") == Names{"M011 Axes"});
    CHECK(problems(start + "include d(index Axis: Absent, dim Q: Mass) as e;") == Names{"M019 Absent"});
    CHECK(problems(start + "include d(index Axis: Fin(2), dim Q: Absent) as e;") == Names{"M036 Absent"});
}

TEST_CASE("a cycle is reported even where its types disagree") {
    CHECK(problems("node a: Length = @b;\nnode b: Time = @a / 1.0 m/s;") == Names{"G001 a", "D002 @b"});
}

TEST_CASE("a step far beyond the end does not land on it") {
    CHECK(problems("index Tick = range(0.0 s, 1.0 s, step: 1.0e12 s);") == Names{"I007 1.0e12 s"});
    CHECK(problems("index Tick = range(1.0 s, 1.0 s, step: 1.0 s);").empty());
}

TEST_CASE("an axis that starts below zero keeps its unit") {
    Fixture project(
        "index Tick = range(-1.0 min, 0.0 min, step: 1.0 min); node a: Int[Tick] = for t: Tick { 1 };",
        Edition::Latest);
    CHECK(project.value("a") == "{ -1 min: 1, 0 min: 1 }");
}

TEST_CASE("up to alpha.44, a shift drops any part of a nanosecond") {
    Fixture project(R"(node start: Datetime = datetime("2031-03-20T06:00:00Z");
node later: Datetime = @start + 1.9e-9 s;
node earlier: Datetime = @start - 1.9e-9 s;)",
                    Edition::Alpha44);
    CHECK(project.value("later") == "2031-03-20T06:00:00.000000001 UTC");
    CHECK(project.value("earlier") == "2031-03-20T05:59:59.999999999 UTC");
}

TEST_CASE("linear algebra fails rather than lose all its digits") {
    Fixture project(
        R"(node near: Dimensionless = trace(inverse(table[Fin(2), Fin(2)] { 1.0, 1.0; 1.0, 1.00000000000001; }));
node apart: Dimensionless = det(inverse(table[Fin(2), Fin(2)] { 0.0, 1.0e-30; 1.0e30, 0.0; }));
node tiny: Dimensionless[Fin(2)] = for i: Fin(2) { 1.0e-200 };
node lost: Dimensionless = dot(@tiny, @tiny);
node flat: Dimensionless = det(table[Fin(2), Fin(2)] { 1.0e-200, 0.0; 0.0, 1.0e-200; });)",
        Edition::Latest);
    CHECK(project.value("near").starts_with("the matrix is singular"));
    CHECK(project.value("apart") == "-1");
    CHECK(project.value("lost").ends_with("too small to represent"));
    CHECK(project.value("flat").ends_with("too small to represent"));
}

TEST_CASE("a hole does not pass on the failures that it reads") {
    CHECK(failed_inputs("node bad: Int = 1 % 0; node gap: Int = todo<Int> { @bad }; node a: Int = @gap;", "a")
              .empty());
}

TEST_CASE("a bound param names its failed inputs as the including file does") {
    CHECK(failed_inputs(R"(dag source { pub node bad: Int = 1 % 0; } dag sink { param given: Int; }
include source()::{ bad }; include sink(given: @bad) as e;)",
                        "e::given") == Names{"bad"});
}

TEST_CASE("the insides of two unnamed includes of one dag have different names") {
    Fixture project(R"(dag d { param p: Int; pub node n: Int = @p; }
include d(p: 1)::{ n as a };
include d(p: 2)::{ n as b };)",
                    Edition::Latest);
    CHECK(project.value("<include@54>::p") == "1");
    CHECK(project.value("<include@83>::p") == "2");
}

}  // namespace
}  // namespace graphcal::testing
