#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <string_view>

namespace graphcal::fuzz {

// Each takes any bytes, and throws if a promise is broken.

/// Parses, lowers, checks and evaluates; and after an edit and its undoing, finds the same.
void analysis(std::string_view text);
/// Asks for all that an editor would at one place. Edits are in order, and lie inside the text.
void editor(std::string_view text);
/// The output has the same tokens and comments, and a second pass changes nothing.
void formatter(std::string_view text);
/// Statements compile and run, or fail with one of the console's errors.
void slicing(std::string_view text);
/// A stream gives the same messages wherever it is split.
void framing(std::string_view bytes);
/// A module or its manifest loads or is refused, and each call gives the same value or failure every time.
void plugin(std::string_view bytes);

inline const std::map<std::string, void (*)(std::string_view)> targets{
    {"analysis", analysis}, {"editor", editor},   {"formatter", formatter},
    {"slicing", slicing},   {"framing", framing}, {"plugin", plugin}};

inline void promise(bool kept, const char* what) {
    if (!kept) throw std::logic_error(what);
}

}  // namespace graphcal::fuzz
