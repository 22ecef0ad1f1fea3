#include "adit/miners/cliques/definition.hpp"
#include "adit/miners/naive/clique_lister.hpp"
#include "adit/miners/parts/checker.hpp"

namespace adit::cliques {
namespace {

class CliqueChecker : public Checker {
 public:
  CliqueChecker(const Graph& graph, const Params& params, const MinedWith& claim)
      : Checker(graph, claim), params_(params) {}

  [[nodiscard]] std::uint64_t check(const AnyPattern& parsed) const override {
    const auto& pattern = as<CliqueSet>(parsed);
    const Ids labels = labels_.set_of(pattern.labels);
    std::vector<Ids> listed = names_.groups(pattern.cliques);
    const Params params = run_.has_thresholds ? params_ : thresholds_met(labels, listed);
    const Ids vertices = holders_.of_all(labels);
    if (vertices.empty()) refute("no vertex holds its labels");
    require_stated("number of vertices", pattern.vertex_count, vertices.size());
    check_labels(labels, vertices, params.min_labels);

    const auto is_large = [&](const Ids& clique) { return clique.size() >= params.min_clique_size; };
    require_at_least("number of large cliques", std::ranges::count_if(listed, is_large), "min-cliques",
                     params.min_cliques);
    check_cliques(std::move(listed), vertices, params.all_cliques ? 1 : params.min_clique_size);
    require_containing(params_.containing, pattern.labels);
    return hash_of(labels);
  }

  [[nodiscard]] bool are_equal(const AnyPattern& a, const AnyPattern& b) const override {
    return labels_.set_of(as<CliqueSet>(a).labels) == labels_.set_of(as<CliqueSet>(b).labels);
  }

 private:
  static Params thresholds_met(const Ids& labels, const std::vector<Ids>& listed) {
    return {.min_labels = static_cast<std::uint32_t>(labels.size()),
            .min_cliques = 1,
            .min_clique_size = static_cast<std::uint32_t>(std::ranges::min_element(listed, {}, &Ids::size)->size())};
  }

  [[nodiscard]] std::string spell(const Ids& clique) const { return first_few(graph_, clique); }

  void check_labels(const Ids& labels, const Ids& vertices, std::uint32_t least) const {
    require_at_least("number of labels", labels.size(), "min-labels", least);
    for (const ItemId label : graph_.items[vertices[0]]) {
      const std::string_view name = graph_.item_names[label];
      const bool shared = run_.filter.keeps(name) && std::ranges::includes(holders_.of(label), vertices);
      if (shared == contains(labels, label)) continue;
      if (shared) refute("its vertices also share {}", excerpt(name));
      refute("`only` or `exclude` leaves out its label {}"_msg, excerpt(name));
    }
    std::unordered_map<VertexId, std::uint32_t> held;
    for (const ItemId label : labels) {
      for (const VertexId vertex : holders_.of(label)) {
        if (++held[vertex] == least && !contains(vertices, vertex)) {
          refute("it is not maximal: {} holds {} of its labels too", spell({vertex}), least);
        }
      }
    }
  }

  void check_cliques(std::vector<Ids> listed, const Ids& vertices, std::uint32_t least_size) const {
    const naive::CliqueLister lister(links_, vertices, least_size);
    std::ranges::sort(listed);
    if (const auto twice = std::ranges::adjacent_find(listed); twice != listed.end()) {
      refute("it lists the clique {} twice", spell(*twice));
    }
    for (const Ids& clique : listed) {
      require_at_least("smallest clique's size", clique.size(), "min-clique-size", least_size);
      for (const VertexId vertex : clique) {
        if (!contains(vertices, vertex)) refute("{} does not hold its labels", spell({vertex}));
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

  Params params_;
  Directory labels_{"label", graph_.item_names};
  naive::StepLinks links_{graph_};
  naive::Holders holders_{graph_};
};

}  // namespace

std::unique_ptr<Checker> Definition::checker(const Graph& graph, const MinedWith& claim) const {
  return std::make_unique<CliqueChecker>(graph, params, claim);
}

}  // namespace adit::cliques
