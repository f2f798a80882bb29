// Describes one terminal to libedit: that of ECMA-48, which every terminal emulator follows. A released
// program thus needs no terminfo database, whose place differs from system to system.

#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <termcap.h>

static const struct {
    const char* name;
    char* sequence;
} capabilities[] = {
    {"bl", "\a"},       {"cd", "\033[J"},   {"ce", "\033[K"},   {"ch", "\033[%i%dG"}, {"cl", "\033[H\033[2J"},
    {"dc", "\033[P"},   {"ho", "\033[H"},   {"nd", "\033[C"},   {"up", "\033[A"},     {"DC", "\033[%dP"},
    {"DO", "\033[%dB"}, {"IC", "\033[%d@"}, {"LE", "\033[%dD"}, {"RI", "\033[%dC"},   {"UP", "\033[%dA"},
    {"kD", "\033[3~"},  {"kh", "\033[1~"},  {"@7", "\033[4~"},
};

static bool is_dumb = true;

int tgetent(char* buffer, const char* terminal) {
    (void)buffer;
    is_dumb = strcmp(terminal, "dumb") == 0;
    return 1;
}

// Lines wrap at the right margin, and a real terminal waits for the next character to do so.
int tgetflag(const char* name) {
    return strcmp(name, "am") == 0 || (!is_dumb && strcmp(name, "xn") == 0);
}

// The only numbers are the size, for which libedit asks the terminal itself.
int tgetnum(const char* name) {
    (void)name;
    return -1;
}

char* tgetstr(const char* name, char** area) {
    (void)area;
    for (size_t i = 0; !is_dumb && i < sizeof capabilities / sizeof *capabilities; ++i) {
        if (strcmp(name, capabilities[i].name) == 0) return capabilities[i].sequence;
    }
    return NULL;
}

// Each sequence above takes one number, which comes as the row. `%i` says that it counts from one.
char* tgoto(const char* sequence, int column, int row) {
    (void)column;
    static char filled[32];
    const int number = strstr(sequence, "%i") != NULL ? row + 1 : row;
    snprintf(filled, sizeof filled, "\033[%d%c", number, sequence[strlen(sequence) - 1]);
    return filled;
}

int tputs(const char* sequence, int lines, int (*put)(int)) {
    (void)lines;
    for (; sequence != NULL && *sequence != '\0'; ++sequence) put((unsigned char)*sequence);
    return 0;
}
