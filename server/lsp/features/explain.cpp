// `graphcal/explain`, `graphcal/explainable`, and the code lens that leads there from a failing assertion.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/edit/element_indexing.hpp"
#include "analysis/ide/cells/entry.hpp"
#include "analysis/ide/grid/value_list.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/ide/navigation/failing_assertions.hpp"
#include "server/formats/explanation_output.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/session/model_request.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

/// A value, and the keys of one of its cells as they follow its name.
struct PointedCell {
    Computation* computation = nullptr;
    std::string suffix;
};

// The value that is named at the cursor, or else the cell of a table there.
PointedCell cell_pointed_at(File& file, Offset cursor) {
    const std::optional<ide::Occurrence> name = ide::occurrence_at(file, cursor);
    if (Computation* named = name ? ide::computation_of(*name) : nullptr) return {named};
    const std::optional<ide::Entry> entry = ide::entry_at(file, cursor);
    if (!entry || !entry->type()) return {};
    PointedCell cell{entry->computation};
    for (const ide::Entry::Key& key : entry->keys) cell.suffix += fmt::format("[{}]", key.text());
    return cell;
}

size_t count_or(const Json& number, size_t otherwise) {
    if (number && number.integer() < 0)
        throw rpc::Error(rpc::ErrorCode::InvalidParams,
                         fmt::format("expected a count, found {}", number.integer()));
    return number ? number.integer() : otherwise;
}

class ExplainRequest final : public ModelRequest {
public:
    ExplainRequest(Session& session, const Json& params)
        : ModelRequest(session, params),
          limits_{count_or(params["depth"], study::ExplainLimits::usual_depth),
                  count_or(params["top"], SIZE_MAX)},
          wants_rows_(params["rows"].is_true()) {
        if (params["position"]) {
            cursor_ = session.document(params).positions.offset(params["position"]);
            return;
        }
        name_ = params["name"].string();
        for (const Json& position : params["at"] ? params["at"].items() : std::vector<Json>())
            positions_.push_back(count_or(position, 0));
    }

    std::string progress_title() const override { return "Explaining"; }

private:
    study::Cell cell_asked_for(File& file, const study::Names& names) const {
        if (cursor_) {
            if (const PointedCell cell = cell_pointed_at(file, *cursor_); cell.computation != nullptr)
                return names.find_part(*cell.computation, cell.suffix);
            const std::optional<ide::NamedValue> around = ide::value_at(file, *cursor_);
            if (!around) throw Refusal("there is no value or assertion at the cursor");
            return {around->computation};
        }
        study::Cell cell = names.find(name_);
        const std::vector<size_t> extents = ElementIndexing(cell.type()).extents;
        if (positions_.size() > extents.size() ||
            !std::equal(positions_.begin(), positions_.end(), extents.begin(), std::less()))
            throw Refusal(fmt::format("`{}` has no such cell", name_));
        cell.path.insert(cell.path.end(), positions_.begin(), positions_.end());
        return cell;
    }

    void work(ScratchWorkspace& scratch) override {
        scratch.keep_sound_cells();
        File& file = scratch.analyse(path());
        const study::Names names(file);
        study::Tracer tracer(cancelled());
        explanation_ = study::explain(cell_asked_for(file, names), names, tracer, limits_);
    }

    JsonText answer(Session& session) override {
        // By path. Finding a file's address and checking its text once is enough.
        std::map<std::string, std::pair<JsonText, Positions>> files;
        const auto location_of = [&](const Place& place) {
            auto file = files.find(place.path);
            if (file == files.end()) {
                require_unchanged(session, place.path);
                file =
                    files.try_emplace(place.path, session.uri_of(place.path), session.positions(place.path))
                        .first;
            }
            return object({{"uri", file->second.first}, {"range", file->second.second.range(place.span)}});
        };
        JsonText json = formats::explanation_json(explanation_, location_of);
        if (!wants_rows_) return json;
        json.set("rows",
                 array_of(formats::explanation_rows(explanation_), [&](const formats::ExplanationRow& row) {
                     constexpr std::array kinds{"value", "formula", "note", "heading", "driver", "blank"};
                     return object({{"kind", kinds[static_cast<size_t>(row.kind)]},
                                    {"text", row.text},
                                    {"name", only_if(!row.name.empty(), row.name)},
                                    {"location", row.place ? location_of(*row.place) : JsonText()}});
                 }));
        return json;
    }

    study::ExplainLimits limits_;
    bool wants_rows_;
    std::optional<Offset> cursor_;
    std::string name_;
    std::vector<size_t> positions_;
    study::Explanation explanation_;
};

Reply explain_value(Session& session, const Json& params) {
    return Reply(std::make_shared<ExplainRequest>(session, params));
}

Reply explainable(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const PointedCell cell = cell_pointed_at(document.file, document.positions.offset(params["position"]));
    if (cell.computation == nullptr) return Reply::none();
    return object(
        {{"name", computation_name(*cell.computation, standalone(document.file.module())) + cell.suffix}});
}

// The diagnostics are kept up to date anyway, so this costs only the assertions that fail.
Reply explain_lenses(Session& session, const Json& params) {
    constexpr size_t most_declarations = 100;
    const RequestDocument document = session.document(params);
    const JsonText text_document = object({{"uri", params["textDocument"]["uri"].string()}});
    JsonText lenses = array();
    std::vector<size_t> pieces;
    for (const Diagnostic& diagnostic : own_diagnostics_of(document.file)) {
        if (diagnostic.code != Code::A001 || pieces.size() == most_declarations) continue;
        const size_t piece = document.file.source().piece_from(diagnostic.span.start);
        if (!pieces.empty() && pieces.back() == piece) continue;
        pieces.push_back(piece);
        for (const std::string& name : ide::failing_assertions_at(document.file, diagnostic.span.start)) {
            const JsonText command =
                object({{"title", fmt::format("Explain why {} fails", name)},
                        {"command", "graphcal.explain"},
                        {"arguments", array({object({{"textDocument", text_document}, {"name", name}})})}});
            lenses.push(object({{"range", document.positions.range(diagnostic.span)}, {"command", command}}));
        }
    }
    return lenses;
}

}  // namespace

void add_explain(Session& session, Routes& routes) {
    routes.capabilities.set("codeLensProvider", object());
    routes.requests["textDocument/codeLens"] = explain_lenses;
    routes.requests["graphcal/explain"] = explain_value;
    routes.requests["graphcal/explainable"] = explainable;
    if (session.client.supports("workspace.codeLens.refreshSupport"))
        session.refresh_requests.emplace_back("workspace/codeLens/refresh");
}

}  // namespace graphcal::lsp
