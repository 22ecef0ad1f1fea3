#include "adit/miners/cliques/quota.hpp"

#include <utility>

namespace adit::cliques {
namespace {

class Countdown : public CliqueVisitor {
 public:
  Countdown(std::uint32_t& missing, std::uint64_t interval, const std::function<bool()>& pauses)
      : missing_(missing), interval_(interval), pauses_(pauses) {}

  bool visit(std::span<const std::uint32_t> /*clique*/) override { return missing_ == 0 || --missing_ == 0; }
  bool should_pause() override {
    if (++asked_ % interval_ == 0 && !has_paused) has_paused = pauses_();
    return missing_ == 0 || has_paused;
  }

  bool has_paused = false;

 private:
  std::uint32_t& missing_;
  std::uint64_t interval_;
  std::uint64_t asked_ = 0;
  const std::function<bool()>& pauses_;
};

}  // namespace

void Quota::search(const OrderedGraph& graph, std::uint32_t min_size, CliqueSearch& kernel, std::uint64_t interval,
                   const std::function<bool()>& pauses) {
  for (Countdown countdown(missing, interval, pauses); is_open() && !countdown.has_paused;) {
    const CliqueStretch stretch = std::move(left.back());
    left.pop_back();
    const std::vector<CliqueStretch> rest = kernel.run(graph, min_size, stretch, countdown);
    // The deepest goes last, and so comes next, which keeps the list short.
    left.insert(left.end(), rest.rbegin(), rest.rend());
  }
}

std::vector<Quota> Quota::deal(std::size_t most) {
  // The shallow hold the most work. A part needs several, since their sizes differ widely.
  std::vector<CliqueStretch> pieces;
  std::ranges::stable_sort(left, {}, [](const CliqueStretch& stretch) { return stretch.path.size(); });
  std::size_t spare = 8 * most - std::min(8 * most, left.size());
  for (const CliqueStretch& stretch : std::exchange(left, {})) {
    const std::uint64_t size = stretch.end - stretch.begin;
    const std::uint64_t count = std::clamp<std::uint64_t>(size, 1, spare + 1);
    spare -= count - 1;
    const auto cut = [&](std::uint64_t piece) {
      return static_cast<std::uint32_t>(stretch.begin + size * piece / count);
    };
    for (std::uint64_t piece = 0; piece < count; ++piece) pieces.push_back({stretch.path, cut(piece), cut(piece + 1)});
  }
  std::vector<Quota> parts(std::min(most, pieces.size()), {missing, {}});
  for (std::size_t i = 0; i < pieces.size(); ++i) parts[i % parts.size()].left.push_back(std::move(pieces[i]));
  return parts;
}

void Quota::pool(const std::vector<Quota>& parts) {
  const std::uint32_t dealt = missing;
  for (const Quota& part : parts) {
    missing -= std::min(missing, dealt - part.missing);
    left.insert(left.end(), part.left.begin(), part.left.end());
  }
}

}  // namespace adit::cliques
