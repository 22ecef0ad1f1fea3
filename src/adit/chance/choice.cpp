#include "adit/chance/choice.hpp"

#include "adit/base/name_filter.hpp"
#include "adit/base/text.hpp"
#include "adit/chance/edge_shuffles.hpp"

namespace adit {
namespace {

/// By vertex: a number for its graph with those of its items that the globs match.
Ids kept_values(const Graph& graph, const std::vector<std::string>& globs) {
  std::vector<bool> is_kept(graph.item_names.size());
  for (const std::string& glob : globs) {
    const NameFilter filter{{glob}};
    bool is_matched = false;
    for (ItemId item = 0; item < is_kept.size(); ++item) {
      if (filter.keeps(graph.item_names[item])) is_kept[item] = is_matched = true;
    }
    if (!is_matched) throw InputError("`keep` "_msg + excerpt(glob) + " matches no item", "adit info lists them");
  }
  std::map<Ids, std::uint32_t> numbers;
  Ids values;
  Ids value;
  for (VertexId vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    value.assign(1, static_cast<std::uint32_t>(graph.is_collection() ? graph.graph_of(vertex) : 0));
    if (!globs.empty())
      std::ranges::copy_if(graph.items[vertex], std::back_inserter(value), [&](ItemId item) { return is_kept[item]; });
    values.push_back(numbers.try_emplace(value, static_cast<std::uint32_t>(numbers.size())).first->second);
  }
  return values;
}

}  // namespace

std::vector<Option> NullChoice::options() {
  Option null =
      option::choice("null", kind, "items edges labels times", "what chance shuffles: items, edges, labels or times");
  null.fallback.clear();
  null.store = [this, store = null.store](const Given& given) { store(given), is_given = true; };
  return {null, option::globs("keep", keep, "... while these attributes mix as they do")};
}

std::unique_ptr<NullModel> NullChoice::model_for(const Graph& graph,
                                                 const std::function<void(const Diagnostic&)>& note) const {
  if (!keep.empty() && kind != Kind::edges)
    throw InputError("`keep` goes only with `null` edges"_msg, "add that, or leave it out");
  std::unique_ptr<NullModel> model = kind == Kind::times                         ? time_shuffle_of(graph)
                                     : graph.is_dynamic() || kind == Kind::items ? null_model_of(graph)
                                     : kind == Kind::labels
                                         ? label_shuffle_of(graph)
                                         : rewiring_of(graph, kept_values(graph, keep), !keep.empty());
  constexpr std::string_view kCauses[] = {"vertices of the same degree all have the same items",
                                          "no two links can be swapped", "the edges all have the same labels",
                                          "the log has one edge or one time"};
  if (!model->can_differ())
    note(warning(std::string(kCauses[static_cast<int>(kind)]) + ", so every shuffle is the graph itself"));
  return model;
}

}  // namespace adit
