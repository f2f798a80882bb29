#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <vector>

namespace graphcal {

/// Holds for the kinds of list that keep their first position to mean "none".
template <typename Tag>
concept ZeroIsNone = Tag::zero_is_none;

/// A position in one kind of list. `Tag` names the kind, so that the compiler refuses a size, a count or the
/// identifier of something else in its place.
template <typename Tag>
class Id {
public:
    constexpr Id() = default;
    constexpr explicit Id(size_t index) : index_(static_cast<std::uint32_t>(index)) {}

    constexpr std::uint32_t index() const { return index_; }
    constexpr Id next() const { return Id(index_ + 1); }
    constexpr Id previous() const { return Id(index_ - 1); }
    constexpr explicit operator bool() const requires ZeroIsNone<Tag> { return index_ != 0; }

    friend constexpr auto operator<=>(Id, Id) = default;

private:
    std::uint32_t index_ = 0;
};

/// The identifiers from `first` up to but not including `end`, for a range-based loop.
template <typename IdType>
class IdRange {
public:
    struct Iterator {
        IdType id;

        constexpr IdType operator*() const { return id; }
        constexpr void operator++() { id = id.next(); }
        friend constexpr bool operator==(Iterator, Iterator) = default;
    };

    constexpr IdRange(IdType first, IdType end) : first_(first), end_(end < first ? first : end) {}

    constexpr Iterator begin() const { return {first_}; }
    constexpr Iterator end() const { return {end_}; }

private:
    IdType first_;
    IdType end_;
};

/// A vector that only an `IdType` can index.
template <typename IdType, typename Element>
class IdVector : private std::vector<Element> {
    using Base = std::vector<Element>;

public:
    using Base::assign, Base::clear, Base::emplace_back, Base::pop_back, Base::push_back, Base::resize;
    using Base::back, Base::begin, Base::end, Base::front;
    using Base::Base;
    using Base::empty, Base::reserve, Base::shrink_to_fit, Base::size;
    using Base::erase, Base::insert;

    // Not named with `using`, since a vector of `bool` need not have it.
    Element* data() { return Base::data(); }
    const Element* data() const { return Base::data(); }
    decltype(auto) operator[](IdType id) { return Base::operator[](id.index()); }
    decltype(auto) operator[](IdType id) const { return Base::operator[](id.index()); }
    /// The identifier that the next element will get.
    IdType end_id() const { return IdType(size()); }
    IdType last_id() const { return IdType(size() - 1); }
    IdRange<IdType> ids() const { return {IdType(), end_id()}; }

    friend bool operator==(const IdVector&, const IdVector&) = default;
};

}  // namespace graphcal

template <typename Tag>
struct std::hash<graphcal::Id<Tag>> {
    size_t operator()(graphcal::Id<Tag> id) const noexcept { return id.index(); }
};
