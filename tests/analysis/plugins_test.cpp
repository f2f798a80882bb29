// When and how often a WebAssembly plugin runs. tests/plugins/ has what it can take, give and do wrong.

#include <doctest/doctest.h>

#include <future>
#include <thread>

#include "analysis/edit/scratch_workspace.hpp"
#include "analysis/plugins/plugin_module.hpp"
#include "tests/analysis/example_plugin.hpp"
#include "tests/support/fixture.hpp"

namespace graphcal::testing {
namespace {

/// A model that calls the example's atmosphere.
class PluginFixture : public Fixture {
public:
    explicit PluginFixture(const std::string& nodes)
        : Fixture("import plugin \"air.wasm\" as air { fn density(height: Length) -> Mass / Volume; }\n" +
                  nodes) {
        disk.files["/air.wasm"] = example_plugin();
        workspace.set_preferences({.runs_plugins = true});
    }

    size_t calls() {
        size_t loads = 0;
        return PluginModule::shared(disk.files["/air.wasm"], loads)->calls_run();
    }
};

TEST_CASE("a module is loaded once, and only a call with new arguments is run") {
    PluginFixture model(R"(param heights: Length[Fin(3)] = table[Fin(3)] { 0.0 km; 1.0 km; 2.0 km; };
node masses: Mass[Fin(3)] = for i: Fin(3) { air::density(@heights[i]) * 1.0 m^3 };
node first: Mass = @masses[0];
node apart: Int = 1;)");
    CHECK(model.value("first") == "1.225 kg");
    CHECK(model.calls() == 3);
    model.replace("Int = 1", "Int = 2");
    model.replace("1.0 m^3", "2.0 m^3");
    model.replace("(height:", "(above_sea:");
    CHECK(model.value("first") == "2.45 kg");
    CHECK(model.calls() == 3);
    model.replace("2.0 km", "3.0 km");
    CHECK(model.value("first") == "2.45 kg");
    CHECK(model.calls() == 4);
    CHECK(diagnostics_of(model.workspace.analyse(model.path, Edition::Alpha43)).empty());
    CHECK(model.calls() == 4);
    CHECK(model.workspace.work().plugins_loaded == 1);
}

TEST_CASE("with a worker, even one call of a plugin goes to it, in a dag too") {
    PluginFixture model(R"(dag sea { pub node density: Mass / Volume = air::density(0.0 m); }
node direct: Mass = air::density(0.0 m) * 1.0 m^3;
node called: Mass = @sea()::density * 2.0 m^3;)");
    std::vector<std::shared_ptr<Job>> jobs;
    model.workspace.scheduler().set_worker([&](std::shared_ptr<Job> job) { jobs.push_back(std::move(job)); });
    CHECK(model.problems().empty());
    CHECK(model.value("direct") == "being computed");
    CHECK(model.value("called") == "being computed");
    CHECK(model.calls() == 0);
    for (const std::shared_ptr<Job>& job : jobs) {
        job->run();
        model.workspace.scheduler().finish(job);
    }
    CHECK(model.value("called") == "2.45 kg");
}

TEST_CASE("a copy for trying an edit runs plugins only on request, and only where the real workspace does") {
    PluginFixture model("node mass: Mass = air::density(0.0 m) * 1.0 m^3;");
    const auto calls_after = [&](ScratchWorkspace& scratch) {
        scratch.start_evaluating();
        CHECK(diagnostics_of(scratch.analyse(model.path)).empty());
        return model.calls();
    };
    ScratchWorkspace trusted(model.file().database(), {});
    CHECK(calls_after(trusted) == 0);
    model.workspace.set_preferences({});
    ScratchWorkspace untrusted(model.file().database(), {});
    untrusted.allow_plugins();
    CHECK(calls_after(untrusted) == 0);
    trusted.allow_plugins();
    CHECK(calls_after(trusted) == 1);
}

TEST_CASE("an endless call or start function is cancelled, and that is not remembered") {
    using namespace std::string_literals;
    // (func (loop (br 0))) (func (export "f") (result f64) (call 0) (f64.const 0))
    const std::string head = "\0asm\1\0\0\0\1\10\2\x60\0\0\x60\0\1\x7c\3\3\2\0\1\7\5\1\1f\0\1"s;
    const std::string code = "\12\27\2\7\0\3\x40\14\0\13\13\15\0\20\0\x44\0\0\0\0\0\0\0\0\13"s;
    const std::string manifest =
        "\21graphcal-manifest"
        R"({"abi_version":5,"functions":[{"name":"f","params":[],"result":"int"}]})";
    const std::string tail = code + '\0' + static_cast<char>(manifest.size()) + manifest;
    for (const std::string& start : {""s, "\10\1\0"s}) {
        const PluginModule module(std::string(head).append(start).append(tail));
        REQUIRE_FALSE(module.fault());
        for (size_t round = 1; round <= 2; ++round) {
            std::atomic<bool> cancelled = false;
            auto result =
                std::async(std::launch::async, [&] { return module.call("f", {}, UINT64_MAX, cancelled); });
            while (module.calls_run() < round) std::this_thread::yield();
            std::this_thread::sleep_for(std::chrono::milliseconds(5));
            cancelled = true;
            CHECK_FALSE(result.get().has_value());
        }
    }
}

TEST_CASE("the calls that are remembered take bounded room, and the latest stay") {
    CallCache cache;
    const PluginResult mebibyte{{std::vector(size_t{1} << 17U, 1.0)}};
    for (int each = 0; each < 40; ++each) {
        cache.add(std::to_string(each), mebibyte);
        CHECK(cache.find("0").has_value());
    }
    CHECK_FALSE(cache.find("1").has_value());
    CHECK(cache.find("39").has_value());
}

}  // namespace
}  // namespace graphcal::testing
