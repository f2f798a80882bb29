#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/ide/actions/actions.hpp"
#include "analysis/ide/completion/completion.hpp"
#include "analysis/ide/completion/signature.hpp"
#include "analysis/ide/hover/hover_at.hpp"
#include "analysis/ide/navigation/definition.hpp"
#include "analysis/ide/navigation/dependencies.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/navigation/type_definition.hpp"
#include "analysis/ide/outline/classification.hpp"
#include "analysis/ide/outline/structure.hpp"
#include "analysis/ide/refactor/rename.hpp"
#include "analysis/spreadsheet/copy.hpp"
#include "analysis/spreadsheet/paste.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::fuzz {
namespace {

template <typename Action>
void unless_refused(Action action) {
    try {
        action();
    } catch (const Refusal&) {
        return;
    }
}

void check_edits(const FileEdits& changes, std::string_view text) {
    for (const auto& [path, edits] : changes) {
        Offset reached = 0;
        for (const TextEdit& edit : edits) {
            promise(reached <= edit.span.start && edit.span.start <= edit.span.end, "edits overlap");
            reached = edit.span.end;
        }
        promise(reached <= text.size(), "an edit lies outside the text");
    }
}

void ask_about_name(File& file, Offset cursor) {
    const auto name = ide::occurrence_at(file, cursor);
    if (!name) return;
    const std::vector<std::string> paths{file.path()};
    ide::definition(*name);
    ide::type_definitions(*name);
    ide::references(*name, paths, ide::Declarations::Included);
    if (const auto vertex = ide::vertex_of(*name)) {
        ide::dependencies(*vertex);
        ide::dependents(*vertex, paths);
    }
    unless_refused([&] { check_edits(ide::rename(*name, "renamed", paths), file.source().text()); });
}

void try_actions(File& file, Span selection) {
    const ide::Sources sources({file.path()});
    for (const ide::Action& action :
         ide::actions_at(file, selection, sources, [](ide::ActionKind /*kind*/) { return true; }))
        unless_refused([&] { check_edits(ide::edits_of(action), file.source().text()); });
}

// The protocol gives no position inside a character.
Offset start_of_character(std::string_view text, size_t offset) {
    while (offset > 0 && offset < text.size() && (static_cast<unsigned char>(text[offset]) & 0xC0U) == 0x80U)
        --offset;
    return static_cast<Offset>(std::min(offset, text.size()));
}

}  // namespace

void editor(std::string_view text) {
    const std::string path = "/main.gcl";
    testing::MemoryDisk disk;
    Workspace workspace(disk);
    // Long evaluations are left undone.
    workspace.scheduler().set_worker([](const std::shared_ptr<Job>& /*job*/) {});
    workspace.documents().open(path, text);
    File& file = workspace.analyse(path);
    ide::classify(file, {0, static_cast<Offset>(text.size())}, ide::Coverage::Everything);
    ide::folds(file.source());

    const size_t dice = std::hash<std::string_view>()(text);
    const Offset cursor = start_of_character(text, dice % (text.size() + 1));
    ide::complete(file, cursor, ide::Snippets::On);
    ide::signature_help(file, cursor);
    ide::hover_at(file, cursor);
    ide::selections(file.source(), cursor);
    ask_about_name(file, cursor);
    try_actions(file, {cursor, cursor});
    try_actions(file, {cursor, std::max(cursor, start_of_character(text, cursor + (dice >> 32U) % 64))});
    if (const std::vector<Diagnostic> mistakes = diagnostics_of(file); !mistakes.empty())
        try_actions(file, mistakes[dice % mistakes.size()].span);
    unless_refused([&] {
        const std::string copied =
            spreadsheet::copied_text(spreadsheet::values_to_copy(file, cursor), file.module(), '\t');
        check_edits({{path, {spreadsheet::paste_table(file, cursor, copied, {}).edit}}}, text);
    });
    unless_refused([&] { spreadsheet::paste_table(file, 0, text, {}); });
}

}  // namespace graphcal::fuzz
