#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/ide/hints/hints.hpp"
#include "analysis/ide/hover/hover.hpp"
#include "analysis/ide/outline/outline.hpp"
#include "parser/incremental/tree_builder.hpp"
#include "parser/lr/lr_parser.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::fuzz {
namespace {

void compare_with_runtime(const SourceFile& source) {
    for (const Piece& piece : source.pieces()) {
        if (piece.kind != PieceKind::Declaration) continue;
        const auto direct = parse_with_lr(piece.tree->text);
        const auto wanted = direct.empty() ? direct : parse_with_runtime(piece.tree->text).entries;
        promise(std::equal(direct.begin(), direct.end(), wanted.begin(), wanted.end(),
                           [](const SyntaxTree::Entry& a, const SyntaxTree::Entry& b) {
                               return a.span == b.span && a.size == b.size && a.symbol == b.symbol;
                           }),
                "the parse table and the runtime give different trees");
    }
}

}  // namespace

void analysis(std::string_view text) {
    const std::string path = "/main.gcl";
    testing::MemoryDisk disk;
    Workspace workspace(disk);
    // Long evaluations are left undone.
    bool all_evaluated = true;
    workspace.scheduler().set_worker([&](const std::shared_ptr<Job>& /*job*/) { all_evaluated = false; });
    workspace.documents().open(path, text);
    compare_with_runtime(workspace.documents().document(path).source);

    const size_t dice = std::hash<std::string_view>()(text);
    const auto start = static_cast<Offset>(dice % (text.size() + 1));
    const Span cut{start, static_cast<Offset>(std::min(text.size(), start + (dice >> 32U) % 24))};
    const auto look = [&] {
        File& file = workspace.analyse(path);
        std::vector<std::string> labels;
        for (const ide::Hint& hint : ide::hints(file, {0, UINT32_MAX})) labels.push_back(hint.label);
        if (const auto name = ide::occurrence_at(file, start))
            labels.push_back(ide::markdown(ide::hover(*name)));
        return std::tuple(diagnostics_of(file), labels, ide::outline(file).size());
    };
    const auto fresh = look();
    workspace.documents().edit(path, cut, "");
    look();
    workspace.documents().edit(path, {start, start}, cut.of(text));
    promise(look() == fresh || !all_evaluated, "an edit and its undoing changed the answers");
}

}  // namespace graphcal::fuzz
