// Runs each target on its seeds, and on every input that has broken it: findings/TARGET-WHAT.

#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <sstream>

#include "tests/fuzz/targets.hpp"

TEST_CASE("the fuzzers' seeds and findings keep every promise") {
    size_t replayed = 0;
    for (const char* folder : {"/tests/fuzz/seeds", "/tests/fuzz/findings"}) {
        for (const auto& entry :
             std::filesystem::directory_iterator(std::string(GRAPHCAL_SOURCE_DIR) + folder)) {
            const std::string name = entry.path().filename();
            std::ostringstream bytes;
            bytes << std::ifstream(entry.path(), std::ios::binary).rdbuf();
            INFO(name);
            CHECK_NOTHROW(graphcal::fuzz::targets.at(name.substr(0, name.find('-')))(bytes.str()));
            ++replayed;
        }
    }
    CHECK(replayed >= graphcal::fuzz::targets.size());
}
