#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/inspect/naive/hubs.hpp"
#include "adit/rank/label_sets.hpp"
#include "adit/rank/writer.hpp"

namespace adit::rank {
namespace {

class CliqueAppraiser : public LabelSetAppraiser {
 public:
  using LabelSetAppraiser::LabelSetAppraiser;
  [[nodiscard]] Sketch sketch(const results::Pattern& pattern) const override {
    return sketch_of(results::as<CliqueSet>(pattern).labels);
  }
};

class CliqueWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  [[nodiscard]] std::vector<std::string_view> added_titles() const override { return {"clique_count", "hubs"}; }
  void add_columns(const results::Pattern& parsed, Fields& fields) const override {
    const auto& pattern = results::as<CliqueSet>(parsed);
    std::string hubs = "[";
    append_joined(hubs, hubs_of(pattern), ",", [&](const naive::Hub& hub) {
      append_json(hubs, has_display_names_ ? graph_.display_name(hub.vertex) : graph_.vertex_ids[hub.vertex]);
    });
    fields.set("clique_count", std::to_string(pattern.cliques.size()), "cliques");
    fields.set("hubs", hubs + "]", "cliques");
  }

  [[nodiscard]] std::string text(const results::Pattern& parsed, const Fields&, Format) const override {
    const auto& pattern = results::as<CliqueSet>(parsed);
    std::string hubs;
    append_joined(hubs, hubs_of(pattern), ", ", [&](const naive::Hub& hub) {
      hubs += fmt::format("{} (in {})", printable(graph_.display_name(hub.vertex)), with_commas(hub.groups));
    });
    std::string out = fmt::format("{{{}}}: {}, {}\n  hubs    {}\n", listed(pattern.labels),
                                  counted(pattern.vertex_count, "vertex", "vertices"),
                                  counted(pattern.cliques.size(), "clique"), hubs.empty() ? "none" : hubs);
    for (const std::vector<std::string>& clique : pattern.cliques) out += "  clique  " + display_names(clique) + '\n';
    return out;
  }

  [[nodiscard]] std::vector<naive::Hub> hubs_of(const CliqueSet& pattern) const {
    return naive::hubs_of(vertices().groups(pattern.cliques));
  }
};

}  // namespace

template <>
std::unique_ptr<Appraiser> make_appraiser<CliqueSet>(const Graph& graph, bool /*names*/) {
  return std::make_unique<CliqueAppraiser>(graph);
}

template <>
std::unique_ptr<Writer> make_writer<CliqueSet>(const Graph& graph, bool names) {
  return std::make_unique<CliqueWriter>(graph, names);
}

}  // namespace adit::rank
