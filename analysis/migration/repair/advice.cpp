#include "analysis/migration/repair/advice.hpp"

namespace graphcal::migration {

std::string advice_for(Code code) {
    switch (code) {
        case Code::G001:
            return "an `unfold` can now read only its own previous entry; carry any older ones in a record";
        case Code::S034: return "types can no longer be recursive; use an index, or one type for each level";
        case Code::D014: return "remove the unit, and write its values in `K`";
        case Code::D031: return "define the unit by units of its own dimension";
        case Code::D028: return "correct the date";
        case Code::A015: return "make the tolerance positive";
        case Code::V007:
            return "make this value a param that each include binds; or, if nothing binds what it relies on, "
                   "declare that `pub`";
        case Code::M015: return "correct graphcal.toml, keeping only the keys that the newer release knows";
        case Code::M025:
        case Code::D018: return "multiply by a value instead of using a unit whose scale is computed";
        case Code::I004:
            return "a default can no longer name the labels of a required index; pass it from each include";
        case Code::D034: return "give the plot's channels the same axes";
        case Code::P016: return "remove the factor whose exponent is zero";
        case Code::N016:
        case Code::P021: return "keep only one of them";
        case Code::P006: return "put the string on one line";
        case Code::D036:
            return "declare the unit beside the dimension that an include binds, and pass values in it";
        case Code::N002: return "select the value in its own item, without `type`, `dim`, `unit` or `index`";
        case Code::N037: return "rename the variable";
        case Code::V008: return "select the types that it names, with `as` where a name is taken";
        case Code::G009: return "rename the dag or the file, so that the path has one meaning";
        case Code::M016: return "declare the dimension, index or type under a name, and bind that";
        case Code::M008: return "move the file that the link leads to into the project";
        case Code::M037: return "start the path with the name of the package";
        case Code::M038:
            return "move the file into the package's source folder, and pin the plugin in the lockfile";
        case Code::M040:
            return "rename the file or folder in lower_snake_case, with the paths that lead to it";
        case Code::M041: return "spell the path in the letter case that it has on disk";
        case Code::W005: return "declare the function with the signature that the plugin has";
        default:
            return "rewrite this in a way that both editions accept, or remove it for now, and migrate again";
    }
}

}  // namespace graphcal::migration
