#include "parser/checks/shape_checks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "parser/tree/table_view.hpp"

namespace graphcal {
namespace {

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool is_name(SyntaxNode node) {
    return node.is(Syntax::Identifier) || node.is(Syntax::Path);
}

class ShapeChecker {
public:
    explicit ShapeChecker(const SyntaxTree& tree) : tree_(tree) {}

    std::vector<SyntaxError> run() {
        for (std::uint32_t index = 0; index < tree_.entries.size(); ++index) {
            if (tree_.entries[index].size > 1) visit({&tree_, index});
        }
        return std::move(errors_);
    }

private:
    void reject(Span span, std::string message, SyntaxFault fault = SyntaxFault::Unexpected) {
        errors_.push_back({.fault = fault, .span = span, .message = std::move(message), .damage = span});
    }
    void reject(SyntaxNode node, std::string message) { reject(node.span(), std::move(message)); }

    // The errors for all the bare labels of a declaration come out as one, with one fix.
    void reject_bare_label(SyntaxNode label, std::string message) {
        reject(label, std::move(message));
        if (!label.is(Syntax::Identifier)) return;
        errors_.back().lacks = Lacks::Index;
        errors_.back().is_cascade = std::exchange(has_bare_label_, true);
    }

    void reject_qualified_label(SyntaxNode label) {
        reject(label, "expected a label, without its index");
        if (!label.is(Syntax::Label) && !label.is(Syntax::Path)) return;
        errors_.back().insertion = label.last_part().text();
        errors_.back().fix_title = fmt::format("Write `{}`", label.last_part().text());
    }

    // MATLAB's `@mass(p)`.
    bool reject_round_subscript(SyntaxNode call) {
        const SyntaxNode arguments = call.child(Syntax::Arguments);
        if (call.part(2) || !arguments.part(0)) return false;
        for (const SyntaxNode each : arguments.parts()) {
            if (!is_name(each) && !each.is(Syntax::Label) &&
                !(each.is(Syntax::Number) && each.text().find('.') == std::string_view::npos))
                return false;
        }
        reject(arguments,
               "a subscript stands in square brackets, and a dag's arguments are written `name: value`");
        SyntaxError& error = errors_.back();
        error.damage = call.span();
        // MATLAB counts from 1, so which position a number means is in doubt.
        if (arguments.child(Syntax::Number)) {
            error.message += "; positions count from 0";
            return true;
        }
        const Offset size = arguments.span().size();
        error.fix_title = "Write square brackets";
        error.edits = {{{0, 1}, "["}, {{size - 1, size}, "]"}};
        return true;
    }

    void visibility(SyntaxNode owner) {
        const SyntaxNode word = owner.child(Syntax::Visibility);
        if (word && owner.child("param"))
            return reject(word, "a `param` is always visible; remove the `pub`");
        const bool bindable = owner.is(Syntax::IndexDeclaration) || owner.is(Syntax::TypeDeclaration) ||
                              (owner.is(Syntax::DimensionDeclaration) && !owner.child("base"));
        if (word.child("bind") && !bindable)
            reject(word, "only a `dim`, an `index` or a `type` can be `pub(bind)`");
    }

    void visit(SyntaxNode node) {
        if (node.index() == 0 || node.is(Syntax::Slot) || node.is(Syntax::SelectionItem)) visibility(node);
        switch (node.kind()) {
            case Syntax::ParamDeclaration:
            case Syntax::NodeDeclaration:
            case Syntax::Slot:
            case Syntax::Field: type(node.after(":")); break;
            case Syntax::FunctionSignature: type(node.after("->")); break;
            case Syntax::DimensionDeclaration: dimension(node.after("=")); break;
            case Syntax::UnitDeclaration: dimension(node.after(":")); break;
            case Syntax::IndexDeclaration: index_declaration(node); break;
            case Syntax::MultiDeclaration: multi_declaration(node); break;
            case Syntax::PlotDeclaration: plot(node); break;
            case Syntax::PluginDeclaration:
                if (node.after("import").text() != "plugin")
                    reject(node.after("import"), "expected `plugin`");
                break;
            case Syntax::TypeParameter:
                if (!among(node.part(1).text(), {"Dim", "Index", "Nat", "Type"})) {
                    reject(node.part(1), "expected `Dim`, `Index`, `Nat` or `Type`");
                }
                type_argument(node.after("="));
                break;
            case Syntax::TypeArguments:
                for (const SyntaxNode argument : node.parts()) type_argument(argument);
                break;
            case Syntax::IncludeDeclaration: bindings(node.child(Syntax::Arguments)); break;
            case Syntax::DagCall:
                if (!reject_round_subscript(node)) bindings(node.child(Syntax::Arguments));
                break;
            case Syntax::Call: call(node); break;
            case Syntax::Hole:
                if (node.part(0).text() != "todo") reject(node.child("{"), "expected `(`");
                break;
            case Syntax::BinaryExpression: comparisons(node); break;
            case Syntax::IfExpression:
                binders(node.part(1), {});
                binders(node.part(2), {});
                break;
            case Syntax::ForExpression: for_expression(node); break;
            case Syntax::MapEntry: map_key(node.part(0)); break;
            case Syntax::Table: table(node); break;
            default: break;
        }
    }

    void type(SyntaxNode node) {
        if (node.is(Syntax::IndexedType)) {
            auto parts = node.parts();
            type(*parts);
            for (const SyntaxNode each : ++parts) axis(each);
        } else if (node.is(Syntax::BoundedType)) {
            type(node.part(0));
        } else if (node.is(Syntax::GenericType)) {
            auto parts = node.parts();
            const bool time_scale = (*parts).text() == "Datetime";
            for (const SyntaxNode each : ++parts) time_scale ? type(each) : type_argument(each);
        } else if (!node.is(Syntax::Label)) {
            dimension(node);
        }
    }

    void type_argument(SyntaxNode node) {
        if (node.is(Syntax::PositionalAxis) || is_size(node)) return axis(node);
        type(node);
    }

    static bool is_size(SyntaxNode node) {
        if (!node.is(Syntax::TypeOperation)) return node.is(Syntax::Number);
        return node.child("+") || node.child("-") || is_size(node.part(0)) || is_size(node.part(1));
    }

    void dimension(SyntaxNode node) {
        if (!node || is_name(node)) return;
        if (node.is(Syntax::TypePower) && !node.part(0).is(Syntax::TypePower)) return dimension(node.part(0));
        if (node.is(Syntax::ParenthesizedType)) return dimension(node.part(0));
        if (node.is(Syntax::TypeOperation) && (node.child("*") || node.child("/"))) {
            dimension(node.part(0));
            return dimension(node.part(1));
        }
        reject(node, "expected a dimension: names joined by `*`, `/` and `^`");
    }

    void axis(SyntaxNode node) {
        if (!node.is(Syntax::PositionalAxis)) return size(node);
        if (!among(node.part(0).text(), {"Fin", "range"})) reject(node.part(0), "expected `Fin` or `range`");
        size(node.part(1));
    }

    void size(SyntaxNode node) {
        if (is_name(node) || node.is(Syntax::Number)) return;
        if (!node.is(Syntax::TypeOperation) || node.child("/")) {
            return reject(node, "expected an index, or whole numbers joined by `+` and `*`");
        }
        size(node.part(0));
        size(node.part(1));
    }

    void index_declaration(SyntaxNode node) {
        dimension(node.after(":"));
        const SyntaxNode value = node.after("=");
        if (value.is(Syntax::LabelList) && !value.part(0))
            reject(value, "expected a label: an index cannot be empty");
        if (!value.is(Syntax::Call)) return;
        index_call_ = value.index();
        if (!among(value.part(0).text(), {"range", "linspace"}) || value.child(Syntax::TypeArguments)) {
            return reject(value.part(0), "expected `{`, `range` or `linspace`");
        }
        const SyntaxNode arguments = value.child(Syntax::Arguments);
        const SyntaxNode last = arguments.part(2);
        if (arguments.part_count() != 3 || !is_plain(arguments.part(0)) || !is_plain(arguments.part(1)) ||
            !last.is(Syntax::NamedArgument) || !among(last.part(0).text(), {"step", "points"})) {
            reject(arguments, "expected a start, an end, and `step:` or `points:`");
        }
    }

    static bool is_plain(SyntaxNode argument) {
        return argument && !argument.is(Syntax::NamedArgument) && !argument.is(Syntax::Lambda);
    }

    void multi_declaration(SyntaxNode node) {
        for (const SyntaxNode part : node.parts()) {
            if (part.is(Syntax::Attribute))
                reject(part, "a multi-declaration and its slots take no attributes");
        }
        slot_table_ = node.child(Syntax::Table).index();
    }

    void bindings(SyntaxNode arguments) {
        for (const SyntaxNode argument : arguments.parts()) {
            if (!argument.is(Syntax::NamedArgument)) reject(argument, "expected `name: value`");
        }
    }

    void call(SyntaxNode node) {
        if (node.index() == index_call_) return;
        const std::string_view name = node.part(0).text();
        const SyntaxNode arguments = node.child(Syntax::Arguments);
        if (name == "scan" || name == "unfold") return recurrence(name, arguments);
        const bool named = arguments.part(0).is(Syntax::NamedArgument);
        for (const SyntaxNode argument : arguments.parts()) {
            if (argument.is(Syntax::Lambda)) {
                reject(argument, "only `scan` and `unfold` take `|a, b| ...`");
                errors_.back().damage = node.span();
                return;
            }
            if (argument.is(Syntax::NamedArgument) != named) {
                return reject(argument, named ? "expected `name: value`" : "expected a value without a name");
            }
            if (const SyntaxNode marker = argument.child(Syntax::Marker))
                return reject(marker, "expected a name");
        }
    }

    void recurrence(std::string_view name, SyntaxNode arguments) {
        const size_t count = arguments.part_count();
        const SyntaxNode lambda = arguments.last_part();
        const size_t binders = lambda.is(Syntax::Lambda) ? lambda.part_count() - 1 : 0;
        const bool plain = is_plain(arguments.part(0)) && (count == 2 || is_plain(arguments.part(1)));
        if (name == "scan" && !(plain && count == 3 && binders == 2)) {
            reject(arguments, "expected `scan(source, initial, |total, item| ...)`");
        } else if (name == "unfold" && !(plain && binders == count && (count == 2 || count == 3))) {
            reject(arguments,
                   "expected an initial value and a step, as in `unfold(x0, |previous, now| ...)`");
        }
    }

    void comparisons(SyntaxNode chain) {
        bool compared = false;
        for (const SyntaxNode token : chain.children()) {
            if (!token.is(Syntax::Token) || !among(token.spelling(), {"==", "!=", "<", ">", "<=", ">="}))
                continue;
            if (compared) return reject(token, "comparisons do not chain; join them with `&&`");
            compared = true;
        }
    }

    void for_expression(SyntaxNode node) {
        std::vector<std::string_view> names;
        for (const SyntaxNode binding : node.parts()) {
            if (!binding.is(Syntax::ForBinding)) continue;
            names.push_back(binding.part(0).text());
            axis(binding.part(1));
        }
        binders(node.last_part(), names);
    }

    void binders(SyntaxNode block, const std::vector<std::string_view>& wanted) {
        const SyntaxNode tuple = block.child(Syntax::BinderTuple);
        std::vector<std::string_view> names;
        for (const SyntaxNode name : tuple.parts()) names.push_back(name.text());
        if (!tuple || names == wanted) return;
        reject(tuple, wanted.empty() ? "only a `for` names its variables before `=>`"
                                     : fmt::format("expected `({})`", fmt::join(wanted, ", ")));
    }

    void map_key(SyntaxNode key) {
        if (!key.is(Syntax::KeyTuple)) return key_label(key);
        for (const SyntaxNode part : key.parts()) key_label(part);
    }

    void key_label(SyntaxNode key) {
        if (!key.is(Syntax::Path) && !key.is(Syntax::Label))
            reject_bare_label(key, "expected a label together with the name of its index");
    }

    void table(SyntaxNode node) {
        const TableView view(node);
        const SyntaxNode brackets = node.child(Syntax::TableAxes);
        if (static_cast<bool>(view.slots) != (node.index() == slot_table_)) {
            return reject(brackets, view.slots ? "only a multi-declaration has a slot tuple"
                                               : "expected a slot tuple, as in `table[Part, (_, _)]`");
        }
        if (view.axes.empty() && !view.slots) reject(brackets, "expected an index");
        if (view.axes.empty()) return;
        for (const SyntaxNode each : view.axes) axis(each);
        if (view.misplaced_header)
            return reject(view.misplaced_header, "a header row must start its section");
        for (const TableView::Section& section : view.sections) {
            if (slice(view, section) && header(view, section)) rows(view, section);
        }
    }

    static SyntaxNode first_line(const TableView::Section& section) {
        return section.header ? section.header : section.rows.empty() ? section.slice : section.rows.front();
    }

    bool slice(const TableView& view, const TableView::Section& section) {
        const size_t before = errors_.size();
        if (!section.slice && view.slice_count() > 0) {
            reject(first_line(section).span(),
                   fmt::format("expected a `[...]` line that chooses a slice of `{}`", view.axes[0].text()),
                   view.slots ? SyntaxFault::MissingSlice : SyntaxFault::Unexpected);
        } else if (section.slice.part_count() != view.slice_count()) {
            reject(section.slice, view.slice_count() == 0
                                      ? "this table has too few axes for slices"
                                      : fmt::format("expected {} slice label(s), one for each leading axis",
                                                    view.slice_count()));
        } else {
            auto axis = view.axes.begin();
            for (const SyntaxNode label : section.slice.parts()) {
                if (TableView::positional(*axis) && !label.is(Syntax::Position)) {
                    reject(label, "expected a position, such as `#0`");
                } else if (!TableView::positional(*axis) && !label.is(Syntax::Path) &&
                           !label.is(Syntax::Label)) {
                    reject_bare_label(
                        label, fmt::format("expected a label together with its index, `{}`", axis->text()));
                }
                ++axis;
            }
        }
        return errors_.size() == before;
    }

    bool header(const TableView& view, const TableView::Section& section) {
        const size_t before = errors_.size();
        if (view.needs_header() && !section.header) {
            reject(first_line(section), "expected a header row here, which starts with `:`");
        } else if (section.header && !view.needs_header()) {
            reject(section.header, "this table has no labelled columns, so it takes no header row");
        } else if (!view.slots) {
            for (const SyntaxNode cell : section.header.parts()) {
                if (!cell.is(Syntax::Identifier)) reject_qualified_label(cell);
            }
        }
        return errors_.size() == before;
    }

    void rows(const TableView& view, const TableView::Section& section) {
        const bool labelled = !TableView::positional(view.row_axis());
        const bool one_column = !view.slots && !view.column_axis();
        for (const SyntaxNode row : section.rows) {
            const SyntaxNode first = row.part(0);
            if (first.is(Syntax::RowLabel) != labelled) {
                reject(first, labelled
                                  ? fmt::format("expected a label of `{}` and `:`", view.row_axis().text())
                                  : "rows of a positional axis take no labels");
            } else if (labelled && !first.part(0).is(Syntax::Identifier)) {
                reject_qualified_label(first.part(0));
            } else if (one_column && row.child(",")) {
                reject(row.child(","), "expected `;`: a table with one axis has one value in each row");
            }
        }
    }

    void plot(SyntaxNode node) {
        const SyntaxNode body = node.child(Syntax::PropertyList);
        const bool drawn = static_cast<bool>(node.child("plot"));
        if (drawn && !body.child(Syntax::Mark)) reject(body.child("{"), "expected `mark:` in this plot");
        for (const SyntaxNode part : body.parts()) {
            if (part.is(Syntax::Property)) continue;
            if (part.is(Syntax::PlotList) == drawn)
                reject(*part.children(), "this field does not belong here");
            if (part.is(Syntax::Mark) &&
                !among(part.part(0).text(), {"point", "line", "bar", "area", "rect", "tick"})) {
                reject(part.part(0), "expected `point`, `line`, `bar`, `area`, `rect` or `tick`");
            }
            for (const SyntaxNode inner : part.child(Syntax::PropertyList).parts()) {
                if (!inner.is(Syntax::Property)) {
                    reject(*inner.children(), "this field does not belong here");
                } else if (part.is(Syntax::Encoding) &&
                           !among(inner.part(0).text(), {"x", "y", "color", "size", "shape", "opacity",
                                                         "detail", "text", "tooltip"})) {
                    reject(inner.part(0),
                           "expected `x`, `y`, `color`, `size`, `shape`, `opacity`, `detail`, `text` or "
                           "`tooltip`");
                }
            }
        }
    }

    const SyntaxTree& tree_;
    std::vector<SyntaxError> errors_;
    bool has_bare_label_ = false;
    std::uint32_t index_call_ = 0;
    std::uint32_t slot_table_ = 0;
};

}  // namespace

std::vector<SyntaxError> check_shapes(const SyntaxTree& tree) {
    return ShapeChecker(tree).run();
}

}  // namespace graphcal
