// The part of the termcap interface that libedit uses. termcap.c implements it.

#pragma once

int tgetent(char* buffer, const char* terminal);
int tgetflag(const char* name);
int tgetnum(const char* name);
char* tgetstr(const char* name, char** area);
char* tgoto(const char* sequence, int column, int row);
int tputs(const char* sequence, int lines, int (*put)(int));
