#include "analysis/edit/checks/edit_check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/edit/checks/value_check.hpp"
#include "parser/text/tokens.hpp"
#include "parser/text/trim.hpp"

namespace graphcal {
namespace {

// Without their slashes and the spaces around them.
std::multiset<std::string_view> comments_of(std::string_view text) {
    std::multiset<std::string_view> comments;
    for (Offset end = 0;;) {
        const Token token = next_token(text, end);
        std::string_view gap =
            token.kind == TokenKind::End ? text.substr(end) : Span{end, token.span.start}.of(text);
        for (size_t start = 0; (start = gap.find("//")) != std::string_view::npos;) {
            std::string_view words = gap.substr(start, gap.find_first_of("\r\n", start) - start);
            gap.remove_prefix(start + words.size());
            words.remove_prefix(std::min(words.find_first_not_of("/ \t"), words.size()));
            if (!words.empty()) comments.insert(trimmed_end(words));
        }
        if (token.kind == TokenKind::End) return comments;
        end = token.span.end;
    }
}

void require_comments_kept(std::string_view before, std::string_view after) {
    std::multiset<std::string_view> kept = comments_of(after);
    std::vector<std::string_view> unmatched;
    for (const std::string_view comment : comments_of(before)) {
        const auto same = kept.find(comment);
        same != kept.end() ? void(kept.erase(same)) : unmatched.push_back(comment);
    }
    // Where lines are joined, so are their comments.
    for (const std::string_view comment : unmatched) {
        if (std::ranges::none_of(
                kept, [&](std::string_view other) { return other.find(comment) != std::string_view::npos; }))
            throw Refusal(fmt::format("the comment `// {}` would be lost; move it first", comment));
    }
}

bool is_placeholder(const File& file, Span span) {
    return span.of(file.source().text()).find("TODO") != std::string_view::npos;
}

}  // namespace

void require_comments_kept(Documents& documents, const FileEdits& edits) {
    for (const auto& [path, changes] : edits) {
        const std::string_view text = documents.document(path).text();
        const auto replaces_comment = [&](const TextEdit& edit) {
            return edit.span.of(text).find("//") != std::string_view::npos;
        };
        if (std::ranges::any_of(changes, replaces_comment))
            require_comments_kept(text, edited(text, changes));
    }
}

std::vector<File*> files_affected_by(Database& database, const std::vector<std::string>& changed,
                                     const std::vector<std::string>& paths) {
    std::unordered_map<File*, std::vector<File*>> users;
    for (const std::string& path : paths) {
        File& file = database.file(path);
        for (Decl* use : file.imports_and_includes()) users[used_file(*use)].push_back(&file);
    }
    std::vector<File*> affected;
    std::unordered_set<File*> seen;
    const auto add = [&](File* file) {
        if (seen.insert(file).second) affected.push_back(file);
    };
    for (const std::string& path : changed) add(&database.file(path));
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows on the way
    for (size_t next = 0; next < affected.size(); ++next) std::ranges::for_each(users[affected[next]], add);
    return affected;
}

void require_harmless(Database& database, const FileEdits& edits, const std::vector<std::string>& paths,
                      const Intent& intent) {
    require_comments_kept(database.documents(), edits);
    std::vector<std::string> changed;
    for (const auto& [path, changes] : edits) changed.push_back(path);
    const std::vector<File*> affected = files_affected_by(database, changed, paths);
    ScratchWorkspace after(database, edits);
    for (File* file : affected) {
        for (const Diagnostic& error : after.new_errors(*file)) {
            if (intent.adds_placeholders && is_placeholder(after.analyse(file->path()), error.span)) continue;
            const bool elsewhere = !edits.contains(file->path());
            throw Refusal(fmt::format("this would cause an error{}: {}",
                                      elsewhere ? " at " + short_place(*file, error.span.start) : "",
                                      error.message));
        }
    }
    if (!intent.changes_values) require_same_values(after, edits, affected, intent.removed);
}

std::string short_place(const File& file, Offset offset) {
    const std::string& path = file.path();
    return fmt::format("{}:{}", path.substr(path.rfind('/') + 1), file.source().lines().line_of(offset) + 1);
}

}  // namespace graphcal
