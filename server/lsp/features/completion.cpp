#include "analysis/ide/completion/completion.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/documentation.hpp"

namespace graphcal::lsp {
namespace {

// The CompletionItemKind that fits best, and one of the first 18, which every client knows.
std::pair<int, int> completion_kinds(ide::Completion::Kind kind) {
    using Kind = ide::Completion::Kind;
    switch (kind) {
        case Kind::Value:
        case Kind::Local: return {6, 6};
        case Kind::Constant: return {21, 6};
        case Kind::Function: return {3, 3};
        case Kind::Constructor: return {4, 4};
        case Kind::Field: return {5, 5};
        case Kind::Label: return {20, 12};
        case Kind::Index: return {13, 13};
        case Kind::Type: return {22, 7};
        case Kind::Dimension: return {7, 7};
        case Kind::Generic: return {25, 7};
        case Kind::Unit: return {11, 11};
        case Kind::Module: return {9, 9};
        case Kind::File: return {17, 17};
        case Kind::Folder: return {19, 9};
        case Kind::Property: return {10, 10};
        case Kind::Keyword: return {14, 14};
        default: return {15, 15};
    }
}

class CompletionWriter {
public:
    CompletionWriter(const Client& client, const Positions& positions, const ide::Completions& found)
        : positions_(positions),
          takes_both_ranges_(client.supports("textDocument.completion.completionItem.insertReplaceSupport")),
          as_markdown_(prefers_markdown(
              client.capability("textDocument.completion.completionItem.documentationFormat"))) {
        if (found.respelling) respelling_ = positions.edits({*found.respelling});
        const Json kinds = client.capability("textDocument.completion.completionItemKind.valueSet");
        for (const Json& kind : kinds.is_array() ? kinds.items() : std::vector<Json>()) {
            if (kind.is_number()) known_kinds_.push_back(kind.integer());
        }
    }

    JsonText item(const ide::Completion& item) {
        constexpr int snippet_format = 2;
        const auto [best, plain] = completion_kinds(item.kind);
        const bool is_known = std::find(known_kinds_.begin(), known_kinds_.end(), best) != known_kinds_.end();
        return object(
            {{"label", item.label},
             {"kind", is_known ? best : plain},
             {"detail", only_if(!item.detail.empty(), item.detail)},
             {"documentation", item.card ? documentation_json(*item.card, as_markdown_) : JsonText()},
             {"sortText", fmt::format("{:04}", written_++)},
             {"filterText", item.filter.empty() ? item.label : item.filter},
             {"insertTextFormat", only_if(item.is_snippet, snippet_format)},
             {"textEdit", text_edit(item)},
             {"additionalTextEdits", respelling_}});
    }

private:
    JsonText text_edit(const ide::Completion& item) {
        const std::string& text = item.text.empty() ? item.label : item.text;
        if (!takes_both_ranges_ || item.inserted_until == item.replaced.end)
            return object({{"range", range(item.replaced)}, {"newText", text}});
        return object({{"insert", range({item.replaced.start, item.inserted_until})},
                       {"replace", range(item.replaced)},
                       {"newText", text}});
    }

    // All ranges have one start, and most have one end.
    const JsonText& range(Span span) {
        const auto [known, is_new] = ranges_by_end_.try_emplace(span.end);
        if (is_new) known->second = positions_.range(span);
        return known->second;
    }

    const Positions& positions_;
    std::map<Offset, JsonText> ranges_by_end_;
    JsonText respelling_;
    bool takes_both_ranges_;
    bool as_markdown_;
    std::vector<std::int64_t> known_kinds_;
    size_t written_ = 0;
};

Reply completion(Session& session, const Json& params) {
    const RequestDocument document = session.document_to_write_in(params);
    if (!session.workspace.documents().document(document.file.path()).is_source) return Reply::none();
    const Offset cursor = document.positions.offset(params["position"]);
    // `:` is a trigger only for the sake of `::`. After a label or a name, a list would be in the way.
    const Json trigger = params["context"]["triggerCharacter"];
    if (trigger.is_string() && trigger.string() == ":" &&
        !document.file.source().text().substr(0, cursor).ends_with("::"))
        return object({{"isIncomplete", false}, {"items", array()}});
    const bool has_snippets =
        session.client.supports("textDocument.completion.completionItem.snippetSupport");
    const ide::Completions found =
        ide::complete(document.file, cursor, has_snippets ? ide::Snippets::On : ide::Snippets::Off);
    CompletionWriter writer(session.client, document.positions, found);
    return object(
        {{"isIncomplete", found.incomplete},
         {"items", array_of(found.items, [&](const ide::Completion& item) { return writer.item(item); })}});
}

}  // namespace

void add_completion(Session& /*session*/, Routes& routes) {
    routes.capabilities.set("completionProvider",
                            object({{"triggerCharacters", array({"@", ".", "#", ":", "["})}}));
    routes.requests["textDocument/completion"] = completion;
}

}  // namespace graphcal::lsp
