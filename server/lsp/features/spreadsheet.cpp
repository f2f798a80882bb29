// Pasting from a spreadsheet and copying to one, as requests and as commands.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/spreadsheet/copy.hpp"
#include "analysis/spreadsheet/paste.hpp"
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

FileEdits pasted_edits(Session& session, const Json& params) {
    const RequestDocument document = session.document_to_write_in(params);
    if (!session.workspace.documents().document(document.file.path()).is_source)
        throw Refusal("a table can only be pasted into a Graphcal source file");
    spreadsheet::PasteOptions options{.lay_out = aligned_and_formatted};
    if (params["name"]) options.name = params["name"].string();
    if (const auto comma = second_choice(params, "decimalMark", ".", ","))
        options.decimal_mark = *comma ? ',' : '.';
    spreadsheet::Pasted pasted = spreadsheet::paste_table(
        document.file, document.positions.offset(params["position"]), params["text"].string(), options);
    if (!pasted.notes.empty())
        session.client.show(Client::Level::Warning, fmt::format("{}", fmt::join(pasted.notes, " ")));
    return {{document.file.path(), {std::move(pasted.edit)}}};
}

Reply paste_table(Session& session, const Json& params) {
    return object({{"edit", workspace_edit_json(session, pasted_edits(session, params))}});
}

Reply apply_paste_table(Session& session, const Json& argument) {
    apply_edit(session, "Paste a table", pasted_edits(session, argument));
    return Reply::none();
}

Reply copy_value(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const char separator = second_choice(params, "format", "tsv", "csv").value_or(false) ? ',' : '\t';
    const std::vector<Computation*> values =
        spreadsheet::values_to_copy(document.file, document.positions.offset(params["position"]));
    const bool pending = std::any_of(values.begin(), values.end(), [](Computation* computation) {
        return computation->outcome().state == Outcome::State::Pending;
    });
    if (pending && session.evaluations.awaited()) return {nullptr, Reply::Wait::Values};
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
