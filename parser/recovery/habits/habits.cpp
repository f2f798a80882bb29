#include "parser/recovery/habits/habits.hpp"

#include <algorithm>
#include <array>

#include "parser/recovery/habits/habit.hpp"

namespace graphcal {
namespace {

/// Each costs a pass over the declaration. A table's rows are mended one by one.
constexpr size_t most_habits = 64;

/// Where two could explain a stop, the first has the better claim.
constexpr std::array habit_finders{
    foreign_declaration, nameless_assertion, unended_section,  percentage,       bare_decimal_point,
    needless_sign,       equals_for_colon,   foreign_negation, foreign_operator, single_quotes,
    bracketed_list,      called_if,          question_mark,    trailing_if,      if_with_then,
    chained_if,          dag_without_sigil,  implied_product,  late_hash_comment};

// Absent if the parse gets to the end.
std::optional<Recognizer> first_stop(std::string_view code) {
    Recognizer state(code);
    Recognizer::Step step = state.step();
    while (step == Recognizer::Step::Shifted) step = state.step();
    return step == Recognizer::Step::Rejected ? std::optional(state) : std::nullopt;
}

// What is dropped stays as blanks, so that only additions move the text.
void apply_patches(const std::vector<TextEdit>& patches, std::string& code, std::vector<Span>& additions) {
    for (auto patch = patches.rbegin(); patch != patches.rend(); ++patch) {
        const std::string added = " " + patch->text + " ";
        code.replace(patch->span.start, patch->span.size(), std::string(patch->span.size(), ' ') + added);
        note_addition(additions, Span{0, static_cast<Offset>(added.size())}.shifted(patch->span.end));
    }
}

// Whether the parse then gets past all that is patched up to the stop.
bool explains(const Habit& habit, const Stop& stop, std::string code) {
    Offset goal = stop[0].span.start;
    Offset added = 0;
    for (const TextEdit& patch : habit.patches) {
        if (patch.span.start > stop[0].span.end) break;
        goal = std::max(goal, patch.span.end);
        added += static_cast<Offset>(patch.text.size()) + 2;
    }
    std::vector<Span> unused;
    apply_patches(habit.patches, code, unused);
    const std::optional<Recognizer> next = first_stop(code);
    if (!next) return true;
    const Offset reached = next_token(code, next->offset()).span.start;
    // The token at the stop must be taken too, unless it is dropped or is the end.
    return goal < stop[0].span.end ? reached > goal + added : reached >= goal + added;
}

SyntaxError as_typed(SyntaxError error, const Stop& stop, const TypedPlaces& places) {
    if (stop[0].kind == TokenKind::Stray) error.fault = SyntaxFault::StrayCharacter;
    error.span = places.of(error.span);
    error.damage = places.of(error.damage);
    for (TextEdit& edit : error.edits) edit.span = places.of(edit.span).shifted(-error.span.start);
    if (error.edits.empty()) error.fix_title.clear();
    return error;
}

}  // namespace

std::vector<SyntaxError> mend_habits(std::string& code, std::string_view typed,
                                     std::vector<Span>& additions) {
    std::vector<SyntaxError> errors;
    for (bool found = true; found && errors.size() < most_habits;) {
        const std::optional<Recognizer> state = first_stop(code);
        if (!state) break;
        const TypedPlaces places(additions);
        const Stop stop(code, *state, typed, places);
        found = false;
        for (const auto find : habit_finders) {
            std::optional<Habit> habit = find(stop);
            found = habit && explains(*habit, stop, code);
            if (!found) continue;
            errors.push_back(as_typed(std::move(habit->error), stop, places));
            apply_patches(habit->patches, code, additions);
            break;
        }
    }
    return errors;
}

}  // namespace graphcal
