#include <doctest/doctest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "server/files/disk.hpp"
#include "server/files/find_sources.hpp"
#include "tests/cli/scratch_folder.hpp"

namespace graphcal::cli {

namespace fs = std::filesystem;

TEST_CASE("a folder is searched in order, once, and past a cycle") {
    const ScratchFolder folder;
    const std::vector<std::string> wanted{folder.add("a/z.gcl"), folder.add("b.gcl"), folder.add("c/a.gcl")};
    folder.add("notes.txt");
    folder.add("node_modules/x.gcl");
    fs::create_directory_symlink(folder.root(), folder.path("a/loop"));
    fs::create_symlink("b.gcl", folder.path("twin.gcl"));
    const FoundSources found = find_sources({.paths = {folder.root(), wanted[1]}});
    CHECK(found.files == wanted);
    CHECK(found.problems.empty());
}

TEST_CASE("every spelling of a path has one canonical form") {
    const ScratchFolder folder;
    const std::string real = fs::canonical(folder.add("a/b.gcl")).string();
    fs::create_directory_symlink("a", folder.path("linked"));
    fs::create_symlink("a/b.gcl", folder.path("twin.gcl"));
    for (const char* spelling :
         {"a/b.gcl", "a//b.gcl", "a/./b.gcl", "a/../a/b.gcl", "linked/b.gcl", "twin.gcl"}) {
        CHECK(Disk::canonical(folder.path(spelling)) == real);
    }
    const std::string parent = fs::path(real).parent_path().string();
    CHECK(Disk::canonical(folder.path("a/")) == parent);
    CHECK(Disk::canonical(folder.path("linked/new.gcl")) == parent + "/new.gcl");
}

TEST_CASE("a path without sources is named") {
    const ScratchFolder folder;
    const std::string notes = folder.add("notes.txt");
    const FoundSources found = find_sources({.paths = {folder.root(), folder.path("gone"), notes, "-"}});
    CHECK(found.files == std::vector<std::string>{notes, "-"});
    REQUIRE(found.problems.size() == 2);
    CHECK(found.problems[0].what() == "no .gcl files in " + folder.root());
    CHECK(found.problems[1].path == folder.path("gone"));
}

TEST_CASE("reading names the cause of a failure") {
    const ScratchFolder folder;
    CHECK_THROWS_AS(read_file(folder.path("gone")), FileError);
    CHECK_THROWS_AS(read_file(folder.root()), FileError);
    CHECK(read_text_file(folder.add("good", "// µ\n")).text == "// µ\n");
    CHECK_THROWS_WITH(read_text_file(folder.add("latin", "\n// \xB5\n")),
                      doctest::Contains("line 2 is not UTF-8"));
}

TEST_CASE("writing keeps permissions and links, and spares an unchanged file") {
    const ScratchFolder folder;
    const std::string real = folder.add("real.gcl", "old");
    const std::string link = folder.path("link.gcl");
    const fs::perms mode = fs::perms::owner_all | fs::perms::group_read;
    fs::permissions(real, mode);
    fs::create_symlink("real.gcl", link);
    CHECK(write_file(link, "new"));
    CHECK(fs::is_symlink(link));
    CHECK(read_file(real) == "new");
    CHECK(fs::status(real).permissions() == mode);

    const auto long_ago = fs::last_write_time(real) - std::chrono::hours(1);
    fs::last_write_time(real, long_ago);
    CHECK_FALSE(write_file(real, "new"));
    CHECK((fs::last_write_time(real) == long_ago));
    CHECK(std::distance(fs::directory_iterator(folder.root()), {}) == 2);
    CHECK_THROWS_AS(write_file(folder.path("gone/a.gcl"), "new"), FileError);
}

TEST_CASE("a kill in mid-write leaves the original, and nothing else") {
    const ScratchFolder folder;
    const std::string path = folder.add("a.gcl", "old");
    const pid_t child = fork();
    if (child == 0) {
        const rlimit limit{4, 4};
        setrlimit(RLIMIT_FSIZE, &limit);
        std::signal(SIGXFSZ, [](int) { std::raise(SIGKILL); });
        write_file(path, "more than four bytes");
        _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    CHECK(WTERMSIG(status) == SIGKILL);
    CHECK(read_file(path) == "old");
    CHECK(std::distance(fs::directory_iterator(folder.root()), {}) == 1);
}

TEST_CASE("a file that changed after it was read is not written") {
    const ScratchFolder folder;
    CHECK_THROWS_WITH(FileChange(folder.add("a.gcl", "theirs"), "old", "ours"),
                      doctest::Contains("has changed"));
}

}  // namespace graphcal::cli
