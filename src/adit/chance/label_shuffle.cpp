#include "adit/base/random.hpp"
#include "adit/chance/edge_shuffles.hpp"
#include "adit/graph/indexes/links.hpp"

namespace adit {
namespace {

class LabelShuffle : public NullModel {
 public:
  explicit LabelShuffle(const Graph& graph) {
    const Links links(graph, ids_below(graph.vertex_count()));
    for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex, targets_.close()) {
      for (std::size_t at = links.neighbours.offsets[vertex]; at < links.neighbours.offsets[vertex + 1]; ++at) {
        const VertexId other = links.neighbours.values[at];
        for (const Strand strand : links.strands[links.sort_at(at)]) {
          if (graph.directed ? strand % 2 == 0 : vertex < other) labels_.values.push_back(strand / 2);
        }
        if (labels_.values.size() > labels_.offsets.back()) labels_.close(), targets_.values.push_back(other);
      }
    }
    for (std::size_t member = 1; member <= graph.graph_count(); ++member)
      graph_ends_.push_back(targets_.offsets[graph.first_vertex(member)]);
  }

  [[nodiscard]] std::string_view meaning() const override { return "the same edges, with their labels shuffled"; }

  [[nodiscard]] bool can_differ() const override {
    for (std::size_t pair = 1; pair < labels_.size(); ++pair) {
      if (!std::ranges::equal(labels_[pair], labels_[pair - 1]) && !std::ranges::binary_search(graph_ends_, pair))
        return true;
    }
    return false;
  }

  [[nodiscard]] Graph draw(Graph graph, std::uint64_t seed, const Heed& /*heed*/) const override {
    if (graph.edge_labels.empty()) return graph;
    std::vector<std::size_t> givers(labels_.size());
    std::iota(givers.begin(), givers.end(), 0);
    Random random(seed, Stream::relabelling);
    std::size_t begin = 0;
    for (const std::size_t end : graph_ends_) {
      for (std::size_t left = end - begin; left > 1; --left)
        std::swap(givers[begin + left - 1], givers[begin + random.below(left)]);
      begin = end;
    }
    GrowingLists<VertexId> edges;
    std::vector<LabelId> labels;
    for (std::size_t vertex = 0; vertex < targets_.size(); ++vertex, edges.close()) {
      for (std::size_t pair = targets_.offsets[vertex]; pair < targets_.offsets[vertex + 1]; ++pair) {
        for (const LabelId label : labels_[givers[pair]])
          edges.values.push_back(targets_.values[pair]), labels.push_back(label);
      }
    }
    return with_edges(std::move(graph), std::move(edges).freeze(), std::move(labels));
  }

 private:
  /// The arcs, or the edges, without their labels; and the labels of each.
  GrowingLists<VertexId> targets_;
  GrowingLists<LabelId> labels_;
  std::vector<std::size_t> graph_ends_;
};

}  // namespace

std::unique_ptr<NullModel> label_shuffle_of(const Graph& graph) { return std::make_unique<LabelShuffle>(graph); }

}  // namespace adit
