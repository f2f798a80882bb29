// The only file that includes Asio, which is slow to compile.

#include "server/rpc/stdio_host.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <boost/asio/executor_work_guard.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>
#include <csignal>
#include <utility>

#include "server/rpc/framing.hpp"
#include "server/rpc/watchdog.hpp"
#include "server/rpc/workers.hpp"

namespace graphcal::rpc {
namespace {

namespace asio = boost::asio;
using asio::posix::stream_descriptor;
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
    AsioHost() {
        std::signal(SIGPIPE, SIG_IGN);
        dup2(STDERR_FILENO, STDOUT_FILENO);
        output_.non_blocking(true);
    }

    void run(Endpoint& endpoint) override {
        endpoint_ = &endpoint;
        const auto keep_running = asio::make_work_guard(loop_);
        watchdog_.watch_input(input_.native_handle());
        read();
        while (!stopped_) {
            if (loop_.poll_one() == 0 && !endpoint.work()) loop_.run_one();
            watchdog_.note_progress();
        }
        // The last replies leave while they are read, but a client that has stopped reading holds up nothing.
        for (size_t before = SIZE_MAX; !unsent_.empty() && std::exchange(before, sent_) != sent_;) {
            const auto deadline = std::chrono::steady_clock::now() + 500ms;
            while (!unsent_.empty() && loop_.run_one_until(deadline) > 0) continue;
            watchdog_.note_progress();
        }
        // A terminal shares these flags with the shell.
        fcntl(STDIN_FILENO, F_SETFL, input_flags_);
        fcntl(output_.native_handle(), F_SETFL, output_flags_);
    }

    void send(std::string_view body) override {
        const bool waiting = !unsent_.empty();
        unsent_.append(frame_header(body.size())).append(body);
        if (!waiting) write();
    }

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
        // A client in another container has an id that means nothing here.
        if (client_process_.is_open() || !is_alive(id)) return;
#ifdef SYS_pidfd_open
        if (const long handle = syscall(SYS_pidfd_open, id, 0); handle >= 0) {
            client_process_.assign(static_cast<int>(handle));
            watchdog_.watch_process(client_process_.native_handle());
            client_process_.async_wait(stream_descriptor::wait_read, [this](error_code error) {
                if (!error) stop();
            });
            return;
        }
#endif
        poll_process(id);
    }

    void stop() override {
        stopped_ = true;
    }

private:
    static bool is_alive(int process) {
        return kill(process, 0) == 0 || errno == EPERM;
    }

    void poll_process(int id) {
        after(1s, [this, id] { is_alive(id) ? poll_process(id) : stop(); });
    }

    void read() {
        input_.async_read_some(asio::buffer(chunk_), [this](error_code error, size_t size) {
            if (error) return stop();
            frames_.append({chunk_.data(), size});
            while (!stopped_) {
                const std::optional<Frame> frame = frames_.next();
                if (!frame) return read();
                frame->problem.empty() ? endpoint_->receive(frame->body) : endpoint_->reject(frame->problem);
                watchdog_.note_progress();
            }
        });
    }

    void write() {
        error_code error;
        while (sent_ < unsent_.size() && (!error || error == asio::error::interrupted)) {
            sent_ += output_.write_some(asio::buffer(unsent_) + sent_, error);
        }
        if (error == asio::error::would_block) {
            output_.async_wait(stream_descriptor::wait_write, [this](error_code /*error*/) { write(); });
            return;
        }
        if (error) stop();
        unsent_.clear();
        sent_ = 0;
    }

    asio::io_context loop_;
    int input_flags_ = fcntl(STDIN_FILENO, F_GETFL);
    int output_flags_ = fcntl(STDOUT_FILENO, F_GETFL);
    stream_descriptor input_{loop_, dup(STDIN_FILENO)};
    stream_descriptor output_{loop_, dup(STDOUT_FILENO)};
    stream_descriptor client_process_{loop_};
    Endpoint* endpoint_ = nullptr;
    std::array<char, 1U << 16U> chunk_{};
    FrameReader frames_;
    std::string unsent_;
    size_t sent_ = 0;
    bool stopped_ = false;
    Watchdog watchdog_;
    Workers workers_;
};

}  // namespace

std::unique_ptr<StdioHost> StdioHost::make() {
    return std::make_unique<AsioHost>();
}

}  // namespace graphcal::rpc
