#pragma once

// Far above real use. They exist so that a damaged or hostile file is refused before it fills the memory.
// docs/input.md lists them.

#include <cstddef>

namespace adit {

/// Also bounds one tag or value of XML.
inline constexpr std::size_t kLongestLine = std::size_t{32} << 20;
inline constexpr std::size_t kMostColumns = 100'000;
/// A title is repeated in each item of its column.
inline constexpr std::size_t kLongestTitle = 1'000;
inline constexpr std::size_t kDeepestNesting = 256;
inline constexpr std::size_t kMostSnapshots = 100'000;
/// Where a log is cut into snapshots: its rows, and their values.
inline constexpr std::size_t kMostSnapshotCells = 500'000'000;
/// What a file may imply without listing it, beyond one for each of its bytes: items by defaults, vertices by a count,
/// and elements by spans of time.
inline constexpr std::size_t kMostImplied = 10'000'000;

/// Real files have two layers at most; an archive can be made to contain itself.
inline constexpr int kMostLayers = 4;
inline constexpr std::size_t kMostMembers = 500'000;
/// An archive may unpack to this, plus `kGreatestInflation` times what has been read of it.
inline constexpr std::size_t kFreelyUnpacked = std::size_t{256} << 20;
inline constexpr std::size_t kGreatestInflation = 200;

}  // namespace adit
