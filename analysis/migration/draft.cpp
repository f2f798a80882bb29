#include "analysis/migration/draft.hpp"

#include <algorithm>
#include <numeric>

namespace graphcal::migration {
namespace {

constexpr Offset added = UINT32_MAX;

}  // namespace

Draft::Draft(Workspace& real, Edition edition)
    : WorkspaceView(real.documents()), real_(real), edition_(edition) {
    workspace_.set_edition(edition);
    workspace_.set_evaluating(false);
}

File& Draft::analyse(const std::string& path) {
    // A buffer with no file is never looked for on a disk.
    if (!path.starts_with('/') && !workspace_.documents().document(path).open)
        workspace_.documents().open(path, real_.documents().document(path).text());
    return workspace_.analyse(path);
}

void Draft::apply(const std::string& path, const std::vector<TextEdit>& edits) {
    if (edits.empty()) return;
    const std::string_view text = analyse(path).source().text();
    std::vector<Offset>& before = origins_[path];
    if (before.empty()) {
        before.resize(text.size() + 1);
        std::iota(before.begin(), before.end(), 0);
    }
    std::vector<Offset> after;
    Offset copied = 0;
    for (const TextEdit& edit : edits) {
        after.insert(after.end(), before.begin() + copied, before.begin() + edit.span.start);
        after.insert(after.end(), edit.text.size(), added);
        copied = edit.span.end;
    }
    after.insert(after.end(), before.begin() + copied, before.end());
    before = std::move(after);
    workspace_.documents().open(path, ide::edited(text, edits));
}

std::vector<TextEdit> Draft::changes(const std::string& path) {
    const std::vector<Offset>& origins = origins_[path];
    const std::string_view text = analyse(path).source().text();
    std::vector<TextEdit> edits;
    TextEdit open;
    for (size_t at = 0; at < origins.size(); ++at) {
        if (origins[at] == added) {
            open.text += text[at];
            continue;
        }
        open.span.end = origins[at];
        if (!open.span.empty() || !open.text.empty()) edits.push_back(std::move(open));
        open = {{origins[at] + 1, origins[at] + 1}, {}};
    }
    return edits;
}

Place Draft::origin(const Place& place) const {
    const auto known = origins_.find(place.path);
    if (known == origins_.end() || known->second.empty()) return place;
    const std::vector<Offset>& origins = known->second;
    const auto is_kept = [](Offset each) { return each != added; };
    // Added text stands for what it replaced, which lies between the kept bytes around it.
    const auto before = std::find_if(origins.rend() - place.span.start, origins.rend(), is_kept);
    const Offset start = is_kept(origins[place.span.start]) ? origins[place.span.start]
                         : before == origins.rend()         ? 0
                                                            : *before + 1;
    return {place.path, {start, *std::find_if(origins.begin() + place.span.end, origins.end(), is_kept)}};
}

std::vector<Decl*> declarations_of(File& file) {
    std::vector<Decl*> all;
    for (size_t piece = 0; piece < file.source().pieces().size(); ++piece)
        all.insert(all.end(), file.decls(piece).begin(), file.decls(piece).end());
    return all;
}

}  // namespace graphcal::migration
