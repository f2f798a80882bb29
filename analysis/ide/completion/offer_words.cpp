// Offers keywords, snippets, attributes and the properties of plots.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/ide/completion/offers.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/characters.hpp"

namespace graphcal::ide::completion {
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

void offer_declarations(Context& context) {
    const Surroundings& around = context.probe.around();
    // A declaration that lacks only its `;`, or is beyond repair, is over at the end of its line.
    const bool starts_declaration =
        around.text.empty() ||
        (begins_line(context.text, around.word.start) && !context.probe.expects("param") &&
         (context.probe.expects(";") || !context.probe.up(0)));
    const auto fits = [&](std::string_view word) {
        return starts_declaration || context.probe.expects(word);
    };
    const Rank rank = context.probe.up(0) ? Rank::Fitting : Rank::Keyword;
    for (const std::string_view word :
         {"param", "node", "const", "assert", "index", "dim", "unit", "base", "type", "dag", "import",
          "include", "plot", "figure", "layer", "pub"}) {
        if (fits(word)) offer(context, word, Kind::Keyword, rank);
    }
    // After the comma of a multi-declaration, or after `const`, no whole declaration can follow.
    if (!fits("dag")) return;
    for (const DeclarationSnippet& each : declaration_snippets)
        offer_snippet(context, each.label, std::string(each.text), each.detail);
    const std::string_view stepped = context.rules.stepped_linspace ? "linspace" : "range";
    offer_snippet(context, fmt::format("index … {}", stepped),
                  fmt::format("index ${{1:Name}} = {}(${{2:start}}, ${{3:end}}, step: $0);", stepped),
                  "An axis of coordinates");
    offer_snippet(context, "import …",
                  fmt::format("import ${{1:module}}{}{{ $0 }};", member_separator(context)),
                  "Names from another module");
}

// A loop and a table over just the axes that are declared.
void offer_collection_snippets(Context& context, Type type) {
    std::vector<std::string> names;
    std::vector<std::string> binders;
    std::string variables;
    for (const Axis axis : type.axes()) {
        names.push_back(axis.decl != nullptr
                            ? written_name(Space::Index, *axis.decl, axis.name, context.module).value_or("")
                            : "");
        if (names.back().empty() || !axis_data(axis)) return;
        auto variable = to_lower_case(axis.name.text()[0]);
        if (variables.find(variable) != std::string::npos)
            variable = static_cast<char>('i' + variables.size());
        variables += variable;
        binders.push_back(fmt::format("${{{}:{}}}: {}", variables.size(), variable, names.back()));
    }
    const std::string axes = fmt::format("{}", fmt::join(names, ", "));
    offer_snippet(context, "for … " + axes, fmt::format("for {} {{ $0 }}", fmt::join(binders, ", ")),
                  "A formula for each entry", Rank::Near);
    offer_table(context, type, names);
}

}  // namespace

void offer_snippet(Context& context, std::string_view label, std::string text, std::string_view detail,
                   Rank rank) {
    if (!context.with_snippets) return;
    offer(context, label, Kind::Snippet, rank, [text = std::move(text), detail](Completion& item) {
        item.detail = detail;
        item.text = text;
        item.filter = first_word(item.label);
        item.is_snippet = true;
    });
}

void offer_words(Context& context, std::initializer_list<std::string_view> words, Kind kind) {
    if (context.qualified) return;
    for (const std::string_view word : words) offer(context, word, kind, Rank::Declared);
}

void offer_property_names(Context& context, std::initializer_list<std::string_view> words) {
    const Names given = names_already_listed(context);
    for (const std::string_view word : words) {
        if (context.qualified || given.contains(word)) continue;
        offer(context, word, Kind::Property, Rank::Declared,
              [&context](Completion& item) { add_colon(context, item); });
    }
}

void offer_keywords(Context& context) {
    const Surroundings& around = context.probe.around();
    if (around.brackets.empty()) offer_declarations(context);
    for (const std::string_view word : {"else", "as", "bind", "fn"}) {
        if (context.probe.expects(word)) offer(context, word, Kind::Keyword, Rank::Keyword);
    }
    // An item brings its own marker, so these are only for one who has begun to type it.
    const bool in_item = context.probe.up(1).is(Syntax::SelectionItem);
    const bool in_binding =
        context.probe.up(1).is(Syntax::Arguments) && !context.probe.up(2).is(Syntax::Call);
    for (const std::string_view word : {"type", "dim", "index", "unit"}) {
        const bool marks = in_item ? !context.rules.unmarked_items || word == "type"
                                   : in_binding && !context.rules.unmarked_bindings && word != "unit";
        if (marks && !around.word.empty() && word.starts_with(around.word.of(context.text)) &&
            context.probe.expects(word))
            offer(context, word, Kind::Keyword, Rank::Last);
    }
    if (context.probe.expects("table") && !context.probe.expects("@"))
        offer(context, "table", Kind::Keyword, Rank::Keyword);
}

void offer_expression_words(Context& context) {
    const bool is_condition = context.expected.type.is(TypeKind::Bool);
    for (const std::string_view word : {"true", "false"})
        offer(context, word, Kind::Keyword, is_condition ? Rank::FittingLocal : Rank::Keyword);
    for (const std::string_view word : {"if", "match", "for", "table"}) {
        if (context.probe.expects(word)) offer(context, word, Kind::Keyword, Rank::Keyword);
    }
    if (context.probe.expects("if"))
        offer_snippet(context, "if … else …", "if $1 { $2 } else { $0 }", "One of two values");
    offer_snippet(context, "match …", "match $1 {\n\t$0\n}", "A value for each label or constructor");
    offer_snippet(context, "for …", "for ${1:i}: ${2:Index} { $0 }", "A value for each entry of an axis");
    const DeclKind declared = context.probe.lowered().head.kind;
    if ((context.rules.holes && declared == DeclKind::Node) ||
        (context.rules.holes_in_constants && declared == DeclKind::Const)) {
        offer(context, "todo", Kind::Keyword, Rank::Keyword);
        offer_snippet(
            context, "todo …",
            fmt::format("todo<${{1:{}}}> {{ $0 }}", cached_type_text(context, context.expected.type)),
            "A formula that is yet to be written");
    }
    if (context.with_snippets && context.expected.type.is(TypeKind::Indexed))
        offer_collection_snippets(context, context.expected.type);
}

void offer_attributes(Context& context) {
    if (is_first_part(context))
        return offer_words(context,
                           {"assumes", "expected_fail", context.rules.lazy_attribute ? "lazy" : "hidden"},
                           Kind::Property);
    const std::string_view attribute = context.probe.up(1).part(0).text();
    if (attribute == "assumes") offer_named(context, DeclKind::Assert);
    if (attribute == "expected_fail") offer_key(context, {});
}

void offer_properties(Context& context) {
    const SyntaxNode owner = context.probe.up(3);
    if (context.probe.up(2).is(Syntax::BoundedType)) {
        const std::string_view type = context.probe.up(2).part(0).text();
        if (type != "Fin") offer_property_names(context, {"min", "max"});
    } else if (owner.is(Syntax::Encoding)) {
        offer_property_names(context,
                             {"x", "y", "color", "size", "shape", "opacity", "detail", "text", "tooltip"});
    } else if (owner.is(Syntax::Mark)) {
        offer_property_names(context, {"color", "size", "opacity", "stroke_width", "filled", "interpolate"});
    } else if (owner.child("plot")) {
        offer_property_names(context, {"mark", "encode", "title", "x_label", "y_label", "width", "height"});
    } else {
        offer_property_names(context, {"plots", "title"});
        if (owner.child("layer")) offer_property_names(context, {"width", "height"});
    }
}

void offer_range_words(Context& context) {
    const std::string_view stepped = context.rules.stepped_linspace ? "linspace" : "range";
    offer_words(context, {stepped}, Kind::Function);
    offer_snippet(context, fmt::format("{} …", stepped),
                  fmt::format("{}(${{1:start}}, ${{2:end}}, step: $0)", stepped), "Coordinates a step apart");
    if (context.rules.stepped_linspace) return;
    offer_words(context, {"linspace"}, Kind::Function);
    offer_snippet(context, "linspace …", "linspace(${1:start}, ${2:end}, points: $0)", "So many coordinates");
}

}  // namespace graphcal::ide::completion
