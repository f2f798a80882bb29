// Prints results as upstream's JSON.

#include <nlohmann/json.hpp>

#include "analysis/eval/verdict.hpp"
#include "server/cli/eval/eval_output.hpp"
#include "server/cli/eval/value_json.hpp"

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
        const auto gap = [&](const Outcome& reason) { return absence(entry, reason); };
        if (outcome.known()) return value_json(outcome.value, entry.computation->type(), printer_, gap);
        Json json = absence(entry, outcome);
        if (outcome.cells)
            json["cells"] = value_json(Value(outcome.cells), entry.computation->type(), printer_, gap);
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

    const Results& results_;
    const ValuePrinter& printer_;
    const EditionRules& rules_;
};

}  // namespace

void print_json(const Results& results, const std::vector<std::string>& notices, const ValuePrinter& printer,
                const EditionRules& rules) {
    write_json(JsonWriter(results, printer, rules).document(notices));
}

}  // namespace graphcal::cli
