#pragma once

#include <cstddef>

namespace graphcal::platform {

/// Addresses that take no memory yet. Null if there are none to spare.
char* reserve_addresses(size_t size);
/// Makes reserved addresses usable. Returns false if there is no memory for them.
bool commit_addresses(char* start, size_t size);
/// A wish, which not every system can grant.
void prefer_large_pages(char* start, size_t size);

}  // namespace graphcal::platform
