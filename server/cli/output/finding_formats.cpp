// Findings as JSON, as GitHub's workflow commands and as SARIF.

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>
#include <span>

#include "analysis/model/codes/diagnostic.hpp"
#include "server/cli/output/reporter.hpp"
#include "server/files/disk.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::cli {
namespace {

using rpc::array_of;
using rpc::JsonText;
using rpc::object;
using rpc::only_if;
using Region = Finding::Region;

JsonText or_null(bool present, JsonText value) {
    return present ? std::move(value) : JsonText(nullptr);
}

std::span<const Region> related_regions(const Finding& finding) {
    return std::span(finding.regions).subspan(finding.regions.empty() ? 0 : 1);
}

std::string message_and_help(const Finding& finding) {
    return finding.help.empty() ? finding.message : fmt::format("{}\n{}", finding.message, finding.help);
}

JsonText region_json(const Region& region) {
    const auto point = [](LineAndColumn at) {
        return or_null(at.line > 0, object({{"line", at.line}, {"column", at.column}}));
    };
    return object({{"file", or_null(!region.path.empty(), region.path)},
                   {"start", point(region.start)},
                   {"end", point(region.end)}});
}

JsonText finding_json(const Finding& finding) {
    JsonText json = region_json(finding.regions.empty() ? Region{} : finding.regions.front());
    json.set("severity", level_name(finding.level));
    json.set("code", or_null(!finding.code.empty(), finding.code));
    json.set("message", finding.message);
    json.set("help", or_null(!finding.help.empty(), finding.help));
    json.set("related", array_of(related_regions(finding), [](const Region& region) {
                 JsonText related = region_json(region);
                 related.set("message", region.label);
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
std::string path_in_repository(const std::string& path) {
    const std::optional<std::string> workspace = Disk().environment("GITHUB_WORKSPACE");
    if (!workspace || path == shown_path("-")) return path;
    const std::string root = Disk::canonical(*workspace) + "/";
    const std::string whole = Disk::canonical(path);
    return whole.starts_with(root) ? whole.substr(root.size()) : path;
}

std::string github_command(const Finding& finding) {
    std::string properties;
    // The log shows only the message, so that repeats the place.
    std::string place;
    if (!finding.regions.empty()) {
        const auto& [path, start, end, label] = finding.regions.front();
        properties = fmt::format("file={},", command_property(path_in_repository(path)));
        if (start.line > 0) {
            properties += fmt::format("line={},endLine={},", start.line, end.line);
            // GitHub takes columns only within one line.
            if (start.line == end.line)
                properties += fmt::format("col={},endColumn={},", start.column, end.column);
            place = fmt::format("{}:{}:{}: ", path, start.line, start.column);
        }
    }
    return fmt::format("::{} {}title=graphcal-ls{}::{}\n",
                       finding.level == MessageLevel::ExprDiagnostic ? "notice" : level_name(finding.level),
                       properties, finding.code.empty() ? "" : fmt::format(" ({})", finding.code),
                       command_data(place + message_and_help(finding)));
}

JsonText sarif_text(std::string_view text) {
    return object({{"text", text}});
}

JsonText sarif_location(const Region& region) {
    const std::string uri = percent_escaped(region.path, [](unsigned char each) {
        return each >= 0x80U ||
               (std::isalnum(each) == 0 && std::string_view("/-._~").find(each) == std::string_view::npos);
    });
    const JsonText range = object({{"startLine", region.start.line},
                                   {"startColumn", region.start.column},
                                   {"endLine", region.end.line},
                                   {"endColumn", region.end.column}});
    const JsonText artifact = object({{"uri", uri.starts_with('/') ? "file://" + uri : uri}});
    return object({{"physicalLocation", object({{"artifactLocation", artifact},
                                                {"region", only_if(region.start.line > 0, range)}})},
                   {"message", only_if(!region.label.empty(), sarif_text(region.label))}});
}

JsonText sarif_rule(const std::string& code) {
    const std::optional<Code> known = code_named(code);
    const std::string_view summary = known ? code_summary(*known) : "The file is not formatted";
    return object({{"id", code}, {"shortDescription", sarif_text(summary)}});
}

JsonText sarif_result(const Finding& finding) {
    JsonText related = rpc::array();
    size_t number = 0;
    for (const Region& region : related_regions(finding)) {
        JsonText location = sarif_location(region);
        // The schema wants no two alike.
        location.set("id", ++number);
        related.push(location);
    }
    return object({{"ruleId", only_if(!finding.code.empty(), finding.code)},
                   {"level", level_name(finding.level)},
                   {"message", sarif_text(message_and_help(finding))},
                   {"locations",
                    finding.regions.empty() ? JsonText() : rpc::array({sarif_location(finding.regions[0])})},
                   {"relatedLocations", only_if(number > 0, related)}});
}

}  // namespace

std::string json_of(const std::vector<Finding>& findings) {
    std::string json = "[";
    for (const Finding& finding : findings)
        json.append(json.size() > 1 ? ",\n  " : "\n  ").append(finding_json(finding).text());
    return json.append(findings.empty() ? "]\n" : "\n]\n");
}

std::string github_commands_of(const std::vector<Finding>& findings) {
    std::string commands;
    for (const Finding& finding : findings) commands += github_command(finding);
    return commands;
}

std::string sarif_of(const std::vector<Finding>& findings) {
    std::set<std::string> codes;
    for (const Finding& finding : findings) codes.insert(finding.code);
    codes.erase("");
    const JsonText driver = object(
        {{"name", "graphcal-ls"}, {"version", GRAPHCAL_VERSION}, {"rules", array_of(codes, sarif_rule)}});
    const JsonText run = object({{"tool", object({{"driver", driver}})},
                                 {"columnKind", "unicodeCodePoints"},
                                 {"results", array_of(findings, sarif_result)}});
    constexpr std::string_view schema =
        "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
    return object({{"$schema", schema}, {"version", "2.1.0"}, {"runs", rpc::array({run})}}).text() + "\n";
}

}  // namespace graphcal::cli
