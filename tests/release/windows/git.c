// Stands for Git for Windows under Wine, by passing each request on to the script that HOST_GIT names. Wine
// cannot join its pipes to a Linux program, so the answers come back in files.

#include <fcntl.h>
#include <io.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <windows.h>

enum { most_words = 32, longest = 4096 };

typedef LONG(WINAPI* SpawnOnHost)(char* const* words, int wait);

static void pass_on(const char* stem, const char* extension, FILE* stream) {
    char path[longest];
    snprintf(path, sizeof path, "Z:%s.%s", stem, extension);
    FILE* file = fopen(path, "rb");
    if (file == NULL) return;
    for (int each = 0; (each = fgetc(file)) != EOF;) fputc(each, stream);
    fflush(stream);
    fclose(file);
    remove(path);
}

static int ask_host(char* const* words) {
    const SpawnOnHost spawn = (SpawnOnHost)GetProcAddress(GetModuleHandleW(L"ntdll"), "__wine_unix_spawnvp");
    const int status = spawn(words, TRUE);
    pass_on(words[1], "out", stdout);
    pass_on(words[1], "err", stderr);
    return status;
}

int wmain(int count, wchar_t** arguments) {
    static char texts[most_words][longest], stem[longest], line[longest];
    if (count + 3 > most_words) return 2;
    _setmode(_fileno(stdout), _O_BINARY);
    _setmode(_fileno(stderr), _O_BINARY);
    snprintf(stem, sizeof stem, "%s/git-%lu", getenv("TMPDIR"), GetCurrentProcessId());
    char* words[most_words] = {getenv("HOST_GIT"), stem, line};
    for (int i = 1; i < count; ++i) {
        WideCharToMultiByte(CP_UTF8, 0, arguments[i], -1, texts[i], longest, NULL, NULL);
        words[i + 2] = texts[i];
    }
    if (wcscmp(arguments[count - 1], L"--batch") != 0) return ask_host(words);
    int status = 0;
    while (status == 0 && fgets(line, sizeof line, stdin) != NULL) status = ask_host(words);
    return status;
}
