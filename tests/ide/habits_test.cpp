// What people write because Excel, MATLAB or Python has it is one error, with its remedy and a fix.

#include <fmt/format.h>

#include "tests/ide/action_bench.hpp"

namespace graphcal::ide {
namespace {

constexpr std::string_view habit_inputs = R"(pub index Part = { Arm, Leg };
pub index Mode = { On, Off };
pub index Day = range(0.0 h, 2.0 h, step: 1.0 h);
param l: Length = 2.0 m;
param t: Time = 2.0 s;
param b: Bool = true;
param n: Int = 3;
param g: Acceleration = 10.0 m/s^2;
param h: Length = 3.0 m;
param w: Mass[Part] = table[Part] { Arm: 1.0 kg; Leg: 2.0 kg; };
dag d { param x: Length; pub node width: Length = @x; pub node area: Area = @x * @x; }
)";

std::string all_messages(testing::Fixture& fixture) {
    std::string all;
    for (const Diagnostic& each : diagnostics_of(fixture.file())) all += each.message + "\n";
    return all;
}

// Without `fixed`, there is no fix.
void check_habit(std::string_view typed, std::string_view remedy, std::string_view fixed = {}) {
    ActionBench bench(fmt::format("{}{}\n", habit_inputs, typed));
    const std::string said = all_messages(bench);
    INFO(typed, "\n", said);
    CHECK(bench.problems().size() == 1);
    CHECK_HOLDS(said, remedy);
    if (bench.problems().empty()) return;
    const std::string fixes = bench.fixes();
    CHECK(fixes.empty() == fixed.empty());
    if (fixes.empty() || fixed.empty()) return;
    CHECK(bench.fix().substr(habit_inputs.size()) == fmt::format("{}\n", fixed));
    CHECK(all_messages(bench) == "");
}

// The same in a declaration's formula, and in a table's cell.
void check_formula(std::string_view type, std::string_view typed, std::string_view remedy,
                   std::string_view fixed) {
    const auto alone = [&](std::string_view formula) {
        return fmt::format("node a: {} = {};", type, formula);
    };
    const auto in_cell = [&](std::string_view formula) {
        return fmt::format("node a: {}[Part] = table[Part] {{\n  Arm: {};\n  Leg: {};\n}};", type, formula,
                           fixed);
    };
    check_habit(alone(typed), remedy, alone(fixed));
    check_habit(in_cell(typed), remedy, in_cell(fixed));
}

TEST_CASE("habits: another language's comment is one error, whatever it says") {
    const std::string next = "\nnode a: Length = @l;";
    for (const std::string marker : {"#", "%", "--", "##", "%%"}) {
        for (const char* words : {" masses", " don't (ever) change; if param x is 5 °C", " 1. Inputs {"})
            check_habit(fmt::format("{}{}{}", marker, words, next), "`//`",
                        fmt::format("//{}{}", words, next));
        check_habit(fmt::format("{0} one\n{0} two{1}", marker, next), "`//`", "// one\n// two" + next);
        const auto in_table = [](std::string_view start) {
            return fmt::format(
                "param v: Int[Part] = table[Part] {{\n  Arm: 1; {} so far; not more\n  Leg: 2;\n}};", start);
        };
        check_habit(in_table(marker), "`//`", in_table("//"));
    }
    check_habit("pub index I = {\n  A,\n  B # last\n};", "`//`", "pub index I = {\n  A,\n  B // last\n};");
    check_habit("node a: Length = 1.0 m # short\n  + @l;", "`//`",
                "node a: Length = 1.0 m // short\n  + @l;");
    check_habit("/* param x: Int = 1;\n   and more */" + next, "`//`",
                "// param x: Int = 1;\n   // and more" + next);
    check_habit("/* old */ node a: Length = @l;", "`//`", "// old" + next);
    check_habit("node a: Length = @l /* old */ + @l;", "`//`", "node a: Length = @l // old\n+ @l;");
    check_habit(R"("""The arm.""")" + next, "`//`", "// The arm." + next);
    check_habit("/* never closed" + next, "`//`");
}

TEST_CASE("habits: what only looks like a comment is code") {
    ActionBench bench(std::string(habit_inputs) +
                      "node a: Mass = @w[Part # Arm];\nnode c: Int = @n\n  % 2 -- @n;\n# "
                      "[expected_fail]\nassert e = false;\n");
    CHECK(all_messages(bench) == "");
    CHECK(bench.value("c") == "4");
}

TEST_CASE("habits: operators") {
    check_formula("Area", "@l ** 2", "`^`", "@l ^ 2");
    check_formula("Acceleration", "9.8 m/s**2", "`^`", "9.8 m/s^2");
    check_formula("Area", "@l .* @l", "`*`", "@l * @l");
    check_formula("Bool", "true and false", "`&&`", "true && false");
    check_formula("Bool", "@n > 1 and @b", "`&&`", "@n > 1 && @b");
    check_formula("Bool", "@l > 1.0 m OR @b", "`||`", "@l > 1.0 m || @b");
    check_formula("Bool", "@b & @b", "`&&`", "@b && @b");
    check_formula("Bool", "@b | @b", "`||`", "@b || @b");
    check_formula("Bool", "not @b || @b", "`!`", "!@b || @b");
    check_formula("Bool", "not @l > 1.0 m && @b", "`!`", "!(@l > 1.0 m) && @b");
    check_formula("Bool", "~@b", "`!`", "!@b");
    check_formula("Bool", "@l <> @h", "`!=`", "@l != @h");
    check_formula("Bool", "@l ~= @h", "`!=`", "@l != @h");
    check_formula("Bool", "@l = @h", "`==`", "@l == @h");
    check_formula("Bool", "@l =< @h", "`<=`", "@l <= @h");
    check_formula("Length", "=@l * 2.0", "no `=`", "@l * 2.0");
    check_formula("Length", "+@l", "no `+`", "@l");
    check_formula("Length", "2.0(@l + @h)", "`*`", "2.0 * (@l + @h)");
    check_formula("Length", "@d(x = @l)::width", "`:`", "@d(x: @l)::width");
}

TEST_CASE("habits: numbers and texts") {
    for (const auto& [typed, share] :
         std::initializer_list<std::pair<const char*, const char*>>{{"85%", "0.85"},
                                                                    {"7 %", "0.07"},
                                                                    {"12.5%", "0.125"},
                                                                    {"100%", "1.0"},
                                                                    {"0.05%", "0.0005"},
                                                                    {"1_250%", "12.5"},
                                                                    {"0%", "0.0"},
                                                                    {"2.5e-3%", "2.5e-5"}})
        check_formula("Dimensionless", typed, share, share);
    check_formula("Length", "85% * @l", "0.85", "0.85 * @l");
    check_formula("Dimensionless", "100% - 15%", "0.15", "1.0 - 0.15");
    check_formula("Length", ".5 m", "`0.5`", "0.5 m");
    check_formula("Length", "5. m", "`5.0 m`", "5.0 m");
    check_formula("Length", "5. * @l", "`5.0`", "5.0 * @l");
    check_formula("Mass", "5kg", "`5.0`", "5.0kg");
    check_formula("Mass", "1,000 kg", "`1_000.0`", "1_000.0 kg");
    check_formula("Area", "@l²", "`^2`", "@l^2");
    check_formula("Bool", "True", "`true`", "true");
    check_formula("Dimensionless", "math.pi", "`PI`", "PI");
    check_formula("Datetime", "datetime('2031-03-20T06:00:00Z')", "double quotes",
                  "datetime(\"2031-03-20T06:00:00Z\")");
    check_habit("node a: Mass[Part] = [1.0 kg, 2.0 kg];", "table[");
}

TEST_CASE("habits: choices") {
    const std::string_view ours = "if @b { @l } else { 2.0 m }";
    for (const char* typed : {"IF(@b, @l, 2.0 m)", "if(@b, @l, 2.0 m)", "if (@b,@l,2.0 m)", "@b ? @l : 2.0 m",
                              "@l if @b else 2.0 m", "if @b then @l else 2.0 m"})
        check_formula("Length", typed, "if condition { a } else { b }", ours);
    for (const char* typed : {"2.0 * IF(@b, @l, 2.0 m)", "2.0 * if(@b, @l, 2.0 m)"})
        check_formula("Length", typed, "if condition", fmt::format("2.0 * ({})", ours));
    check_formula("Int", "if @b { 1 } else if @n > 1 { 2 } elif @b { 3 } else { 4 }", "else { if",
                  "if @b { 1 } else { if @n > 1 { 2 } else { if @b { 3 } else { 4 } } }");
}

TEST_CASE("habits: functions") {
    check_formula("Mass", "SUM(@w)", "`sum`", "sum(@w)");
    check_formula("Mass", "AVERAGE(@w)", "`mean`", "mean(@w)");
    check_formula("Length", "SUM(@l, @h) * 2.0", "`a + b`", "(@l + @h) * 2.0");
    check_formula("Length", "sum(@l, @h, 1.0 m)", "`a + b`", "@l + @h + 1.0 m");
    check_formula("Area", "POWER(@l + @h, 2)", "`a ^ b`", "(@l + @h) ^ 2");
    check_formula("Bool", "AND(@b || @b, @n > 1)", "`a && b`", "(@b || @b) && @n > 1");
    check_formula("Bool", "NOT(@n > 1)", "`!`", "!(@n > 1)");
    check_formula("Dimensionless", "PI()", "`PI`", "PI");
    check_formula("Dimensionless", "log(2.0)", "`ln`", "ln(2.0)");
    check_formula("Dimensionless", "LOG(2.0)", "`log10`", "log10(2.0)");
    check_formula("Length", "MAX(@l, @h, 1.0 m)", "`greatest`", "greatest(@l, greatest(@h, 1.0 m))");
    check_formula("Length", "np.sqrt(@l * @h)", "`sqrt`", "sqrt(@l * @h)");
    check_habit("node a: Angle = ATAN2(@l, @h);", "other order");
}

TEST_CASE("habits: declarations") {
    check_habit("param a = 5.0 kg;", "`param a: Mass`", "param a: Mass = 5.0 kg;");
    check_habit("node a: = @l / @t;", "`node a: Velocity`", "node a: Velocity = @l / @t;");
    check_habit("node a = for p: Part { @w[p] * @g };", "Force[Part]",
                "node a: Force[Part] = for p: Part { @w[p] * @g };");
    check_habit("let a = 5.0 kg;", "`param a: Mass`", "param a: Mass = 5.0 kg;");
    check_habit("var a: Length = @l;", "`node`", "node a: Length = @l;");
    check_habit("a = @l > @h", "`node a: Bool`", "node a: Bool = @l > @h;");
    check_habit("const a = 3;", "`const node a: Int`", "const node a: Int = 3;");
    check_habit("node a: Length := @l;", "`=`", "node a: Length = @l;");
    check_habit("node a: Length = @l;;", "`;`", "node a: Length = @l;");
    check_habit("param a: kg = 1.0 kg;", "`Mass`", "param a: Mass = 1.0 kg;");
    check_habit("param a: float = 1.0;", "`Dimensionless`", "param a: Dimensionless = 1.0;");
    check_habit("assert @l > 1.0 m;", "name", "assert l_ok = @l > 1.0 m;");
    check_habit("assert l_ok = @b;\nassert(@l > 1.0 m);", "name",
                "assert l_ok = @b;\nassert l_ok_2 = (@l > 1.0 m);");
    check_habit("assert sum(@w) > 1.0 kg;", "name", "assert w_ok = sum(@w) > 1.0 kg;");
    CHECK(ActionBench("a = 1.0 m # short\nb = 2.0 s\nlet c = true\n").problems().size() == 4);
}

TEST_CASE("habits: labels, values and dags") {
    for (const char* typed : {"@w[Arm]", "@w[\"Arm\"]", "@w.Arm"})
        check_formula("Mass", typed, "Part#Arm", "@w[Part#Arm]");
    check_formula("Mass", "@w(Part#Arm)", "square brackets", "@w[Part#Arm]");
    check_formula("Key<Mode>", "On", "Mode#On", "Mode#On");
    check_habit("node a: Int[Part] = { Arm: 1, Leg: 2 };", "Part#Arm",
                "node a: Int[Part] = { Part#Arm: 1, Part#Leg: 2 };");
    check_formula("Length", "d(x: @l)::width", "`@d`", "@d(x: @l)::width");
    check_formula("Area", "d(x: @l)", "`@`", "@d(x: @l)::area");
    check_formula("Velocity", "4.0 m / t", "`@t`", "4.0 m / @t");
    check_formula("Force", "2.0 kg * g", "`@g`", "2.0 kg * @g");
    check_formula("Energy", "2.0 kg * g * h", "`@g` and `@h`", "2.0 kg * @g * @h");
    check_formula("Bool", "1.0 N < 2.0 kg * g", "`@g`", "1.0 N < 2.0 kg * @g");
    check_formula("Velocity", "sqrt(2.0 m * g)", "`@g`", "sqrt(2.0 m * @g)");
}

TEST_CASE("habits: an index as a plot's channel") {
    const auto plot = [](std::string_view x, std::string_view y) {
        return fmt::format("plot v = {{ mark: bar, encode: {{ x: {}, y: {} }} }};", x, y);
    };
    for (const char* typed : {"Part", "@Part"})
        check_habit(plot(typed, "@w"), "for p: Part { p }", plot("for p: Part { p }", "@w"));
    const std::string_view y = "for i: Day { @l }";
    check_habit(plot("Day", y), "coord(", plot("for day_key: Day { coord(day_key) }", y));
}

TEST_CASE("habits: commas between a table's rows, and a tolerance out of place") {
    const auto table = [](std::string_view rows) {
        return fmt::format("param v: Mass[Part] = table[Part] {{ {} }};", rows);
    };
    for (const char* typed :
         {"Arm: 1.0 kg, Leg: 2.0 kg", "Arm: 1.0 kg, Leg: 2.0 kg,", "Arm: 1.0 kg, Leg: 2.0 kg;"})
        check_habit(table(typed), "rows end with `;`", table("Arm: 1.0 kg; Leg: 2.0 kg;"));
    check_habit("assert a = for p: Part { @w[p] ~= 1.0 kg +/- 0.1 kg };", "only at the top of an assertion");
}

TEST_CASE("habits: several are each reported, beside the declaration's other mistakes") {
    const auto problems = [](std::string_view text) {
        return ActionBench(fmt::format("{}{}", habit_inputs, text)).problems();
    };
    using List = std::vector<std::string>;
    CHECK(problems("node a: Bool = @l ** 2 > @t and not @nothing;") ==
          List{"P001 **", "D001 @t", "P001 and", "P001 not", "N002 nothing"});
    CHECK(problems("let a = 5 kg;") == List{"P001 let a", "P003 5"});
    CHECK(problems("node a: Mas = 85% * (@l + @t); # so") ==
          List{"D004 Mas", "P001 85%", "D001 @t", "P001 # so"});
}

TEST_CASE("habits: those without a choice are fixed all at once") {
    ActionBench bench(
        "param a: Dimensionless[Fin(2)] = table[Fin(2)] {\n  85%;\n  5%;\n};\n# one\nparam b: Int = 1; # "
        "two\n");
    CHECK(bench.fixes() == "Write `0.85` | Fix all 2 of these");
    CHECK_HOLDS(bench.fix(1), "  0.85;\n  0.05;\n");
}

}  // namespace
}  // namespace graphcal::ide
