#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/inspect/naive/shape.hpp"
#include "adit/miners/common/names.hpp"
#include "adit/miners/subgraphs/recount.hpp"
#include "adit/rank/appraiser.hpp"
#include "adit/rank/writer.hpp"

namespace adit::rank {
namespace {

class SubgraphProbe : public Probe {
 public:
  explicit SubgraphProbe(subgraphs::Recount& shared) : counter_(shared) {}

  std::uint64_t measure(const Sketch& sketch, const Context& context) override {
    return counter_.support(sketch.recipe, context);
  }

  Sighting find(const Sketch& sketch, std::size_t examples, const Context& context) override {
    if (sketch.recipe.empty()) return {};
    const Bits cover = counter_.cover(sketch.recipe, context);
    Sighting sighting{Cover::of_bits(cover)};
    if (examples == 0) return sighting;
    const std::vector<VertexId> found = counter_.embeddings(sketch.recipe, cover, examples, context);
    const std::size_t size = sketch.order.size();
    sighting.examples.resize(found.size());
    for (std::size_t i = 0; i < found.size(); ++i)
      sighting.examples[i / size * size + sketch.order[i % size]] = found[i];
    return sighting;
  }

 private:
  subgraphs::Recount::Counter counter_;
};

class SubgraphGauge : public Gauge {
 public:
  SubgraphGauge(const Graph& graph, std::size_t memory) : recount_(graph, memory) {}
  [[nodiscard]] std::unique_ptr<Probe> make_probe() override { return std::make_unique<SubgraphProbe>(recount_); }

 private:
  subgraphs::Recount recount_;
};

class SubgraphAppraiser : public Appraiser {
 public:
  explicit SubgraphAppraiser(const Graph& graph) : reader_(graph) {}

  [[nodiscard]] std::string_view measure_field() const override { return "support"; }

  [[nodiscard]] Sketch sketch(const results::Pattern& parsed) const override {
    const auto& pattern = results::as<Subgraph>(parsed);
    const naive::Shape shape = reader_.read(pattern);
    subgraphs::Pattern given{shape.directed};
    for (naive::Node node = 0; node < shape.size(); ++node) {
      given.first_items.push_back(shape.items[node][0]);
      for (const ItemId item : std::span(shape.items[node]).subspan(1)) given.extra_items.push_back({node, item});
    }
    for (const naive::Arc& arc : shape.arcs) given.edges.push_back({arc.source, arc.target, 2 * arc.tag});
    Sketch sketch{.measure = pattern.support};
    sketch.recipe = subgraphs::recipe_of(given, sketch.order);
    return sketch;
  }

  void mark_items(const Sketch& sketch, std::vector<bool>& items) const override {
    subgraphs::mark_items(sketch.recipe, items);
  }
  [[nodiscard]] std::unique_ptr<Gauge> make_gauge(const Graph& variant, std::size_t memory) const override {
    return std::make_unique<SubgraphGauge>(variant, memory);
  }

 private:
  naive::ShapeReader reader_;
};

class SubgraphWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  [[nodiscard]] std::vector<std::string_view> added_titles() const override { return {"vertex_count", "edge_count"}; }
  void add_columns(const results::Pattern& parsed, Fields& fields) const override {
    const auto& pattern = results::as<Subgraph>(parsed);
    fields.set("vertex_count", std::to_string(pattern.vertices.size()), "vertices");
    fields.set("edge_count", std::to_string(pattern.edges.size()), "vertices");
  }

  [[nodiscard]] std::string text(const results::Pattern& parsed, const Fields& fields, Format format) const override {
    const auto& pattern = results::as<Subgraph>(parsed);
    if (format == Format::lg) return as_lg(pattern);
    std::string out = pattern.support ? fmt::format("support {}, ", with_commas(*pattern.support)) : "";
    out += fmt::format("{}, {}\n  vertices", counted(pattern.vertices.size(), "vertex", "vertices"),
                       counted(pattern.edges.size(), "edge"));
    for (std::size_t node = 0; node < pattern.vertices.size(); ++node)
      out += fmt::format("  {} {{{}}}", node, listed(pattern.vertices[node]));
    if (!pattern.edges.empty()) out += "\n  edges   ";
    for (const Subgraph::Edge& edge : pattern.edges) {
      out += fmt::format("  {}-{}{}{}", edge.source, edge.label.empty() ? "" : "[" + printable(edge.label) + "]-",
                         graph_.directed ? ">" : "", edge.target);
    }
    if (!pattern.code.empty()) out += "\n  code      ";
    for (const Subgraph::CodeTriple& triple : pattern.code)
      out += fmt::format("({},{},{})", triple.depth, listed(triple.items, " "), triple.reference);
    if (!pattern.p) return out + '\n';
    append_joined(out += "\n  classes   ", pattern.classes, ", ",
                  [&](const auto& each) { out += fmt::format("{}: {}", printable(each.first), each.second); });
    return out + fmt::format("; p {}, adjusted {}\n", brief_chance(*fields.find("p")),
                             brief_chance(*fields.find("adjusted_p")));
  }

  [[nodiscard]] std::string as_lg(const Subgraph& pattern) const {
    std::string out = pattern.support ? fmt::format(" * {}", *pattern.support) : "";
    for (std::size_t node = 0; node < pattern.vertices.size(); ++node) {
      append_joined(out += fmt::format("\nv {} ", node), pattern.vertices[node], "|",
                    [&](const std::string& item) { out += escaped_name(item, Format::lg); });
    }
    for (const Subgraph::Edge& edge : pattern.edges) {
      const std::string label = graph_.edge_labels.empty() ? "0" : escaped_name(edge.label, Format::lg);
      out += fmt::format("\ne {} {}{}{}", edge.source, edge.target, label.empty() ? "" : " ", label);
    }
    return out + '\n';
  }
};

}  // namespace

template <>
std::unique_ptr<Appraiser> make_appraiser<Subgraph>(const Graph& graph, bool /*names*/) {
  return std::make_unique<SubgraphAppraiser>(graph);
}

template <>
std::unique_ptr<Writer> make_writer<Subgraph>(const Graph& graph, bool names) {
  return std::make_unique<SubgraphWriter>(graph, names);
}

}  // namespace adit::rank
