#include "server/lsp/protocol/client.hpp"

#include <utility>

namespace graphcal::lsp {

Json Client::capability(std::string_view path) const {
    Json found = capabilities_;
    for (size_t dot = 0; (dot = path.find('.')) != std::string_view::npos; path.remove_prefix(dot + 1)) {
        found = found[path.substr(0, dot)];
    }
    return found[path];
}

void Client::reply(const JsonText& id, const JsonText& result) {
    JsonText message = object({{"jsonrpc", "2.0"}, {"id", id}});
    result ? message.set("result", result) : message.set("result", nullptr);
    host_.send(message.text());
}

void Client::reply(const JsonText& id, const rpc::Error& error) {
    const JsonText details = object({{"code", static_cast<int>(error.code)}, {"message", error.what()}});
    host_.send(object({{"jsonrpc", "2.0"}, {"id", id}, {"error", details}}).text());
}

void Client::notify(std::string_view method, const JsonText& params) {
    host_.send(object({{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}).text());
}

void Client::request(std::string_view method, const JsonText& params, std::function<void(const Json&)> then) {
    ++last_id_;
    awaited_[last_id_] = std::move(then);
    host_.send(object({{"jsonrpc", "2.0"}, {"id", last_id_}, {"method", method}, {"params", params}}).text());
}

bool Client::awaits(const Json& id) const {
    return id.is_number() && awaited_.contains(id.integer());
}

void Client::take_response(const Json& message) {
    if (!awaits(message["id"])) return;
    const auto entry = awaited_.extract(message["id"].integer());
    if (entry.mapped() && !message["error"]) entry.mapped()(message["result"]);
}

void Client::log(Level level, std::string_view message) {
    notify("window/logMessage", object({{"type", static_cast<int>(level)}, {"message", message}}));
}

void Client::apply_edit(std::string_view label, const JsonText& edit) {
    if (held_)
        return held_->push_back(
            [label = std::string(label), edit](Client& to) { to.apply_edit(label, edit); });
    request("workspace/applyEdit", object({{"label", label}, {"edit", edit}}), [this](const Json& result) {
        if (result["applied"].is_true()) return;
        const Json reason = result["failureReason"];
        show(Level::Error, std::string("The editor did not apply the edit: ")
                               .append(reason.is_string() ? reason.string() : "it gave no reason"));
    });
}

void Client::stand_in_for(const Client& other) {
    capabilities_ = other.capabilities_;
    name = other.name;
    held_.emplace();
}

void Client::pass_on_to(Client& other) {
    for (const auto& send : std::exchange(*held_, {})) send(other);
}

void Client::show(Level level, std::string_view message) {
    if (held_)
        return held_->push_back([level, text = std::string(message)](Client& to) { to.show(level, text); });
    notify("window/showMessage", object({{"type", static_cast<int>(level)}, {"message", message}}));
}

}  // namespace graphcal::lsp
