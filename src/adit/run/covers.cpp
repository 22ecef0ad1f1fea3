#include "adit/run/covers.hpp"

#include <algorithm>

namespace adit::run {

CoverSearch::CoverSearch(const PassInput& input, std::size_t examples)
    : input_(input), examples_(examples), counters_(input.measure.make_counters(input.graph, input.cache_memory)) {}

std::vector<std::optional<Location>> CoverSearch::find(std::span<const std::size_t> indexes, const KeptCovers* kept,
                                                       const EngineSettings& settings) {
  Pass pass{.index_at = [&](std::size_t position) { return indexes[position]; }, .counters = counters_};
  // Reading may be most of the work, and a block is read by one thread.
  constexpr std::size_t kLeastBlock = 32;
  const std::size_t block =
      std::max(kLeastBlock, indexes.size() / 16 / static_cast<std::size_t>(input_.cluster.ranks()));
  for (std::size_t start = 0; start < indexes.size(); start += block) pass.blocks.push_back(start);
  pass.blocks.push_back(indexes.size());
  pass.ask = [&](std::uint32_t, const Prepared& prepared, auto& counter, const CountTask& task, Pass::Words& words) {
    task.context.forbid_pauses();
    const Location location = counter().find(prepared, examples_, task.context);
    if (kept != nullptr && kept->find_similar(location.cover) != KeptCovers::kNone) return true;
    location.cover.append_to(words);
    return words.insert(words.end(), location.examples.begin(), location.examples.end()), true;
  };
  std::vector<std::optional<Location>> found(input_.cluster.is_root() ? indexes.size() : 0);
  std::size_t largest = 1;
  pass.take = [&](std::size_t, std::uint32_t, std::size_t position, std::span<const std::uint64_t> words) {
    largest = std::max(largest, words.size_bytes());
    Cover cover = Cover::take_from(words);
    found[position] = {std::move(cover), {words.begin(), words.end()}};
  };
  outcome = run_pass(input_, pass, settings);
  input_.result.release();
  constexpr std::size_t kMostPatterns = 1 << 15;
  wave_size_ =
      std::clamp<std::size_t>(settings.results_memory / 2 / largest, 16, std::min(2 * wave_size_, kMostPatterns));
  return found;
}

}  // namespace adit::run
