#pragma once

#include <optional>

#include "adit/engine/output/range_writer.hpp"

namespace adit {

/// Of records. The root merges less than this sooner than the ranks can agree on ranges.
constexpr std::uint64_t kLeastParallelBytes = 2 << 20;

struct Written {
  /// By all ranks.
  std::uint64_t patterns = 0;
  std::uint64_t own_bytes = 0;
};

/// A sample sort: the ranks agree on a range of keys each and exchange their records, and then every thread merges,
/// filters, renders and writes ranges of its own into `settings.open_draft`'s file. Every rank must call it.
///
/// Returns nothing, with `results` untouched, if the result is small, or goes to no file that all ranks see.
std::optional<Written> write_in_parallel(Cluster& cluster, std::optional<Results>& results,
                                         const FilterMaker& make_filter, const EngineSettings& settings);

}  // namespace adit
