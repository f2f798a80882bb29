#include "analysis/runtime/values/value.hpp"

#include <algorithm>
#include <cstring>

#include "analysis/runtime/values/gaps.hpp"

namespace graphcal {
namespace {

void append_displays(Array& array, size_t known, const DisplayUnit* display, size_t count) {
    const DisplayUnit* uniform = array.displays.empty() ? nullptr : array.displays.front();
    if (known == 0 && display != nullptr) array.displays = {display};
    if (known == 0 || (array.displays.size() <= 1 && display == uniform)) return;
    array.displays.resize(known, uniform);
    array.displays.resize(known + count, display);
}

template <typename T>
void copy_part(const std::vector<T>& from, std::vector<T>& to, size_t first, size_t count) {
    if (from.size() >= first + count) to.assign(from.begin() + first, from.begin() + first + count);
}

bool same_gaps(const std::vector<Absence>& a, const std::vector<Absence>& b) {
    std::pair<const Outcome*, const Outcome*> last_equal;
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [&](const Absence& x, const Absence& y) {
        if (x == y || last_equal == std::pair(x.get(), y.get())) return true;
        last_equal = {x.get(), y.get()};
        return x && y && *x == *y;
    });
}

}  // namespace

Absence Value::gap() const {
    if (kind_ == Kind::Missing) return std::static_pointer_cast<const Outcome>(shared_);
    return kind_ == Kind::Array ? array().gap : nullptr;
}

bool Value::has_display() const {
    const auto any = [](const std::vector<Value>& parts) {
        for (const Value& part : parts) {
            if (part.shared_ ? part.has_display() : part.display_ != nullptr) return true;
        }
        return false;
    };
    if (kind_ == Kind::Record) return any(record().fields);
    if (kind_ != Kind::Array) return display_ != nullptr;
    const std::vector<const DisplayUnit*>& displays = array().displays;
    return std::any_of(displays.begin(), displays.end(),
                       [](const DisplayUnit* each) { return each != nullptr; }) ||
           any(array().others);
}

Value Value::shown_in(const DisplayUnit* display) const {
    if (kind_ != Kind::Array) {
        Value shown = *this;
        shown.display_ = display;
        return shown;
    }
    auto shown = std::make_shared<Array>(array());
    if (!shown->reals.empty()) shown->displays = {display};
    for (Value& element : shown->others) element.display_ = display;
    return Value(std::shared_ptr<const Array>(std::move(shown)));
}

Value Value::shown_like(const Value& model, OwnUnits own) const {
    if (kind_ == Kind::Record) {
        if (record().constructor != model.record().constructor) return *this;
        Record shown = record();
        shown.show_like(model.record(), own);
        return Value(std::make_shared<const Record>(std::move(shown)));
    }
    if (kind_ != Kind::Array)
        return model.display_ != nullptr && (own == OwnUnits::Replace || display_ == nullptr)
                   ? shown_in(model.display_)
                   : *this;
    if (model.array().displays.empty() && model.array().others.empty()) return *this;
    Array shown{array().shape};
    for (size_t each = 0; each < array().size(); ++each)
        shown.append(array().at(each).shown_like(model.array().at(each), own));
    return Value(std::make_shared<const Array>(std::move(shown)));
}

bool Value::compare(const Value& other, Equality equality) const {
    const bool exactly = equality == Equality::Exact;
    const auto same = [&](const std::vector<Value>& a, const std::vector<Value>& b) {
        return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                          [&](const Value& x, const Value& y) { return x.compare(y, equality); });
    };
    if (kind_ != other.kind_ || (exactly && display_ != other.display_)) return false;
    if (kind_ == Kind::Missing) return *gap() == *other.gap();
    if (kind_ == Kind::Record) {
        return record().constructor->name == other.record().constructor->name &&
               (!exactly || record().constructor == other.record().constructor) &&
               same(record().fields, other.record().fields);
    }
    if (kind_ == Kind::Array) {
        const Array& a = array();
        const Array& b = other.array();
        if (a.shape != b.shape || a.integers != b.integers || a.reals.size() != b.reals.size() ||
            !same(a.others, b.others) || !same_gaps(a.gaps, b.gaps))
            return false;
        if (!exactly || a.reals.empty()) return a.reals == b.reals;
        return a.displays == b.displays &&
               std::memcmp(a.reals.data(), b.reals.data(), a.reals.size() * sizeof(double)) == 0;
    }
    if (!exactly && (kind_ == Kind::Real || kind_ == Kind::Complex)) return complex() == other.complex();
    return first_ == other.first_ && second_ == other.second_;
}

void Record::show_like(const Record& model, Value::OwnUnits own) {
    for (size_t each = 0; constructor == model.constructor && each < fields.size(); ++each) {
        Value& field = fields[each];
        const Value& like = model.fields[each];
        if (field.shared_) {
            field = field.shown_like(like, own);
        } else if (like.display_ != nullptr &&
                   (own == Value::OwnUnits::Replace || field.display_ == nullptr)) {
            field.display_ = like.display_;
        }
    }
}

Value Array::at(size_t offset) const {
    if (gap && gaps[offset]) return Value(gaps[offset]);
    if (element == Value::Kind::Integer) return Value(integers[offset]);
    if (element != Value::Kind::Real) return others[offset];
    return Value(reals[offset], displays.empty() ? nullptr : displays[displays.size() == 1 ? 0 : offset]);
}

Value Array::slice(size_t depth, size_t block) const {
    if (depth == shape.size()) return at(block);
    auto part = std::make_shared<Array>(Array{{shape.begin() + depth, shape.end()}, element});
    size_t count = 1;
    for (const std::uint32_t extent : part->shape) count *= extent;
    copy_part(reals, part->reals, block * count, count);
    copy_part(integers, part->integers, block * count, count);
    copy_part(others, part->others, block * count, count);
    for (size_t each = 0; gap && each < count; ++each)
        part->gap = merged(part->gap, gaps[block * count + each]);
    if (part->gap) copy_part(gaps, part->gaps, block * count, count);
    if (displays.size() == 1) {
        part->displays = displays;
    } else {
        copy_part(displays, part->displays, block * count, count);
    }
    return Value(std::shared_ptr<const Array>(std::move(part)));
}

void Array::append(const Value& entry) {
    const size_t known = size();
    if (entry.kind() != Value::Kind::Array) {
        element = entry.kind();
        if (gap) gaps.emplace_back();
        if (element == Value::Kind::Real) {
            append_displays(*this, known, entry.display(), 1);
            reals.push_back(entry.real());
        } else if (element == Value::Kind::Integer) {
            integers.push_back(entry.integer());
        } else {
            others.push_back(entry);
        }
        return;
    }
    const Array& inner = entry.array();
    if (known == 0) shape.insert(shape.end(), inner.shape.begin(), inner.shape.end());
    element = inner.element;
    if (inner.displays.size() <= 1 && !inner.reals.empty())
        append_displays(*this, known, inner.displays.empty() ? nullptr : inner.displays[0], inner.size());
    for (size_t each = 0; inner.displays.size() > 1 && each < inner.size(); ++each)
        append_displays(*this, known + each, inner.displays[each], 1);
    reals.insert(reals.end(), inner.reals.begin(), inner.reals.end());
    integers.insert(integers.end(), inner.integers.begin(), inner.integers.end());
    others.insert(others.end(), inner.others.begin(), inner.others.end());
    if (inner.gap) {
        gaps.resize(known);
        gaps.insert(gaps.end(), inner.gaps.begin(), inner.gaps.end());
        gap = merged(gap, inner.gap);
    } else if (gap) {
        gaps.resize(size());
    }
}

void Array::append_gap(const Absence& reason, size_t count) {
    const size_t known = size();
    if (element == Value::Kind::Real) {
        append_displays(*this, known, displays.empty() ? nullptr : displays.back(), count);
        reals.resize(known + count);
    } else if (element == Value::Kind::Integer) {
        integers.resize(known + count);
    } else {
        others.resize(known + count);
    }
    if (gaps.empty() || gaps.back() != reason) gap = merged(gap, reason);
    gaps.resize(known);
    gaps.resize(known + count, reason);
}

std::optional<double> exact_real(std::int64_t integer) {
    const auto real = static_cast<double>(integer);
    return real < 0x1p63 && static_cast<std::int64_t>(real) == integer ? std::optional(real) : std::nullopt;
}

}  // namespace graphcal
