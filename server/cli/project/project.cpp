#include "server/cli/project/project.hpp"

#include <fmt/format.h>

#include "analysis/workspace/slips.hpp"
#include "server/cli/output/message.hpp"
#include "server/files/file_io.hpp"

namespace graphcal::cli {

std::optional<EditionRange> chosen_edition(const std::string& flag) {
    const std::string name = flag.empty() ? Disk().environment("GRAPHCAL_EDITION").value_or("auto") : flag;
    if (flag.empty() && name == "auto") return std::nullopt;
    if (const std::optional<EditionRange> editions = EditionRange::named(name)) return editions;
    throw std::runtime_error(fmt::format("{} is `{}`; expected {}",
                                         flag.empty() ? "GRAPHCAL_EDITION" : "--edition", name,
                                         EditionRange::names_text()));
}

Project& Project::open(const std::string& edition_flag, Plugins plugins) {
    static auto* const project = new Project;
    project->workspace.set_edition(chosen_edition(edition_flag));
    project->workspace.set_preferences({.runs_plugins = plugins == Plugins::Run});
    return *project;
}

void Project::set_root(const std::string& folder) {
    if (!folder.empty()) workspace.documents().set_root(Disk::canonical(folder));
}

File& Project::load(const std::string& path, const std::string& stdin_name) {
    const DecodedText read = read_text_file(path);
    encoding = read.encoding;
    const std::string& name = stdin_name.empty() ? path : stdin_name;
    const std::string key = name == "-" ? "stdin.gcl" : Disk::canonical(name);
    const std::string& root = workspace.documents().root();
    if (name != "-" && !root.empty() && root != "/" && !key.starts_with(root + "/"))
        throw FileError(name, fmt::format("{} does not lie in the folder that --root names, {}", name, root));
    if (const SettingsFile* faulty = workspace.documents().settings().faulty(key))
        throw std::runtime_error(faulty->complaint(shown(faulty->path)));
    spellings_.emplace(key, shown_path(name));
    workspace.documents().open(key, read.text);
    return workspace.analyse(key);
}

std::string Project::shown(const std::string& path) const {
    if (const auto spelt = spellings_.find(path); spelt != spellings_.end()) return spelt->second;
    const std::string here = Disk::canonical_folder(".");
    return path.starts_with(here) ? path.substr(here.size()) : path;
}

MessagePlace Project::place(const Place& where, std::string label) {
    const SourceFile& source = workspace.documents().document(where.path).source;
    if (const std::uint64_t now = workspace.documents().revision();
        std::exchange(finders_revision_, now) != now)
        finders_.clear();
    auto finder = finders_.find(where.path);
    if (finder == finders_.end()) finder = finders_.try_emplace(where.path, shown(where.path), source).first;
    return finder->second.at(where.span, std::move(label));
}

void Project::print(const Diagnostic& diagnostic, File& file) {
    Message report{
        .level = diagnostic.severity == Severity::Warning ? MessageLevel::Warning : MessageLevel::Error,
        .code = std::string(code_name(diagnostic.code)),
        .message = diagnostic.message,
        .places = {place({file.path(), diagnostic.span})}};
    for (const auto& [where, message] : diagnostic.related) {
        if (workspace.documents().document(where.path).is_source) {
            report.places.push_back(place(where, message));
        } else {
            report.places = {{shown(where.path)}};
            report.help = fmt::format("{} is {}", message, shown(where.path));
        }
    }
    reporter.add(std::move(report));
}

void Project::print_unreadable(const FileError& error) {
    reporter.add(file_message(error, code_name(Code::M000)));
}

bool Project::report(File& file, Warnings warnings) {
    const EditionChoice choice = workspace.edition_of(file.path());
    bool clean = true;
    for (File* reached : reachable_files(file)) {
        for (const Diagnostic& diagnostic : reported_.insert(reached).second
                                                ? diagnostics_with_slips(workspace, *reached, choice)
                                                : std::vector<Diagnostic>()) {
            if (diagnostic.from_import || diagnostic.severity == Severity::Failure) continue;
            if (diagnostic.severity == Severity::Error || warnings == Warnings::Denied)
                faulty_.insert(reached);
            // Every file of a package repeats what is wrong with it.
            if (diagnostic.code == Code::M015 &&
                !package_errors_.insert(reached->package().root + diagnostic.message).second)
                continue;
            if (diagnostic.severity == Severity::Error || warnings != Warnings::OnlySlips || choice.has_slips)
                print(diagnostic, *reached);
        }
        clean = clean && !faulty_.contains(reached);
    }
    return clean;
}

}  // namespace graphcal::cli
