// The search is greedy, and a bound pays for every group that it could have found. Each cell of a group has a chance,
// from a model of its vertex, its step and the cell before. The product of their inverses has a mean of 1, and is
// divided by the number of ways to name such a group, so that the sum over all groups has too. Markov's inequality does
// the rest.
#include "adit/explore/change_search.hpp"

#include <unordered_set>

#include "adit/explore/bounds.hpp"
#include "adit/explore/finding.hpp"
#include "adit/miners/common/splitter.hpp"
#include "adit/miners/recurrent/history.hpp"

namespace adit::explore {
namespace {

/// The odds of a cell are a product of one factor each for its vertex, its step, and whether the change was made a step
/// before (Rasch, 1960). So a step at which all change, and a vertex that always does, are no surprise.
class CellModel {
 public:
  CellModel(const Change& change, const Ids& makers, Step steps, const Heed& heed) : change_(change) {
    constexpr int kRounds = 6;
    factors_ = {std::vector(change.made.bits.size() / change.made.words, 0.0), std::vector(steps, 1.0),
                std::vector(2, 1.0)};
    for (const VertexId vertex : makers) factors_[0][vertex] = 1;
    for (int turn = 0; turn < 3 * kRounds; ++turn) heed(), fit(turn % 3, makers);
  }

  [[nodiscard]] double chance(VertexId vertex, Step step) const {
    if (!test_bit(change_.known[vertex].data(), step)) return test_bit(change_.made[vertex].data(), step) ? 1 : 0;
    const double odds = factors_[0][vertex] * factors_[1][step] * factors_[2][before(vertex, step)];
    return odds / (1 + odds);
  }

 private:
  [[nodiscard]] std::size_t before(VertexId vertex, Step step) const {
    return step > 0 && test_bit(change_.made[vertex].data(), step - 1) ? 1 : 0;
  }

  void fit(std::size_t kind, const Ids& makers) {
    constexpr double kTiny = 1e-9;
    struct Sums {
      double made = kTiny;
      double missed = kTiny;
      double expected = kTiny;
      double unexpected = kTiny;
    };
    std::vector<Sums> all(factors_[kind].size());
    for (const VertexId vertex : makers) {
      for_each_bit(change_.known[vertex], [&](Step step) {
        Sums& own = all[kind == 0 ? vertex : kind == 1 ? step : before(vertex, step)];
        const double p = chance(vertex, step);
        ++(test_bit(change_.made[vertex].data(), step) ? own.made : own.missed), own.expected += p,
            own.unexpected += 1 - p;
      });
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
      double& factor = factors_[kind][i];
      if (factor > 0)
        factor =
            std::clamp(factor * all[i].made / all[i].expected * all[i].unexpected / all[i].missed, kTiny, 1 / kTiny);
    }
  }

  const Change& change_;
  std::array<std::vector<double>, 3> factors_;
};

class ChangeSearch {
 public:
  ChangeSearch(const Change& change, const StepGraph& graph, const Heed& heed)
      : change_(change),
        graph_(graph),
        heed_(heed),
        makers_(makers_of(change, graph)),
        model_(change, makers_, graph.steps, heed),
        marks_(graph.edges.size()) {}

  /// By Hoeffding's bound, for vertices that each make their own number of changes at random steps.
  std::optional<Together> shared(double least_evidence) {
    std::vector<Together> by_step(graph_.steps);
    std::vector<double> trials(graph_.steps);
    for (const VertexId vertex : makers_) {
      const Bits news = news_of(vertex);
      const double rate =
          static_cast<double>(count_bits(news)) / static_cast<double>(count_bits(change_.known[vertex]));
      for_each_bit(change_.known[vertex], [&](Step step) { by_step[step].expected += rate, ++trials[step]; });
      for_each_bit(news, [&](Step step) { ++by_step[step].observed; });
    }
    Ids peaks;
    for (Step step = 0; step < graph_.steps; ++step) {
      Together& own = by_step[step];
      if (own.observed <= kLeastLift * own.expected) continue;
      own.evidence = binomial_evidence(own.observed, own.expected, trials[step]) - std::log(graph_.steps);
      if (own.evidence > least_evidence) peaks.push_back(step);
    }
    if (peaks.empty()) return std::nullopt;
    std::ranges::stable_sort(peaks, std::greater(), [&](Step step) { return by_step[step].evidence; });
    Together best = by_step[peaks[0]];
    for (VertexId vertex = 0; vertex < marks_.size(); ++vertex)
      best.out_of += test_bit(change_.known[vertex].data(), peaks[0]) ? 1 : 0;
    for_each_part_at(peaks[0],
                     [&] { best.vertices = members_.size() > best.vertices.size() ? members_ : best.vertices; });
    best.steps = {peaks[0]}, best.peaks = std::move(peaks);
    return close(best), best;
  }

  std::vector<Together> groups(double reads) {
    constexpr std::size_t kMostGroups = 12;
    for (Step step = 0; step < graph_.steps; ++step) heed_(), for_each_part_at(step, [&] { weigh({step}); });
    reads_ = 0;
    // A prime stride visits the vertices in a scattered order.
    for (std::uint64_t turn = 0; turn < makers_.size() && reads_ < reads; ++turn)
      heed_(), descend_from(makers_[turn * 2'654'435'761 % makers_.size()]);
    keep_best(kMostGroups);
    for (Together& group : found_) close(group), expect(group);
    return std::move(found_);
  }

 private:
  static Ids makers_of(const Change& change, const StepGraph& graph) {
    Ids all = ids_below(graph.edges.size());
    std::erase_if(all,
                  [&](VertexId vertex) { return !any_bit(change.made[vertex]) || !any_bit(change.known[vertex]); });
    return all;
  }

  [[nodiscard]] Bits news_of(VertexId vertex) const {
    Bits news = change_.is_state ? recurrent::shifted_steps(change_.made[vertex], 1, graph_.steps) : Bits(graph_.words);
    for (std::size_t word = 0; word < news.size(); ++word)
      news[word] = ~news[word] & change_.made[vertex][word] & change_.known[vertex][word];
    return news;
  }

  /// The steps at which a link is there for the whole length of the change.
  [[nodiscard]] Word steps_of(std::uint64_t edge, std::size_t word) const {
    const Word* const own = graph_.steps_of(edge);
    if (change_.length == 1) return own[word];
    return own[word] & (own[word] >> 1 | (word + 1 < graph_.words ? own[word + 1] << (kWordBits - 1) : 0));
  }

  /// Finds those that `start` reaches at all of `steps`, and their border. Gives the most steps that one more would
  /// leave.
  Bits flood(VertexId start, const Bits& steps) {
    const std::uint64_t member = mark_ += 2;
    members_.assign(1, start), border_.clear(), marks_[start] = member;
    Bits best(steps.size());
    Bits own(steps.size());
    std::size_t most = 0;
    for (std::size_t next = 0; next < members_.size(); ++next) {
      for (std::uint64_t edge = graph_.edges.offsets[members_[next]]; edge < graph_.edges.offsets[members_[next] + 1];
           ++edge) {
        const VertexId other = graph_.edges.values[edge];
        reads_ += static_cast<double>(3 + steps.size());
        if (marks_[other] == member) continue;
        bool is_there = true;
        for (std::size_t word = 0; word < steps.size(); ++word) {
          own[word] = steps[word] & steps_of(edge, word), is_there &= own[word] == steps[word];
          own[word] &= change_.made[other][word];
        }
        if (own == steps) {
          marks_[other] = member, members_.push_back(other);
          continue;
        }
        if (is_there && std::exchange(marks_[other], member - 1) != member - 1) border_.push_back(other);
        if (const std::size_t left = count_bits(own); left > most) most = left, best = own;
      }
    }
    return best;
  }

  template <class Visit>
  void for_each_part_at(Step step, Visit visit) {
    Bits steps(graph_.words);
    set_bit(steps.data(), step);
    const std::uint64_t before = mark_;
    for (const VertexId vertex : makers_) {
      if (marks_[vertex] <= before && test_bit(change_.made[vertex].data(), step)) flood(vertex, steps), visit();
    }
  }

  /// Gives up as few steps as it can for each vertex that it gains.
  void descend_from(VertexId start) {
    constexpr std::size_t kMostMembers = 1000;
    for (Bits steps(change_.made[start].begin(), change_.made[start].end()); count_bits(steps) > 1;) {
      Bits fewer = flood(start, steps);
      std::uint64_t name = std::ranges::min(members_);
      for (const Word word : steps) name = mix(name, word);
      if (!visited_.insert(name).second) return;
      weigh(listed(steps));
      if (members_.size() > kMostMembers) return;
      steps = std::move(fewer);
    }
  }

  /// Of the last flood. Most of the graph is no group.
  void weigh(const Ids& steps) {
    if (members_.size() < 2 || 2 * members_.size() > std::max<std::size_t>(marks_.size(), 6)) return;
    reads_ += static_cast<double>(10 * members_.size() * steps.size());
    const std::size_t asked = members_.size() - 1 + border_.size();
    double evidence = -std::log(static_cast<double>(marks_.size()) * static_cast<double>(asked + 1)) -
                      log_choose(asked, border_.size()) -
                      std::log(static_cast<double>(steps.size() * (steps.size() + 1))) -
                      log_choose(graph_.steps, steps.size());
    for (const VertexId vertex : members_) {
      for (const Step step : steps) evidence -= std::log(model_.chance(vertex, step));
    }
    for (std::size_t i = 0; i < border_.size() && steps.size() == 1; ++i)
      evidence -= std::log1p(-std::min(model_.chance(border_[i], steps[0]), 0.9));
    if (evidence <= floor_) return;
    found_.push_back({distinct(members_), steps, evidence});
    if (found_.size() > 1000) keep_best(100);
  }

  void keep_best(std::size_t most) {
    std::ranges::stable_sort(found_, std::greater(), &Together::evidence);
    std::vector<Together> kept;
    for (Together& next : found_) {
      const auto repeats = [&](const Together& each) { return mostly_meet(each.vertices, next.vertices); };
      if (kept.size() < most && std::ranges::none_of(kept, repeats)) kept.push_back(std::move(next));
    }
    found_ = std::move(kept);
    if (found_.size() == most) floor_ = found_.back().evidence;
  }

  /// Gives it all the steps that it can have. A co-evolution may also be linked by other edges at each of them.
  void close(Together& group) {
    group.vertices = distinct(std::move(group.vertices));
    const auto make_it = [&](const Ids& vertices, const Ids& steps) {
      return std::ranges::all_of(steps, [&](Step step) {
        return std::ranges::all_of(vertices,
                                   [&](VertexId vertex) { return test_bit(change_.made[vertex].data(), step); });
      });
    };
    if (change_.is_state || change_.length > 1) {
      Bits steps(graph_.words);
      for (const Step step : group.steps) set_bit(steps.data(), step);
      for (Step step = 0; step < graph_.steps; ++step) {
        if (test_bit(steps.data(), step) || !make_it(group.vertices, {step})) continue;
        heed_(), set_bit(steps.data(), step), flood(group.vertices[0], steps);
        if (members_.size() < group.vertices.size()) clear_bit(steps.data(), step);
      }
      return void(group.steps = listed(steps));
    }
    Ids all = makers_;
    std::erase_if(all, [&](VertexId vertex) { return !make_it({vertex}, group.steps); });
    for (Ids& part : splitter_.split(std::move(all), group.steps, group.vertices.size())) {
      if (contains(part = distinct(std::move(part)), group.vertices[0])) group.vertices = part;
    }
    group.steps = ids_below(graph_.steps);
    std::erase_if(group.steps, [&](Step step) {
      return !make_it(group.vertices, {step}) || !splitter_.is_connected(group.vertices, step);
    });
  }

  /// Among its members and their neighbours.
  void expect(Together& group) const {
    Ids near = group.vertices;
    for (const VertexId vertex : group.vertices)
      std::ranges::copy(graph_.around(vertex, group.steps[0]), std::back_inserter(near));
    for (const VertexId vertex : distinct(std::move(near))) {
      double chance = 1;
      for (const Step step : group.steps) chance *= model_.chance(vertex, step);
      group.expected += chance, ++group.out_of;
    }
    group.observed = static_cast<std::uint32_t>(group.vertices.size());
  }

  const Change& change_;
  const StepGraph& graph_;
  const Heed& heed_;
  /// Those that ever make the change.
  Ids makers_;
  CellModel model_;
  Splitter splitter_{graph_};

  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  Ids members_;
  Ids border_;
  double reads_ = 0;
  std::unordered_set<std::uint64_t> visited_;
  std::vector<Together> found_;
  double floor_ = -HUGE_VAL;
};

}  // namespace

std::vector<Together> search_change(const Change& change, const StepGraph& graph, double least_evidence, double reads,
                                    const Heed& heed) {
  ChangeSearch search(change, graph, heed);
  const std::optional<Together> shared = search.shared(least_evidence);
  std::vector<Together> all = search.groups(reads);
  if (shared) all.insert(all.begin(), *shared);
  return all;
}

}  // namespace adit::explore
