#include "server/lsp/features/hint_settings.hpp"

#include <fmt/format.h>

#include <charconv>

namespace graphcal::lsp {

ide::HintSettings chosen_hints(Client& client, const Json& section) {
    const auto ignore = [&](std::string_view key, std::string_view wanted) {
        client.show(
            Client::Level::Warning,
            fmt::format("The setting graphcal.inlayHints.{} is ignored: it must be {}.", key, wanted));
    };
    const auto read_flag = [&](std::string_view key, bool& flag) {
        if (section[key].is_boolean()) {
            flag = section[key].is_true();
        } else if (section[key]) {
            ignore(key, "true or false");
        }
    };
    const auto read_cells = [&](std::string_view key, size_t least, size_t& cells) {
        constexpr size_t most = 10'000;
        if (!section[key]) return;
        const std::string digits = section[key].is_number() ? section[key].dump() : "";
        size_t number = 0;
        const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
        if (error != std::errc() || *end != '\0' || number < least || number > most)
            return ignore(key, fmt::format("a whole number from {} to {}", least, most));
        cells = number;
    };

    ide::HintSettings settings;
    read_flag("values", settings.values);
    read_flag("types", settings.types);
    read_flag("slotNames", settings.slot_names);
    read_flag("rowNumbers", settings.row_numbers);
    read_flag("cellValues", settings.cell_values);
    read_flag("lastValues", settings.last_values);
    constexpr size_t narrowest_hint = 12;
    read_cells("maximumLength", narrowest_hint, settings.width);
    read_cells("windowWidth", 0, settings.window_width);
    if (const Json position = section["position"]) {
        const std::string_view name = position.is_string() ? position.string() : "";
        if (name == "endOfLine") {
            settings.place = ide::HintPlace::LineEnd;
        } else if (name != "inline") {
            ignore("position", "`inline` or `endOfLine`");
        }
    }
    return settings;
}

}  // namespace graphcal::lsp
