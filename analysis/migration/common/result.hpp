#pragma once

#include "analysis/edit/edits.hpp"
#include "analysis/workspace/workspace.hpp"

namespace graphcal::migration {

/// Something to tell the user about a place in the text as it was.
struct Remark {
    Place place;
    std::string message;
    /// What to do by hand. May be empty.
    std::string advice;
};

struct Migration {
    Edition from = Edition::Latest;
    /// The same as `from` if the model is left alone.
    Edition to = Edition::Latest;
    /// The files that were looked at: a lone file, or all of a package.
    std::vector<std::string> paths;
    /// Empty if the model needs no change, or if there is an obstacle.
    FileEdits edits;
    std::vector<Remark> obstacles;
    /// Changes that users of the model may notice, though its results are the same.
    std::vector<Remark> notes;
    /// How many values and assertions were found to agree.
    size_t compared = 0;
};

}  // namespace graphcal::migration
