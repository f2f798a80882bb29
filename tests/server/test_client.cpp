#include "tests/server/test_client.hpp"

#include <utility>

namespace graphcal::lsp {

const char* const TestClient::full_capabilities = R"({
    "window": {"workDoneProgress": true},
    "workspace": {
        "workspaceEdit": {"documentChanges": true},
        "inlayHint": {"refreshSupport": true},
        "didChangeWatchedFiles": {"dynamicRegistration": true}
    },
    "textDocument": {
        "publishDiagnostics": {"relatedInformation": true},
        "hover": {"contentFormat": ["markdown"]},
        "rename": {"prepareSupport": true},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}
    },
    "experimental": {"graphcalStatus": true}
})";

Json TestClient::start(std::string_view capabilities, const JsonText& options, const std::string& root_uri) {
    const int id = post("initialize", object({{"rootUri", root_uri.empty() ? uri("") : root_uri},
                                              {"capabilities", JsonText::verbatim(std::string(capabilities))},
                                              {"initializationOptions", options}}));
    notify("initialized", object());
    work();
    return response(id)["result"];
}

void TestClient::notify(std::string_view method, const JsonText& params) {
    server.receive(object({{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}).text());
}

int TestClient::post(std::string_view method, const JsonText& params) {
    server.receive(
        object({{"jsonrpc", "2.0"}, {"id", ++last_id_}, {"method", method}, {"params", params}}).text());
    return last_id_;
}

Json TestClient::ask(std::string_view method, const JsonText& params) {
    const int id = post(method, params);
    settle();
    REQUIRE(response(id));
    return response(id);
}

Json TestClient::response(int id) const {
    Json found;
    for (const Json& message : inbox) {
        if (message["method"] || !message["id"].is_number() || message["id"].integer() != id) continue;
        REQUIRE_MESSAGE(!found, "a request was answered twice");
        found = message;
    }
    return found;
}

void TestClient::open(const std::string& uri, std::string_view text) {
    notify("textDocument/didOpen",
           object({{"textDocument", object({{"uri", uri}, {"version", 1}, {"text", text}})}}));
}

void TestClient::change(const std::string& uri, int version, const JsonText& range, std::string_view text) {
    notify("textDocument/didChange",
           object({{"textDocument", object({{"uri", uri}, {"version", version}})},
                   {"contentChanges", array({object({{"range", range}, {"text", text}})})}}));
}

void TestClient::report_on_disk(std::string_view name) {
    notify("workspace/didChangeWatchedFiles",
           object({{"changes", array({object({{"uri", uri(name)}, {"type", 2}})})}}));
    settle();
}

void TestClient::work() {
    do {
        for (const std::int64_t id : std::exchange(unanswered_, {}))
            server.receive(object({{"id", id}, {"result", nullptr}}).text());
    } while (server.work());
}

void TestClient::settle() {
    for (work(); !background.empty(); work()) {
        const auto [task, done] = std::move(background.front());
        background.pop_front();
        task();
        done();
    }
}

void TestClient::fire_timers() {
    for (const rpc::Task& task : std::exchange(timers_, {})) task();
    work();
}

std::vector<Json> TestClient::take(std::string_view method) {
    std::vector<Json> taken;
    std::erase_if(inbox, [&](const Json& message) {
        if (!message["method"] || message["method"].string() != method) return false;
        taken.push_back(message["params"]);
        return true;
    });
    return taken;
}

std::string TestClient::published(const std::string& uri) {
    std::string text;
    std::erase_if(inbox, [&](const Json& message) {
        const Json params = message["params"];
        if (!params["diagnostics"] || params["uri"].string() != uri) return false;
        text += (text.empty() ? "" : " ") + (params["version"] ? params["version"].dump() : "") + ":";
        for (const Json& each : params["diagnostics"].items())
            text.append(text.ends_with(':') ? "" : ",").append(each["code"].string());
        return true;
    });
    return text;
}

void TestClient::send(std::string_view body) {
    const Json message = Json::parse(body);
    if (message["method"] && message["id"]) unanswered_.push_back(message["id"].integer());
    inbox.push_back(message);
}

JsonText position(int line, int character) {
    return object({{"character", character}, {"line", line}});
}

JsonText range(int line, int first, int last) {
    return object({{"end", position(line, last)}, {"start", position(line, first)}});
}

JsonText document(const std::string& uri) {
    return object({{"textDocument", object({{"uri", uri}})}});
}

JsonText at(const std::string& uri, int line, int character) {
    JsonText params = document(uri);
    params.set("position", position(line, character));
    return params;
}

JsonText all_lines(const std::string& uri) {
    JsonText params = document(uri);
    params.set("range", object({{"start", position(0, 0)}, {"end", position(INT32_MAX, 0)}}));
    return params;
}

int error_of(const Json& response) {
    return response["error"] ? static_cast<int>(response["error"]["code"].integer()) : 0;
}

std::string labels(const Json& response) {
    std::string text;
    for (const Json& hint : response["result"].items()) text.append(hint["label"].string()) += ';';
    return text;
}

}  // namespace graphcal::lsp
