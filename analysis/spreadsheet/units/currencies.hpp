// The ways in which currencies are written.

#pragma once

#include <string>
#include <string_view>

namespace graphcal::spreadsheet {

/// The name of its unit, such as `EUR` for `€`; empty if the whole text is no currency.
std::string_view currency_named(std::string_view text);
/// The currency, as written, that stands before an amount; empty if there is none.
std::string_view leading_currency(std::string_view text);
/// With each currency's sign replaced by its name: `k€/t` becomes `kEUR/t`.
std::string with_currency_names(std::string_view spelt);
/// Whether an amount has a sign that several currencies share, and `unit` is or holds one of those others:
/// `$12` and `MXN`, or `¥12` and `kCNY/h`.
bool sign_stands_for(std::string_view amount, std::string_view unit);
/// Whether it has a `¥` that does not say whether it is the yen or the yuan.
bool has_lone_yen_sign(std::string_view text);
/// Whether it is also a term of engineering or a word, as `COP` and `CAD` are.
bool is_currency_and_word(std::string_view text);

}  // namespace graphcal::spreadsheet
