#include "analysis/ide/actions/actions.hpp"

#include <algorithm>

namespace graphcal::ide {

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
    return actions;
}

FileEdits edits_of(const Action& action) {
    FileEdits edits = action.edits();
    std::erase_if(edits, [](const auto& entry) { return entry.second.empty(); });
    for (auto& [path, file_edits] : edits) sort_edits(file_edits);
    return edits;
}

}  // namespace graphcal::ide
