#include <fmt/format.h>

#include <set>
#include <tuple>

#include "adit/inspect/naive/hubs.hpp"
#include "adit/inspect/naive/pattern_names.hpp"
#include "adit/inspect/report/page_data.hpp"

namespace adit::report {
namespace {

using naive::Ids;

constexpr std::size_t kMostCliquesDrawn = 8;

/// From the first hub outwards: a clique that touches those before it, and else adds the most to them.
/// Near-copies of one clique would hide each other.
std::vector<Ids> pick_cliques(std::vector<Ids> cliques, const Ids& hubs) {
  std::vector<Ids> picked;
  std::set<VertexId> drawn(hubs.begin(), hubs.begin() + (hubs.empty() ? 0 : 1));
  const auto merit = [&](const Ids& clique) {
    const auto shared = std::ranges::count_if(clique, [&](VertexId vertex) { return drawn.contains(vertex); });
    const auto new_hubs =
        std::ranges::count_if(hubs, [&](VertexId hub) { return !drawn.contains(hub) && naive::contains(clique, hub); });
    return std::tuple(shared > 0, new_hubs > 0, std::ssize(clique) - shared, shared);
  };
  while (!cliques.empty() && picked.size() < kMostCliquesDrawn) {
    const auto best = std::ranges::max_element(cliques, {}, merit);
    drawn.insert(best->begin(), best->end());
    picked.push_back(std::move(*best));
    cliques.erase(best);
  }
  return picked;
}

class CliquesDescriber : public Describer {
 public:
  CliquesDescriber(const Graph& graph, const Mining& mining) : names_(graph, mining.names) {}

  std::string fields(const results::Pattern& parsed, Glossary& glossary) const override {
    const auto& pattern = results::as<CliqueSet>(parsed);
    std::vector<Ids> cliques = names_.groups(pattern.cliques);
    Ids members;
    for (const Ids& clique : cliques) members.insert(members.end(), clique.begin(), clique.end());
    members = naive::distinct(std::move(members));
    const std::vector<naive::Hub> counted_hubs = naive::hubs_of(cliques);
    Ids hubs(counted_hubs.size());
    std::ranges::transform(counted_hubs, hubs.begin(), &naive::Hub::vertex);
    const auto hub = [&](const naive::Hub& each) {
      return fmt::format("[{},{}]", glossary.vertex(each.vertex), each.groups);
    };

    std::string out =
        fmt::format(R"("labels":{},"holders":{},"count":{},"largest":{},"vertices":{})", glossary.words(pattern.labels),
                    pattern.vertex_count, cliques.size(), std::ranges::max_element(cliques, {}, &Ids::size)->size(),
                    glossary.vertices(members));
    out += R"(,"hubs":)" + json_list(counted_hubs, hub);
    return out + R"(,"cliques":)" + json_list(pick_cliques(std::move(cliques), hubs), [&](const Ids& clique) {
             return glossary.vertices(clique);
           });
  }

 private:
  naive::PatternNames names_;
};

}  // namespace

template <>
std::unique_ptr<Describer> make_describer<CliqueSet>(const Graph& graph, const Mining& mining) {
  return std::make_unique<CliquesDescriber>(graph, mining);
}

}  // namespace adit::report
