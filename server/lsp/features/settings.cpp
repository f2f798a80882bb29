#include "server/lsp/session/settings.hpp"

#include <fmt/format.h>

#include "parser/text/digits_setting.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/features/hint_settings.hpp"

namespace graphcal::lsp {
namespace {

EditionRange named_edition(Session& session, std::string_view name, std::string_view source) {
    const std::optional<EditionRange> editions = EditionRange::named(name);
    if (!editions && !name.empty()) {
        session.client.show(Client::Level::Warning,
                            fmt::format("{} is ignored: it must be {}.", source, EditionRange::names_text()));
    }
    return editions.value_or(EditionRange());
}

// The first that is not `auto`; empty to leave it to `graphcal-ls.toml`.
std::optional<EditionRange> chosen_edition(Session& session, const Json& setting) {
    EditionRange editions = session.fixed_edition;
    if (editions.is_any() && setting)
        editions = named_edition(session, setting.is_string() ? setting.string() : "?",
                                 "The setting graphcal.edition");
    const std::string variable = "GRAPHCAL_EDITION";
    if (editions.is_any())
        editions = named_edition(
            session, session.workspace.documents().disk().environment(variable).value_or(""), variable);
    return editions.is_any() ? std::nullopt : std::optional(editions);
}

int chosen_digits(Session& session, const Json& setting) {
    const std::optional<int> digits =
        setting.is_number() ? significant_digits_in(setting.dump()) : std::nullopt;
    if (setting && !digits) {
        session.client.show(
            Client::Level::Warning,
            fmt::format("The setting graphcal.significantDigits is ignored: it must be a whole number "
                        "from 1 to {}.",
                        reliable_digits));
    }
    return digits.value_or(Preferences().significant_digits);
}

void change_settings(Session& session, const Json& section) {
    const ide::HintSettings before = session.hint_settings;
    const Preferences preferences = session.workspace.preferences();
    apply_settings(session, section);
    if ((session.hint_settings != before || session.workspace.preferences() != preferences) &&
        session.client.supports("workspace.inlayHint.refreshSupport"))
        session.client.request("workspace/inlayHint/refresh", {});
}

void ask_for_settings(Session& session) {
    if (!session.client.supports("workspace.configuration")) return;
    const JsonText items = array({object({{"section", "graphcal"}})});
    session.client.request("workspace/configuration", object({{"items", items}}),
                           [&session](const Json& result) {
                               for (const Json& section : result.items()) {
                                   if (section) change_settings(session, section);
                               }
                           });
}

void did_change_configuration(Session& session, const Json& params) {
    if (const Json section = params["settings"]["graphcal"]) return change_settings(session, section);
    // Some clients only say that something changed.
    ask_for_settings(session);
}

// And some send nothing until they are asked.
void ask_for_first_settings(Session& session, const Json& initialize) {
    if (!initialize["initializationOptions"]) ask_for_settings(session);
}

}  // namespace

void apply_settings(Session& session, const Json& section) {
    session.workspace.set_edition(chosen_edition(session, section["edition"]));
    session.hint_settings = chosen_hints(session.client, section["inlayHints"]);
    Preferences preferences = session.workspace.preferences();
    preferences.significant_digits = chosen_digits(session, section["significantDigits"]);
    session.workspace.set_preferences(preferences);
    session.note_change({});
}

void add_settings(Session& /*session*/, Routes& routes) {
    routes.notifications["workspace/didChangeConfiguration"] = did_change_configuration;
    routes.on_initialized.push_back(ask_for_first_settings);
}

}  // namespace graphcal::lsp
