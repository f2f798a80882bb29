#include "analysis/eval/plot_channels.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/runtime/builtins/calendar.hpp"
#include "analysis/semantics/text/dimension_text.hpp"
#include "analysis/semantics/text/value_text.hpp"
#include "analysis/types/prelude.hpp"

namespace graphcal {
namespace {

using Channel = Chart::Channel;

std::vector<Value> elements_of(const Value& value) {
    if (value.kind() != Value::Kind::Array) return {value};
    std::vector<Value> elements;
    for (size_t each = 0; each < value.array().size(); ++each) elements.push_back(value.array().at(each));
    return elements;
}

std::string base_title(Dimension dimension) {
    return product_text(dimension, ProductStyle::Title, [](Dimension::Base base) { return base.name.str(); });
}

// Of several names, the first in the alphabet.
std::string dimension_title(Dimension dimension, Module& viewer) {
    std::vector<std::string_view> names;
    const auto& factors = dimension.factors();
    if (factors.size() == 1 && factors[0].exponent == Rational{}) return base_title(dimension);
    for (const PreludeDimension& each : prelude_dimensions()) {
        if (each.dimension == dimension) names.push_back(each.name.text());
    }
    for (Decl* member : viewer.members()) {
        const Entity entity = lookup(viewer, {}, Space::Dimension, member->head().name);
        if (entity.found() && entity.decl->signature(entity.env).type == Type::quantity(dimension))
            names.push_back(member->head().name.text());
    }
    return names.empty() ? base_title(dimension) : std::string(*std::min_element(names.begin(), names.end()));
}

std::string utc_text(Instant instant, TimeScale scale) {
    std::string text = instant_text(rescale(instant, scale, TimeScale::UTC), TimeScale::UTC, nullptr);
    text.erase(text.find(' '));
    if (text.find('.') != std::string::npos) text.erase(text.find_last_not_of('0') + 1);
    return text + "Z";
}

// For each row, the offset of its element in a channel whose axes are some of the rows'.
std::vector<size_t> spread(const ChannelSource& channel, const ChannelSource& widest) {
    const std::vector<Axis> all = widest.part.type.axes();
    const std::vector<Axis> own = channel.part.type.axes();
    std::vector<size_t> strides(all.size());
    size_t stride = own.empty() ? 0 : channel.value.array().size();
    for (size_t each = 0; each < own.size(); ++each) {
        stride /= channel.value.array().shape[each];
        // An axis that occurs twice is matched in order.
        size_t place = 0;
        while (place < all.size() && (all[place] != own[each] || strides[place] != 0)) ++place;
        if (place == all.size()) return {};
        strides[place] = stride;
    }
    std::vector<size_t> offsets{0};
    for (size_t place = 0; place < all.size(); ++place) {
        std::vector<size_t> finer;
        for (const size_t offset : offsets) {
            for (size_t step = 0; step < widest.value.array().shape[place]; ++step)
                finer.push_back(offset + step * strides[place]);
        }
        offsets = std::move(finer);
    }
    return offsets;
}

class ChannelMaker {
public:
    ChannelMaker(Chart& chart, const ChannelSource& source, Computation& plot, Module& viewer)
        : chart_(chart),
          source_(source),
          plot_(plot),
          lowered_(plot.decl().lowered()),
          viewer_(viewer),
          type_(source.part.type.scalar()),
          axis_(type_.is(TypeKind::Key) ? axis_data(type_->axis) : nullptr),
          elements_(elements_of(source.value)) {}

    /// In display units, and spread over the axes of the widest channel.
    Channel aligned(const ChannelSource& widest) {
        choose_unit();
        Channel channel = start();
        channel.title = typed_title();
        note_unit(channel);
        const std::vector<size_t> offsets = spread(source_, widest);
        if (offsets.empty())
            chart_.failure = fmt::format("`{}` does not share the axes of the other channels", channel.name);
        for (const size_t offset : offsets) channel.cells.push_back(cell(elements_[offset]));
        return channel;
    }

    /// In SI units, and along its own first axis, whose labels stand in for what is no number or label.
    Channel loose() {
        Channel channel = start();
        channel.title = written_title(source_.part.at);
        const std::vector<Axis> axes = source_.part.type.axes();
        if (!axes.empty() && (axes.size() > 1 || (channel.kind != Channel::Kind::Numbers && !has_labels()))) {
            channel.kind = Channel::Kind::Labels;
            const std::shared_ptr<const AxisData> data = axis_data(axes[0]);
            for (std::uint32_t each = 0; each < data->size; ++each) {
                channel.cells.emplace_back(data->kind == AxisData::Kind::Labels ? data->labels[each].str()
                                                                                : fmt::format("#{}", each));
            }
        } else if (channel.kind == Channel::Kind::Instants) {
            channel.kind = Channel::Kind::Labels;
            channel.cells.emplace_back(instant_text(source_.value.instant(), type_->scale, nullptr));
        } else {
            note_unit(channel);
            for (const Value& element : elements_) channel.cells.push_back(cell(element));
        }
        return channel;
    }

private:
    bool has_labels() const { return axis_ && axis_->kind == AxisData::Kind::Labels; }

    Channel start() const {
        Channel channel{source_.part.name.str()};
        const bool numeric =
            type_.is(TypeKind::Quantity) || type_.is(TypeKind::Int) || (axis_ && !has_labels());
        channel.kind = numeric                        ? Channel::Kind::Numbers
                       : type_.is(TypeKind::Datetime) ? Channel::Kind::Instants
                                                      : Channel::Kind::Labels;
        return channel;
    }

    void choose_unit() {
        if (!type_.is(TypeKind::Quantity)) return;
        unit_ = elements_[0].display();
        if (std::all_of(elements_.begin(), elements_.end(),
                        [&](const Value& each) { return each.display() == unit_; }))
            return;
        unit_ = nullptr;
        chart_.notices.push_back(
            fmt::format("`{}` of the plot `{}` is shown in SI units: its values differ in their units",
                        source_.part.name.text(), chart_.name));
    }

    Chart::Datum cell(const Value& value) {
        switch (type_->kind) {
            case TypeKind::Quantity: return value.real() / (unit_ != nullptr ? unit_->scale : 1);
            case TypeKind::Int: return whole_number(value.integer());
            case TypeKind::Datetime: return utc_text(value.instant(), type_->scale);
            case TypeKind::String: return lowered_[source_.part.at].name().str();
            case TypeKind::Key:
                if (has_labels()) return axis_->labels[value.integer()].str();
                if (axis_->kind == AxisData::Kind::Coordinates) return axis_->coordinate(value.integer());
                return whole_number(value.integer());
            default: return ValuePrinter(viewer_).bare(value, type_);
        }
    }

    double whole_number(std::int64_t integer) {
        if (!viewer_.rules().unaligned_channels && !exact_real(integer))
            chart_.failure =
                fmt::format("{} is too large to plot exactly; round it with `to_float`", integer);
        return static_cast<double>(integer);
    }

    // The type of its numbers, if they have a dimension.
    Type measured() const {
        const bool is_coordinate = axis_ && axis_->kind == AxisData::Kind::Coordinates;
        const Type shown = is_coordinate ? type_->axis.decl->signature().type : type_;
        return shown.is(TypeKind::Quantity) && !shown->dimension.dimensionless() ? shown : Type();
    }

    void note_unit(Channel& channel) const {
        const Type shown = measured();
        if (!shown) return;
        channel.measured = shown;
        channel.dimension = dimension_title(shown->dimension, viewer_);
        channel.scale = unit_ != nullptr ? unit_->scale : 1;
    }

    std::string typed_title() const {
        const Type shown = measured();
        if (!shown) return {};
        std::string title = dimension_title(shown->dimension, viewer_);
        if (unit_ == nullptr && viewer_.rules().plain_plot_titles) return title;
        return fmt::format("{} ({})", title, ValuePrinter(viewer_).unit(Value(0.0, unit_), shown));
    }

    // The dimension of the value that the formula starts with, and the unit of its outermost `->`.
    std::string written_title(ExprId id) const {
        if (lowered_[id].form == Form::For) return written_title(lowered_.operands(id).back());
        if (lowered_[id].form == Form::Parentheses) return written_title(lowered_.operand(id, 0));
        std::string title = leading_dimension(id);
        const DisplayUnit* unit = lowered_[id].form == Form::Convert ? elements_[0].display() : nullptr;
        return title.empty() || unit == nullptr ? title : fmt::format("{} ({})", title, unit->label);
    }

    std::string leading_dimension(ExprId id) const {
        const ExprId first = lowered_.operand(id, 0);
        switch (lowered_[id].form) {
            case Form::For: return leading_dimension(lowered_.operands(id).back());
            case Form::Parentheses:
            case Form::Subscript:
            case Form::Chain:
            case Form::Power:
            case Form::Convert: return leading_dimension(first);
            case Form::Reference: {
                const Instance& instance = plot_.instance();
                const Entity entity =
                    lowered_[first].form == Form::Name
                        ? lookup(instance.module(), instance.env(), Space::Value, lowered_.name_of(first))
                        : Entity{};
                return entity.found()
                           ? base_title(entity.decl->signature(entity.env).type.scalar()->dimension)
                           : "";
            }
            default: return {};
        }
    }

    Chart& chart_;
    const ChannelSource& source_;
    Computation& plot_;
    const LoweredDecl& lowered_;
    Module& viewer_;
    Type type_;
    /// Set if its elements are keys.
    std::shared_ptr<const AxisData> axis_;
    std::vector<Value> elements_;
    const DisplayUnit* unit_ = nullptr;
};

}  // namespace

void add_channels(Chart& chart, std::span<const ChannelSource> sources, Computation& plot, Module& viewer) {
    const auto widest =
        std::max_element(sources.begin(), sources.end(), [](const ChannelSource& a, const ChannelSource& b) {
            return a.part.type.axes().size() < b.part.type.axes().size();
        });
    for (const ChannelSource& source : sources) {
        ChannelMaker maker(chart, source, plot, viewer);
        Channel& channel = chart.channels.emplace_back(
            viewer.rules().unaligned_channels ? maker.loose() : maker.aligned(*widest));
        const auto label = chart.properties.find(channel.name + "_label");
        if (label != chart.properties.end() && std::holds_alternative<std::string>(label->second))
            channel.title = std::get<std::string>(label->second);
    }
}

}  // namespace graphcal
