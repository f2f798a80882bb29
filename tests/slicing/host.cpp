// The seams for a host, through a table with a unit and the labels "a", "b" and "c" on each axis.

#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/arrays/display.hpp"
#include "analysis/slicing/arrays/transfer.hpp"
#include "parser/text/number_text.hpp"
#include "tests/slicing/support.hpp"

using namespace graphcal::slicing;
using namespace graphcal::slicing::test;

namespace {

Value measured(Value numbers, std::string unit);

class Measured : public Object {
public:
    Measured(Value numbers, std::string unit) : numbers_(std::move(numbers)), unit_(std::move(unit)) {}

    Selection selection(Subscripts subscripts) const {
        return select(shape(), subscripts,
                      {.find_label = [](std::size_t dimension, const std::string& label) {
                          const std::size_t at = std::string("abc").find(label);
                          if (at == std::string::npos)
                              fail("Test:Label", "no {} on axis {}", label, dimension);
                          return at;
                      }});
    }

    std::string class_name() const override { return "quantity"; }
    Shape shape() const override { return numbers_.shape(); }
    Value plain() const override { return numbers_; }

    Value subsref(Brackets brackets, Subscripts subscripts) const override {
        const Value chosen = gather(numbers_, selection(subscripts));
        return brackets == Brackets::braces ? chosen : measured(chosen, unit_);
    }

    Value subsasgn(const Store& store) const override {
        Value changed = numbers_;
        scatter(changed, selection(store.subscripts),
                store.brackets == Brackets::braces ? store.value : alike(store.value));
        return measured(changed, unit_);
    }

    std::optional<Values> call(const Call& call) const override {
        if (call.name == "gt")
            return call_builtin("gt", Values{alike(call.arguments[0]), alike(call.arguments[1])});
        if (call.name != "plus" && call.name != "sum" && call.name != "max" && call.name != "transpose" &&
            call.name != "horzcat")
            return std::nullopt;
        Values bare;
        for (const Value& argument : call.arguments) bare.push_back(alike(argument));
        Values results = call_builtin(call.name, bare, call.outputs);
        results[0] = measured(results[0], unit_);
        return results;
    }

    std::string display() const override {
        std::string text = shape().text();
        for (const double number : numbers_.numbers())
            text += " " + number_text(number, graphcal::NumberStyle::Matlab);
        return text + " " + unit_ + "\n";
    }

private:
    Value alike(const Value& other) const {
        const auto* quantity = dynamic_cast<const Measured*>(other.object());
        if (quantity == nullptr || quantity->unit_ != unit_) fail("Test:Dimension", "expected {}", unit_);
        return quantity->numbers_;
    }

    Value numbers_;
    std::string unit_;
};

Value measured(Value numbers, std::string unit) {
    return {std::make_shared<const Measured>(std::move(numbers), std::move(unit))};
}

struct Model : Host {
    Value power = measured(Numbers::of({2, 3}, std::vector{1, 2, 3, 4, 5, 6}), "W");
    int loads = 0;
    std::vector<std::size_t> stored;

    bool has_variable(const std::string& name) const override {
        return name == "power" || name == "bus.total";
    }
    std::vector<std::string> variable_names() const override { return {"power", "bus.total"}; }
    Value load(const std::string& name) override {
        ++loads;
        return name == "power" ? power : Value::number(21);
    }
    void assign(const std::string& name, const Value& value) override {
        if (name != "power") fail("Test:Computed", "`{}` is computed", name);
        power = value;
    }
    void store(const std::string& name, const Store& store) override {
        if (name == "power")
            stored = dynamic_cast<const Measured&>(*power.object()).selection(store.subscripts).positions();
        Host::store(name, store);
    }
    bool is_unit(const std::string& name) const override {
        return name == "W" || name == "km" || name == "s";
    }
    Value quantity(double number, const std::string& unit) override {
        return measured(Value::number(number), unit);
    }
};

struct Hosted {
    Model model;
    Session session{model};

    std::string run(const std::string& source) { return result(session, source); }
};

}  // namespace

TEST_CASE_FIXTURE(Hosted, "a host's variables are loaded only when read, and are completed") {
    CHECK(run("x = 1") == "1x1: 1");
    CHECK(session.completions("pow") == std::vector<std::string>{"power"});
    CHECK(session.completions("bus") == std::vector<std::string>{"bus.total"});
    session.explain("power(1)");
    CHECK(model.loads == 0);
    CHECK(run("bus.total") == "1x1: 21");
    CHECK(model.loads == 1);
}

TEST_CASE_FIXTURE(Hosted, "parentheses on an object route to subsref, from every gather") {
    CHECK(run("power(2, 3)") == "1x1 6 W\n");
    CHECK(run("power(:, end)") == "2x1 5 6 W\n");
    CHECK(run("power(end-1, 1)") == "1x1 1 W\n");
    CHECK(run(R"(power("b", 2:end))") == "1x2 4 6 W\n");
    CHECK(run(R"(power(1, ["c" "a"]))") == "1x2 5 1 W\n");
    CHECK(run("power(5:end)") == "1x2 5 6 W\n");
    CHECK(run(R"(power("z", 1))") == "Test:Label");
    CHECK(run("power(3, :)") == "MATLAB:IndexOutOfBounds");
}

TEST_CASE_FIXTURE(Hosted, "braces on an object route to subsref") {
    CHECK(run("power{2, 3}") == "1x1: 6");
    CHECK(run(R"(power{"a", :} * 2)") == "1x3: 2 6 10");
    CHECK(run("x = power{:}") == "6x1: 1 2 3 4 5 6");
    CHECK(run("A = zeros(2); A(:, 2) = power{:, end}") == "2x2: 0 0 5 6");
}

TEST_CASE_FIXTURE(Hosted, "stores route to the host, which learns the positions") {
    CHECK(run(R"(power("b", [3 1]) = 12.0 W)") == "2x3 1 12 3 4 5 12 W\n");
    CHECK(model.stored == std::vector<std::size_t>{5, 1});
    CHECK(run("power(power > 4 W) = 0 W") == "2x3 1 0 3 4 0 0 W\n");
    CHECK(run("power{:} = 7") == "2x3 7 7 7 7 7 7 W\n");
    CHECK(run("power(1) = 3 s") == "Test:Dimension");
    CHECK(run("bus.total = 1") == "Test:Computed");
    CHECK(run("bus.total(1) = 1") == "Test:Computed");
    CHECK(session.variables().empty());
}

TEST_CASE_FIXTURE(Hosted, "a store into a copy does not reach the host") {
    CHECK(run("p = power; p(1, :) = 0 W") == "2x3 0 2 0 4 0 6 W\n");
    CHECK(run("function power = f(), power = 1; end; f; power") == "2x3 1 2 3 4 5 6 W\n");
}

TEST_CASE_FIXTURE(Hosted, "objects take part in operators and functions") {
    CHECK(run("sum(power') + 1 W") == "1x2 10 13 W\n");
    CHECK(run("[m, i] = max(power(:)); i") == "1x1: 6");
    CHECK(run("[size(power) numel(power)]") == "1x3: 2 3 6");
    CHECK(run("abs(power)") == "MATLAB:UndefinedFunction");
    CHECK(run("v = 1:9; v(power)") == "MATLAB:UndefinedFunction");
    CHECK(display("p", model.power) == "p =\n2x3 1 2 3 4 5 6 W\n");
}

TEST_CASE_FIXTURE(Hosted, "a number and a unit go to the host") {
    CHECK(run("3.0 km/s") == "1x1 3 km/s\n");
    CHECK(run("-2 W / (km^2 * s^-1)") == "1x1 -2 W/(km^2*s^-1)\n");
    CHECK(run("1 s^(1/2)") == "1x1 1 s^(1/2)\n");
    CHECK(run("[1 W -2 W, 3 W]") == "1x3 1 -2 3 W\n");
    CHECK(run("s = 5; [1 s]") == "1x2: 1 5");
    CHECK(run("6 km/s") == "1x1 6 km/s\n");
    CHECK(session.explain("6 km / s;").starts_with("LoadQuantity(6 km)\nLoadVar(s)\n"));
    CHECK(run("3 parsec") == "MATLAB:SyntaxError");
    CHECK(result("12.0 W") == "MATLAB:SyntaxError");
}
