// The pipes that an editor gives us cannot be waited for on Windows, so a thread serves each.

#include "server/platform/client_channel.hpp"

#include <io.h>

#include <array>
#include <atomic>
#include <boost/asio/post.hpp>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <thread>
#include <utility>

#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

namespace asio = boost::asio;

HANDLE own_copy_of(DWORD stream) {
    HANDLE copy = nullptr;
    DuplicateHandle(GetCurrentProcess(), GetStdHandle(stream), GetCurrentProcess(), &copy, 0, FALSE,
                    DUPLICATE_SAME_ACCESS);
    return copy;
}

class ThreadChannel final : public ClientChannel {
public:
    ThreadChannel(asio::io_context& loop, const Watchdog& watchdog, Listener listener)
        : loop_(loop), listener_(std::move(listener)) {
        _dup2(_fileno(stderr), _fileno(stdout));
        watchdog.watch([this] { read_until_end(); });
        std::thread([this] { write_until_closed(); }).detach();
    }

    void send(std::string_view header, std::string_view body) override {
        {
            const std::lock_guard lock(guard_);
            waiting_.append(header).append(body);
            unsent_ += header.size() + body.size();
        }
        wake_.notify_one();
    }

    size_t unsent() const override { return is_closed_ ? 0 : unsent_.load(); }

private:
    void read_until_end() {
        std::array<char, 1U << 16U> chunk{};
        for (DWORD count = 0; ReadFile(input_, chunk.data(), chunk.size(), &count, nullptr) &&
                              (count > 0 || is_open_pipe(input_));)
            asio::post(loop_, [this, bytes = std::string(chunk.data(), count)] { listener_.receive(bytes); });
        asio::post(loop_, listener_.close);
    }

    void write_until_closed() {
        constexpr size_t block = 1U << 16U;
        for (;;) {
            std::unique_lock lock(guard_);
            wake_.wait(lock, [this] { return !waiting_.empty(); });
            const std::string taken = std::exchange(waiting_, {});
            lock.unlock();
            for (size_t start = 0; start < taken.size(); start += block) {
                const std::string_view part = std::string_view(taken).substr(start, block);
                if (!write_all(output_, part)) {
                    is_closed_ = true;
                    return asio::post(loop_, listener_.close);
                }
                if ((unsent_ -= part.size()) == 0) asio::post(loop_, [] {});
            }
        }
    }

    asio::io_context& loop_;
    Listener listener_;
    HANDLE input_ = own_copy_of(STD_INPUT_HANDLE);
    HANDLE output_ = own_copy_of(STD_OUTPUT_HANDLE);
    /// Guards `waiting_`.
    std::mutex guard_;
    std::condition_variable wake_;
    std::string waiting_;
    std::atomic<size_t> unsent_ = 0;
    std::atomic<bool> is_closed_ = false;
};

}  // namespace

std::unique_ptr<ClientChannel> ClientChannel::open(asio::io_context& loop, const Watchdog& watchdog,
                                                   Listener listener) {
    return std::make_unique<ThreadChannel>(loop, watchdog, std::move(listener));
}

std::function<void()> waiter_for_process(int id) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, id);
    if (process == nullptr) return {};
    return [process] { WaitForSingleObject(process, INFINITE); };
}

}  // namespace graphcal::platform
