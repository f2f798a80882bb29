#include "server/platform/child_process.hpp"

#include <fcntl.h>
#include <io.h>

#include <algorithm>

#include "server/platform/program.hpp"
#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

// Left to itself, Windows would look in the current folder first, which may be a stranger's repository.
std::wstring program_on_path(const std::string& name) {
    const std::wstring folders = to_utf16(environment_variable("PATH").value_or(""));
    const std::wstring wide = to_utf16(name);
    std::wstring found;
    if (!folders.empty()) {
        found = filled_text([&](wchar_t* text, DWORD size) {
            return SearchPathW(folders.c_str(), wide.c_str(), L".exe", size, text, nullptr);
        });
    }
    if (found.empty()) throw std::system_error(make_error_code(std::errc::no_such_file_or_directory));
    return found;
}

// As the C runtime reads a command line: backslashes count double only before a quote.
std::wstring command_line_of(const std::vector<std::string>& words) {
    std::string line;
    for (const std::string& word : words) {
        line += line.empty() ? "\"" : " \"";
        size_t backslashes = 0;
        for (const char each : word) {
            if (each == '"') line.append(backslashes + 1, '\\');
            backslashes = each == '\\' ? backslashes + 1 : 0;
            line += each;
        }
        line.append(backslashes, '\\') += '"';
    }
    return to_utf16(line);
}

std::wstring environment_without(const std::vector<std::string>& hidden) {
    std::wstring kept;
    wchar_t* all = GetEnvironmentStringsW();
    for (std::wstring_view setting = all; !setting.empty(); setting = setting.data() + setting.size() + 1) {
        const std::string name = to_utf8(setting.substr(0, setting.find(L'=')));
        const auto is_it = [&](const std::string& each) { return _stricmp(each.c_str(), name.c_str()) == 0; };
        if (std::none_of(hidden.begin(), hidden.end(), is_it)) kept.append(setting) += L'\0';
    }
    FreeEnvironmentStringsW(all);
    return kept;
}

ChildProcess::Stream stream_of(HANDLE end, const char* mode) {
    ChildProcess::Stream stream(
        _fdopen(_open_osfhandle(reinterpret_cast<std::intptr_t>(end), _O_BINARY), mode));
    if (!stream) throw std::system_error(make_error_code(std::errc::too_many_files_open));
    return stream;
}

void open_pipe(ChildProcess::Stream& reading, ChildProcess::Stream& writing, DWORD room = 0) {
    HANDLE read_end = nullptr;
    HANDLE write_end = nullptr;
    if (!CreatePipe(&read_end, &write_end, nullptr, room)) throw_last_error();
    reading = stream_of(read_end, "rb");
    writing = stream_of(write_end, "wb");
}

HANDLE inheritable(const ChildProcess::Stream& stream, bool is_inheritable = true) {
    HANDLE end = handle_of(stream.get());
    SetHandleInformation(end, HANDLE_FLAG_INHERIT, is_inheritable ? HANDLE_FLAG_INHERIT : 0);
    return end;
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> words, const std::vector<std::string>& hidden_variables) {
    constexpr DWORD room_for_errors = 1U << 20U;
    const std::wstring program = program_on_path(words.front());
    Stream its_output;
    Stream its_errors;
    open_pipe(kept_open_, input);
    open_pipe(output, its_output);
    open_pipe(errors, its_errors, room_for_errors);

    STARTUPINFOW streams{.cb = sizeof streams,
                         .dwFlags = STARTF_USESTDHANDLES,
                         .hStdInput = inheritable(kept_open_),
                         .hStdOutput = inheritable(its_output),
                         .hStdError = inheritable(its_errors)};
    PROCESS_INFORMATION started{};
    if (!CreateProcessW(program.c_str(), command_line_of(words).data(), nullptr, nullptr, TRUE,
                        CREATE_UNICODE_ENVIRONMENT | CREATE_NO_WINDOW,
                        environment_without(hidden_variables).data(), nullptr, &streams, &started))
        throw_last_error();
    inheritable(kept_open_, false);
    CloseHandle(started.hThread);
    id_ = reinterpret_cast<std::intptr_t>(started.hProcess);
}

bool ChildProcess::wait() const {
    const Handle process(handle_from(id_));
    DWORD status = 1;
    WaitForSingleObject(process.get(), INFINITE);
    return GetExitCodeProcess(process.get(), &status) && status == 0;
}

}  // namespace graphcal::platform
