#include "analysis/ide/hints/name_hints.hpp"

#include "analysis/eval/printer.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/hints/literals.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "parser/text/display_width.hpp"

namespace graphcal::ide {
namespace {

struct DeclaredName {
    Decl* decl = nullptr;
    Computation* computation = nullptr;
    std::uint32_t line = 0;
};

std::vector<DeclaredName> declared_names(File& file, Span scope) {
    const SourceFile& source = file.source();
    std::vector<DeclaredName> names;
    for (size_t piece = source.piece_from(scope.start);
         piece < source.pieces().size() && source.pieces()[piece].span.start <= scope.end; ++piece) {
        for (Decl* decl : file.decls(piece)) {
            const Offset end = decl->span(no_expr).end;
            if (!decl->head().name || !scope.touches(end)) continue;
            if (Computation* computation = computation_of(*decl))
                names.push_back({decl, computation, source.lines().line_of(end)});
        }
    }
    return names;
}

std::optional<Hint> shown_value(ValueHint& hint, Decl& decl, Computation& computation, const Value& value) {
    const Type type = computation.type();
    const bool failed = own_failure(computation).has_value();
    const bool indexed = value.kind() == Value::Kind::Array;
    const auto is_written_out = [&] { return !failed && has_only_literals(decl, type); };
    if (!indexed && is_written_out() && !hint.is_being_typed(decl.extent().end)) return std::nullopt;
    const ValuePrinter printer = printer_for(computation, decl.module());
    const size_t room = hint.room() - (failed ? 2 : 0);
    std::string text = printer.summary(value, type, room);
    bool shortened = indexed ? text != printer.line(value, type, 4 * room) : text.ends_with("…");
    // The range of a long list is news even if each entry is written out.
    constexpr size_t seen_at_a_glance = 5;
    const bool is_long =
        indexed && shortened && (decl.lowered().is_slot || value.array().size() > seen_at_a_glance);
    if (indexed && !is_long && is_written_out()) {
        if (!decl.lowered().is_slot) {
            if (!hint.is_being_typed(decl.extent().end)) return std::nullopt;
        } else if (std::string range = printer.summary(value, type, display_width(text) - 1);
                   !range.ends_with("…") && !range.starts_with('[')) {
            // A bare shape would read as a list.
            text = std::move(range);
            shortened = true;
        }
    }
    Hint made = hint.value(failed ? text + " ⚠" : text);
    made.shortened = made.shortened || shortened || failed;
    return made;
}

// Of two declarations with one name, only the one that the name means has a past.
bool owns_its_name(Decl& decl) {
    if (decl.head().kind == DeclKind::Item) return true;
    const Entity found = lookup(decl.module(), {}, Space::Value, decl.head().name);
    return !found.found() || found.decl == &decl;
}

std::optional<Hint> value_hint(ValueHint& hint, Decl& decl, Computation& computation) {
    using State = Outcome::State;
    const Outcome& outcome = computation.outcome();
    if (outcome.known() && computation.decl().head().kind == DeclKind::Assert) {
        if (verdict_of(computation).status == Verdict::Status::Pass) return hint.verdict("✓", "PASS");
        Hint failure = hint.verdict("✗", "FAIL");
        failure.shortened = true;
        return failure;
    }
    if (outcome.state == State::Pending) return hint.pending();
    if (computation.decl().head().kind != DeclKind::Assert) {
        if (const std::optional<Value> shown = outcome.shown())
            return shown_value(hint, decl, computation, *shown);
    }
    const auto reason = [&] { return outcome_text(computation, standalone(decl.module())); };
    switch (outcome.state) {
        case State::Failed:
        case State::FailedDependency: return hint.reason("⚠ " + reason());
        case State::Unfinished:
            if (formula_of(decl).is(Syntax::Hole)) break;
            return hint.reason(reason());
        case State::NotEvaluated: {
            Hint remedy = hint.reason("trust workspace to run plugin");
            remedy.shortened = true;
            return remedy;
        }
        case State::Blocked: return hint.reason(reason());
        case State::Broken: return owns_its_name(decl) ? hint.broken() : std::nullopt;
        default: break;
    }
    hint.forget();
    return std::nullopt;
}

// Every declaration but an item states its type.
std::optional<Hint> type_hint(Decl& decl, Computation& computation) {
    if (decl.head().kind != DeclKind::Item || computation.decl().head().kind == DeclKind::Assert ||
        computation.outcome().state != Outcome::State::Unbound || !computation.type())
        return std::nullopt;
    return Hint{decl.span(no_expr).end, Hint::Kind::Type, ": " + type_text(computation.type(), decl.module()),
                Hint::Gap::None};
}

}  // namespace

void add_name_hints(const HintRequest& request, Span scope, const std::set<std::uint32_t>& unpadded_lines,
                    Hints& found) {
    const HintSettings& settings = request.settings;
    const std::vector<DeclaredName> names = declared_names(request.file, scope);
    for (size_t each = 0; each < names.size(); ++each) {
        const auto& [decl, computation, line] = names[each];
        std::optional<Hint> hint = settings.types ? type_hint(*decl, *computation) : std::nullopt;
        if (!hint && settings.values) {
            const bool shares_line = (each > 0 && names[each - 1].line == line) ||
                                     (each + 1 < names.size() && names[each + 1].line == line);
            const HintPlace place = unpadded_lines.contains(line) ? HintPlace::LineEnd : settings.place;
            ValueHint value(request, {lasting_name(*decl)}, decl->span(no_expr), place,
                            shares_line ? decl->head().name.text() : std::string_view());
            hint = value_hint(value, *decl, *computation);
        }
        if (hint) found.emplace(hint->offset, *hint);
    }
}

}  // namespace graphcal::ide
