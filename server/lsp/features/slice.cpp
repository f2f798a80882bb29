// `graphcal/slice`: the console's statements, run on another thread against a private copy of the model.

#include "analysis/console/model_host.hpp"
#include "analysis/slicing/arrays/display.hpp"
#include "analysis/slicing/session.hpp"
#include "server/formats/slice_output.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/features/what_if.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

constexpr size_t most_elements_shown = 100'000;

JsonText error_json(const slicing::Error& error) {
    return object({{"identifier", error.identifier},
                   {"message", error.what()},
                   {"line", only_if(error.line != 0, error.line)}});
}

JsonText change_json(const console::Change& change) {
    const auto element_json = [](const console::Change::Element& element) {
        return object({{"name", element.name}, {"before", element.before}, {"after", element.after}});
    };
    return object({{"name", change.name},
                   {"assertion", change.is_assertion},
                   {"elements", array_of(change.elements, element_json)},
                   {"more", change.more}});
}

class SliceRequest final : public StatementRequest {
public:
    SliceRequest(Session& session, const Json& params)
        : StatementRequest(session, params),
          code_(params["code"].string()),
          formulas_(params["force"].is_true() ? console::Formulas::Overwrite : console::Formulas::Keep) {}

private:
    void work(ScratchWorkspace& scratch) override {
        console::ModelHost host(scratch.analyse(path()));
        if (run_code(host)) prepare_edits(host);
    }

    JsonText answer(Session& session) override {
        if (!edits_.empty()) require_unchanged(session, path());
        return object(
            {{"text", text_},
             {"values", values_},
             {"whatIfs", what_ifs_},
             {"edit", edits_.empty() ? JsonText() : workspace_edit_json(session, {{path(), edits_}})},
             {"editError", edit_error_},
             {"error", error_}});
    }

    bool run_code(console::ModelHost& host) {
        const auto show = [&](const std::string& name, const slicing::Value& value) {
            // A store shows its param first, and then what followed from it.
            std::vector<console::Effect> effects = host.take_effects();
            const bool is_stored = !effects.empty() && effects.back().param == name;
            add_effects(std::span(effects).first(effects.size() - (is_stored ? 1 : 0)));
            add_value(name, value);
            add_effects(std::span(effects).last(is_stored ? 1 : 0));
        };
        try {
            run_statements(host, code_, show);
        } catch (const slicing::Error& error) {
            error_ = error_json(error);
        }
        // A what-if that was cut short has unknown effects.
        if (!cancelled()) add_effects(host.take_effects());
        return !error_;
    }

    void count_elements(const slicing::Value& value) {
        shown_ += std::max<size_t>(value.shape().count(), 1);
        if (shown_ > most_elements_shown) {
            slicing::fail(slicing::id::too_large,
                          "an editor shows at most {} elements; take a slice, or end the statement with `;`",
                          most_elements_shown);
        }
        if (const auto* cells = value.as<slicing::Cells>()) {
            for (const slicing::Value& content : *cells) count_elements(content);
        }
    }

    void add_value(const std::string& name, const slicing::Value& value) {
        count_elements(value);
        text_ += slicing::display(name, value);
        JsonText json = formats::slice_json(value);
        json.set("name", name);
        values_.push(json);
    }

    void add_effects(std::span<const console::Effect> effects) {
        for (const console::Effect& effect : effects) {
            text_ += console::effect_text(effect);
            what_ifs_.push(
                object({{"param", effect.param}, {"changes", array_of(effect.changes, change_json)}}));
        }
    }

    void prepare_edits(const console::ModelHost& host) {
        try {
            console::Rewrite rewrite = host.rewrite(formulas_);
            for (const std::string& sentence : rewrite.overwritten)
                text_ += fmt::format("note: {}\n", sentence);
            edits_ = std::move(rewrite.edits);
        } catch (const slicing::Error& error) {
            edit_error_ = error_json(error);
        }
    }

    std::string code_;
    console::Formulas formulas_;

    size_t shown_ = 0;
    std::string text_;
    JsonText values_ = array();
    JsonText what_ifs_ = array();
    std::vector<TextEdit> edits_;
    JsonText edit_error_;
    JsonText error_;
};

Reply slice(Session& session, const Json& params) {
    return StatementRequest::started(session, std::make_shared<SliceRequest>(session, params));
}

}  // namespace

void add_slice(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/slice"] = slice;
}

}  // namespace graphcal::lsp
