#include "server/cli/eval/eval_params.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "analysis/semantics/resolve/suggestions.hpp"
#include "analysis/workspace/overrides.hpp"
#include "analysis/workspace/workspace.hpp"
#include "parser/recovery/lookalikes.hpp"
#include "parser/text/tokens.hpp"
#include "server/cli/output/message.hpp"
#include "server/files/file_io.hpp"

namespace graphcal::cli {
namespace {

using Json = nlohmann::json;

/// Throws on what a parser lets pass at a loss: a repeated key, or a number that it cannot hold.
class LossFinder final : public Json::json_sax_t {
public:
    bool start_object(size_t /*size*/) override {
        keys_.emplace_back();
        return true;
    }
    bool end_object() override {
        keys_.pop_back();
        return true;
    }
    bool key(std::string& name) override {
        if (!keys_.back().insert(name).second)
            throw std::runtime_error(fmt::format("the key `{}` is repeated", name));
        return true;
    }
    bool number_float(double value, const std::string& text) override {
        const bool is_whole = text.find_first_of(".eE") == std::string::npos;
        const bool vanishes = value == 0 && text.find_first_of("123456789") < text.find_first_of("eE");
        if (is_whole || vanishes)
            throw std::runtime_error(fmt::format("the number {} is out of range", text));
        return true;
    }
    bool parse_error(size_t /*at*/, const std::string& /*token*/, const Json::exception& /*error*/) override {
        // The parser proper reports it.
        return false;
    }

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(std::int64_t /*value*/) override { return true; }
    bool number_unsigned(std::uint64_t /*value*/) override { return true; }
    bool string(std::string& /*value*/) override { return true; }
    bool binary(Json::binary_t& /*value*/) override { return true; }
    bool start_array(size_t /*size*/) override { return true; }
    bool end_array() override { return true; }

private:
    std::vector<std::set<std::string>> keys_;
};

// A file needs `230.0 V`, but a whole number before a unit can mean nothing else.
std::string with_decimal_points(std::string_view formula) {
    constexpr size_t most_exact_digits = 15;
    std::string result;
    Token previous;
    for (Token token = next_token(formula, 0); previous.span.end < formula.size();
         token = next_token(formula, token.span.end)) {
        result += Span{previous.span.end, token.span.end}.of(formula);
        const Token next = next_token(formula, token.span.end);
        const bool has_unit =
            (next.kind == TokenKind::Word && !is_keyword(next.text)) || next.is("(") || next.is("1");
        if (token.kind == TokenKind::Number && has_unit && !previous.is("^") &&
            token.text.size() <= most_exact_digits &&
            token.text.find_first_of(".eE") == std::string_view::npos)
            result += ".0";
        previous = token;
    }
    return result;
}

/// Writes a JSON value as the formula that it stands for.
class FormulaWriter {
public:
    explicit FormulaWriter(const EditionRules& rules) : rules_(rules) {}

    std::string write(const Json& value, int depth = 0) const {
        if (depth > 64) throw std::runtime_error("it is nested too deeply");
        if (value.is_string()) return formula(value);
        if (value.is_boolean() || value.is_number()) return value.dump();
        if (has_keys(value, {"index", "entries"})) return map(value, depth);
        if (has_keys(value, {"index", "variant"})) return label(value, formula(value["variant"]));
        for (const char* key : {"variant", "type"}) {
            if (has_keys(value, {key})) return formula(value[key]);
            if (has_keys(value, {key, "fields"})) return record(formula(value[key]), value["fields"], depth);
        }
        throw std::runtime_error(
            "expected a number, a boolean, a formula in a string, or an object with just `index` and "
            "`entries`, "
            "or `variant` and `fields`");
    }

private:
    static bool has_keys(const Json& value, std::initializer_list<const char*> keys) {
        return value.size() == keys.size() &&
               std::all_of(keys.begin(), keys.end(), [&](const char* key) { return value.contains(key); });
    }

    static const std::string& name(const std::string& text) {
        if (!is_identifier(text)) throw std::runtime_error(fmt::format("`{}` is not a name", text));
        return text;
    }

    // Each string is one formula by itself, so that none can spill into its neighbours.
    std::string formula(const Json& value) const {
        if (!value.is_string()) throw std::runtime_error("expected a name in a string");
        std::string text = with_decimal_points(value.get<std::string>());
        if (const std::optional<Diagnostic> fault = formula_fault(text, rules_))
            throw std::runtime_error(fmt::format("in `{}`: {}", text, fault->message));
        return text.find("//") == std::string::npos ? text : text + "\n";
    }

    std::string label(const Json& value, const std::string& text) const {
        return fmt::format("{}{}{}", formula(value["index"]), rules_.dotted_labels ? '.' : '#', name(text));
    }

    void add_entries(const Json& value, const std::string& outer, int depth,
                     std::vector<std::string>& entries) const {
        if (!value["entries"].is_object()) throw std::runtime_error("`entries` must be an object");
        for (const auto& [text, entry] : value["entries"].items()) {
            const std::string key = outer + label(value, text);
            if (has_keys(entry, {"index", "entries"}) && depth < 64) {
                add_entries(entry, key + ", ", depth + 1, entries);
            } else {
                entries.push_back(
                    fmt::format("{}: {}", outer.empty() ? key : "(" + key + ")", write(entry, depth + 1)));
            }
        }
    }

    std::string map(const Json& value, int depth) const {
        std::vector<std::string> entries;
        add_entries(value, "", depth, entries);
        return fmt::format("{{ {} }}", fmt::join(entries, ", "));
    }

    std::string record(const std::string& constructor, const Json& fields, int depth) const {
        if (!fields.is_object()) throw std::runtime_error("`fields` must be an object");
        std::vector<std::string> arguments;
        for (const auto& [field, inner] : fields.items())
            arguments.push_back(fmt::format("{}: {}", name(field), write(inner, depth + 1)));
        return arguments.empty() ? constructor
                                 : fmt::format("{}({})", constructor, fmt::join(arguments, ", "));
    }

    const EditionRules& rules_;
};

std::string json_fault(std::string_view text, const Json::exception& error) {
    if (const auto* syntax = dynamic_cast<const Json::parse_error*>(&error)) {
        const size_t at = std::min(syntax->byte - 1, text.size());
        if (const std::optional<std::string> cause = describe_lookalike(text.substr(at))) return *cause;
    }
    const std::string_view what = error.what();
    return std::string(what.substr(what.find("] ") + 2));
}

// For the types whose values are shown otherwise than they are typed.
std::string_view spelling_advice(Computation* param, std::string_view formula) {
    if (param == nullptr || formula.find('(') != std::string_view::npos) return {};
    const Type type = param->type().scalar();
    if (type.is(TypeKind::Complex)) return "; a complex number is typed as in `complex(3.0 m, -4.0 m)`";
    if (!type.is(TypeKind::Datetime)) return {};
    return type->scale == TimeScale::UTC
               ? "; a datetime is typed as in `datetime(\"2026-01-31T12:00:00Z\")`"
               : "; a datetime on another scale than UTC is typed with `epoch(...)`";
}

/// One of the ways to give params.
struct Flag {
    std::string_view name;
    /// It takes no formulas, no param twice, and no value that is out of bounds.
    bool literal_only = false;
    /// Every mistake in its names and values has this code.
    std::optional<Code> code;
};

class ParamSetter {
public:
    ParamSetter(File& file, const EvalOptions& options) : file_(file), options_(options) {}

    bool run() {
        if (!options_.input.empty())
            read_json(read_text_file(options_.input, largest_file).text, {"--input"});
        if (!options_.params_json_file.empty())
            read_json(read_text_file(options_.params_json_file, largest_file).text,
                      {"--params-json-file", true, Code::O004});
        if (options_.params_json) read_json(*options_.params_json, {"--params-json", true, Code::O004});
        for (const std::string& assignment : options_.values) read_assignment(assignment, {"--param", true});
        for (const std::string& assignment : options_.formulas) read_assignment(assignment, {"--set"});
        for (const auto& [name, given] : given_) {
            const std::vector<Diagnostic> errors =
                override_param(file_, *given.param, given.formula,
                               given.flag.literal_only ? Override::Literal : Override::Formula);
            if (!errors.empty())
                reject(given.flag, name,
                       fmt::format("{}{}", errors[0].message, spelling_advice(given.param, given.formula)),
                       given.flag.code.value_or(errors[0].code));
        }
        if (sound_) check_literals();
        return sound_;
    }

private:
    struct Given {
        Computation* param = nullptr;
        std::string formula;
        Flag flag;
    };

    void reject(std::string message, std::optional<Code> code = std::nullopt) {
        print_message({.code = code ? std::string(code_name(*code)) : "", .message = std::move(message)});
        sound_ = false;
    }

    void reject(const Flag& flag, std::string_view name, std::string_view reason,
                std::optional<Code> code = std::nullopt) {
        reject(fmt::format("{} `{}`: {}", flag.name, name, reason), code);
    }

    void check_literals() {
        file_.database().set_evaluating(true);
        for (const auto& [name, given] : given_) {
            if (!given.flag.literal_only) continue;
            if (const Outcome& outcome = given.param->outcome(); outcome.state == Outcome::State::Failed)
                reject(given.flag, name, outcome.message, outcome.out_of_bounds ? Code::O010 : Code::E001);
        }
        file_.database().set_evaluating(false);
    }

    void give(const std::string& name, std::string formula, const Flag& flag) {
        const Entity entity = lookup(file_.module(), {}, Space::Value, Name(name));
        Computation* param = find_param(file_, name);
        if (param == nullptr && entity.found()) {
            reject(flag, name,
                   fmt::format("this is declared with `{}`, and only a `param` can be given a value",
                               kind_text(entity.decl->head().kind)),
                   flag.code.value_or(Code::O001));
        } else if (param == nullptr && find_param(file_, name.substr(0, name.find('['))) != nullptr) {
            reject(flag, name,
                   "one cell cannot be given, only a whole param; to try a value in one cell, use "
                   "`graphcal-ls slice`",
                   flag.code.value_or(Code::O002));
        } else if (param == nullptr) {
            const std::vector<Name> near = nearest_members(Name(name), file_.module(), DeclKind::Param);
            reject(flag, name,
                   "this file has no such param" +
                       (near.empty() ? "" : fmt::format("; did you mean `{}`?", near[0].text())),
                   flag.code.value_or(Code::O002));
        } else if (flag.literal_only && given_.contains(name)) {
            reject(flag, name, fmt::format("it is given already, by {}", given_[name].flag.name));
        } else {
            given_[name] = {param, std::move(formula), flag};
        }
    }

    void read_assignment(const std::string& assignment, const Flag& flag) {
        const size_t equals = assignment.find('=');
        const size_t start = assignment.find_first_not_of(' ');
        if (equals == std::string::npos || equals == start)
            return reject(fmt::format("{} takes `name=value`, not `{}`", flag.name, assignment));
        give(assignment.substr(start, assignment.find_last_not_of(' ', equals - 1) + 1 - start),
             with_decimal_points(assignment.substr(equals + 1)), flag);
    }

    void read_json(const std::string& text, const Flag& flag) {
        if (text.size() > options_.most_json_bytes)
            return reject(
                fmt::format("the JSON of {} is larger than {} bytes", flag.name, options_.most_json_bytes));
        if (text.empty()) return reject(fmt::format("the JSON of {} is empty", flag.name));
        Json document;
        try {
            LossFinder finder;
            if (flag.literal_only) Json::sax_parse(text, &finder);
            document = Json::parse(text);
        } catch (const Json::exception& error) {
            return reject(
                fmt::format("the JSON of {} cannot be used: {}", flag.name, json_fault(text, error)));
        } catch (const std::runtime_error& error) {
            return reject(fmt::format("the JSON of {} cannot be used: {}", flag.name, error.what()));
        }
        if (!document.is_object())
            return reject(
                fmt::format("the JSON of {} must be an object, with one key for each param", flag.name));
        for (const auto& [name, value] : document.items()) {
            try {
                give(name, FormulaWriter(file_.module().rules()).write(value), flag);
            } catch (const std::runtime_error& error) {
                reject(flag, name,
                       fmt::format("{}{}", error.what(),
                                   spelling_advice(find_param(file_, name), value.dump())));
            }
        }
    }

    File& file_;
    const EvalOptions& options_;
    std::map<std::string, Given> given_;
    bool sound_ = true;
};

}  // namespace

bool apply_params(File& file, const EvalOptions& options) {
    return ParamSetter(file, options).run();
}

}  // namespace graphcal::cli
