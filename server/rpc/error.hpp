#pragma once

#include <stdexcept>
#include <string>

namespace graphcal::rpc {

enum class ErrorCode : int {
    ParseError = -32700,
    InvalidRequest = -32600,
    MethodNotFound = -32601,
    InvalidParams = -32602,
    InternalError = -32603,
    ServerNotInitialized = -32002,
    RequestCancelled = -32800,
    ContentModified = -32801,
    RequestFailed = -32803,
};

/// Thrown by a handler, it becomes the reply.
struct Error : std::runtime_error {
    Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code(code) {}

    ErrorCode code;
};

}  // namespace graphcal::rpc
