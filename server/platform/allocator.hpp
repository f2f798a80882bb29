#pragma once

namespace graphcal::platform {

/// From now on, the calling thread takes its small blocks from an arena. Call it once, from the thread that
/// does most of the work, before that starts any other. It exists only where GRAPHCAL_ARENA is defined.
void reserve_arena();

}  // namespace graphcal::platform
