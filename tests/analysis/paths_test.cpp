#include "analysis/packages/paths.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/packages/package.hpp"
#include "analysis/packages/settings_file.hpp"

namespace graphcal {
namespace {

TEST_CASE("a path's root is a drive, a share or nothing") {
    CHECK(root_of("/home/a.gcl").empty());
    CHECK(root_of("C:/models/a.gcl") == "C:");
    CHECK(root_of("//server/share/a.gcl") == "//server/share");
    for (const char* path : {"/", "C:", "C:/a", "//server/share"}) CHECK(is_absolute(path));
    for (const char* path : {"", "a.gcl", "untitled:Untitled-1", "C:a.gcl"}) CHECK(!is_absolute(path));
}

TEST_CASE("a normal path never leaves its root") {
    CHECK(normal_path("/a/./b//../c/") == "/a/c");
    CHECK(normal_path("/a/../..") == "/");
    CHECK(normal_path("C:/a/../../b") == "C:/b");
    CHECK(normal_path("//server/share/../a") == "//server/share/a");
    CHECK(joined_path("C:", "a") == "C:/a");
    CHECK(joined_path("/", "a") == "/a");
    CHECK(joined_path("C:/a", "D:/b") == "D:/b");
}

TEST_CASE("manifests and settings are looked for up to a path's root, and no further") {
    for (const std::string root : {"", "C:", "//server/share"}) {
        std::string asked;
        locate_package(root + "/a/b.gcl", EditionRules::of(Edition::Latest), {},
                       [&](const std::string& path) {
                           asked += path + " ";
                           return std::optional<std::string_view>();
                       });
        CHECK(asked == fmt::format("{0}/a/graphcal.toml {0}/graphcal.toml ", root));
        asked.clear();
        SettingsFiles settings([&](const std::string& path) {
            asked += path + " ";
            return FileSystem::Text();
        });
        CHECK(settings.nearest(root + "/a/b.gcl") == nullptr);
        CHECK(asked == fmt::format("{0}/graphcal-ls.toml {0}/a/graphcal-ls.toml ", root));
    }
}

}  // namespace
}  // namespace graphcal
