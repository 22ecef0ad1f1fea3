#include "adit/explore/trial.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "adit/base/parallel.hpp"
#include "adit/explore/chance.hpp"
#include "adit/explore/wording.hpp"

namespace adit::explore {
namespace {

struct Heat {
  /// Of each order.
  std::size_t patterns;
  /// Of one set of items.
  std::size_t alike;
  std::uint32_t shuffles;
  /// Of the time that is left.
  double share;
};
constexpr Heat kHeats[] = {{SIZE_MAX, SIZE_MAX, 1, 0.35}, {600, 12, 3, 0.35}, {100, 2, 16, 0.75}};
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

Outline outline_of(const results::ParsedLine& line, bool is_tied, std::size_t items) {
  const std::vector<std::string> topics = topics_of(line);
  const double item_choice = std::log(static_cast<double>(std::max<std::size_t>(items, 2)));
  Outline outline{.has_one_item = topics.size() == 1};
  for (const std::string& topic : topics) outline.topic = outline.topic * 31 + std::hash<std::string>()(topic);
  if (line.miner != Subgraph::kMiner) {
    // Edges come in stars and cliques.
    constexpr double kEdgesAtOnce = 3;
    return {outline.topic, false, static_cast<double>(topics.size()) * item_choice, kEdgesAtOnce};
  }
  const auto& pattern = results::as<Subgraph>(line.pattern);
  std::map<std::string_view, double> repeats;
  double held = 0;
  for (const std::vector<std::string>& vertex : pattern.vertices) {
    for (const std::string& item : vertex) outline.clump = std::max(outline.clump, ++repeats[item]), ++held;
  }
  const auto distinct = static_cast<double>(topics.size());
  const auto vertices = static_cast<double>(pattern.vertices.size());
  const auto edges = static_cast<double>(pattern.edges.size());
  outline.choices = distinct * item_choice + (held - distinct) * std::log(distinct + 1) + edges;
  outline.bonus =
      0.02 * (edges + 1 - vertices) + (is_tied ? 0.15 * distinct - 0.3 * (held - distinct) : -0.25 * held + 0.6);
  return outline;
}

class Standings {
 public:
  Standings(const Haul& haul, std::size_t tied, std::size_t items, bool counts_graphs)
      : measures(haul.file.size()), outlines_(haul.file.size()) {
    parallel_for(outlines_.size(), [&](std::size_t index) {
      outlines_[index] = outline_of(haul.file.parsed(index), index < tied, items);
      if (counts_graphs) outlines_[index].clump = 1;
    });
  }

  /// What is left of the evidence, once it has paid for the choice of this pattern among all like it.
  [[nodiscard]] double excess(std::size_t index) const {
    const rank::Measures& own = measures[index];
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
    const rank::Measures& own = measures[index];
    return own.shuffles >= kLeastShuffles && own.actual > own.most && own.surprise().lift >= kLeastLift &&
           excess(index) > 0;
  }

  [[nodiscard]] std::vector<std::size_t> best(std::vector<std::size_t> indexes, Trial::Order order,
                                              const Heat& heat) const {
    std::erase_if(indexes, [&](std::size_t index) {
      return !measures[index].actual || measures[index].shuffles == 0 || measures[index].surprise().lift < kLeastLift ||
             outlines_[index].has_one_item != (order == Trial::of_one_item);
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
          outline.bonus + (order == Trial::by_excess ? std::asinh(excess(index)) : std::log(lift) + shortfall), index);
    }
    std::ranges::stable_sort(scores, std::greater(), [](const auto& each) { return each.first; });
    indexes.clear();
    std::map<std::size_t, std::size_t> alike;
    for (const auto& [score, index] : scores) {
      if (indexes.size() < heat.patterns && ++alike[outlines_[index].topic] <= heat.alike) indexes.push_back(index);
    }
    return indexes;
  }

  /// The best in each order in turn, without repeats.
  [[nodiscard]] std::vector<std::size_t> best(const std::vector<std::size_t>& indexes, const Heat& heat) const {
    std::vector<std::pair<std::size_t, std::size_t>> turns;
    for (std::size_t order = 0; order < Trial::kOrders; ++order) {
      std::size_t turn = 0;
      for (const std::size_t index : best(indexes, Trial::Order(order), heat)) turns.emplace_back(turn++, index);
    }
    std::ranges::sort(turns);
    std::vector<std::size_t> all;
    for (const auto& [turn, index] : turns) {
      if (std::ranges::count(all, index) == 0) all.push_back(index);
    }
    return all;
  }

  std::vector<rank::Measures> measures;

 private:
  std::vector<Outline> outlines_;
};

}  // namespace

Trial::Verdict Trial::judge(const Haul& haul, std::size_t tied, const Words& options, Deadline deadline) {
  if (haul.file.size() == 0) return {};
  const Workbench::Study study(bench_, haul);
  Standings standings(haul, tied, items_, bench_.graph.is_collection());
  std::vector<std::size_t> indexes(haul.file.size());
  std::iota(indexes.begin(), indexes.end(), 0);
  std::uint64_t seed = 1;
  for (const Heat& heat : kHeats) {
    if (seed > 1) indexes = standings.best(indexes, heat);
    const Deadline end = bench_.now() + heat.share * (deadline - bench_.now());
    if (indexes.empty()) break;
    // The few tied ones are the likeliest to stand out, so they do not wait among the many.
    const std::size_t urgent = seed == 1 ? tied : 0;
    for (const auto part : {std::span(indexes).first(urgent), std::span(indexes).subspan(urgent)}) {
      if (part.empty()) continue;
      const rank::Shuffles shuffles{shuffler_, seed, heat.shuffles};
      if (!bench_.has_time(end) ||
          rank::measure_more(study.survey, shuffles, bench_.settings_until(end), part, standings.measures).stop !=
              Stop::none)
        bench_.leave_gap(haul.parts.kind.miner);
    }
    seed += heat.shuffles;
  }
  bench_.patterns_judged += std::ranges::count_if(standings.measures, &rank::Measures::shuffles);
  std::erase_if(indexes, [&](std::size_t index) { return !standings.stands_out(index); });
  const Heat& last = *std::rbegin(kHeats);
  indexes = standings.best(indexes, last);
  const bool has_claims = !indexes.empty();
  for (std::size_t index = tied; !has_claims && index < std::min(haul.file.size(), tied + kMostOrdinary); ++index)
    indexes.push_back(index);

  Verdict verdict;
  std::map<std::size_t, std::shared_ptr<const Candidate>> located;
  const auto candidates = bench_.locate(haul, indexes, deadline);
  for (std::size_t i = 0; i < indexes.size(); ++i) {
    if (!candidates[i]) continue;
    Candidate& candidate = *candidates[i];
    candidate.stands_out = has_claims;
    if (has_claims) {
      candidate.line.surprise = standings.measures[indexes[i]].surprise();
      rank::Fields fields(candidate.json);
      rank::add_surprise(fields, *candidate.line.surprise, study.appraiser->measure_field());
      fields.set("shuffles", std::to_string(standings.measures[indexes[i]].shuffles));
      candidate.json = fields.json();
    }
    describe_static(candidate, bench_.graph, options);
    has_claims ? void(located[indexes[i]] = candidates[i]) : verdict.ordinary.push_back(candidates[i]);
  }
  for (std::size_t order = 0; order < kOrders && has_claims; ++order) {
    for (const std::size_t index : standings.best(indexes, Order(order), last)) {
      if (located.contains(index)) verdict.best[order].push_back(located[index]);
    }
  }
  return verdict;
}

}  // namespace adit::explore
