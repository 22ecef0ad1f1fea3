#include <fmt/format.h>

#include "adit/explore/chance.hpp"
#include "adit/explore/habits.hpp"
#include "adit/explore/leads.hpp"
#include "adit/explore/wording.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kPatternsARun = 1500;
constexpr std::size_t kCandidatesARun = 60;
constexpr std::size_t kMostEvolutions = 30'000;
constexpr double kSecondsToChoose = 0.02;

class ChangeInquiry {
 public:
  ChangeInquiry(Workbench& bench, NameFilter filter)
      : bench_(bench), graph_(bench.graph), habits_(graph_), filter_(std::move(filter)) {}

  /// Attributes that move in step with each other would fill the list. So after each round, those of its best pattern
  /// are set aside.
  std::vector<Lead> leads(Deadline deadline) {
    const Words numbers = Given{globs_for(habits_.numeric_attributes({}))}.list();
    if (numbers.size() < graph_.snapshots.attributes.size() || !graph_.snapshots.row_items.empty()) {
      const Deadline end = numbers.empty() ? deadline : bench_.now() + 0.3 * (deadline - bench_.now());
      find_evolutions({filter_.only, filter_.exclude + numbers}, 1, end);
    }
    for (double share = 0.3; !habits_.numeric_attributes(filter_).empty() && habits_.steps() > 0; share = 0.15) {
      const Deadline end = bench_.now() + share * (deadline - bench_.now());
      Words ruling = find_groups(bench_.now() + 0.6 * (end - bench_.now()));
      // With nothing found yet, no later round has a claim on the time.
      if (found_.empty()) ruling = find_groups(deadline);
      if (ruling.empty()) break;
      // One attribute gives a story that can be told, and one step of it is a group like those just found.
      find_evolutions({{ruling[0]}}, 2, end);
      filter_.exclude = filter_.exclude + ruling;
    }
    const auto lead = [&](std::string_view miner, double Scored::*order, std::string reason) {
      Lead own{std::move(reason)};
      std::ranges::stable_sort(found_, std::greater(), order);
      for (const Scored& each : found_) {
        if (each.candidate->line.miner == miner) own.candidates.push_back(each.candidate);
      }
      return own;
    };
    std::vector<Lead> leads{
        lead(CoEvolution::kMiner, &Scored::evidence,
             "of the groups that change together, it is among the least likely by chance"),
        lead(CoEvolution::kMiner, &Scored::lift, "this group is among the most times larger than chance would make it"),
        lead(Evolution::kMiner, &Scored::evidence,
             "of the evolutions that recur, it is among the least likely by chance")};
    if (std::ranges::none_of(found_, [](const Scored& each) { return each.candidate->stands_out; })) {
      for (Lead& each : leads) each.reason = "it is among the nearest to standing out; no claim is made for it";
    }
    return leads;
  }

 private:
  /// What a run gave: nothing, all its patterns, the best of more, or what it had when its time was up.
  enum class Yield { none, all, best, some };

  struct Scored {
    double evidence;
    double lift;
    std::shared_ptr<const Candidate> candidate;
  };

  /// Mines, and keeps the patterns that are least likely by chance. `weigh` may pass one over.
  template <class Pattern, class Weigh>
  Yield search(const NameFilter& filter, const std::string& options, Deadline end, Weigh weigh,
               const naive::AttributeTree* tree) {
    Workbench::Mined mined = bench_.mine(Pattern::kMiner, graph_, filter_options(filter) + words(options),
                                         bench_.now() + 0.7 * (end - bench_.now()));
    const Haul haul(Pattern::kMiner, std::move(mined.lines));
    std::vector<std::pair<Turnout, std::size_t>> weighed;
    for (std::size_t index = 0; index < haul.file.size(); ++index, ++bench_.patterns_judged) {
      if (index > 0 && !bench_.has_time(end)) {
        bench_.leave_gap(Pattern::kMiner);
        break;
      }
      if (const std::optional<Turnout> turnout = weigh(results::as<Pattern>(haul.file.pattern(index))))
        weighed.emplace_back(*turnout, index);
    }
    std::ranges::stable_sort(weighed, std::greater(), [](const auto& each) { return each.first.evidence; });
    const std::unique_ptr<rank::Appraiser> appraiser = haul.parts.make_appraiser(graph_, false);
    rank::KeptCovers kept({1, 2});
    for (const auto& [turnout, index] : weighed) {
      if (kept.size() == kCandidatesARun || (kept.size() > 0 && !bench_.has_time(end + kSecondsToChoose))) break;
      Candidate candidate{haul.file.parsed(index), haul.file.json(index),
                          turnout.evidence > 0 && turnout.observed > kLeastLift * turnout.expected};
      candidate.cover = appraiser->sketch(candidate.line.pattern).cover;
      if (kept.find_similar(candidate.cover) != rank::KeptCovers::kNone) continue;
      kept.keep(candidate.cover);
      describe_change(candidate, results::as<Pattern>(candidate.line.pattern), turnout, graph_, habits_.names);
      if (tree != nullptr) candidate.topics = leaves_of(candidate, *tree);
      candidate.options = filter_options(filter) + candidate.options;
      found_.push_back({turnout.evidence, turnout.observed / (turnout.expected + 2),
                        std::make_shared<const Candidate>(std::move(candidate))});
    }
    return !mined.is_complete                  ? Yield::some
           : haul.file.size() == kPatternsARun ? Yield::best
           : haul.file.size() > 0              ? Yield::all
                                               : Yield::none;
  }

  /// Of a co-evolution, ascending.
  [[nodiscard]] Words leaves_of(const Candidate& candidate, const naive::AttributeTree& tree) const {
    Words leaves;
    for (const naive::Trend trend : tree.read(results::as<CoEvolution>(candidate.line.pattern).trends)) {
      for (const naive::Attribute leaf : tree.nodes[trend.node].leaves)
        leaves.emplace_back(graph_.snapshots.attributes[leaf]);
    }
    std::ranges::sort(leaves);
    return leaves;
  }

  /// Returns globs for the attributes of the best.
  Words find_groups(Deadline end) {
    const naive::AttributeTree tree(graph_, habits_.measurements, filter_);
    const std::size_t before = found_.size();
    const auto search_with = [&](const std::string& options) {
      const auto weigh = [&](const CoEvolution& pattern) { return habits_.turnout(pattern, tree); };
      return search<CoEvolution>(filter_, fmt::format("{} --top {}", options, kPatternsARun),
                                 bench_.now() + (end - bench_.now()) / 3, weigh, &tree);
    };
    // Over many steps, only large groups can be searched for in time. Small ones stand out by doing it often.
    std::size_t size = graph_.vertex_count();
    std::size_t done = size + 1;
    Yield last = Yield::none;
    while (last <= Yield::all && done > 2) {
      size = std::max<std::size_t>(size * 2 / 3, 2);
      if ((last = search_with(fmt::format("--min-vertices {}", size))) <= Yield::all) done = size;
    }
    // A step down can be a cliff. Then the sizes above it may still be in reach.
    while (last == Yield::some && found_.size() == before && size + 1 < done) {
      size = done - 1 - (done - 1 - size) / 4;
      last = search_with(fmt::format("--min-vertices {}", size));
    }
    for (std::size_t times = 2; times <= habits_.steps(); times += 1 + times / 2) {
      const Yield yield = search_with(fmt::format("--min-times {}", times));
      if (yield == Yield::some || yield == Yield::none) break;
    }
    if (found_.size() == before) return {};
    const Scored& best = *std::ranges::max_element(std::span(found_).subspan(before), {}, &Scored::evidence);
    return Given{globs_for(best.candidate->topics)}.list();
  }

  void find_evolutions(const NameFilter& filter, std::size_t least_steps, Deadline end) {
    const auto weigh = [&](const Evolution& pattern) {
      // One whose occurrences overlap, or a long one that comes twice, is mostly a trend that lasts.
      const std::size_t steps = pattern.steps.size();
      const naive::Ids starts = habits_.names.times(pattern.times, steps);
      const bool is_story =
          steps >= least_steps && steps <= pattern.support &&
          std::ranges::adjacent_find(starts, [&](auto a, auto b) { return b < a + steps; }) == starts.end();
      return is_story ? std::optional(habits_.turnout(pattern, filter)) : std::nullopt;
    };
    // The best by support would all be of one step. So this takes all of a size, from the largest down.
    std::size_t size = graph_.vertex_count();
    for (Yield yield = Yield::none; yield != Yield::some && size > 2;) {
      size = std::max<std::size_t>(size * 3 / 4, 2);
      yield = search<Evolution>(
          filter, fmt::format("--min-vertices {0} --min-common {0} --max-patterns {1}", size, kMostEvolutions),
          bench_.now() + (end - bench_.now()) / 2, weigh, nullptr);
    }
  }

  Workbench& bench_;
  const Graph& graph_;
  Habits habits_;
  NameFilter filter_;
  std::vector<Scored> found_;
};

}  // namespace

std::vector<Lead> joint_changes(Workbench& bench, const NameFilter& filter, Deadline deadline) {
  return ChangeInquiry(bench, filter).leads(deadline);
}

}  // namespace adit::explore
