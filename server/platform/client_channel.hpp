#pragma once

#include <boost/asio/io_context.hpp>
#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

#include "server/platform/watchdog.hpp"

namespace graphcal::platform {

/// Standard input and output, as the connection to an editor. Whatever else is printed then goes to standard
/// error. It is meant to last until the program ends.
class ClientChannel {
public:
    /// Both are called on the loop.
    struct Listener {
        std::function<void(std::string_view bytes)> receive;
        /// The input has ended, or the output is no longer read.
        std::function<void()> close;
    };

    static std::unique_ptr<ClientChannel> open(boost::asio::io_context& loop, const Watchdog& watchdog,
                                               Listener listener);
    ClientChannel() = default;
    ClientChannel(const ClientChannel&) = delete;
    virtual ~ClientChannel() = default;

    /// Never blocks, however slowly the client reads.
    virtual void send(std::string_view header, std::string_view body) = 0;
    /// How many bytes have yet to leave. When it falls to zero, the loop wakes.
    virtual size_t unsent() const = 0;
    /// Leaves the streams as the shell expects to find them.
    virtual void restore() {}
};

/// A function that returns when a process has ended. Empty if there is no such process now.
std::function<void()> waiter_for_process(int id);

}  // namespace graphcal::platform
