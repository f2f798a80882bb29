#pragma once

#include <cstddef>
#include <functional>

namespace graphcal::slicing {

/// While a Watch exists, the statements that its thread runs can be stopped, and their arrays are bounded.
class Watch {
public:
    static constexpr std::size_t default_mebibytes = 2048;

    /// `check` is called often, and stops the statement by throwing an `Error`.
    explicit Watch(std::function<void()> check, std::size_t mebibytes = default_mebibytes)
        : check_(std::move(check)), mebibytes_(mebibytes), outer_(current_) {
        current_ = this;
    }
    Watch(const Watch&) = delete;
    ~Watch() { current_ = outer_; }

    /// Call this from any loop that can take longer than one pass over an array.
    static void poll() {
        if (current_ != nullptr) current_->check_();
    }
    /// The most that one array may take.
    static std::size_t mebibytes() { return current_ != nullptr ? current_->mebibytes_ : default_mebibytes; }

private:
    static inline thread_local const Watch* current_ = nullptr;

    std::function<void()> check_;
    std::size_t mebibytes_;
    const Watch* outer_;
};

}  // namespace graphcal::slicing
