// libFuzzer's way in. GRAPHCAL_FUZZ_TARGET chooses the target.

#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, size_t size) {
    static const char* const name = std::getenv("GRAPHCAL_FUZZ_TARGET");
    static const auto target = graphcal::fuzz::targets.at(name != nullptr ? name : "analysis");
    target({reinterpret_cast<const char*>(bytes), size});
    return 0;
}
