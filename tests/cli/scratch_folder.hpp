#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

#include "server/files/file_io.hpp"
#include "server/files/write_file.hpp"

namespace graphcal::cli {

/// A temporary folder that lasts as long as a test.
class ScratchFolder {
public:
    ScratchFolder() {
        if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
    }
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(root_, ignored);
    }

    const std::string& root() const { return root_; }
    std::string path(const std::string& name) const { return root_ + "/" + name; }
    /// Writes a file, and returns its path.
    std::string add(const std::string& name, std::string_view text = "") const {
        std::filesystem::create_directories(std::filesystem::path(path(name)).parent_path());
        write_file(path(name), text);
        return path(name);
    }

private:
    std::string root_ = (std::filesystem::temp_directory_path() / "graphcal-test-XXXXXX").string();
};

}  // namespace graphcal::cli
