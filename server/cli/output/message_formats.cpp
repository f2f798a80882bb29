// Messages as JSON, as GitHub's workflow commands and as SARIF.

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <span>

#include "analysis/model/codes/diagnostic.hpp"
#include "analysis/packages/cache.hpp"
#include "analysis/packages/paths.hpp"
#include "parser/text/characters.hpp"
#include "server/cli/output/reporter.hpp"
#include "server/files/disk.hpp"
#include "server/platform/files.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::cli {
namespace {

using rpc::array_of;
using rpc::JsonText;
using rpc::object;
using rpc::only_if;

JsonText or_null(bool present, JsonText value) {
    return present ? std::move(value) : JsonText(nullptr);
}

std::span<const MessagePlace> related_places(const Message& message) {
    return std::span(message.places).subspan(message.places.empty() ? 0 : 1);
}

std::string message_and_help(const Message& message) {
    return message.help.empty() ? message.message : fmt::format("{}\n{}", message.message, message.help);
}

JsonText place_json(const MessagePlace& place) {
    const auto point = [](LineAndColumn at) {
        return or_null(at.line > 0, object({{"line", at.line}, {"column", at.column}}));
    };
    return object({{"file", or_null(!place.path.empty(), place.path)},
                   {"start", point(place.start)},
                   {"end", point(place.end)}});
}

JsonText message_json(const Message& message) {
    JsonText json = place_json(message.places.empty() ? MessagePlace{} : message.places.front());
    json.set("severity", level_name(message.level));
    json.set("code", or_null(!message.code.empty(), message.code));
    json.set("message", message.message);
    json.set("help", or_null(!message.help.empty(), message.help));
    json.set("related", array_of(related_places(message), [](const MessagePlace& place) {
                 JsonText related = place_json(place);
                 related.set("message", place.label);
                 return related;
             }));
    return json;
}

template <typename Predicate>
std::string percent_escaped(std::string_view text, const Predicate& needs_escape) {
    std::string escaped;
    for (const char each : text) {
        const auto byte = static_cast<unsigned char>(each);
        escaped += needs_escape(byte) ? fmt::format("%{:02X}", byte) : std::string(1, each);
    }
    return escaped;
}

std::string command_data(std::string_view text) {
    return percent_escaped(text, [](char each) { return each == '%' || each == '\r' || each == '\n'; });
}

std::string command_property(std::string_view text) {
    return percent_escaped(command_data(text), [](char each) { return each == ':' || each == ','; });
}

// GitHub finds a file from the repository's root, wherever the step ran.
std::string path_in_workspace(const std::string& path) {
    const std::optional<std::string> workspace = Disk().environment("GITHUB_WORKSPACE");
    if (!workspace || path == shown_path("-")) return path;
    const std::string root = Disk::canonical_folder(*workspace);
    const std::string whole = Disk::canonical(path);
    return whole.starts_with(root) ? whole.substr(root.size()) : path;
}

std::string github_command(const Message& message) {
    std::string properties;
    // The log shows only the message, so that repeats the place.
    std::string prefix;
    if (!message.places.empty()) {
        const auto& [path, start, end, excerpt, label] = message.places.front();
        properties = fmt::format("file={},", command_property(path_in_workspace(path)));
        if (start.line > 0) {
            properties += fmt::format("line={},endLine={},", start.line, end.line);
            // GitHub takes columns only within one line.
            if (start.line == end.line)
                properties += fmt::format("col={},endColumn={},", start.column, end.column);
            prefix = fmt::format("{}:{}:{}: ", path, start.line, start.column);
        }
    }
    return fmt::format("::{} {}title=graphcal-ls{}::{}\n",
                       message.level == MessageLevel::Note ? "notice" : level_name(message.level), properties,
                       message.code.empty() ? "" : fmt::format(" ({})", message.code),
                       command_data(prefix + message_and_help(message)));
}

JsonText sarif_text(std::string_view text) {
    return object({{"text", text}});
}

// The nearest folder in a real path that Git keeps, ending with `/`.
std::optional<std::string> repository_around(std::string path) {
    for (size_t slash = 0; (slash = path.rfind('/')) != std::string::npos; path.resize(slash)) {
        std::string folder = path.substr(0, slash + 1);
        if (platform::status_of(folder + ".git").exists()) return folder;
    }
    return std::nullopt;
}

// Code scanning counts a relative path from the repository's root, and follows no symbolic link. The current
// folder's repository comes first, so that a file in a submodule keeps the submodule's folder.
std::string path_in_repository(const std::string& path) {
    if (path == shown_path("-")) return path;
    std::string whole = Disk::canonical(path);
    if (place_in_cache(whole)) return whole;
    const std::optional<std::string> current = repository_around(Disk::canonical_folder("."));
    if (current) return whole.starts_with(*current) ? whole.substr(current->size()) : whole;
    const std::optional<std::string> own = repository_around(whole);
    return own ? whole.substr(own->size()) : path_in_workspace(path);
}

std::string sarif_uri(const std::string& path) {
    const bool absolute = is_absolute(path);
    // The colon of a drive stays. In a relative path, one would end a scheme.
    const size_t drive = absolute && !path.starts_with('/') ? 2 : 0;
    const std::string rest = percent_escaped(path.substr(drive), [](char c) {
        return !is_name_character(c) && std::string_view("/-.~").find(c) == std::string_view::npos;
    });
    if (drive > 0) return fmt::format("file:///{}{}", path.substr(0, drive), rest);
    return (!absolute ? "" : path.starts_with("//") ? "file:" : "file://") + rest;
}

/// The URI of each path that a message names.
using SarifUris = std::map<std::string, std::string>;

JsonText sarif_location(const MessagePlace& place, const SarifUris& uris) {
    // GitHub requires a region, so a finding about a whole file stands at its start.
    const auto from_one = [](size_t number) { return std::max<size_t>(number, 1); };
    const JsonText region = object({{"startLine", from_one(place.start.line)},
                                    {"startColumn", from_one(place.start.column)},
                                    {"endLine", from_one(place.end.line)},
                                    {"endColumn", from_one(place.end.column)}});
    const JsonText artifact = object({{"uri", uris.at(place.path)}});
    return object({{"physicalLocation", object({{"artifactLocation", artifact}, {"region", region}})},
                   {"message", only_if(!place.label.empty(), sarif_text(place.label))}});
}

JsonText sarif_rule(const std::string& code) {
    const std::optional<Code> known = code_named(code);
    const std::string_view summary = known ? code_summary(*known) : "The file is not formatted";
    const std::string help =
        known ? fmt::format("{}. In the manual of graphcal-ls, docs/diagnostics.md has an example of {}.",
                            summary, code)
              : "Run `graphcal-ls format` on the file, and commit the result.";
    // GitHub requires all four.
    return object({{"id", code},
                   {"shortDescription", sarif_text(summary)},
                   {"fullDescription", sarif_text(fmt::format("{}.", summary))},
                   {"help", sarif_text(help)}});
}

JsonText sarif_result(const Message& message, const SarifUris& uris) {
    JsonText related = rpc::array();
    size_t number = 0;
    for (const MessagePlace& place : related_places(message)) {
        JsonText location = sarif_location(place, uris);
        // The schema wants no two alike.
        location.set("id", ++number);
        related.push(location);
    }
    return object(
        {{"ruleId", only_if(!message.code.empty(), message.code)},
         {"level", level_name(message.level)},
         {"message", sarif_text(message_and_help(message))},
         {"locations",
          message.places.empty() ? JsonText() : rpc::array({sarif_location(message.places[0], uris)})},
         {"relatedLocations", only_if(number > 0, related)}});
}

}  // namespace

std::string json_of(const std::vector<Message>& messages) {
    std::string json = "[";
    for (const Message& message : messages)
        json.append(json.size() > 1 ? ",\n  " : "\n  ").append(message_json(message).text());
    return json.append(messages.empty() ? "]\n" : "\n]\n");
}

std::string github_commands_of(const std::vector<Message>& messages) {
    std::string commands;
    for (const Message& message : messages) commands += github_command(message);
    return commands;
}

std::string sarif_of(const std::vector<Message>& messages) {
    std::set<std::string> codes;
    SarifUris uris;
    for (const Message& message : messages) {
        codes.insert(message.code);
        for (const MessagePlace& place : message.places) {
            if (!uris.contains(place.path))
                uris.emplace(place.path, sarif_uri(path_in_repository(place.path)));
        }
    }
    const auto result = [&](const Message& message) { return sarif_result(message, uris); };
    codes.erase("");
    const JsonText driver = object(
        {{"name", "graphcal-ls"}, {"version", GRAPHCAL_VERSION}, {"rules", array_of(codes, sarif_rule)}});
    const JsonText run = object({{"tool", object({{"driver", driver}})},
                                 {"columnKind", "unicodeCodePoints"},
                                 {"results", array_of(messages, result)}});
    constexpr std::string_view schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    return object({{"$schema", schema}, {"version", "2.1.0"}, {"runs", rpc::array({run})}}).text() + "\n";
}

}  // namespace graphcal::cli
