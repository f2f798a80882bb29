#include "server/cli/eval_params.hpp"

#include <fmt/format.h>

#include <map>
#include <nlohmann/json.hpp>

#include "analysis/workspace/overrides.hpp"
#include "parser/tokens.hpp"
#include "server/cli/file_io.hpp"
#include "server/cli/report.hpp"

namespace graphcal::cli {
namespace {

using Json = nlohmann::json;

/// Writes a JSON value as the formula that it stands for.
class FormulaWriter {
public:
    explicit FormulaWriter(const EditionRules& rules) : rules_(rules) {}

    std::string write(const Json& value, Type type, int depth = 0) const {
        if (depth > 64) throw std::runtime_error("it is nested too deeply");
        if (value.is_string()) return value.get<std::string>();
        if (value.is_boolean() || (value.is_number_integer() && !type.is(TypeKind::Quantity)))
            return value.dump();
        if (value.is_number()) return Json(value.get<double>()).dump();
        if (value.is_object() && value.contains("index") && value.contains("entries"))
            return map(value, type, depth);
        if (value.is_object() && value.contains("index") && value.contains("variant"))
            return label(value, path(value["variant"]));
        if (value.is_object() && (value.contains("variant") || value.contains("type")))
            return record(value, type, depth);
        throw std::runtime_error(
            "expected a number, a boolean, a formula in a string, or an object with `index` and `entries`, "
            "or `variant` and `fields`");
    }

private:
    static std::string path(const Json& name) {
        if (!name.is_string()) throw std::runtime_error("expected a name in a string");
        return name.get<std::string>();
    }

    std::string label(const Json& value, const std::string& name) const {
        if (!is_identifier(name)) throw std::runtime_error(fmt::format("`{}` is not a label", name));
        return fmt::format("{}{}{}", path(value["index"]), rules_.dot_punctuation ? '.' : '#', name);
    }

    void add_entries(const Json& value, Type type, const std::string& outer, int depth,
                     std::vector<std::string>& entries) const {
        if (!value["entries"].is_object()) throw std::runtime_error("`entries` must be an object");
        for (const auto& [name, entry] : value["entries"].items()) {
            const std::string key = outer + label(value, name);
            if (entry.is_object() && entry.contains("index") && entry.contains("entries") && depth < 64) {
                add_entries(entry, type->element, key + ", ", depth + 1, entries);
            } else {
                entries.push_back(fmt::format("{}: {}", outer.empty() ? key : "(" + key + ")",
                                              write(entry, type->element, depth + 1)));
            }
        }
    }

    std::string map(const Json& value, Type type, int depth) const {
        std::vector<std::string> entries;
        add_entries(value, type, "", depth, entries);
        return fmt::format("{{ {} }}", fmt::join(entries, ", "));
    }

    std::string record(const Json& value, Type type, int depth) const {
        std::string name = path(value.contains("variant") ? value["variant"] : value["type"]);
        const Json fields = value.value("fields", Json::object());
        if (!fields.is_object()) throw std::runtime_error("`fields` must be an object");
        const Variant* variant =
            type.is(TypeKind::Record)
                ? type->decl->definition(type->env).variant(Name(name.substr(name.find_last_of(".:") + 1)))
                : nullptr;
        std::vector<std::string> arguments;
        for (const auto& [field, inner] : fields.items()) {
            Type declared;
            for (size_t each = 0; variant != nullptr && each < variant->fields.size(); ++each) {
                if (variant->constructor->fields[each] == field) declared = variant->fields[each];
            }
            arguments.push_back(fmt::format("{}: {}", field, write(inner, declared, depth + 1)));
        }
        return arguments.empty() ? name : fmt::format("{}({})", name, fmt::join(arguments, ", "));
    }

    const EditionRules& rules_;
};

class ParamSetter {
public:
    ParamSetter(File& file, const EvalOptions& options) : file_(file), options_(options) {}

    bool run() {
        if (!options_.input.empty()) read_json(read_text_file(options_.input), "--input", false);
        if (!options_.params_json_file.empty())
            read_json(read_text_file(options_.params_json_file), "--params-json-file", true);
        if (!options_.params_json.empty()) read_json(options_.params_json, "--params-json", true);
        for (const std::string& assignment : options_.values) read_assignment(assignment, "--param", true);
        for (const std::string& assignment : options_.formulas) read_assignment(assignment, "--set", false);
        for (const auto& [name, given] : given_) {
            for (const Diagnostic& error :
                 override_param(file_, *given.param, given.formula, given.literal_only)) {
                reject(fmt::format("{} `{}`: {}", given.flag, name, error.message), error.code);
            }
        }
        return sound_;
    }

private:
    struct Given {
        Site* param = nullptr;
        std::string formula;
        std::string_view flag;
        bool literal_only = false;
    };

    void reject(std::string message, std::optional<Code> code = std::nullopt) {
        print_report({.code = code ? std::string(code_name(*code)) : "", .message = std::move(message)});
        sound_ = false;
    }

    Site* param_named(const std::string& name, std::string_view flag, bool literal_only) {
        Site* param = find_param(file_, name);
        if (param == nullptr)
            reject(fmt::format("{} names `{}`, which is not a param of this file", flag, name), Code::O002);
        if (literal_only && given_.contains(name)) reject(fmt::format("`{}` is given twice", name));
        return param;
    }

    void read_assignment(const std::string& assignment, std::string_view flag, bool literal_only) {
        const size_t equals = assignment.find('=');
        const size_t start = assignment.find_first_not_of(' ');
        if (equals == std::string::npos || equals == start)
            return reject(fmt::format("{} takes `name=value`, not `{}`", flag, assignment));
        const std::string name =
            assignment.substr(start, assignment.find_last_not_of(' ', equals - 1) + 1 - start);
        if (Site* param = param_named(name, flag, literal_only))
            given_[name] = {param, assignment.substr(equals + 1), flag, literal_only};
    }

    void read_json(const std::string& text, std::string_view flag, bool literal_only) {
        if (text.size() > options_.most_json_bytes)
            return reject(
                fmt::format("the JSON of {} is larger than {} bytes", flag, options_.most_json_bytes));
        Json document;
        try {
            document = Json::parse(text);
        } catch (const Json::exception& error) {
            const std::string_view what = error.what();
            return reject(fmt::format("{} is not JSON: {}", flag, what.substr(what.find("] ") + 2)));
        }
        if (!document.is_object())
            return reject(fmt::format("the JSON of {} must be an object, with one key for each param", flag));
        for (const auto& [name, value] : document.items()) {
            try {
                Site* param = param_named(name, flag, literal_only);
                if (param != nullptr)
                    given_[name] = {param, FormulaWriter(file_.module().rules()).write(value, param->type()),
                                    flag, literal_only};
            } catch (const std::runtime_error& error) {
                reject(fmt::format("{} `{}`: {}", flag, name, error.what()));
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
