// Breaks the examples as typing does, and finds that what does not depend on the break is untouched.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/diagnostics/file_diagnostics.hpp"
#include "analysis/ide/cells/sheet.hpp"
#include "analysis/ide/completion/completion.hpp"
#include "analysis/ide/completion/signature.hpp"
#include "analysis/ide/completion/surroundings.hpp"
#include "analysis/ide/hints/hints.hpp"
#include "analysis/ide/hover/hover.hpp"
#include "analysis/ide/navigation/definition.hpp"
#include "analysis/ide/refactor/rename.hpp"
#include "parser/text/tokens.hpp"
#include "tests/ide/support.hpp"

namespace graphcal::ide {
namespace {

// Without their padding, which does depend on the neighbours.
std::string hints_in(File& file, Span span) {
    std::string text;
    for (Hint& hint : hints(file, span)) {
        std::erase(hint.label, ' ');
        if (hint.kind != Hint::Kind::Padding) text.append(hint.label) += '\n';
    }
    return text;
}

/// A file of an example while it is whole: what each piece shows, and which pieces that rests on.
class WholeFile {
public:
    struct Part {
        Span span;
        std::string hints;
        /// Where names start.
        std::vector<Offset> names;
        std::string hovers;
        /// The name of a value that it declares.
        std::optional<Offset> value_name;
        /// Itself too.
        std::set<size_t> needs;
    };

    WholeFile(Project& project, const std::string& path) : project(project), path(path) {
        File& whole = file();
        text = whole.source().text();
        edition = whole.database().edition();
        for (const Piece& piece : whole.source().pieces())
            parts.push_back({piece.span, hints_in(whole, piece.span)});
        for (size_t piece = 0; piece < parts.size(); ++piece) study(whole, piece);
        for (size_t via = 0; via < parts.size(); ++via) {
            for (Part& part : parts) {
                if (part.needs.contains(via))
                    part.needs.insert(parts[via].needs.begin(), parts[via].needs.end());
            }
        }
    }

    File& file() const { return project.workspace().analyse(path); }

    /// What hover says of each of a part's names, and what is written where it leads.
    std::string hovers(const Part& part, Offset shift) const {
        std::string all;
        File& now = file();
        for (const Offset at : part.names) {
            const std::optional<Occurrence> name = occurrence_at(now, at + shift);
            const std::optional<Place> target = name ? definition(*name) : std::nullopt;
            all += name ? plain_text(hover(*name)) : "nothing";
            if (target) all += target->span.of(project.workspace().documents().document(target->path).text());
        }
        return all;
    }

    Project& project;
    std::string path;
    std::string text;
    Edition edition;
    std::vector<Part> parts;

private:
    void study(File& whole, size_t piece) {
        Part& part = parts[piece];
        part.needs.insert(piece);
        const auto need_all = [&](Decl* decl) {
            if (decl != nullptr && &decl->file() == &whole) return void(part.needs.insert(decl->piece()));
            for (Decl* use : whole.imports_and_includes()) part.needs.insert(use->piece());
        };
        // A dag is one thing to its users, and nothing inside it can do without its heading.
        const Piece& own = whole.source().pieces()[piece];
        for (std::uint32_t dag = own.parent; dag != Piece::top_level;
             dag = whole.source().pieces()[dag].parent)
            parts[dag].needs.insert(piece);
        for (Decl* decl : whole.decls(piece)) {
            if (decl->head().is_value()) part.value_name = decl->span(no_expr).start;
            for_each_mention(*decl, [&](const Mention& mention) {
                part.names.push_back(decl->span(mention.at).start);
                Decl* meant = mention.symbol.decl;
                if (meant != nullptr) need_all(meant);
                if (meant != nullptr && &meant->module() != &decl->module()) need_all(nullptr);
            });
        }
        if (own.parent != Piece::top_level) part.needs.insert(own.parent);
        part.hovers = hovers(part, 0);
    }
};

template <typename Visit>
void for_each_example_file(Visit visit) {
    const char* longest = std::getenv("GRAPHCAL_TEST_LONGEST_EXAMPLE");
    for (const auto& [name, text] : example_projects()) {
        Project project(text, std::nullopt);
        for (const std::string& path : project.paths()) {
            if (longest != nullptr &&
                project.workspace().documents().document(path).text().size() > std::stoul(longest))
                continue;
            INFO(path);
            WholeFile whole(project, path);
            project.workspace().documents().open(path, whole.text);
            visit(whole);
        }
    }
}

// Reports a failure with the line on which the text is broken.
void expect_same(const WholeFile& whole, Offset broken_at, const std::string& found,
                 const std::string& wanted) {
    if (found != wanted)
        FAIL_CHECK("at ", whole.project.marked({whole.path, {broken_at, broken_at}}), "\nfound:  ", found,
                   "\nwanted: ", wanted);
}

void type_in(const WholeFile& whole) {
    Workspace& workspace = whole.project.workspace();
    workspace.documents().open(whole.path, "");
    Edition settled = whole.file().database().edition();
    for (Offset typed = 1; typed <= whole.text.size(); ++typed) {
        workspace.documents().edit(whole.path, {typed - 1, typed - 1}, whole.text.substr(typed - 1, 1));
        File& file = whole.file();
        const Completions offered = complete(file, typed, Snippets::On);
        if (!offered.word.touches(typed)) FAIL_CHECK("the word is not at the cursor, at ", typed);
        signature_help(file, typed);
        if (const std::optional<Occurrence> name = occurrence_at(file, typed)) hover(*name);

        const auto is_whole = [&](size_t piece) { return whole.parts[piece].span.end <= typed; };
        const Edition edition = file.database().edition();
        const size_t begun = file.source().pieces().size();
        if (begun == 0 || (begun <= whole.parts.size() && whole.parts[begun - 1].span.end == typed))
            settled = edition;
        // Half a declaration may give the edition away, but must not suggest a wrong one.
        if (edition != whole.edition)
            expect_same(whole, typed, std::string(edition_name(edition)), std::string(edition_name(settled)));
        for (const WholeFile::Part& part : whole.parts) {
            if (part.span.start >= typed) break;
            const std::string shown = hints_in(file, {part.span.start, std::min(part.span.end, typed)});
            if (whole.text.find('\n', part.span.end) <= typed && *part.needs.rbegin() < whole.parts.size() &&
                is_whole(*part.needs.rbegin()) && edition == whole.edition)
                expect_same(whole, typed, shown, part.hints);
        }
    }
}

// Each passes through states in which it could reach into the declaration after it.
constexpr std::array<std::string_view, 6> interruptions{
    "base dim Zz;",
    "pub(bi",
    "#[assumes(zz",
    "param constant_zz: Mass = @base_zz + @public_zz * abs((1.0",
    "plot zz = { title: \"open",
    "node zz: Int[Zz] = table[Zz] { A: if true { 1",
};

void type_before(const WholeFile& whole, size_t piece, std::string_view text) {
    Workspace& workspace = whole.project.workspace();
    const WholeFile::Part& part = whole.parts[piece];
    const Offset at = part.span.start;
    workspace.documents().edit(whole.path, {at, at}, "\n");
    for (Offset typed = 1; typed <= text.size(); ++typed) {
        workspace.documents().edit(whole.path, {at + typed - 1, at + typed - 1}, text.substr(typed - 1, 1));
        // This is a whole modifier, and may well be meant for the next line.
        if (text.substr(0, typed) == "pub") continue;
        expect_same(whole, at + typed, hints_in(whole.file(), part.span.shifted(typed + 1)), part.hints);
    }
    workspace.documents().edit(whole.path, {at, at + static_cast<Offset>(text.size()) + 1}, "");
}

// The slots whose columns do not hold the damage must keep their values.
std::vector<std::pair<Span, std::string>> other_slots(File& file, Span damage) {
    std::vector<std::pair<Span, std::string>> kept;
    const std::optional<Sheet> sheet = Sheet::at(file, damage.start);
    const std::optional<Sheet::Cell> cell = sheet ? sheet->cell_at(damage.start) : std::nullopt;
    if (!cell || !cell->is_value() || !cell->slot || damage.end > sheet->span(cell->node).end) return kept;
    for (const Sheet::Slot& slot : sheet->slots) {
        const auto& reads = slot.decl->body().reads;
        const auto is_slot = [&](const Read& read) {
            return read.decl != nullptr && read.decl->piece() == sheet->piece;
        };
        if (slot.decl != sheet->declaration(*cell) && std::none_of(reads.begin(), reads.end(), is_slot))
            kept.emplace_back(slot.decl->span(no_expr), hints_in(file, slot.decl->span(no_expr)));
    }
    return kept;
}

void delete_and_restore(const WholeFile& whole, size_t piece, Span gone, bool with_rename) {
    const auto slots = other_slots(whole.file(), gone);
    whole.project.workspace().documents().edit(whole.path, gone, "");
    File& file = whole.file();
    const auto check = [&](const std::string& found, const std::string& wanted) {
        INFO("without `", gone.of(whole.text), "`");
        expect_same(whole, gone.start, found, wanted);
    };
    // A text that fits every edition may become a sound program of another, as it does without an `@`.
    const bool flipped = file.database().edition() != whole.edition;
    // Or it may gain a slip beside its mistake, but then we still write the same spelling.
    const Edition spelling = whole.project.workspace().edition_of(whole.path).spelling();
    if (spelling != whole.edition && has_errors(file))
        check("another edition", std::string(edition_name(whole.edition)));
    for (const auto& [name, shown] : slots) check(hints_in(file, name), shown);
    for (size_t other = 0; other < whole.parts.size(); ++other) {
        const WholeFile::Part& part = whole.parts[other];
        if (part.needs.contains(piece)) continue;
        const Offset shift = other > piece ? -gone.size() : 0;
        if (const std::string shown = hints_in(file, part.span.shifted(shift)); shown != part.hints)
            check(shown, part.hints);
        // The neighbours are what a broken declaration would swallow.
        if (flipped || (other + 1 != piece && other != piece + 1)) continue;
        check(whole.hovers(part, shift), part.hovers);
        if (!with_rename || !part.value_name) continue;
        const std::optional<Occurrence> name = occurrence_at(file, *part.value_name + shift);
        if (name) CHECK(rename(*name, "renamed", whole.project.paths()).contains(whole.path));
    }
    whole.project.workspace().documents().edit(whole.path, {gone.start, gone.start}, gone.of(whole.text));
}

void delete_each_token(const WholeFile& whole) {
    for (size_t piece = 0; piece < whole.parts.size(); ++piece) {
        const Span span = whole.parts[piece].span;
        for (Token token = next_token(whole.text, span.start); token.span.start < span.end;
             token = next_token(whole.text, token.span.end)) {
            delete_and_restore(whole, piece, token.span, token.span.end == span.end || token.is("}"));
            if (token.kind == TokenKind::String)
                delete_and_restore(whole, piece, {token.span.end - 1, token.span.end}, true);
        }
    }
}

void complete_each_name(const WholeFile& whole) {
    for (const WholeFile::Part& part : whole.parts) {
        for (const Offset at : std::set<Offset>(part.names.begin(), part.names.end())) {
            const std::optional<Occurrence> name = occurrence_at(whole.file(), at);
            if (name->mention.declares) continue;
            const std::string word = name->name().str();
            const std::vector<Completion> items =
                complete(whole.file(), at + word.size(), Snippets::Off).items;
            if (std::none_of(items.begin(), items.end(),
                             [&](const Completion& item) { return item.label == word; }))
                expect_same(whole, at, "no such item", word);
        }
    }
}

}  // namespace

TEST_CASE("while an example is typed in, the whole declarations keep their values") {
    for_each_example_file(type_in);
}

TEST_CASE("a declaration keeps its hints while another is typed just above it") {
    for_each_example_file([](const WholeFile& whole) {
        for (size_t piece = 0; piece < whole.parts.size(); ++piece) {
            if (whole.parts[piece].hints.empty() || !begins_line(whole.text, whole.parts[piece].span.start))
                continue;
            if (whole.file().source().pieces()[piece].parent != Piece::top_level) continue;
            for (const std::string_view text : interruptions) type_before(whole, piece, text);
        }
    });
}

TEST_CASE("half a declaration does not take the name of a whole one") {
    testing::Fixture fixture("node mass\nparam mass: Mass = 1.0 kg;\nnode twice: Mass = 2.0 * @mass;");
    CHECK(fixture.value("twice") == "2 kg");
    CHECK(fixture.problems() == std::vector<std::string>{"P001"});

    testing::Fixture loop("node total: Int = count(for p: Fin(2) { 1 });\nnode p", Edition::Latest);
    CHECK(loop.value("total") == "2");
}

TEST_CASE("without any one token of an example, unrelated declarations keep their hints") {
    for_each_example_file(delete_each_token);
}

TEST_CASE("every name that an example uses is offered where it stands") {
    for_each_example_file(complete_each_name);
}

}  // namespace graphcal::ide
