#include "adit/engine/spread.hpp"

#include "adit/base/parallel.hpp"

namespace adit {

std::vector<std::string> spread_over(Cluster& cluster, std::size_t count, const SetUpPiece& piece,
                                     const std::function<bool()>& must_stop) {
  const auto rank = static_cast<std::size_t>(cluster.rank());
  const auto ranks = static_cast<std::size_t>(cluster.ranks());
  const std::function<void()> heed = [&] {
    if (must_stop()) throw Cancelled{};
  };
  std::vector<std::string> results((count + ranks - 1 - rank) / ranks);
  // In waves, since a signal may reach one rank only.
  const std::size_t wave = ranks == 1 ? count : cluster.broadcast_value(2 * available_threads());
  for (std::size_t first = 0; first * ranks < count; first += wave) {
    const std::size_t end = std::min(first + wave, results.size());
    bool is_stopped = false;
    cluster.together([&] {
      try {
        heed();
        parallel_for(end - std::min(first, end),
                     [&](std::size_t i) { heed(), results[first + i] = piece(rank + (first + i) * ranks, heed); });
      } catch (const Cancelled&) {
        is_stopped = true;
      }
    });
    if (ranks == 1 ? is_stopped : cluster.transport().minimum(is_stopped ? 0 : 1) == 0) throw Cancelled{};
  }
  if (ranks == 1) return results;
  std::string own;
  for (const std::string& result : results) append_sized(own, result);
  const std::string all = cluster.pool(std::move(own), static_cast<int>(std::min(count, ranks)));
  results.assign(count, {});
  std::string_view rest = all;
  for (std::size_t sender = 0; sender < ranks; ++sender) {
    for (std::size_t index = sender; index < count; index += ranks) results[index] = take_sized(rest);
  }
  return results;
}

}  // namespace adit
