#include "server/platform/client_channel.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/syscall.h>
#endif

#include <array>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <csignal>
#include <thread>

namespace graphcal::platform {
namespace {

namespace asio = boost::asio;
using asio::posix::stream_descriptor;

void wait_for_event(int descriptor, short events) {
    pollfd watched{descriptor, events, 0};
    // After a failure too, the client must not be taken for gone.
    while (poll(&watched, 1, -1) < 0 || (watched.revents & POLLNVAL) != 0)
        std::this_thread::sleep_for(std::chrono::seconds(1));
}

class DescriptorChannel final : public ClientChannel {
public:
    DescriptorChannel(asio::io_context& loop, const Watchdog& watchdog, Listener listener)
        : listener_(std::move(listener)), input_(loop, dup(STDIN_FILENO)), output_(loop, dup(STDOUT_FILENO)) {
        std::signal(SIGPIPE, SIG_IGN);
        dup2(STDERR_FILENO, STDOUT_FILENO);
        output_.non_blocking(true);
#ifdef POLLRDHUP
        // A pipe's hang-up is reported without asking, and a socket's is not.
        watchdog.watch([] { wait_for_event(STDIN_FILENO, POLLRDHUP); });
#else
        watchdog.watch([] { wait_for_event(STDIN_FILENO, POLLHUP); });
#endif
        read();
    }

    void send(std::string_view header, std::string_view body) override {
        const bool waiting = !unsent_.empty();
        unsent_.append(header).append(body);
        if (!waiting) write();
    }

    size_t unsent() const override {
        return unsent_.size() - sent_;
    }

    // A terminal shares these flags with the shell.
    void restore() override {
        fcntl(STDIN_FILENO, F_SETFL, input_flags_);
        fcntl(output_.native_handle(), F_SETFL, output_flags_);
    }

private:
    void read() {
        input_.async_read_some(asio::buffer(chunk_), [this](boost::system::error_code error, size_t size) {
            if (error) return listener_.close();
            listener_.receive({chunk_.data(), size});
            read();
        });
    }

    void write() {
        boost::system::error_code error;
        while (sent_ < unsent_.size() && (!error || error == asio::error::interrupted))
            sent_ += output_.write_some(asio::buffer(unsent_) + sent_, error);
        if (error == asio::error::would_block) {
            output_.async_wait(stream_descriptor::wait_write,
                               [this](boost::system::error_code /*error*/) { write(); });
            return;
        }
        if (error) listener_.close();
        unsent_.clear();
        sent_ = 0;
    }

    Listener listener_;
    int input_flags_ = fcntl(STDIN_FILENO, F_GETFL);
    int output_flags_ = fcntl(STDOUT_FILENO, F_GETFL);
    stream_descriptor input_;
    stream_descriptor output_;
    std::array<char, 1U << 16U> chunk_{};
    std::string unsent_;
    size_t sent_ = 0;
};

bool is_alive(int process) {
    return kill(process, 0) == 0 || errno == EPERM;
}

}  // namespace

std::unique_ptr<ClientChannel> ClientChannel::open(asio::io_context& loop, const Watchdog& watchdog,
                                                   Listener listener) {
    return std::make_unique<DescriptorChannel>(loop, watchdog, std::move(listener));
}

std::function<void()> waiter_for_process(int id) {
    if (!is_alive(id)) return {};
#ifdef SYS_pidfd_open
    if (const auto handle = static_cast<int>(syscall(SYS_pidfd_open, id, 0)); handle >= 0)
        return [handle] { wait_for_event(handle, POLLIN); };
#endif
    return [id] {
        while (is_alive(id)) std::this_thread::sleep_for(std::chrono::seconds(1));
    };
}

}  // namespace graphcal::platform
