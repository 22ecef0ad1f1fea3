#include <fmt/format.h>

#include "adit/base/text.hpp"
#include "adit/rank/label_sets.hpp"
#include "adit/rank/writer.hpp"

namespace adit::rank {
namespace {

class CommunityAppraiser : public LabelSetAppraiser {
 public:
  CommunityAppraiser(const Graph& graph, bool names) : LabelSetAppraiser(graph), names_(graph, names) {}

  [[nodiscard]] Sketch sketch(const results::Pattern& parsed) const override {
    const auto& pattern = results::as<CommunitySet>(parsed);
    std::vector<std::uint64_t> members;
    for (const naive::Ids& community : names_.groups(pattern.communities))
      members.insert(members.end(), community.begin(), community.end());
    Sketch sketch = sketch_of(pattern.labels);
    sketch.cover = Cover::of_members(std::move(members));
    return sketch;
  }

 private:
  naive::PatternNames names_;
};

class CommunityWriter : public Writer {
 public:
  using Writer::Writer;

 private:
  [[nodiscard]] std::vector<std::string_view> added_titles() const override { return {"community_count"}; }
  void add_columns(const results::Pattern& pattern, Fields& fields) const override {
    fields.set("community_count", std::to_string(results::as<CommunitySet>(pattern).communities.size()), "communities");
  }

  [[nodiscard]] std::string text(const results::Pattern& parsed, const Fields&, Format) const override {
    const auto& pattern = results::as<CommunitySet>(parsed);
    std::string out =
        fmt::format("{{{}}}: {}, {}\n", listed(pattern.labels), counted(pattern.vertex_count, "vertex", "vertices"),
                    counted(pattern.communities.size(), "community", "communities"));
    for (const std::vector<std::string>& community : pattern.communities)
      out += fmt::format("  of {:<4} {}\n", with_commas(community.size()), display_names(community));
    return out;
  }
};

}  // namespace

template <>
std::unique_ptr<Appraiser> make_appraiser<CommunitySet>(const Graph& graph, bool names) {
  return std::make_unique<CommunityAppraiser>(graph, names);
}

template <>
std::unique_ptr<Writer> make_writer<CommunitySet>(const Graph& graph, bool names) {
  return std::make_unique<CommunityWriter>(graph, names);
}

}  // namespace adit::rank
