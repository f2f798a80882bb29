#include <doctest/doctest.h>

#include "server/rpc/framing.hpp"
#include "server/rpc/json.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::rpc {
namespace {

// The bodies, with `!` for each problem, when the stream arrives in pieces of this size.
std::string read_in_pieces(std::string_view stream, size_t size) {
    FrameReader reader;
    std::string seen;
    for (size_t at = 0; at < stream.size(); at += size) {
        reader.append(stream.substr(at, size));
        while (const auto frame = reader.next())
            seen.append(frame->problem.empty() ? frame->body : "!") += '|';
    }
    return seen;
}

TEST_CASE("messages may be split or joined anywhere") {
    const std::string stream = frame_header(3) + "one" +
                               "Content-Type: x\r\ncontent-length:  3 \r\n\r\ntwo\r\n" + frame_header(0) +
                               "Content-Length: 5\n\nthree";
    for (size_t size = 1; size <= stream.size(); ++size)
        CHECK(read_in_pieces(stream, size) == "one|two||three|");
}

TEST_CASE("a bad header costs its own message alone") {
    for (const std::string& bad :
         {std::string("Content-Length: -1\r\n\r\n{}"), std::string("Length: 2\r\n\r\n{}"),
          std::string("Content-Length:\r\n\r\n"), std::string(20000, 'x')}) {
        for (const size_t size : {1, 7, 100000})
            CHECK(read_in_pieces(bad + frame_header(2) + "ok", size) == "!|ok|");
    }
}

TEST_CASE("a message that is too large is passed over") {
    FrameReader reader;
    const std::string megabyte(size_t{1} << 20U, ' ');
    reader.append(frame_header(largest_message + megabyte.size()));
    CHECK(reader.next().value_or(Frame{}).problem.ends_with("exceeds the limit of 128 MiB"));
    for (size_t sent = 0; sent <= largest_message; sent += megabyte.size()) {
        reader.append(megabyte);
        REQUIRE(!reader.next());
    }
    reader.append(frame_header(2) + "ok");
    CHECK(reader.next().value_or(Frame{}).body == "ok");
}

TEST_CASE("any bytes are written as valid JSON") {
    CHECK(JsonText("a\"\\\n\t\x01 é😀 \xFF").text() == R"("a\"\\\n\u0009\u0001 é😀 \uFFFD")");
    CHECK(object({{"a", array({1, {}, true, nullptr})}, {"b", {}}, {"c", object()}}).text() ==
          R"({"a":[1,true,null],"c":{}})");
}

TEST_CASE("text that is not Unicode is read with stand-ins of the same width") {
    CHECK(Json::parse("\"\xB5m \\ud83d \\ud83d\\ude00 \\\\ud83d\"").string() == "?m \uFFFD 😀 \\ud83d");
}

TEST_CASE("deep JSON does not exhaust the stack") {
    CHECK(Json::parse(std::string(200000, '[') + std::string(200000, ']')).is_array());
}

}  // namespace
}  // namespace graphcal::rpc
