// An edit inside one row of a table is followed in place, from the tree to the value.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>

#include "analysis/eval/printer.hpp"
#include "analysis/runtime/machine/kernel.hpp"
#include "analysis/runtime/machine/machine.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

std::string labels_of(int rows) {
    std::string labels;
    for (int row = 0; row < rows; ++row) labels += fmt::format("P{}, ", row);
    return labels;
}

std::string parts_list(int rows) {
    std::string body;
    for (int row = 0; row < rows; ++row)
        body += fmt::format("    P{}: {}.5 W, {}, true, false;{}\n", row, row + 1000, row % 7,
                            row % 9 == 0 ? " // spare" : "");
    return fmt::format(R"(pub index Part = {{ {} }};
pub index Mode = {{ Idle, Busy }};
const node limit: Power = 5.0 kW;
param draw: Power(min: 0.0 W)[Part],
node fitted: Int[Part],
param on: Bool[Part, Mode] = table[Part, (_, _, Mode)] {{
    : _, _, Idle, Busy;
{}}};
param k: Dimensionless = 2.0;
node total: Power = sum(for p: Part {{ if @on[p, Mode#Idle] {{ @draw[p] * to_float(@fitted[p]) }} else {{ 0.0 W }} }});
)",
                       labels_of(rows), body);
}

std::string sliced_list() {
    std::string body;
    for (const char* mode : {"Idle", "Busy"}) {
        body += fmt::format("    [Mode#{}]\n", mode);
        for (int row = 0; row < 9; ++row) body += fmt::format("    {}.0 W, -{}.0 kW;\n", row, row);
    }
    return fmt::format(R"(pub index Mode = {{ Idle, Busy }};
const node limit: Power = 5.0 kW;
param k: Dimensionless = 2.0;
assert positive = @k > 0.0;
#[assumes(positive)]
param draw: Power[Mode, Fin(9), Fin(2)] = table[Mode, Fin(9), Fin(2)] {{
{}}};
node total: Power = sum(for i: Fin(9) {{ @draw[Mode#Busy, i, 0] }});
)",
                       body);
}

struct EditorFixture : Fixture {
    explicit EditorFixture(std::string_view text, std::optional<Edition> edition = Edition::Latest)
        : Fixture(text, edition) {
        workspace.keep_sound_cells();
    }
};

std::string mentions_of(Decl& decl) {
    std::string text;
    for (const Mention& each : decl.body().side_outputs.mentions)
        text += fmt::format("{}:{}:{} ", each.at.index(), static_cast<int>(each.symbol.kind),
                            each.symbol.binder.index());
    return text;
}

// Its cells down to the last bit and their units, or why each has none.
std::string cells_of(Decl& decl) {
    const Outcome& outcome = standalone(decl.module()).computation(decl).outcome();
    std::string text = fmt::format("{} {}:", static_cast<int>(outcome.state), outcome.message);
    const std::optional<Value> shown = outcome.shown();
    const bool indexed = shown && shown->kind() == Value::Kind::Array;
    for (size_t each = 0; shown && each < (indexed ? shown->array().size() : 1); ++each) {
        const Value cell = indexed ? shown->array().at(each) : *shown;
        text += cell.missing()
                    ? fmt::format(" ({} {})", static_cast<int>(cell.gap()->state), cell.gap()->message)
                    : fmt::format(" {}{}", cell.integer(), cell.display() ? cell.display()->label : "");
    }
    return text;
}

void require_same(File& edited, File& fresh) {
    REQUIRE(edited.database().edition() == fresh.database().edition());
    REQUIRE(diagnostics_of(edited) == diagnostics_of(fresh));
    REQUIRE(FileDiagnostics::of(edited).unused_names().decls().size() ==
            FileDiagnostics::of(fresh).unused_names().decls().size());
    REQUIRE(edited.source().pieces().size() == fresh.source().pieces().size());
    for (size_t piece = 0; piece < fresh.source().pieces().size(); ++piece) {
        REQUIRE(edited.decls(piece).size() == fresh.decls(piece).size());
        for (size_t slot = 0; slot < fresh.decls(piece).size(); ++slot) {
            Decl& ours = *edited.decls(piece)[slot];
            Decl& theirs = *fresh.decls(piece)[slot];
            REQUIRE(ours.lowered().same_meaning(theirs.lowered()));
            REQUIRE((ours.lowered().spans == theirs.lowered().spans));
            REQUIRE((ours.extent() == theirs.extent()));
            REQUIRE(mentions_of(ours) == mentions_of(theirs));
            if (theirs.head().is_value()) REQUIRE(cells_of(ours) == cells_of(theirs));
        }
    }
}

}  // namespace

TEST_CASE("every key that is typed into a cell lowers and checks that row alone") {
    EditorFixture editor(parts_list(400));
    editor.problems();
    std::string cell = "1200.5 W";
    for (const char* next : {"1200.7 W", "1200. W", "12 W", "1.0 k", "1.0 kW", "1.0 kW *", "1.0 kW * @",
                             "1.0 kW * @k", "1.0 kg", "-3.0 W", "@total", "7.5 W"}) {
        editor.workspace.work() = {};
        editor.replace("P200: " + cell + ",", "P200: " + std::string(next) + ",");
        cell = next;
        INFO(cell);
        editor.problems();
        CHECK(editor.workspace.work().rows_lowered == 3);
        // A row with a mistake is compiled a second time, without it.
        CHECK(editor.workspace.work().rows_checked <= 2);
        require_same(editor.file(), EditorFixture(editor.text()).file());
    }
    CHECK(editor.problems().empty());
}

TEST_CASE("a row that holds a formula still follows what it reads, after edits to other rows") {
    EditorFixture editor(parts_list(20));
    editor.problems();
    editor.replace("1003.5 W", "@k * 1.0 W");
    CHECK(editor.problems().empty());
    editor.replace("1009.5 W", "3.0 W");
    CHECK(editor.problems().empty());
    editor.replace("k: Dimensionless = 2.0", "k: Mass = 2.0 kg");
    CHECK(editor.problems() == std::vector<std::string>{"D001 @k * 1.0 W"});
}

TEST_CASE("after any edits in a long table, everything is as after a fresh start") {
    const std::vector<std::string> scraps{"",
                                          "",
                                          "1",
                                          "2.0",
                                          " W",
                                          " kW",
                                          "-",
                                          " * @k",
                                          "@limit",
                                          "@total",
                                          " + ",
                                          "(",
                                          ")",
                                          ",",
                                          ";",
                                          " ",
                                          "\n",
                                          "//",
                                          "true",
                                          ".",
                                          "1e999",
                                          "todo",
                                          "k",
                                          "@",
                                          "P3",
                                          "\"",
                                          "}",
                                          "Mode.Idle",
                                          " -> kW",
                                          "1,5",
                                          "sum(for i: Fin(2) { 1.0 W })"};
    std::mt19937 random(11);  // NOLINT(cert-msc51-cpp): the same edits on every run
    for (int round = 0; round < 90; ++round) {
        const std::optional<Edition> edition = round % 6 == 0 ? std::nullopt : std::optional(Edition::Latest);
        EditorFixture editor(round % 2 == 0 ? parts_list(18) : sliced_list(), edition);
        editor.problems();
        for (int step = 0; step < 8; ++step) {
            const std::string before = editor.text();
            const size_t first = before.find("] {") + 3;
            auto start = static_cast<Offset>(first + random() % (before.rfind("\n};") - first));
            // Most edits go to the end of a cell.
            if (random() % 4 != 0) start = before.find_first_of(",;", start);
            editor.workspace.documents().edit(editor.path, {start - static_cast<Offset>(random() % 3), start},
                                              scraps[random() % scraps.size()]);
            if (random() % 3 == 0 && editor.text().find("\n};") != std::string::npos) continue;
            INFO(before, "\nbecame\n", editor.text());
            require_same(editor.file(), EditorFixture(editor.text(), edition).file());
            if (random() % 2 == 0 || editor.text().find("\n};") == std::string::npos)
                editor.workspace.documents().open(editor.path, before);
        }
    }
}

TEST_CASE("a long column of negative numbers is shown in the unit that they are written in") {
    std::string rows;
    for (int row = 0; row < 20; ++row) rows += fmt::format("    -{}.0 cm;\n", row + 100);
    EditorFixture editor("param sag: Length[Fin(20)] = table[Fin(20)] {\n" + rows +
                         "};\nnode all: Length = sum(@sag);");
    const auto shown = [&] {
        Computation& all = standalone(editor.file().module()).computation(*editor.file().decls(1).front());
        return printer_for(all).line(all.outcome().value, all.type());
    };
    CHECK(shown() == "-2190 cm");
    editor.replace("-105.0", "-5.0");
    CHECK(shown() == "-2090 cm");
}

TEST_CASE("a total over a column with a gap still runs in blocks, but for the gap's own") {
    EditorFixture editor(parts_list(2000));
    editor.problems();
    const size_t before = entries_computed_singly();
    editor.replace("1200.5 W", "1200.5 W +");
    editor.problems();
    CHECK(entries_computed_singly() - before == Kernel::block_size);
}

TEST_CASE("closed files are freed, but not while an open file uses them") {
    EditorFixture editor(R"(//- /src/app/lib.gcl
pub(bind) index Part;
param each: Mass[Part];
pub node all: Mass = sum(@each);
//- /src/app/main.gcl
pub index Bolt = { A, B };
include app.lib(index Part: Bolt, each: { Bolt#A: 1.0 kg, Bolt#B: 2.0 kg })::{ all };
node twice: Mass = @all * 2.0;
)");
    Documents& documents = editor.workspace.documents();
    const std::string user = editor.text();
    Database& database = editor.workspace.database(Edition::Latest);
    const auto visit = [&](int first, int last) {
        for (int number = first; number < last; ++number) {
            const std::string path = fmt::format("/src/app/visited_{}.gcl", number);
            documents.open(path, user);
            CHECK(diagnostics_of(editor.workspace.analyse(path)).empty());
            documents.close(path);
            editor.workspace.note_unneeded(path);
        }
        return database.file_count();
    };
    CHECK(editor.value("twice") == "6 kg");
    const size_t early = visit(0, 20);
    CHECK(visit(20, 60) == early);
    CHECK(!documents.knows_any_under("/src/app/visited_30.gcl"));

    editor.workspace.note_unneeded("/src/app/lib.gcl");
    visit(60, 80);
    CHECK(database.has_file("/src/app/lib.gcl"));
    editor.replace("sum(", "maximum(", "/src/app/lib.gcl");
    CHECK(editor.value("twice") == "4 kg");
}

}  // namespace graphcal::testing
