#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/slicing/vm/vm.hpp"

namespace graphcal::slicing {

/// The variables and functions of one console. Whatever fails throws an `Error`.
class Session {
public:
    Session();
    /// The host must outlive the session.
    explicit Session(Host& host) : environment_{host}, machine_(environment_) {}
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// Runs statements up to the first that fails. A syntax error anywhere runs none.
    void run(std::string_view source, const Show& show);
    /// The instructions of each statement and function. Runs nothing.
    std::string explain(std::string_view source);
    /// False if the source ends inside a bracket, a function or a `...`.
    bool is_complete(std::string_view source) const;

    /// `run` in two steps, for statements that run many times.
    Code compile(std::string_view source);
    void execute(const Code& code, const Show& show) { machine_.run(code, show); }

    /// The session's own variables, without the host's.
    Variables& variables() { return machine_.variables(); }
    void define(const std::string& name, Command command) {
        environment_.commands[name] = std::move(command);
    }
    /// Sorted, and with the host's.
    std::vector<std::string> variable_names() const;
    /// The variables and functions that start with `prefix`, sorted.
    std::vector<std::string> completions(std::string_view prefix) const;

private:
    Script read(std::string_view source) const;
    /// Reads the source and defines its functions, so that a call may come before its definition.
    Script load(std::string_view source);
    Scope scope() const;

    Environment environment_;
    Machine machine_;
};

}  // namespace graphcal::slicing
