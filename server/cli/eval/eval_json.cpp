// Prints results as upstream's JSON.

#include <nlohmann/json.hpp>

#include "analysis/eval/verdict.hpp"
#include "server/cli/eval/eval_output.hpp"
#include "server/cli/output/terminal.hpp"

namespace graphcal::cli {
namespace {

using Json = nlohmann::json;
using State = Outcome::State;

class JsonWriter {
public:
    JsonWriter(const Results& results, const ValuePrinter& printer, const EditionRules& rules)
        : results_(results), printer_(printer), rules_(rules) {}

    Json document(const std::vector<std::string>& notices) const {
        Json all{{"const", Json::object()}, {"param", Json::object()}, {"node", Json::object()}};
        for (const Results::Entry& entry : results_.values) {
            all[entry.kind == DeclKind::Const   ? "const"
                : entry.kind == DeclKind::Param ? "param"
                                                : "node"][entry.name] = result(entry);
        }
        for (const Results::Entry& entry : results_.assertions) all["assert"][entry.name] = assertion(entry);
        if (!rules_.short_json) {
            all["incomplete"] = results_.is_incomplete();
            all["unfinished_calls"] = results_.unfinished_calls();
            for (const std::string& notice : notices) {
                all["presentation_diagnostics"].push_back(
                    {{"kind", "presentation_error"}, {"message", notice}});
            }
        }
        return all;
    }

private:
    Json result(const Results::Entry& entry) const {
        const Outcome& outcome = entry.computation->outcome();
        if (outcome.known()) return value(entry, outcome.value, entry.computation->type());
        Json json = absence(entry, outcome);
        if (outcome.cells) json["cells"] = indexed(entry, *outcome.cells, entry.computation->type());
        return json;
    }

    Json absence(const Results::Entry& entry, const Outcome& outcome) const {
        if (outcome.state == State::Unfinished && !entry.selected)
            return {{"status", "todo"}, {"declaration", entry.name}};
        if (waits_for_holes(outcome)) return blocked(entry, outcome);
        const std::string message = outcome_text(outcome, entry.computation->instance());
        const std::vector<std::string> failed = results_.failed_inputs(entry, outcome);
        return {{"error", failed.empty() ? Json{{"kind", "eval_failed"}, {"message", message}}
                                         : Json{{"kind", "dependency_failed"}, {"failed_deps", failed}}}};
    }

    Json blocked(const Results::Entry& entry, const Outcome& outcome) const {
        return {{"status", "blocked"},
                {"failed_deps", results_.failed_inputs(entry, outcome)},
                {"unfinished", results_.holes(outcome)}};
    }

    Json assertion(const Results::Entry& entry) const {
        const Verdict verdict = verdict_of(*entry.computation);
        if (verdict.status == Verdict::Status::Pass) return {{"status", "pass"}};
        if (const Outcome& outcome = entry.computation->outcome(); waits_for_holes(outcome))
            return {{"status", "blocked"}, {"reason", blocked(entry, outcome)}};
        Json json{{"status", verdict.status == Verdict::Status::Fail ? "fail" : "error"},
                  {"message", verdict.message}};
        const std::vector<std::string> affected = verdict.status == Verdict::Status::Fail
                                                      ? results_.affected_by(entry)
                                                      : std::vector<std::string>();
        if (!affected.empty()) json["affected_nodes"] = affected;
        return json;
    }

    Json quantity(const Value& number, Type type) const {
        const auto in = [&](double scale) {
            const std::complex<double> scaled = number.complex() / scale;
            return type.is(TypeKind::Complex) ? Json{{"re", scaled.real()}, {"im", scaled.imag()}}
                                              : Json(scaled.real());
        };
        Json json{{"si_value", in(1)}};
        if (usable_display(number) != nullptr) json["display_value"] = in(number.display()->scale);
        if (const std::string unit = printer_.unit(number, type); !unit.empty()) json["unit"] = unit;
        return json;
    }

    Json key(std::uint32_t position, Axis axis) const {
        const std::shared_ptr<const AxisData> data = axis_data(axis);
        if (data->kind == AxisData::Kind::Labels)
            return {{"index", axis.name.text()}, {"variant", data->labels[position].text()}};
        if (data->kind == AxisData::Kind::Positions) return position;
        return quantity(Value(data->coordinate(position), data->display), axis.decl->signature().type);
    }

    Json indexed(const Results::Entry& entry, const Array& array, Type type) const {
        const std::shared_ptr<const AxisData> data = axis_data(type->axis);
        Json entries = Json::object();
        for (std::uint32_t position = 0; position < data->size; ++position) {
            std::string name = printer_.entry(type->axis, *data, position);
            // Coordinates can be too close for their digits to tell apart.
            if (entries.contains(name)) name += " [#" + std::to_string(position) + "]";
            entries[name] = value(entry, array.slice(1, position), type->element);
        }
        return {{"index", printer_.axis_name(type->axis)}, {"entries", std::move(entries)}};
    }

    Json value(const Results::Entry& entry, const Value& shown, Type type) const {
        switch (shown.kind()) {
            case Value::Kind::Missing: return absence(entry, *shown.gap());
            case Value::Kind::Array: return indexed(entry, shown.array(), type);
            case Value::Kind::Integer:
                if (type.is(TypeKind::Key)) return key(shown.integer(), type->axis);
                return type.is(TypeKind::Bool) ? Json(shown.integer() != 0) : Json(shown.integer());
            case Value::Kind::Instant: {
                Json json{{"datetime", printer_.bare(shown, type)},
                          {"time_scale", time_scale_names[static_cast<size_t>(type->scale)]}};
                if (shown.display() != nullptr) json["display_tz"] = shown.display()->label;
                return json;
            }
            case Value::Kind::Record: {
                const Record& record = shown.record();
                Json fields = Json::object();
                for (size_t each = 0; each < record.fields.size(); ++each) {
                    fields[record.constructor->fields[each].str()] =
                        value(entry, record.fields[each], ValuePrinter::field_type(record, type, each));
                }
                return {{"type", record.constructor->name.text()}, {"fields", std::move(fields)}};
            }
            default: return quantity(shown, type);
        }
    }

    const Results& results_;
    const ValuePrinter& printer_;
    const EditionRules& rules_;
};

}  // namespace

void print_json(const Results& results, const std::vector<std::string>& notices, const ValuePrinter& printer,
                const EditionRules& rules) {
    write_output(JsonWriter(results, printer, rules)
                     .document(notices)
                     .dump(2, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace) +
                 "\n");
}

}  // namespace graphcal::cli
