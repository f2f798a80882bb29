#pragma once

#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace graphcal::platform {

/// Closes the file when it is destroyed.
class Descriptor {
public:
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(const Descriptor&) = delete;
    ~Descriptor() {
        if (number_ >= 0) close(number_);
    }

    /// Negative if the file could not be opened.
    int number() const { return number_; }

private:
    int number_;
};

inline std::error_code last_error() {
    return {errno, std::generic_category()};
}

[[noreturn]] inline void throw_last_error() {
    throw std::system_error(last_error());
}

}  // namespace graphcal::platform
