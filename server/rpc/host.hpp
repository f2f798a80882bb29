#pragma once

#include <chrono>
#include <functional>
#include <string_view>

namespace graphcal::rpc {

using Task = std::function<void()>;

/// What a Host drives. Every call comes on the loop's thread.
class Endpoint {
public:
    Endpoint() = default;
    Endpoint(const Endpoint&) = delete;
    virtual ~Endpoint() = default;

    virtual void receive(std::string_view body) = 0;
    /// Bytes arrived that are no message.
    virtual void reject(std::string_view problem) = 0;
    /// Called whenever no input is waiting, to take one short step. Returns false if it had none.
    virtual bool work() = 0;
};

/// Gives the server its output, its timers and its background threads. Tests replace all three.
class Host {
public:
    Host() = default;
    Host(const Host&) = delete;
    virtual ~Host() = default;

    /// Never blocks, however slowly the client reads.
    virtual void send(std::string_view body) = 0;
    virtual void after(std::chrono::milliseconds delay, Task task) = 0;
    /// Runs `work` on another thread, and then `done` on the loop's, even if `work` throws.
    virtual void in_background(Task work, Task done) = 0;
    /// Stops when that process ends.
    virtual void follow_process(int id) = 0;
    virtual void stop() = 0;
};

}  // namespace graphcal::rpc
