#include "adit/miners/subgraphs/recount.hpp"

#include <algorithm>

#include "adit/miners/subgraphs/long_count.hpp"
#include "adit/miners/subgraphs/support_counter.hpp"

namespace adit::subgraphs {
namespace {

constexpr Item kNoItem = UINT32_MAX;

template <class Visit>
void for_each_extension(Recipe recipe, Visit visit) {
  for (std::size_t i = 0; i < recipe.size() / Extension::Words().size(); ++i) visit(extension_at(recipe.subspan(1), i));
}

/// What the threads share, for one graph.
struct Recount : Counters {
  Recount(Graph source, std::size_t memory)
      : graph(std::move(source)), counters(counters_for(alphabet, params, memory)) {
    for (Item item = 0; item < alphabet.items.size(); ++item) items[alphabet.items.ids[item]] = item;
  }
  [[nodiscard]] std::unique_ptr<Counter> make_counter() override;

  /// Nothing if no vertex holds one of its items, or no edge has one of its labels.
  [[nodiscard]] std::optional<Pattern> pattern_of(Recipe recipe) const {
    if (recipe.empty()) return std::nullopt;
    Pattern pattern{{graph.directed, {items[recipe[0]]}}};
    bool is_possible = items[recipe[0]] != kNoItem;
    for_each_extension(recipe, [&](Extension extension) {
      if (extension.type != Extension::add_edge) is_possible &= (extension.what = items[extension.what]) != kNoItem;
      if (extension.type != Extension::add_item) {
        const auto label = std::ranges::find(alphabet.labels, extension.kind / 2);
        is_possible &= label != alphabet.labels.end();
        extension.kind = 2 * static_cast<EdgeKind>(label - alphabet.labels.begin()) + extension.kind % 2;
      }
      pattern.apply(extension);
    });
    return is_possible ? std::optional(std::move(pattern)) : std::nullopt;
  }

  Graph graph;
  Params params{.shape = Shape::connected};
  Alphabet alphabet{graph, {}, params};
  /// By the graph's number.
  std::vector<Item> items = std::vector(graph.item_names.size(), kNoItem);
  std::unique_ptr<SupportCounters> counters;
};

class Recounter : public Counter {
 public:
  explicit Recounter(Recount& shared) : shared_(shared) {}

  std::optional<std::uint64_t> count(const Prepared& prepared, const CountTask& own) override {
    Context& context = own.context;
    std::optional<Pattern> pattern = shared_.pattern_of(prepared.recipe);
    if (!pattern) return 0;
    if (shared_.graph.is_collection())
      return context.forbid_pauses(), follow(*pattern, context) ? path_.back()->support : 0;
    PlaceReader in(own.state);
    auto paused = in.at_end() ? PausedVisit{PausedVisit::visit} : in.next<PausedVisit>();
    if (paused.job != PausedVisit::visit) {
      Symmetry symmetry;
      const Query query = Query::linked(paused.counts[0].pattern, symmetry, shared_.counters->relations);
      return advance_long_count(std::move(paused), in, own.task, query, context, own.prefix), std::nullopt;
    }
    Branch branch{.pattern = std::move(*pattern)};
    counter_->begin_visit(paused.counts);
    try {
      return counter_->count(branch, {}, {}, {}, true, context) ? branch.support : 0;
    } catch (Paused& pause) {
      const LongStep step{static_cast<std::uint64_t>(context.slices_run())};
      context.spawn({place_after(own.prefix, {PausedVisit::count, step, {}, std::move(pause.counts)}), own.task.depth,
                     own.task.cache});
      return std::nullopt;
    }
  }

  /// In a single graph. Calls visit(node, vertex).
  template <class Visit>
  void for_each_image(const Pattern& pattern, const Context& context, Visit visit) {
    counter_->images(pattern, context, [&](Node node, const Domain& domain) {
      const VertexId* const holders = shared_.alphabet.items.holders[domain.item].data();
      for_each_bit(domain.bits, [&](Holder value) { visit(node, holders[value]); });
    });
  }

  /// Its cover is the images of all its vertices or, in a collection, the supporting graphs.
  Location find(const Prepared& prepared, std::size_t examples, const Context& context) override {
    const std::optional<Pattern> pattern = shared_.pattern_of(prepared.recipe);
    const bool is_collection = shared_.graph.is_collection();
    if (!pattern || (is_collection && !follow(*pattern, context))) return {};
    Bits cover = is_collection ? counter_->supporters(*path_.back()) : Bits(words_for(shared_.graph.vertex_count()));
    if (!is_collection)
      for_each_image(*pattern, context, [&](Node /*node*/, VertexId image) { set_bit(cover.data(), image); });
    if (examples == 0 || !any_bit(cover)) return {Cover::of_bits(cover)};
    return {Cover::of_bits(cover), embeddings(*pattern, prepared.order, cover, examples, context)};
  }

 private:
  /// In a collection. False if it has no support.
  bool follow(const Pattern& pattern, const Context& context) {
    const std::vector<Extension> extensions = pattern.extensions();
    if (path_.empty() || path_[0]->pattern.first_items[0] != pattern.first_items[0]) {
      path_.clear();
      auto root = std::make_unique<Branch>(Branch{.pattern = {{pattern.directed, {pattern.first_items[0]}}}});
      counter_->start(*root, {}, context);
      path_.push_back(std::move(root));
    }
    const std::vector<Extension> before = path_.back()->pattern.extensions();
    path_.resize(1 + static_cast<std::size_t>(std::ranges::mismatch(before, extensions).in1 - before.begin()));
    while (path_.size() <= extensions.size()) {
      context.check_cancelled();
      const Candidate candidate{extensions[path_.size() - 1]};
      auto branch = std::make_unique<Branch>(Branch{.pattern = path_.back()->pattern.with(candidate.extension)});
      counter_->begin_visit({});
      if (!counter_->count(*branch, *path_.back(), candidate, {}, false, context)) return false;
      path_.push_back(std::move(branch));
    }
    return true;
  }

  /// Up to `most` within the `unused` part of its cover, end to end. They share no vertex, and no graph of a
  /// collection.
  std::vector<VertexId> embeddings(const Pattern& pattern, const Ids& order, Bits unused, std::size_t most,
                                   const Context& context) {
    Symmetry symmetry;
    const Query query = Query::linked(pattern, symmetry, shared_.counters->relations);
    Domains domains(pattern, query, shared_.counters->relations);
    const auto is_unused = [&](VertexId vertex) { return test_bit(unused.data(), shared_.alphabet.unit_of(vertex)); };
    const Node start =
        query.representatives[std::ranges::min_element(domains.orbits, {}, &Domain::size) - domains.orbits.begin()];
    Matcher matcher(query, start, domains, context);
    std::vector<VertexId> found;
    std::vector<VertexId> images(query.size());
    for (Holder value = 0; found.size() < most * query.size(); ++value) {
      if ((value = next_bit(domains.of(start).bits, value)) == UINT32_MAX) break;
      // A few examples are not worth a hard search.
      constexpr std::uint64_t kBudget = 1 << 14;
      if (!is_unused(query.vertices[start].holders[value]) || matcher.find(value, kBudget) != Matcher::Result::found)
        continue;
      for (Node node = 0; node < query.size(); ++node)
        images[order[node]] = query.vertices[node].holders[matcher.image(node)];
      if (!std::ranges::all_of(images, is_unused)) continue;
      for (const VertexId image : images) clear_bit(unused.data(), shared_.alphabet.unit_of(image));
      found.insert(found.end(), images.begin(), images.end());
    }
    return found;
  }

  Recount& shared_;
  std::unique_ptr<SupportCounter> counter_ = shared_.counters->make_counter();
  /// The last pattern, and those that it was built through.
  std::vector<std::unique_ptr<Branch>> path_;
};

std::unique_ptr<Counter> Recount::make_counter() { return std::make_unique<Recounter>(*this); }

}  // namespace

std::vector<std::uint32_t> recipe_of(const Pattern& given, std::vector<Node>& order) {
  // The lowest vertex that can come next does, which keeps the miner's own numbering.
  std::vector<Node> place(given.size(), kNoNode);
  order.assign(1, 0);
  place[0] = 0;
  std::vector<Edge> left = given.edges;
  std::vector<Extension> extensions;
  const auto turned = [&](const Edge& edge) { return Edge{edge.to, edge.from, reversed(edge.kind, given.directed)}; };
  while (order.size() < given.size()) {
    for (Edge& edge : left) edge = place[edge.from] > place[edge.to] ? turned(edge) : edge;
    const auto next = std::ranges::min_element(left, {}, [&](const Edge& edge) {
      return std::tuple(place[edge.from] == kNoNode || place[edge.to] != kNoNode, edge.to, place[edge.from], edge.kind);
    });
    extensions.push_back({Extension::add_vertex, place[next->from], given.first_items[next->to], next->kind});
    place[next->to] = static_cast<Node>(order.size());
    order.push_back(next->to);
    left.erase(next);
  }
  const auto tree_size = std::ssize(extensions);
  for (const Edge& each : left) {
    const Edge edge = place[each.from] < place[each.to] ? turned(each) : each;
    extensions.push_back({Extension::add_edge, place[edge.from], place[edge.to], edge.kind});
  }
  std::sort(extensions.begin() + tree_size, extensions.end());
  for (const ExtraItem& extra : given.extra_items)
    extensions.push_back({Extension::add_item, place[extra.node], extra.item, 0});

  std::vector<std::uint32_t> words{given.first_items[0]};
  return append_words(words, extensions), words;
}

void mark_items(Recipe recipe, std::vector<bool>& items) {
  items[recipe[0]] = true;
  for_each_extension(recipe, [&](const Extension& extension) {
    if (extension.type != Extension::add_edge) items[extension.what] = true;
  });
}

std::vector<Ids> images_of(const Prepared& prepared, const Graph& graph, std::size_t memory) {
  Recount shared(graph, memory);
  const Requests none;
  const Context context(none, false, std::chrono::hours(1));
  std::vector<Ids> images(prepared.order.size());
  if (const std::optional<Pattern> pattern = shared.pattern_of(prepared.recipe))
    Recounter(shared).for_each_image(*pattern, context,
                                     [&](Node node, VertexId image) { images[prepared.order[node]].push_back(image); });
  return images;
}

std::unique_ptr<Counters> recounters(const Graph& graph, std::size_t memory) {
  return std::make_unique<Recount>(graph, memory);
}

}  // namespace adit::subgraphs
