// Gathers a file's diagnostics from its declarations, and from the files that it uses.

#include "analysis/diagnostics/file_diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/diagnostics/fix_edits.hpp"
#include "analysis/diagnostics/syntax_doubts.hpp"
#include "analysis/diagnostics/syntax_remedies.hpp"
#include "analysis/semantics/database/database.hpp"
#include "parser/text/utf8.hpp"

namespace graphcal {
namespace {

Span span_through(Decl& decl, ExprId at, ExprId through) {
    return {decl.span(at).start, decl.span(through != no_expr ? through : at).end};
}

Diagnostic located(const ExprDiagnostic& found, Decl& decl) {
    Diagnostic diagnostic{.code = found.code,
                          .span = span_through(decl, found.at, found.through),
                          .message = found.message,
                          .severity = found.severity,
                          .from_import = found.from_import};
    for (const ExprDiagnostic::Related& related : found.related) {
        Decl& where = related.decl != nullptr ? *related.decl : decl;
        diagnostic.related.push_back(
            {{where.file().path(), span_through(where, related.at, related.through)}, related.message});
    }
    for (const ExprDiagnostic::Fix& fix : found.fixes) diagnostic.fixes.push_back(located_fix(fix, decl));
    return diagnostic;
}

void add_located(const DeclDiagnostics& found, std::vector<Diagnostic>& all) {
    Decl& decl = found.decl();
    const Query::Untracked untracked;
    std::optional<SyntaxDoubts> doubts;
    if (decl.lowered().has_syntax_error)
        doubts.emplace(decl.file().source().pieces()[decl.piece()], decl.file().path());
    for (const ExprDiagnostic& each : found.list()) {
        Diagnostic diagnostic = located(each, decl);
        if (!doubts || doubts->is_real(diagnostic, decl.head().kind)) all.push_back(std::move(diagnostic));
    }
}

Diagnostic shifted(Diagnostic diagnostic, Offset by) {
    diagnostic.span = diagnostic.span.shifted(by);
    for (Diagnostic::Fix& fix : diagnostic.fixes) {
        for (TextEdit& edit : fix.edits) edit.span = edit.span.shifted(by);
    }
    return diagnostic;
}

void put_in_order(std::vector<Diagnostic>& all) {
    const auto key = [](const Diagnostic& each) { return std::tie(each.span, each.code, each.message); };
    std::sort(all.begin(), all.end(),
              [&](const Diagnostic& a, const Diagnostic& b) { return key(a) < key(b); });
    // The slots of a multi-declaration share labels and axes, and each finds the mistakes in them.
    all.erase(std::unique(all.begin(), all.end(),
                          [](const Diagnostic& a, const Diagnostic& b) {
                              return a.span == b.span && a.message == b.message;
                          }),
              all.end());
}

/// Spares an edit the look at every file behind every import. Other files are not tracked, as their
/// errors are no queries; see Database::diagnostics_revision.
class ImportsWithErrors final : public Memo<std::vector<Decl*>> {
public:
    explicit ImportsWithErrors(File& file) : file_(file) {}

private:
    std::vector<Decl*> compute() override {
        std::vector<Decl*> faulty;
        std::unordered_set<File*> sound;
        for (Decl* use : file_.imports_and_includes()) {
            File* used = used_file(*use);
            if (used == nullptr || sound.contains(used)) continue;
            ++file_.database().work().uses_followed;
            const Untracked untracked;
            const std::vector<File*> behind =
                used->imports_and_includes().empty() ? std::vector{used} : reachable_files(*used);
            if (std::any_of(behind.begin(), behind.end(),
                            [&](File* each) { return each == &file_ || has_errors(*each); })) {
                faulty.push_back(use);
            } else {
                sound.insert(behind.begin(), behind.end());
            }
        }
        return faulty;
    }

    File& file_;
};

// The start of the text if all of it is UTF-8.
Span first_foreign_byte(std::string_view text) {
    const size_t at = find_invalid_utf8(text);
    return at == std::string_view::npos ? Span{} : Span{0, 1}.shifted(at);
}

bool is_error(const Diagnostic& diagnostic) {
    return diagnostic.severity == Severity::Error;
}

}  // namespace

std::vector<Diagnostic> FileDiagnostics::own() {
    want_failures();
    refresh_stale();
    std::vector<Diagnostic> all = known();
    complete_syntax_remedies(file_, all);
    if (!file_.fault().empty()) {
        all.push_back({Code::M000, first_foreign_byte(file_.source().text()),
                       "this file cannot be read: " + file_.fault()});
        put_in_order(all);
    }
    if (const Package& package = file_.package(); !package.error().empty()) {
        all.push_back({.code = Code::M015,
                       .message = package.error(),
                       .related = {{{fmt::format("{}/{}", package.root, manifest_name)}, "the manifest"}}});
        put_in_order(all);
    }
    return all;
}

std::vector<Diagnostic> FileDiagnostics::known() const {
    std::vector<Diagnostic> all;
    for (const SyntaxError& error : file_.source().nesting_errors()) all.push_back(syntax_diagnostic(error));
    if (const std::string& name = file_.package().misnamed; !name.empty()) {
        all.push_back({.code = Code::M040,
                       .message = fmt::format(
                           "rename `{}`: a package's files and folders are named in lower-case "
                           "letters, digits and `_`, starting with a letter, and not after a keyword",
                           name)});
    }
    for (const std::uint32_t each : file_.decl_table().faulty_pieces()) {
        for (const Diagnostic& fault : file_.decl_table().piece(each).faults)
            all.push_back(shifted(fault, file_.source().pieces()[each].span.start));
    }
    for (DeclDiagnostics* decl : decls_with_diagnostics_) {
        if (!decl->stale()) add_located(*decl, all);
    }
    put_in_order(all);
    return all;
}

const std::vector<Decl*>& FileDiagnostics::imports_with_errors() {
    if (!imports_with_errors_) imports_with_errors_ = std::make_unique<ImportsWithErrors>(file_);
    const auto foreign_bumps = [&] {
        return file_.database().diagnostics_revision() - file_.sync_count() - own_bumps_;
    };
    if (foreign_bumps() != seen_foreign_bumps_) imports_with_errors_->invalidate();
    const std::vector<Decl*>& uses = imports_with_errors_->get();
    seen_foreign_bumps_ = foreign_bumps();
    return uses;
}

std::vector<Diagnostic> FileDiagnostics::all() {
    std::vector<Diagnostic> all = own();
    for (Decl* use : imports_with_errors()) {
        const Span at = use->span(use->lowered().value);
        const std::vector<File*> behind = reachable_files(*used_file(*use));
        if (std::find(behind.begin(), behind.end(), &file_) != behind.end()) {
            all.push_back({Code::M001, at,
                           fmt::format("`{}` leads back to this file, and files cannot use each other",
                                       use->lowered().path_text(use->lowered().value))});
            continue;
        }
        const auto faulty =
            std::find_if(behind.begin(), behind.end(), [](File* each) { return has_errors(*each); });
        if (faulty == behind.end()) continue;
        const std::vector<Diagnostic> theirs = own_diagnostics_of(**faulty);
        const Diagnostic& first = *std::find_if(theirs.begin(), theirs.end(), is_error);
        const std::string& path = (*faulty)->path();
        all.push_back(
            {.code = first.code == Code::M000 && file_.module().rules().unreadable_modules_have_a_code
                         ? Code::M039
                         : first.code,
             .span = at,
             .message = fmt::format("`{}` has an error on line {}: {}", path.substr(path.rfind('/') + 1),
                                    (*faulty)->source().lines().line_of(first.span.start) + 1, first.message),
             .related = {{{path, first.span}, "the error"}},
             .from_import = true});
    }
    put_in_order(all);
    return all;
}

}  // namespace graphcal
