#include "server/rpc/framing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "parser/text/characters.hpp"

namespace graphcal::rpc {
namespace {

constexpr std::string_view length_field = "content-length:";
constexpr size_t longest_header = 8192;
constexpr size_t none = std::string_view::npos;

size_t find_length_field(std::string_view text) {
    const auto* found =
        std::search(text.begin(), text.end(), length_field.begin(), length_field.end(), equal_ignoring_case);
    return found == text.end() ? none : found - text.begin();
}

// The length of the header with the blank line that ends it. Some clients leave out the CR.
size_t header_size(std::string_view text) {
    for (size_t end = text.find('\n'); end != none; end = text.find('\n', end + 1)) {
        if (text.substr(end).starts_with("\n\r\n")) return end + 3;
        if (text.substr(end).starts_with("\n\n")) return end + 2;
    }
    return none;
}

std::optional<size_t> content_length(std::string_view header) {
    const size_t field = find_length_field(header);
    if (field == none) return std::nullopt;
    header.remove_prefix(header.find_first_not_of(" \t", field + length_field.size()));
    size_t length = 0;
    const auto [end, error] = std::from_chars(header.data(), header.data() + header.size(), length);
    if (error != std::errc() || std::string_view(" \t\r\n").find(*end) == none) return std::nullopt;
    return length;
}

}  // namespace

void FrameReader::append(std::string_view bytes) {
    buffer_.erase(0, read_);
    read_ = 0;
    buffer_ += bytes;
}

std::optional<Frame> FrameReader::next() {
    const size_t skipped = std::min(to_skip_, unread().size());
    read_ += skipped;
    to_skip_ -= skipped;
    std::string problem;
    if (!body_size_ && !read_header(problem)) return std::nullopt;
    if (!body_size_) return Frame{{}, std::move(problem)};
    if (unread().size() < *body_size_) return std::nullopt;
    const std::string_view body = unread().substr(0, *body_size_);
    read_ += body.size();
    body_size_.reset();
    return Frame{body};
}

bool FrameReader::read_header(std::string& problem) {
    if (lost_) {
        const size_t field = find_length_field(unread());
        lost_ = field == none;
        read_ += lost_ ? unread().size() - std::min(unread().size(), length_field.size()) : field;
        if (lost_) return false;
    }
    read_ += std::min(unread().find_first_not_of("\r\n"), unread().size());
    const size_t size = header_size(unread().substr(0, longest_header));
    if (size == none && unread().size() < longest_header) return false;
    const std::optional<size_t> length =
        size == none ? std::nullopt : content_length(unread().substr(0, size));
    read_ += size == none ? 1 : size;
    if (!length) {
        lost_ = true;
        problem = "a message's header has no valid Content-Length";
    } else if (*length > largest_message) {
        to_skip_ = *length;
        problem =
            fmt::format("a message of {} bytes exceeds the limit of {} MiB", *length, largest_message >> 20U);
    } else {
        body_size_ = length;
    }
    return true;
}

std::string frame_header(size_t body_size) {
    return fmt::format("Content-Length: {}\r\n\r\n", body_size);
}

}  // namespace graphcal::rpc
