#include "analysis/eval/printer.hpp"

#include "analysis/eval/units/value_units.hpp"

namespace graphcal {

Module& reader_of(Computation& computation) {
    const Instance* outermost = &computation.instance();
    while (outermost->parent() != nullptr) outermost = outermost->parent();
    return outermost->module();
}

ValuePrinter printer_for(Computation& computation) {
    return printer_for(computation, reader_of(computation));
}

ValuePrinter printer_for(Computation& computation, Module& reader) {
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
    return {reader, std::make_shared<const ValueUnits>(std::move(subject), reader)};
}

ValuePrinter printer_for(Module& reader) {
    return {reader, std::make_shared<const ValueUnits>(ValueUnits::Subject{}, reader)};
}

}  // namespace graphcal
