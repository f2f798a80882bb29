// A file's params, results and assertions, as a panel lists them.

#pragma once

#include <array>
#include <optional>

#include "analysis/ide/grid/listing.hpp"

namespace graphcal::ide {

/// Where one element is written.
struct CellSource {
    Span span;
    /// As it is written; empty if that is too long, or on several lines.
    std::string text;
    bool editable = false;
};

/// What there is to say of a value, short of its elements.
struct ValueSummary {
    enum class State : std::uint8_t { Known, Pass, Fail, Failed, Unfinished, Unbound, Broken, Pending };

    NamedValue value;
    DeclKind kind = DeclKind::Node;
    State state = State::Broken;
    std::string type;
    /// That of its first element.
    std::string unit;
    std::vector<size_t> shape;
    /// The value on one short line, or else why there is none, or why the assertion fails.
    std::string text;
    /// If only some cells have values: all on one short line, with a word for each of the others.
    std::string cells;
    /// Only for a value without axes.
    std::optional<CellSource> source;
};

struct ValueList {
    /// How many params, results and assertions match; they are listed in that order.
    std::array<size_t, 3> counts{};
    std::vector<ValueSummary> values;
};

/// `count` of the values whose names contain `filter`, in any case, from the `start`th on.
ValueList list_values(File& file, std::string_view filter, size_t start, size_t count);
/// An assertion that fails, or that cannot be computed.
struct FailingAssertion {
    ValueSummary summary;
    /// Its formula, on one line.
    std::string formula;
};
struct FailingAssertions {
    size_t count = 0;
    std::vector<FailingAssertion> first;
};
FailingAssertions failing_assertions(File& file, size_t most);

ValueSummary::State summary_state(Outcome::State state);
ValueSummary summary_of(File& file, const NamedValue& value);
/// It is `editable` if typing could replace it, whoever may do that.
CellSource cell_source(Decl& decl, ExprId cell);
/// The same, but only a param of the file's own is `editable`.
CellSource cell_source(const NamedValue& value, ExprId cell);

/// By a name of the list.
std::optional<NamedValue> value_named(File& file, std::string_view name);
/// The value whose declaration or cell is at an offset.
std::optional<NamedValue> value_declared_at(File& file, Offset offset);
/// The value that the name at an offset means, or else the one that is declared there.
std::optional<NamedValue> value_at(File& file, Offset offset);

}  // namespace graphcal::ide
