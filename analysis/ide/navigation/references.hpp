#pragma once

#include "analysis/ide/navigation/occurrences.hpp"

namespace graphcal::ide {

/// The files in which a symbol can be named.
struct Reach {
    enum class Kind : std::uint8_t { File, Folder, Workspace };

    Kind kind = Kind::File;
    /// The file or the folder. A dependency's folder is searched as well as the workspace.
    std::string path;
};
Reach reach_of(const Occurrence& name);

/// Those of `paths` whose text holds the word, read in the edition of `origin`.
std::vector<File*> files_with_word(File& origin, const std::vector<std::string>& paths, Name word);

/// Every name among `paths` that is spelt like this one, by file and then by position.
///
/// A label, constructor or field in a module is also listed with the meaning that it has under each
/// include that binds its index or type.
std::vector<Occurrence> spelt_alike(const Occurrence& name, const std::vector<std::string>& paths);

enum class Declarations : std::uint8_t { Included, LeftOut };

/// Every place among `paths` that refers to the same thing, by file and then by position.
std::vector<Place> references(const Occurrence& name, const std::vector<std::string>& paths,
                              Declarations declarations);

struct Highlight {
    Span span;
    /// It declares the thing, or binds it in an include.
    bool writes = false;
};
/// The places in a name's own file that refer to the same thing, in order.
std::vector<Highlight> highlights(const Occurrence& name);

}  // namespace graphcal::ide
