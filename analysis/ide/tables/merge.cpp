// Merges declarations that share an axis into one multi-declaration.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/tables/editing/values.hpp"
#include "analysis/ide/tables/offers.hpp"
#include "parser/spacing.hpp"

namespace graphcal::ide::tables {
namespace {

/// No table is readable with more, and a cursor move must not look at every declaration.
constexpr size_t most_merged = 64;

class MergeGroup {
public:
    explicit MergeGroup(const Menu& menu) : menu_(menu) {}

    /// False, changing nothing, if the declaration cannot share a table with the others.
    bool take(size_t piece) {
        const std::vector<Piece>& pieces = menu_.file.source().pieces();
        if (members.size() == most_merged ||
            (!members.empty() && pieces[piece].parent != pieces[members[0].piece].parent))
            return false;
        std::optional<Collection> found = Collection::declared(menu_.file, piece);
        if (!found || !can_be_slot(*found) || !menu_.is_whole(*found)) return false;
        const size_t known = axes_.size();
        for (size_t slot = 0; slot < std::max<size_t>(found->slots.size(), 1); ++slot)
            axes_.push_back(found->axes_of(slot));
        if (known > 0 && shared_rank(axes_, found->rules()) == 0) {
            axes_.resize(known);
            return false;
        }
        const bool earlier = !members.empty() && piece < members[0].piece;
        members.insert(earlier ? members.begin() : members.end(), std::move(*found));
        return true;
    }

    std::vector<Collection> members;

private:
    const Menu& menu_;
    std::vector<std::vector<WrittenAxis>> axes_;
};

std::vector<Collection> neighbours(const Menu& menu, size_t piece) {
    MergeGroup group(menu);
    if (!group.take(piece)) return {};
    for (size_t next = piece + 1; next < menu.file.source().pieces().size() && group.take(next);) ++next;
    for (size_t next = piece; next > 0 && group.take(next - 1);) --next;
    return std::move(group.members);
}

// The first in the selection that has partners there, with those.
std::vector<Collection> selected(const Menu& menu, size_t first, size_t end) {
    for (size_t tried = 0; first < end && tried < 4; ++first) {
        MergeGroup group(menu);
        if (!group.take(first)) continue;
        for (size_t next = first + 1; next < end; ++next) group.take(next);
        if (group.members.size() > 1) return std::move(group.members);
        ++tried;
    }
    return {};
}

// The others go to where the first is, with the comments above and beside them.
void merge(Editor& editor, const std::vector<Collection>& members) {
    const std::string_view text = editor.source().text();
    TakenApart all;
    for (const Collection& member : members) {
        TakenApart own = take_declaration(editor, member);
        const Span remark = comment_after(text, own.span.end);
        own.values.back().comments.add_remark(std::string(Gap(remark.of(text)).trailing));
        own.span.end = remark.end;
        if (all.values.empty()) {
            all = std::move(own);
            continue;
        }
        const Offset start = comment_after(text, editor.source().pieces()[member.piece - 1].span.end).end;
        std::vector<std::string> above;
        gather_comments(Span{start, own.span.start}.of(text), above);
        std::vector<std::string>& first = own.values[0].comments.above;
        first.insert(first.begin(), above.begin(), above.end());
        std::move(own.values.begin(), own.values.end(), std::back_inserter(all.values));
        // What follows on its line must not end up in a comment.
        const size_t next = text.find_first_not_of(" \t", own.span.end);
        const bool next_goes_too = &member != &members.back() && (&member + 1)->piece == member.piece + 1;
        const bool shares_line = !next_goes_too && next < text.size() && !breaks_line(text.substr(next, 1));
        editor.replace({start, shares_line ? static_cast<Offset>(next) : own.span.end},
                       shares_line ? own.indentation.line_break() : "");
    }
    editor.replace(all.span, declaration_text(all.values, members[0], all.indentation));
}

}  // namespace

void offer_merge(Menu& menu, size_t piece) {
    const std::vector<Piece>& pieces = menu.file.source().pieces();
    size_t end = piece + 1;
    while (end < pieces.size() && pieces[end].span.start < menu.selection.end) ++end;
    std::vector<Collection> members = end > piece + 1 ? selected(menu, piece, end) : neighbours(menu, piece);
    if (members.size() < 2) return;
    const auto name = [&](const Collection& member) {
        return menu.file.decls(member.piece)[0]->head().name.text();
    };
    const std::string others = members.size() == 2 ? fmt::format("`{}`", name(members[1]))
                                                   : fmt::format("{} more declarations", members.size() - 1);
    menu.offer(fmt::format("Merge `{}` and {} into one multi-declaration", name(members[0]), others),
               [members](Editor& editor) { merge(editor, members); });
}

}  // namespace graphcal::ide::tables
