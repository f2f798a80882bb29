// The fix for a name that another module declares, or that is another module's own.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/edit/line_edits.hpp"
#include "analysis/ide/fixes/importable.hpp"
#include "analysis/ide/fixes/mistake.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::ide {
namespace {

constexpr size_t most_exporters = 8;

/// A declaration of the name, and the path to its module.
struct Exporter {
    Module::Entry entry;
    std::string path;

    const Head& head() const { return entry.decl->head(); }
    bool is_visible() const {
        return head().visibility != Visibility::Private || head().kind == DeclKind::Param;
    }
    bool needs_instance() const { return head().kind == DeclKind::Param || head().kind == DeclKind::Node; }
};

class ImportFixer {
public:
    ImportFixer(const Mistake& mistake, Decl& user)
        : mistake_(mistake),
          user_(user),
          module_(user.module()),
          rules_(module_.rules()),
          source_(mistake.file.source()),
          word_(next_token(source_.text(), mistake.diagnostic.span.start)),
          next_(next_token(source_.text(), word_.span.end)),
          before_(source_.text().substr(0, word_.span.start)),
          name_(word_.text) {}

    void run() {
        if (word_.kind != TokenKind::Word || before_.ends_with("::") || before_.ends_with('.')) return;
        if (mistake_.diagnostic.code == Code::M016) return offer_plain_name();
        const std::vector<Space> spaces = wanted_spaces();
        const auto is_missing = [&](Space space) { return lookup(module_, {}, space, name_).missing(); };
        if (!std::all_of(spaces.begin(), spaces.end(), is_missing) || !is_missing(Space::Alias)) return;
        const bool is_path = user_.head().kind == DeclKind::Import || user_.head().kind == DeclKind::Include;
        if (next_.is(separator()) && is_path) return;
        if (next_.is(separator())) offer_modules();
        if (!spaces.empty() && !next_.is("::")) offer_items(spaces);
    }

private:
    std::string_view separator() const { return rules_.dotted_members ? "." : "::"; }

    // The marker of the binding whose value starts at the mistake, in an include or a call.
    Marker marker_of_binding() const {
        const LoweredDecl& lowered = user_.lowered();
        const auto starts_here = [&](ExprId id) { return user_.span(id).start == word_.span.start; };
        if (lowered.head.kind == DeclKind::Binding && starts_here(lowered.value)) return lowered.head.marker;
        for (const ExprId id : lowered.ids()) {
            if (lowered[id].marker != Marker::None && starts_here(lowered.operand(id, 1)))
                return lowered[id].marker;
        }
        return Marker::None;
    }

    // A binding takes no `lib::Name`, so the name is imported by itself.
    void offer_plain_name() const {
        const Marker marker = marker_of_binding();
        const Space space = marker == Marker::Index  ? Space::Index
                            : marker == Marker::Type ? Space::Type
                                                     : Space::Dimension;
        const Token last = next_token(source_.text(), next_.span.end);
        const Entity holder = lookup(module_, {}, Space::Alias, name_);
        if (marker == Marker::None || !next_.is("::") || last.span.end != mistake_.diagnostic.span.end ||
            !holder.found() || holder.decl->head().kind != DeclKind::Import)
            return;
        const Entity meant = lookup_member(holder, space, Name(last.text));
        const Entity present = lookup(module_, {}, space, Name(last.text));
        if (!meant.found() || (!present.missing() && present.decl != meant.decl)) return;
        std::vector<TextEdit> edits;
        const std::array item{fmt::format("{} {}", marker_text(marker), last.text)};
        if (Decl* list = existing_use(*module_of(holder), DeclKind::Import, Brings::Items);
            list != nullptr && present.missing()) {
            edits = appended_items(source_, list->parts().back()->extent(), item);
        } else if (present.missing()) {
            const LoweredDecl& import = holder.decl->lowered();
            edits = {new_use(fmt::format("import {}::{{ {} }};", import.path_text(import.value), item[0]))};
        }
        edits.push_back({{word_.span.start, last.span.start}, ""});
        mistake_.offer(fmt::format("Import `{}`, and bind that", last.text), std::move(edits));
    }

    std::vector<Space> wanted_spaces() const {
        using enum Space;
        const bool includes = user_.head().kind == DeclKind::Include;
        switch (mistake_.diagnostic.code) {
            case Code::N002: return {Value};
            case Code::D003: return {Unit};
            case Code::D004:
                return rules_.index_is_a_type ? std::vector{Dimension, Type, Index}
                                              : std::vector{Dimension, Type};
            case Code::I001:
            case Code::M019: return {Index};
            case Code::N019: return {Type};
            case Code::N004:
            case Code::N030: return {Constructor};
            case Code::M006: return {};
            case Code::M036:
            case Code::S008: break;
            default:
                return (includes && !next_.is(".")) || before_.ends_with('@') ? std::vector{Dag}
                                                                              : std::vector<Space>();
        }
        if (before_.ends_with('@')) return {Dag};
        if (next_.is(".")) return {Index};
        if (user_.head().kind == DeclKind::Binding) return {Constructor, Dimension, Type};
        return rules_.bare_constants ? std::vector{Constructor, Value} : std::vector{Constructor};
    }

    // Null if it does not exist, or importing it would close a circle.
    Module* usable(const Importable& other) const {
        File& file = mistake_.file.database().file(other.path);
        const std::vector<File*> behind = reachable_files(file);
        return file.exists() && std::count(behind.begin(), behind.end(), &mistake_.file) == 0 ? &file.module()
                                                                                              : nullptr;
    }

    /// Whether an import or include lists items in braces.
    enum class Brings : std::uint8_t { Items, WholeModule };

    Decl* existing_use(const Module& target, DeclKind kind, Brings brings) const {
        const bool selective = brings == Brings::Items;
        for (const Module::Entry& use : module_.named({})) {
            const Head& head = use.decl->head();
            if (head.kind == kind && head.selective == selective && !use.decl->lowered().has_syntax_error &&
                use.decl->signature().target == &target)
                return use.decl;
        }
        return nullptr;
    }

    bool can_include(Module& target) const {
        const std::vector<Decl*>& members = target.members();
        return &target.file() != &mistake_.file &&
               std::none_of(members.begin(), members.end(), [](Decl* each) { return each->head().required; });
    }

    bool can_bring(const Exporter& exporter) const {
        const Head& head = exporter.head();
        if (!exporter.is_visible() && !can_publish(*exporter.entry.decl)) return false;
        if (exporter.needs_instance()) return user_.head().kind != DeclKind::Const && before_.ends_with('@');
        if (head.kind == DeclKind::Unit) return head.constant || rules_.every_unit_is_constant;
        return head.kind != DeclKind::Assert && !head.is_plot() &&
               (!head.required || &exporter.entry.decl->file() == &mistake_.file);
    }

    std::vector<Exporter> exporters(const std::vector<Space>& spaces) const {
        std::vector<Exporter> found;
        const auto search = [&](Module& module, const std::vector<std::string>& segments) {
            for (const Module::Entry& entry : module.named(name_)) {
                const auto space = entry.constructor ? Space::Constructor : space_of(entry.decl->head().kind);
                const Exporter exporter{entry, module_path_text(segments)};
                if (std::count(spaces.begin(), spaces.end(), space) > 0 && !exporter.path.empty() &&
                    can_bring(exporter))
                    found.push_back(exporter);
            }
        };
        for (Module* outer = module_.parent(); outer != nullptr; outer = outer->parent()) {
            std::vector<std::string> segments = mistake_.file.package().module_path;
            const size_t top = segments.size();
            for (Module* scope = outer; scope->dag() != nullptr; scope = scope->parent())
                segments.insert(segments.begin() + top, scope->dag()->head().name.str());
            search(*outer, segments);
        }
        if (!found.empty()) return found;
        Documents& documents = mistake_.file.database().documents();
        for (const Importable& other : importable_files(mistake_.file, mistake_.sources)) {
            if (find_word(documents.document(other.path).text(), word_.text) == std::string_view::npos)
                continue;
            if (Module* module = usable(other)) search(*module, other.segments);
        }
        // What is private is only worth mentioning if nothing else has the name.
        if (std::any_of(found.begin(), found.end(), std::mem_fn(&Exporter::is_visible)))
            std::erase_if(found, std::not_fn(&Exporter::is_visible));
        if (found.size() > most_exporters) found.resize(most_exporters);
        return found;
    }

    // After the imports that there are, or else before everything.
    TextEdit new_use(const std::string& text) const {
        Decl* last = nullptr;
        for (const Module::Entry& use : module_.named({})) {
            if (use.decl->head().kind == DeclKind::Import) last = use.decl;
        }
        if (last != nullptr) return insertion_after(source_, last->piece(), text);
        return insertion_before(source_, module_.dag() != nullptr ? module_.dag()->piece() + 1 : 0, text,
                                Separation::BlankLine);
    }

    std::string item_text(const Exporter& exporter) const {
        Marker marker = exporter.entry.constructor ? Marker::None : marker_of(exporter.head().kind);
        if (rules_.unmarked_items && marker != Marker::Type) marker = Marker::None;
        return fmt::format("{}{}{}", marker_text(marker), marker != Marker::None ? " " : "", word_.text);
    }

    void offer(const Exporter& exporter, std::string title, std::vector<TextEdit> own) const {
        if (!exporter.is_visible()) title += ", and declare it as `pub`";
        mistake_.offer(std::move(title), [exporter, own = std::move(own), path = mistake_.file.path()] {
            FileEdits edits{{path, own}};
            if (!exporter.is_visible()) publish(*exporter.entry.decl, edits);
            return edits;
        });
    }

    void offer_item(const Exporter& exporter) const {
        Module& target = exporter.entry.decl->module();
        const bool instance = exporter.needs_instance();
        const DeclKind kind = instance ? DeclKind::Include : DeclKind::Import;
        const std::string title =
            fmt::format("{} `{}` from `{}`", instance ? "Include" : "Import", word_.text, exporter.path);
        const std::array item{item_text(exporter)};
        const auto qualified = [&](std::string_view alias) {
            return TextEdit{word_.span, fmt::format("{}{}{}", alias, separator(), word_.text)};
        };
        Decl* whole = user_.head().kind != DeclKind::Include ? existing_use(target, kind, Brings::WholeModule)
                                                             : nullptr;
        if (rules_.calls_name_only_dags && exporter.head().kind == DeclKind::Dag && before_.ends_with('@')) {
            // Here a dag is called through its module.
            const std::string alias = exporter.path.substr(exporter.path.rfind('.') + 1);
            if (whole == nullptr)
                offer(exporter, title, {new_use(fmt::format("import {};", exporter.path)), qualified(alias)});
        } else if (Decl* list = existing_use(target, kind, Brings::Items)) {
            offer(exporter, title, appended_items(source_, list->parts().back()->extent(), item));
        } else if (!instance || (whole == nullptr && can_include(target))) {
            offer(exporter, title,
                  {new_use(fmt::format("{} {}{}{}{{ {} }};", instance ? "include" : "import", exporter.path,
                                       instance ? "()" : "", separator(), item[0]))});
        }
        if (whole == nullptr || (marker_of_binding() != Marker::None && !rules_.bindings_take_any_type))
            return;
        const TextEdit edit = qualified(whole->head().name.text());
        offer(exporter, fmt::format("Change to `{}`", edit.text), {edit});
    }

    void offer_items(const std::vector<Space>& spaces) const {
        for (const Exporter& exporter : exporters(spaces)) offer_item(exporter);
    }

    void offer_modules() const {
        const Name member(next_token(source_.text(), next_.span.end).text);
        for (const Importable& other : importable_files(mistake_.file, mistake_.sources)) {
            Module* target = other.segments.back() == word_.text ? usable(other) : nullptr;
            if (target == nullptr || !member || target->named(member).empty()) continue;
            const Exporter exporter{target->named(member).front(), module_path_text(other.segments)};
            if (!exporter.needs_instance()) {
                mistake_.offer(fmt::format("Import `{}`", exporter.path),
                               {new_use(fmt::format("import {};", exporter.path))});
            } else if (can_include(*target)) {
                mistake_.offer(fmt::format("Include `{}`", exporter.path),
                               {new_use(fmt::format("include {}();", exporter.path))});
            }
        }
    }

    const Mistake& mistake_;
    Decl& user_;
    Module& module_;
    const EditionRules& rules_;
    const SourceFile& source_;
    Token word_;
    Token next_;
    std::string_view before_;
    Name name_;
};

}  // namespace

void fix_by_importing(const Mistake& mistake) {
    using enum Code;
    constexpr std::array unknown_names{D003, D004, G008, I001, M006, M013, M016, M017,
                                       M019, M035, M036, N002, N004, N019, N030, S008};
    if (std::count(unknown_names.begin(), unknown_names.end(), mistake.diagnostic.code) == 0) return;
    Decl* user = decl_at(mistake.file, mistake.diagnostic.span.start);
    if (user != nullptr && user->head().kind != DeclKind::Item) ImportFixer(mistake, *user).run();
}

}  // namespace graphcal::ide
