#include "server/rpc/stdio_host.hpp"

#include <fmt/format.h>

#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <utility>

#include "server/platform/client_channel.hpp"
#include "server/rpc/framing.hpp"
#include "server/rpc/workers.hpp"

namespace graphcal::rpc {
namespace {

namespace asio = boost::asio;
using boost::system::error_code;
using namespace std::chrono_literals;

void run_guarded(const Task& task) {
    try {
        task();
    } catch (const std::exception& error) {
        fmt::print(stderr, "graphcal-ls: background work failed: {}\n", error.what());
    }
}

class AsioHost final : public StdioHost {
public:
    AsioHost()
        : channel_(platform::ClientChannel::open(
              loop_, watchdog_, {[this](std::string_view bytes) { receive(bytes); }, [this] { stop(); }})) {}

    void run(Endpoint& endpoint) override {
        endpoint_ = &endpoint;
        const auto keep_running = asio::make_work_guard(loop_);
        while (!stopped_) {
            if (loop_.poll_one() == 0 && !endpoint.work()) loop_.run_one();
            watchdog_.note_progress();
        }
        // The last replies leave while they are read, but a client that has stopped reading holds up nothing.
        for (size_t before = 0; channel_->unsent() > 0 && channel_->unsent() != before;) {
            before = channel_->unsent();
            const auto deadline = std::chrono::steady_clock::now() + 500ms;
            while (channel_->unsent() > 0 && loop_.run_one_until(deadline) > 0) continue;
            watchdog_.note_progress();
        }
        channel_->restore();
    }

    void send(std::string_view body) override { channel_->send(frame_header(body.size()), body); }

    void after(std::chrono::milliseconds delay, Task task) override {
        auto timer = std::make_shared<asio::steady_timer>(loop_, delay);
        timer->async_wait([timer, task = std::move(task)](error_code /*error*/) { run_guarded(task); });
    }

    void in_background(Task work, Task done) override {
        workers_.add([this, work = std::move(work), done = std::move(done)]() mutable {
            run_guarded(work);
            asio::post(loop_, [done = std::move(done)] { run_guarded(done); });
        });
    }

    void follow_process(int id) override {
        if (follows_process_) return;
        // A client in another container has an id that means nothing here.
        const std::function<void()> wait = platform::waiter_for_process(id);
        if (!wait) return;
        follows_process_ = true;
        watchdog_.watch([this, wait] {
            wait();
            asio::post(loop_, [this] { stop(); });
        });
    }

    void stop() override { stopped_ = true; }

private:
    void receive(std::string_view bytes) {
        frames_.append(bytes);
        while (!stopped_) {
            const std::optional<Frame> frame = frames_.next();
            if (!frame) return;
            frame->problem.empty() ? endpoint_->receive(frame->body) : endpoint_->reject(frame->problem);
            watchdog_.note_progress();
        }
    }

    asio::io_context loop_;
    platform::Watchdog watchdog_;
    std::unique_ptr<platform::ClientChannel> channel_;
    Endpoint* endpoint_ = nullptr;
    FrameReader frames_;
    bool stopped_ = false;
    bool follows_process_ = false;
    Workers workers_;
};

}  // namespace

std::unique_ptr<StdioHost> StdioHost::make() {
    return std::make_unique<AsioHost>();
}

}  // namespace graphcal::rpc
