// After any edits to the examples, a server says what a fresh one says about the same texts.
// GRAPHCAL_TEST_SEED and GRAPHCAL_TEST_ROUNDS make a longer run.

#include <algorithm>
#include <random>

#include "parser/text/tokens.hpp"
#include "tests/server/test_client.hpp"

namespace graphcal::lsp {
namespace {

using ModelTexts = std::map<std::string, std::string>;

unsigned number_from_environment(const char* variable, unsigned otherwise) {
    const char* text = std::getenv(variable);
    return text != nullptr ? std::stoul(text) : otherwise;
}

ModelTexts read_example(const std::filesystem::path& example) {
    std::vector<std::filesystem::path> files{example};
    if (is_directory(example)) files.assign(std::filesystem::recursive_directory_iterator(example), {});
    ModelTexts texts;
    for (const std::filesystem::path& file : files) {
        if (is_regular_file(file) && file.extension() != ".wasm")
            texts[file.lexically_relative(example.parent_path())] = read_file(file);
    }
    return texts;
}

/// Makes the slips and changes that people make, from the words that are there.
class Typist {
public:
    explicit Typist(unsigned seed) : random_(seed) {}

    size_t below(size_t count) { return random_() % count; }

    TextEdit edit(const std::string& text) {
        constexpr auto scraps = std::to_array<std::string_view>(
            {";", "}", "{", "(", ")", "\"", ",", "@", "\n", "//", "pub ", "node ", ".", "::", "#", "7", "x",
             "\ndag d {\n", "\nparam extra: Mass = 1.0 kg;\n"});
        std::vector<Token> tokens{next_token(text, 0)};
        while (tokens.back().kind != TokenKind::End)
            tokens.push_back(next_token(text, tokens.back().span.end));
        const Token chosen = tokens[below(tokens.size())];
        Token other = tokens[below(tokens.size())];
        const Span line = line_around(text, chosen.span.start);
        switch (below(8)) {
            case 0: return {chosen.span, ""};
            case 1: return {{chosen.span.end, chosen.span.end}, std::string(scraps[below(scraps.size())])};
            case 2: return {line, ""};
            case 3:
                return {{line.start, line.start}, std::string(line_around(text, other.span.start).of(text))};
            case 4: return {{chosen.span.start, std::max(chosen.span.start, line.end - 1)}, ""};
            default:
                while (other.kind != chosen.kind) other = tokens[below(tokens.size())];
                return {chosen.span, std::string(other.text)};
        }
    }

private:
    static Span line_around(const std::string& text, Offset at) {
        return {static_cast<Offset>(text.substr(0, at).rfind('\n') + 1),
                static_cast<Offset>(std::min(text.find('\n', at), text.size() - 1) + 1)};
    }

    std::mt19937 random_;
};

/// An editor that has some of a model's sources open, and the rest on disk.
class ModelEditor {
public:
    explicit ModelEditor(ModelTexts initial) : texts(std::move(initial)) {
        for (const auto& [name, text] : texts) client_.folder.add(name, text);
        client_.start(R"({"general": {"positionEncodings": ["utf-8"]},
            "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true}},
            "textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
                "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}}}})",
                      // A fresh server has no last values.
                      object({{"inlayHints", object({{"lastValues", false}})}}));
        for (const auto& [name, text] : texts) {
            if (is_open(name)) client_.open(client_.uri(name), text);
        }
    }

    void apply(const std::string& name, const TextEdit& edit) {
        std::string& text = texts[name];
        const auto place = [&](Offset offset) {
            return position(static_cast<int>(std::count(text.begin(), text.begin() + offset, '\n')),
                            static_cast<int>(offset - (text.substr(0, offset).rfind('\n') + 1)));
        };
        const JsonText replaced = object({{"start", place(edit.span.start)}, {"end", place(edit.span.end)}});
        text.replace(edit.span.start, edit.span.size(), edit.text);
        if (is_open(name)) return client_.change(client_.uri(name), ++version_, replaced, edit.text);
        client_.folder.add(name, text);
        client_.report_on_disk(name);
    }

    /// Diagnostics, hints and symbols, a line for each file.
    std::vector<std::string> view() {
        client_.settle();
        for (const Json& published : client_.take("textDocument/publishDiagnostics"))
            diagnostics_[std::string(published["uri"].string())] = published["diagnostics"].dump();
        std::vector<std::string> lines;
        for (const auto& [name, text] : texts) {
            const std::string uri = client_.uri(name);
            lines.push_back(diagnostics_.try_emplace(uri, "[]").first->second);
            if (!is_open(name)) continue;
            lines.push_back(client_.ask("textDocument/inlayHint", all_lines(uri))["result"].dump());
            lines.push_back(client_
                                .ask("textDocument/documentSymbol",
                                     object({{"textDocument", object({{"uri", uri}})}}))["result"]
                                .dump());
        }
        client_.inbox.clear();
        const std::string& root = client_.folder.root();
        for (std::string& line : lines) {
            for (size_t at = 0; (at = line.find(root, at)) != std::string::npos;) line.erase(at, root.size());
        }
        return lines;
    }

    ModelTexts texts;

private:
    bool is_open(const std::string& name) const {
        return name.ends_with(".gcl") &&
               (texts.size() == 1 || name.ends_with("main.gcl") || name.size() % 2 == 0);
    }

    TestClient client_{std::nullopt};
    std::map<std::string, std::string> diagnostics_;
    int version_ = 1;
};

}  // namespace

TEST_CASE("after random edits to the examples, a server answers as a fresh one does") {
    std::vector<std::filesystem::path> examples(
        std::filesystem::directory_iterator(GRAPHCAL_SOURCE_DIR "/examples"), {});
    std::sort(examples.begin(), examples.end());
    Typist typist(number_from_environment("GRAPHCAL_TEST_SEED", 1));
    for (const std::filesystem::path& example : examples) {
        const ModelTexts original = read_example(example);
        ModelEditor edited(original);
        for (unsigned round = 0; round < number_from_environment("GRAPHCAL_TEST_ROUNDS", 60); ++round) {
            const auto chosen = std::next(original.begin(), typist.below(original.size()));
            const std::string& name = chosen->first;
            const std::string& whole = chosen->second;
            const std::string before = edited.texts[name];
            const Difference back = difference(before, whole);
            const bool mends = before != whole && (typist.below(3) == 0 || !name.ends_with(".gcl"));
            const TextEdit edit = mends || before.empty()
                                      ? TextEdit{{back.start, back.old_end},
                                                 whole.substr(back.start, back.new_end - back.start)}
                                      : typist.edit(before);
            edited.apply(name, edit);
            // Several edits may arrive before anything is asked.
            if (typist.below(4) == 0) continue;
            INFO(name, ", round ", round, ": `", edit.text, "` for `", std::string(edit.span.of(before)),
                 "` in\n", edited.texts[name]);
            const std::vector<std::string> seen = edited.view();
            const std::vector<std::string> fresh = ModelEditor(edited.texts).view();
            for (size_t line = 0; line < seen.size(); ++line) REQUIRE(seen[line] == fresh[line]);
        }
    }
}

}  // namespace graphcal::lsp
