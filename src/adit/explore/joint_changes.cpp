#include "adit/explore/searches.hpp"
#include "adit/graph/indexes/trends.hpp"
#include "adit/miners/coevolution/definition.hpp"
#include "adit/miners/recurrent/definition.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kPatternsARun = 1500;
constexpr std::size_t kCandidatesARun = 60;
constexpr std::size_t kMostEvolutions = 30'000;
constexpr double kSecondsToChoose = 0.02;

class ChangeInquiry {
 public:
  ChangeInquiry(Workbench& bench, NameFilter filter) : bench_(bench), graph_(bench.graph), filter_(std::move(filter)) {
    TrendReader reader(graph_, {});
    for (AttributeId attribute = 0; attribute < graph_.snapshots.attributes.size(); ++attribute) {
      if (reader.is_numeric(attribute, "")) numbers_.emplace_back(graph_.snapshots.attributes[attribute]);
    }
  }

  /// Attributes that move in step with each other would fill the list. So after each round, those of its best pattern
  /// are set aside.
  std::vector<Answers> lists(Deadline deadline) {
    if (numbers_.size() < graph_.snapshots.attributes.size() || !graph_.snapshots.row_items.empty())
      find_evolutions(without(numbers_), 1, numbers_.empty() ? deadline : bench_.after(0.3, deadline));
    const auto is_kept = [&](const std::string& name) { return filter_.keeps(name, name); };
    for (double share = 0.3; std::ranges::any_of(numbers_, is_kept) && graph_.snapshots.times.size() > 1;
         share = 0.15) {
      const Deadline end = bench_.after(share, deadline);
      std::vector<std::string> ruling = find_groups(bench_.after(0.6, end));
      // With nothing found yet, no later round has a claim on the time.
      if (found_.empty()) ruling = find_groups(deadline);
      if (ruling.empty()) break;
      // One attribute gives a story that can be told, and one step of it is a group like those just found.
      find_evolutions({globs_for({ruling[0]})}, 2, end);
      filter_ = without(ruling);
    }
    const auto list = [&](std::string_view miner, double Scored::*order, std::string reason) {
      Answers own{std::move(reason)};
      std::ranges::stable_sort(found_, std::greater(), order);
      for (const Scored& each : found_) {
        if (each.candidate->pattern.miner() == miner) own.candidates.push_back(each.candidate);
      }
      return own;
    };
    std::vector<Answers> lists{
        list(CoEvolution::kMiner, &Scored::evidence,
             "of the groups that change together, it is among the least likely by chance"),
        list(CoEvolution::kMiner, &Scored::lift, "this group is among the most times larger than chance would make it"),
        list(Evolution::kMiner, &Scored::evidence,
             "of the evolutions that recur, it is among the least likely by chance")};
    if (std::ranges::none_of(found_, [](const Scored& each) { return each.candidate->stands_out; })) {
      for (Answers& each : lists) each.reason = "it is among the nearest to standing out; no claim is made for it";
    }
    return lists;
  }

 private:
  /// What a run gave: nothing, all its patterns, the best of more, or what it had when its time was up.
  enum class Yield { none, all, best, some };

  struct Scored {
    double evidence;
    double lift;
    std::shared_ptr<const Candidate> candidate;
  };

  [[nodiscard]] NameFilter without(const std::vector<std::string>& attributes) const {
    NameFilter narrower = filter_;
    std::ranges::copy(globs_for(attributes), std::back_inserter(narrower.exclude));
    return narrower;
  }

  /// Mines, and keeps the patterns that are least likely by chance, of those that are `wanted`.
  Yield search(MinerDefinition& miner, Measure& measure, Workbench::Query query,
               const std::function<bool(const AnyPattern&)>& wanted = {}) {
    const Deadline end = std::exchange(query.deadline, bench_.after(0.7, query.deadline));
    HeldResult mined;
    const bool is_complete = bench_.mine(miner, graph_, query, mined).is_complete;
    std::vector<std::pair<Comparison, std::size_t>> weighed;
    for (std::size_t index = 0, size = mined.finish().size(); index < size; ++index, ++bench_.patterns_judged) {
      if (index > 0 && !bench_.has_time(end)) {
        bench_.leave_gap(miner.about().name);
        break;
      }
      const Unpacked pattern = mined.at(index);
      if (!wanted || wanted(pattern.value)) weighed.emplace_back(measure.compare(pattern.value), index);
    }
    std::ranges::stable_sort(weighed, std::greater(), [](const auto& each) { return each.first.evidence; });
    KeptCovers kept({1, 2});
    for (const auto& [own, index] : weighed) {
      if (kept.size() == kCandidatesARun || (kept.size() > 0 && !bench_.has_time(end + kSecondsToChoose))) break;
      Candidate candidate{mined.at(index), own.evidence > 0 && own.observed > kLeastLift * own.expected};
      candidate.cover = measure.prepare(candidate.pattern.value).cover;
      if (kept.find_similar(candidate.cover) != KeptCovers::kNone) continue;
      kept.keep(candidate.cover);
      candidate.said = miner.sentence(graph_, candidate.pattern.value, {.comparison = own, .filter = query.filter});
      add_filter(candidate.said.settings, query.filter);
      found_.push_back(
          {own.evidence, own.observed / (own.expected + 2), std::make_shared<const Candidate>(std::move(candidate))});
    }
    return !is_complete                    ? Yield::some
           : mined.size() == kPatternsARun ? Yield::best
           : mined.size() > 0              ? Yield::all
                                           : Yield::none;
  }

  /// Returns the attributes of the best.
  std::vector<std::string> find_groups(Deadline end) {
    const std::unique_ptr<Measure> measure = coevolution::Definition().measure(graph_, {filter_});
    const std::size_t before = found_.size();
    const auto search_with = [&](const coevolution::Params& params) {
      coevolution::Definition miner(params);
      return search(miner, *measure, {bench_.after(1.0 / 3, end), kPatternsARun, UINT64_MAX, filter_});
    };
    // Over many steps, only large groups can be searched for in time. Small ones stand out by doing it often.
    std::uint32_t size = graph_.vertex_count();
    std::uint32_t done = size + 1;
    Yield last = Yield::none;
    while (last <= Yield::all && done > 2) {
      size = std::max<std::uint32_t>(size * 2 / 3, 2);
      if ((last = search_with({.min_vertices = size})) <= Yield::all) done = size;
    }
    // A step down can be a cliff. Then the sizes above it may still be in reach.
    while (last == Yield::some && found_.size() == before && size + 1 < done) {
      size = done - 1 - (done - 1 - size) / 4;
      last = search_with({.min_vertices = size});
    }
    for (std::uint32_t times = 2; times < graph_.snapshots.times.size(); times += 1 + times / 2) {
      const Yield yield = search_with({.min_times = times});
      if (yield == Yield::some || yield == Yield::none) break;
    }
    if (found_.size() == before) return {};
    const Scored& best = *std::ranges::max_element(std::span(found_).subspan(before), {}, &Scored::evidence);
    return best.candidate->said.topics;
  }

  void find_evolutions(const NameFilter& filter, std::size_t least_steps, Deadline end) {
    const std::unique_ptr<Measure> measure = recurrent::Definition().measure(graph_, {filter});
    const PatternNames names(graph_, false);
    const auto is_story = [&](const AnyPattern& found) {
      const auto& pattern = as<Evolution>(found);
      // One whose occurrences overlap, or a long one that comes twice, is mostly a trend that lasts.
      const std::size_t steps = pattern.steps.size();
      const Ids starts = names.times(pattern.times, steps);
      return steps >= least_steps && steps <= pattern.support &&
             std::ranges::adjacent_find(starts, [&](auto a, auto b) { return b < a + steps; }) == starts.end();
    };
    // The best by support would all be of one step. So this takes all of a size, from the largest down.
    std::uint32_t size = graph_.vertex_count();
    for (Yield yield = Yield::none; yield != Yield::some && size > 2;) {
      size = std::max<std::uint32_t>(size * 3 / 4, 2);
      recurrent::Definition miner({.min_vertices = size, .min_common = size});
      yield = search(miner, *measure, {bench_.after(0.5, end), {}, kMostEvolutions, filter}, is_story);
    }
  }

  Workbench& bench_;
  const Graph& graph_;
  /// The numeric attributes.
  std::vector<std::string> numbers_;
  NameFilter filter_;
  std::vector<Scored> found_;
};

}  // namespace

std::vector<Answers> joint_changes(Workbench& bench, const NameFilter& filter, Deadline deadline) {
  return ChangeInquiry(bench, filter).lists(deadline);
}

}  // namespace adit::explore
