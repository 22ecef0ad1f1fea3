#pragma once

#include <cstddef>
#include <functional>

#include "adit/base/bytes.hpp"
#include "adit/base/name_filter.hpp"

namespace adit {

/// A miner renders each pattern where it finds it, so that the root only has to join texts. In `text`, `csv` and
/// `lg`, the writer puts the pattern's number in front.
enum class Format { text, jsonl, csv, lg };
inline constexpr std::string_view kFormats = "text jsonl csv lg";

/// What every miner is told, beside its own thresholds.
struct MinerSetup {
  NameFilter filter;
  Format format = Format::jsonl;
  /// Display names in place of ids. Text always has them.
  bool names = false;
  /// What a process may spend on caches, in bytes.
  std::size_t cache_memory = std::size_t{1} << 30;
  /// Takes remarks about the input, one line each.
  std::function<void(std::string_view)> note = [](std::string_view) {};
  /// Set if there are several ranks: see `once_a_node`.
  std::function<SharedBytes(const std::function<std::vector<std::string_view>()>&)> share;
};

}  // namespace adit
