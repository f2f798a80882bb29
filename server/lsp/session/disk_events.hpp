#pragma once

#include <map>
#include <string>

#include "server/lsp/session/session.hpp"

namespace graphcal::lsp {

/// Follows one batch of the client's reports of changes on disk.
///
/// The client reports whatever is made or removed, since a folder can have any name. Installing a tool can
/// make tens of thousands of files, so those that cannot matter are told apart without asking the disk about
/// each.
class DiskEvents {
public:
    explicit DiskEvents(Session& session) : session_(session) {}

    void take(std::string_view uri);

private:
    struct Folder {
        std::string real_path;
        /// What is new in it needs no search, since Git ignores it or it has just been searched.
        bool needs_no_search = false;
    };

    Folder& folder(std::string_view path);
    bool may_hold_sources(const std::string& path);

    Session& session_;
    /// By the path as the client spells it.
    std::map<std::string, Folder, std::less<>> folders_;
};

}  // namespace graphcal::lsp
