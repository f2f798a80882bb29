#pragma once

#include "analysis/packages/document.hpp"

namespace graphcal {

/// The real file system.
class Disk : public FileSystem {
public:
    /// Absolute, and with every symbolic link resolved as far as the path exists.
    static std::string canonical(const std::string& path);
    /// The same, ending with `/`.
    static std::string canonical_folder(const std::string& path);
    static bool is_folder(const std::string& path);

    std::optional<std::string> read(const std::string& path) override;
    Text read_text(const std::string& path) override;
    std::vector<std::string> sources_under(const std::string& folder) override;
    std::vector<std::string> unignored_sources_under(const std::string& folder) override;
    bool is_ignored(const std::string& folder, const std::string& path) override;
    std::vector<Entry> entries(const std::string& folder) override;
    std::string resolved(const std::string& path) override;
    /// Where `cache_variable` is not set, this gives the system's place for the cache.
    std::optional<std::string> environment(const std::string& variable) override;
};

}  // namespace graphcal
