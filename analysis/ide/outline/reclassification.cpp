#include "analysis/ide/outline/reclassification.hpp"

#include <algorithm>

#include "analysis/diagnostics/file_diagnostics.hpp"

namespace graphcal::ide {

ClassifiedState ClassifiedState::of(File& file) {
    FileDiagnostics::of(file).refresh_stale();
    return {&file, file.source().revision(), file.decl_table().check_count(), file.source().lines().count()};
}

std::vector<Difference> lines_to_classify(File& file, const ClassifiedState& before,
                                          const ClassifiedState& now) {
    const Difference everything{0, before.line_count, now.line_count};
    if (before.file != &file) return {everything};
    const SourceFile& source = file.source();
    const std::optional<Difference> reparsed = source.reparsed_since(before.revision);
    const auto checked = file.decl_table().checked_since(before.check_count);
    if (!reparsed || !checked) return {everything};

    // Only the lines that were edited can have grown or shrunk.
    std::vector<std::pair<Span, Offset>> stretches;
    const auto add = [&](Span text, Offset growth) {
        stretches.push_back(
            {{source.lines().line_of(text.start), source.lines().line_of(text.end) + 1}, growth});
    };
    if (before.revision != now.revision)
        add({reparsed->start, reparsed->new_end}, now.line_count - before.line_count);
    for (Decl* decl : *checked) {
        if (decl->head().kind != DeclKind::None) add(source.pieces()[decl->piece()].span, 0);
    }
    std::sort(stretches.begin(), stretches.end());
    std::vector<Difference> apart;
    for (const auto& [lines, growth] : stretches) {
        if (apart.empty() || apart.back().new_end < lines.start)
            apart.push_back({lines.start, lines.start, lines.start});
        Difference& last = apart.back();
        const Offset end = std::max(last.new_end, lines.end);
        last = {last.start, last.old_end + (end - last.new_end) - growth, end};
    }
    return apart;
}

}  // namespace graphcal::ide
