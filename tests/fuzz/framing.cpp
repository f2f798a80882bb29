#include "server/rpc/framing.hpp"

#include <vector>

#include "server/rpc/error.hpp"
#include "server/rpc/json.hpp"
#include "tests/fuzz/targets.hpp"

namespace graphcal::fuzz {
namespace {

std::vector<std::string> bodies_in(std::string_view bytes, size_t chunk) {
    rpc::FrameReader reader;
    std::vector<std::string> bodies;
    for (size_t at = 0; at < bytes.size(); at += chunk) {
        reader.append(bytes.substr(at, chunk));
        while (const std::optional<rpc::Frame> frame = reader.next()) {
            if (frame->problem.empty()) bodies.emplace_back(frame->body);
        }
    }
    return bodies;
}

}  // namespace

void framing(std::string_view bytes) {
    const std::vector<std::string> bodies = bodies_in(bytes, bytes.size());
    promise(bodies_in(bytes, 1 + bytes.size() % 13) == bodies, "splitting the stream changed its messages");
    for (const std::string& body : bodies) {
        try {
            rpc::Json::parse(body);
        } catch (const rpc::Error& error) {
            promise(error.code == rpc::ErrorCode::ParseError, "a body that is not JSON got another error");
        }
    }
}

}  // namespace graphcal::fuzz
