// The tokens whose meaning depends on what follows them. The scanner keeps no state.

#include <string.h>

#include "tree_sitter/parser.h"

enum Token {
    UNIT_TIMES,
    UNIT_DIVIDE,
    UNIT_NUMERATOR,
    TYPE_ARGUMENTS_OPEN,
    BOUNDS_OPEN,
    SLOT_TUPLE_OPEN,
    SELECTION_DOT,
    SELECTION_COLONS,
    TOLERANCE_PERCENT,
    ERROR_RECOVERY,
};

// No unit or list of type arguments is longer; the cap keeps scanning linear.
enum { LONGEST_LOOKAHEAD = 256 };

static bool is_letter(int32_t c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_digit(int32_t c) {
    return c >= '0' && c <= '9';
}

static bool is_space(int32_t c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\n';
}

static void advance(TSLexer* lexer) {
    lexer->advance(lexer, false);
}

// Steps over the rest of a word, and tells whether it is a keyword that starts an operand.
static bool skip_word(TSLexer* lexer, int32_t first) {
    char word[sizeof "match" + 1] = {(char)first};
    for (size_t length = 1;
         is_letter(lexer->lookahead) || is_digit(lexer->lookahead) || lexer->lookahead == '_';
         advance(lexer)) {
        if (length < sizeof word - 1) word[length++] = (char)lexer->lookahead;
    }
    static const char* const keywords[] = {"true", "false", "if", "match", "for", "table"};
    for (size_t each = 0; each < sizeof keywords / sizeof *keywords; each++) {
        if (strcmp(word, keywords[each]) == 0) return true;
    }
    return false;
}

// Returns the first character of the next token, past spaces and comments, and steps over it. A
// name gives 'a', a keyword that starts an operand 'k' and a number '0'; each is stepped over whole.
static int32_t next_token(TSLexer* lexer) {
    for (;;) {
        const int32_t first = lexer->lookahead;
        if (lexer->eof(lexer)) return 0;
        advance(lexer);
        if (is_letter(first)) return skip_word(lexer, first) ? 'k' : 'a';
        if (is_digit(first)) {
            while (is_letter(lexer->lookahead) || is_digit(lexer->lookahead) || lexer->lookahead == '_' ||
                   lexer->lookahead == '.') {
                advance(lexer);
            }
            return '0';
        }
        if (first == '/' && lexer->lookahead == '/') {
            while (!lexer->eof(lexer) && lexer->lookahead != '\n' && lexer->lookahead != '\r') advance(lexer);
        } else if (!is_space(first)) {
            return first;
        }
    }
}

// Whether a name follows, or parentheses that hold nothing but a unit.
static bool unit_follows(TSLexer* lexer) {
    int32_t previous = next_token(lexer);
    if (previous != '(') return previous == 'a';
    int depth = 1;
    int exponent_depth = 0;
    bool named = false;
    for (int count = 0; count < LONGEST_LOOKAHEAD; count++) {
        const int32_t token = next_token(lexer);
        switch (token) {
            case '(':
                if (previous == 'a') return false;
                if (previous == '^') exponent_depth = depth + 1;
                depth++;
                break;
            case ')':
                if (exponent_depth == depth) exponent_depth = 0;
                if (--depth == 0) return named;
                break;
            case '0':
            case '-':
                if (exponent_depth == 0 && previous != '^' && previous != '-') return false;
                break;
            case 'a': named = true; break;
            case '*':
            case '/':
            case '^':
            case ':': break;
            default: return false;
        }
        previous = token;
    }
    return false;
}

// Whether the `<` just passed is closed by a `>` that a call's or a hole's bracket follows.
static bool type_arguments_follow(TSLexer* lexer) {
    int angles = 1;
    int brackets = 0;
    for (int count = 0; count < LONGEST_LOOKAHEAD; count++) {
        switch (next_token(lexer)) {
            case '<': angles++; break;
            case '>':
                if (--angles == 0) {
                    const int32_t after = next_token(lexer);
                    return brackets == 0 && (after == '(' || after == '{');
                }
                break;
            case '(':
            case '[': brackets++; break;
            case ')':
            case ']':
                if (--brackets < 0) return false;
                break;
            // Among type arguments, these stand only in the parentheses of bounds.
            case ':':
                if (lexer->lookahead == ':') {
                    advance(lexer);
                } else if (brackets == 0) {
                    return false;
                }
                break;
            case '@':
                if (brackets == 0) return false;
                break;
            case 0:
            case ';':
            case '&':
            case '|':
            case '=':
            case '{':
            case '}': return false;
            default: break;
        }
    }
    return false;
}

// `Mass(min: ...)` rather than `Fin(N)` or `Fin(N + 1)`.
static bool bounds_follow(TSLexer* lexer) {
    if (next_token(lexer) != 'a') return false;
    const int32_t after = next_token(lexer);
    return after != ')' && after != '+' && after != '-' && after != '*' && after != '/' && after != '^' &&
           after != '.' && !(after == ':' && lexer->lookahead == ':');
}

static bool scan_numerator(TSLexer* lexer) {
    while (is_digit(lexer->lookahead) || lexer->lookahead == '.') advance(lexer);
    lexer->mark_end(lexer);
    lexer->result_symbol = UNIT_NUMERATOR;
    return next_token(lexer) == '/' && unit_follows(lexer);
}

static bool claim(TSLexer* lexer, const bool* valid, enum Token token) {
    if (!valid[token]) return false;
    advance(lexer);
    lexer->mark_end(lexer);
    lexer->result_symbol = token;
    return true;
}

bool tree_sitter_graphcal_external_scanner_scan(void* payload, TSLexer* lexer, const bool* valid) {
    (void)payload;
    if (valid[ERROR_RECOVERY]) return false;
    while (is_space(lexer->lookahead)) lexer->advance(lexer, true);
    switch (lexer->lookahead) {
        case '*': return claim(lexer, valid, UNIT_TIMES) && unit_follows(lexer);
        case '/': return claim(lexer, valid, UNIT_DIVIDE) && lexer->lookahead != '/' && unit_follows(lexer);
        case '<': return claim(lexer, valid, TYPE_ARGUMENTS_OPEN) && type_arguments_follow(lexer);
        case '%': return claim(lexer, valid, TOLERANCE_PERCENT) && next_token(lexer) == ';';
        case '.': return claim(lexer, valid, SELECTION_DOT) && next_token(lexer) == '{';
        case ':':
            return claim(lexer, valid, SELECTION_COLONS) && lexer->lookahead == ':' &&
                   claim(lexer, valid, SELECTION_COLONS) && next_token(lexer) == '{';
        case '(':
            if (claim(lexer, valid, SLOT_TUPLE_OPEN)) return next_token(lexer) != '0';
            return claim(lexer, valid, BOUNDS_OPEN) && bounds_follow(lexer);
        default: return valid[UNIT_NUMERATOR] && is_digit(lexer->lookahead) && scan_numerator(lexer);
    }
}

void* tree_sitter_graphcal_external_scanner_create(void) {
    return NULL;
}

void tree_sitter_graphcal_external_scanner_destroy(void* payload) {
    (void)payload;
}

// NOLINTNEXTLINE(readability-non-const-parameter): tree-sitter fixes the signature.
unsigned tree_sitter_graphcal_external_scanner_serialize(void* payload, char* buffer) {
    (void)payload;
    (void)buffer;
    return 0;
}

void tree_sitter_graphcal_external_scanner_deserialize(void* payload, const char* buffer, unsigned length) {
    (void)payload;
    (void)buffer;
    (void)length;
}
