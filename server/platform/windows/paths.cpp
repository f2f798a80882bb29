#include "server/platform/paths.hpp"

#include <algorithm>

#include "analysis/packages/paths.hpp"
#include "parser/text/characters.hpp"
#include "server/platform/windows/win32.hpp"

namespace graphcal::platform {
namespace {

bool starts_with_drive(std::string_view path) {
    return path.size() >= 2 && is_letter(path[0]) && path[1] == ':';
}

std::wstring full_path(std::string_view path) {
    const std::wstring wide = to_utf16(path);
    return filled_text(
        [&](wchar_t* text, DWORD size) { return GetFullPathNameW(wide.c_str(), size, text, nullptr); });
}

// Wine, and the drivers of some virtual disks, do not tell an open file's name as its folder lists it.
std::string spelt_as_listed(const std::string& path) {
    if (path.size() <= root_of(path).size()) return path;
    const size_t slash = path.rfind('/');
    const std::string folder = spelt_as_listed(path.substr(0, slash));
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileExW(native_path(path).c_str(), FindExInfoBasic, &found,
                                     FindExSearchNameMatch, nullptr, 0);
    if (search == INVALID_HANDLE_VALUE) return folder + path.substr(slash);
    FindClose(search);
    return folder + '/' + to_utf8(found.cFileName);
}

std::string real_path_of_normal(const std::string& path) {
    static const bool is_wine = GetProcAddress(GetModuleHandleW(L"ntdll"), "wine_get_version") != nullptr;
    const Handle file = open_existing(native_path(path), 0);
    if (!file) {
        if (path.size() <= root_of(path).size() || path == "/") return path;
        const size_t slash = path.rfind('/');
        return real_path_of_normal(path.substr(0, slash)) + path.substr(slash);
    }
    const std::wstring name = filled_text([&](wchar_t* text, DWORD size) {
        return GetFinalPathNameByHandleW(file.get(), text, size, FILE_NAME_NORMALIZED | VOLUME_NAME_DOS);
    });
    if (name.empty()) return spelt_as_listed(path);
    const std::string real = normal_path(portable_path(to_utf8(name)));
    return is_wine ? spelt_as_listed(real) : real;
}

}  // namespace

std::wstring native_path(const std::string& path) {
    // To Windows, `C:` alone is the current folder of that drive.
    std::wstring full = full_path(!path.empty() && path == root_of(path) ? path + '/' : path);
    if (full.empty() || full.starts_with(LR"(\\.\)") || full.starts_with(LR"(\\?\)")) return full;
    return full.starts_with(LR"(\\)") ? LR"(\\?\UNC\)" + full.substr(2) : LR"(\\?\)" + full;
}

std::string portable_path(std::string_view written) {
    std::string path(written);
    if (starts_with_drive(path) && path.find_first_of("/\\") != 2) path = to_utf8(full_path(path));
    std::replace(path.begin(), path.end(), '\\', '/');
    if (path.starts_with("//?/UNC/")) {
        path.erase(2, 6);
    } else if (path.starts_with("//?/") && starts_with_drive(path.substr(4))) {
        path.erase(0, 4);
    }
    if (starts_with_drive(path)) {
        path[0] = to_upper_case(path[0]);
    } else if (path.starts_with("//")) {
        // Windows keeps the case in which a server and a share were first asked for, but ignores it.
        std::transform(path.begin(), path.begin() + root_of(path).size(), path.begin(), to_lower_case);
    }
    return path;
}

std::optional<std::string> path_on_host(std::string_view host, std::string_view path) {
    std::string whole(path);
    if (starts_with_drive(host)) {
        whole.insert(0, host);
    } else if (!host.empty() && (host != "localhost" || !starts_with_drive(path.substr(1)))) {
        whole.insert(0, host).insert(0, "//");
    } else if (starts_with_drive(path.substr(1))) {
        whole.erase(0, 1);
    }
    // Some editors write one slash too many before a server.
    if (whole.starts_with("///")) whole.erase(0, 1);
    return portable_path(whole.size() == 2 && starts_with_drive(whole) ? whole + '/' : whole);
}

std::string real_path(const std::string& path) {
    const std::wstring native = native_path(path.empty() ? "." : path);
    return native.empty() ? path : real_path_of_normal(normal_path(portable_path(to_utf8(native))));
}

}  // namespace graphcal::platform
