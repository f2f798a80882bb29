#include "analysis/slicing/arrays/display.hpp"
#include "analysis/slicing/errors/watch.hpp"
#include "analysis/slicing/session.hpp"
#include "tests/fuzz/targets.hpp"

namespace graphcal::fuzz {

void slicing(std::string_view text) {
    namespace console = graphcal::slicing;
    console::Session session;
    session.run(R"(A = reshape(1:12, 3, 4); T = reshape(1:24, 2, 3, 4); S = ["a" "b"]; C = {1, 2; 3, "x"};)",
                {});
    int polls = 0;
    const console::Watch watch(
        [&] {
            if (++polls > 2000) console::fail(console::id::too_large, "stopped");
        },
        1);
    try {
        session.explain(text);
        session.run(
            text, [](const std::string& /*name*/, const console::Value& value) { console::summary(value); });
    } catch (const console::Error& error) {
        promise(error.identifier.starts_with("MATLAB:"), "an error has no identifier");
    }
}

}  // namespace graphcal::fuzz
