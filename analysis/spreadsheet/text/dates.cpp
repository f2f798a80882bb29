#include "analysis/spreadsheet/text/dates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::spreadsheet {
namespace {

// In English, German, French, Spanish, Italian, Portuguese, Dutch and the Scandinavian languages.
constexpr std::array<std::string_view, 12> month_names{
    " january januar janner janvier enero gennaio janeiro januari",
    " february februar fevrier febrero febbraio fevereiro februari",
    " march marz maerz mrz mars marzo marco maart mrt marts",
    " april avril abril aprile",
    " may mai mayo maggio maio mei maj",
    " june juni juin junio giugno junho",
    " july juli juillet julio luglio julho",
    " august aout agosto augustus augusti",
    " september septembre septiembre settembre setembro",
    " october oktober octobre octubre ottobre outubro",
    " november novembre noviembre novembro",
    " december dezember decembre diciembre dicembre dezembro desember",
};
constexpr std::string_view weekday_names =
    " monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag freitag"
    " samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche lunes martes miercoles jueves"
    " viernes sabado domingo";

bool abbreviates_one_of(const std::string& word, std::string_view names) {
    return word.size() >= 3 && names.find(" " + word) != std::string_view::npos;
}

// From 1; zero unless the word starts the name of just one month.
int month_named(const std::string& word) {
    const auto fits = [&](std::string_view names) { return abbreviates_one_of(word, names); };
    if (std::count_if(month_names.begin(), month_names.end(), fits) != 1) return 0;
    return static_cast<int>(std::find_if(month_names.begin(), month_names.end(), fits) -
                            month_names.begin()) +
           1;
}

struct DateParts {
    std::vector<std::string> numbers;
    int month = 0;
    /// The punctuation.
    std::string marks;
};

// Nothing if it holds a word that no date does.
std::optional<DateParts> date_parts(std::string_view text) {
    std::string plain = lower_case(without_accents(text));
    for (const std::string_view sign : {"年", "月", "日"}) replace_each(plain, sign, "/");
    DateParts parts;
    for (auto at = plain.begin(); at != plain.end();) {
        if (!is_digit(*at) && !is_letter(*at)) {
            if (std::string_view(" ,./-'").find(*at) == std::string_view::npos) return std::nullopt;
            parts.marks += *at++;
            continue;
        }
        const auto end = std::find_if_not(at, plain.end(), is_digit(*at) ? is_digit : is_letter);
        std::string word(std::exchange(at, end), end);
        if (is_digit(word[0])) {
            if (word.size() > 4) return std::nullopt;
            parts.numbers.push_back(std::move(word));
        } else if (const int month = month_named(word); month != 0 && parts.month == 0) {
            parts.month = month;
        } else if (!is_among(word, {"st", "nd", "rd", "th", "er", "of", "de", "at"}) &&
                   !abbreviates_one_of(word, weekday_names)) {
            return std::nullopt;
        }
    }
    return parts;
}

// `2:30 PM UTC` becomes `T14:30:00 UTC`. What is no time stays none.
std::string iso_clock(std::string_view text) {
    const size_t colon = text.find(':');
    const size_t end = std::min(text.find_first_not_of("0123456789:."), text.size());
    if (colon == 0 || colon > 2) return "?";
    int hour = std::stoi(std::string(text.substr(0, colon)));
    const std::string_view minutes = text.substr(colon, end - colon);
    std::string_view rest = text.substr(end);
    for (const std::string_view half : {" am", " pm", "am", "pm", " a.m.", " p.m."}) {
        if (!lower_case(rest).starts_with(half)) continue;
        if (hour > 12) return "?";
        hour = hour % 12 + (half.find('p') == std::string_view::npos ? 0 : 12);
        rest.remove_prefix(half.size());
    }
    if (rest.starts_with(" +") || rest.starts_with(" -")) rest.remove_prefix(1);
    return fmt::format("T{:02}{}{}{}", hour, minutes, minutes.size() == 3 ? ":00" : "", rest);
}

}  // namespace

std::optional<DateReadings> read_date(std::string_view text) {
    if (std::none_of(text.begin(), text.end(), is_digit)) return std::nullopt;
    if (parse_time(text, TimeSyntax::Loose)) return DateReadings{std::string(text), std::string(text)};
    std::string clock;
    if (const size_t colon = text.find(':'); colon != std::string_view::npos) {
        const size_t space =
            colon == 0 ? std::string_view::npos : text.find_last_not_of("0123456789", colon - 1);
        if (space == std::string_view::npos) return std::nullopt;
        clock = iso_clock(text.substr(space + 1));
        text = text.substr(0, space);
    }
    const std::optional<DateParts> parts = date_parts(text);
    if (!parts || parts->numbers.size() != (parts->month != 0 ? 2U : 3U)) return std::nullopt;
    std::vector<std::string> numbers = parts->numbers;
    const bool year_first = numbers.front().size() == 4;
    const std::string year = year_first ? numbers.front() : numbers.back();
    numbers.erase(year_first ? numbers.begin() : numbers.end() - 1);
    const bool short_year = year.size() == 2;
    if (year.size() % 2 != 0 || numbers.front().size() > 2 || numbers.back().size() > 2) return std::nullopt;
    if (parts->month == 0) {
        // `1.2.10` numbers an item, and `1 2 2024` is three numbers.
        const bool padded = numbers.front().size() + numbers.back().size() == 4;
        if (parts->marks.find_first_of("./-") == std::string::npos ||
            (short_year && !padded && parts->marks.find('/') == std::string::npos))
            return std::nullopt;
    }
    const int full_year = std::stoi(year) + (!short_year ? 0 : year < "30" ? 2000 : 1900);
    const auto reading = [&](int month, int day) {
        const std::string iso = fmt::format("{:04}-{:02}-{:02}{}", full_year, month, day, clock);
        return parse_time(iso, TimeSyntax::Loose) ? iso : std::string();
    };
    const int first = std::stoi(numbers.front());
    const int last = std::stoi(numbers.back());
    DateReadings date{reading(last, first), reading(first, last), short_year};
    if (parts->month != 0) date.month_first = reading(parts->month, first);
    if (parts->month != 0 || year_first) date.day_first = date.month_first;
    if (date.day_first.empty() && date.month_first.empty()) return std::nullopt;
    return date;
}

bool names_period(std::string_view text) {
    const std::string key = normalized_key(text);
    const size_t quarter = key.find('q');
    if (quarter != std::string::npos && key.size() >= 4 &&
        text.find_first_of(" -/'") != std::string_view::npos &&
        std::count_if(key.begin(), key.end(), is_letter) == 1 &&
        key.find_first_of("1234", quarter) == quarter + 1)
        return true;
    const std::optional<DateParts> parts = date_parts(text.substr(0, text.find(':')));
    return parts && parts->month != 0 && !parts->numbers.empty() && !parts->marks.empty();
}

}  // namespace graphcal::spreadsheet
