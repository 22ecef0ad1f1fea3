#include "adit/inspect/report/page_data.hpp"

#include <fmt/format.h>

#include <queue>
#include <set>
#include <tuple>

namespace adit::report {
namespace {

template <class Names>
std::string all_shown(const Names& names) {
  std::string out = "[";
  for (std::size_t i = 0; i < names.size(); ++i) out += (i == 0 ? "" : ",") + shown(names[i]);
  return out + "]";
}

}  // namespace

std::uint32_t Glossary::vertex(VertexId id) {
  if (vertex_places_[id] == kAbsent) {
    vertex_places_[id] = static_cast<std::uint32_t>(vertices_.size());
    vertices_.push_back(id);
  }
  return vertex_places_[id];
}

std::string Glossary::words(const std::vector<std::string>& texts) {
  return json_list(texts, [&](const std::string& text) { return std::to_string(word(text)); });
}

std::string Glossary::vertices(const naive::Ids& ids) {
  return json_list(ids, [&](VertexId id) { return std::to_string(vertex(id)); });
}

std::string Glossary::fields() const {
  return fmt::format(R"("words":{},"ids":{},"names":{},"times":{})", all_shown(words_.names()),
                     json_list(vertices_, [&](VertexId id) { return shown(graph_.vertex_ids[id]); }),
                     json_list(vertices_, [&](VertexId id) { return shown(graph_.display_name(id)); }),
                     all_shown(graph_.snapshots.times));
}

naive::Ids pick_connected(const naive::StepLinks& links, const naive::Ids& vertices, naive::Time time, std::size_t most,
                          const naive::Ids& favoured) {
  using Merit = std::tuple<bool, std::size_t, VertexId>;
  const auto merit = [&](VertexId vertex) {
    return Merit(naive::contains(favoured, vertex), links.at(vertex, time).size(), vertex);
  };
  const VertexId first = *std::ranges::max_element(vertices, {}, merit);
  std::priority_queue<Merit> open;
  open.push(merit(first));
  std::set<VertexId> met{first};
  naive::Ids picked;
  while (!open.empty() && picked.size() < most) {
    picked.push_back(std::get<2>(open.top()));
    open.pop();
    for (const naive::Link& link : links.at(picked.back(), time)) {
      if (naive::contains(vertices, link.other) && met.insert(link.other).second) open.push(merit(link.other));
    }
  }
  return picked;
}

std::string json_edges(const naive::StepLinks& links, const naive::Ids& drawn, const naive::Ids& times) {
  std::string out = "[";
  for (std::size_t b = 0; b < drawn.size(); ++b) {
    for (std::size_t a = 0; a < b; ++a) {
      if (drawn[a] == kAbsent || drawn[b] == kAbsent) continue;
      const auto present =
          std::ranges::count_if(times, [&](naive::Time time) { return links.has(drawn[a], drawn[b], time); });
      if (present > 0)
        out += fmt::format("{}[{},{},{:d}]", out.size() == 1 ? "" : ",", a, b, present == std::ssize(times));
    }
  }
  return out + "]";
}

}  // namespace adit::report
