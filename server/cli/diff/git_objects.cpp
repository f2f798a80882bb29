#include "server/cli/diff/git_objects.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "analysis/packages/size_limits.hpp"
#include "parser/text/characters.hpp"
#include "server/files/disk.hpp"

namespace graphcal::cli {
namespace {

/// The first line of its answer; empty if it fails.
std::string ask_git(const std::string& folder, std::vector<std::string> arguments) {
    GitProcess git(folder, std::move(arguments));
    std::string line = git.read_line();
    return git.finish().succeeded ? line : std::string();
}

std::string why_no_commit(const std::string& root, const std::string& revision) {
    if (ask_git(root, {"rev-parse", "--is-shallow-repository"}) == "true") {
        return fmt::format(
            "this shallow clone lacks the revision `{}`; fetch it, as with `git fetch --unshallow`, or raise "
            "`fetch-depth` in a workflow",
            revision);
    }
    if (ask_git(root, {"rev-list", "--max-count=1", "--all"}).empty())
        return fmt::format("the repository at {} has no commit yet", root);
    return fmt::format("`{}` names no commit of the repository at {}", revision, root);
}

GitObjects::Kind kind_of_mode(std::string_view mode) {
    if (mode == "40000") return GitObjects::Kind::Folder;
    if (mode == "120000") return GitObjects::Kind::Link;
    return mode == "160000" ? GitObjects::Kind::Submodule : GitObjects::Kind::File;
}

}  // namespace

GitCommit GitCommit::find(const std::string& folder, const std::string& revision) {
    if (revision.empty() || revision.starts_with('-')) {
        throw std::runtime_error(
            fmt::format("`{}` is no revision; expected one such as `HEAD`, `main` or `v1.2`", revision));
    }
    GitProcess git(folder, {"rev-parse", "--show-toplevel"});
    const std::string top = git.read_line();
    if (const GitProcess::Ending ending = git.finish(); !ending.succeeded || top.empty()) {
        throw std::runtime_error(
            fmt::format("`--base` needs the file to be in a Git repository, but for {} `git` says: {}",
                        folder, ending.complaint));
    }
    const std::string root = Disk::canonical(top);
    // In two steps, since some spellings of a revision would take a suffix for a part of themselves.
    std::string id = ask_git(root, {"rev-parse", "--verify", "--quiet", revision});
    if (!id.empty() && is_letter_or_digit(id.front())) {
        id = ask_git(root, {"rev-parse", "--verify", "--quiet", id + "^{commit}"});
        if (!id.empty()) return {root, id};
    }
    throw std::runtime_error(why_no_commit(root, revision));
}

std::optional<std::string> GitObjects::content(const std::string& id, size_t limit) {
    git_.write_line(id);
    // `ID TYPE SIZE`, or else `ID missing`.
    const std::string header = git_.read_line();
    if (header.empty() || !is_digit(header.back())) {
        const std::string complaint = git_.finish().complaint;
        throw std::runtime_error(
            fmt::format("the base needs the object {}, which the repository at {} lacks; fetch it first{}{}",
                        id.substr(0, id.find('^')), folder_, complaint.empty() ? "" : ": ", complaint));
    }
    size_t size = std::stoull(header.substr(header.rfind(' ') + 1));
    std::optional<std::string> bytes;
    if (size <= limit) bytes = git_.read(size);
    while (!bytes && size > 0) size -= git_.read(std::min(size, mebibyte)).size();
    git_.read_line();
    return bytes;
}

const GitObjects::Tree& GitObjects::tree(const std::string& id) {
    if (const auto known = trees_.find(id); known != trees_.end()) return known->second;
    const std::string bytes = content(id + "^{tree}", largest_file).value_or("");
    const size_t id_bytes = id.size() / 2;
    Tree entries;
    // Each entry is a mode, a space, a name, a zero and the bytes of an identifier.
    for (std::string_view rest = bytes; rest.find('\0') != std::string_view::npos;) {
        const size_t space = rest.find(' ');
        const size_t zero = rest.find('\0');
        Entry& entry = entries[std::string(rest.substr(space + 1, zero - space - 1))];
        entry.kind = kind_of_mode(rest.substr(0, space));
        for (const char byte : rest.substr(zero + 1, id_bytes))
            entry.id += fmt::format("{:02x}", static_cast<unsigned char>(byte));
        rest.remove_prefix(std::min(rest.size(), zero + 1 + id_bytes));
    }
    return trees_[id] = std::move(entries);
}

}  // namespace graphcal::cli
