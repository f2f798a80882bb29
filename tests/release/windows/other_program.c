// Stands for an editor or a spreadsheet. It prints its process id, and lives until its input closes.
// Meanwhile it keeps the file that it is given open, and lets others only read it.

#include <stdio.h>
#include <windows.h>

int wmain(int count, wchar_t** arguments) {
    if (count > 1 && CreateFileW(arguments[1], GENERIC_READ, FILE_SHARE_READ, NULL, OPEN_EXISTING, 0, NULL) ==
                         INVALID_HANDLE_VALUE)
        return 1;
    printf("%lu\n", GetCurrentProcessId());
    fflush(stdout);
    while (getchar() != EOF) continue;
    return 0;
}
