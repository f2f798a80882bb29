#pragma once

#include "analysis/ide/completion/context.hpp"

namespace graphcal::ide::completion {

/// Fits items to the text after the cursor, so that accepting one neither removes nor repeats any of it.
class FollowingText {
public:
    /// The context must still have all its offers.
    explicit FollowingText(const Context& context);

    /// Sets what the item replaces, and cuts off what is there already. Returns false if it has no place
    /// here.
    bool fit(Completion& item) const;

private:
    /// Whether the source has all of an item of several tokens, such as `Part#Radio`.
    bool is_written_already(const Completion& item) const;
    /// The end of the name at the cursor if that is the item's own, and otherwise the cursor.
    Offset end_of_same_name(const Completion& item) const;
    /// The next token on the line.
    std::string_view token_after(Offset end) const;

    std::string_view text_;
    Offset cursor_;
    /// The name that the cursor is in or before, without a number that follows it.
    Span name_;
    /// The cursor is inside a name that means something here, and so is changing that name.
    bool is_inside_name_ = false;
};

}  // namespace graphcal::ide::completion
