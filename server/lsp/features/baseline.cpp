// `graphcal/setBaseline`, `graphcal/marks` and `graphcal/changes`: what has changed since a moment that the
// user chose.

#include "analysis/study/compare/baseline.hpp"

#include <map>

#include "analysis/ide/grid/listing.hpp"
#include "analysis/ide/grid/value_list.hpp"
#include "analysis/study/trace/tracer.hpp"
#include "parser/text/tokens.hpp"
#include "server/formats/comparison_output.hpp"
#include "server/formats/json_number.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/session/model_request.hpp"

namespace graphcal::lsp {
namespace {

using SharedBaseline = std::shared_ptr<const compare::Baseline>;

SharedBaseline baseline_of(Session& session, const Json& params) {
    const Buffer* buffer = session.buffers.use(params["textDocument"]["uri"].string());
    return buffer != nullptr ? buffer->baseline : nullptr;
}

void store_baseline(Session& session, const std::string& uri, SharedBaseline baseline) {
    Buffer* buffer = session.buffers.use(uri);
    if (buffer == nullptr) throw Refusal("only an open document has a baseline");
    buffer->baseline = std::move(baseline);
    if (session.client.supports("experimental.graphcalRefresh"))
        session.client.request("graphcal/refresh", {});
}

class SetBaselineRequest final : public ModelRequest {
public:
    SetBaselineRequest(Session& session, const Json& params)
        : ModelRequest(session, params), uri_(params["textDocument"]["uri"].string()) {}

    std::string progress_title() const override { return "Setting the baseline"; }

private:
    void work(ScratchWorkspace& scratch) override {
        baseline_ = std::make_shared<const compare::Baseline>(scratch.analyse(path()),
                                                              [this] { study::Tracer(cancelled()).poll(); });
    }

    JsonText answer(Session& session) override {
        store_baseline(session, uri_, baseline_);
        return nullptr;
    }

    std::string uri_;
    SharedBaseline baseline_;
};

JsonText baseline_change_json(const compare::Change& change) {
    const auto side = [](const std::optional<compare::Reading>& reading) {
        return reading ? JsonText(reading->text) : JsonText(nullptr);
    };
    return object({{"name", change.name},
                   {"kind", formats::role_name(change.role)},
                   {"before", side(change.before)},
                   {"after", side(change.after)},
                   {"percent", formats::real_json(change.percent)},
                   {"more", only_if(change.more > 0, change.more)}});
}

class ChangesRequest final : public ModelRequest {
public:
    ChangesRequest(Session& session, const Json& params)
        : ModelRequest(session, params), baseline_(baseline_of(session, params)) {
        if (!baseline_) throw Refusal("this document has no baseline yet; set one, and then edit it");
    }

    std::string progress_title() const override { return "Comparing with the baseline"; }

private:
    void work(ScratchWorkspace& scratch) override {
        const compare::Poll poll = [this] { study::Tracer(cancelled()).poll(); };
        const compare::Comparison comparison = compare::compare(
            baseline_->recording(), compare::record(scratch.analyse(path()), poll), {.most_cells = 20}, poll);
        answer_ = object({{"changes", array_of(comparison.changes, baseline_change_json)},
                          {"text", formats::comparison_text(comparison)}});
    }

    JsonText answer(Session& /*session*/) override { return answer_; }

    SharedBaseline baseline_;
    JsonText answer_;
};

/// Records each value once, however many of its cells are asked about.
class RecordedValues {
public:
    explicit RecordedValues(File& file) : file_(file) {}

    /// Null if there is no such value.
    const compare::Recorded* named(const std::string& name) {
        const auto [place, fresh] = recorded_.try_emplace(name);
        if (Computation* computation = fresh ? find(name) : nullptr)
            place->second = compare::record(name, *computation);
        return place->second ? &*place->second : nullptr;
    }

private:
    Computation* find(const std::string& name) {
        if (is_identifier(name)) {
            const std::optional<ide::NamedValue> value = ide::value_named(file_, name);
            return value ? value->computation : nullptr;
        }
        if (members_.empty()) {
            for (const std::vector<ide::NamedValue>* group : ide::listing_of(file_).groups()) {
                for (const ide::NamedValue& value : *group) {
                    if (!is_identifier(value.name)) members_.emplace(value.name, value.computation);
                }
            }
        }
        const auto found = members_.find(name);
        return found != members_.end() ? found->second : nullptr;
    }

    File& file_;
    std::map<std::string, std::optional<compare::Recorded>> recorded_;
    /// The values of other modules, which take a list of all to find.
    std::map<std::string, Computation*> members_;
};

Reply baseline_marks(Session& session, const Json& params) {
    const SharedBaseline baseline = baseline_of(session, params);
    if (!baseline) return Reply::none();
    RecordedValues values(session.document(params).file);
    return array_of(params["targets"].items(), [&](const Json& target) -> JsonText {
        std::vector<size_t> at;
        for (const Json& position : target["at"] ? target["at"].items() : std::vector<Json>())
            at.push_back(position.integer());
        const compare::Recorded* now = values.named(std::string(target["name"].string()));
        const std::optional<compare::Mark> mark = now != nullptr ? baseline->mark(*now, at) : std::nullopt;
        return mark ? object({{"text", mark->text}, {"tooltip", mark->tooltip}}) : nullptr;
    });
}

Reply set_baseline(Session& session, const Json& params) {
    if (!params["clear"].is_true()) return Reply(std::make_shared<SetBaselineRequest>(session, params));
    store_baseline(session, std::string(params["textDocument"]["uri"].string()), nullptr);
    return Reply::none();
}

Reply baseline_changes(Session& session, const Json& params) {
    return Reply(std::make_shared<ChangesRequest>(session, params));
}

}  // namespace

void add_baseline(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/setBaseline"] = set_baseline;
    routes.requests["graphcal/marks"] = baseline_marks;
    routes.requests["graphcal/changes"] = baseline_changes;
}

}  // namespace graphcal::lsp
