// Offers a whole table, with the rows and columns that its declared types call for.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/completion/offers.hpp"
#include "parser/incremental/tree_builder.hpp"
#include "parser/text/parsed_as.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide::completion {
namespace {

struct TableAxis {
    /// As it is written.
    std::string name;
    /// Null if it is unknown.
    std::shared_ptr<const AxisData> entries;

    size_t size() const { return entries ? entries->size : 0; }
    bool has_labels() const { return entries && !entries->labels.empty(); }
};

struct TableShape {
    /// What stands between the brackets.
    std::string brackets;
    /// The last runs down the rows, and the others choose a section.
    std::vector<TableAxis> axes;
    /// Empty for a table of one column and no header.
    std::vector<std::string> header;
};

std::string section_line(const Context& context, const TableShape& shape, size_t section) {
    std::vector<std::string> keys(shape.axes.size() - 1);
    for (size_t along = keys.size(); along-- > 0;) {
        const TableAxis& axis = shape.axes[along];
        const size_t position = section % axis.size();
        section /= axis.size();
        keys[along] = axis.has_labels()
                          ? fmt::format("{}{}{}", axis.name, context.rules.dotted_labels ? '.' : '#',
                                        axis.entries->labels[position].text())
                          : fmt::format("#{}", position);
    }
    return keys.empty() ? "" : fmt::format("\t[{}]\n", fmt::join(keys, ", "));
}

// Nobody tabs through more than this, so a larger table gets its first row alone.
constexpr size_t most_cells = 200;

size_t cell_count(const TableShape& shape) {
    size_t cells = std::max<size_t>(shape.header.size(), 1);
    for (const TableAxis& axis : shape.axes) cells = std::min(cells * axis.size(), most_cells + 1);
    return cells;
}

void offer_shape(Context& context, const TableShape& shape, std::string_view end, Rank rank) {
    const TableAxis& down = shape.axes.back();
    const size_t columns = std::max<size_t>(shape.header.size(), 1);
    const size_t cells = cell_count(shape);
    const bool whole = cells > 0 && cells <= most_cells;
    const size_t rows = cells == 0 ? 0 : whole ? down.size() : 1;
    const size_t sections = whole ? cells / columns / rows : 1;

    std::string text = fmt::format("table[{}] {{\n", shape.brackets);
    size_t stop = 0;
    for (size_t section = 0; section < sections; ++section) {
        if (cells > 0) text += (section > 0 ? "\n" : "") + section_line(context, shape, section);
        if (!shape.header.empty()) text += fmt::format("\t: {};\n", fmt::join(shape.header, ", "));
        for (size_t row = 0; row < rows; ++row) {
            text += down.has_labels() ? fmt::format("\t{}: ", down.entries->labels[row].text()) : "\t";
            for (size_t column = 0; column < columns; ++column) {
                if (context.with_snippets) text += fmt::format("${}", ++stop);
                text += column + 1 < columns ? ", " : ";\n";
            }
        }
    }
    if (!whole && context.with_snippets) text += "\t$0\n";
    offer(context, fmt::format("table[{}]", shape.brackets), Kind::Snippet, rank,
          [text = text.append(end), whole, is_snippet = context.with_snippets](Completion& item) {
              item.detail = whole ? "A table with every row" : "A table with every column";
              item.text = text;
              item.filter = "table";
              item.is_snippet = is_snippet;
          });
}

void add_labels(std::vector<std::string>& header, const TableAxis& axis) {
    for (const Name label : axis.entries->labels) header.push_back(label.str());
}

TableAxis written_axis(const Context& context, SyntaxNode axis) {
    if (!TableView::positional(axis))
        return {std::string(axis.text()),
                entries_of(Visible(context.module).find(names_of(axis), Space::Index))};
    const std::string_view digits = axis.is(Syntax::Number) ? axis.text() : axis.last_part().text();
    const auto size = parsed_as<std::uint32_t>(digits);
    return {std::string(axis.text()),
            size ? std::make_shared<const AxisData>(AxisData{.size = *size}) : nullptr};
}

// The slots share all the axes of the one that has fewest, and any other may have one more.
std::optional<TableShape> shape_of(const std::vector<std::vector<TableAxis>>& slots) {
    TableShape shape;
    shape.axes = *std::min_element(slots.begin(), slots.end(),
                                   [](const auto& a, const auto& b) { return a.size() < b.size(); });
    const auto same_name = [](const TableAxis& a, const TableAxis& b) { return a.name == b.name; };
    std::vector<std::string> tuple;
    for (const std::vector<TableAxis>& axes : slots) {
        if (shape.axes.empty() || axes.size() > shape.axes.size() + 1 ||
            !std::equal(shape.axes.begin(), shape.axes.end(), axes.begin(), same_name))
            return std::nullopt;
        if (axes.size() == shape.axes.size()) {
            tuple.emplace_back("_");
            shape.header.emplace_back("_");
        } else if (axes.back().has_labels()) {
            tuple.push_back(axes.back().name);
            add_labels(shape.header, axes.back());
        } else {
            return std::nullopt;
        }
    }
    for (const TableAxis& axis : shape.axes) shape.brackets += axis.name + ", ";
    shape.brackets += fmt::format("({})", fmt::join(tuple, ", "));
    return shape;
}

// The declaration up to its `=`. Until `table` is typed out, the parser takes a slot on a line of its own for
// the next declaration.
std::string_view text_up_to(const Context& context, Span equals) {
    const std::vector<Piece>& pieces = context.file.source().pieces();
    size_t first = context.file.source().piece_from(equals.end);
    if (first == pieces.size() || pieces[first].span.start > equals.start) return {};
    while (first > 0 && pieces[first - 1].span.of(context.text).ends_with(',')) --first;
    return Span{pieces[first].span.start, equals.end}.of(context.text);
}

}  // namespace

void offer_table(Context& context, Type type, const std::vector<std::string>& axis_names) {
    TableShape shape{fmt::format("{}", fmt::join(axis_names, ", "))};
    for (const Axis axis : type.axes()) {
        shape.axes.push_back({axis_names[shape.axes.size()], axis_data(axis)});
        if (!shape.axes.back().has_labels()) return;
    }
    if (shape.axes.size() > 1) {
        add_labels(shape.header, shape.axes.back());
        shape.axes.pop_back();
    }
    offer_shape(context, shape, "}", Rank::Near);
}

bool offer_table_for_slots(Context& context) {
    const Surroundings& around = context.probe.around();
    if (!around.previous.is("=") || !around.brackets.empty()) return false;
    const std::string declaration =
        fmt::format("{} table[I, (_, _)] {{}};", text_up_to(context, around.previous.span));
    SyntaxTree tree = parse_exactly(declaration);
    tree.text = declaration;
    if (tree.entries.empty() || !tree.root().is(Syntax::MultiDeclaration)) return false;

    std::vector<std::vector<TableAxis>> slots;
    for (const SyntaxNode slot : tree.root().parts()) {
        if (!slot.is(Syntax::Slot)) continue;
        std::vector<TableAxis>& axes = slots.emplace_back();
        if (const SyntaxNode type = slot.child(Syntax::IndexedType)) {
            for (const SyntaxNode axis : type.parts().after_first())
                axes.push_back(written_axis(context, axis));
        }
    }
    if (const std::optional<TableShape> shape = shape_of(slots))
        offer_shape(context, *shape, "};", Rank::Fitting);
    offer(context, "table", Kind::Keyword, Rank::Keyword);
    return true;
}

}  // namespace graphcal::ide::completion
