#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace graphcal::rpc {

constexpr size_t largest_message = size_t{128} << 20U;

/// A message's body, or why there is none.
struct Frame {
    std::string_view body;
    std::string problem;
};

/// Cuts a stream of bytes into messages, wherever it was split.
///
/// After a header that makes no sense, it looks for the next `Content-Length`.
class FrameReader {
public:
    void append(std::string_view bytes);
    /// Its body lasts until the next `append`.
    std::optional<Frame> next();

private:
    std::string_view unread() const { return std::string_view(buffer_).substr(read_); }
    /// Returns false if more bytes are needed.
    bool read_header(std::string& problem);

    std::string buffer_;
    size_t read_ = 0;
    std::optional<size_t> body_size_;
    /// What is left of a body that is too large to keep.
    size_t to_skip_ = 0;
    bool lost_ = false;
};

std::string frame_header(size_t body_size);

}  // namespace graphcal::rpc
