// Checks maps and tables: each entry once, in any order, and all of one type.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/semantics/check/checker.hpp"
#include "analysis/semantics/check/literal_cells.hpp"
#include "analysis/semantics/database/database.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal {

/// Gathers entries by their keys, and puts them into the order of the axes.
class Checker::Grid {
public:
    using Position = std::optional<std::uint32_t>;

    Grid(Checker& checker, std::vector<AxisRef> axes, const Expect& expect, ExprId at)
        : checker_(checker),
          axes_(std::move(axes)),
          cell_expect_(expect.inner(expect.type)),
          at_(at),
          failed_before_(checker.failed()),
          kept_(at == checker.lowered.operand(checker.lowered.value, 0) ? checker.options_.literal_rows
                                                                        : nullptr),
          skips_literal_rows_(kept_ != nullptr && kept_->values) {
        double count = 1;
        for (const AxisRef& axis : axes_) {
            sound_ = sound_ && axis;
            count *= axis ? axis.data->size : 0;
            cell_expect_.type = cell_expect_.type->element;
        }
        if (count > most_elements) {
            checker.report(
                Code::I026, at,
                fmt::format("this has {} cells, and a value can have at most {}", count, most_elements));
            sound_ = false;
        } else if (!skips_literal_rows_) {
            entries_.resize(static_cast<size_t>(count), no_instruction);
        }
        table_type_ = cell_expect_.type;
        for (size_t along = rank(); kept_ != nullptr && along-- > 0;)
            table_type_ = Type::indexed(axes_[along].axis, table_type_);
        if (kept_ != nullptr &&
            (!table_type_ || table_type_ != expect.type || cell_expect_.type.is(TypeKind::Indexed)))
            kept_ = nullptr;
    }

    const AxisRef& axis(size_t position) const { return axes_[position]; }
    size_t rank() const { return axes_.size(); }
    bool all_axes_known() const {
        return std::all_of(axes_.begin(), axes_.end(),
                           [](const AxisRef& axis) { return static_cast<bool>(axis); });
    }

    /// A key that is written with its index, or is a position.
    Position qualified_key(ExprId key, size_t along, Code other_index) {
        const LoweredDecl& lowered = checker_.lowered;
        if (lowered[key].form == Form::Position)
            return along < rank() && lowered[key].bits < size(along) ? Position(lowered[key].bits)
                                                                     : std::nullopt;
        if (lowered[key].form != Form::Label)
            return lowered[key].form == Form::Name && along < rank() ? label_on(key, along) : std::nullopt;
        const AxisRef named = checker_.axis(lowered.operand(key, 0));
        const Position position = checker_.label_position(named, lowered.operand(key, 1), Code::I004);
        if (!named || along >= rank() || !axes_[along]) return std::nullopt;
        if (named.axis == axes_[along].axis) return position;
        checker_.report(
            other_index, key,
            fmt::format("expected a label of `{}`", axis_text(axes_[along].axis, checker_.module)));
        return std::nullopt;
    }

    Position label_on(ExprId name, size_t along) {
        return checker_.label_position(axes_[along], name, Code::I004);
    }

    void add(std::span<const Position> key, ExprId key_at, ExprId cell) {
        const InstructionId first_instruction = checker_.emitter_.program.code.end_id();
        const size_t known_diagnostics = checker_.recorded().diagnostics.size();
        const Typed value =
            checker_.options_.skips_wrong_cells ? sound_cell(cell) : checker_.check(cell, cell_expect_);
        cells_.push_back({cell, value});
        size_t offset = 0;
        bool placed = key.size() == rank() && (skips_literal_rows_ || !entries_.empty());
        for (size_t along = 0; placed && along < rank(); ++along) {
            placed = key[along] && *key[along] < size(along);
            offset = offset * size(along) + key[along].value_or(0);
        }
        if (kept_ != nullptr) {
            const bool fits = value.type == cell_expect_.type;
            checked_.push_back({row_, static_cast<std::uint32_t>(offset), fits ? value : Typed(),
                                fits && checker_.recorded().diagnostics.size() == known_diagnostics &&
                                    builds_only_literals(checker_.emitter_.program, first_instruction)});
        }
        if (skips_literal_rows_) return;
        if (checker_.options_.skips_wrong_cells && !entries_.empty()) {
            if (placed) placements_.emplace_back(offset, cells_.back().value);
            return;
        }
        if (placed && entries_[offset] == no_instruction) {
            entries_[offset] = cells_.back().value.code;
            return;
        }
        if (placed && key_at != last_repeat_)
            checker_.report(Code::I032, last_repeat_ = key_at, "this entry is given twice");
        sound_ = sound_ && (entries_.empty() && checker_.emitter_.status == Body::Status::Open);
    }

    void add_section(ExprId section) {
        const LoweredDecl& lowered = checker_.lowered;
        std::vector<Position> key;
        for (const ExprId chosen : lowered.operands(lowered.operand(section, 0)))
            key.push_back(qualified_key(chosen, key.size(), Code::D002));
        const size_t row_axis = std::min(key.size(), rank() - 1);
        const bool has_columns = row_axis + 1 < rank();
        const auto header = lowered.operands(lowered.operand(section, 1));
        std::vector<Position> columns;
        for (const ExprId cell : header) columns.push_back(qualified_key(cell, rank() - 1, Code::P012));
        key.resize(row_axis + (has_columns ? 2 : 1));

        const auto rows = lowered.operands(section).subspan(2);
        for (std::uint32_t row_number = next_row(0); row_number < rows.size();
             row_number = next_row(row_number)) {
            const ExprId row = rows[row_number];
            row_ = rows_passed_ + row_number;
            ++checker_.decl.file().database().work().rows_checked;
            const ExprId label = lowered.operand(row, 0);
            const bool numbered = axis(row_axis) && axis(row_axis).data->kind == AxisData::Kind::Positions;
            key[row_axis] = label != no_expr ? label_on(label, row_axis)
                            : numbered       ? Position(row_number)
                                             : std::nullopt;
            ++row_number;
            if (label == no_expr && numbered && row_number == axis(row_axis).data->size + 1 &&
                row_number > 1) {
                checker_.report(Code::P004, row,
                                fmt::format("this axis has only {} position(s)", row_number - 1));
            }
            const auto cells = lowered.operands(row).subspan(1);
            for (std::uint32_t column = 0; column < cells.size(); ++column) {
                if (has_columns)
                    key.back() = header.empty()            ? Position(column)
                                 : column < columns.size() ? columns[column]
                                                           : std::nullopt;
                if (!has_columns && column > 0) key.back() = std::nullopt;
                const bool repeated_column =
                    column < columns.size() &&
                    std::count(columns.begin(), columns.begin() + column, columns[column]) > 0;
                add(key,
                    repeated_column    ? header[column]
                    : label != no_expr ? label
                                       : section,
                    cells[column]);
            }
        }
        rows_passed_ += rows.size();
        // With a row too many or too few, no row is known to be at its position.
        if (const AxisRef& along = axis(row_axis);
            along && along.data->kind == AxisData::Kind::Positions && rows.size() != along.data->size)
            sound_ = sound_ && !checker_.options_.skips_wrong_cells;
    }

    void excuse_missing_entries() { reports_missing_ = false; }

    Typed finish() {
        const Code differing = checker_.rules.entries_are_compared ? Code::D001 : Code::D002;
        if (can_keep_rows()) return finish_over_literal_rows(differing);
        if (kept_ != nullptr) kept_->values = nullptr;
        if (skips_literal_rows_) return {};
        Type type = checker_.options_.skips_wrong_cells && !entries_.empty()
                        ? place_sound_cells()
                        : checker_.common_type(cells_, cell_expect_.type, "entries", differing);
        if (type.is(TypeKind::Indexed) && axis_data(type->axis)->kind == AxisData::Kind::Labels &&
            checker_.lowered[at_].form == Form::Map) {
            checker_.report(
                Code::I034, cells_.front().at,
                "a map's values cannot be indexed by labels; use tuple keys such as `(A, B): ...`");
            return {};
        }
        const bool lacking = std::find(entries_.begin(), entries_.end(), no_instruction) != entries_.end();
        if (!sound_ || (lacking && !reports_missing_)) return {};
        if (lacking) describe_missing();
        std::vector<std::uint32_t> shape;
        for (size_t along = rank(); along-- > 0;) {
            type = Type::indexed(axes_[along].axis, type);
            shape.insert(shape.begin(), size(along));
        }
        // It may have the wrong type as well.
        if (lacking) return checker_.emitter_.fail(type, "");
        if (entries_.empty()) checker_.emitter_.degrade(Body::Status::Open);
        return checker_.emitter_.collect(type, entries_, std::move(shape));
    }

private:
    std::uint32_t size(size_t along) const { return axes_[along] ? axes_[along].data->size : 0; }

    // The first row of the section, from this one on, that is to be checked.
    std::uint32_t next_row(std::uint32_t from) const {
        if (!skips_literal_rows_) return from;
        const auto open = std::ranges::lower_bound(kept_->open, rows_passed_ + from);
        return open != kept_->open.end() ? *open - rows_passed_ : UINT32_MAX;
    }

    // A mistake that is reported only once would go unseen if its first row were mended.
    bool can_keep_rows() const {
        return kept_ != nullptr && !checker_.reported_rebindable_ &&
               (skips_literal_rows_ || (sound_ && checked_.size() == entries_.size() &&
                                        std::ranges::any_of(checked_, &CheckedCell::is_literal)));
    }

    Typed finish_over_literal_rows(Code differing) {
        Emitter& emitter = checker_.emitter_;
        if (checker_.options_.skips_wrong_cells) {
            checker_.forget_failure();
            return failed_before_ ? Typed() : emit_over_literal_rows(checked_, emitter, table_type_, *kept_);
        }
        Array empty{.element = Emitter::kind_of(cell_expect_.type)};
        for (size_t along = 0; along < rank(); ++along) empty.shape.push_back(size(along));
        keep_literal_rows(checked_, emitter, empty, *kept_);
        kept_->row_count = rows_passed_;
        kept_->mentions_end = checker_.recorded().mentions.size();
        // This stands for the rows that were skipped.
        cells_.push_back({no_expr, {cell_expect_.type}});
        if (!checker_.common_type(cells_, cell_expect_.type, "entries", differing)) return {};
        return emit_over_literal_rows(checked_, emitter, table_type_, *kept_);
    }

    // Empty if the cell has a mistake, which then does not count against the formula around it.
    Typed sound_cell(ExprId cell) {
        const Body::Status status = checker_.emitter_.status;
        checker_.forget_failure();
        const Typed value = checker_.check(cell, cell_expect_);
        if (value && !checker_.failed() && checker_.emitter_.status != Body::Status::Broken) return value;
        checker_.emitter_.status = status;
        return {};
    }

    // Puts a gap wherever a cell is wrong, lacking or given twice. Returns the type of the others.
    Type place_sound_cells() {
        Type type = cell_expect_.type;
        for (const auto& [offset, value] : placements_) type = type ? type : value.type;
        const InstructionId gap = checker_.emitter_.lack(type, Lack::Mistake).code;
        for (const auto& [offset, value] : placements_)
            entries_[offset] = entries_[offset] == no_instruction && value.type == type ? value.code : gap;
        std::replace(entries_.begin(), entries_.end(), no_instruction, gap);
        checker_.forget_failure();
        sound_ = sound_ && !failed_before_;
        return type;
    }

    std::string entry_text(size_t along, size_t position) const {
        const AxisData& data = *axes_[along].data;
        return data.kind == AxisData::Kind::Labels ? data.labels[position].str()
                                                   : fmt::format("#{}", position);
    }

    // Names whole labels where they are lacking, since that is what a table's author adds.
    void describe_missing() {
        std::vector<std::string> missing;
        std::string_view of;
        size_t stride = entries_.size();
        for (size_t along = 0; along < rank() && missing.empty(); ++along) {
            stride /= size(along);
            std::vector<bool> seen(size(along));
            for (size_t offset = 0; offset < entries_.size(); ++offset) {
                if (entries_[offset] != no_instruction) seen[offset / stride % size(along)] = true;
            }
            for (size_t position = 0; position < seen.size(); ++position) {
                if (!seen[position]) missing.push_back(fmt::format("`{}`", entry_text(along, position)));
            }
            of = axes_[along].axis.name.text();
        }
        // Then the rows of a section, which every slot lacks alike, and only then single cells.
        size_t block = entries_.size() / size(0);
        for (size_t depth = 2; depth <= rank() && missing.empty(); ++depth) {
            block /= size(depth - 1);
            for (size_t first = 0; first < entries_.size(); first += block) {
                if (std::ranges::count(std::span(entries_).subspan(first, block), no_instruction) !=
                    std::ptrdiff_t(block))
                    continue;
                std::vector<std::string> key(depth);
                for (size_t along = depth, rest = first / block; along-- > 0; rest /= size(along))
                    key[along] = entry_text(along, rest % size(along));
                missing.push_back(fmt::format("`({})`", fmt::join(key, ", ")));
                of = {};
            }
        }
        constexpr size_t most_named = 5;
        const std::string more =
            missing.size() > most_named ? fmt::format(" and {} more", missing.size() - most_named) : "";
        missing.resize(std::min(missing.size(), most_named));
        const bool is_map = checker_.lowered[at_].form == Form::Map;
        const ExprId at = is_map && checker_.lowered.value == at_ && checker_.lowered.name != no_expr
                              ? checker_.lowered.name
                              : at_;
        // The slots of a multi-declaration share this span and these words, and so report it once.
        checker_.report(
            rank() == 1 ? Code::I003 : Code::I033, at,
            fmt::format("this {} lacks {}{}{}", is_map ? "map" : "table", fmt::join(missing, ", "), more,
                        of.empty() ? "" : fmt::format(" of `{}`", of)));
    }

    Checker& checker_;
    std::vector<AxisRef> axes_;
    Expect cell_expect_;
    ExprId at_;
    std::vector<InstructionId> entries_;
    std::vector<Branch> cells_;
    ExprId last_repeat_ = no_expr;
    bool sound_ = true;
    bool reports_missing_ = true;
    bool failed_before_;
    std::vector<std::pair<size_t, Typed>> placements_;

    /// Null unless this table is the whole formula, and its literal rows are to be kept.
    LiteralRows* kept_;
    bool skips_literal_rows_;
    Type table_type_;
    std::vector<CheckedCell> checked_;
    std::uint32_t row_ = 0;
    std::uint32_t rows_passed_ = 0;
};

Typed Checker::map(ExprId id, const Expect& expect) {
    const auto entries = lowered.operands(id);
    const auto axes_of = [&](ExprId keys) {
        SideOutputs unused;
        Resolver quiet(decl, env, unused);
        std::vector<AxisRef> axes;
        for (const ExprId key : lowered.operands(keys))
            axes.push_back(lowered[key].form == Form::Label ? quiet.axis(lowered.operand(key, 0))
                                                            : AxisRef{});
        return axes;
    };
    const auto is_expected = [&, wanted = expect.type.axes()](const std::vector<AxisRef>& axes) {
        return axes.size() <= wanted.size() &&
               std::equal(axes.begin(), axes.end(), wanted.begin(),
                          [](const AxisRef& a, Axis b) { return a.axis == b; });
    };
    // The first key sets the axes, unless it is the odd one out.
    std::vector<AxisRef> axes = axes_of(entries[0]);
    if (entries.size() > 2 && !is_expected(axes) && is_expected(axes_of(entries[2])))
        axes = axes_of(entries[2]);

    Grid grid(*this, std::move(axes), expect, id);
    std::vector<Grid::Position> key;
    for (size_t each = 0; each < entries.size(); each += 2) {
        key.clear();
        const auto labels = lowered.operands(entries[each]);
        if (labels.size() != grid.rank()) {
            report(
                Code::I028, entries[each],
                fmt::format("this key has {} label(s), and the others have {}", labels.size(), grid.rank()));
        }
        for (const ExprId label : labels)
            key.push_back(
                grid.qualified_key(label, labels.size() == grid.rank() ? key.size() : SIZE_MAX, Code::I005));
        grid.add(key, entries[each], entries[each + 1]);
    }
    return grid.finish();
}

Typed Checker::table(ExprId id, const Expect& expect) {
    const ExprId brackets = lowered.operand(id, 0);
    std::vector<AxisRef> axes;
    for (const ExprId written : lowered.operands(brackets)) axes.push_back(axis(written));
    if (axes.empty()) axes.emplace_back();
    Grid grid(*this, std::move(axes), expect, brackets);

    for (const ExprId section : lowered.operands(id).subspan(1)) grid.add_section(section);
    const bool has_syntax_error = lowered[id].bits != 0;
    if (has_syntax_error) grid.excuse_missing_entries();
    const Typed result = grid.finish();
    // An entry that found no place, for no reason given so far, must not leave the table silently blank.
    if (!result && !failed() && emitter_.status != Body::Status::Broken && !has_syntax_error &&
        grid.all_axes_known()) {
        report(Code::P004, brackets, "this table's entries do not fit its axes");
    }
    return result;
}

}  // namespace graphcal
