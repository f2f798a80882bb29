#include "server/lsp/session/buffers.hpp"

#include "server/lsp/protocol/uris.hpp"

namespace graphcal::lsp {

Buffer& Buffers::open(std::string_view uri, std::string_view text) {
    Buffer& buffer = all_[decode_uri(uri)];
    if (buffer.path.empty()) buffer.path = path_of_uri(uri);
    buffer.uri = uri;
    buffer.set_aside = text;
    bring_forward(buffer);
    return buffer;
}

void Buffers::close(Buffer& buffer) {
    const std::string path = buffer.path;
    by_path_.erase(path);
    all_.erase(decode_uri(buffer.uri));
    for (auto& [key, other] : all_) {
        if (other.path == path) return bring_forward(other);
    }
    workspace_.documents().close(path);
}

Buffer* Buffers::use(std::string_view uri) {
    const auto found = all_.find(decode_uri(uri));
    if (found == all_.end()) return nullptr;
    if (found->second.set_aside) bring_forward(found->second);
    return &found->second;
}

const Buffer* Buffers::at(const std::string& path) const {
    const auto found = by_path_.find(path);
    return found != by_path_.end() ? found->second : nullptr;
}

void Buffers::bring_forward(Buffer& buffer) {
    Buffer*& current = by_path_[buffer.path];
    if (current != nullptr && current != &buffer)
        current->set_aside = workspace_.documents().document(buffer.path).text();
    current = &buffer;
    workspace_.documents().open(buffer.path, *buffer.set_aside);
    buffer.set_aside.reset();
}

}  // namespace graphcal::lsp
