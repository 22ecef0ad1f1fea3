#include <unordered_map>

#include "adit/base/text.hpp"
#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/naive/step_links.hpp"
#include "adit/inspect/verify/checker.hpp"

namespace adit::verify {
namespace {

using naive::Ids;

/// Bron and Kerbosch's enumeration with a pivot, on sorted lists.
class CliqueLister {
 public:
  CliqueLister(const naive::StepLinks& links, const Ids& vertices, std::size_t least_size) : least_size_(least_size) {
    for (const VertexId vertex : vertices) {
      Ids& around = neighbours_[vertex];
      for (const naive::Link& link : links.at(vertex, 0)) {
        if (naive::contains(vertices, link.other)) around.push_back(link.other);
      }
    }
  }

  void list(const std::function<void(const Ids&)>& visit) const {
    const auto rank = [&](VertexId vertex) { return std::pair(neighbours_.at(vertex).size(), vertex); };
    for (const auto& [first, around] : neighbours_) {
      Ids later;
      Ids earlier;
      for (const VertexId vertex : around) (rank(vertex) > rank(first) ? later : earlier).push_back(vertex);
      Ids clique{first};
      grow(clique, later, earlier, visit);
    }
  }

  /// The vertices that are joined to all of `some`.
  [[nodiscard]] Ids joined_to(const Ids& some) const {
    Ids joined = neighbours_.at(some[0]);
    for (const VertexId vertex : some) joined = naive::common(joined, neighbours_.at(vertex));
    return joined;
  }

 private:
  void grow(Ids& clique, Ids open, Ids done, const std::function<void(const Ids&)>& visit) const {
    if (clique.size() + open.size() < least_size_) return;
    if (open.empty()) return done.empty() ? visit(naive::distinct(clique)) : void();
    Ids spared;
    for (const Ids* pivots : {&open, &done}) {
      for (const VertexId pivot : *pivots) {
        if (Ids around = among(open, pivot); around.size() > spared.size()) spared = std::move(around);
      }
    }
    for (const VertexId vertex : Ids(open)) {
      if (naive::contains(spared, vertex)) continue;
      clique.push_back(vertex);
      grow(clique, among(open, vertex), among(done, vertex), visit);
      clique.pop_back();
      std::erase(open, vertex);
      done.push_back(vertex);
    }
  }

  /// Those of `some` that are joined to `vertex`.
  [[nodiscard]] Ids among(Ids some, VertexId vertex) const {
    const Ids& around = neighbours_.at(vertex);
    std::erase_if(some, [&](VertexId other) { return !naive::contains(around, other); });
    return some;
  }

  std::size_t least_size_;
  std::unordered_map<VertexId, Ids> neighbours_;
};

class CliqueChecker : public Checker {
 public:
  CliqueChecker(const Graph& graph, const cliques::Params& params, const Claim& claim)
      : graph_(graph),
        params_(params),
        claim_(claim),
        names_(graph, claim.names),
        labels_("label", graph.item_names),
        links_(graph),
        holders_(graph) {}

  [[nodiscard]] std::uint64_t check(const results::Pattern& parsed) const override {
    const auto& pattern = std::get<CliqueSet>(parsed);
    const Ids labels = labels_.set_of(pattern.labels);
    std::vector<Ids> listed = names_.cliques(pattern);
    const cliques::Params params = claim_.has_thresholds ? params_ : thresholds_met(labels, listed);
    const Ids vertices = holders_.of_all(labels);
    if (vertices.empty()) refute("no vertex holds its labels");
    require_stated("number of vertices", pattern.vertex_count, vertices.size());
    check_labels(labels, vertices, params.min_labels);

    const auto is_large = [&](const Ids& clique) { return clique.size() >= params.min_clique_size; };
    require_at_least("number of large cliques", std::ranges::count_if(listed, is_large), "min-cliques",
                     params.min_cliques);
    check_cliques(std::move(listed), vertices, params.all_cliques ? 1 : params.min_clique_size);
    return hash_of(labels);
  }

  [[nodiscard]] bool are_equal(const results::Pattern& a, const results::Pattern& b) const override {
    return labels_.set_of(std::get<CliqueSet>(a).labels) == labels_.set_of(std::get<CliqueSet>(b).labels);
  }

 private:
  static cliques::Params thresholds_met(const Ids& labels, const std::vector<Ids>& listed) {
    return {.min_labels = static_cast<std::uint32_t>(labels.size()),
            .min_cliques = 1,
            .min_clique_size = static_cast<std::uint32_t>(std::ranges::min_element(listed, {}, &Ids::size)->size())};
  }

  [[nodiscard]] std::string spell(const Ids& clique) const {
    std::vector<std::string_view> ids;
    for (const VertexId vertex : clique) ids.push_back(graph_.vertex_ids[vertex]);
    return first_few(ids);
  }

  void check_labels(const Ids& labels, const Ids& vertices, std::uint32_t least) const {
    require_at_least("number of labels", labels.size(), "min-labels", least);
    for (const ItemId label : graph_.items[vertices[0]]) {
      const std::string_view name = graph_.item_names[label];
      const bool shared = claim_.filter.keeps(name) && std::ranges::includes(holders_.of(label), vertices);
      if (shared == naive::contains(labels, label)) continue;
      if (shared) refute("its vertices also share {}", excerpt(name));
      refute("--only or --exclude leaves out its label {}", excerpt(name));
    }
    std::unordered_map<VertexId, std::uint32_t> held;
    for (const ItemId label : labels) {
      for (const VertexId vertex : holders_.of(label)) {
        if (++held[vertex] == least && !naive::contains(vertices, vertex)) {
          refute("it is not maximal: {} holds {} of its labels too", spell({vertex}), least);
        }
      }
    }
  }

  void check_cliques(std::vector<Ids> listed, const Ids& vertices, std::uint32_t least_size) const {
    const CliqueLister lister(links_, vertices, least_size);
    std::ranges::sort(listed);
    if (const auto twice = std::ranges::adjacent_find(listed); twice != listed.end()) {
      refute("it lists the clique {} twice", spell(*twice));
    }
    for (const Ids& clique : listed) {
      require_at_least("smallest clique's size", clique.size(), "min-clique-size", least_size);
      for (const VertexId vertex : clique) {
        if (!naive::contains(vertices, vertex)) refute("{} does not hold its labels", spell({vertex}));
        for (const VertexId other : clique) {
          if (other < vertex && !links_.has(other, vertex, 0))
            refute("{} in one clique are not joined", spell({other, vertex}));
        }
      }
      if (const Ids more = lister.joined_to(clique); !more.empty()) {
        refute("the clique {} is not maximal: {} can join it", spell(clique), spell({more[0]}));
      }
    }
    lister.list([&](const Ids& clique) {
      if (!std::ranges::binary_search(listed, clique)) refute("it lacks the clique {}", spell(clique));
    });
  }

  const Graph& graph_;
  cliques::Params params_;
  Claim claim_;
  naive::PatternNames names_;
  naive::Directory labels_;
  naive::StepLinks links_;
  naive::Holders holders_;
};

}  // namespace

std::unique_ptr<Checker> make_checker(const Graph& graph, const cliques::Params& params, const Claim& claim) {
  return std::make_unique<CliqueChecker>(graph, params, claim);
}

}  // namespace adit::verify
