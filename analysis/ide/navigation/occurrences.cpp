#include "analysis/ide/navigation/occurrences.hpp"

#include <algorithm>
#include <cstring>

#include "parser/text/characters.hpp"

namespace graphcal::ide {
namespace {

size_t find_text(std::string_view text, std::string_view sought, size_t from) {
#ifdef __GLIBC__
    // This skips ahead, where `find` stops at each copy of the first letter.
    const void* found = memmem(text.data() + from, text.size() - from, sought.data(), sought.size());
    return found == nullptr ? std::string_view::npos : static_cast<const char*>(found) - text.data();
#else
    return text.find(sought, from);
#endif
}

}  // namespace

std::optional<Occurrence> occurrence_at(File& file, Offset cursor) {
    const SourceFile& source = file.source();
    // The `@` counts as part of the name after it.
    if (source.text().substr(std::min<size_t>(cursor, source.text().size())).starts_with('@')) ++cursor;
    std::optional<Occurrence> best;
    for (size_t piece = source.piece_from(cursor);
         piece < source.pieces().size() && source.pieces()[piece].span.start <= cursor; ++piece) {
        const Offset within = cursor - source.pieces()[piece].span.start;
        for (Decl* decl : file.decls(piece)) {
            const PerExpr<Span>& spans = decl->lowered().spans;
            for_each_mention_near(*decl, {within, within}, [&](const Mention& mention) {
                const Span span = spans[mention.at];
                if (!best && !span.empty() && span.touches(within)) best = Occurrence{decl, mention};
            });
            if (best) return best;
        }
    }
    return best;
}

size_t find_word(std::string_view text, std::string_view word, size_t from) {
    while (!word.empty() && from < text.size()) {
        const size_t start = find_text(text, word, from);
        if (start == std::string_view::npos) break;
        from = start + word.size();
        // A digit may stand before it, as in `2.0kg`.
        const bool starts_word = start == 0 || !is_letter(text[start - 1]);
        if (starts_word && (from == text.size() || !is_name_character(text[from]))) return start;
        from = start + 1;
    }
    return std::string_view::npos;
}

std::vector<Decl*> decls_with_word(File& file, Name word) {
    const SourceFile& source = file.source();
    std::vector<Decl*> found;
    for (size_t at = 0; (at = find_word(source.text(), word.text(), at)) != std::string_view::npos;) {
        const size_t piece = source.piece_from(at + 1);
        if (piece == source.pieces().size()) break;
        const Span span = source.pieces()[piece].span;
        if (span.start <= at) found.insert(found.end(), file.decls(piece).begin(), file.decls(piece).end());
        at = span.start <= at ? span.end : span.start;
    }
    return found;
}

void put_in_order(std::vector<Occurrence>& occurrences) {
    std::vector<std::pair<Offset, size_t>> order;
    order.reserve(occurrences.size());
    for (const Occurrence& each : occurrences) order.emplace_back(each.span().start, order.size());
    std::sort(order.begin(), order.end());
    // The slots of a multi-declaration each mention the axes and labels that they share.
    std::vector<Occurrence> distinct;
    size_t first_here = 0;
    for (size_t index = 0; index < order.size(); ++index) {
        if (index > 0 && order[index].first != order[index - 1].first) first_here = distinct.size();
        const Occurrence& next = occurrences[order[index].second];
        const auto same = [&](const Occurrence& kept) { return kept.symbol() == next.symbol(); };
        if (std::none_of(distinct.begin() + first_here, distinct.end(), same)) distinct.push_back(next);
    }
    occurrences = std::move(distinct);
}

std::vector<Occurrence> occurrences_of_word(File& file, Name word) {
    std::vector<Occurrence> all;
    for (Decl* decl : decls_with_word(file, word)) {
        const LoweredDecl& lowered = decl->lowered();
        const auto take = [&](const Mention& mention) {
            if (lowered[mention.at].name() == word) all.push_back({decl, mention});
        };
        if (decl->body().literal_rows) {
            // Searching a long table's text is quicker than going through its mentions.
            const std::string_view text = file.source().pieces()[decl->piece()].tree->text;
            for (size_t at = 0; (at = find_word(text, word.text(), at)) != std::string_view::npos; ++at)
                for_each_mention_near(*decl, Span().shifted(at), take);
        } else {
            for_each_mention(*decl, take);
        }
        if (lowered.head.original != word) continue;
        // An item with no marker brings everything of that name, but mentions only the first.
        for (const Space space : all_spaces) {
            const Entity target = item_admits(*decl, space) ? item_target(*decl, {}, space) : Entity();
            if (target.found()) all.push_back({decl, {.at = lowered.value, .symbol = target.symbol(space)}});
        }
    }
    put_in_order(all);
    return all;
}

std::optional<Occurrence> declaration_of(const Symbol& symbol) {
    if (symbol.decl == nullptr) return std::nullopt;
    if (symbol.kind == SymbolKind::Declaration) {
        const ExprId name = symbol.decl->lowered().name;
        if (name == no_expr) return std::nullopt;
        return Occurrence{symbol.decl, {.at = name, .declares = true, .symbol = symbol}};
    }
    std::optional<Occurrence> found;
    for_each_mention(*symbol.decl, [&](const Mention& mention) {
        if (!found && mention.declares && mention.symbol == symbol) found = Occurrence{symbol.decl, mention};
    });
    return found;
}

Symbol original_of(const Symbol& symbol) {
    if (symbol.kind != SymbolKind::Declaration || symbol.decl->head().kind != DeclKind::Item) return symbol;
    for (const Space space : all_spaces) {
        Entity target = item_admits(*symbol.decl, space) ? item_target(*symbol.decl, {}, space) : Entity();
        if (target.decl == nullptr) continue;
        target.alias = nullptr;
        return target.symbol(space);
    }
    return symbol;
}

File* home_of(const Symbol& symbol) {
    if (symbol.decl != nullptr) return &symbol.decl->file();
    return symbol.module != nullptr ? &symbol.module->file() : nullptr;
}

bool is_editable(File& file) {
    return !file.package().fetched;
}

}  // namespace graphcal::ide
