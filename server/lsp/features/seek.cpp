// `graphcal/seek` and `graphcal/seekInputs`: the input at which a goal is met, and the inputs that are worth
// trying.

#include "analysis/study/seek/seek.hpp"

#include "analysis/study/seek/candidates.hpp"
#include "server/formats/json_number.hpp"
#include "server/lsp/actions/seek_action.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/session/model_request.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

class SeekRequest final : public ModelRequest {
public:
    SeekRequest(Session& session, const Json& params)
        : ModelRequest(session, params),
          question_{
              .input = std::string(params["vary"].string()),
              .goal = std::string(params["goal"].string()),
              .formulas = params["force"].is_true() ? console::Formulas::Overwrite : console::Formulas::Keep,
              .wants_edit = true} {}

    std::string progress_title() const override { return "Seeking"; }

private:
    void work(ScratchWorkspace& scratch) override {
        answer_ = seek::solve(scratch.analyse(path()), question_, cancelled());
    }

    JsonText answer(Session& session) override {
        JsonText json = object({{"input", answer_.input},
                                {"found", answer_.solution.has_value()},
                                {"message", answer_.message},
                                {"tries", answer_.tries}});
        if (!answer_.solution) return json;
        const seek::Solution& solution = *answer_.solution;
        json.set("before", solution.before);
        json.set("after", solution.after);
        json.set("siValue", solution.exact.kind() == Value::Kind::Real
                                ? formats::real_json(solution.exact.real())
                                : JsonText(solution.exact.integer()));
        json.set("breaks",
                 array_of(solution.breaks, [](const seek::Solution::Harm& harm) { return harm.name; }));
        json.set("warning", only_if(!solution.breaks.empty(), seek::harm_text(solution)));
        if (solution.rewrite) {
            require_unchanged(session, path());
            json.set("edit", workspace_edit_json(session, {{path(), solution.rewrite->edits}}));
        }
        if (const std::optional<slicing::Error>& error = solution.rewrite_error)
            json.set("editError", object({{"identifier", error->identifier}, {"message", error->what()}}));
        return json;
    }

    seek::Question question_;
    seek::Answer answer_;
};

class SeekInputsRequest final : public ModelRequest {
public:
    SeekInputsRequest(Session& session, const Json& params)
        : ModelRequest(session, params), goal_(params["goal"].string()) {}

    std::string progress_title() const override { return "Ranking the inputs"; }

private:
    void work(ScratchWorkspace& scratch) override {
        constexpr size_t most_offered = 20;
        candidates_ = seek::candidates(scratch.analyse(path()), goal_, most_offered, cancelled());
    }

    JsonText answer(Session& /*session*/) override {
        return object({{"inputs", array_of(candidates_, [](const seek::Candidate& each) {
                            return object({{"input", each.name},
                                           {"value", each.value},
                                           {"elasticity", formats::real_json(each.elasticity)}});
                        })}});
    }

    std::string goal_;
    std::vector<seek::Candidate> candidates_;
};

Reply seek_input(Session& session, const Json& params) {
    return Reply(std::make_shared<SeekRequest>(session, params));
}

Reply seek_inputs(Session& session, const Json& params) {
    return Reply(std::make_shared<SeekInputsRequest>(session, params));
}

}  // namespace

void add_seek(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/seek"] = seek_input;
    routes.requests["graphcal/seekInputs"] = seek_inputs;
    routes.commands[apply_seek_command] = apply_seek;
}

}  // namespace graphcal::lsp
