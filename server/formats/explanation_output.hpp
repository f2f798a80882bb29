#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/study/explain/explanation.hpp"
#include "server/rpc/json_text.hpp"

namespace graphcal::formats {

/// One line of an explanation in a font of fixed width.
struct ExplanationRow {
    enum class Kind : std::uint8_t { Value, Formula, Note, Heading, Driver, Blank };

    Kind kind = Kind::Blank;
    std::string text;
    std::optional<Place> place;
    /// What can be explained on its own, if anything.
    std::string name;
    /// For breaking it: the bytes of the text that only lead up to its words, and what leads further lines.
    size_t lead = 0;
    std::string further_lead;
};

std::vector<ExplanationRow> explanation_rows(const study::Explanation& explanation);

rpc::JsonText explanation_json(const study::Explanation& explanation,
                               const std::function<rpc::JsonText(const Place&)>& location_of);

}  // namespace graphcal::formats
