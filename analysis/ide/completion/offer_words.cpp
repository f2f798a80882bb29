// Offers keywords, snippets, attributes and the properties of plots.

#include <fmt/format.h>

#include <cctype>

#include "analysis/ide/completion/completer.hpp"
#include "analysis/semantics/text/type_text.hpp"

namespace graphcal::ide {
namespace {

struct DeclarationSnippet {
    std::string_view label;
    std::string_view text;
    std::string_view detail;
};

constexpr auto declaration_snippets = std::to_array<DeclarationSnippet>({
    {"param …", "param ${1:name}: ${2:Type} = $0;", "An input, with its default"},
    {"param … table", "param ${1:name}: ${2:Type}[${3:Index}] = table[$3] {\n\t$0\n};", "A column of inputs"},
    {"param …, param … table",
     "param ${1:first}: ${2:Type}[${3:Index}],\nparam ${4:second}: ${5:Type}[$3]\n\t= table[$3, (_, _)] "
     "{\n\t\t: _, "
     "_;\n\t\t$0\n\t};",
     "Several columns that share their rows"},
    {"node …", "node ${1:name}: ${2:Type} = $0;", "A computed value"},
    {"const node …", "const node ${1:name}: ${2:Type} = $0;", "A constant"},
    {"const unit …", "const unit ${1:name}: ${2:Dimension} = ${3:1.0} $0;", "A unit of a fixed size"},
    {"assert …", "assert ${1:name} = $0;", "A condition that must hold"},
    {"index …", "index ${1:Name} = { $0 };", "An axis of labels"},
    {"dim …", "dim ${1:Name} = $0;", "A dimension made of others"},
    {"base dim …", "base dim ${1:Name};\nbase unit ${2:symbol}: $1;", "A new dimension and its unit"},
    {"type …", "type ${1:Name} {\n\t$1(${2:field}: ${3:Type}),\n}", "A record"},
    {"dag …", "dag ${1:name} {\n\tparam ${2:input}: ${3:Type};\n\tpub node ${4:output}: ${5:Type} = $0;\n}",
     "A calculation that can be called or included"},
    {"include …", "include ${1:module}($2) as ${3:name};", "An instance of a module or a dag"},
    {"plot …", "plot ${1:name} = {\n\tmark: ${2:line},\n\tencode: {\n\t\tx: $3,\n\t\ty: $4,\n\t},\n};",
     "A chart"},
});

std::string first_word(std::string_view text) {
    return std::string(next_token(text, 0).text);
}

}  // namespace

void Completer::offer_snippet(std::string_view label, std::string text, std::string_view detail, Rank rank) {
    if (!with_snippets_) return;
    offer(label, Kind::Snippet, rank, [text = std::move(text), detail](Completion& item) {
        item.detail = detail;
        item.text = text;
        item.filter = first_word(item.label);
        item.is_snippet = true;
    });
}

void Completer::offer_words(std::initializer_list<std::string_view> words, Kind kind, bool with_colon) {
    const Names given = with_colon ? taken() : Names();
    for (const std::string_view word : words) {
        if (qualified_ || given.contains(word)) continue;
        offer(word, kind, Rank::Declared, [this, with_colon](Completion& item) {
            if (with_colon) add_colon(item);
        });
    }
}

// Those that the grammar alone decides on.
void Completer::offer_keywords() {
    const Surroundings& around = probe_.around();
    if (around.brackets.empty()) {
        // A declaration that lacks only its `;`, or is beyond repair, is over at the end of its line.
        offer_declarations(around.text.empty() ||
                           (begins_line(text_, around.word.start) && !probe_.expects("param") &&
                            (probe_.expects(";") || !probe_.up(0))));
    }
    for (const std::string_view word : {"else", "as", "bind", "fn"}) {
        if (probe_.expects(word)) offer(word, Kind::Keyword, Rank::Keyword);
    }
    // An item brings its own marker, so these are only for one who has begun to type it.
    const bool in_item = probe_.up(1).is(Syntax::SelectionItem);
    const bool in_binding = probe_.up(1).is(Syntax::Arguments) && !probe_.up(2).is(Syntax::Call);
    for (const std::string_view word : {"type", "dim", "index", "unit"}) {
        const bool marks = in_item ? !rules_.unmarked_items || word == "type"
                                   : in_binding && !rules_.unmarked_bindings && word != "unit";
        if (marks && !around.word.empty() && word.starts_with(around.word.of(text_)) && probe_.expects(word))
            offer(word, Kind::Keyword, Rank::Last);
    }
    if (probe_.expects("table") && !probe_.expects("@")) offer("table", Kind::Keyword, Rank::Keyword);
}

void Completer::offer_declarations(bool unconditionally) {
    const auto fits = [&](std::string_view word) { return unconditionally || probe_.expects(word); };
    const Rank rank = probe_.up(0) ? Rank::Fitting : Rank::Keyword;
    for (const std::string_view word :
         {"param", "node", "const", "assert", "index", "dim", "unit", "base", "type", "dag", "import",
          "include", "plot", "figure", "layer", "pub"}) {
        if (fits(word)) offer(word, Kind::Keyword, rank);
    }
    // After the comma of a multi-declaration, or after `const`, no whole declaration can follow.
    if (!fits("dag")) return;
    for (const DeclarationSnippet& each : declaration_snippets)
        offer_snippet(each.label, std::string(each.text), each.detail);
    const std::string_view stepped = rules_.stepped_linspace ? "linspace" : "range";
    offer_snippet(fmt::format("index … {}", stepped),
                  fmt::format("index ${{1:Name}} = {}(${{2:start}}, ${{3:end}}, step: $0);", stepped),
                  "An axis of coordinates");
    offer_snippet("import …", fmt::format("import ${{1:module}}{}{{ $0 }};", member_separator()),
                  "Names from another module");
}

void Completer::offer_expression_words() {
    const bool is_condition = expected_.type.is(TypeKind::Bool);
    for (const std::string_view word : {"true", "false"})
        offer(word, Kind::Keyword, is_condition ? Rank::FittingLocal : Rank::Keyword);
    for (const std::string_view word : {"if", "match", "for", "table"}) {
        if (probe_.expects(word)) offer(word, Kind::Keyword, Rank::Keyword);
    }
    if (probe_.expects("if")) offer_snippet("if … else …", "if $1 { $2 } else { $0 }", "One of two values");
    offer_snippet("match …", "match $1 {\n\t$0\n}", "A value for each label or constructor");
    offer_snippet("for …", "for ${1:i}: ${2:Index} { $0 }", "A value for each entry of an axis");
    const DeclKind declared = probe_.lowered().head.kind;
    if ((rules_.holes && declared == DeclKind::Node) ||
        (rules_.holes_in_constants && declared == DeclKind::Const)) {
        offer("todo", Kind::Keyword, Rank::Keyword);
        offer_snippet("todo …", fmt::format("todo<${{1:{}}}> {{ $0 }}", text_of(expected_.type)),
                      "A formula that is yet to be written");
    }
    if (with_snippets_ && expected_.type.is(TypeKind::Indexed)) offer_collection_snippets(expected_.type);
}

// A loop and a table over just the axes that are declared.
void Completer::offer_collection_snippets(Type type) {
    std::vector<std::string> names;
    std::vector<std::string> binders;
    std::vector<std::shared_ptr<const AxisData>> entries;
    std::string variables;
    for (const Axis axis : type.axes()) {
        names.push_back(axis.decl != nullptr
                            ? written_name(Space::Index, *axis.decl, axis.name, module_).value_or("")
                            : "");
        entries.push_back(axis_data(axis));
        if (names.back().empty() || !entries.back()) return;
        auto variable = static_cast<char>(std::tolower(static_cast<unsigned char>(axis.name.text()[0])));
        if (variables.find(variable) != std::string::npos)
            variable = static_cast<char>('i' + variables.size());
        variables += variable;
        binders.push_back(fmt::format("${{{}:{}}}: {}", variables.size(), variable, names.back()));
    }
    const std::string axes = fmt::format("{}", fmt::join(names, ", "));
    offer_snippet("for … " + axes, fmt::format("for {} {{ $0 }}", fmt::join(binders, ", ")),
                  "A formula for each entry", Rank::Near);

    constexpr size_t most_cells = 200;
    const size_t columns = entries.size() == 2 ? entries[1]->labels.size() : 1;
    const size_t cells = entries[0]->labels.size() * columns;
    if (entries.size() > 2 || cells == 0 || cells > most_cells) return;
    std::string text = fmt::format("table[{}] {{\n", axes);
    for (size_t column = 0; entries.size() == 2 && column < columns; ++column)
        text += fmt::format("{}{}{}", column == 0 ? "\t: " : "", entries[1]->labels[column].text(),
                            column + 1 == columns ? ";\n" : ", ");
    for (size_t cell = 0; cell < cells; ++cell) {
        if (cell % columns == 0) text += fmt::format("\t{}: ", entries[0]->labels[cell / columns].text());
        text += fmt::format("${}{}", cell + 1, (cell + 1) % columns == 0 ? ";\n" : ", ");
    }
    offer_snippet(fmt::format("table[{}]", axes), text + "}", "A table with every row", Rank::Near);
}

void Completer::offer_attributes() {
    if (is_first())
        return offer_words({"assumes", "expected_fail", rules_.lazy_attribute ? "lazy" : "hidden"},
                           Kind::Property);
    const std::string_view attribute = probe_.up(1).part(0).text();
    if (attribute == "assumes") offer_named(DeclKind::Assert);
    if (attribute == "expected_fail") offer_key({});
}

void Completer::offer_properties() {
    const auto offer_all = [&](std::initializer_list<std::string_view> words) {
        offer_words(words, Kind::Property, true);
    };
    const SyntaxNode owner = probe_.up(3);
    if (probe_.up(2).is(Syntax::BoundedType)) {
        const std::string_view type = probe_.up(2).part(0).text();
        if (type != "Fin") offer_all({"min", "max"});
    } else if (owner.is(Syntax::Encoding)) {
        offer_all({"x", "y", "color", "size", "shape", "opacity", "detail", "text", "tooltip"});
    } else if (owner.is(Syntax::Mark)) {
        offer_all({"color", "size", "opacity", "stroke_width", "filled", "interpolate"});
    } else if (owner.child("plot")) {
        offer_all({"mark", "encode", "title", "x_label", "y_label", "width", "height"});
    } else {
        offer_all({"plots", "title"});
        if (owner.child("layer")) offer_all({"width", "height"});
    }
}

// After `index Name =`.
void Completer::offer_range_words() {
    const std::string_view stepped = rules_.stepped_linspace ? "linspace" : "range";
    offer_words({stepped}, Kind::Function);
    offer_snippet(fmt::format("{} …", stepped),
                  fmt::format("{}(${{1:start}}, ${{2:end}}, step: $0)", stepped), "Coordinates a step apart");
    if (rules_.stepped_linspace) return;
    offer_words({"linspace"}, Kind::Function);
    offer_snippet("linspace …", "linspace(${1:start}, ${2:end}, points: $0)", "So many coordinates");
}

}  // namespace graphcal::ide
