#include <fmt/format.h>

#include <set>

#include "adit/explore/chance.hpp"
#include "adit/explore/habits.hpp"
#include "adit/explore/leads.hpp"
#include "adit/explore/wording.hpp"

namespace adit::explore {
namespace {

constexpr std::size_t kPatternsARun = 1500;
constexpr std::size_t kCandidatesARun = 60;

/// "a and b rise, and c falls". Anything else is held.
std::string changes_of(const std::vector<std::string>& items) {
  std::vector<std::string> rising;
  std::vector<std::string> falling;
  std::vector<std::string> held;
  for (const std::string& item : items) {
    const bool is_trend = item.find('=') == std::string::npos && (item.ends_with('+') || item.ends_with('-'));
    (!is_trend ? held : item.ends_with('+') ? rising : falling).push_back(item.substr(0, item.size() - (is_trend ? 1 : 0)));
  }
  std::string text;
  for (const auto& [names, verb] : {std::pair(&rising, "rise"), std::pair(&falling, "fall"), std::pair(&held, "hold")}) {
    if (!names->empty()) text += fmt::format("{}{} {}{}", text.empty() ? "" : ", and ", listed(*names, 4), verb, names->size() == 1 ? "s" : "");
  }
  return text;
}

std::string by_chance(const Turnout& turnout) {
  return turnout.expected < 0.01 ? "fewer than 0.01" : rounded(turnout.expected);
}

class Inquiry {
 public:
  Inquiry(Workbench& bench, NameFilter filter) : bench_(bench), graph_(bench.graph), habits_(graph_), filter_(std::move(filter)) {}

  /// Attributes that move in step with each other would fill the list. So after each round, those of its best pattern
  /// are set aside.
  std::vector<Lead> leads(Deadline deadline) {
    for (double share = 0.4; bench_.has_time(deadline); share = 0.15) {
      const Deadline end = bench_.now() + share * (deadline - bench_.now());
      const bool has_numbers = !habits_.numeric_attributes(filter_).empty() && habits_.steps() > 0;
      const std::vector<std::string> ruling = has_numbers ? find_groups(bench_.now() + 0.6 * (end - bench_.now())) : Words();
      find_evolutions(has_numbers ? end : deadline);
      filter_.exclude = filter_.exclude + ruling;
      if (ruling.empty() || habits_.numeric_attributes(filter_).empty()) break;
    }
    std::vector<Lead> leads{{"it is the least likely by chance, among groups that change together unlike those above"},
                            {"it is the least likely by chance, among evolutions that recur unlike those above"}};
    std::ranges::stable_sort(found_, std::greater(), &Scored::evidence);
    for (const Scored& each : found_) {
      Lead& lead = leads[each.candidate->line.miner == CoEvolution::kMiner ? 0 : 1];
      lead.candidates.push_back(each.candidate);
    }
    if (found_.empty() || !found_[0].candidate->stands_out) {
      for (Lead& lead : leads) lead.reason = "it is the nearest to standing out; no claim is made for it";
    }
    return leads;
  }

 private:
  struct Scored {
    double evidence;
    std::shared_ptr<const Candidate> candidate;
  };

  /// Mines, and keeps the patterns that are least likely by chance. Returns how many the run gave.
  template <class Pattern, class Weigh>
  std::size_t search(const std::string& options, Deadline end, Weigh weigh) {
    const Haul haul(Pattern::kMiner,
                    bench_.mine(Pattern::kMiner, graph_, filter_options(filter_) + words(fmt::format("{} --top {}", options, kPatternsARun)),
                                bench_.now() + 0.7 * (end - bench_.now())).lines);
    std::vector<std::pair<Turnout, std::size_t>> weighed;
    for (std::size_t index = 0; index < haul.file.size() && (index == 0 || bench_.has_time(end)); ++index)
      weighed.emplace_back(weigh(results::as<Pattern>(haul.file.pattern(index))), index);
    std::ranges::stable_sort(weighed, std::greater(), [](const auto& each) { return each.first.evidence; });
    const std::unique_ptr<rank::Appraiser> appraiser = haul.parts.make_appraiser(graph_, false);
    rank::KeptCovers kept({1, 2});
    for (const auto& [turnout, index] : weighed) {
      if (kept.size() == kCandidatesARun || (kept.size() > 0 && !bench_.has_time(end + (end - bench_.now() + 0.1)))) break;
      Candidate candidate{haul.file.parsed(index), haul.file.json(index), turnout.evidence > 0 && turnout.observed > kLeastLift * turnout.expected};
      candidate.cover = appraiser->sketch(candidate.line.pattern).cover;
      if (kept.find_similar(candidate.cover) != rank::KeptCovers::kNone) continue;
      kept.keep(candidate.cover);
      describe(candidate, results::as<Pattern>(candidate.line.pattern), turnout);
      candidate.options = filter_options(filter_) + candidate.options;
      found_.push_back({turnout.evidence, std::make_shared<const Candidate>(std::move(candidate))});
    }
    return haul.file.size();
  }

  /// Returns globs for the attributes of the best.
  Words find_groups(Deadline end) {
    const naive::AttributeTree tree(graph_, habits_.measurements, filter_);
    const std::size_t before = found_.size();
    std::vector<std::size_t> lengths{1};
    while (2 * lengths.back() <= std::max<std::size_t>(2, habits_.steps() / 3)) lengths.push_back(2 * lengths.back());
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      const Deadline own = bench_.now() + (end - bench_.now()) / static_cast<double>(lengths.size() - i);
      search<CoEvolution>(fmt::format("--min-times {}", lengths[i]), own,
                          [&](const CoEvolution& pattern) { return habits_.turnout(pattern, tree); });
    }
    if (found_.size() == before) return {};
    const Scored& best = *std::ranges::max_element(std::span(found_).subspan(before), {}, &Scored::evidence);
    Words ruling;
    for (const naive::Trend trend : tree.read(results::as<CoEvolution>(best.candidate->line.pattern).trends)) {
      for (const naive::Attribute leaf : tree.nodes[trend.node].leaves)
        ruling.push_back(Given{globs_for({std::string(graph_.snapshots.attributes[leaf])})}.list()[0]);
    }
    return ruling;
  }

  void find_evolutions(Deadline end) {
    std::vector<std::size_t> sizes{std::min<std::size_t>(graph_.vertex_count(), 3)};
    while (4 * sizes.back() < graph_.vertex_count() && sizes.size() < 4) sizes.push_back(3 * sizes.back());
    for (std::size_t i = sizes.size(); i-- > 0;) {
      search<Evolution>(fmt::format("--min-vertices {}", sizes[i]), bench_.now() + (end - bench_.now()) / static_cast<double>(i + 1),
                        [&](const Evolution& pattern) { return habits_.turnout(pattern, filter_); });
    }
  }

  void describe(Candidate& candidate, const CoEvolution& pattern, const Turnout& turnout) const {
    candidate.topics = pattern.trends;
    std::ranges::sort(candidate.topics);
    candidate.sentence = fmt::format(
        "{} at {} ({}) after {}{}. By chance, {} of them and their neighbours would.",
        changes_of(pattern.trends), counted(pattern.vertices.size(), "linked vertex", "linked vertices"),
        such_as(graph_, habits_.names.vertices(pattern.vertices)), pattern.times.size() > 1 ? "each of " : "",
        listed(pattern.times, 4), by_chance(turnout));
    candidate.options = words(fmt::format("--min-vertices {} --min-times {} --min-volume {}", pattern.vertices.size(),
                                          pattern.times.size(), pattern.volume));
  }

  void describe(Candidate& candidate, const Evolution& pattern, const Turnout& turnout) const {
    std::set<std::string> topics;
    std::vector<std::string> stages;
    std::size_t fewest = SIZE_MAX;
    for (const std::vector<Evolution::Member>& members : pattern.steps) {
      std::map<std::string, std::size_t> holders;
      for (const Evolution::Member& member : members) {
        for (const std::string& item : member.items) ++holders[item];
      }
      const auto& [item, count] = *std::ranges::max_element(holders, {}, [](const auto& each) { return each.second; });
      topics.insert(item);
      stages.push_back(fmt::format("{} at {} of {}", changes_of({item}), with_commas(count), with_commas(members.size())));
      fewest = std::min(fewest, members.size());
    }
    constexpr std::size_t kMostStages = 3;
    std::string story;
    append_joined(story, std::span(stages).first(std::min(stages.size(), kMostStages)), ", then ",
                  [&](const std::string& stage) { story += stage; });
    candidate.topics.assign(topics.begin(), topics.end());
    candidate.sentence = fmt::format(
        "The same linked vertices ({}) repeat the same {} {} times, from {}: {}{}. That is {} where chance would give {}.",
        such_as(graph_, habits_.names.vertices(pattern.core)),
        stages.size() == 1 ? "step" : counted(stages.size(), "step"), pattern.support, listed(pattern.times, 4), story,
        stages.size() > kMostStages ? ", and so on" : "",
        counted(static_cast<std::uint64_t>(turnout.observed), stages.size() == 1 ? "vertex" : "move", stages.size() == 1 ? "vertices" : "moves"),
        by_chance(turnout));
    candidate.options = words(fmt::format("--min-support {} --min-vertices {} --min-common {}", pattern.support, fewest,
                                          pattern.core.size()));
  }

  Workbench& bench_;
  const Graph& graph_;
  Habits habits_;
  NameFilter filter_;
  std::vector<Scored> found_;
};

}  // namespace

std::vector<Lead> joint_changes(Workbench& bench, const NameFilter& filter, Deadline deadline) {
  return Inquiry(bench, filter).leads(deadline);
}

}  // namespace adit::explore
