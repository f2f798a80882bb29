// Folding and selection ranges.

#include "analysis/ide/outline/structure.hpp"

#include "server/lsp/features/features.hpp"

namespace graphcal::lsp {
namespace {

JsonText fold_kind_json(ide::Fold::Kind kind, const Json& known) {
    if (kind == ide::Fold::Kind::Code) return {};
    const std::string_view name = kind == ide::Fold::Kind::Comment ? "comment" : "imports";
    return only_if(!known || known.contains(name), name);
}

Reply folding_ranges(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    const Json offered = session.client.capability("textDocument.foldingRange");
    const Json limit = offered["rangeLimit"];
    const Json kinds = offered["foldingRangeKind"]["valueSet"];
    const bool by_lines = offered["lineFoldingOnly"].is_true();
    const std::vector<ide::Fold> folds = ide::folds(
        document.file.source(), limit.is_number() ? static_cast<size_t>(limit.integer()) : SIZE_MAX);
    return array_of(folds, [&](const ide::Fold& fold) {
        JsonText range = object({{"startLine", fold.first_line}, {"kind", fold_kind_json(fold.kind, kinds)}});
        if (by_lines) {
            range.set("endLine", fold.last_line);
        } else {
            range.set("startCharacter", document.positions.line_and_character(fold.hidden.start).second);
            const auto [line, character] = document.positions.line_and_character(fold.hidden.end);
            range.set("endLine", line);
            range.set("endCharacter", character);
        }
        return range;
    });
}

Reply selection_ranges(Session& session, const Json& params) {
    const RequestDocument document = session.document(params);
    return array_of(params["positions"].items(), [&](const Json& position) {
        std::vector<Span> spans =
            ide::selections(document.file.source(), document.positions.offset(position));
        JsonText chain;
        for (; !spans.empty(); spans.pop_back())
            chain = object({{"range", document.positions.range(spans.back())}, {"parent", chain}});
        return chain;
    });
}

}  // namespace

void add_structure(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("foldingRangeProvider", true);
    routes.capabilities.set("selectionRangeProvider", true);
    routes.requests["textDocument/foldingRange"] = folding_ranges;
    routes.requests["textDocument/selectionRange"] = selection_ranges;
}

}  // namespace graphcal::lsp
