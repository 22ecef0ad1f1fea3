#include "adit/miners/parts/drawing.hpp"
#include "adit/match/canonical_text.hpp"

#include <fmt/format.h>

#include <queue>
#include <set>
#include <tuple>

namespace adit {
namespace {

template <class Names>
std::string all_shown(const Names& names) {
  std::string out = "[";
  for (std::size_t i = 0; i < names.size(); ++i) out += (i == 0 ? "" : ",") + shown(names[i]);
  return out + "]";
}

}  // namespace

std::uint32_t PageNames::vertex(VertexId id) {
  if (vertex_places_[id] == kAbsent) {
    vertex_places_[id] = static_cast<std::uint32_t>(vertices_.size());
    vertices_.push_back(id);
  }
  return vertex_places_[id];
}

std::string PageNames::words(const std::vector<std::string>& texts) {
  return json_list(texts, [&](const std::string& text) { return std::to_string(word(text)); });
}

std::string PageNames::vertices(const Ids& ids) {
  return json_list(ids, [&](VertexId id) { return std::to_string(vertex(id)); });
}

std::string PageNames::fields() const {
  return fmt::format(R"("molecules":{},"words":{},"ids":{},"names":{},"times":{})", match::is_molecular(graph_),
                     all_shown(words_.names()),
                     json_list(vertices_, [&](VertexId id) { return shown(graph_.vertex_ids[id]); }),
                     json_list(vertices_, [&](VertexId id) { return shown(display_names(graph_)[id]); }),
                     all_shown(graph_.snapshots.times));
}

Ids pick_connected(const StepGraph& links, const Ids& vertices, Step time, std::size_t most, const Ids& favoured) {
  using Score = std::tuple<bool, std::size_t, VertexId>;
  const auto score = [&](VertexId vertex) {
    return Score(contains(favoured, vertex), links.degree(vertex, time), vertex);
  };
  const VertexId first = *std::ranges::max_element(vertices, {}, score);
  std::priority_queue<Score> open;
  open.push(score(first));
  std::set<VertexId> met{first};
  Ids picked;
  while (!open.empty() && picked.size() < most) {
    picked.push_back(std::get<2>(open.top()));
    open.pop();
    for (const VertexId other : links.around(picked.back(), time)) {
      if (contains(vertices, other) && met.insert(other).second) open.push(score(other));
    }
  }
  return picked;
}

std::string json_edges(const StepGraph& links, const Ids& drawn, const Ids& times) {
  std::string out = "[";
  for (std::size_t b = 0; b < drawn.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (drawn[a] == kAbsent || drawn[b] == kAbsent) continue;
      const auto present = std::ranges::count_if(times, [&](Step time) { return links.has(drawn[a], drawn[b], time); });
      if (present > 0)
        out += fmt::format("{}[{},{},{:d}]", out.size() == 1 ? "" : ",", a, b, present == std::ssize(times));
    }
  }
  return out + "]";
}

}  // namespace adit
