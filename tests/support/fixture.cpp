#include "tests/support/fixture.hpp"

#include <stdexcept>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/eval/instance.hpp"
#include "analysis/eval/results.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/model/declarations/interned.hpp"
#include "analysis/semantics/text/unit_choice.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal::testing {
namespace {

/// Shows which unit the language gives a value, as `eval` does, but with names for the common SI units.
class OwnUnits final : public UnitChoice {
public:
    const DisplayUnit* unit(const Value& value, Dimension dimension) const override {
        if (value.display() != nullptr) return value.display();
        for (const char* name : {"N", "Pa", "J", "W"}) {
            if (prelude_unit(Name(name), EditionRules::of(Edition::Latest))->dimension == dimension)
                return intern(DisplayUnit{name, 1});
        }
        return nullptr;
    }
    std::shared_ptr<const UnitChoice> for_field(const Constructor& /*constructor*/,
                                                size_t /*field*/) const override {
        return std::make_shared<const OwnUnits>();
    }
};

}  // namespace

std::optional<std::string> MemoryDisk::read(const std::string& path) {
    const auto found = files.find(path);
    return found != files.end() ? std::optional(found->second) : std::nullopt;
}

std::vector<std::string> MemoryDisk::sources_under(const std::string& folder) {
    std::vector<std::string> found;
    for (const auto& [path, text] : files) {
        if (path.ends_with(".gcl") && path.starts_with(folder.ends_with('/') ? folder : folder + "/"))
            found.push_back(path);
    }
    return found;
}

std::vector<FileSystem::Entry> MemoryDisk::entries(const std::string& folder) {
    std::vector<Entry> found;
    for (const auto& [path, text] : files) {
        if (!path.starts_with(folder + "/")) continue;
        const size_t end = path.find('/', folder.size() + 1);
        const std::string name = path.substr(0, end).substr(folder.size() + 1);
        if (found.empty() || found.back().name != name) found.push_back({name, end != std::string::npos});
    }
    return found;
}

std::optional<std::string> MemoryDisk::environment(const std::string& variable) {
    const auto found = variables.find(variable);
    return found != variables.end() ? std::optional(found->second) : std::nullopt;
}

Fixture::Fixture(std::string_view project, std::optional<Edition> edition) {
    constexpr std::string_view header = "//- ";
    std::string name = "/main.gcl";
    bool has_cursor = false;
    for (bool first = true;; first = false) {
        const size_t next = project.find(header);
        std::string text(project.substr(0, next));
        if (!first || next == std::string_view::npos || text.find_first_not_of(" \n") != std::string::npos) {
            if (!has_cursor && name.ends_with(".gcl")) path = name;
            if (const size_t mark = text.find("$0"); mark != std::string::npos) {
                text.erase(mark, 2);
                cursor = mark;
                has_cursor = true;
            }
            if (name.starts_with("/src/app"))
                disk.files.emplace("/graphcal.toml", "[package]\nname = \"app\"\n");
            disk.files[name] = text;
        }
        if (next == std::string_view::npos) break;
        project.remove_prefix(next + header.size());
        name = project.substr(0, project.find('\n'));
        project.remove_prefix(std::min(name.size() + 1, project.size()));
    }
    workspace.set_edition(edition);
}

void Fixture::replace(std::string_view old_text, std::string_view new_text, const std::string& in) {
    const std::string& edited = in.empty() ? path : in;
    const size_t start = workspace.documents().document(edited).text().find(old_text);
    if (start == std::string_view::npos) throw std::logic_error("no such text: " + std::string(old_text));
    workspace.documents().edit(
        edited, {static_cast<Offset>(start), static_cast<Offset>(start + old_text.size())}, new_text);
}

std::vector<std::string> Fixture::problems() {
    std::vector<std::string> all;
    for (const Diagnostic& each : diagnostics_of(file())) {
        all.push_back(std::string(code_name(each.code))
                          .append(each.span.empty() ? "" : " ")
                          .append(each.span.of(file().source().text())));
    }
    return all;
}

std::string Fixture::value(std::string_view name) {
    File& entry = file();
    const Results results(entry, Results::Included::All);
    const ValuePrinter printer(entry.module(), std::make_shared<const OwnUnits>());
    for (const auto* entries : {&results.values, &results.assertions}) {
        for (const Results::Entry& each : *entries) {
            if (each.name + "[]" == name && each.computation->outcome().cells) {
                return printer.line(Value(each.computation->outcome().cells), each.computation->type());
            }
            if (each.name != name) continue;
            if (!each.computation->outcome().known())
                return outcome_text(*each.computation, standalone(entry.module()));
            if (each.kind != DeclKind::Assert)
                return printer.line(each.computation->outcome().value, each.computation->type());
            const Verdict verdict = verdict_of(*each.computation);
            return verdict.status == Verdict::Status::Pass ? "pass" : verdict.message;
        }
    }
    return "no such result";
}

}  // namespace graphcal::testing
