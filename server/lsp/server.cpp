#include "server/lsp/server.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/edit/scratch_workspace.hpp"
#include "server/lsp/actions/commands.hpp"
#include "server/lsp/features/features.hpp"
#include "server/lsp/protocol/progress.hpp"
#include "server/lsp/session/deferred_request.hpp"
#include "server/lsp/session/settings.hpp"

namespace graphcal::lsp {
namespace {

using rpc::Error;
using rpc::ErrorCode;

JsonText id_of(const Json& message) {
    const Json id = message["id"];
    return id.is_number() || id.is_string() ? JsonText::verbatim(id.dump()) : JsonText(nullptr);
}

// For work that has no reply to carry its failure.
template <typename Action>
void log_failure(Client& client, std::string_view what, Action action) {
    try {
        action();
    } catch (const std::exception& error) {
        client.log(Client::Level::Error, fmt::format("{}: {}", what, error.what()));
    }
}

}  // namespace

Server::Server(rpc::Host& host, FileSystem& disk, EditionRange edition) : session_(host, disk) {
    session_.fixed_edition = edition;
    session_.workspace.documents().defer_trials();
}

void Server::receive(std::string_view body) {
    try {
        handle(Json::parse(body));
    } catch (const Error& error) {
        session_.client.reply(nullptr, error);
    } catch (const std::exception& error) {
        session_.client.reply(nullptr, Error(ErrorCode::InternalError, error.what()));
    }
}

void Server::reject(std::string_view problem) {
    session_.client.reply(nullptr, Error(ErrorCode::ParseError, std::string(problem)));
}

void Server::handle(const Json& message) {
    Client& client = session_.client;
    const Json method = message["method"];
    const Json id = message["id"];
    // Some clients leave a null result out.
    if (method.absent() && (!message["result"].absent() || !message["error"].absent() || client.awaits(id))) {
        log_failure(client, "a response", [&] { client.take_response(message); });
    } else if (!method.is_string() || (id && !id.is_number() && !id.is_string())) {
        client.reply(id_of(message),
                     Error(ErrorCode::InvalidRequest,
                           "expected an object with a `method`, and a number or a string for any `id`"));
    } else if (id.absent()) {
        log_failure(client, method.string(), [&] { notified(method.string(), message["params"]); });
    } else {
        answer({id_of(message), message}, PendingValues::Await);
    }
}

void Server::answer(Request request, PendingValues pending) {
    Client& client = session_.client;
    try {
        if (const auto finished = std::exchange(request.background_request, nullptr);
            finished && !finished->outdated(session_))
            return client.reply(request.id, finished->result(session_));
        const Reply reply = route(request.message["method"].string(), request.message["params"]);
        if (reply.background_request)
            return run_in_background({request.id, request.message, reply.wait, 0, reply.background_request});
        if (reply.wait == Reply::Wait::Index ||
            (reply.wait == Reply::Wait::Values && pending == PendingValues::Await &&
             session_.evaluations.awaited())) {
            request.wait = reply.wait;
            request.index_progress = session_.index.progress();
            waiting_.push_back(std::move(request));
            return;
        }
        if (reply.wait == Reply::Wait::Values) session_.publisher.note_provisional_answer();
        client.reply(request.id, reply.result);
    } catch (const Error& error) {
        client.reply(request.id, error);
    } catch (const Refusal& refusal) {
        client.reply(request.id, Error(ErrorCode::RequestFailed, refusal.what()));
    } catch (const std::exception& error) {
        client.reply(request.id, Error(ErrorCode::InternalError, error.what()));
    }
}

void Server::run_in_background(Request request) {
    const std::shared_ptr<BackgroundRequest> background_request = request.background_request;
    waiting_.push_back(std::move(request));
    // Only the end of the work holds this, so a timer that comes later starts nothing.
    const auto progress = std::make_shared<std::optional<Progress>>();
    if (std::string title = background_request->progress_title(); !title.empty()) {
        constexpr std::chrono::milliseconds noticeable{400};
        session_.host.after(noticeable, [this, title = std::move(title), watched = std::weak_ptr(progress)] {
            if (const auto running = watched.lock()) running->emplace(session_.client, title);
        });
    }
    session_.host.in_background([background_request] { background_request->run(); },
                                [this, background_request, progress] {
                                    if (*progress) (*progress)->end();
                                    for (Request& done : take_waiting([&](const Request& each) {
                                             return each.background_request == background_request;
                                         }))
                                        answer(std::move(done), PendingValues::AnswerWithout);
                                });
}

Reply Server::route(std::string_view method, const Json& params) {
    if (stage_ == Stage::ShutDown) throw Error(ErrorCode::InvalidRequest, "the server has been shut down");
    if (method == "initialize") return initialize(params);
    if (stage_ == Stage::New) throw Error(ErrorCode::ServerNotInitialized, "expected `initialize` first");
    start();
    if (method == "shutdown") {
        shut_down();
        return Reply::none();
    }
    if (method == "workspace/executeCommand") return invoke(command_invocation(routes_, params));
    const auto handler = routes_.requests.find(method);
    if (handler == routes_.requests.end())
        throw Error(ErrorCode::MethodNotFound, fmt::format("unknown method `{}`", method));
    if (!params.is_object()) throw Error(ErrorCode::InvalidParams, "expected `params` to be an object");
    return invoke({handler->second, params});
}

Reply Server::invoke(const Invocation& invocation) {
    try {
        return invocation.handler(session_, invocation.params);
    } catch (const TrialDeferred&) {
        return Reply(std::make_shared<DeferredRequest>(session_, invocation.handler, invocation.params));
    }
}

void Server::notified(std::string_view method, const Json& params) {
    if (method == "exit") return session_.host.stop();
    if (stage_ == Stage::New || stage_ == Stage::ShutDown) return;
    start();
    if (method == "$/cancelRequest") {
        for (const Request& request :
             take_waiting([&](const Request& each) { return each.id == id_of(params); })) {
            if (request.background_request) request.background_request->cancel();
            session_.client.reply(request.id,
                                  Error(ErrorCode::RequestCancelled, "the request was cancelled"));
        }
    } else if (const auto handler = routes_.notifications.find(method);
               handler != routes_.notifications.end()) {
        if (!waiting_.empty() && method != "textDocument/didSave") settle_before_change(params);
        handler->second(session_, params);
    }
}

JsonText Server::initialize(const Json& params) {
    if (stage_ != Stage::New) throw Error(ErrorCode::InvalidRequest, "the server is initialized already");
    if (!params.is_object()) throw Error(ErrorCode::InvalidParams, "expected `params` to be an object");
    if (const Json process = params["processId"];
        process && process.integer() > 0 && process.integer() <= INT32_MAX) {
        session_.host.follow_process(static_cast<int>(process.integer()));
    }
    stage_ = Stage::Initializing;
    initialize_params_ = params;
    session_.client.set_capabilities(params["capabilities"]);
    if (const Json name = params["clientInfo"]["name"]; name.is_string())
        session_.client.name = name.string();
    const bool bytes = session_.client.capability("general.positionEncodings").contains("utf-8");
    session_.encoding = bytes ? Encoding::Utf8 : Encoding::Utf16;
    apply_settings(session_, params["initializationOptions"]);
#define FEATURE(name) add_##name(session_, routes_);
#include "server/lsp/features/features.inc"
#undef FEATURE
    routes_.capabilities.set("executeCommandProvider", command_options(routes_));
    routes_.capabilities.set("positionEncoding", bytes ? "utf-8" : "utf-16");
    routes_.capabilities.set("workspace", routes_.workspace_capabilities);
    return object({{"capabilities", routes_.capabilities},
                   {"serverInfo", object({{"name", "graphcal-ls"}, {"version", GRAPHCAL_VERSION}})}});
}

// Any message after `initialize` will do, for a client that never says `initialized`.
void Server::start() {
    if (stage_ != Stage::Initializing) return;
    stage_ = Stage::Running;
    for (const Routes::Notification handler : routes_.on_initialized) {
        log_failure(session_.client, "initialize", [&] { handler(session_, initialize_params_); });
    }
}

void Server::shut_down() {
    while (session_.publisher.step()) continue;
    stage_ = Stage::ShutDown;
    session_.evaluations.cancel_all();
    for (const Request& request : std::exchange(waiting_, {})) {
        if (request.background_request) request.background_request->cancel();
        session_.client.reply(request.id, Error(ErrorCode::RequestCancelled, "the server is shutting down"));
    }
}

template <typename Chosen>
std::vector<Server::Request> Server::take_waiting(Chosen chosen) {
    const auto first = std::stable_partition(waiting_.begin(), waiting_.end(), std::not_fn(chosen));
    std::vector<Request> taken(std::make_move_iterator(first), std::make_move_iterator(waiting_.end()));
    waiting_.erase(first, waiting_.end());
    return taken;
}

// A request's positions mean nothing once its document has changed.
void Server::settle_before_change(const Json& params) {
    const Json changed = params["textDocument"]["uri"];
    if (!changed.is_string()) return;
    const auto concerned = [&](const Request& request) {
        Json subject = request.message["params"];
        // A command names its document in its one argument.
        if (const Json arguments = subject["arguments"]; arguments.is_array() && !arguments.items().empty())
            subject = arguments.items().front();
        const Json uri = subject["textDocument"]["uri"];
        return uri.is_string() && decode_uri(uri.string()) == decode_uri(changed.string());
    };
    for (Request& request : take_waiting(concerned)) {
        if (request.wait == Reply::Wait::Values) {
            answer(std::move(request), PendingValues::AnswerWithout);
        } else {
            if (request.background_request) request.background_request->cancel();
            session_.client.reply(request.id, Error(ErrorCode::ContentModified, "the document changed"));
        }
    }
}

bool Server::work() {
    if (stage_ != Stage::Running) return false;
    std::vector<Request> ready = take_waiting([&](const Request& request) {
        if (request.background_request) return false;
        return request.wait == Reply::Wait::Values ? !session_.evaluations.awaited()
                                                   : request.index_progress != session_.index.progress();
    });
    for (Request& request : ready) answer(std::move(request), PendingValues::Await);
    bool worked = true;
    if (ready.empty()) {
        log_failure(session_.client, "analysis",
                    [&] { worked = session_.publisher.step() || session_.index.step(); });
    }
    return worked;
}

}  // namespace graphcal::lsp
