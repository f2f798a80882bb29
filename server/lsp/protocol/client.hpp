#pragma once

#include <map>
#include <optional>

#include "server/rpc/error.hpp"
#include "server/rpc/host.hpp"
#include "server/rpc/json.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::lsp {

using rpc::array;
using rpc::array_of;
using rpc::Json;
using rpc::JsonText;
using rpc::object;
using rpc::only_if;

/// The editor at the other end: what it can do, and the way to tell or ask it something.
class Client {
public:
    enum class Level : std::uint8_t { Error = 1, Warning = 2, Info = 3 };

    explicit Client(rpc::Host& host) : host_(host) {}

    void set_capabilities(Json capabilities) { capabilities_ = std::move(capabilities); }
    /// By its dotted path, such as `workspace.inlayHint.refreshSupport`.
    Json capability(std::string_view path) const;
    bool supports(std::string_view path) const { return capability(path).is_true(); }

    void reply(const JsonText& id, const JsonText& result);
    void reply(const JsonText& id, const rpc::Error& error);
    void notify(std::string_view method, const JsonText& params);
    /// `then` gets the result, unless the client answers with an error.
    void request(std::string_view method, const JsonText& params, std::function<void(const Json&)> then = {});
    bool awaits(const Json& id) const;
    void take_response(const Json& message);

    std::string new_progress_token() { return "graphcal/work/" + std::to_string(++last_id_); }

    void log(Level level, std::string_view message);
    void show(Level level, std::string_view message);

    /// Asks for a WorkspaceEdit to be made, and tells the user if it is not.
    void apply_edit(std::string_view label, const JsonText& edit);

    /// Takes on another's capabilities, and from now on holds back what it is to show or apply.
    void stand_in_for(const Client& other);
    void pass_on_to(Client& other);

    /// What it calls itself, if anything.
    std::string name;

private:
    rpc::Host& host_;
    Json capabilities_;
    std::optional<std::vector<std::function<void(Client&)>>> held_;
    std::int64_t last_id_ = 0;
    std::map<std::int64_t, std::function<void(const Json&)>> awaited_;
};

}  // namespace graphcal::lsp
