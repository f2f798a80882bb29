#include "analysis/ide/completion/signature.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/written.hpp"
#include "analysis/ide/completion/callee.hpp"
#include "analysis/ide/completion/expectation.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/tree/table_view.hpp"

namespace graphcal::ide {
namespace {

// Of a long list, only the parameters around the active one are shown.
CallSignature signature_of(Callee callee, size_t active) {
    constexpr size_t most_shown = 64;
    const size_t count = callee.parameters.size();
    const size_t last = std::min(count, std::max(active < count ? active + most_shown / 2 : 0, most_shown));
    const size_t first = last - std::min(last, most_shown);
    CallSignature signature{callee.opening + (first > 0 ? "…, " : ""),
                            std::move(callee.card),
                            {},
                            std::min(active, last) - first};
    for (size_t each = first; each < last; ++each) {
        if (each > first) signature.label += ", ";
        const auto start = static_cast<Offset>(signature.label.size());
        signature.label += callee.parameters[each].text;
        signature.parameters.push_back(
            {{start, static_cast<Offset>(signature.label.size())}, std::move(callee.parameters[each].card)});
    }
    signature.label += (last < count ? ", …" : "") + callee.closing;
    return signature;
}

// The one that the argument names, or begins to; or else the first that is not given yet.
size_t named_parameter(const Callee& callee, std::string_view text, const Surroundings& around,
                       const Bracket& arguments) {
    Token name = next_token(text, arguments.item_start);
    if (name.is("index") || name.is("dim") || name.is("type")) name = next_token(text, name.span.end);
    const bool whole = next_token(text, name.span.end).is(":") && name.span.start <= around.word.end + 1;
    const std::string_view begun = name.span == around.word ? name.text : "";
    const auto given = names_in_list(text, around, arguments.list_start, ",");
    return std::find_if(callee.parameters.begin(), callee.parameters.end(),
                        [&](const Callee::Parameter& each) {
                            const std::string_view own = each.name.text();
                            return whole ? own == name.text : own.starts_with(begun) && !given.contains(own);
                        }) -
           callee.parameters.begin();
}

SignatureHelp call_help(File& file, const Surroundings& around, const Bracket& arguments) {
    SignatureHelp help;
    const Probe probe(file, arguments.open.span.end);
    if (!probe.up(1).is(Syntax::Arguments)) return help;
    for (Callee& callee : callees(probe)) {
        const size_t active = callee.takes_names
                                  ? named_parameter(callee, file.source().text(), around, arguments)
                                  : arguments.item;
        help.signatures.push_back(signature_of(std::move(callee), active));
    }
    const auto fitting =
        std::find_if(help.signatures.begin(), help.signatures.end(),
                     [](const CallSignature& each) { return each.active < each.parameters.size(); });
    if (fitting != help.signatures.end()) help.active = fitting - help.signatures.begin();
    return help;
}

enum class TableUse : std::uint8_t { WholeValue, InFormula };

// Adds a parameter for each column of the last section of a table in one of the probe's declarations.
void add_columns(Callee& row, Decl& decl, ExprId table, TableUse use, Type cell) {
    const LoweredDecl& lowered = decl.lowered();
    const ExprId section = lowered.operands(table).back();
    const auto header = lowered.operands(lowered.operand(section, 1));
    const ExprId last_axis = lowered.operands(lowered.operand(table, 0)).back();
    const bool numbered = header.empty() && !lowered.is_slot &&
                          lowered.operands(lowered.operand(table, 0)).size() >
                              lowered.operands(lowered.operand(section, 0)).size() + 1;
    const ExprId size =
        lowered[last_axis].form == Form::Positional ? lowered.operand(last_axis, 0) : last_axis;
    constexpr std::uint64_t most_numbered = 1000;
    const size_t count = !numbered                         ? std::max<size_t>(header.size(), 1)
                         : lowered[size].form == Form::Int ? std::min(lowered[size].bits, most_numbered)
                                                           : 0;
    const std::string type = cell ? ": " + type_text(cell, decl.module()) : "";
    for (size_t column = 0; column < count; ++column) {
        const std::string key = numbered         ? fmt::format("#{}", column)
                                : header.empty() ? ""
                                                 : lowered.name_of(header[column]).str();
        const std::string name = use == TableUse::InFormula ? (key.empty() ? "value" : key)
                                 : key.empty()              ? lowered.head.name.str()
                                               : fmt::format("{}[{}]", lowered.head.name.text(), key);
        Callee::Parameter& parameter = row.parameters.emplace_back();
        parameter.text = name + type;
        for (const Module::Entry& real : decl.module().named(lowered.head.name)) {
            if (lowered.is_slot && real.decl->lowered().is_slot)
                parameter.card.comment = comment_for(decl.file().source(), real.decl->span(no_expr));
        }
    }
}

// Where the first cell of the cursor's row, or of the row under its header, would start.
Offset first_cell_of(std::string_view text, const Surroundings& around, const Bracket& body) {
    if (!body.in_header) return body.row_start;
    Token token = next_token(text, body.row_start);
    while (token.kind != TokenKind::End && token.span.end < around.end && !token.is(";"))
        token = next_token(text, token.span.end);
    return token.is(";") ? token.span.end : body.row_start;
}

SignatureHelp row_help(File& file, const Surroundings& around, const Bracket& body) {
    const std::string_view text = file.source().text();
    const Probe probe(file, first_cell_of(text, around, body));
    const ExprId table = probe.up(1).is(Syntax::DataRow) ? probe.enclosing(Form::Table) : no_expr;
    const TableView view(probe.enclosing(Syntax::Table));
    if (table == no_expr || view.axes.empty()) return {};

    Callee row;
    const auto whole_value = [](const LoweredDecl& lowered) {
        return lowered[lowered.value].form == Form::Damaged ? lowered.operand(lowered.value, 0)
                                                            : lowered.value;
    };
    const bool is_whole_value = probe.lowered().head.is_value() && whole_value(probe.lowered()) == table;
    if (is_whole_value) {
        for (Decl* slot : probe.decls())
            add_columns(row, *slot, whole_value(slot->lowered()), TableUse::WholeValue,
                        slot->signature().type.scalar());
    } else {
        add_columns(row, probe.decl(), table, TableUse::InFormula, expectation(probe, table).type.scalar());
    }
    if (row.parameters.empty()) return {};
    const Token label = next_token(text, body.row_start);
    if (TableView::positional(view.row_axis())) {
        row.opening = body.in_header ? "" : fmt::format("#{}: ", body.row);
    } else if (label.span.start <= around.word.start && next_token(text, label.span.end).is(":")) {
        row.opening = fmt::format("{}: ", label.text);
    }
    return {{signature_of(std::move(row), body.item)}};
}

}  // namespace

std::optional<SignatureHelp> signature_help(File& file, Offset cursor) {
    const Surroundings around = surroundings(file, cursor);
    if (around.within == Surroundings::Within::Comment) return std::nullopt;
    // Each try costs a parse, and a call further out than this is no longer what is being typed.
    size_t tries = 4;
    for (auto bracket = around.brackets.rbegin(); bracket != around.brackets.rend() && tries > 0; ++bracket) {
        const bool calls =
            bracket->open.is("(") && (bracket->before.is(">") || is_identifier(bracket->before.text));
        if (!bracket->rows && !calls) continue;
        --tries;
        SignatureHelp help =
            bracket->rows ? row_help(file, around, *bracket) : call_help(file, around, *bracket);
        if (!help.signatures.empty()) return help;
    }
    return std::nullopt;
}

}  // namespace graphcal::ide
