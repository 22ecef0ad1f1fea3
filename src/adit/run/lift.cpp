#include "adit/run/lift.hpp"

#include <fmt/format.h>

namespace adit::run {
namespace {

/// Patterns share work within a block, and each is held whole.
constexpr std::size_t kBlockPatterns = 1 << 16;
constexpr std::size_t kBlockBytes = 32 << 20;

/// Variant 0 is the graph itself.
Pass measuring_pass(const PassInput& input, const Shuffles& shuffles, const EngineSettings& settings) {
  const std::size_t memory = input.cache_memory / 8 * 7 / std::min<std::size_t>(settings.threads, shuffles.count + 1);
  Pass pass{.variants = shuffles.count + 1};
  pass.make_counters = [&input, &shuffles, memory](std::uint32_t variant, const Graph& narrowed,
                                                   const Context& context) {
    return input.measure.make_counters(variant == 0 ? narrowed
                                                    : shuffles.model.draw(narrowed, shuffles.first_seed + variant - 1,
                                                                          [&] { context.check_cancelled(); }),
                                       memory);
  };
  pass.ask = [&input](std::uint32_t variant, const Prepared& prepared, auto& counter, const CountTask& task,
                      Pass::Words& words) {
    const std::optional<std::uint64_t> stated = variant == 0 ? prepared.measure : std::nullopt;
    const std::optional<std::uint64_t> count = stated && !input.is_doubtful ? stated : counter().count(prepared, task);
    if (!count) return false;
    if (stated && stated != count)
      throw Untrue(fmt::format("its support is {}, but in this graph it is {}", *stated, *count));
    return words.push_back(*count), true;
  };
  return pass;
}

void add(Measures& measures, std::uint32_t variant, std::uint64_t measure) {
  variant == 0 ? void(measures.actual = measure) : measures.add_shuffle(measure);
}

}  // namespace

Outcome measure_all(const PassInput& input, const Shuffles& shuffles, const EngineSettings& settings,
                    const std::function<void(std::size_t, const Measures&)>& take) {
  Pass pass = measuring_pass(input, shuffles, settings);
  pass.blocks = input.result.blocks(kBlockPatterns, kBlockBytes);
  pass.index_at = std::identity();
  std::size_t first = 0;
  std::vector<Measures> open;
  const auto close = [&] {
    for (std::size_t i = 0; i < open.size(); ++i) take(first + i, open[i]);
  };
  pass.take = [&](std::size_t block, std::uint32_t variant, std::size_t position, auto words) {
    if (open.empty() || first != pass.blocks[block]) {
      close();
      first = pass.blocks[block];
      open.assign(pass.blocks[block + 1] - first, {});
    }
    add(open[position - first], variant, words[0]);
  };
  Outcome outcome = run_pass(input, pass, settings);
  input.cluster.on_root(close);
  return outcome;
}

}  // namespace adit::run
