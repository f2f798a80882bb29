#pragma once

#include <memory>

namespace graphcal {

/// Owns what a higher layer keeps beside an object of this one, whose type this layer may not include.
class Attachment {
public:
    /// Makes it on first use. Every call on one attachment must name the same type.
    template <typename T, typename Owner>
    T& get(Owner& owner) {
        if (!held_) held_ = std::make_shared<T>(owner);
        return *static_cast<T*>(held_.get());
    }

private:
    std::shared_ptr<void> held_;
};

}  // namespace graphcal
