#include "server/cli/output/sarif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/model/codes/diagnostic.hpp"
#include "analysis/packages/cache.hpp"
#include "analysis/packages/paths.hpp"
#include "server/cli/output/message_formats.hpp"
#include "server/files/disk.hpp"
#include "server/files/file_io.hpp"
#include "server/files/file_uri.hpp"
#include "server/platform/files.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::cli {
namespace {

using rpc::array_of;
using rpc::JsonText;
using rpc::object;
using rpc::only_if;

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
    return is_absolute(path) ? file_uri(path) : uri_escaped(path);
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
