#include "analysis/eval/printer.hpp"

#include "analysis/eval/units/unit_memos.hpp"
#include "analysis/eval/units/value_units.hpp"

namespace graphcal {
namespace {

ValueUnits::Subject subject_of(Computation& computation) {
    Decl& decl = computation.decl();
    const Env env = computation.instance().env();
    ValueUnits::Subject subject{.type = computation.type().scalar(),
                                .declared = decl.head().is_value() ? declared_dimension(decl, env) : nullptr,
                                .values =
                                    [&computation] {
                                        const std::optional<Value> shown = computation.outcome().shown();
                                        return shown ? std::vector{*shown} : std::vector<Value>();
                                    },
                                .trace = [&computation] { return trace_of(computation); },
                                .constant = decl.head().kind == DeclKind::Const};
    if (decl.head().is_plot()) {
        for (const Body::PlotPart& part : decl.body(env).plot_parts) subject.parts.push_back(part.type);
    }
    return subject;
}

/// Keeps the unit of a quantity, since the hints in view are asked for on every key and few of them change.
class UnitsMemo final : public Memo<std::shared_ptr<const ValueUnits>> {
public:
    explicit UnitsMemo(Computation& computation) : computation_(computation) {}

    static UnitsMemo& of(Computation& computation) {
        auto& memo = UnitMemos::of(computation.instance()).choices[&computation.decl()];
        if (!memo) memo = std::make_unique<UnitsMemo>(computation);
        return static_cast<UnitsMemo&>(*memo);
    }

    std::shared_ptr<const ValueUnits> units() {
        if (stale()) {
            // These walk a long chain of values without recursion, which checking our inputs would not.
            computation_.outcome();
            if (is_traced_) trace_of(computation_);
        }
        const std::shared_ptr<const ValueUnits>& chosen = get();
        return chosen ? chosen
                      : std::make_shared<const ValueUnits>(subject_of(computation_), reader_of(computation_));
    }

private:
    // Null while there is no value to choose by.
    std::shared_ptr<const ValueUnits> compute() override {
        is_traced_ = false;
        const std::optional<Value> shown = computation_.outcome().shown();
        if (!shown) return nullptr;
        ValueUnits::Subject subject = subject_of(computation_);
        subject.trace = [this] {
            is_traced_ = true;
            return trace_of(computation_);
        };
        const Dimension dimension = subject.type->dimension;
        auto chosen = std::make_shared<const ValueUnits>(std::move(subject), reader_of(computation_));
        chosen->unit(*shown, dimension);
        return chosen;
    }

    Computation& computation_;
    bool is_traced_ = false;
};

}  // namespace

Module& reader_of(Computation& computation) {
    const Instance* outermost = &computation.instance();
    while (outermost->parent() != nullptr) outermost = outermost->parent();
    return outermost->module();
}

ValuePrinter printer_for(Computation& computation) {
    return printer_for(computation, reader_of(computation));
}

ValuePrinter printer_for(Computation& computation, Module& reader) {
    const Type element = computation.type().scalar();
    // The units of a record's fields are chosen only as they are asked for, which a memo could not track.
    if (&reader != &reader_of(computation) || !element.is(TypeKind::Quantity))
        return {reader, std::make_shared<const ValueUnits>(subject_of(computation), reader)};
    return {reader, UnitsMemo::of(computation).units()};
}

ValuePrinter printer_for(Module& reader) {
    return {reader, std::make_shared<const ValueUnits>(ValueUnits::Subject{}, reader)};
}

}  // namespace graphcal
