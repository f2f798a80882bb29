#pragma once

#include <doctest/doctest.h>

#include <string>

#include "analysis/slicing/session.hpp"

namespace graphcal::slicing::test {

/// The last value shown, as "2x2: 1 3 2 4" in column-major order; or the identifier of the error.
std::string result(Session& session, const std::string& source);
/// The same in a new session, in which `A` is `reshape(1:12, 3, 4)`, `T` is `reshape(1:24, 2, 3, 4)`,
/// `v` is `[10 20 30 40 50]`, `S` is `["a" "b"; "c" "d"]` and `C` is `{1, 2, 3; 4, 5, 6}`.
std::string result(const std::string& source);
/// The message of the error, in that session.
std::string message(const std::string& source);
/// The listing in that session, on one line.
std::string compiled(const std::string& source);
/// Whether that listing contains `instruction`.
bool emits(const std::string& source, const std::string& instruction);

void define_examples(Session& session);

}  // namespace graphcal::slicing::test
