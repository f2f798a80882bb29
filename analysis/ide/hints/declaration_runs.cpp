#include "analysis/ide/hints/declaration_runs.hpp"

#include <algorithm>
#include <deque>

namespace graphcal::ide {
namespace {

constexpr size_t longest_run = 100;

enum HeadingColumn : std::uint8_t { ColonColumn, TypeColumn, EqualsColumn, FormulaColumn };

/// The line on which a declaration or a slot has its name.
struct Heading {
    size_t piece = 0;
    std::uint32_t line = 0;
    bool is_slot = false;
    std::vector<Stop> stops;
};

using Headings = std::deque<Heading>;

// Only those that come first on their lines.
Headings headings_of(File& file, size_t index) {
    const SourceFile& source = file.source();
    const Piece& piece = source.pieces()[index];
    const std::vector<Decl*>& decls = file.decls(index);
    Headings found;
    if (!piece.tree || decls.empty()) return found;
    const SyntaxNode root = piece.tree->root();
    const auto add = [&](Decl& decl, SyntaxNode node) {
        const Offset name = decl.span(no_expr).start;
        const std::string_view before = Span{line_at(source, name).start, name}.of(source.text());
        if (!decl.head().name || before.find_first_of(":;") != std::string_view::npos) return;
        LineStops line(source, name);
        const auto add_stop = [&](HeadingColumn column, SyntaxNode part) {
            const Span span = part.span().shifted(piece.span.start);
            if (!span.empty()) line.add(column, {span.start, span.start + 1});
        };
        add_stop(ColonColumn, node.child(":"));
        add_stop(TypeColumn, node.after(":"));
        add_stop(EqualsColumn, node.child("="));
        add_stop(FormulaColumn, node.after("="));
        line.add_comment();
        found.push_back({index, source.lines().line_of(name), node.is(Syntax::Slot), std::move(line.stops)});
    };
    if (!root.is(Syntax::MultiDeclaration)) {
        add(*decls.front(), root);
        return found;
    }
    size_t slot = 0;
    for (const SyntaxNode part : root.parts()) {
        if (part.is(Syntax::Slot) && slot < decls.size()) add(*decls[slot++], part);
    }
    return found;
}

bool continues(const SourceFile& source, const Heading& above, const Heading& below) {
    if (above.piece == below.piece) return true;
    if (above.piece + 1 != below.piece) return false;
    for (std::uint32_t between = above.line + 1; between < below.line; ++between) {
        std::string_view line = source.line(between).of(source.text());
        line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
        if (!line.starts_with("//") && !line.starts_with("#[")) return false;
    }
    return std::find_first_of(above.stops.begin(), above.stops.end(), below.stops.begin(), below.stops.end(),
                              [](const Stop& a, const Stop& b) {
                                  return a.column == b.column && (a.left == b.left || a.tabbed || b.tabbed);
                              }) != above.stops.end();
}

// A quick look at a piece's first line, which spares most files the measuring of columns.
bool may_be_laid_out(File& file, size_t index) {
    const SourceFile& source = file.source();
    const Piece& piece = source.pieces()[index];
    const std::vector<Decl*>& decls = file.decls(index);
    if (!piece.tree || decls.empty()) return false;
    if (piece.tree->root().is(Syntax::MultiDeclaration)) return true;
    const std::string_view rest = source.text().substr(decls.front()->span(no_expr).start);
    char before = '\0';
    for (const char each : rest) {
        if (each == '\n' || each == '\r') break;
        if (each == '\t' || (each == before && (each == ' ' || each == '/'))) return true;
        before = each;
    }
    return false;
}

// An empty line ends a run, so only the pieces up to the nearest ones count.
bool may_touch_a_run(File& file, Span scope) {
    const SourceFile& source = file.source();
    const std::vector<Piece>& pieces = source.pieces();
    const auto follows_empty_line = [&](size_t index) {
        const std::string_view between =
            Span{pieces[index - 1].span.end, pieces[index].span.start}.of(source.text());
        return between.find("\n\n") != std::string_view::npos ||
               between.find("\n\r\n") != std::string_view::npos;
    };
    size_t first = source.piece_from(scope.start);
    size_t end = first;
    while (end < pieces.size() && pieces[end].span.start <= scope.end) ++end;
    if (first == end) return false;
    for (size_t added = 0; first > 0 && added <= longest_run && !follows_empty_line(first); ++added) --first;
    for (size_t added = 0; end < pieces.size() && added <= longest_run && !follows_empty_line(end); ++added)
        ++end;
    for (; first < end; ++first) {
        if (may_be_laid_out(file, first)) return true;
    }
    return false;
}

// Those in the scope, and enough on each side to know their runs, or that those are too long.
Headings headings_around(File& file, Span scope) {
    const SourceFile& source = file.source();
    const size_t count = source.pieces().size();
    Headings all;
    const auto insert = [&](const Headings::iterator& at, Headings& more) {
        all.insert(at, std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
    };
    size_t first = source.piece_from(scope.start);
    size_t end = first;
    for (; end < count && source.pieces()[end].span.start <= scope.end; ++end) {
        Headings more = headings_of(file, end);
        insert(all.end(), more);
    }
    if (all.empty()) return all;
    for (size_t added = 0; first > 0 && added <= longest_run; ++added) {
        Headings more = headings_of(file, --first);
        if (more.empty() || !continues(source, more.back(), all.front())) break;
        insert(all.begin(), more);
    }
    for (size_t added = 0; end < count && added <= longest_run; ++added) {
        Headings more = headings_of(file, end++);
        if (more.empty() || !continues(source, all.back(), more.front())) break;
        insert(all.end(), more);
    }
    return all;
}

bool is_set_apart(const Stop& stop) {
    return stop.spaced || stop.column == Stop::comment;
}

// Names of one length put their types in line by chance, which is no reason to move a formula to the right.
std::vector<Stop> aligned_stops(const Headings::const_iterator& first, const Headings::const_iterator& last) {
    const auto shows_intent = [](const Heading& heading, const Stop& stop) {
        return is_set_apart(stop) || (heading.is_slot && stop.column == TypeColumn);
    };
    std::vector<Stop> stops;
    const bool may_be_aligned = std::any_of(first, last, [&](const Heading& heading) {
        return std::any_of(heading.stops.begin(), heading.stops.end(),
                           [&](const Stop& stop) { return shows_intent(heading, stop); });
    });
    if (!may_be_aligned) return stops;
    Edges edges;
    for (auto heading = first; heading != last; ++heading) edges.add(heading->stops);
    std::set<size_t> intended;
    for (auto heading = first; heading != last; ++heading) {
        for (const Stop& stop : heading->stops) {
            if (!edges.shares_left(stop)) continue;
            stops.push_back(stop);
            if (shows_intent(*heading, stop)) intended.insert(stop.column);
        }
    }
    // Numbers that end together start apart, so the `=` before them is what lines up.
    if (std::any_of(first, last, [](const Heading& heading) {
            return std::any_of(heading.stops.begin(), heading.stops.end(),
                               [](const Stop& stop) { return stop.column == FormulaColumn && stop.spaced; });
        }))
        intended.insert(EqualsColumn);
    std::erase_if(stops, [&](const Stop& stop) { return !intended.contains(stop.column); });
    return stops;
}

// In a long run, each line goes by its neighbours, so that the answer does not depend on what is in view.
void add_unpadded(const Headings::const_iterator& first, const Headings::const_iterator& last,
                  std::set<std::uint32_t>& lines) {
    constexpr std::ptrdiff_t neighbours = 10;
    for (auto heading = first; heading != last; ++heading) {
        if (std::none_of(heading->stops.begin(), heading->stops.end(), is_set_apart)) continue;
        const auto until = heading + std::min(neighbours + 1, last - heading);
        for (auto other = heading - std::min(neighbours, heading - first); other != until; ++other)
            lines.insert(other->line);
    }
}

}  // namespace

DeclarationRuns declaration_runs(File& file, Span scope) {
    if (!may_touch_a_run(file, scope)) return {};
    const Headings all = headings_around(file, scope);
    DeclarationRuns runs;
    for (auto first = all.begin(); first != all.end();) {
        auto last = first + 1;
        while (last != all.end() && continues(file.source(), *(last - 1), *last)) ++last;
        if (static_cast<size_t>(last - first) > longest_run) {
            add_unpadded(first, last, runs.unpadded_lines);
        } else if (std::vector<Stop> stops = aligned_stops(first, last); stops.size() > 1) {
            runs.aligned.push_back(std::move(stops));
        }
        first = last;
    }
    return runs;
}

}  // namespace graphcal::ide
