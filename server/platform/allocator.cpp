// The program's `new` and `delete`. A model is some hundred small blocks for each declaration, nearly all
// made by one thread. That thread takes them from an arena: no headers, no locks, and large pages
// once a model is large. Other threads and larger blocks use malloc, as do the tests and the sanitizers.
//
// mimalloc matches its speed or its memory, but not both; docs/performance.md gives the method.

#include "server/platform/allocator.hpp"

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

#include "server/platform/memory.hpp"

namespace {

constexpr size_t granule = 16;
constexpr size_t largest_block = 1024;
/// Holds blocks of one size.
constexpr size_t slab_size = 8 << 10;
constexpr size_t slabs_per_commit = 32;
constexpr size_t large_page = 2 << 20;
/// Only addresses; a page takes memory once it is used.
constexpr size_t arena_size = size_t{4} << 30U;

struct FreeBlock {
    FreeBlock* next;
};

struct SizeClass {
    FreeBlock* free;
    /// What is left of the latest slab.
    char* next;
    char* end;
};

// Only the thread that owns the arena changes these. Others read the bounds, which are set before they run.
char* arena = nullptr;
size_t arena_length = 0;
size_t slabs_used = 0;
std::array<SizeClass, largest_block / granule + 1> size_classes;
std::array<std::uint8_t, arena_size / slab_size> class_of_slab;
thread_local bool owns_arena = false;
/// The blocks that other threads have deleted.
std::atomic<FreeBlock*> freed_elsewhere = nullptr;

void add_to_free_list(FreeBlock* block) {
    SizeClass& size_class = size_classes[class_of_slab[(reinterpret_cast<char*>(block) - arena) / slab_size]];
    block->next = size_class.free;
    size_class.free = block;
}

[[gnu::noinline]] void* from_malloc(size_t size) {
    void* block = std::malloc(size > 0 ? size : 1);
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

// Returns false if the arena is full.
[[gnu::noinline]] bool refill(size_t granules) {
    for (FreeBlock* block = freed_elsewhere.exchange(nullptr, std::memory_order_acquire); block != nullptr;) {
        FreeBlock* next = block->next;
        add_to_free_list(block);
        block = next;
    }
    SizeClass& size_class = size_classes[granules];
    if (size_class.free != nullptr) return true;
    if (slabs_used == arena_length / slab_size) return false;
    if (slabs_used % slabs_per_commit == 0 &&
        !graphcal::platform::commit_addresses(arena + slab_size * slabs_used, slab_size * slabs_per_commit))
        return false;
    class_of_slab[slabs_used] = granules;
    size_class.next = arena + slab_size * slabs_used++;
    size_class.end = size_class.next + slab_size - slab_size % (granules * granule);
    return true;
}

}  // namespace

void graphcal::platform::reserve_arena() {
    char* reserved = reserve_addresses(arena_size);
    if (reserved == nullptr) return;
    // Clearing a large page would cost a small model more than it saves, so the first stretch has none.
    constexpr size_t small_start = large_page / 2;
    arena = reserved;
    arena += large_page - (reinterpret_cast<std::uintptr_t>(arena) + small_start) % large_page;
    arena_length = arena_size - large_page;
    prefer_large_pages(arena + small_start, arena_length - small_start);
    owns_arena = true;
}

void* operator new(size_t size) {
    if (size - 1 >= largest_block || !owns_arena) return from_malloc(size);
    const size_t granules = (size + granule - 1) / granule;
    SizeClass& size_class = size_classes[granules];
    if (size_class.free == nullptr && size_class.next == size_class.end && !refill(granules))
        return from_malloc(size);
    if (FreeBlock* block = size_class.free) {
        size_class.free = block->next;
        return block;
    }
    size_class.next += granules * granule;
    return size_class.next - granules * granule;
}

void operator delete(void* memory) noexcept {
    if (reinterpret_cast<std::uintptr_t>(memory) - reinterpret_cast<std::uintptr_t>(arena) >= arena_length)
        return std::free(memory);
    auto* block = static_cast<FreeBlock*>(memory);
    if (owns_arena) return add_to_free_list(block);
    block->next = freed_elsewhere.load(std::memory_order_relaxed);
    while (!freed_elsewhere.compare_exchange_weak(block->next, block, std::memory_order_release)) continue;
}

void operator delete(void* memory, size_t /*size*/) noexcept {
    operator delete(memory);
}
