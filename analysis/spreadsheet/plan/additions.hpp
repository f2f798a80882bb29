#pragma once

#include <unordered_set>

#include "analysis/semantics/names/scope.hpp"
#include "analysis/spreadsheet/units/unit_catalog.hpp"

namespace graphcal::spreadsheet {

/// An axis of a pasted table.
struct Index {
    /// As a type writes it: `Part`, `Fin(3)` or `3`.
    std::string name;
    /// For each of the texts that it was made from, a label or a position such as `#2`.
    std::vector<std::string> labels;
    bool positional = false;
    /// The index of coordinates whose positions these are, if any.
    Axis coordinates;
};

enum class ExistingIndexes : std::uint8_t { Reuse, Ignore };
/// Whether an index must have just the given labels, or may have others too.
enum class LabelMatch : std::uint8_t { Exact, Superset };

/// What a paste adds to a module besides its values, under names that are free there.
class Additions {
public:
    Additions(Module& module, ExistingIndexes indexes) : module_(module), indexes_(indexes) {}

    Module& module() const { return module_; }
    const std::vector<std::string>& declarations() const { return declarations_; }
    /// What the user should know of the result.
    std::vector<std::string> notes;
    /// The lines to stand above the values, without their `//`.
    std::vector<std::string> comments;

    /// The notes without their repeats.
    std::vector<std::string> distinct_notes() const;

    /// Keeps a text as a comment if the name that is made of it says less.
    void explain(const std::string& name, const std::string& text);

    /// An index that has these labels, in any order and however they are spelt.
    std::optional<Index> existing_index(std::string_view heading, const std::vector<std::string>& texts,
                                        LabelMatch match) const;
    /// A run of positions, an existing index, or else a new one.
    Index index_for(std::string_view heading, const std::vector<std::string>& texts);
    Index positions(size_t count) const;
    /// With its index: `Part#Radio`.
    std::string key(const Index& index, size_t entry) const;

    /// A free name for a value. If the heading names a built-in, `owner` is put before it, as in
    /// `part_count`.
    std::string value_name(std::string_view heading, std::string_view owner);
    /// Takes the user's own choice for a value. Throws a Refusal if it cannot be used.
    std::string claim(const std::string& name);
    void declare(const Unit& unit);
    /// The first name in a type that other modules cannot see, and that no param can therefore have.
    std::string private_name_in(std::string_view type) const;

private:
    bool is_reserved(std::string_view word) const;
    bool is_free(const std::string& name, Space space) const;
    std::string unused_name(const std::string& first_choice, const std::string& second_choice, Space space);
    std::vector<std::string> new_labels(const std::string& index, const std::vector<std::string>& texts);

    Module& module_;
    ExistingIndexes indexes_;
    std::vector<std::string> declarations_;
    std::unordered_set<std::string> taken_;
};

}  // namespace graphcal::spreadsheet
