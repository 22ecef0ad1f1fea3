#pragma once

#include "adit/miners/common/item_index.hpp"
#include "adit/miners/common/names.hpp"
#include "adit/miners/communities/percolation.hpp"

namespace adit::communities {

class Renderer {
 public:
  Renderer(const Graph& graph, const ItemIndex& items, const MinerSetup& setup)
      : format_(setup.format), vertices_(vertex_labels(graph, setup)), labels_(items, format_) {}

  /// `communities` are of places in `vertices`.
  void emit(std::span<const Item> labels, std::span<const VertexId> vertices, std::vector<Community> communities,
            Context& context) const;

 private:
  Format format_;
  Strings vertices_;
  ItemNames labels_;
};

}  // namespace adit::communities
