#include "analysis/spreadsheet/plan/additions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "analysis/edit/edits.hpp"
#include "analysis/ide/navigation/occurrences.hpp"
#include "analysis/spreadsheet/text/words.hpp"
#include "analysis/types/prelude.hpp"
#include "parser/text/characters.hpp"
#include "parser/text/tokens.hpp"

namespace graphcal::spreadsheet {
namespace {

// Empty unless each text is a different label.
std::vector<std::string> matching_labels(const AxisData& axis, const std::vector<std::string>& texts) {
    std::unordered_map<std::string, Name> by_text;
    for (const Name label : axis.labels) by_text.emplace(label.str(), label);
    for (const Name label : axis.labels) by_text.emplace(" " + normalized_key(label.text()), label);
    std::unordered_set<Name> used;
    std::vector<std::string> labels;
    for (const std::string& text : texts) {
        auto found = by_text.find(text);
        if (found == by_text.end()) found = by_text.find(" " + normalized_key(text));
        if (found == by_text.end() || !used.insert(found->second).second) return {};
        labels.push_back(found->second.str());
    }
    return labels;
}

}  // namespace

std::optional<Index> Additions::existing_index(std::string_view heading,
                                               const std::vector<std::string>& texts,
                                               LabelMatch match) const {
    std::optional<Index> best;
    for (Module* scope = &module_; indexes_ == ExistingIndexes::Reuse && scope != nullptr;
         scope = scope->parent()) {
        for (Decl* member : scope->members()) {
            const Head& head = member->head();
            if (head.kind != DeclKind::Index && head.kind != DeclKind::Item) continue;
            if (best && normalized_key(head.name.text()) != normalized_key(heading)) continue;
            const Entity entity = lookup(module_, {}, Space::Index, head.name);
            const auto axis = entity.found() ? entity.decl->signature(entity.env).axis : nullptr;
            if (!axis || axis->size < texts.size() ||
                (match == LabelMatch::Exact && axis->size > texts.size()))
                continue;
            if (std::vector<std::string> labels = matching_labels(*axis, texts); !labels.empty())
                best = Index{head.name.str(), std::move(labels)};
        }
    }
    return best;
}

std::vector<std::string> Additions::distinct_notes() const {
    std::unordered_set<std::string_view> said;
    std::vector<std::string> distinct;
    for (const std::string& note : notes) {
        if (said.insert(note).second) distinct.push_back(note);
    }
    return distinct;
}

void Additions::explain(const std::string& name, const std::string& text) {
    const std::string comment = name + ": " + text;
    if (loses_meaning(text) && taken_.insert("// " + comment).second) comments.push_back(comment);
}

Index Additions::positions(size_t count) const {
    Index index{.name = fmt::format(fmt::runtime(module_.rules().bare_sizes ? "{}" : "Fin({})"), count),
                .positional = true};
    for (size_t each = 0; each < count; ++each) index.labels.push_back(fmt::format("#{}", each));
    return index;
}

Index Additions::index_for(std::string_view heading, const std::vector<std::string>& texts) {
    if (Index numbered = positions(texts.size()); numbered.labels == texts) return numbered;
    if (std::optional<Index> existing = existing_index(heading, texts, LabelMatch::Exact))
        return std::move(*existing);
    std::string wanted = pascal_case(heading);
    if (!is_identifier(wanted)) wanted = "Row" + wanted;
    Index index{unused_name(wanted, wanted + "Index", Space::Index)};
    explain(index.name, std::string(heading));
    index.labels = new_labels(wanted, texts);
    declarations_.push_back(
        fmt::format("pub index {} = {{ {} }};", index.name, fmt::join(index.labels, ", ")));
    return index;
}

std::vector<std::string> Additions::new_labels(const std::string& index,
                                               const std::vector<std::string>& texts) {
    const std::unordered_set<std::string> written(texts.begin(), texts.end());
    std::unordered_map<std::string, size_t> uses;
    std::vector<std::string> labels;
    bool repeats = false;
    for (const std::string& text : texts) {
        std::string stem = is_identifier(text) && !is_reserved(text) ? text : pascal_case(text);
        if (!is_identifier(stem))
            stem = std::string(index).append(stem.empty() ? std::to_string(labels.size() + 1) : stem);
        std::string label = stem;
        while (uses.contains(label) || (label != text && written.contains(label)))
            label = fmt::format("{}_{}", stem, ++uses[stem + " "] + 1);
        if (label != stem && !std::exchange(repeats, true))
            notes.push_back(fmt::format("`{}` is there more than once, so its repeats are numbered.", stem));
        uses[label] = 0;
        labels.push_back(std::move(label));
    }
    return labels;
}

std::string Additions::key(const Index& index, size_t entry) const {
    if (index.positional) return index.labels[entry];
    return index.name + (module_.rules().dotted_labels ? "." : "#") + index.labels[entry];
}

std::string Additions::value_name(std::string_view heading, std::string_view owner) {
    const bool fits = is_identifier(heading) && lower_case(heading.substr(0, 1)) == heading.substr(0, 1);
    std::string wanted = fits ? std::string(heading) : snake_case(heading);
    if (!is_identifier(wanted)) wanted = wanted.empty() ? "value" : "value_" + wanted;
    const bool declared =
        !lookup(module_, {}, Space::Value, Name(wanted)).missing() || taken_.contains(wanted);
    return unused_name(wanted, declared || owner.empty() ? wanted : snake_case(owner) + "_" + wanted,
                       Space::Value);
}

std::string Additions::claim(const std::string& name) {
    if (!is_identifier(name) || is_reserved(name)) throw Refusal(fmt::format("`{}` cannot be a name", name));
    if (!is_free(name, Space::Value)) throw Refusal(fmt::format("the name `{}` is taken", name));
    return *taken_.insert(name).first;
}

void Additions::declare(const Unit& unit) {
    for (const std::string& line : unit.declarations) {
        if (!taken_.insert(line).second) continue;
        declarations_.push_back(line);
        // Its dimension may be new too.
        for (Token word; (word = next_token(line, word.span.end)).kind != TokenKind::End;) {
            if (word.is("dim")) taken_.emplace(next_token(line, word.span.end).text);
        }
    }
}

std::string Additions::private_name_in(std::string_view type) const {
    for (Token word; (word = next_token(type, word.span.end)).kind != TokenKind::End;) {
        for (const Space space : {Space::Index, Space::Dimension, Space::Type}) {
            const Entity entity = lookup(module_, {}, space, Name(word.text));
            if (entity.found() && &entity.decl->module() == &module_ &&
                entity.decl->head().visibility == Visibility::Private)
                return std::string(word.text);
        }
    }
    return {};
}

bool Additions::is_reserved(std::string_view word) const {
    return is_keyword(word) || (module_.rules().reserved_recurrence_words &&
                                is_among(word, {"scan", "unfold", "linspace", "step"}));
}

bool Additions::is_free(const std::string& name, Space space) const {
    const EditionRules& rules = module_.rules();
    if (taken_.contains(name) || is_reserved(name) || is_builtin_name(Name(name), space, rules)) return false;
    for (const Space other : all_spaces) {
        if ((other == space || spaces_clash(space, other, rules)) &&
            !lookup(module_, {}, other, Name(name)).missing())
            return false;
    }
    if (space != Space::Value || rules.locals_can_shadow) return true;
    const std::vector<ide::Occurrence> uses = ide::occurrences_of_word(module_.file(), Name(name));
    return std::none_of(uses.begin(), uses.end(),
                        [](const ide::Occurrence& use) { return use.symbol().kind == SymbolKind::Local; });
}

std::string Additions::unused_name(const std::string& first_choice, const std::string& second_choice,
                                   Space space) {
    std::string name = is_free(first_choice, space) ? first_choice : second_choice;
    for (size_t number = 2; !is_free(name, space); ++number)
        name = fmt::format("{}{}{}", first_choice, space == Space::Value ? "_" : "", number);
    return *taken_.insert(name).first;
}

}  // namespace graphcal::spreadsheet
