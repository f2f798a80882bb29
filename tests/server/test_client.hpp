#pragma once

#include <doctest/doctest.h>

#include <deque>

#include "server/files/disk.hpp"
#include "server/lsp/server.hpp"
#include "tests/cli/scratch_folder.hpp"

namespace graphcal::lsp {

/// An editor and a server in one thread. Background work and time advance only when a test says so.
class TestClient final : public rpc::Host {
public:
    /// Everything that the server can make use of.
    static const char* const full_capabilities;

    explicit TestClient(std::optional<Edition> edition = Edition::Latest)
        : server(*this, disk, edition ? EditionRange(*edition) : EditionRange()) {}

    /// Initializes it on the scratch folder, or on another spelling of that, and returns the result.
    Json start(std::string_view capabilities = full_capabilities, const JsonText& options = {},
               const std::string& root_uri = "");
    std::string uri(std::string_view name) const {
        return "file://" + folder.root() + "/" + std::string(name);
    }

    /// Delivers a message, and lets the server do nothing else.
    void notify(std::string_view method, const JsonText& params);
    int post(std::string_view method, const JsonText& params);
    /// The whole response, after the server has done all that it can.
    Json ask(std::string_view method, const JsonText& params);
    /// Absent if there is none yet.
    Json response(int id) const;

    void open(const std::string& uri, std::string_view text);
    void change(const std::string& uri, int version, const JsonText& range, std::string_view text);
    void report_on_disk(std::string_view name);

    /// Lets the server work, and answers what it asks, without running any background task.
    void work();
    /// The same with the background tasks.
    void settle();
    void fire_timers();

    /// The params of the messages with this method since the last call.
    std::vector<Json> take(std::string_view method);
    /// What was published for a URI since the last `take`, as `version:CODE,CODE` for each publication.
    std::string published(const std::string& uri);

    void send(std::string_view body) override;
    void after(std::chrono::milliseconds /*delay*/, rpc::Task task) override {
        timers_.push_back(std::move(task));
    }
    void in_background(rpc::Task work, rpc::Task done) override {
        background.emplace_back(std::move(work), std::move(done));
    }
    void follow_process(int /*id*/) override {}
    void stop() override { stopped = true; }

    cli::ScratchFolder folder;
    Disk disk;
    Server server;
    std::deque<std::pair<rpc::Task, rpc::Task>> background;
    std::vector<Json> inbox;
    bool stopped = false;

private:
    std::vector<rpc::Task> timers_;
    std::vector<std::int64_t> unanswered_;
    int last_id_ = 0;
};

inline const char* const hints = "textDocument/inlayHint";

JsonText position(int line, int character);
JsonText range(int line, int first, int last);
JsonText document(const std::string& uri);
/// The params of a request at a position.
JsonText at(const std::string& uri, int line, int character);
JsonText all_lines(const std::string& uri);
/// The error code of a response; zero if it has a result.
int error_of(const Json& response);
/// The labels of a response's hints, each followed by `;`.
std::string labels(const Json& response);

}  // namespace graphcal::lsp
