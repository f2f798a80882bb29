// Abseil asks CoreFoundation for the name of the local time zone, which graphcal-ls never wants. Zig has none of
// Apple's frameworks, so these answer that there is no such name.

#pragma once

#include <cstddef>

using CFTimeZoneRef = const void*;
using CFStringRef = const void*;
using CFStringEncoding = unsigned;
using CFIndex = long;

constexpr CFStringEncoding kCFStringEncodingUTF8 = 0;

inline CFTimeZoneRef CFTimeZoneCopyDefault() { return nullptr; }
inline CFStringRef CFTimeZoneGetName(CFTimeZoneRef) { return nullptr; }
inline CFIndex CFStringGetLength(CFStringRef) { return 0; }
inline CFIndex CFStringGetMaximumSizeForEncoding(CFIndex, CFStringEncoding) { return 0; }
inline bool CFStringGetCString(CFStringRef, char*, std::size_t, CFStringEncoding) { return false; }
inline void CFRelease(const void*) {}
