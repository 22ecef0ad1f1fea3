#include <numeric>

#include "adit/miners/communities/definition.hpp"
#include "adit/miners/naive/clique_lister.hpp"
#include "adit/miners/parts/checker.hpp"

namespace adit::communities {
namespace {

/// Floods from each maximal clique to those that share k - 1 of its vertices. The communities are sorted.
std::vector<Ids> percolate(const naive::StepLinks& links, const Ids& vertices, std::uint32_t clique_size) {
  std::vector<Ids> cliques;
  std::unordered_map<VertexId, std::vector<std::size_t>> unreached;
  naive::CliqueLister(links, vertices, clique_size).list([&](const Ids& clique) {
    for (const VertexId vertex : clique) unreached[vertex].push_back(cliques.size());
    cliques.push_back(clique);
  });
  std::vector<Ids> found;
  std::vector<bool> reached(cliques.size(), false);
  for (std::size_t seed = 0; seed < cliques.size(); ++seed) {
    if (reached[seed]) continue;
    reached[seed] = true;
    Ids members;
    for (std::vector<std::size_t> open{seed}; !open.empty();) {
      const Ids& clique = cliques[open.back()];
      open.pop_back();
      members.insert(members.end(), clique.begin(), clique.end());
      // One that touches it cannot miss all but k - 2 of its vertices, so the longest lists need no look.
      Ids by_rarity = clique;
      std::ranges::sort(by_rarity, {}, [&](VertexId vertex) { return unreached[vertex].size(); });
      for (const VertexId vertex : std::span(by_rarity).first(clique.size() - (clique_size - 2))) {
        std::erase_if(unreached[vertex], [&](std::size_t other) {
          const auto is_shared = [&](VertexId each) { return contains(clique, each); };
          if (!reached[other] && std::ranges::count_if(cliques[other], is_shared) + 1 >= clique_size) {
            reached[other] = true;
            open.push_back(other);
          }
          return reached[other];
        });
      }
    }
    found.push_back(distinct(std::move(members)));
  }
  std::ranges::sort(found);
  return found;
}

class CommunityChecker : public Checker {
 public:
  CommunityChecker(const Graph& graph, const Params& params, const MinedWith& claim)
      : Checker(graph, claim), params_(params) {}

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& pattern = as<CommunitySet>(parsed);
    const Ids labels = labels_.set_of(pattern.labels);
    std::vector<Ids> listed = names_.groups(pattern.communities);
    std::ranges::sort(listed);
    const Ids members = united(listed);

    if (run_.has_thresholds) {
      require_at_least("number of labels", labels.size(), "min-labels", params_.min_labels);
      require_at_least("number of communities", listed.size(), "min-communities", params_.min_communities);
    }
    check_communities(listed, holders_of(labels));
    require_stated("number of vertices", pattern.vertex_count, members.size());
    check_closure(labels, members);
    require_containing(params_.containing, pattern.labels);
    return hash_of(labels);
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    return labels_.set_of(as<CommunitySet>(a).labels) == labels_.set_of(as<CommunitySet>(b).labels);
  }

 private:
  [[nodiscard]] Ids holders_of(const Ids& labels) const {
    if (!labels.empty()) return holders_.of_all(labels);
    Ids all(graph_.vertex_count());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }

  void check_communities(const std::vector<Ids>& listed, const Ids& holders) const {
    if (!run_.has_thresholds) {
      const std::size_t smallest = std::ranges::min_element(listed, {}, &Ids::size)->size();
      for (std::uint32_t size = 2; size <= smallest; ++size) {
        const std::vector<Ids> found = percolate(links_, holders, size);
        if (found == listed) return;
        if (found.empty()) break;
      }
      refute("these are not its labels' communities, for any size of clique");
    }
    const std::vector<Ids> found = percolate(links_, holders, params_.clique_size);
    const auto [stated, actual] = std::ranges::mismatch(listed, found);
    if (stated != listed.end() && !std::ranges::binary_search(found, *stated)) {
      refute("{} are not a community of its labels", first_few(graph_, *stated));
    }
    if (actual != found.end()) refute("it lacks the community {}", first_few(graph_, *actual));
    if (stated != listed.end()) refute("it lists the community {} twice", first_few(graph_, *stated));
  }

  void check_closure(const Ids& labels, const Ids& members) const {
    for (const ItemId label : members[0] < graph_.items.size() ? graph_.items[members[0]] : std::span<const ItemId>()) {
      const std::string_view name = graph_.item_names[label];
      const bool in_use = run_.filter.keeps(name);
      if (contains(labels, label)) {
        if (!in_use) refute("`only` or `exclude` leaves out its label {}"_msg, excerpt(name));
      } else if (in_use && std::ranges::includes(holders_.of(label), members)) {
        refute("it is not closed: its members also share {}", excerpt(name));
      }
    }
  }

  Params params_;
  Directory labels_{"label", graph_.item_names};
  naive::StepLinks links_{graph_};
  naive::Holders holders_{graph_};
};

}  // namespace

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return std::make_unique<CommunityChecker>(graph, params, claim);
}

}  // namespace adit::communities
