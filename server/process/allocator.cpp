// The program's `new` and `delete`. A model is some hundred small blocks for each declaration, nearly all
// made by the first thread. That thread takes them from an arena: no headers, no locks, and large pages
// once a model is large. Other threads and larger blocks use malloc, as do the tests and the sanitizers.

#include <sys/mman.h>
#include <sys/resource.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace {

constexpr size_t granule = 16;
constexpr size_t largest_block = 1024;
/// Holds blocks of one size.
constexpr size_t slab_size = 8 << 10;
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

// These are set before there is a second thread, and only the first changes them.
char* arena = nullptr;
size_t arena_length = 0;
size_t slabs_used = 0;
std::array<SizeClass, largest_block / granule + 1> size_classes;
std::array<std::uint8_t, arena_size / slab_size> class_of_slab;
thread_local bool owns_arena = false;
/// The blocks that other threads have deleted.
std::atomic<FreeBlock*> returned = nullptr;

[[gnu::constructor]] void reserve_arena() {
    // Under a cap on addresses, a reservation would take them from everything else.
    rlimit cap{};
    if (getrlimit(RLIMIT_AS, &cap) != 0 || cap.rlim_cur != RLIM_INFINITY) return;
    void* reserved =
        mmap(nullptr, arena_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (reserved == MAP_FAILED) return;
    // Clearing a large page would cost a small model more than it saves, so the first stretch has none.
    constexpr size_t small_start = large_page / 2;
    arena = static_cast<char*>(reserved);
    arena += large_page - (reinterpret_cast<std::uintptr_t>(arena) + small_start) % large_page;
    arena_length = arena_size - large_page;
#ifdef MADV_HUGEPAGE
    madvise(arena + small_start, arena_length - small_start, MADV_HUGEPAGE);
#endif
    owns_arena = true;
}

void shelve(FreeBlock* block) {
    SizeClass& shelf = size_classes[class_of_slab[(reinterpret_cast<char*>(block) - arena) / slab_size]];
    block->next = shelf.free;
    shelf.free = block;
}

[[gnu::noinline]] void* from_malloc(size_t size) {
    void* block = std::malloc(size > 0 ? size : 1);
    if (block == nullptr) throw std::bad_alloc();
    return block;
}

// Returns false if the arena is full.
[[gnu::noinline]] bool restock(size_t granules) {
    for (FreeBlock* block = returned.exchange(nullptr, std::memory_order_acquire); block != nullptr;) {
        FreeBlock* next = block->next;
        shelve(block);
        block = next;
    }
    SizeClass& shelf = size_classes[granules];
    if (shelf.free != nullptr) return true;
    if (slabs_used == arena_length / slab_size) return false;
    class_of_slab[slabs_used] = granules;
    shelf.next = arena + slab_size * slabs_used++;
    shelf.end = shelf.next + slab_size - slab_size % (granules * granule);
    return true;
}

}  // namespace

void* operator new(size_t size) {
    if (size - 1 >= largest_block || !owns_arena) return from_malloc(size);
    const size_t granules = (size + granule - 1) / granule;
    SizeClass& shelf = size_classes[granules];
    if (shelf.free == nullptr && shelf.next == shelf.end && !restock(granules)) return from_malloc(size);
    if (FreeBlock* block = shelf.free) {
        shelf.free = block->next;
        return block;
    }
    shelf.next += granules * granule;
    return shelf.next - granules * granule;
}

void operator delete(void* memory) noexcept {
    if (reinterpret_cast<std::uintptr_t>(memory) - reinterpret_cast<std::uintptr_t>(arena) >= arena_length)
        return std::free(memory);
    auto* block = static_cast<FreeBlock*>(memory);
    if (owns_arena) return shelve(block);
    block->next = returned.load(std::memory_order_relaxed);
    while (!returned.compare_exchange_weak(block->next, block, std::memory_order_release)) continue;
}

void operator delete(void* memory, size_t /*size*/) noexcept {
    operator delete(memory);
}
