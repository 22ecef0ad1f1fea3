#include "adit/chance/choice.hpp"

#include "adit/base/name_filter.hpp"
#include "adit/base/text.hpp"
#include "adit/chance/edge_shuffles.hpp"
#include "adit/chance/item_shuffles.hpp"

namespace adit {
namespace {

std::vector<bool> kept_items(const Graph& graph, const std::vector<std::string>& globs) {
  std::vector<bool> is_kept(graph.item_names.size());
  for (const std::string& glob : globs) {
    const NameFilter filter{{glob}};
    bool is_matched = false;
    for (ItemId item = 0; item < is_kept.size(); ++item) {
      if (filter.keeps(graph.item_names[item])) is_kept[item] = is_matched = true;
    }
    if (!is_matched) throw InputError("`keep` "_msg + excerpt(glob) + " matches no item", "adit info lists them");
  }
  return is_kept;
}

}  // namespace

Ids values_by(const Graph& graph, const std::vector<bool>& is_kept, bool within_graphs) {
  std::map<Ids, std::uint32_t> numbers;
  Ids values;
  Ids value;
  const bool keeps_any = std::ranges::count(is_kept, true) > 0;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    value.assign(1, static_cast<std::uint32_t>(within_graphs && graph.is_collection() ? graph.graph_of(vertex) : 0));
    if (keeps_any)
      std::ranges::copy_if(graph.items[vertex], std::back_inserter(value), [&](ItemId item) { return is_kept[item]; });
    values.push_back(numbers.try_emplace(value, static_cast<std::uint32_t>(numbers.size())).first->second);
  }
  return values;
}

std::vector<Option> NullChoice::options() {
  Option null =
      option::choice("null", kind, "items edges labels times", "what chance shuffles: items, edges, labels or times");
  null.fallback.clear();
  null.store = [this, store = null.store](const Given& given) { store(given), is_given = true; };
  return {null, option::globs("keep", keep, "... while these attributes mix as they do")};
}

std::unique_ptr<NullModel> NullChoice::model_for(const Graph& graph,
                                                 const std::function<void(const Diagnostic&)>& note) const {
  if (!keep.empty() && kind != Kind::edges && kind != Kind::items)
    throw InputError("`keep` goes only with `null` items or edges"_msg, "give one of those, or leave it out");
  if (graph.is_dynamic() && kind != Kind::times) {
    throw InputError(printable(graph.origin.path), 0, "a dynamic graph has no shuffles",
                     "give a static graph or a collection");
  }
  const auto values = [&] { return values_by(graph, kept_items(graph, keep), kind == Kind::edges); };
  std::unique_ptr<NullModel> model = kind == Kind::times    ? time_shuffle_of(graph)
                                     : kind == Kind::items  ? item_shuffle_of(graph, keep.empty() ? Ids() : values())
                                      : kind == Kind::labels ? label_shuffle_of(graph)
                                                            : rewiring_of(graph, values(), !keep.empty());
  if (const std::string reach = model->reach(); !reach.empty()) note(reach);
  constexpr std::string_view kCauses[] = {"vertices of the same degree all have the same items",
                                          "no two links can be swapped", "the edges all have the same labels",
                                          "the log has one edge or one time"};
  if (!model->can_differ())
    note(warning(std::string(kCauses[static_cast<int>(kind)]) + ", so every shuffle is the graph itself"));
  return model;
}

}  // namespace adit
