#include "analysis/migration/repair/repairs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/edit/patch.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/migration/common/literals.hpp"
#include "analysis/migration/repair/advice.hpp"
#include "analysis/model/declarations/inner_expression.hpp"
#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::migration {
namespace {

/// A fix may uncover the next error, as along a chain of constants. The limit is only there to stop two
/// fixes that undo each other.
constexpr int most_passes = 1000;

/// An expression, or with no_expr only its declaration.
struct ExprRef {
    Decl* decl = nullptr;
    ExprId id = no_expr;

    ExprId parent() const {
        const LoweredDecl& lowered = decl->lowered();
        for (ExprId each = id.next(); id != no_expr && each < lowered.exprs.end_id(); each = each.next()) {
            const auto operands = lowered.operands(each);
            if (std::find(operands.begin(), operands.end(), id) != operands.end()) return each;
        }
        return no_expr;
    }
};

/// The fixes for one set of errors, all against the same text.
class RepairPass {
public:
    RepairPass(ScratchWorkspace& scratch, Migration& migration) : scratch_(scratch), migration_(migration) {}

    void fix(const std::string& path, const Diagnostic& error);
    /// Returns false if there is nothing to change.
    bool apply();

private:
    Patch& patch(const std::string& path) {
        return patches_.try_emplace(path, scratch_.analyse(path).source().text()).first->second;
    }
    ExprRef expr_at(const Place& place);
    /// The first token after a declaration's attributes and visibility, and that visibility if it has one.
    static std::pair<Span, Span> keyword_and_visibility(Decl& decl);
    /// True only once for each declaration and code, so that no fix is made twice.
    bool is_first_fix(Decl* decl, Code code) { return decl != nullptr && fixed_.emplace(decl, code).second; }
    void note(Decl& decl, std::string message);

    void publish(Decl* decl, Visibility wanted);
    bool make_constant(const ExprRef& use);
    void make_variable(Decl& decl);
    void drop_conversion(Decl& decl, ExprId conversion);
    void derive_unit(Decl& unit);
    void join_unit(const Place& place);
    void drop_attribute(const Place& place);
    void drop_attribute_argument(const Place& place);
    void drop_earlier_binding(const Place& place);
    void round_bound(const ExprRef& bound);
    void respell_datetime(const ExprRef& literal);
    void select_rebound_types(const std::string& path, const Diagnostic& error);
    void respell_number(const Place& place);
    void make_constant_real(Decl& decl);

    ScratchWorkspace& scratch_;
    Migration& migration_;
    std::map<std::string, Patch> patches_;
    std::set<std::pair<Place, Code>> seen_;
    std::set<std::pair<Decl*, Code>> fixed_;
    std::set<std::string> selected_in_;
};

Decl* mentioned_at(const ExprRef& expr) {
    const LoweredDecl& lowered = expr.decl->lowered();
    const ExprId name = lowered[expr.id].form == Form::Path ? lowered.operands(expr.id).back() : expr.id;
    Decl* found = nullptr;
    ide::for_each_mention(*expr.decl, [&](const Mention& mention) {
        if (mention.at == name) found = ide::original_of(mention.symbol).decl;
    });
    return found;
}

// The innermost node of one of these kinds around a span, with the start of its piece.
std::pair<SyntaxNode, Offset> node_around(File& file, Span span, std::initializer_list<Syntax> kinds) {
    const size_t position = file.source().piece_from(span.end);
    if (position == file.source().pieces().size() || !file.source().pieces()[position].tree) return {};
    const Piece& piece = file.source().pieces()[position];
    SyntaxNode found;
    for (std::uint32_t index = 0; index < piece.tree->entries.size(); ++index) {
        const SyntaxNode node(piece.tree.get(), index);
        const Span around = node.span().shifted(piece.span.start);
        if (std::count(kinds.begin(), kinds.end(), node.kind()) > 0 && around.start <= span.start &&
            span.end <= around.end)
            found = node;
    }
    return {found ? found : piece.tree->root(), piece.span.start};
}

ExprRef RepairPass::expr_at(const Place& place) {
    File& file = scratch_.analyse(place.path);
    const size_t piece = file.source().piece_from(place.span.end);
    if (piece == file.source().pieces().size() || file.decls(piece).empty()) return {};
    for (Decl* decl : file.decls(piece)) {
        for (ExprId id = decl->lowered().exprs.last_id(); id != no_expr; id = id.previous()) {
            if (decl->span(id) == place.span) return {decl, id};
        }
    }
    return {file.decls(piece).front()};
}

std::pair<Span, Span> RepairPass::keyword_and_visibility(Decl& decl) {
    const auto [node, start] =
        node_around(decl.file(), decl.span(no_expr), {Syntax::Slot, Syntax::SelectionItem});
    auto rest = node.children();
    while ((*rest).is(Syntax::Attribute) || (*rest).is(Syntax::Visibility)) ++rest;
    return {(*rest).span().shifted(start), node.child(Syntax::Visibility).span().shifted(start)};
}

void RepairPass::note(Decl& decl, std::string message) {
    migration_.notes.push_back(
        {scratch_.origin({decl.file().path(), decl.span(no_expr)}), std::move(message)});
}

void RepairPass::publish(Decl* decl, Visibility wanted) {
    const bool bindable = wanted == Visibility::Bindable;
    if (!is_first_fix(decl, Code::V001) || decl->head().kind == DeclKind::Param) return;
    const auto [keyword, visibility] = keyword_and_visibility(*decl);
    Patch& text = patch(decl->file().path());
    if (visibility.empty()) {
        text.prefix(keyword, bindable ? "pub(bind) " : "pub ");
    } else if (bindable) {
        text.replace(visibility, "pub(bind)");
    }
}

bool RepairPass::make_constant(const ExprRef& use) {
    ExprRef name = use;
    const LoweredDecl& user = use.decl->lowered();
    while (user[name.id].form == Form::Factor || user[name.id].form == Form::List)
        name.id = user.operand(name.id, 0);
    Decl* unit = mentioned_at(name);
    if (unit == nullptr || unit->head().kind != DeclKind::Unit || unit->head().constant) return false;
    const PerExpr<Expr>& parts = unit->lowered().exprs;
    const bool reads = std::any_of(parts.begin(), parts.end(),
                                   [](const Expr& each) { return each.form == Form::Reference; });
    if (reads || (unit->signature().valid && unit->signature().scale == 0)) return false;
    // After any `pub` that this pass has added.
    if (is_first_fix(unit, Code::D018))
        patch(unit->file().path()).replace(keyword_and_visibility(*unit).first, "const unit");
    return true;
}

void RepairPass::make_variable(Decl& decl) {
    const Head& head = decl.head();
    if ((head.kind != DeclKind::Const && (!head.constant || head.base)) || !is_first_fix(&decl, Code::N005))
        return;
    Patch& text = patch(decl.file().path());
    const Span word = keyword_and_visibility(decl).first;
    text.replace({word.start, text.next_token(word.end).start}, "");
    note(decl, fmt::format("`{}` is no longer `const`, since it needs what is now only known at run time",
                           head.name.text()));
}

// `->` never changed a value, only how it was shown.
void RepairPass::drop_conversion(Decl& decl, ExprId conversion) {
    const LoweredDecl& lowered = decl.lowered();
    conversion = inside_parentheses(lowered, conversion);
    if (lowered[conversion].form != Form::Convert) return;
    patch(decl.file().path())
        .replace({decl.span(lowered.operand(conversion, 0)).end, decl.span(conversion).end}, "");
}

// A further base unit had the scale 1.
void RepairPass::derive_unit(Decl& unit) {
    if (!unit.head().base || !is_first_fix(&unit, Code::D036)) return;
    const Dimension dimension = unit.signature().type->dimension;
    const std::string base = ValuePrinter(unit.module()).si_unit(dimension);
    if (base.empty()) return;
    Patch& text = patch(unit.file().path());
    text.replace(keyword_and_visibility(unit).first, "const");
    text.prefix({unit.extent().end - 1, unit.extent().end}, " = 1.0 " + base);
}

// A unit must now stand on the line of its number.
void RepairPass::join_unit(const Place& place) {
    const auto [node, start] = node_around(scratch_.analyse(place.path), place.span, {Syntax::Quantity});
    if (node.is(Syntax::Quantity) && node.part(1).span().shifted(start) == place.span)
        patch(place.path).move_up(place.span, node.part(0).span().shifted(start).end);
}

void RepairPass::drop_attribute(const Place& place) {
    const auto [node, start] = node_around(scratch_.analyse(place.path), place.span, {Syntax::Attribute});
    if (node.is(Syntax::Attribute)) patch(place.path).remove_with_line(node.span().shifted(start));
}

// If the place is the attribute's name, all of it goes.
void RepairPass::drop_attribute_argument(const Place& place) {
    const auto [node, start] = node_around(scratch_.analyse(place.path), place.span, {Syntax::Attribute});
    if (!node.is(Syntax::Attribute)) return;
    if (node.part(0).span().shifted(start) == place.span) {
        patch(place.path).remove_with_line(node.span().shifted(start));
    } else {
        patch(place.path).remove_element(place.span);
    }
}

// The last of two bindings of one name won.
void RepairPass::drop_earlier_binding(const Place& place) {
    const auto [list, start] = node_around(scratch_.analyse(place.path), place.span, {Syntax::Arguments});
    for (const SyntaxNode each : list.parts()) {
        const Span span = each.span().shifted(start);
        if (span.end < place.span.start &&
            each.child(Syntax::Identifier).text() == place.span.of(patch(place.path).original()))
            patch(place.path).remove_element(span);
    }
}

// A real bound on an `Int` admits the whole numbers on its inner side.
void RepairPass::round_bound(const ExprRef& bound) {
    const LoweredDecl& lowered = bound.decl->lowered();
    const bool negated = lowered[bound.id].form == Form::Negate;
    const Expr& literal = lowered[negated ? lowered.operand(bound.id, 0) : bound.id];
    if (literal.form != Form::Real) return;
    const double value = negated ? -literal.real() : literal.real();
    const double whole = lowered.name_of(bound.parent()) == "min" ? std::ceil(value) : std::floor(value);
    patch(bound.decl->file().path()).replace(bound.decl->span(bound.id), fmt::format("{:.0f}", whole + 0.0));
}

void RepairPass::select_rebound_types(const std::string& path, const Diagnostic& error) {
    // Two includes may want the same name, which only the next pass can see.
    if (!selected_in_.insert(path).second) return;
    const ide::Sources sources;
    std::vector<ide::Action> fixes;
    ide::fix_unselected_types({scratch_.analyse(path), error, sources, fixes});
    if (fixes.empty()) return void(selected_in_.erase(path));
    for (const auto& [file, edits] : ide::edits_of(fixes.front())) {
        for (const TextEdit& edit : edits) patch(file).replace(edit.span, edit.text);
    }
}

void RepairPass::respell_datetime(const ExprRef& literal) {
    const Expr& string = literal.decl->lowered()[literal.id];
    if (string.form != Form::String) return;
    std::string text = string.name().str();
    const std::optional<WrittenTime> civil = parse_iso_civil_time(text);
    const std::optional<WrittenTime> time = civil ? civil : parse_time(text, TimeSyntax::Loose);
    if (!time) return;
    if (!time->offset && !time->scale) text = civil_text(time->clock).value_or(text);
    if (time->sixtieth_second) {
        if (const size_t leap = text.find(":60"); leap != std::string::npos) text.replace(leap, 3, ":59");
        migration_.notes.push_back(
            {scratch_.origin({literal.decl->file().path(), literal.decl->span(literal.id)}),
             "a leap second was read as the second before it, which is now written"});
    }
    patch(literal.decl->file().path()).replace(literal.decl->span(literal.id), fmt::format("\"{}\"", text));
}

// A number too small for a real was read as zero, and a whole one that no real equals was rounded.
void RepairPass::respell_number(const Place& place) {
    std::string digits(place.span.of(patch(place.path).original()));
    std::erase(digits, '_');
    char* end = nullptr;
    const double value = std::strtod(digits.c_str(), &end);
    if (digits.empty() || *end != '\0') return;
    if (digits.find_first_of(".eE") == std::string::npos) {
        patch(place.path).suffix(place.span, ".0");
    } else if (value == 0) {
        patch(place.path).replace(place.span, "0.0");
    }
}

// In a unit's scale or an axis, a whole number was a real.
void RepairPass::make_constant_real(Decl& decl) {
    const LoweredDecl& lowered = decl.lowered();
    const bool is_scale = lowered.head.kind == DeclKind::Unit && lowered.value != no_expr;
    const bool is_axis = lowered.head.kind == DeclKind::Index && lowered[lowered.value].form == Form::Call;
    const auto reads = [](const Expr& each) { return each.form == Form::Reference; };
    if ((!is_scale && !is_axis) || std::any_of(lowered.exprs.begin(), lowered.exprs.end(), reads) ||
        !is_first_fix(&decl, Code::D043))
        return;
    const size_t count = is_scale ? 1 : lowered[lowered.value].bits != 0 ? 2 : 3;
    for (const ExprId each : lowered.operands(lowered.value).first(count))
        make_literals_real(patch(decl.file().path()), decl, each);
}

void RepairPass::fix(const std::string& path, const Diagnostic& error) {
    const Place place{path, error.span};
    if (!seen_.emplace(place, error.code).second) return;
    Patch& text = patch(path);
    switch (error.code) {
        case Code::P001:
            if (error.fixes.empty()) return join_unit(place);
            [[fallthrough]];
            // For these, the quick fix is another spelling of the same thing.
        case Code::P014:
        case Code::P023:
        case Code::P024:
        case Code::D020:
        case Code::N017:
        case Code::M013:
        case Code::M035:
        case Code::M037:
            for (const TextEdit& edit :
                 error.fixes.empty() ? std::vector<TextEdit>() : error.fixes.front().edits)
                text.replace(edit.span, edit.text);
            return;
        case Code::P003: return respell_number(place);
        case Code::V008: return select_rebound_types(path, error);
        case Code::I008: return text.wrap(error.span, "Fin(", ")");
        case Code::N021: return text.wrap(error.span, "Key<", ">");
        case Code::V001:
        case Code::V003:
        case Code::V006:
        case Code::M011:
            if (!error.related.empty())
                publish(expr_at(error.related.front().place).decl,
                        error.code == Code::M011 ? Visibility::Bindable : Visibility::Public);
            return;
        case Code::A020:
        case Code::A023: return drop_attribute(place);
        case Code::A021: return drop_attribute_argument(place);
        case Code::P025: return drop_earlier_binding(place);
        case Code::N032: return void(text.replace(error.span, ""));
        default: break;
    }
    const ExprRef expr = expr_at(place);
    if (expr.decl == nullptr) return;
    switch (error.code) {
        case Code::M025: return void(make_constant(expr));
        case Code::D018: return make_constant(expr) ? void() : make_variable(*expr.decl);
        case Code::D017:
        case Code::G007:
        case Code::N005: return make_variable(*expr.decl);
        case Code::D012: return drop_conversion(*expr.decl, expr.decl->lowered().operand(expr.parent(), 0));
        case Code::D013: return drop_conversion(*expr.decl, expr.parent());
        case Code::D036: return derive_unit(*expr.decl);
        case Code::N025: {
            // An index stood for the type of its labels.
            const Name name = expr.decl->lowered().name_of(expr.id);
            if (lookup(expr.decl->module(), {}, Space::Index, name).found())
                text.wrap(error.span, "Key<", ">");
            return;
        }
        case Code::C005: return round_bound(expr);
        case Code::C011: return expr.id != no_expr ? make_real(text, *expr.decl, expr.id) : void();
        case Code::D028: return respell_datetime(expr);
        default: return make_constant_real(*expr.decl);
    }
}

bool RepairPass::apply() {
    FileEdits edits;
    for (const auto& [path, text] : patches_) {
        if (std::vector<TextEdit> own = text.edits(); !own.empty()) edits[path] = std::move(own);
    }
    scratch_.apply(edits);
    return !edits.empty();
}

}  // namespace

void repair(ScratchWorkspace& scratch, Migration& migration) {
    std::vector<std::pair<std::string, Diagnostic>> errors;
    for (int count = 0; count < most_passes; ++count) {
        errors.clear();
        for (const std::string& path : migration.paths) {
            for (Diagnostic& found : own_diagnostics_of(scratch.analyse(path))) {
                if (found.severity == Severity::Error) errors.emplace_back(path, std::move(found));
            }
        }
        // Until the spelling is right, other errors may be caused by it.
        const auto is_spelling = [](const auto& error) {
            return code_name(error.second.code).starts_with('P');
        };
        const bool misspelt = std::any_of(errors.begin(), errors.end(), is_spelling);
        if (misspelt) std::erase_if(errors, std::not_fn(is_spelling));
        RepairPass pass(scratch, migration);
        for (const auto& [path, error] : errors) pass.fix(path, error);
        if (count + 1 == most_passes || !pass.apply()) break;
    }
    for (const auto& [path, error] : errors) {
        migration.obstacles.push_back(
            {scratch.origin({path, error.span}),
             fmt::format("this cannot be translated; {} reports {}: {}", edition_name(migration.to),
                         code_name(error.code), error.message),
             advice_for(error.code)});
    }
}

}  // namespace graphcal::migration
