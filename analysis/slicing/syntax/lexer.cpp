#include "analysis/slicing/syntax/lexer.hpp"

#include <charconv>

#include "analysis/slicing/errors/error.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal::slicing {
namespace {

bool starts_name(char c) {
    return is_letter(c) || c == '_';
}

class Lexer {
public:
    Lexer(std::string_view source, const ModelNames* model) : source_(source), model_(model) {}

    std::vector<Token> run() {
        while (true) {
            const bool spaced = skip_blanks();
            Token token{.space_before = spaced, .line = line_};
            if (at_ < source_.size()) read(token);
            tokens_.push_back(std::move(token));
            if (tokens_.back().kind == Token::Kind::finish) return std::move(tokens_);
        }
    }

private:
    char peek(std::size_t ahead = 0) const {
        return at_ + ahead < source_.size() ? source_[at_ + ahead] : '\0';
    }
    bool looking_at(std::string_view text) const { return source_.substr(at_).starts_with(text); }
    bool in_parentheses() const { return open_.ends_with('(') || open_.ends_with(model_subscripts); }
    bool at_position() const {
        return open_.ends_with(model_subscripts) && peek() == '#' && is_digit(peek(1));
    }
    void skip_to_line_end() { at_ = std::min(source_.find('\n', at_), source_.size()); }

    bool skip_blanks() {
        const std::size_t start = at_;
        while (at_ < source_.size()) {
            if (peek() == ' ' || peek() == '\t' || peek() == '\r') {
                ++at_;
            } else if (peek() == '%' || (peek() == '#' && !at_position()) ||
                       (model_ != nullptr && looking_at("//"))) {
                skip_to_line_end();
            } else if (looking_at("...") || (peek() == '\n' && in_parentheses())) {
                skip_to_line_end();
                if (at_ + 1 >= source_.size())
                    throw Error(id::incomplete, "the statement is unfinished", line_);
                ++at_;
                ++line_;
            } else {
                break;
            }
        }
        return at_ != start;
    }

    void read(Token& token) {
        if (peek() == '\n') {
            token.kind = Token::Kind::newline;
            ++at_;
            ++line_;
        } else if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) {
            read_number(token);
        } else if (starts_name(peek())) {
            read_name(token);
            if (model_ != nullptr) read_label(token);
        } else if (model_ != nullptr && peek() == '@' && starts_name(peek(1))) {
            read_reference(token);
        } else if (at_position()) {
            ++at_;
            read_number(token);
        } else if (peek() == '"' || (peek() == '\'' && !quote_transposes(token))) {
            read_string(token);
        } else {
            read_symbol(token);
        }
    }

    void take(Token& token) { token.text += source_[at_++]; }

    void read_name(Token& token) {
        token.kind = Token::Kind::name;
        while (is_name_character(peek()) || (peek() == '.' && starts_name(peek(1)))) {
            take(token);
            if (model_ == nullptr || !looking_at("::") || !starts_name(peek(2))) continue;
            token.text += '.';
            at_ += 2;
        }
    }

    void read_reference(Token& token) {
        ++at_;
        read_name(token);
        token.is_reference = true;
        if (model_->has_name(token.text)) return;
        throw Error(
            id::unsupported,
            fmt::format("the model has no value `{}`, and this console has no function handles", token.text),
            line_);
    }

    // Turns a name into a string if it is `Part.Camera`, or the start of `Part#Camera`.
    void read_label(Token& token) {
        std::string index = token.text;
        std::string label;
        std::size_t length = 0;
        if (peek() == '#' && starts_name(peek(1))) {
            for (length = 1; is_name_character(peek(length)); ++length) label += peek(length);
        } else if (const std::size_t dot = index.rfind('.');
                   dot != std::string::npos && !model_->has_name(index)) {
            label = index.substr(dot + 1);
            index.resize(dot);
        }
        const std::optional<std::string> axis = label.empty() ? std::nullopt : model_->axis_of(index);
        if (!axis) return;
        if (!model_->has_label(index, label)) {
            // `Part#the parts` stays a name and a comment.
            if (open_.empty() && !is_upper_case(label.front())) return;
            throw Error(id::undefined, fmt::format("`{}` has no label `{}`", index, label), line_);
        }
        at_ += length;
        token.kind = Token::Kind::string;
        token.text = std::move(label);
        token.axis = *axis;
    }

    void take_digits(Token& token) {
        while (is_digit(peek())) {
            take(token);
            if (peek() == '_' && is_digit(peek(1))) ++at_;
        }
    }

    void read_number(Token& token) {
        token.kind = Token::Kind::number;
        take_digits(token);
        // In `2.*x` the point belongs to the operator.
        if (peek() == '.' && std::string_view("*/^'.").find(peek(1)) == std::string_view::npos) {
            take(token);
            take_digits(token);
        }
        const bool has_sign = peek(1) == '+' || peek(1) == '-';
        if ((peek() == 'e' || peek() == 'E') && is_digit(peek(has_sign ? 2 : 1))) {
            take(token);
            if (has_sign) take(token);
            take_digits(token);
        }
        const char* text = token.text.data();
        if (std::from_chars(text, text + token.text.size(), token.number).ec != std::errc()) {
            throw Error(id::syntax, fmt::format("{} is beyond the range of numbers", token.text), line_);
        }
        if (peek() == '.' && is_digit(peek(1)))
            throw Error(id::syntax, "a number has two decimal points", line_);
    }

    bool quote_transposes(const Token& token) const {
        if (tokens_.empty() || (token.space_before && !open_.empty() && !in_parentheses())) return false;
        const Token& last = tokens_.back();
        if (last.kind != Token::Kind::symbol) return last.kind != Token::Kind::newline;
        return last.is(")") || last.is("]") || last.is("}") || last.is("'") || last.is(".'");
    }

    void read_string(Token& token) {
        token.kind = Token::Kind::string;
        const char quote = source_[at_++];
        while (peek() != quote || peek(1) == quote) {
            if (at_ == source_.size() || peek() == '\n') {
                throw Error(id::syntax, fmt::format("a string has no closing {}", quote), line_);
            }
            if (peek() == quote) ++at_;
            take(token);
        }
        ++at_;
    }

    void read_symbol(Token& token) {
        token.kind = Token::Kind::symbol;
        for (const std::string_view pair :
             {".*", "./", ".^", ".'", "==", "~=", "!=", "<=", ">=", "&&", "||"}) {
            if (!looking_at(pair)) continue;
            token.text = pair == "!=" ? "~=" : pair;
            at_ += 2;
            return;
        }
        const char first = peek();
        take(token);
        // An error should quote a whole UTF-8 character.
        while (is_continuation_byte(peek())) take(token);
        if (first == '!') token.text = "~";
        const bool subscripts =
            first == '[' && model_ != nullptr && !token.space_before && !tokens_.empty() &&
            (tokens_.back().is("]") ||
             (tokens_.back().kind == Token::Kind::name && !tokens_.back().is_word("function")));
        if (first == '(' || first == '[' || first == '{') open_ += subscripts ? model_subscripts : first;
        if ((first == ')' || first == ']' || first == '}') && !open_.empty()) open_.pop_back();
    }

    /// Stands among the open brackets for the `[` of `draw[Camera]`.
    static constexpr char model_subscripts = '<';

    std::string_view source_;
    const ModelNames* model_;
    std::size_t at_ = 0;
    std::size_t line_ = 1;
    /// The brackets not yet closed.
    std::string open_;
    std::vector<Token> tokens_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view source, const ModelNames* model) {
    return Lexer(source, model).run();
}

}  // namespace graphcal::slicing
