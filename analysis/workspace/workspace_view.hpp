#pragma once

#include "analysis/packages/documents.hpp"

namespace graphcal {

/// A workspace's texts, unsaved ones too, as the disk of another workspace in which changes are tried out.
class WorkspaceView : public FileSystem {
public:
    explicit WorkspaceView(Documents& viewed) : viewed_(viewed) {}

    std::optional<std::string> read(const std::string& path) override {
        const Document& document = viewed_.document(path);
        return document.exists ? std::optional<std::string>(document.text()) : std::nullopt;
    }
    std::vector<std::string> sources_under(const std::string& folder) override {
        return viewed_.disk().sources_under(folder);
    }
    std::vector<Entry> entries(const std::string& folder) override { return viewed_.disk().entries(folder); }
    std::string resolved(const std::string& path) override { return viewed_.disk().resolved(path); }
    std::optional<std::string> environment(const std::string& variable) override {
        return viewed_.disk().environment(variable);
    }

private:
    Documents& viewed_;
};

}  // namespace graphcal
