#include "adit/miners/common/counted_parts.hpp"

#include <fmt/format.h>

#include "adit/engine/place.hpp"
#include "adit/miners/common/counted_lines.hpp"
#include "adit/miners/common/places.hpp"
#include "adit/miners/common/sequence_places.hpp"

namespace adit {
namespace {

constexpr std::size_t kLocatorMemory = 256 << 20;

/// A query as the words of a recipe.
struct QueryWords {
  struct Edge {
    match::Node from;
    match::Node to;
    match::Need need;
  };

  void fields(auto& io) { io(is_induced, items, edges); }

  bool is_induced = false;
  std::vector<Ids> items;
  std::vector<Edge> edges;
};

class MatchFinder : public Counter {
 public:
  /// `log` is null unless the patterns are sequences.
  MatchFinder(const std::function<const match::Subject&()>& subject, const match::Timeline* log)
      : subject_(subject), log_(log) {}

  Location find(const Prepared& prepared, std::size_t examples, const Context& context) override {
    if (prepared.recipe.empty()) return examples > 0 ? Location{{}, prepared.order} : Location{prepared.cover};
    if (log_ != nullptr)
      return locate_sequence(PlaceReader(prepared.recipe).next<match::Sequence>(), *log_, examples, context);
    const auto words = PlaceReader(prepared.recipe).next<QueryWords>();
    match::Query query;
    query.is_induced = words.is_induced, query.items = words.items;
    for (const auto& [from, to, need] : words.edges) query.add_edge(from, to, need);
    const Graph& graph = subject_().graph;
    match::Locator locator(subject_(), [&] { context.check_cancelled(); });
    Location found;
    // A page shows examples. It gets no cover, as what was asked for is not to be folded away.
    if (examples > 0) {
      locator.list(query, true, [&](std::span<const VertexId> images) {
        found.examples.insert(found.examples.end(), images.begin(), images.end());
        return found.examples.size() < examples * images.size();
      });
      return found;
    }
    std::vector<std::uint64_t> members;
    for (const VertexId vertex : united(locator.images(query)))
      members.push_back(graph.is_collection() ? graph.graph_of(vertex) : vertex);
    return {Cover::of_members(std::move(members))};
  }

 private:
  const std::function<const match::Subject&()>& subject_;
  const match::Timeline* log_;
};

class CountedMeasure : public Measure {
 public:
  CountedMeasure(const Graph& graph, const MinedWith& run, std::optional<Instant> within, LineReader read)
      : Measure(graph, run), read_(std::move(read)) {
    if (within)
      require_lengths(graph.events, graph.origin.path, "within"),
          log_.emplace(graph, match::Window(graph.events, *within));
  }

  [[nodiscard]] Prepared prepare(const AnyPattern& parsed) const override {
    const AskedLine asked = read_(parsed);
    const Counted& line = asked.line;
    Prepared prepared;
    for (const auto& [name, image] : asked.images) prepared.order.push_back(lines_.vertex(line, image));
    std::vector<std::uint64_t> members(prepared.order.begin(), prepared.order.end());
    if (line.vertex) members = {lines_.vertex(line, *line.vertex)};
    if (line.graph) members = {lines_.member(line)};
    if (!members.empty()) return prepared.cover = Cover::of_members(std::move(members)), prepared;
    if (line.matches == "0") return prepared;
    if (log_) return prepared.recipe = place_of(sequence_of(asked)), prepared;

    const match::Query query(asked.pattern, lexicon_, asked.is_induced);
    QueryWords words{query.is_induced, query.items};
    for (const auto& [pair, needs] : query.needs) {
      for (const match::Need need : needs) words.edges.push_back({pair.first, pair.second, need});
    }
    if (query.can_match) prepared.recipe = place_of(words);
    return prepared;
  }

  [[nodiscard]] std::unique_ptr<Counters> make_counters(const Graph& /*variant*/,
                                                        std::size_t /*memory*/) const override {
    struct Finders : Counters {
      [[nodiscard]] std::unique_ptr<Counter> make_counter() override {
        return std::make_unique<MatchFinder>(subject, log);
      }
      const match::Timeline* log = nullptr;
      std::function<const match::Subject&()> subject;
    };
    auto finders = std::make_unique<Finders>();
    finders->subject = [this]() -> const match::Subject& { return subject(); };
    finders->log = log_ ? &*log_ : nullptr;
    return finders;
  }

  [[nodiscard]] occurrences::Found locate(const AnyPattern& parsed,
                                          const occurrences::Request& request) const override {
    const AskedLine asked = read_(parsed);
    const match::Query query(asked.pattern, lexicon_, asked.is_induced);
    std::vector<std::string> titles;
    titles.reserve(query.size());
    for (const match::Pattern::Vertex& vertex : asked.pattern.vertices)
      titles.push_back(vertex.name + (vertex.items.empty() ? "" : " " + occurrences::role_of(vertex.items)));
    if (log_) return places_of_sequence(sequence_of(asked), *log_, titles, request);
    return places_of(query, subject(), titles, match::Locator(subject(), [] {}).images(query), request);
  }

 private:
  [[nodiscard]] match::Sequence sequence_of(const AskedLine& asked) const {
    if (asked.pattern.edges.empty()) throw Untrue("a sequence needs an edge");
    return {asked.pattern, lexicon_};
  }

  [[nodiscard]] const match::Subject& subject() const {
    std::call_once(once_, [&] { subject_.emplace(graph_, ids_below(graph_.vertex_count()), kLocatorMemory); });
    return *subject_;
  }

  LineReader read_;
  match::Lexicon lexicon_{graph_};
  LineNames lines_{graph_, run_.names};
  std::optional<match::Timeline> log_;
  mutable std::once_flag once_;
  mutable std::optional<match::Subject> subject_;
};

class CountedDrawing : public Drawing {
 public:
  CountedDrawing(const Graph& graph, const MinedWith& run, LineReader read)
      : Drawing(graph, run), read_(std::move(read)) {}

  std::string fields(const AnyPattern& parsed, PageNames& names) const override {
    const AskedLine asked = read_(parsed);
    const Counted& line = asked.line;
    const auto& [vertices, edges] = asked.pattern;
    const auto edge = [&](const match::Pattern::Edge& each) {
      const std::string label = each.label.value_or("");
      return fmt::format("[{},{}{}]", each.source, each.target,
                         label.empty() ? "" : fmt::format(",{}", names.word(label)));
    };
    std::string out =
        fmt::format(R"("pattern":{},"text":{},"nodes":{},"names":{},"edges":{},"arrows":{})", line.pattern,
                    shown(line.text.empty() ? run_.texts[line.pattern - 1] : line.text),
                    json_list(vertices,
                              [&](const auto& vertex) {
                                return names.words({vertex.items.begin(), vertex.items.end()});
                              }),
                    json_list(vertices, [](const auto& vertex) { return shown(vertex.name); }), json_list(edges, edge),
                    json_list(edges, [](const auto& each) { return each.is_arrow ? "1" : "0"; }));
    if (!line.matches.empty()) out += fmt::format(R"(,"matches":"{}")", line.matches);
    if (asked.within)
      out += R"(,"times":)" + json_list(asked.times, [](const std::string& time) { return shown(time); });
    if (asked.support) out += fmt::format(R"(,"support":{})", *asked.support);
    if (line.graph) out += fmt::format(R"(,"in":{})", names.word(*line.graph));
    Ids named;
    if (line.vertex) named.push_back(lines_.vertex(line, *line.vertex));
    for (const auto& [name, image] : asked.images) named.push_back(lines_.vertex(line, image));
    if (!named.empty()) out += R"(,"vertices":)" + names.vertices(named);
    if (const std::optional<Test>& test = line.test) {
      out += fmt::format(R"(,"expected":{},"z":{},"p":{},"adjusted":{})", test->expected,
                         test->z ? fmt::to_string(*test->z) : "null", test->p, test->adjusted_p);
      out += histogram_field(test->histogram);
    }
    return out;
  }

 private:
  LineReader read_;
  LineNames lines_{graph_, run_.names};
};

}  // namespace

std::unique_ptr<Measure> counted_measure(const Graph& graph, const MinedWith& run, std::optional<Instant> within,
                                         LineReader read) {
  return std::make_unique<CountedMeasure>(graph, run, within, std::move(read));
}

std::unique_ptr<Drawing> counted_drawing(const Graph& graph, const MinedWith& run, LineReader read) {
  return std::make_unique<CountedDrawing>(graph, run, std::move(read));
}

}  // namespace adit
