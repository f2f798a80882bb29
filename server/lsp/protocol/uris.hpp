#pragma once

#include <map>
#include <string>
#include <string_view>

namespace graphcal::lsp {

/// What a URI names, however it is escaped: a path for a local file, and otherwise the URI itself.
std::string decode_uri(std::string_view uri);
/// The path by which the core knows it, free of symbolic links.
std::string path_of_uri(std::string_view uri);

/// How the client spells folders, so that files that it has not opened are named as it would name them.
class Spellings {
public:
    /// Remembers the spelling of a folder, and of those above it. The first that is seen stays.
    void learn(std::string_view folder_uri);
    std::string uri_of(const std::string& path) const;

private:
    std::map<std::string, std::string, std::less<>> folders_;
};

}  // namespace graphcal::lsp
