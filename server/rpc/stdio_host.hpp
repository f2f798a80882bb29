#pragma once

#include <memory>

#include "server/rpc/host.hpp"

namespace graphcal::rpc {

/// Speaks over standard input and output. Whatever else is printed then goes to standard error.
class StdioHost : public Host {
public:
    static std::unique_ptr<StdioHost> make();

    /// Returns after `stop`, or when the client goes away. Background work may still be running.
    virtual void run(Endpoint& endpoint) = 0;
};

}  // namespace graphcal::rpc
