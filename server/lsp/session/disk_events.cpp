#include "server/lsp/session/disk_events.hpp"

#include "analysis/packages/paths.hpp"
#include "server/files/disk.hpp"
#include "server/files/find_sources.hpp"

namespace graphcal::lsp {

DiskEvents::Folder& DiskEvents::folder(std::string_view path) {
    if (const auto known = folders_.find(path); known != folders_.end()) return known->second;
    Folder found;
    if (path == root_of(path)) {
        found.real_path = session_.workspace.documents().disk().resolved(std::string(path));
    } else {
        const size_t slash = path.rfind('/');
        const Folder& above = folder(path.substr(0, slash));
        found = {above.real_path + std::string(path.substr(slash)), above.needs_no_search};
        if (!above.needs_no_search) {
            found.real_path = Disk::canonical(found.real_path);
            found.needs_no_search = session_.index.ignores(found.real_path + "/any/any.gcl");
        }
    }
    return folders_.emplace(path, std::move(found)).first->second;
}

bool DiskEvents::may_hold_sources(const std::string& path) {
    const size_t slash = path.rfind('/');
    const Folder& above = folder(std::string_view(path).substr(0, slash));
    if (session_.workspace.documents().knows_any_under(above.real_path + path.substr(slash))) return true;

    if (above.needs_no_search || !Disk::is_folder(path)) return false;
    return !std::exchange(folder(path).needs_no_search, true);
}

void DiskEvents::take(std::string_view uri) {
    const std::string spelt = decode_uri(uri);
    if (!is_absolute(spelt) || spelt.find("/.git/") != std::string::npos) return;
    const bool is_other_input = !Document::is_source_path(spelt);
    if (!is_other_input && !is_source_name(spelt) && !may_hold_sources(spelt)) return;
    const std::string path = Disk::canonical(spelt);
    Documents& documents = session_.workspace.documents();
    if (!is_other_input && !session_.index.rescan(path) && !documents.knows_any_under(path)) return;
    documents.changed_on_disk(path);
    session_.note_change({});
    for (const std::string& gone : documents.missing_under(path)) session_.workspace.note_unneeded(gone);
}

}  // namespace graphcal::lsp
