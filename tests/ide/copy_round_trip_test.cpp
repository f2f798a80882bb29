// Whatever is copied pastes back as the same values.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>

#include "tests/ide/pasting.hpp"

namespace graphcal::ide {
namespace {

// The indexes share labels, and have some that read as flags, blanks, totals or constructors.
constexpr std::string_view copied_types = R"(
pub index Part = { Arm, Radio, Total };
pub index Spare = { Radio, Arm };
pub index Answer = { Yes, No, NA };
pub index Only = { Idle };
pub index Hour = range(-1.0 h, 0.5 h, step: 0.5 h);
pub type State { Idle, Busy }
pub type Valve { Shut, Open(gap: Length, since: Datetime), Stuck(at: Key<Part>, why: State) }
pub type Tank { Tank(state: State, volume: Volume, count_kg: Int, valve: Valve) }
pub type Trace { Trace(z: Complex<Power>, each: Mass[Spare], when: Key<Hour>, hourly: Int[Hour]) }
pub type Grid { Blank, Grid(cells: Bool[Fin(2), Spare, Answer]) }
pub type Pair<D: Dim> { Pair(first: D, second: D) }
)";

struct TestAxis {
    std::string name;
    std::vector<std::string> keys;
};

class RandomValues {
public:
    explicit RandomValues(unsigned seed) : random_(seed) {}

    std::string declaration(const std::string& type, size_t rank) {
        std::vector<TestAxis> axes;
        std::vector<std::string> names;
        while (axes.size() < rank) names.push_back(axes.emplace_back(axes_[below(axes_.size())]).name);
        return fmt::format("node $0original: {}{} = {};\n", type,
                           rank == 0 ? "" : fmt::format("[{}]", fmt::join(names, ", ")), array(axes, type));
    }

    std::vector<std::string> types() const {
        std::vector<std::string> all{"Int",      "Bool",         "Dimensionless", "Length", "Complex<Power>",
                                     "Datetime", "Datetime<TT>", "State",         "Valve",  "Tank",
                                     "Trace",    "Grid",         "Pair<Length>"};
        for (const TestAxis& axis : axes_) all.push_back("Key<" + axis.name + ">");
        return all;
    }

private:
    size_t below(size_t count) { return random_() % count; }

    // Small whole numbers are often each other's sums, and three decimals look like thousands.
    std::string real() {
        const size_t kind = below(4);
        const size_t digits = below(kind == 0 ? 4 : 9999);
        const char* sign = below(4) == 0 ? "-" : "";
        if (kind == 3)
            return fmt::format("{}0.{}123456789012e{}", sign, digits, static_cast<int>(below(60)) - 30);
        return kind == 1 ? fmt::format("{}{}.{:03}", sign, digits / 1000, digits % 1000)
                         : fmt::format("{}{}.0", sign, digits);
    }

    std::string array(std::span<const TestAxis> axes, const std::string& type) {
        if (axes.empty()) return scalar(type);
        const std::string variable = fmt::format("i{}", ++variables_);
        std::string text = fmt::format("for {}: {} {{ ", variable, axes[0].name);
        for (const std::string& key : axes[0].keys) {
            if (&key != &axes[0].keys.back()) text += fmt::format("if {} == {} ", variable, key);
            text += axes[0].keys.size() == 1 ? array(axes.subspan(1), type)
                                             : "{ " + array(axes.subspan(1), type) + " }";
            if (&key != &axes[0].keys.back())
                text += &key + 1 == &axes[0].keys.back() ? " else " : " else { ";
        }
        return text + std::string(std::max<size_t>(axes[0].keys.size(), 2) - 1, '}');
    }

    // Each `$Type$` becomes a value, from left to right.
    std::string filled(std::string_view pattern) {
        const size_t start = pattern.find('$');
        if (start == std::string_view::npos) return std::string(pattern);
        const size_t end = pattern.find('$', start + 1);
        const std::string value = scalar(std::string(pattern.substr(start + 1, end - start - 1)));
        return std::string(pattern.substr(0, start)) + value + filled(pattern.substr(end + 1));
    }
    std::string one_of(std::initializer_list<std::string_view> patterns) {
        return filled(patterns.begin()[below(patterns.size())]);
    }

    std::string scalar(const std::string& type) {
        for (const TestAxis& axis : axes_) {
            if (type == "Key<" + axis.name + ">") return axis.keys[below(axis.keys.size())];
        }
        if (type == "Int") return one_of({"1", "2", "3", "-7", "2024", "9007199254740993"});
        if (type == "Bool") return one_of({"true", "false"});
        if (type == "Dimensionless") return real();
        if (type == "Length") return real() + " km";
        if (type == "Mass") return real() + " g";
        if (type == "Complex<Power>") return filled("complex($Dimensionless$ W, $Dimensionless$ W)");
        if (type == "Datetime")
            return one_of(
                {"datetime(\"2024-01-02T03:04:05Z\")", "datetime(\"1969-12-31T23:59:59.123456789Z\")"});
        if (type == "Datetime<TT>") return fmt::format("epoch<TT>(\"2024-02-29T01:02:03.{}\")", below(1000));
        if (type == "State") return one_of({"Idle", "Busy"});
        if (type == "Valve")
            return one_of(
                {"Shut", "Open(gap: $Length$, since: $Datetime$)", "Stuck(at: $Key<Part>$, why: $State$)"});
        if (type == "Tank")
            return filled(
                "Tank(state: $State$, volume: $Dimensionless$ m^3, count_kg: $Int$, valve: $Valve$)");
        if (type == "Pair<Length>") return filled("Pair<Length>(first: $Length$, second: $Length$)");
        if (type == "Grid")
            return below(2) == 0
                       ? "Blank"
                       : "Grid(cells: " + array(std::vector{axes_[6], axes_[1], axes_[2]}, "Bool") + ")";
        std::string text = filled("Trace(z: $Complex<Power>$, when: $Key<Hour>$, each: ");
        text += array({&axes_[1], 1}, "Mass") + ", hourly: ";
        return text + array({&axes_[4], 1}, "Int") + ")";
    }

    const std::vector<TestAxis> axes_{
        {"Part", {"Part#Arm", "Part#Radio", "Part#Total"}},
        {"Spare", {"Spare#Radio", "Spare#Arm"}},
        {"Answer", {"Answer#Yes", "Answer#No", "Answer#NA"}},
        {"Only", {"Only#Idle"}},
        {"Hour",
         {"nearest_key(Hour, -1.0 h)", "nearest_key(Hour, -0.5 h)", "nearest_key(Hour, 0.0 h)",
          "nearest_key(Hour, 0.5 h)"}},
        {"Fin(1)", {"key(Fin(1), 0)"}},
        {"Fin(2)", {"key(Fin(2), 0)", "key(Fin(2), 1)"}},
    };
    std::mt19937 random_;
    int variables_ = 0;
};

// Pastes below the original, where the two can be compared.
void check_round_trip(const std::string& model, char separator) {
    testing::Fixture fixture(model);
    INFO(model);
    REQUIRE(fixture.problems() == std::vector<std::string>());
    const auto value_at = [&](size_t offset) { return spreadsheet::values_to_copy(fixture.file(), offset); };
    const std::string copied =
        spreadsheet::copied_text(value_at(fixture.cursor), fixture.file().module(), separator);
    INFO(copied);
    std::string pasted;
    try {
        const spreadsheet::Pasted result =
            spreadsheet::paste_table(fixture.file(), fixture.text().size(), copied, {.name = "again"});
        pasted = edited(fixture.text(), {result.edit});
    } catch (const Refusal& refusal) {
        FAIL_CHECK(std::string(refusal.what()));
        return;
    }
    const std::string added = pasted.substr(fixture.text().size());
    INFO(added);
    fixture.workspace.documents().open(fixture.path, pasted);
    const std::vector<Computation*> again = value_at(pasted.find(" again:") + 1);
    Computation& original = *value_at(fixture.cursor).at(0);
    const bool same = again.size() == 1 && again[0]->type() == original.type() &&
                      again[0]->outcome().known() &&
                      again[0]->outcome().value.equals(original.outcome().value);
    CHECK(same);
}

TEST_CASE("every type and rank pastes back with the same type and values") {
    for (unsigned seed = 1; seed <= 3; ++seed) {
        RandomValues values(seed);
        for (const std::string& type : values.types()) {
            for (size_t rank = 0; rank <= (seed == 1 && type != "Grid" ? 4U : 2U); ++rank)
                check_round_trip(std::string(copied_types) + values.declaration(type, rank),
                                 (seed + rank) % 2 == 0 ? ',' : '\t');
        }
    }
}

TEST_CASE("a copy names the index of its keys only where the labels do not") {
    const std::string indexes = "pub index P = { A, B };\npub index Q = { C, D };\n";
    CHECK(copy_at_cursor(indexes + "node $0k: Key<Q>[P] = for p: P { Q#D };") == "P\tk\nA\tD\nB\tD\n");
    CHECK(copy_at_cursor(indexes + "node $0k: Key<Q> = Q#D;") == "k (Key<Q>)\nD\n");
    CHECK_HOLDS(clean_paste("k (Key<Q>)\nD\n"), "pub index Q = { D };\n\nparam k: Key<Q> = Q#D;");
    CHECK_HOLDS(after_paste("k (Key<Q>)\nE\n", indexes + "$0"),
                "refused: `E` on line 2, under `k (Key<Q>)`, is not in `Q`");
}

TEST_CASE("records and unions need their types, and complex numbers do not") {
    CHECK_HOLDS(clean_paste("z.re (W)\tz.im (W)\n1\t-2\n"),
                "param z: Complex<Power> = complex(1.0 W, -2.0 W);");
    CHECK_HOLDS(clean_paste("t.a (m)\tt.b\n1\t2\n", "pub type T { T(a: Length, b: Int) }\n$0"),
                "param t: T = T(a: 1.0 m, b: 2);");
    CHECK_HOLDS(clean_paste("t.a (m)\tt.b\n1\t2\n"),
                "note: The parts of `t` stay separate, since no type here has them.");
    CHECK_HOLDS(after_paste("P\tv\nA\tShut\nB\tOpen(gap: 1.0 m)\n"), "refused: `Open(gap: 1.0 m)` on line 3");
}

TEST_CASE("a union from another module, and a unit that a paste would doubt, paste back") {
    check_round_trip(
        "//- /src/app/lib.gcl\npub index P = { A, B };\npub type V { Shut, Open(gap: Length) }\n"
        "//- /src/app/main.gcl\nimport app.lib;\npub index Q = { C, D };\n"
        "node $0v: lib::V[Q] = { Q#C: lib::Shut, Q#D: lib::Open(gap: 1.0 m / 3.0) };\n",
        '\t');
    check_round_trip("const unit ms: Time = 0.001 s;\nnode $0f: Frequency = 2.0 ms^-1;\n", '\t');
}

TEST_CASE("a result is copied in the unit in which it is shown") {
    CHECK(copy_at_cursor("param a: Length = 3.0 km;\nnode $0b: Length = @a * 2.0;\n") == "b (km)\n6\n");
}

TEST_CASE("a coordinate axis pastes back in the classic edition") {
    const std::string model = "pub index T = linspace(0.0 s, 2.0 s, step: 1.0 s);\n";
    const std::string copied =
        copy_at_cursor(model + "node $0x: Time[T] = for t: T { t * 2.0 };\n", Edition::Classic);
    std::string pasted = clean_paste(copied, model + "$0", Edition::Classic);
    pasted.insert(pasted.find("x: Time[T]"), "$0");
    CHECK(copy_at_cursor(pasted, Edition::Classic) == copied);
}

}  // namespace
}  // namespace graphcal::ide
