#include "adit/miners/subgraphs/recount.hpp"

#include <algorithm>

namespace adit::subgraphs {
namespace {

constexpr Item kNoItem = UINT32_MAX;

template <class Visit>
void for_each_extension(Recipe recipe, Visit visit) {
  for (Recipe rest = recipe.subspan(1); !rest.empty(); rest = rest.subspan(Extension::kWords))
    visit(Extension{static_cast<Extension::Type>(rest[0]), rest[1], rest[2], rest[3]});
}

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
  words.reserve(1 + Extension::kWords * extensions.size());
  for (const Extension& each : extensions) words.insert(words.end(), {each.type, each.at, each.what, each.kind});
  return words;
}

void mark_items(Recipe recipe, std::vector<bool>& items) {
  items[recipe[0]] = true;
  for_each_extension(recipe, [&](const Extension& extension) {
    if (extension.type != Extension::add_edge) items[extension.what] = true;
  });
}

Recount::Recount(Graph graph, std::size_t memory)
    : graph_(std::move(graph)),
      alphabet_(graph_, {}, params_),
      items_(graph_.item_names.size(), kNoItem),
      counters_(graph_.is_collection() ? collection_counters(alphabet_, params_, memory)
                                       : single_graph_counters(alphabet_, params_, memory)) {
  for (Item item = 0; item < alphabet_.items.size(); ++item) items_[alphabet_.items.ids[item]] = item;
}

std::optional<Pattern> Recount::pattern_of(Recipe recipe) const {
  Pattern pattern{graph_.directed, {items_[recipe[0]]}};
  bool is_possible = items_[recipe[0]] != kNoItem;
  for_each_extension(recipe, [&](Extension extension) {
    if (extension.type != Extension::add_edge) is_possible &= (extension.what = items_[extension.what]) != kNoItem;
    if (extension.type != Extension::add_item) {
      const auto label = std::ranges::find(alphabet_.labels, extension.kind / 2);
      is_possible &= label != alphabet_.labels.end();
      extension.kind = 2 * static_cast<EdgeKind>(label - alphabet_.labels.begin()) + extension.kind % 2;
    }
    pattern.apply(extension);
  });
  return is_possible ? std::optional(std::move(pattern)) : std::nullopt;
}

std::uint32_t Recount::Counter::support(Recipe recipe, const Context& context) {
  std::optional<Pattern> pattern = shared_.pattern_of(recipe);
  if (!pattern) return 0;
  if (shared_.graph_.is_collection()) {
    const Branch* const branch = branch_for(*pattern, context);
    return branch == nullptr ? 0 : branch->support;
  }
  Branch branch{.pattern = std::move(*pattern)};
  counter_->start(branch, {}, context);
  return branch.support;
}

Bits Recount::Counter::cover(Recipe recipe, const Context& context) {
  const std::optional<Pattern> pattern = shared_.pattern_of(recipe);
  if (!pattern) return {};
  if (!shared_.graph_.is_collection()) return counter_->images(*pattern, context);
  const Branch* const branch = branch_for(*pattern, context);
  return branch == nullptr ? Bits() : counter_->supporters(*branch);
}

const Branch* Recount::Counter::branch_for(const Pattern& pattern, const Context& context) {
  const std::vector<Extension> extensions = pattern.extensions();
  if (path_.empty() || path_[0]->pattern.first_items[0] != pattern.first_items[0]) {
    path_.clear();
    auto root = std::make_unique<Branch>(Branch{.pattern = {pattern.directed, {pattern.first_items[0]}}});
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
    if (!counter_->count(*branch, *path_.back(), candidate, {}, false, context)) return nullptr;
    path_.push_back(std::move(branch));
  }
  return path_.back().get();
}

std::vector<VertexId> Recount::Counter::embeddings(Recipe recipe, const Bits& cover, std::size_t most,
                                                   const Context& context) {
  std::vector<VertexId> found;
  const std::optional<Pattern> pattern = shared_.pattern_of(recipe);
  if (!pattern || !any_bit(cover)) return found;
  const Query query = counter_->query_for(*pattern);
  Domains domains(*pattern, query, shared_.counters_->edge_tables());
  const std::vector<std::uint32_t>& graph_of = shared_.alphabet_.graph_of;
  const auto unit_of = [&](VertexId vertex) { return graph_of.empty() ? vertex : graph_of[vertex]; };
  Bits unused = cover;
  const Node start =
      query.representatives[std::ranges::min_element(domains.orbits, {}, &Domain::size) - domains.orbits.begin()];
  Matcher matcher(query, start, domains, context);
  std::vector<VertexId> images(query.size());
  for (Holder value = 0; found.size() < most * query.size(); ++value) {
    if ((value = next_bit(domains.of(start).bits, value)) == UINT32_MAX) break;
    // A few examples are not worth a hard search.
    constexpr std::uint64_t kBudget = 1 << 14;
    if (!test_bit(unused.data(), unit_of(query.vertices[start].holders[value])) ||
        matcher.find(value, kBudget) != Matcher::Result::found)
      continue;
    for (Node node = 0; node < query.size(); ++node) images[node] = query.vertices[node].holders[matcher.image(node)];
    if (!std::ranges::all_of(images, [&](VertexId image) { return test_bit(unused.data(), unit_of(image)); })) continue;
    for (const VertexId image : images) clear_bit(unused.data(), unit_of(image));
    found.insert(found.end(), images.begin(), images.end());
  }
  return found;
}

}  // namespace adit::subgraphs
