#include "adit/explore/lift_test.hpp"

#include <map>
#include <numeric>

#include "adit/base/parallel.hpp"
#include "adit/chance/evidence.hpp"
#include "adit/miners/subgraphs/public.hpp"

namespace adit::explore {
namespace {

struct Stage {
  /// Of each order.
  std::size_t patterns;
  /// Of one set of items.
  std::size_t alike;
  std::uint32_t shuffles;
  /// Of the time that is left.
  double share;
};
constexpr Stage kStages[] = {{SIZE_MAX, SIZE_MAX, 1, 0.35}, {600, 12, 3, 0.35}, {100, 2, 16, 0.75}};
constexpr std::size_t kMostOrdinary = 20;
constexpr std::uint64_t kLeastShuffles = 4;

/// What matters of a pattern, whatever its miner.
struct Outline {
  std::size_t topic = 0;
  bool has_one_item = false;
  /// The logarithm of the number of patterns of its size.
  double choices = 0;
  /// By how much one chance occurrence raises its measure.
  double clump = 1;
  /// Is added to the logarithm of its lift, so that a larger pattern is preferred only where it says more.
  double bonus = 0;
};

Outline outline_of(const Unpacked& given, const Measure& measure, bool is_tied, std::size_t items) {
  const double item_choice = std::log(static_cast<double>(std::max<std::size_t>(items, 2)));
  Outline outline;
  if (given.miner() != Subgraph::kMiner) {
    const Ids labels = measure.prepare(given.value).recipe;
    for (const ItemId label : labels) outline.topic = mix(outline.topic, label);
    // Edges come in stars and cliques.
    constexpr double kEdgesAtOnce = 3;
    return {outline.topic, false, static_cast<double>(labels.size()) * item_choice, kEdgesAtOnce};
  }
  const auto& pattern = as<Subgraph>(given.value);
  std::map<std::string_view, double> repeats;
  double held = 0;
  for (const std::vector<std::string>& vertex : pattern.vertices) {
    for (const std::string& item : vertex) outline.clump = std::max(outline.clump, ++repeats[item]), ++held;
  }
  for (const auto& [item, count] : repeats) outline.topic = mix(outline.topic, std::hash<std::string_view>()(item));
  outline.has_one_item = repeats.size() == 1;
  const auto distinct = static_cast<double>(repeats.size());
  const auto vertices = static_cast<double>(pattern.vertices.size());
  const auto edges = static_cast<double>(pattern.edges.size());
  outline.choices = distinct * item_choice + (held - distinct) * std::log(distinct + 1) + edges;
  outline.bonus =
      0.02 * (edges + 1 - vertices) + (is_tied ? 0.15 * distinct - 0.3 * (held - distinct) : -0.25 * held + 0.6);
  return outline;
}

class LiftScores {
 public:
  LiftScores(const run::PassInput& input, std::size_t tied, std::size_t items)
      : measures(input.result.size()), outlines_(input.result.size()) {
    parallel_for(outlines_.size(), [&](std::size_t index) {
      outlines_[index] = outline_of(input.result.at(index), input.measure, index < tied, items);
      if (input.graph.is_collection()) outlines_[index].clump = 1;
    });
  }

  /// What is left of the evidence, once it has paid for the choice of this pattern among all like it.
  [[nodiscard]] double excess(std::size_t index) const {
    const run::Measures& own = measures[index];
    const auto count = static_cast<double>(own.shuffles);
    const double mean = static_cast<double>(own.sum) / count;
    const double variance = own.shuffles > 1 ? std::max(0.0, own.squares - count * mean * mean) / (count - 1) : 0;
    const double spread = std::max(outlines_[index].clump, variance / (mean + 1 / count));
    // The mean of a few shuffles may be too low.
    const double expected = mean + (spread + std::sqrt(spread * static_cast<double>(own.sum))) / count;
    return evidence(static_cast<double>(own.actual.value_or(0)), expected) / spread - outlines_[index].choices -
           kMargin;
  }

  [[nodiscard]] bool stands_out(std::size_t index) const {
    const run::Measures& own = measures[index];
    return own.shuffles >= kLeastShuffles && own.actual > own.most && own.surprise().lift >= kLeastLift &&
           excess(index) > 0;
  }

  [[nodiscard]] std::vector<std::size_t> best(std::vector<std::size_t> indexes, LiftTest::Order order,
                                              const Stage& stage) const {
    std::erase_if(indexes, [&](std::size_t index) {
      return !measures[index].actual || measures[index].shuffles == 0 || measures[index].surprise().lift < kLeastLift ||
             outlines_[index].has_one_item != (order == LiftTest::of_one_item);
    });
    std::vector<std::pair<double, std::size_t>> scores;
    for (const std::size_t index : indexes) {
      const Outline& outline = outlines_[index];
      const Surprise surprise = measures[index].surprise();
      // Of two equal lifts, that of the larger count is the surer.
      const double lift = static_cast<double>(surprise.measure) / (surprise.expected + outline.clump * outline.clump);
      // Early on, the evidence may be short only for want of shuffles.
      const double shortfall =
          std::min(0.0, excess(index) + outline.choices / static_cast<double>(measures[index].shuffles));
      scores.emplace_back(
          outline.bonus + (order == LiftTest::by_excess ? std::asinh(excess(index)) : std::log(lift) + shortfall),
          index);
    }
    std::ranges::stable_sort(scores, std::greater(), [](const auto& each) { return each.first; });
    indexes.clear();
    std::map<std::size_t, std::size_t> alike;
    for (const auto& [score, index] : scores) {
      if (indexes.size() < stage.patterns && ++alike[outlines_[index].topic] <= stage.alike) indexes.push_back(index);
    }
    return indexes;
  }

  /// The best in each order in turn, without repeats.
  [[nodiscard]] std::vector<std::size_t> best(const std::vector<std::size_t>& indexes, const Stage& stage) const {
    std::vector<std::pair<std::size_t, std::size_t>> turns;
    for (std::size_t order = 0; order < LiftTest::kOrders; ++order) {
      std::size_t turn = 0;
      for (const std::size_t index : best(indexes, LiftTest::Order(order), stage)) turns.emplace_back(turn++, index);
    }
    std::ranges::sort(turns);
    std::vector<std::size_t> all;
    for (const auto& [turn, index] : turns) {
      if (std::ranges::count(all, index) == 0) all.push_back(index);
    }
    return all;
  }

  std::vector<run::Measures> measures;

 private:
  std::vector<Outline> outlines_;
};

}  // namespace

LiftTest::Verdict LiftTest::judge(const MinerDefinition& miner, const Result& found, std::size_t tied,
                                  Deadline deadline) {
  if (found.size() == 0) return {};
  const std::unique_ptr<Measure> measure = miner.measure(bench_.graph, {});
  const run::PassInput input = bench_.input_for(found, *measure);
  LiftScores lifts(input, tied, items_);
  std::vector<std::size_t> indexes(found.size());
  std::iota(indexes.begin(), indexes.end(), 0);
  std::uint64_t seed = 1;
  for (const Stage& stage : kStages) {
    if (seed > 1) indexes = lifts.best(indexes, stage);
    const Deadline end = bench_.now() + stage.share * (deadline - bench_.now());
    if (indexes.empty()) break;
    // The few tied ones are the likeliest to stand out, so they do not wait among the many.
    const std::size_t urgent = seed == 1 ? tied : 0;
    for (const auto part : {std::span(indexes).first(urgent), std::span(indexes).subspan(urgent)}) {
      if (part.empty()) continue;
      const run::Shuffles shuffles{model_, seed, stage.shuffles};
      if (!bench_.has_time(end) ||
          run::measure_more(input, shuffles, bench_.settings_until(end), part, lifts.measures).stop != Stop::none)
        bench_.leave_gap(miner.about().name);
    }
    seed += stage.shuffles;
  }
  bench_.patterns_judged += std::ranges::count_if(lifts.measures, &run::Measures::shuffles);
  std::erase_if(indexes, [&](std::size_t index) { return !lifts.stands_out(index); });
  const Stage& last = *std::rbegin(kStages);
  indexes = lifts.best(indexes, last);
  const bool has_claims = !indexes.empty();
  for (std::size_t index = tied; !has_claims && index < std::min(found.size(), tied + kMostOrdinary); ++index)
    indexes.push_back(index);

  Verdict verdict;
  std::map<std::size_t, std::shared_ptr<const Candidate>> located;
  const auto candidates = bench_.locate(miner, found, indexes, deadline);
  for (std::size_t i = 0; i < indexes.size(); ++i) {
    if (!candidates[i]) continue;
    Candidate& candidate = *candidates[i];
    candidate.stands_out = has_claims;
    if (has_claims) {
      candidate.pattern.set(lifts.measures[indexes[i]].surprise(), measure->field());
      candidate.pattern.set("shuffles", Packer().number(lifts.measures[indexes[i]].shuffles));
    }
    candidate.said =
        miner.sentence(bench_.graph, candidate.pattern.value, {candidate.pattern.surprise, candidate.cover.size()});
    has_claims ? void(located[indexes[i]] = candidates[i]) : verdict.ordinary.push_back(candidates[i]);
  }
  for (std::size_t order = 0; order < kOrders && has_claims; ++order) {
    for (const std::size_t index : lifts.best(indexes, Order(order), last)) {
      if (located.contains(index)) verdict.best[order].push_back(located[index]);
    }
  }
  return verdict;
}

}  // namespace adit::explore
