#include "analysis/ide/hover/hover.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/edit/written.hpp"
#include "analysis/ide/hover/builtin_cards.hpp"
#include "analysis/ide/hover/value_card.hpp"
#include "analysis/ide/navigation/computations.hpp"
#include "analysis/semantics/text/type_text.hpp"
#include "analysis/semantics/text/value_text.hpp"

namespace graphcal::ide {
namespace {

// The Named expression whose name this is.
ExprId named_by(const LoweredDecl& lowered, ExprId name) {
    for (const ExprId id : lowered.ids_from(name)) {
        if (lowered[id].form == Form::Named && lowered.operand(id, 0) == name) return id;
    }
    return name;
}

// A declaration's text from its first keyword up to `end`, without attributes or the final `;`.
std::string heading(Decl& decl, Offset end) {
    const LoweredDecl& lowered = decl.lowered();
    const auto attributes = lowered.operands(lowered.attributes);
    const Offset start = attributes.empty() ? decl.extent().start : decl.span(attributes.back()).end;
    std::string text = written(decl.file().source(), {start, std::max(start, end)});
    if (text.ends_with(';')) text.pop_back();
    return text;
}

class Describer {
public:
    explicit Describer(const Occurrence& name)
        : name_(name), symbol_(original_of(name.symbol())), reader_(name.decl->module()), printer_(reader_) {}

    Card describe() && {
        card_.signature = name_.name().str();
        if (const std::optional<Occurrence> declared = declaration_of(symbol_)) {
            symbol_.kind == SymbolKind::Declaration ? declaration(*declared->decl) : member(*declared);
            add_comment(*declared);
        } else if (symbol_.kind == SymbolKind::File) {
            module();
        } else if (symbol_.kind == SymbolKind::Label) {
            card_.description = "A label of an index that an include binds.";
        } else {
            card_ = builtin_card(symbol_.kind, name_.name(), reader_);
        }
        return std::move(card_);
    }

private:
    void declaration(Decl& decl) {
        const LoweredDecl& lowered = decl.lowered();
        const Signature& signature = decl.signature();
        Computation* computation = computation_of(name_);
        Offset end = decl.extent().end;
        if (lowered.head.is_value()) {
            end = decl.span(lowered.type).end;
            const Type type = computation != nullptr ? computation->type() : signature.type;
            if (type && type != signature.type)
                card_.facts.push_back({"Type here", type_text(type, reader_)});
            add_dimension(type);
        } else if (lowered.head.is_plot() || lowered.head.kind == DeclKind::Dag) {
            end = decl.span(lowered.name).end;
        } else if (lowered.head.kind == DeclKind::Unit) {
            add_dimension(signature.type);
            add_scale(signature.scale, signature.type->dimension);
        } else if (lowered.head.kind == DeclKind::Dimension || lowered.head.kind == DeclKind::Index) {
            add_dimension(signature.type);
            if (signature.axis && signature.axis->size > 0) {
                card_.facts.push_back(
                    {"Entries", std::to_string(signature.axis->size), Card::Fact::Style::Prose});
            }
        }
        card_.signature = heading(decl, end);
        if (lowered.head.kind == DeclKind::Dag) add_interface(decl.inner_module());
        if (computation != nullptr) add_value(card_, *computation, reader_);
    }

    void member(const Occurrence& declared) {
        Decl& owner = *declared.decl;
        const ExprId whole = named_by(owner.lowered(), declared.mention.at);
        const std::string owner_name = owner.head().name.str();
        const Type type = name_.mention.type ? name_.mention.type : declared.mention.type;
        card_.signature = written(owner, whole);
        switch (symbol_.kind) {
            case SymbolKind::Label: return label(owner);
            case SymbolKind::Constructor: return card_.facts.push_back({"Constructor of", owner_name});
            case SymbolKind::GenericParameter:
                return card_.facts.push_back({"Generic parameter of", owner_name});
            case SymbolKind::Field:
                card_.facts.push_back({"Field of", symbol_.owner ? symbol_.owner.str() : owner_name});
                break;
            default: card_.facts.push_back({"Variable in", owner_name});
        }
        if (type || symbol_.kind == SymbolKind::Local) {
            card_.signature = name_.name().str() + (type ? ": " + type_text(type, reader_) : "");
        }
        add_dimension(type);
    }

    void label(Decl& index) {
        const Name index_name = index.head().name;
        card_.signature = fmt::format("{}{}{}", index_name.text(), reader_.rules().dotted_labels ? "." : "#",
                                      symbol_.name.text());
        card_.facts.push_back({"Label of", index_name.str()});
        const std::shared_ptr<const AxisData> axis = index.signature().axis;
        if (axis && axis->positions.contains(symbol_.name)) {
            card_.facts.push_back({"Entry",
                                   fmt::format("{} of {}", axis->positions.at(symbol_.name) + 1, axis->size),
                                   Card::Fact::Style::Prose});
        }
    }

    void module() {
        if (symbol_.module == nullptr) {
            card_.description = "A package, or a folder of modules in it.";
            return;
        }
        card_.signature = fmt::format("{}", fmt::join(symbol_.module->file().package().module_path, "."));
        card_.description = "A module.";
        add_interface(*symbol_.module);
    }

    // What a module takes and gives.
    void add_interface(Module& module) {
        constexpr size_t most_lines = 24;
        std::string lines;
        size_t count = 0;
        for (Decl* decl : module.members()) {
            const Head& head = decl->head();
            if (!head.is_value() || (head.kind != DeclKind::Param && head.visibility == Visibility::Private))
                continue;
            if (++count > most_lines) break;
            lines += fmt::format("\n    {};", heading(*decl, decl->span(decl->lowered().type).end));
        }
        if (count > 0)
            card_.signature += fmt::format(" {{{}{}\n}}", lines, count > most_lines ? "\n    …" : "");
    }

    void add_dimension(Type type) {
        const Type element = type.scalar();
        if (!element.is(TypeKind::Quantity) && !element.is(TypeKind::Complex)) return;
        if (element->dimension.dimensionless()) return;
        card_.facts.push_back({"Dimension", base_dimensions_text(element->dimension)});
    }

    void add_scale(double scale, Dimension dimension) {
        if (scale == 0) return;
        const std::string unit = printer_.si_unit(dimension);
        card_.facts.push_back({"In base units", number_text(scale) + (unit.empty() ? "" : " ") + unit});
    }

    void add_comment(const Occurrence& declared) {
        if (symbol_.kind == SymbolKind::Local) return;
        const SourceFile& source = declared.decl->file().source();
        const auto line_of = [&](Span span) { return source.lines().line_of(span.start); };
        // A comment on a line that a member shares with its owner is the owner's.
        if (symbol_.kind != SymbolKind::Declaration &&
            line_of(declared.span()) == line_of(declared.decl->span(no_expr)))
            return;
        card_.comment = comment_for(source, declared.span());
    }

    const Occurrence& name_;
    Symbol symbol_;
    Module& reader_;
    ValuePrinter printer_;
    Card card_;
};

}  // namespace

Card hover(const Occurrence& name) {
    return Describer(name).describe();
}

}  // namespace graphcal::ide
