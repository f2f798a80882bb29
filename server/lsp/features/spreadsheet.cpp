// Pasting from a spreadsheet and copying to one, as requests and as commands.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/spreadsheet/copy.hpp"
#include "analysis/spreadsheet/paste.hpp"
#include "analysis/spreadsheet/update.hpp"
#include "formatter/alignment.hpp"
#include "formatter/formatter.hpp"
#include "server/lsp/actions/commands.hpp"
#include "server/lsp/session/wire.hpp"

namespace graphcal::lsp {
namespace {

// The formatter leaves a multi-declaration as it is typed, so that is aligned first.
std::string aligned_and_formatted(const std::string& text) {
    SourceFile source(text);
    std::vector<TextEdit> edits;
    for (const Piece& piece : source.pieces()) {
        if (const auto own = align_table(source, piece.span.start))
            edits.insert(edits.end(), own->begin(), own->end());
    }
    source.assign(edited(text, edits));
    const std::optional<Formatted> formatted = format_file(source);
    return formatted ? formatted->text : std::string(source.text());
}

// Whether an optional parameter has the second of its two values.
std::optional<bool> second_choice(const Json& params, std::string_view key, std::string_view first,
                                  std::string_view second) {
    if (!params[key]) return std::nullopt;
    const std::string_view chosen = params[key].string();
    if (chosen == first || chosen == second) return chosen == second;
    throw rpc::Error(rpc::ErrorCode::InvalidParams,
                     fmt::format("`{}` must be \"{}\" or \"{}\"", key, first, second));
}

bool must_wait_for(Session& session, const std::vector<Computation*>& values) {
    const bool pending = std::any_of(values.begin(), values.end(), [](Computation* computation) {
        return computation->outcome().state == Outcome::State::Pending;
    });
    return pending && session.evaluations.awaited();
}

struct PasteResult {
    FileEdits edits;
    /// What changed, for an update; and what was left out or assumed.
    std::string summary;
    std::vector<std::string> notes;
    JsonText update;

    std::string message() const {
        return fmt::format("{}{}{}", summary, summary.empty() || notes.empty() ? "" : " ",
                           fmt::join(notes, " "));
    }
};

template <typename Item, typename Convert>
JsonText first_of(const std::vector<Item>& items, Convert convert) {
    constexpr size_t most_listed = 100;
    return array_of(std::span(items).first(std::min(items.size(), most_listed)), convert);
}

PasteResult update_result(spreadsheet::Updated update) {
    const auto as_text = [](const std::string& text) { return text; };
    const auto change = [](const spreadsheet::CellDifference& cell) {
        return object({{"cell", cell.cell}, {"before", cell.before}, {"after", cell.after}});
    };
    return {std::move(update.edits), std::move(update.summary), std::move(update.notes),
            object({{"slots", array_of(update.slots, as_text)},
                    {"changed", update.changes.size()},
                    {"changes", first_of(update.changes, change)},
                    {"formulas", update.formulas.size()},
                    {"newRows", first_of(update.new_rows, as_text)},
                    {"missingRows", first_of(update.missing_rows, as_text)}})};
}

PasteResult paste_result(const RequestDocument& document, const Json& params, const ide::Sources& sources) {
    const Offset cursor = document.positions.offset(params["position"]);
    const std::string_view text = params["text"].string();
    spreadsheet::PasteOptions options{.lay_out = aligned_and_formatted};
    if (params["name"]) options.name = params["name"].string();
    if (const auto comma = second_choice(params, "decimalMark", ".", ","))
        options.decimal_mark = *comma ? ',' : '.';
    if (params["update"].is_true()) {
        const spreadsheet::UpdateOptions choices{options.decimal_mark, params["overwriteFormulas"].is_true(),
                                                 params["addRows"].is_true()};
        if (auto update = spreadsheet::update_table(document.file, cursor, text, choices, sources))
            return update_result(std::move(*update));
    }
    spreadsheet::Pasted pasted = spreadsheet::paste_table(document.file, cursor, text, options);
    return {{{document.file.path(), {std::move(pasted.edit)}}}, "", std::move(pasted.notes), {}};
}

Reply with_paste(Session& session, const Json& params,
                 const std::function<Reply(const PasteResult&)>& answer) {
    ide::Sources sources;
    if (params["addRows"].is_true()) {
        File& file = session.document(params).file;
        const Package& package = file.package();
        auto paths = session.index.sources(package.member ? ide::Reach{ide::Reach::Kind::Folder, package.root}
                                                          : ide::Reach{ide::Reach::Kind::File, file.path()});
        if (!paths) return Reply::after_indexing();
        sources = ide::Sources(std::move(*paths));
    }
    const RequestDocument document = session.document_to_write_in(params);
    if (!session.workspace.documents().document(document.file.path()).is_source)
        throw Refusal("a table can only be pasted into a Graphcal source file");
    const Offset cursor = document.positions.offset(params["position"]);
    if (params["update"].is_true() &&
        must_wait_for(session, spreadsheet::values_declared_at(document.file, cursor)))
        return {nullptr, Reply::Wait::Values};
    const PasteResult result = paste_result(document, params, sources);
    if (const std::string message = result.message(); !message.empty() && !params["quiet"].is_true())
        session.client.show(result.notes.empty() ? Client::Level::Info : Client::Level::Warning, message);
    return answer(result);
}

Reply paste_table(Session& session, const Json& params) {
    return with_paste(session, params, [&](const PasteResult& result) -> Reply {
        return object({{"edit", workspace_edit_json(session, result.edits)},
                       {"message", result.message()},
                       {"warning", !result.notes.empty()},
                       {"update", result.update}});
    });
}

Reply apply_paste_table(Session& session, const Json& argument) {
    return with_paste(session, argument, [&](const PasteResult& result) {
        if (!result.edits.empty()) apply_edit(session, "Paste a table", result.edits);
        return Reply::none();
    });
}

Reply copy_value(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const char separator = second_choice(params, "format", "tsv", "csv").value_or(false) ? ',' : '\t';
    const Offset cursor = document.positions.offset(params["position"]);
    std::vector<Computation*> values = spreadsheet::values_declared_at(document.file, cursor);
    if (values.size() < 2 || !params["whole"].is_true())
        values = spreadsheet::values_to_copy(document.file, cursor);
    if (must_wait_for(session, values)) return {nullptr, Reply::Wait::Values};
    return object({{"text", spreadsheet::copied_text(values, document.file.module(), separator)}});
}

}  // namespace

void add_spreadsheet(Session& /*session*/, Routes& routes) {
    routes.requests["graphcal/pasteTable"] = paste_table;
    routes.requests["graphcal/copyValue"] = copy_value;
    routes.commands["graphcal.applyPasteTable"] = apply_paste_table;
    routes.commands["graphcal.valueAsText"] = copy_value;
}

}  // namespace graphcal::lsp
