#include "server/lsp/actions/seek_action.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/navigation/failing_assertions.hpp"
#include "analysis/study/seek/candidates.hpp"
#include "analysis/study/seek/seek.hpp"
#include "server/lsp/actions/commands.hpp"
#include "server/lsp/session/model_request.hpp"

namespace graphcal::lsp {
namespace {

class ApplySeekRequest final : public ModelRequest {
public:
    ApplySeekRequest(Session& session, const Json& argument)
        : ModelRequest(session, argument), goal_(argument["goal"].string()) {}

    std::string progress_title() const override { return "Seeking"; }

private:
    struct Choice {
        std::string title;
        std::vector<TextEdit> edits;
    };

    void work(ScratchWorkspace& scratch) override {
        constexpr size_t most_tried = 6;
        constexpr size_t most_offered = 3;
        File& file = scratch.analyse(path());
        text_ = file.source().text();
        for (const seek::Candidate& candidate : seek::candidates(file, goal_, most_tried, cancelled())) {
            const seek::Answer answer =
                seek::solve(file, {.input = candidate.name, .goal = goal_, .wants_edit = true}, cancelled());
            if (!answer.solution || !answer.solution->rewrite) continue;
            const std::vector<seek::Solution::Harm>& breaks = answer.solution->breaks;
            const std::string harm = breaks.empty() ? ""
                                                    : fmt::format(" (breaks {}{})", breaks.front().name,
                                                                  breaks.size() > 1 ? " and more" : "");
            choices_.push_back({fmt::format("{} = {}{}", answer.input, answer.solution->after, harm),
                                answer.solution->rewrite->edits});
            if (choices_.size() == most_offered) return;
        }
    }

    JsonText answer(Session& session) override {
        constexpr int information = 3;
        if (choices_.empty()) {
            session.client.show(
                Client::Level::Warning,
                fmt::format("None of the top drivers of `{}` makes it hold by itself; `graphcal-ls seek` "
                            "can vary any other input.",
                            goal_));
            return nullptr;
        }
        const auto action = [](const Choice& choice) { return object({{"title", choice.title}}); };
        session.client.request(
            "window/showMessageRequest",
            object({{"type", information},
                    {"message", fmt::format("Each of these makes `{}` hold.", goal_)},
                    {"actions", array_of(choices_, action)}}),
            [&session, path = path(), text = text_, choices = choices_](const Json& chosen) {
                for (const Choice& choice : choices) {
                    if (!chosen["title"].is_string() || chosen["title"].string() != choice.title) continue;
                    if (session.workspace.documents().document(path).text() == text)
                        return apply_edit(session, choice.title, {{path, choice.edits}});
                    session.client.show(Client::Level::Error,
                                        "The file has changed meanwhile, so it was left as it is.");
                }
            });
        return nullptr;
    }

    std::string goal_;
    /// The document that the edits are for.
    std::string text_;
    std::vector<Choice> choices_;
};

}  // namespace

void add_seek_actions(Session& session, const Json& params, JsonText& actions) {
    const Client& client = session.client;
    const bool asks_itself = client.supports("experimental.graphcalSeek");
    if (!asks_itself && !(client.supports("workspace.applyEdit") && client.capability("window.showMessage")))
        return;
    const RequestDocument document = session.document(params);
    if (!session.workspace.documents().document(document.file.path()).is_source) return;
    constexpr size_t most_offered = 3;
    std::vector<std::string> names =
        ide::failing_assertions_at(document.file, document.positions.span(params["range"]).start);
    names.resize(std::min(names.size(), most_offered));
    for (const std::string& name : names) {
        const std::string title = fmt::format("Seek an input that makes `{}` hold…", name);
        const JsonText command =
            command_json(title, asks_itself ? "graphcal.seek" : apply_seek_command,
                         object({{"textDocument", object({{"uri", params["textDocument"]["uri"].string()}})},
                                 {"goal", name}}));
        actions.push(takes_action_literals(client)
                         ? object({{"title", title}, {"kind", "quickfix"}, {"command", command}})
                         : command);
    }
}

Reply apply_seek(Session& session, const Json& argument) {
    return Reply(std::make_shared<ApplySeekRequest>(session, argument));
}

}  // namespace graphcal::lsp
