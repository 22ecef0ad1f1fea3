// Homogeneous communities: for each closed set of labels, the k-clique communities of the vertices that hold it
// (CoHoP: Mougel, Rigotti and Gandrillon, 2012).
//
// Label sets are enumerated as in LCM, by prefix-preserving closure with occurrence deliver. Each keeps only the
// vertices that are in one of its k-cliques, so a child works on a small part of its parent, peeled to a (k - 1)-core.
// Communities are worked out only for the sets that may be reported. Their number prunes nothing, as a community can
// fall into several when a label is added. Both those vertices and the communities are found one first vertex at a
// time, so for a large set they are forks over ranges of those.

#include <algorithm>

#include "adit/engine/place.hpp"
#include "adit/miners/common/labelled_graph.hpp"
#include "adit/miners/communities/codec.hpp"
#include "adit/miners/communities/cover.hpp"
#include "adit/miners/communities/definition.hpp"
#include "adit/miners/communities/local_percolation.hpp"

namespace adit::communities {
namespace {

/// The root task's place is empty. One that adds labels has a set's labels and a range of others. This is any other.
struct Step {
  static constexpr std::uint32_t kMark = UINT32_MAX;
  enum Job : std::uint32_t {
    /// Parts, for the places [begin, end) of the set's vertices. An answer is some lists of bytes or of vertices.
    cover,
    percolate,
    /// Answers with the answers that follow, as one.
    join,
    /// Go on from the parts' answers: with the labels from `begin`, or to a pattern of `begin` vertices.
    close,
    report,
  };

  std::uint32_t mark = kMark;
  Job job = cover;
  std::vector<Item> labels;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  /// One set can be met on several ways, each of which has its own cover. They differ in this.
  Item next_label = 0;

  void fields(auto& io) { io(mark, job, labels, begin, end, next_label); }
};

struct LabelSet {
  /// Ascending.
  std::vector<Item> labels;
  /// It has all the cliques of those who hold them.
  InducedGraph graph;
};

/// A label to add, and the places of its holders among a set's vertices.
struct Addition {
  Item label;
  Ids holders;
};

struct Shared : LabelledGraph {
  Shared(const Graph& graph, const Params& thresholds, const MinerSetup& setup)
      : LabelledGraph(graph, setup, thresholds.clique_size, thresholds.min_labels, thresholds.containing),
        params(thresholds),
        labels(items) {}

  Params params;
  NameOrder labels;
};

class CommunityWorker : public Worker {
 public:
  explicit CommunityWorker(const Shared& shared)
      : shared_(shared),
        params_(shared.params),
        cover_(params_.clique_size),
        shared_cover_(params_.clique_size),
        percolation_(params_.clique_size) {}

  std::shared_ptr<const void> rebuild(const Task& task, Context& /*context*/) override {
    if (task.place.empty()) return set_of({});
    PlaceReader in(task.place);
    if (task.place[0] != Step::kMark) return set_of(in.next<std::vector<Item>>());
    const auto step = in.next<Step>();
    return step.job == Step::join ? nullptr : set_of(step.labels);
  }

  void expand(const Task& task, Context& context) override {
    const auto set = std::static_pointer_cast<const LabelSet>(task.cache);
    if (task.place.empty()) return keep_cliques(*set, 0, context);
    const auto range = std::span(task.place).last(std::min<std::size_t>(2, task.place.size()));
    if (task.place[0] != Step::kMark) return add_labels(set, range[0], range[1], context);
    PlaceReader in(task.place);
    const auto step = in.next<Step>();
    if (step.job <= Step::percolate) return do_part(task, step, *set, context);
    std::vector<std::span<const std::uint32_t>> answers;
    while (!in.at_end()) answers.push_back(in.next_words());
    if (step.job == Step::join) {
      Ids joined;
      for (const auto answer : answers) joined.insert(joined.end(), answer.begin(), answer.end());
      return context.answer(std::move(joined));
    }
    if (step.job == Step::close) return close(*set, covered_places(set->graph, answers), step.next_label, context);
    report(*set, step.begin, reports_in(answers), context);
  }

 private:
  using SetPointer = std::shared_ptr<const LabelSet>;

  /// Stolen tasks come in families.
  const SetPointer& set_of(const std::vector<Item>& labels) {
    if (!rebuilt_ || rebuilt_->labels != labels)
      rebuilt_ =
          std::make_shared<const LabelSet>(LabelSet{labels, shared_.core_of(shared_.holders_of(labels), maker_)});
    return rebuilt_;
  }

  /// Calls `visit` on the numbers of a set's vertices, unless that would be a long step.
  template <class Visit>
  static bool in_one_go(const InducedGraph& graph, bool backwards, const Context& context, Visit visit) {
    constexpr std::size_t kMostEnds = 200'000;
    if (context.workers() > 0 && graph.edges.rows.values.size() > kMostEnds) return false;
    const auto size = static_cast<std::uint32_t>(graph.vertices.size());
    for (std::uint32_t i = 0; i < size; ++i) {
      if (i % 16 == 5 && context.should_pause()) return false;
      visit(graph.number_at(backwards ? size - 1 - i : i));
    }
    return true;
  }

  /// The parts work on the set as any rank would rebuild it.
  void fork(Step next, Step::Job job, Context& context) {
    const SetPointer& set = set_of(next.labels);
    const auto depth = static_cast<std::uint32_t>(next.labels.size() + 1);
    Task continuation{place_of(next), depth, set};
    next.job = job, next.begin = 0, next.end = static_cast<std::uint32_t>(set->graph.vertices.size());
    context.fork(std::move(continuation), parts_of(next));
  }

  static std::vector<Ids> parts_of(Step step) {
    std::vector<Ids> parts;
    for_each_part(step.begin, step.end,
                  [&](auto from, auto to) { step.begin = from, step.end = to, parts.push_back(place_of(step)); });
    return parts;
  }

  void do_part(const Task& task, Step step, const LabelSet& set, Context& context) {
    const InducedGraph& graph = set.graph;
    Ids answer;
    if (step.job == Step::cover) {
      // What this thread has marked before is in the answer of another part.
      if (step.labels != covered_.labels || step.next_label != covered_.next_label || covered_.job != Step::cover)
        covered_ = step, shared_cover_.forget(graph.edges);
      do {
        shared_cover_.add_cliques_from(graph.edges, graph.number_at(--step.end), context);
      } while (step.begin < step.end && !context.should_split());
      answer = std::exchange(shared_cover_.found, {});
    } else {
      reports_.clear();
      do {
        percolation_.report(graph.edges, graph.number_at(step.begin++), context, reports_);
      } while (step.begin < step.end && !context.should_split());
      answer = words_of(reports_);
    }
    if (step.begin == step.end) return context.answer(std::move(answer));
    context.fork({place_of(Step{.job = Step::join}, answer), task.depth + 1, task.cache}, parts_of(step));
  }

  static Ids covered_places(const InducedGraph& graph, std::span<const std::span<const std::uint32_t>> answers) {
    Bits marks(words_for(graph.edges.size()));
    for (const auto answer : answers) {
      for (const std::uint32_t number : answer) set_bit(marks.data(), number);
    }
    Ids places = ids_below(graph.vertices.size());
    std::erase_if(places, [&](std::uint32_t place) { return !test_bit(marks.data(), graph.number_at(place)); });
    return places;
  }

  static std::vector<std::string_view> reports_in(std::span<const std::span<const std::uint32_t>> answers) {
    std::vector<std::string_view> reports;
    for (auto rest : answers) {
      while (!rest.empty()) reports.push_back(take_bytes(rest));
    }
    return reports;
  }

  /// Goes on with the vertices that are in a k-clique.
  void keep_cliques(const LabelSet& set, Item next_label, Context& context) {
    const InducedGraph& graph = set.graph;
    cover_.forget(graph.edges), cover_.found.clear();
    if (!in_one_go(graph, true, context,
                   [&](std::uint32_t first) { cover_.add_cliques_from(graph.edges, first, context); }))
      return fork({.job = Step::close, .labels = set.labels, .next_label = next_label}, Step::cover, context);
    const std::span<const std::uint32_t> found(cover_.found);
    close(set, covered_places(graph, {&found, 1}), next_label, context);
  }

  /// Nothing follows if they are too few, or their labels show that they belong to another parent.
  void close(const LabelSet& set, Ids places, Item next_label, Context& context) {
    if (places.size() < std::max<std::uint64_t>(context.floor(), 1)) return;
    const InducedGraph& graph = set.graph;
    const bool as_view = graph.is_large(places.size());
    LabelSet closed{{},
                    places.size() == graph.vertices.size() ? graph : maker_.core(graph, std::move(places), 0, as_view)};
    closed.labels = shared_labels(shared_.items, closed.graph.vertices, set.labels.size());
    if (count_below(closed.labels, next_label) != count_below(set.labels, next_label)) return;
    if (closed.labels.size() >= params_.min_labels && shared_.items.has_wanted(closed.labels))
      percolate(closed, context);
    add_labels(std::make_shared<const LabelSet>(std::move(closed)), next_label, shared_.items.size(), context);
  }

  static std::ptrdiff_t count_below(const std::vector<Item>& labels, Item end) {
    return std::ranges::lower_bound(labels, end) - labels.begin();
  }

  void percolate(const LabelSet& set, Context& context) {
    const auto size = static_cast<std::uint32_t>(set.graph.vertices.size());
    if (!context.keeps({size}) && params_.min_communities == 1) return context.count({size});
    reports_.clear();
    const auto take = [&](std::uint32_t vertex) { percolation_.report(set.graph.edges, vertex, context, reports_); };
    if (!in_one_go(set.graph, false, context, take))
      return fork({.job = Step::report, .labels = set.labels, .begin = size}, Step::percolate, context);
    report(set, size, {reports_}, context);
  }

  void report(const LabelSet& set, std::uint32_t size, const std::vector<std::string_view>& reports, Context& context) {
    std::vector<Community> found = communities_from(reports, set.graph.edges.size(), context);
    if (found.size() < params_.min_communities) return;
    if (!context.keeps({size})) return context.count({size});
    for (Community& community : found) {
      for (std::uint32_t& member : community) member = shared_.order.original[set.graph.vertex_of(member)];
    }
    emit(shared_.labels.of(set.labels), size, std::move(found), context);
  }

  void add_labels(const SetPointer& parent, Item begin, Item end, Context& context) {
    // A child has fewer vertices.
    if (parent->graph.vertices.size() <= context.floor()) return;
    const Stopwatch scan;
    std::vector<Addition> additions =
        additions_to(*parent, begin, std::min(end, shared_.items.end_of_additions(parent->labels)), context.floor());
    const auto take = [&](std::uint32_t i) { add_label(*parent, std::move(additions[i]), context); };
    visit_or_spawn(additions.size(), scan.seconds(), context, take, [&](std::uint32_t from, std::uint32_t to) {
      context.spawn({place_of(parent->labels, additions[from].label, additions[to - 1].label + 1),
                     static_cast<std::uint32_t>(parent->labels.size() + 1), parent});
    });
  }

  /// The labels in [begin, end) that the set lacks, and that enough of its vertices hold.
  std::vector<Addition> additions_to(const LabelSet& set, Item begin, Item end, std::uint64_t least) {
    least = std::max<std::uint64_t>(least, params_.clique_size);
    holders_.resize(shared_.items.size());
    std::vector<Item> met;
    for (std::uint32_t place = 0; place < set.graph.vertices.size(); ++place) {
      const SortedIds held = shared_.items.items_of[set.graph.vertices[place]];
      for (auto label = std::ranges::lower_bound(held, begin); label != held.end() && *label < end; ++label) {
        if (holders_[*label].empty()) met.push_back(*label);
        holders_[*label].push_back(place);
      }
    }
    std::ranges::sort(met);
    std::vector<Addition> additions;
    for (const Item label : met) {
      if (holders_[label].size() >= least && !contains(set.labels, label))
        additions.push_back({label, holders_[label]});
      holders_[label].clear();
    }
    return additions;
  }

  void add_label(const LabelSet& parent, Addition addition, Context& context) {
    if (addition.holders.size() < context.floor()) return;
    const bool as_view = parent.graph.is_large(addition.holders.size());
    LabelSet child{{}, maker_.core(parent.graph, std::move(addition.holders), params_.clique_size - 1, as_view)};
    if (child.graph.vertices.size() < std::max<std::uint64_t>(context.floor(), 1)) return;
    // The core's labels often tell already that it belongs to another parent, and cost less than its cliques.
    child.labels = shared_labels(shared_.items, child.graph.vertices, parent.labels.size() + 1);
    if (count_below(child.labels, addition.label) == count_below(parent.labels, addition.label))
      keep_cliques(child, addition.label + 1, context);
  }

  const Shared& shared_;
  const Params& params_;
  SubgraphMaker maker_;
  CliqueCover cover_;
  /// For the parts of the cover that `covered_` is one of.
  CliqueCover shared_cover_;
  Step covered_{.job = Step::join};
  LocalPercolation percolation_;
  std::string reports_;
  /// By label; all empty between uses.
  std::vector<Ids> holders_;
  SetPointer rebuilt_;
};

class CommunityMiner : public PatternSearch {
 public:
  CommunityMiner(const Graph& graph, const Params& params, const MinerSetup& setup) : shared_(graph, params, setup) {}

  [[nodiscard]] std::vector<Task> roots() const override { return {Task()}; }
  [[nodiscard]] StringList words() const override { return shared_.labels.names; }
  [[nodiscard]] std::unique_ptr<Worker> make_worker() const override {
    return std::make_unique<CommunityWorker>(shared_);
  }

 private:
  Shared shared_;
};

}  // namespace

std::unique_ptr<PatternSearch> Definition::search(const Graph& graph, const MinerSetup& setup) const {
  return std::make_unique<CommunityMiner>(graph, params, setup);
}

}  // namespace adit::communities
