#include "analysis/slicing/session.hpp"

#include <new>

#include "analysis/slicing/arrays/builtins.hpp"
#include "analysis/slicing/vm/compiler.hpp"

namespace graphcal::slicing {
namespace {

Host& no_host() {
    static Host host;
    return host;
}

/// Gives whatever `action` throws the statement's line.
void at_line(const Statement& statement, const std::function<void()>& action) {
    try {
        action();
    } catch (Error& error) {
        if (error.line == 0) error.line = statement.line;
        throw;
    } catch (const std::bad_alloc&) {
        throw Error(id::too_large, "out of memory", statement.line);
    }
}

std::string listing_of(const std::vector<Statement>& statements, Scope scope) {
    std::string text;
    for (const Statement& statement : statements) {
        at_line(statement, [&] { text += (text.empty() ? "" : "\n") + listing(compile(statement, scope)); });
    }
    return text;
}

}  // namespace

Session::Session() : Session(no_host()) {}

Script Session::read(std::string_view source) const {
    return parse(
        source,
        {.is_variable = [&](const std::string& name) { return machine_.binding(name) != Binding::none; },
         .is_unit = [&](const std::string& name) { return environment_.host.is_unit(name); },
         .model = environment_.host.model_names()});
}

Script Session::load(std::string_view source) {
    Script script = read(source);
    for (const Function& function : script.functions) environment_.functions[function.name] = function;
    return script;
}

Scope Session::scope() const {
    return {environment_.functions, [this](const std::string& name) { return machine_.binding(name); }};
}

void Session::run(std::string_view source, const Show& show) {
    const Script script = load(source);
    for (const Statement& statement : script.statements) {
        // Each is compiled as late as possible, since a command such as `clear` changes what names mean.
        Scope current = scope();
        at_line(statement, [&] { execute(slicing::compile(statement, current), show); });
    }
}

Code Session::compile(std::string_view source) {
    const Script script = load(source);
    Scope current = scope();
    Code code;
    for (const Statement& statement : script.statements) {
        for (Instruction& instruction : slicing::compile(statement, current))
            code.push_back(std::move(instruction));
    }
    return code;
}

std::string Session::explain(std::string_view source) {
    const Script script = load(source);
    std::string text = listing_of(script.statements, scope());
    for (const Function& function : script.functions) {
        text += fmt::format("{}function {}:\n{}", text.empty() ? "" : "\n", function.name,
                            listing_of(function.body, Scope(environment_.functions, function)));
    }
    return text;
}

bool Session::is_complete(std::string_view source) const {
    try {
        read(source);
    } catch (const Error& error) {
        return error.identifier != id::incomplete;
    }
    return true;
}

std::vector<std::string> Session::variable_names() const {
    std::vector<std::string> names = environment_.host.variable_names();
    for (const auto& entry : machine_.variables()) names.push_back(entry.first);
    std::sort(names.begin(), names.end());
    return names;
}

std::vector<std::string> Session::completions(std::string_view prefix) const {
    std::vector<std::string> names = variable_names();
    for (std::string& name : builtin_names()) names.push_back(std::move(name));
    for (const auto& entry : environment_.functions) names.push_back(entry.first);
    for (const auto& entry : environment_.commands) names.push_back(entry.first);
    names.insert(names.end(), {"end", "function", "packcol", "packrow"});
    std::erase_if(names, [&](const std::string& name) { return !name.starts_with(prefix); });
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

}  // namespace graphcal::slicing
