// The search chooses vertices and not events, since a busy pair has far more sequences than it has events. Edge by edge
// it keeps the times at which the sequence could go on, and tries only the vertices that have an event then.
#include "adit/match/sequence.hpp"

#include <cmath>

#include "adit/base/fraction.hpp"
#include "adit/match/completions.hpp"

namespace adit::match {
namespace {

template <class Number>
class Sequencer final : public SequenceMatcher {
 public:
  Sequencer(const Sequence& sequence, const Timeline& log)
      : sequence_(sequence),
        log_(log),
        is_symmetric_(sequence.is_symmetric()),
        openings_(sequence.edges.size()),
        candidates_(sequence.items.size()) {}

  Count count(Walk& walk) override {
    total_ = 0;
    search(walk, !is_symmetric_, [&] { total_ += weigh_last(); });
    return Count(total_);
  }

  void count_each(Walk& walk, const std::function<void(Images, const Count&)>& take) override {
    search(walk, false, [&] {
      if (const Number ways = weigh_last(); ways != 0) take(images_, Count(ways));
    });
  }

  void list(Walk& walk, const std::function<void(Images, Times, std::span<const std::uint32_t>)>& take) override {
    Ids times;
    Ids ties;
    const std::function<void()> choose_event = [&] {
      if (times.size() == openings_.size()) return take(images_, times, ties);
      const Openings& own = openings_[times.size()];
      const auto after = [&](TimeId time) { return std::ranges::upper_bound(own, time, {}, &Opening::after); };
      const std::span<const Opening> open(times.empty() ? own.begin() : after(times.back()),
                                          times.empty() ? own.end() : after(log_.window.reach[times[0]]));
      walk.over(open.size(), [&](std::uint32_t at) {
        walk.spend(50);
        const auto first = std::ranges::lower_bound(open, open[at].after, {}, &Opening::after) - open.begin();
        times.push_back(open[at].after), ties.push_back(at - static_cast<std::uint32_t>(first));
        choose_event();
        times.pop_back(), ties.pop_back();
      });
    };
    search(walk, false, [&] {
      if (open_after(openings_.size() - 1)) choose_event();
    });
  }

 private:
  using Edge = Sequence::Edge;

  void search(Walk& walk, bool sums_last_vertex, std::function<void()> finish) {
    walk_ = &walk, sums_last_vertex_ = sums_last_vertex, finish_ = std::move(finish);
    images_.assign(sequence_.items.size(), kAbsent);
    begin_edge(0);
  }

  void begin_edge(std::size_t edge) {
    if (edge + 1 == openings_.size()) completions_.find(std::span(openings_).first(edge), log_.window);
    place_ends(edge);
  }

  void place_ends(std::size_t edge) {
    walk_->spend(50);
    const Edge& own = sequence_.edges[edge];
    const bool is_last = edge + 1 == openings_.size();
    if (images_[own.source] != kAbsent && images_[own.target] != kAbsent)
      return is_last ? finish_() : open_after(edge) ? begin_edge(edge + 1) : void();
    const Node node = images_[own.source] == kAbsent ? own.source : own.target;
    const VertexId centre = images_[own.source + own.target - node];
    const Need need = node == own.target ? own.need : own.need.turned();
    if (is_last && sums_last_vertex_ && centre != kAbsent) return add_leaves(centre, need, node);
    Ids& candidates = candidates_[node];
    const bool takes_any = edge == 0 && centre == kAbsent;
    if (!takes_any) find_candidates(edge, centre, need, candidates);
    walk_->over(takes_any ? log_.graph.vertex_count() : candidates.size(), [&](std::uint32_t at) {
      const VertexId vertex = takes_any ? at : candidates[at];
      if (!holds(node, vertex) || std::ranges::count(images_, vertex) > 0) return;
      if (is_symmetric_ && centre != kAbsent && (vertex < centre) != (node == 0)) return;
      images_[node] = vertex, place_ends(edge), images_[node] = kAbsent;
    });
  }

  [[nodiscard]] bool holds(Node node, VertexId vertex) const {
    return sequence_.items[node].empty() || std::ranges::includes(log_.graph.items[vertex], sequence_.items[node]);
  }

  /// Those that have an event in time: with `centre`, or with anyone if there is none.
  void find_candidates(std::size_t edge, VertexId centre, Need need, Ids& found) {
    found.clear();
    const auto consider = [&](const Channel& channel) {
      if (need.is_met_by(channel.kind)) found.push_back(channel.other);
    };
    if (edge == 0) std::ranges::for_each(log_.channels[centre], consider);
    TimeId done = 0;
    for (const Opening open : edge == 0 ? std::span<const Opening>() : openings_[edge - 1]) {
      const TimeId from = std::max(done, open.after) + 1;
      if (std::exchange(done, open.until) == open.until) continue;
      if (centre == kAbsent) {
        for (std::uint64_t at = log_.edges_at.offsets[from]; at < log_.edges_at.offsets[done + 1]; ++at)
          found.insert(found.end(),
                       {log_.sources[log_.edges_at.values[at]], log_.graph.edges.values[log_.edges_at.values[at]]});
        continue;
      }
      const std::span<const Contact> row = log_.contacts[centre];
      for (auto at = std::ranges::lower_bound(row, from, {}, &Contact::time); at != row.end() && at->time <= done; ++at)
        consider(log_.channels[centre][at->channel]);
    }
    walk_->spend(20 * found.size());
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
  }

  /// Finds the events that an edge with both its images can take. Each keeps the latest start that leads to it.
  bool open_after(std::size_t edge) {
    const Edge& own = sequence_.edges[edge];
    Openings& opened = openings_[edge];
    opened.clear();
    for (const Channel& channel : log_.between(images_[own.source], images_[own.target])) {
      if (!own.need.is_met_by(channel.kind)) continue;
      const auto old = static_cast<std::ptrdiff_t>(opened.size());
      if (edge > 0) add_following(openings_[edge - 1], log_.times_of(channel), opened);
      for (const TimeId time : edge == 0 ? log_.times_of(channel) : Times())
        opened.push_back({time, log_.window.reach[time]});
      std::inplace_merge(opened.begin(), opened.begin() + old, opened.end(),
                         [](Opening a, Opening b) { return a.after < b.after; });
    }
    return walk_->spend(20 * opened.size()), !opened.empty();
  }

  static void add_following(const Openings& before, Times times, Openings& opened) {
    auto next = before.begin();
    for (auto time = times.begin(); time != times.end();) {
      next = std::partition_point(next, before.end(), [&](Opening open) { return open.after < *time; });
      if (next != before.begin() && *time <= (next - 1)->until) {
        opened.push_back({*time++, (next - 1)->until});
      } else {
        time = next == before.end() ? times.end() : std::upper_bound(time, times.end(), next->after);
      }
    }
  }

  [[nodiscard]] Number weigh(VertexId vertex, VertexId other, Need need) const {
    Number sum = 0;
    for (const Channel& channel : log_.between(vertex, other)) {
      if (need.is_met_by(channel.kind)) sum += completions_.of(log_.times_of(channel));
    }
    return sum;
  }

  [[nodiscard]] Number weigh_last() const {
    const Edge& last = sequence_.edges.back();
    return weigh(images_[last.source], images_[last.target], last.need);
  }

  /// The last edge leads to a new vertex, which is any but those that are taken.
  void add_leaves(VertexId centre, Need need, Node leaf) {
    const auto [entry, is_new] = leaf_times_.try_emplace(centre);
    for (const Contact contact : is_new ? log_.contacts[centre] : std::span<const Contact>()) {
      const Channel& channel = log_.channels[centre][contact.channel];
      if (need.is_met_by(channel.kind) && holds(leaf, channel.other)) entry->second.push_back(contact.time);
    }
    total_ += completions_.of(entry->second);
    for (const VertexId taken : images_) {
      if (taken != kAbsent && taken != centre && holds(leaf, taken)) total_ -= weigh(centre, taken, need);
    }
  }

  const Sequence& sequence_;
  const Timeline& log_;
  bool is_symmetric_;
  Walk* walk_ = nullptr;
  bool sums_last_vertex_ = false;
  std::function<void()> finish_;
  Ids images_;
  /// By edge.
  std::vector<Openings> openings_;
  /// By node.
  std::vector<Ids> candidates_;
  Completions<Number> completions_;
  std::unordered_map<VertexId, Ids> leaf_times_;
  Number total_ = 0;
};

}  // namespace

Sequence::Sequence(const Pattern& pattern, const Lexicon& lexicon) {
  for (const Pattern::Vertex& vertex : pattern.vertices) {
    Ids own;
    for (const std::string& item : vertex.items) own.push_back(lexicon.item(item));
    items.push_back(distinct(std::move(own)));
  }
  for (const Pattern::Edge& edge : pattern.edges) {
    const LabelId label = edge.label ? std::min(lexicon.label(*edge.label), Need::kAnyLabel - 1) : Need::kAnyLabel;
    edges.push_back({edge.source, edge.target, {label, edge.is_arrow ? Need::out : Need::either}});
  }
}

bool Sequence::is_symmetric() const {
  return items.size() == 2 && items[0] == items[1] &&
         std::ranges::all_of(edges, [](const Edge& edge) { return edge.need.way == Need::either; });
}

std::unique_ptr<SequenceMatcher> SequenceMatcher::make(const Sequence& sequence, const Timeline& log) {
  const auto events = static_cast<double>(log.contacts.values.size());
  if (std::pow(events, sequence.edges.size()) < 1e38) return std::make_unique<Sequencer<Wide>>(sequence, log);
  return std::make_unique<Sequencer<Count>>(sequence, log);
}

}  // namespace adit::match
