#include "server/lsp/protocol/client.hpp"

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

void Client::show(Level level, std::string_view message) {
    notify("window/showMessage", object({{"type", static_cast<int>(level)}, {"message", message}}));
}

}  // namespace graphcal::lsp
