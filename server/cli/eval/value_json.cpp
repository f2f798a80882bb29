#include "server/cli/eval/value_json.hpp"

#include "analysis/semantics/database/decl.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

class ValueJsonWriter {
public:
    ValueJsonWriter(const ValuePrinter& printer, const GapJson& gap) : printer_(printer), gap_(gap) {}

    nlohmann::json value(const Value& shown, Type type) const {
        switch (shown.kind()) {
            case Value::Kind::Missing: return gap_(*shown.gap());
            case Value::Kind::Array: return indexed(shown.array(), type);
            case Value::Kind::Integer:
                if (type.is(TypeKind::Key)) return key(shown.integer(), type->axis);
                return type.is(TypeKind::Bool) ? nlohmann::json(shown.integer() != 0)
                                               : nlohmann::json(shown.integer());
            case Value::Kind::Instant: {
                nlohmann::json json{{"datetime", printer_.bare(shown, type)},
                                    {"time_scale", time_scale_names[static_cast<size_t>(type->scale)]}};
                if (shown.display() != nullptr) json["display_tz"] = shown.display()->label;
                return json;
            }
            case Value::Kind::Record: {
                const Record& record = shown.record();
                nlohmann::json fields = nlohmann::json::object();
                for (size_t each = 0; each < record.fields.size(); ++each) {
                    fields[record.constructor->fields[each].str()] =
                        value(record.fields[each], field_type(type, *record.constructor, each));
                }
                return {{"type", record.constructor->name.text()}, {"fields", std::move(fields)}};
            }
            default: return quantity(shown, type);
        }
    }

private:
    nlohmann::json quantity(const Value& number, Type type) const {
        const auto in = [&](double scale) {
            const std::complex<double> scaled = number.complex() / scale;
            return type.is(TypeKind::Complex) ? nlohmann::json{{"re", scaled.real()}, {"im", scaled.imag()}}
                                              : nlohmann::json(scaled.real());
        };
        nlohmann::json json{{"si_value", in(1)}};
        if (usable_display(number) != nullptr) json["display_value"] = in(number.display()->scale);
        if (const std::string unit = printer_.unit(number, type); !unit.empty()) json["unit"] = unit;
        return json;
    }

    nlohmann::json key(std::uint32_t position, Axis axis) const {
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        if (data->kind == AxisData::Kind::Labels)
            return {{"index", axis.name.text()}, {"variant", data->labels[position].text()}};
        if (data->kind == AxisData::Kind::Positions) return position;
        return quantity(Value(data->coordinate(position), data->display), axis.decl->signature().type);
    }

    nlohmann::json indexed(const Array& array, Type type) const {
        const std::shared_ptr<const AxisData> data = axis_data(type->axis);
        nlohmann::json entries = nlohmann::json::object();
        for (std::uint32_t position = 0; position < data->size; ++position) {
            std::string name = printer_.entry(type->axis, *data, position);
            // Coordinates can be too close for their digits to tell apart.
            if (entries.contains(name)) name += " [#" + std::to_string(position) + "]";
            entries[name] = value(array.slice(1, position), type->element);
        }
        return {{"index", printer_.axis_name(type->axis)}, {"entries", std::move(entries)}};
    }

    const ValuePrinter& printer_;
    const GapJson& gap_;
};

}  // namespace

nlohmann::json value_json(const Value& value, Type type, const ValuePrinter& printer, const GapJson& gap) {
    return ValueJsonWriter(printer, gap).value(value, type);
}

void write_json(const nlohmann::json& json) {
    write_output(json.dump(2, ' ', /*ensure_ascii=*/false, nlohmann::json::error_handler_t::replace) + "\n");
}

}  // namespace graphcal::cli
