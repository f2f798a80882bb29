#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

constexpr std::string_view budget = R"(pub index Part = { Pump, Fan };
param power: Power[Part],
param duty: Dimensionless[Part],
const node mass: Mass[Part]
  = table[Part, (_, _, _)] {
      : _, _, _;
      Pump: 10.0 W, 0.5, 2.5 kg;
      Fan: 12.0 W, 0.25, 3.5 kg;
  };
param margin: Dimensionless = 1.2;
node load: Power = sum(for p: Part { @power[p] * @duty[p] });
node supply: Power = @load * @margin;
node weight: Mass = sum(@mass);
dag twice { param x: Mass; pub node y: Mass = @x * 2.0; }
node pair: Mass = @twice(x: @weight)::y;
assert enough = @supply < 100.0 W;
)";

// What it takes to bring the diagnostics up to date after an edit: lowered, checked and evaluated.
std::string work_after(Fixture& fixture, std::string_view old_text, std::string_view new_text,
                       const std::string& in = {}) {
    fixture.problems();
    fixture.workspace.work() = {};
    fixture.replace(old_text, new_text, in);
    fixture.problems();
    const WorkCounts& work = fixture.workspace.work();
    return fmt::format("{} {} {}", work.lowered, work.checked, work.evaluated);
}

}  // namespace

TEST_CASE("an edit to one number redoes that declaration and evaluates only its dependents") {
    Fixture fixture(budget);
    CHECK(work_after(fixture, "1.2", "2.0") == "1 1 3");
    CHECK(fixture.value("supply") == "16 W");
}

TEST_CASE("an edit to one cell leaves the other slots alone") {
    Fixture fixture(budget);
    CHECK(work_after(fixture, "0.25", "0.125") == "1 1 4");
    CHECK(fixture.value("load") == "6.5 W");
}

TEST_CASE("an edit in a long table lowers only a few rows, even while it is broken") {
    std::string rows;
    for (int each = 0; each < 200; ++each) rows += fmt::format("  {}00, true;\n", each);
    Fixture fixture(
        "param n: Int[Fin(200)], param on: Bool[Fin(200)] = table[Fin(200), (_, _)] {\n  : _, _;\n" + rows +
            "};",
        Edition::Latest);
    for (const auto& [before, after] : {std::pair{" 7700,", " 5 + ,"}, {" 5 + ,", " 5 + 6,"}}) {
        work_after(fixture, before, after);
        CHECK(fixture.workspace.work().rows_lowered <= 6);
        CHECK(fixture.value("n") == Fixture(fixture.text(), Edition::Latest).value("n"));
    }
    CHECK(fixture.problems().empty());
}

TEST_CASE("comments and spacing cost nothing") {
    Fixture fixture(budget);
    CHECK(work_after(fixture, "param margin", "// Allows for ageing.\n\nparam   margin") == "0 0 0");
}

TEST_CASE("an unchanged value stops the evaluation of its dependents") {
    Fixture fixture(budget);
    CHECK(work_after(fixture, "1.2", "0.6 * 2.0") == "1 1 1");
}

TEST_CASE("detecting the edition adds no work to an edit") {
    Fixture fixture(budget, std::nullopt);
    CHECK(work_after(fixture, "1.2", "2.0") == "1 1 3");
}

TEST_CASE("a mistake makes the other editions check only the declaration that has it") {
    std::string plain;
    for (int each = 0; each < 50; ++each) plain += fmt::format("node n{}: Int = {}00;\n", each, each);
    Fixture fixture(plain, std::nullopt);
    CHECK(work_after(fixture, "= 4000;", "= ;") == "1 1 0");
    work_after(fixture, "= ;", "= @nowhere;");
    CHECK(fixture.workspace.work().checked == all_editions.size());
    CHECK(fixture.workspace.edition_of(fixture.path).edition == Edition::Latest);
}

TEST_CASE("an edit in a library reaches its importer without checking it again") {
    Fixture fixture(R"(//- /src/app/lib.gcl
pub const node gain: Dimensionless = 2.0;
pub const node offset: Dimensionless = 5.0;
//- /src/app/main.gcl
import app.lib::{ gain, offset };
node a: Dimensionless = @gain * 10.0;
node b: Dimensionless = @offset;
)");
    CHECK(work_after(fixture, "2.0", "3.0", "/src/app/lib.gcl") == "1 1 2");
    CHECK(fixture.value("a") == "30");
    CHECK(fixture.workspace.work().uses_followed == 1);
    work_after(fixture, "10.0", "20.0");
    CHECK(fixture.workspace.work().uses_followed == 0);
}

TEST_CASE("an included file is not evaluated on its own until its diagnostics are asked for") {
    Fixture fixture(R"(//- /src/app/lib.gcl
param x: Int = 0;
pub node y: Int = div_trunc(6, @x);
//- /src/app/main.gcl
include app.lib(x: 2) as half;
)");
    CHECK(fixture.problems().empty());
    CHECK(fixture.workspace.work().evaluated == 3);
    CHECK(diagnostics_of(fixture.workspace.analyse("/src/app/lib.gcl")).size() == 1);
}

TEST_CASE("a long chain neither overflows the stack nor is checked again") {
    std::string chain;
    for (int each = 5000; each > 0; --each)
        chain += fmt::format("node n{}: Int = @n{} + 1;\n", each, each - 1);
    Fixture fixture(chain + "param n0: Int = 70;\n");
    CHECK(work_after(fixture, "= 70", "= 80") == "1 1 5001");
    CHECK(fixture.value("n5000") == "5080");
}

TEST_CASE("after any edits the answers are those of a fresh start") {
    const std::vector<std::string> scraps{"",    ";",   "}",  "{",     "1", "@load",
                                          "Fan", " kg", "\n", "node ", ",", "x"};
    std::mt19937 random(7);  // NOLINT(cert-msc51-cpp): the same edits on every run
    for (const std::optional<Edition> edition : {std::optional(Edition::Latest), std::optional<Edition>()}) {
        Fixture edited(budget, edition);
        for (int round = 0; round < 400; ++round) {
            const auto size = static_cast<Offset>(edited.text().size());
            const auto start = static_cast<Offset>(random() % size);
            const Offset end = std::min(size, start + static_cast<Offset>(random() % 6));
            if (round % 4 == 0) {
                edited.workspace.documents().edit(edited.path, {0, size}, budget);
            } else {
                edited.workspace.documents().edit(edited.path, {start, end},
                                                  scraps[random() % scraps.size()]);
            }
            INFO(edited.text());
            Fixture fresh(edited.text(), edition);
            REQUIRE(diagnostics_of(edited.file()) == diagnostics_of(fresh.file()));
            for (const char* name : {"supply", "pair", "enough"})
                REQUIRE(edited.value(name) == fresh.value(name));
        }
    }
}

TEST_CASE("heavy work goes to the worker, and an edit outdates it") {
    Fixture fixture(R"(param gain: Dimensionless = 1.0;
node total: Dimensionless = sum(for i: Fin(1500) { sum(for j: Fin(1500) { @gain }) });
node quick: Int = 1 + 1;
)");
    std::vector<std::shared_ptr<Job>> jobs;
    fixture.workspace.scheduler().set_worker(
        [&](std::shared_ptr<Job> job) { jobs.push_back(std::move(job)); });
    CHECK(fixture.problems().empty());
    CHECK(fixture.value("quick") == "2");
    REQUIRE(jobs.size() == 1);
    jobs[0]->run();
    fixture.replace("1.0", "2.0");
    fixture.workspace.scheduler().finish(jobs[0]);
    CHECK(fixture.value("total") == "being computed");
    REQUIRE(jobs.size() == 2);
    jobs[1]->run();
    fixture.workspace.scheduler().finish(jobs[1]);
    CHECK(fixture.value("total") == "4500000");
}

}  // namespace graphcal::testing
