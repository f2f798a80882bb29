#include "analysis/ide/hints/hints.hpp"

#include <algorithm>

#include "analysis/eval/instance.hpp"
#include "analysis/eval/verdict.hpp"
#include "analysis/ide/hints/table_hints.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "parser/text/display_width.hpp"

namespace graphcal::ide {
namespace {

using State = Outcome::State;

constexpr int line_width = 120;
constexpr int narrowest = 40;
constexpr int widest = 80;

// What is left of the line, within limits that keep a hint useful.
size_t room_at(const SourceFile& source, Offset offset) {
    const Span line = source.line(source.lines().line_of(offset));
    return std::clamp(line_width - static_cast<int>(line.size()), narrowest, widest);
}

std::string cut_short(std::string_view text, size_t width) {
    size_t end = 0;
    for (size_t cells = 0; end < text.size() && text[end] != '\n' && cells < width;) {
        const Glyph glyph = first_glyph(text.substr(end));
        end += glyph.bytes;
        cells += glyph.cells;
    }
    return std::string(text.substr(0, end)) + (end < text.size() ? "…" : "");
}

std::string verdict_label(Computation& computation) {
    const Verdict verdict = verdict_of(computation);
    switch (verdict.status) {
        case Verdict::Status::Pass: return "✓ PASS";
        case Verdict::Status::Fail: return "✗ FAIL";
        case Verdict::Status::Error: return "⚠ " + cut_short(verdict.message, widest);
        default: return {};
    }
}

Hint hint_for(Decl& decl, Computation& computation, Offset offset) {
    const auto value = [&](std::string label) { return Hint{offset, Hint::Kind::Value, std::move(label)}; };
    Module& module = decl.module();
    const Outcome& outcome = computation.outcome();
    if (outcome.state == State::Pending) return {.offset = offset, .label = "= …", .pending = true};
    if (computation.decl().head().kind == DeclKind::Assert) return value(verdict_label(computation));
    const auto reason = [&] { return cut_short(outcome_text(computation, standalone(module)), widest); };
    if (const std::optional<Value> shown = outcome.shown()) {
        const std::optional<OwnFailure> failure = own_failure(computation);
        return value("= " +
                     ValuePrinter::with_named_units(module).line(*shown, computation.type(),
                                                                 room_at(decl.file().source(), offset)) +
                     (failure ? " ⚠ " + cut_short(failure->message, widest) : ""));
    }
    switch (outcome.state) {
        case State::Failed:
        case State::FailedDependency: return value("⚠ " + reason());
        case State::NotEvaluated:
        case State::Unfinished:
        case State::Blocked: return value(reason());
        // Its mistake is shown where it is, and its type is written beside it.
        case State::Broken: return value("");
        default:
            return {offset, Hint::Kind::Type,
                    computation.type() ? ": " + type_text(computation.type(), module) : ""};
    }
}

}  // namespace

std::vector<Hint> hints(File& file, Span range, const HintKinds& kinds) {
    const std::vector<Piece>& pieces = file.source().pieces();
    std::vector<Hint> found;
    for (size_t piece = file.source().piece_from(range.start);
         piece < pieces.size() && pieces[piece].span.start <= range.end; ++piece) {
        for (Decl* decl : file.decls(piece)) {
            const Offset offset = decl->span(no_expr).end;
            Computation* computation =
                decl->head().name && range.touches(offset) ? computation_of(*decl) : nullptr;
            if (computation == nullptr || !(kinds.values || kinds.types)) continue;
            Hint hint = hint_for(*decl, *computation, offset);
            if (!hint.label.empty() && (hint.kind == Hint::Kind::Type ? kinds.types : kinds.values))
                found.push_back(std::move(hint));
        }
    }
    add_table_hints(file, range, kinds, found);
    std::stable_sort(found.begin(), found.end(),
                     [](const Hint& a, const Hint& b) { return a.offset < b.offset; });
    return found;
}

}  // namespace graphcal::ide
