// Splits a multi-declaration into one declaration for each slot.

#include "analysis/ide/tables/editing/values.hpp"
#include "analysis/ide/tables/offers.hpp"

namespace graphcal::ide::tables {

void offer_split(Menu& menu, const Collection& collection) {
    if (collection.slots.empty() || !fits_brackets(collection.axes, collection.rules())) return;
    menu.offer("Split into single declarations", [collection](Editor& editor) {
        const auto [values, span, indentation] = take_declaration(editor, collection);
        std::string text;
        for (const KeyedValue& value : values) {
            if (!text.empty()) text.append(indentation.newline).append(indentation.line_break());
            text += declaration_text({&value, 1}, collection, indentation);
        }
        editor.replace(span, text);
    });
}

}  // namespace graphcal::ide::tables
