// Homogeneous communities: for each closed set of labels, the k-clique communities of the vertices that hold it
// (CoHoP: Mougel, Rigotti and Gandrillon, 2012).
//
// Label sets are enumerated as in LCM, by prefix-preserving closure with occurrence deliver. Each keeps only the
// vertices that are in one of its k-cliques, so a child works on a small part of its parent, peeled to a (k - 1)-core.
// Communities are worked out only for the sets that may be reported. Their number prunes nothing, as a community can
// fall into several when a label is added.

#include <algorithm>
#include <optional>

#include "adit/engine/place.hpp"
#include "adit/graph/indexes/item_index.hpp"
#include "adit/miners/communities/codec.hpp"
#include "adit/miners/communities/definition.hpp"

namespace adit::communities {
namespace {

/// A closed set of labels, with the vertices of its communities.
struct LabelSet {
  /// Both ascending.
  std::vector<Item> labels;
  std::vector<VertexId> vertices;
  /// Of places in `vertices`.
  Adjacency edges;
};

/// A label to add, and the places of its holders among a set's vertices.
struct Addition {
  Item label;
  std::vector<std::uint32_t> holders;
};

struct Shared {
  Shared(const Graph& graph, const Params& thresholds, const MinerSetup& setup)
      : params(thresholds), items(graph, setup, params.clique_size, params.containing), labels(items) {
    Bits marks(words_for(graph.vertex_count()), 0);
    for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
      if (items.items_of[vertex].size() < params.min_labels) continue;
      set_bit(marks.data(), vertex);
      eligible.push_back(vertex);
    }
    edges = undirected_edges(graph, marks, setup);
  }

  Params params;
  ItemIndex items;
  NameOrder labels;
  /// The vertices with enough labels to be in a result, and the edges among them.
  std::vector<VertexId> eligible;
  Adjacency edges;
};

/// The root task's place is empty. Any other is a set's labels, and a range of labels to add to it.
class CommunityWorker : public Worker {
 public:
  explicit CommunityWorker(const Shared& shared)
      : shared_(shared), params_(shared.params), groups_(params_.clique_size), percolation_(params_.clique_size) {}

  std::shared_ptr<const void> rebuild(const Task& task, Context& context) override {
    const std::vector<Item> labels =
        task.place.empty() ? std::vector<Item>() : PlaceReader(task.place).next<std::vector<Item>>();
    // Stolen tasks come in families.
    if (!rebuilt_ || rebuilt_->labels != labels) {
      LabelSet set{labels, shared_.eligible};
      std::erase_if(set.vertices, [&](VertexId vertex) { return !std::ranges::includes(labels_of(vertex), labels); });
      set.edges = maker_.core(shared_.edges, set.vertices, params_.clique_size - 1);
      keep_cliques(set, context);
      rebuilt_ = std::make_shared<const LabelSet>(std::move(set));
    }
    return rebuilt_;
  }

  void expand(const Task& task, Context& context) override {
    const auto set = std::static_pointer_cast<const LabelSet>(task.cache);
    if (task.place.empty()) return set->vertices.empty() ? void() : visit(set, 0, context);
    const auto range = std::span(task.place).last(2);
    add_labels(set, range[0], range[1], context);
  }

 private:
  using SetPointer = std::shared_ptr<const LabelSet>;

  [[nodiscard]] SortedIds labels_of(VertexId vertex) const { return shared_.items.items_of[vertex]; }

  void visit(const SetPointer& set, Item next_label, Context& context) {
    if (set->labels.size() >= params_.min_labels && shared_.items.has_wanted(set->labels)) report(*set, context);
    add_labels(set, next_label, shared_.items.size(), context);
  }

  void report(const LabelSet& set, Context& context) {
    const Grade grade{set.vertices.size()};
    if (grade.score < context.floor()) return;
    if (!context.keeps(grade) && params_.min_communities == 1) return context.count(grade);
    std::vector<Community> found = percolation_.communities(set.edges, context);
    if (found.size() < params_.min_communities) return;
    context.keeps(grade) ? emit(shared_.labels.of(set.labels), set.vertices, std::move(found), context)
                         : context.count(grade);
  }

  void add_labels(const SetPointer& parent, Item begin, Item end, Context& context) {
    // A child has fewer vertices.
    if (parent->vertices.size() <= context.floor()) return;
    const Stopwatch scan;
    std::vector<Addition> additions =
        additions_to(*parent, begin, std::min(end, shared_.items.end_of_additions(parent->labels)), context.floor());
    const auto take = [&](std::uint32_t i) {
      const Item label = additions[i].label;
      if (auto child = child_of(*parent, std::move(additions[i]), context)) {
        visit(std::make_shared<const LabelSet>(std::move(*child)), label + 1, context);
      }
    };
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
    for (std::uint32_t place = 0; place < set.vertices.size(); ++place) {
      const SortedIds held = labels_of(set.vertices[place]);
      for (auto label = std::ranges::lower_bound(held, begin); label != held.end() && *label < end; ++label) {
        if (holders_[*label].empty()) met.push_back(*label);
        holders_[*label].push_back(place);
      }
    }
    std::ranges::sort(met);
    std::vector<Addition> additions;
    for (const Item label : met) {
      const std::size_t count = holders_[label].size();
      if (count >= least && count < set.vertices.size()) additions.push_back({label, holders_[label]});
      holders_[label].clear();
    }
    return additions;
  }

  /// Nothing if the child has no k-clique or too few vertices, or belongs to another parent.
  std::optional<LabelSet> child_of(const LabelSet& parent, Addition addition, const Context& context) {
    if (addition.holders.size() < context.floor()) return std::nullopt;
    LabelSet child;
    child.edges = maker_.core(parent.edges, addition.holders, params_.clique_size - 1);
    child.vertices = std::move(addition.holders);
    for (VertexId& vertex : child.vertices) vertex = parent.vertices[vertex];
    const auto is_own = [&] {
      const auto earlier = [&](const auto& labels) {
        return std::ranges::lower_bound(labels, addition.label) - labels.begin();
      };
      return child.vertices.size() >= std::max<std::uint64_t>(context.floor(), 1) &&
             earlier(child.labels) == earlier(parent.labels);
    };
    // The core's labels often tell already, and cost less than its cliques.
    child.labels = shared_labels(shared_.items, child.vertices, parent.labels.size() + 1);
    if (!is_own()) return std::nullopt;
    keep_cliques(child, context);
    return is_own() ? std::optional(std::move(child)) : std::nullopt;
  }

  /// Drops the vertices that are in no k-clique, and closes the labels.
  void keep_cliques(LabelSet& set, const Context& context) {
    std::vector<std::uint32_t> kept = groups_.covered(DegeneracyOrder(set.edges), context);
    if (kept.size() < set.vertices.size()) {
      set.edges = maker_.core(set.edges, kept, 0);
      for (std::uint32_t& place : kept) place = set.vertices[place];
      set.vertices = std::move(kept);
    }
    set.labels = shared_labels(shared_.items, set.vertices, set.labels.size());
  }

  const Shared& shared_;
  const Params& params_;
  SubgraphMaker maker_;
  DenseGroupSearch groups_;
  Percolation percolation_;
  /// By label; all empty between uses.
  std::vector<std::vector<std::uint32_t>> holders_;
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
