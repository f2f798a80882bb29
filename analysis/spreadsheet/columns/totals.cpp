#include "analysis/spreadsheet/columns/totals.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/spreadsheet/text/words.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/number_text.hpp"

namespace graphcal::spreadsheet {
namespace {

bool names_total(std::string_view text) {
    for (const std::string_view word :
         {"計", "计", "总",    "總",    "합계",  "소계", "총계", "того",  "ТОГО", "сего", "умма",
          "Σ",  "∑",  "ύνολο", "مجموع", "сього", "азом", "бщо",  "סה\"כ", "รวม",  "कुल",   "Tổng"}) {
        if (text.ends_with(word) || (word.size() > 3 && text.find(word) != std::string_view::npos))
            return true;
    }
    return has_word(
        text,
        {"total",          "totals",   "subtotal",  "subtotals",   "grandtotal",    "sum",       "overall",
         "summe",          "gesamt",   "insgesamt", "gesamtsumme", "zwischensumme", "teilsumme", "ergebnis",
         "gesamtergebnis", "totale",   "subtotale", "totaal",      "subtotaal",     "somme",     "somma",
         "soma",           "suma",     "summa",     "delsumma",    "totalt",        "razem",     "celkem",
         "yhteensa",       "osszesen", "toplam",    "ukupno",      "jumlah",        "zusammen",  "samtals",
         "kokku",          "viso",     "spolu",     "skupaj",      "ialt",          "totali",    "totaux"});
}

bool names_mean(std::string_view text) {
    return has_word(text, {"average", "mean", "avg", "mittelwert", "durchschnitt", "moyenne", "media",
                           "promedio"}) ||
           text == "平均";
}

/// A cell's number, or the sum of several.
struct Amount {
    double value = 0;
    /// How far rounding for display can have moved it.
    double slack = 0;
    /// How many numbers other than zero it holds.
    double terms = 0;

    Amount operator+(const Amount& other) const {
        return {value + other.value, slack + other.slack, terms + other.terms};
    }
    Amount operator-(const Amount& other) const {
        return {value - other.value, slack - other.slack, terms - other.terms};
    }
};

Amount amount_of(const Field& field, char decimal_mark) {
    if (field.kind != Field::Kind::Number) return {};
    const std::string text = plain_number(field, decimal_mark).value_or("0");
    Amount amount;
    amount.value = real_or(text, 0);
    const size_t mark = field.digits.find(decimal_mark);
    const double decimals =
        mark == std::string::npos ? 0 : static_cast<double>(field.digits.size() - mark - 1);
    const double exponent = field.exponent.empty() ? 0 : std::strtod(field.exponent.c_str() + 1, nullptr);
    amount.slack = amount.value == 0 ? 0 : std::pow(10.0, exponent - decimals) / 2;
    amount.terms = amount.value == 0 ? 0 : 1;
    return amount;
}

// Cells that each have a unit may have different ones.
std::vector<Amount> amounts_of(const Column& column, char decimal_mark) {
    const bool own_units = std::all_of(column.fields.begin(), column.fields.end(), [](const Field& field) {
        return field.kind != Field::Kind::Number || (field.unit != nullptr && field.unit->scale > 0);
    });
    std::vector<Amount> amounts;
    for (const Field& field : column.fields) {
        Amount& amount = amounts.emplace_back(amount_of(field, decimal_mark));
        if (!own_units || field.unit == nullptr) continue;
        amount.value *= field.unit->scale;
        amount.slack *= field.unit->scale;
    }
    return amounts;
}

int significant_digits(const Field& field) {
    const size_t first = field.digits.find_first_of("123456789");
    if (field.kind != Field::Kind::Number || first == std::string::npos) return 0;
    const std::string digits = field.digits.substr(first, field.digits.find_last_of("123456789") - first + 1);
    return static_cast<int>(std::count_if(digits.begin(), digits.end(), is_digit));
}

/// What speaks for a row being a total, besides its numbers.
enum class Label : std::uint8_t { Ordinary, Blank, Total, Mean };

/// `Rough` is within rounding, but of so few digits that this says little.
enum class Agreement : std::uint8_t { None, Rough, Close };

Agreement agreement_of(const Amount& sum, const Amount& total, Label label) {
    const double error = std::abs(sum.value - total.value);
    const double size = std::abs(total.value);
    const double slack = sum.slack + total.slack;
    if (label != Label::Ordinary)
        return error <= std::max(slack, 0.01 * size) ? Agreement::Close : Agreement::None;
    if (error <= std::max(std::min(slack, 0.005 * size), 1e-9 * size)) return Agreement::Close;
    return error <= std::min(slack, 0.05 * size) ? Agreement::Rough : Agreement::None;
}

struct TotalRow {
    size_t row = 0;
    /// Roughly how many digits would have had to agree by chance.
    int evidence = 0;
};

constexpr int conclusive_evidence = 4;

class TotalFinder {
public:
    TotalFinder(const PastedColumns& pasted, char decimal_mark) : rows_(pasted.lines.size()) {
        for (const Column& column : pasted.columns) {
            const auto is = [&](Field::Kind kind) {
                return std::any_of(column.fields.begin(), column.fields.end(),
                                   [&](const Field& field) { return field.kind == kind; });
            };
            if (is(Field::Kind::Text)) words_.push_back(&column);
            if (column.kind != Field::Kind::Number) continue;
            numbers_.push_back(&column);
            amounts_.push_back(amounts_of(column, decimal_mark));
        }
        for (size_t row = 0; row < rows_; ++row) labels_.push_back(label_of(row));
    }

    /// The rows that add up with at least this evidence, each taken out of the later sums.
    std::vector<TotalRow> totals(int least_evidence) {
        std::vector<TotalRow> found;
        sums_.assign(numbers_.size(), {Amount()});
        // A sum starts at the top, after an earlier total, or where a section does.
        std::vector<size_t> starts{0};
        for (size_t row = 0; row < rows_; ++row) {
            int evidence = evidence_for(row, 0);
            constexpr size_t most_starts = 32;
            for (size_t each = starts.size() - std::min(starts.size() - 1, most_starts); each < starts.size();
                 ++each) {
                if (labels_[row] != Label::Ordinary || each + 1 == starts.size())
                    evidence = std::max(evidence, evidence_for(row, starts[each]));
            }
            if (evidence == 0 && labels_[row] == Label::Total && heads_its_terms(row))
                evidence = conclusive_evidence;
            const bool total = evidence >= least_evidence;
            if (total) found.push_back({row, evidence});
            if (total || starts_section(row)) starts.push_back(total ? row + 1 : row);
            for (size_t each = 0; each < numbers_.size(); ++each)
                sums_[each].push_back(sums_[each].back() + (total ? Amount() : amounts_[each][row]));
        }
        return found;
    }

    /// Whether an ordinary row is exactly the sum of the next few, in every column and to at least three
    /// digits.
    bool is_sum_of_next(size_t row) const {
        constexpr size_t most_terms = 32;
        std::vector<Amount> sums(numbers_.size());
        for (size_t last = row + 1;
             last < std::min(rows_, row + most_terms) && labels_[row] == Label::Ordinary; ++last) {
            int digits = 0;
            bool agrees = last > row + 1;
            for (size_t i = 0; i < sums.size(); ++i) {
                const Amount& total = amounts_[i][row];
                sums[i] = sums[i] + amounts_[i][last];
                if (total.terms == 0) continue;
                agrees = agrees && sums[i].terms >= 2 &&
                         std::abs(sums[i].value - total.value) <= 1e-9 * std::abs(total.value);
                digits += significant_digits(numbers_[i]->fields[row]);
            }
            if (agrees && digits >= 3) return true;
        }
        return false;
    }

    bool has_labels() const { return !words_.empty(); }
    Label label(size_t row) const { return labels_[row]; }
    std::string name(size_t row) const {
        for (const Column* column : words_) {
            if (column->fields[row].kind == Field::Kind::Text && names_total(column->fields[row].text))
                return column->fields[row].text;
        }
        for (const Column* column : words_) {
            if (!column->fields[row].text.empty()) return column->fields[row].text;
        }
        return {};
    }

private:
    Label label_of(size_t row) const {
        const std::string text = name(row);
        return text.empty()        ? Label::Blank
               : names_total(text) ? Label::Total
               : names_mean(text)  ? Label::Mean
                                   : Label::Ordinary;
    }

    bool starts_section(size_t row) const {
        if (words_.size() < 2 || row == 0) return false;
        const std::vector<Field>& fields = words_.front()->fields;
        const bool repeats =
            row + 1 < rows_ && (fields[row + 1].text.empty() || fields[row + 1].text == fields[row].text);
        return repeats && !fields[row].text.empty() && fields[row].text != fields[row - 1].text;
    }

    // Zero unless the row is the sum of those from `start` on.
    int evidence_for(size_t row, size_t start) const {
        const Label label = labels_[row];
        int evidence = 0;
        int others = 0;
        for (size_t each = 0; each < numbers_.size(); ++each) {
            Amount sum = sums_[each][row] - sums_[each][start];
            const Amount& total = amounts_[each][row];
            if (total.terms == 0) continue;
            if (label == Label::Mean && sum.terms > 0)
                sum = {sum.value / sum.terms, sum.slack / sum.terms, sum.terms};
            const Agreement agreement = sum.terms < 1 ? Agreement::None : agreement_of(sum, total, label);
            if (agreement == Agreement::None) {
                ++others;
            } else if (label != Label::Ordinary) {
                evidence += sum.terms >= 2 || label == Label::Total ? conclusive_evidence : 0;
            } else if (sum.terms >= 2) {
                evidence += (agreement == Agreement::Close ? digits_in_sum(each, start, row) : 1) +
                            (sum.terms > 2 ? 1 : 0);
            }
        }
        if (evidence == 0 || label != Label::Ordinary) return evidence;
        // A total is likeliest at the end, and leaves blank what cannot be added. It may show a mean price.
        const bool blanks = std::any_of(numbers_.begin(), numbers_.end(), [&](const Column* column) {
            return column->fields[row].text.empty() && !column->fields[row - 1].text.empty();
        });
        return std::max(evidence + (row + 1 == rows_ ? 1 : 0) + (blanks ? 1 : 0) - 2 * others, 0);
    }

    // A multiple of one number, as in 125, 125 and 250, is no surprise.
    int digits_in_sum(size_t column, size_t start, size_t row) const {
        const std::vector<Field>& fields = numbers_[column]->fields;
        int digits = significant_digits(fields[row]);
        bool varied = false;
        for (size_t each = start; each < row; ++each) {
            digits = std::max(digits, significant_digits(fields[each]));
            varied = varied || fields[each].text != fields[start].text;
        }
        return varied ? digits : 1;
    }

    // Whether it is the sum of the rows below it, up to the next total or to the end.
    bool heads_its_terms(size_t row) const {
        for (const std::vector<Amount>& amounts : amounts_) {
            Amount sum;
            for (size_t each = row + 1; each <= rows_ && amounts[row].terms > 0; ++each) {
                if (each < rows_ && labels_[each] != Label::Total) {
                    sum = sum + amounts[each];
                } else if (sum.terms > 0 &&
                           agreement_of(sum, amounts[row], Label::Total) == Agreement::Close) {
                    return true;
                } else if (row > 0) {
                    break;
                }
            }
        }
        return false;
    }

    size_t rows_;
    std::vector<const Column*> words_;
    std::vector<const Column*> numbers_;
    std::vector<Label> labels_;
    /// For each column of numbers, its cells, and the sums of those above each row that are no totals.
    std::vector<std::vector<Amount>> amounts_;
    std::vector<std::vector<Amount>> sums_;
};

}  // namespace

bool names_total_or_mean(std::string_view text) {
    return names_total(text) || names_mean(text);
}

void remove_total_rows(PastedColumns& pasted, char decimal_mark, std::vector<std::string>& notes) {
    TotalFinder finder(pasted, decimal_mark);
    const size_t rows = pasted.lines.size();
    if (!finder.has_labels()) return;
    // Sums that could each be chance bear each other out if they account for the whole table.
    const std::vector<TotalRow> possible = finder.totals(1);
    int evidence = 0;
    for (const TotalRow& total : possible) evidence += total.evidence;
    const bool borne_out =
        possible.size() > 1 && possible.back().row + 1 == rows && evidence > conclusive_evidence + 1;
    std::vector<bool> unwanted(rows);
    for (const TotalRow& total : borne_out ? possible : finder.totals(conclusive_evidence))
        unwanted[total.row] = true;
    if (std::find(unwanted.begin(), unwanted.end(), false) == unwanted.end()) return;

    const auto row_text = [&](size_t row) {
        const std::string name = finder.name(row);
        return fmt::format("The row {}on line {}", name.empty() ? "" : "`" + name + "` ", pasted.lines[row]);
    };
    constexpr size_t most_named = 4;
    std::vector<size_t> lines;
    for (size_t row = 0; row < rows; ++row) {
        if (unwanted[row]) {
            lines.push_back(pasted.lines[row]);
            if (lines.size() > most_named) continue;
            notes.push_back(fmt::format("{} is left out, since it is the {} of others.", row_text(row),
                                        finder.label(row) == Label::Mean ? "mean" : "sum"));
        } else if (finder.label(row) == Label::Total) {
            notes.push_back(row_text(row) + " is kept, since it is not the sum of others.");
        }
    }
    if (lines.size() > most_named)
        notes.push_back(fmt::format("Further totals are left out, on lines {}.",
                                    fmt::join(std::span(lines).subspan(most_named), ", ")));
    for (const TotalRow& total : possible) {
        if (!unwanted[total.row] && total.evidence > 1 && finder.label(total.row) == Label::Ordinary)
            notes.push_back(row_text(total.row) +
                            " is the sum of those above it; delete it if it is a total.");
    }
    for (size_t row = 0, named = 0; row < rows && named < most_named; ++row) {
        if (unwanted[row]) continue;
        const bool statistic =
            row > 1 && is_among(normalized_key(finder.name(row)),
                                {"max", "min", "maximum", "minimum", "median", "count", "stdev", "stddev"});
        if (!statistic && !finder.is_sum_of_next(row)) continue;
        ++named;
        notes.push_back(row_text(row) + (statistic
                                             ? " is kept; delete it if it summarises the others."
                                             : " is the sum of those below it; delete it if it is a total."));
    }
    if (!lines.empty()) pasted.remove_rows(unwanted);
}

bool ends_in_total_column(std::span<const Column> columns, char decimal_mark) {
    if (columns.size() < 3 || columns.back().kind != Field::Kind::Number) return false;
    const Label label = names_total(columns.back().name) ? Label::Total : Label::Ordinary;
    int evidence = label == Label::Total ? conclusive_evidence : 0;
    for (size_t row = 0; row < columns.back().fields.size(); ++row) {
        Amount sum;
        for (const Column& column : columns.first(columns.size() - 1))
            sum = sum + amount_of(column.fields[row], decimal_mark);
        if (agreement_of(sum, amount_of(columns.back().fields[row], decimal_mark), label) != Agreement::Close)
            return false;
        if (sum.terms > 1) evidence += significant_digits(columns.back().fields[row]);
    }
    return evidence >= conclusive_evidence;
}

}  // namespace graphcal::spreadsheet
