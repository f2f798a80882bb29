#include "server/formats/explanation_output.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <set>

#include "parser/text/number_text.hpp"
#include "parser/text/padding.hpp"

namespace graphcal::formats {
namespace {

using study::DriverLine;
using study::Explanation;
using study::Line;

// The commonest note, if it is common enough to be said once for all; else empty.
std::string shared_note(const std::vector<DriverLine>& drivers) {
    std::map<std::string_view, size_t> counts;
    std::string_view shared;
    size_t most = 2;
    for (const DriverLine& driver : drivers) {
        if (driver.note.empty() || ++counts[driver.note] <= most) continue;
        shared = driver.note;
        most = counts[shared];
    }
    return std::string(shared);
}

class ExplanationText {
public:
    explicit ExplanationText(const Explanation& explanation) : explanation_(explanation) {}

    std::vector<ExplanationRow> rows() {
        add_line(explanation_.lines.front(), "", "");
        if (const auto& cause = explanation_.cause)
            add_heading(fmt::format("The cause is in `{}`: {}", cause->name, cause->reason), cause->place);
        if (const auto& margin = explanation_.margin) add_heading(margin->sentence, margin->place);
        if (!explanation_.cause) add_heading(explanation_.about_drivers, std::nullopt);
        add_drivers(explanation_.drivers, explanation_.drivers_left_out);
        if (!explanation_.switches.empty()) add_heading("These move it only in steps:", std::nullopt);
        add_drivers(explanation_.switches, explanation_.switches_left_out);
        return std::move(rows_);
    }

private:
    using Kind = ExplanationRow::Kind;

    void add_heading(std::string text, std::optional<Place> place) {
        rows_.emplace_back();
        rows_.push_back({Kind::Heading, std::move(text), std::move(place)});
    }

    std::string remarks(const Line& line) const {
        std::vector<std::string> words;
        if (line.share) words.push_back(study::percent_text(*line.share));
        if (line.role == Line::Role::Input) words.emplace_back("input");
        if (line.role == Line::Role::Repeated)
            words.emplace_back(explained_.contains(line.name) ? "see above" : "see below");
        const std::string text = words.empty() ? "" : fmt::format("  ({})", fmt::join(words, ", "));
        return line.role == Line::Role::Cut ? text + "  …" : text;
    }

    void add_line(const Line& line, const std::string& branch, const std::string& stem) {
        const bool is_number = line.state == Line::State::Known || line.value != "no value";
        const bool is_verdict = line.state == Line::State::Passes || line.state == Line::State::Fails;
        const std::string name = line.is_named ? line.name : "";
        const std::string inner = stem + (line.children.empty() ? "  " : "│ ");
        rows_.push_back(
            {Kind::Value,
             branch + line.name + (is_number && !is_verdict ? " = " : ": ") + line.value + remarks(line),
             line.place, name, branch.size(), inner + "  "});
        if (line.role == Line::Role::Plain || line.role == Line::Role::Input) explained_.insert(line.name);
        for (const std::string& formula : {line.formula, line.with_values}) {
            if (!formula.empty())
                rows_.push_back(
                    {Kind::Formula, inner + "= " += formula, line.place, name, inner.size(), inner + "  "});
        }
        for (const std::string& note : line.notes)
            rows_.push_back({Kind::Note, inner + note, line.place, name, inner.size(), inner + "  "});
        for (const size_t& child : line.children) {
            const bool last = &child == &line.children.back();
            add_line(explanation_.lines[child], stem + (last ? "└─ " : "├─ "), stem + (last ? "   " : "│  "));
        }
    }

    void add_drivers(const std::vector<DriverLine>& drivers, size_t left_out) {
        constexpr double longest_bar = 12;
        TextGrid cells;
        for (const DriverLine& driver : drivers)
            cells.push_back({driver.input, driver.value,
                             driver.elasticity ? study::elasticity_text(*driver.elasticity) : ""});
        pad_grid(cells, {.left_columns = 1});
        const std::string shared = shared_note(drivers);
        const bool all_share = std::all_of(drivers.begin(), drivers.end(),
                                           [&](const DriverLine& driver) { return driver.note == shared; });
        for (size_t each = 0; each < drivers.size(); ++each) {
            const DriverLine& driver = drivers[each];
            const auto bar = static_cast<size_t>(std::lround(longest_bar * driver.strength));
            std::string text =
                fmt::format("  {}  {:█<{}}{}{}", fmt::join(cells[each], "  "), "", bar, bar > 0 ? "  " : "",
                            shared.empty() || driver.note != shared ? driver.note
                            : all_share                             ? ""
                                                                    : "*");
            text.erase(text.find_last_not_of(' ') + 1);
            rows_.push_back({Kind::Driver, std::move(text), driver.place, "", 2, "    "});
        }
        if (!shared.empty())
            rows_.push_back(
                {Kind::Note, (all_share ? "  each of these: " : "  * ") + shared, {}, "", 2, "    "});
        if (left_out > 0) rows_.push_back({Kind::Note, fmt::format("  and {} more", left_out)});
    }

    const Explanation& explanation_;
    std::vector<ExplanationRow> rows_;
    std::set<std::string> explained_;
};

class ExplanationJson {
public:
    ExplanationJson(const Explanation& explanation,
                    const std::function<rpc::JsonText(const Place&)>& location_of)
        : explanation_(explanation), location_of_(location_of) {}

    rpc::JsonText whole() const {
        const Line& root = explanation_.lines.front();
        const auto driver_json = [&](const DriverLine& driver) { return of(driver); };
        rpc::JsonText json = rpc::object({{"name", root.name}, {"value", root.value}, {"tree", of(root)}});
        if (const auto& margin = explanation_.margin) {
            json.set("margin", rpc::object({{"amount", real(margin->amount)},
                                            {"value", margin->value},
                                            {"sentence", margin->sentence},
                                            {"location", location_of_(margin->place)}}));
        }
        if (const auto& cause = explanation_.cause)
            json.set("cause", rpc::object({{"name", cause->name},
                                           {"reason", cause->reason},
                                           {"location", location_of_(cause->place)}}));
        json.set("aboutDrivers", explanation_.about_drivers);
        json.set("drivers", rpc::array_of(explanation_.drivers, driver_json));
        json.set("switches", rpc::array_of(explanation_.switches, driver_json));
        json.set("moreDrivers",
                 rpc::only_if(explanation_.drivers_left_out > 0, explanation_.drivers_left_out));
        json.set("moreSwitches",
                 rpc::only_if(explanation_.switches_left_out > 0, explanation_.switches_left_out));
        return json;
    }

private:
    static rpc::JsonText real(std::optional<double> number) {
        if (!number || !std::isfinite(*number)) return nullptr;
        return rpc::JsonText::verbatim(number_text(*number == 0 ? 0 : *number, NumberStyle::Literal));
    }

    static rpc::JsonText unless_empty(const std::string& text) {
        return text.empty() ? rpc::JsonText() : text;
    }

    rpc::JsonText of(const Line& line) const {
        constexpr std::array states{"known", "pass", "fail", "missing"};
        constexpr std::array roles{"", "input", "repeated", "cut"};
        return rpc::object({{"name", line.name},
                            {"value", line.value},
                            {"state", states[static_cast<size_t>(line.state)]},
                            {"role", unless_empty(roles[static_cast<size_t>(line.role)])},
                            {"named", rpc::only_if(line.is_named, true)},
                            {"share", line.share ? real(line.share) : rpc::JsonText()},
                            {"formula", unless_empty(line.formula)},
                            {"withValues", unless_empty(line.with_values)},
                            {"notes", rpc::array_of(line.notes, std::identity())},
                            {"location", location_of_(line.place)},
                            {"children", rpc::array_of(line.children, [&](size_t child) {
                                 return of(explanation_.lines[child]);
                             })}});
    }

    rpc::JsonText of(const DriverLine& driver) const {
        return rpc::object({{"input", driver.input},
                            {"elasticity", real(driver.elasticity)},
                            {"value", driver.value},
                            {"slope", real(driver.slope)},
                            {"strength", real(driver.strength)},
                            {"mark", unless_empty(driver.mark)},
                            {"note", unless_empty(driver.note)},
                            {"location", location_of_(driver.place)}});
    }

    const Explanation& explanation_;
    const std::function<rpc::JsonText(const Place&)>& location_of_;
};

}  // namespace

std::vector<ExplanationRow> explanation_rows(const study::Explanation& explanation) {
    return ExplanationText(explanation).rows();
}

rpc::JsonText explanation_json(const study::Explanation& explanation,
                               const std::function<rpc::JsonText(const Place&)>& location_of) {
    return ExplanationJson(explanation, location_of).whole();
}

}  // namespace graphcal::formats
