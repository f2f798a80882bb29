#include "analysis/ide/actions/actions.hpp"

#include <algorithm>

namespace graphcal::ide {

namespace {

FileEdits in_order(FileEdits edits) {
    std::erase_if(edits, [](const auto& entry) { return entry.second.empty(); });
    for (auto& [path, file_edits] : edits) sort_edits(file_edits);
    return edits;
}

}  // namespace

void add_edit_check(Action& action, File& file, const Sources& sources) {
    action.edits = [unchecked = std::move(action.edits), kind = action.kind, intent = action.intent, &file,
                    &sources] {
        FileEdits edits = in_order(unchecked());
        if (kind == ActionKind::Extract || kind == ActionKind::Inline || kind == ActionKind::Rewrite) {
            require_harmless(file.database(), edits,
                             file.package().member ? sources.paths() : std::vector<std::string>(), intent);
        } else {
            require_comments_kept(file.database().documents(), edits);
        }
        return edits;
    };
}

std::vector<Action> actions_at(File& file, Span selection, const Sources& sources,
                               const std::function<bool(ActionKind)>& wanted) {
    using enum ActionKind;
    const auto any_wanted = [&](std::initializer_list<ActionKind> kinds) {
        return std::any_of(kinds.begin(), kinds.end(), wanted);
    };
    std::vector<Action> actions;
#define PROVIDER(name, ...) \
    if (any_wanted({__VA_ARGS__})) offer_##name(file, selection, actions);
#define PACKAGE_PROVIDER(name, ...) \
    if (any_wanted({__VA_ARGS__})) offer_##name(file, selection, sources, actions);
#include "analysis/ide/actions/actions.inc"
#undef PROVIDER
#undef PACKAGE_PROVIDER
    std::erase_if(actions, [&](const Action& action) { return !wanted(action.kind); });
    for (Action& action : actions) add_edit_check(action, file, sources);
    return actions;
}

FileEdits edits_of(const Action& action) {
    return in_order(action.edits());
}

}  // namespace graphcal::ide
