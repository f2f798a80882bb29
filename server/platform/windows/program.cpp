#include "server/platform/program.hpp"

#include <fcntl.h>
#include <io.h>

#include <cstdio>

#include "analysis/packages/paths.hpp"
#include "server/platform/paths.hpp"
#include "server/platform/windows/win32.hpp"
// It needs windows.h before it.
#include <shellapi.h>

namespace graphcal::platform {

// The arguments of `main` are in the system's code page, which cannot hold every name.
std::vector<std::string> start_program(int /*count*/, char** /*arguments*/) {
    for (std::FILE* stream : {stdin, stdout, stderr}) _setmode(_fileno(stream), _O_BINARY);
    // Otherwise a drive that holds no disk would bring up a dialog.
    SetErrorMode(SEM_FAILCRITICALERRORS);
    int count = 0;
    wchar_t** words = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int place = 1; place < count; ++place) arguments.push_back(to_utf8(words[place]));
    LocalFree(words);
    return arguments;
}

std::optional<std::string> environment_variable(const std::string& name) {
    const std::wstring wide = to_utf16(name);
    const std::wstring value = filled_text(
        [&](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(wide.c_str(), text, size); });
    return value.empty() ? std::nullopt : std::optional(to_utf8(value));
}

std::optional<std::string> default_cache_folder() {
    if (const auto chosen = environment_variable("XDG_CACHE_HOME");
        chosen && !root_of(portable_path(*chosen)).empty())
        return portable_path(*chosen) + "/graphcal";
    const std::optional<std::string> local = environment_variable("LOCALAPPDATA");
    return local ? std::optional(portable_path(*local) + "/graphcal/cache") : std::nullopt;
}

}  // namespace graphcal::platform
