#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parser/tree/syntax_tree.hpp"

namespace graphcal {

enum class Code : std::uint16_t {
#define CODE(name, summary) name,
#include "analysis/model/codes/codes.inc"
#undef CODE
};

std::string_view code_name(Code code);
std::string_view code_summary(Code code);
std::optional<Code> code_named(std::string_view name);

enum class Severity : std::uint8_t {
    /// The program is rejected.
    Error,
    /// The program is accepted, but a value or an assertion fails when it is evaluated.
    Failure,
    Warning,
    /// Text that could go, which an editor fades. See UnusedNames.
    Unnecessary,
};

struct Place {
    std::string path;
    Span span;

    friend auto operator<=>(const Place&, const Place&) = default;
};

struct Diagnostic {
    struct Related {
        Place place;
        std::string message;
        friend bool operator==(const Related&, const Related&) = default;
    };
    struct Fix {
        std::string title;
        std::vector<TextEdit> edits;
        friend bool operator==(const Fix&, const Fix&) = default;
    };

    Code code = Code::E001;
    Span span;
    std::string message;
    std::vector<Fix> fixes;
    Severity severity = Severity::Error;
    std::vector<Related> related;
    /// It only points at an error that is reported in the file that holds it.
    bool from_import = false;

    friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

Diagnostic syntax_diagnostic(const SyntaxError& error);

}  // namespace graphcal
