#pragma once

#include <map>
#include <memory>
#include <optional>

#include "analysis/ide/hints/last_values.hpp"
#include "analysis/ide/outline/reclassification.hpp"
#include "analysis/workspace/workspace.hpp"
#include "server/lsp/protocol/token_data.hpp"

namespace graphcal::compare {
class Baseline;
}

namespace graphcal::lsp {

/// A document that the client has open.
struct Buffer {
    std::string uri;
    std::string path;
    std::int64_t version = 0;
    /// Its text, while the core has that of another buffer of the same file.
    std::optional<std::string> set_aside;
    /// The semantic tokens that the client has, against which it may ask for a delta.
    TokenData tokens;
    ide::ClassifiedState tokens_state;
    std::string tokens_id;
    ide::LastValues last_values;
    /// The values that the user has chosen to compare with, if any.
    std::shared_ptr<const compare::Baseline> baseline;
};

/// The open documents. Through a symbolic link, one file can be open twice with different texts; the
/// core then sees whichever was used last.
class Buffers {
public:
    explicit Buffers(Workspace& workspace) : workspace_(workspace) {}

    Buffer& open(std::string_view uri, std::string_view text);
    void close(Buffer& buffer);
    /// Null if it is not open. Otherwise the core now has its text.
    Buffer* use(std::string_view uri);
    /// The buffer whose text the core has for a path; null if there is none.
    const Buffer* at(const std::string& path) const;
    const std::map<std::string, Buffer*>& by_path() const { return by_path_; }

private:
    void bring_forward(Buffer& buffer);

    Workspace& workspace_;
    /// By decoded URI.
    std::map<std::string, Buffer> all_;
    std::map<std::string, Buffer*> by_path_;
};

}  // namespace graphcal::lsp
