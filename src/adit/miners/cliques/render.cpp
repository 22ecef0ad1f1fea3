#include "adit/miners/cliques/render.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "adit/base/bytes.hpp"
#include "adit/base/text.hpp"

namespace adit::cliques {
namespace {

constexpr std::size_t kMostHubs = 5;

/// Follows the pattern's key.
enum RecordKind : char { kWhole, kPieceSummary, kText };

struct Heading {
  std::uint64_t vertex_count = 0;
  std::vector<std::uint64_t> labels;
};

/// Removes the pattern's own key from the front of a record's.
Heading take_heading(std::string_view& key) {
  Heading heading{take_descending(key), {}};
  while (const std::uint64_t label = take_ascending(key)) heading.labels.push_back(label - 1);
  return heading;
}

std::vector<Membership> hubs_among(std::vector<Membership> all) {
  std::erase_if(all, [](const Membership& member) { return member.cliques < 2; });
  const auto shown = all.begin() + static_cast<std::ptrdiff_t>(std::min(kMostHubs, all.size()));
  std::ranges::partial_sort(all, shown, {}, [](const Membership& m) { return std::pair(~m.cliques, m.vertex); });
  return {all.begin(), shown};
}

}  // namespace

Renderer::Renderer(const Graph& graph, const ItemIndex& items, std::uint32_t min_cliques, const MinerSetup& setup)
    : min_cliques_(min_cliques),
      format_(setup.format),
      vertices_(vertex_labels(graph, setup)),
      labels_(items, format_) {}

std::string Renderer::pattern_key(const LabelSet& set) const {
  std::string key;
  append_descending(key, set.holders.size());
  for (const std::uint32_t rank : labels_.ranks_of(set.labels)) append_ascending(key, rank + 1);
  append_ascending(key, 0);
  return key;
}

std::string Renderer::described(const LabelSet& set) const {
  std::string labels;
  append_joined(labels, labels_.ranks_of(set.labels), ", ",
                [&](std::uint32_t rank) { labels += labels_.by_rank[rank]; });
  return fmt::format("the {} with {{{}}}", counted(set.holders.size(), "vertex", "vertices"), labels);
}

void Renderer::append_clique(std::string& text, std::span<const VertexId> clique) const {
  text += format_ == Format::text ? '\n' : ',';
  if (format_ == Format::text) text += "  clique  ";
  append_list(text, clique, vertices_, format_);
}

std::string Renderer::opening(std::string_view key, Piece totals) const {
  const Heading heading = take_heading(key);
  const std::vector<Membership> hubs = hubs_among(std::move(totals.memberships));
  std::string labels;
  append_list(labels, heading.labels, labels_.by_rank, format_);
  if (format_ == Format::jsonl) {
    return fmt::format(R"({{"labels":{},"vertex_count":{},"cliques":[)", labels, heading.vertex_count);
  }
  std::string names;
  append_joined(names, hubs, format_ == Format::csv ? "," : ", ", [&](const Membership& hub) {
    names += vertices_[hub.vertex];
    if (format_ == Format::text) names += fmt::format(" (in {})", with_commas(hub.cliques));
  });
  if (format_ == Format::csv) {
    std::string row;
    append_csv(row, labels);
    append_csv(row += fmt::format(",{},{},", heading.vertex_count, totals.cliques), "[" + names + "]");
    return row + ",\"[";
  }
  return fmt::format("{{{}}}: {}, {}\n  hubs    {}\n", labels, counted(heading.vertex_count, "vertex", "vertices"),
                     counted(totals.cliques, "clique"), hubs.empty() ? "none" : names);
}

std::string_view Renderer::closing() const {
  return format_ == Format::text ? "\n" : format_ == Format::csv ? "]\"\n" : "]}\n";
}

void Renderer::emit(const std::string& key, const CliqueStretch& stretch, Piece piece, std::size_t successors,
                    Context& context) const {
  std::string text = format_ == Format::csv ? with_quotes_doubled(piece.text) : std::move(piece.text);
  std::string_view heading = key;
  const Standing standing{take_descending(heading)};
  const bool first = stretch.path.empty() && stretch.begin == 0;
  if (first && successors == 0) {
    if (piece.cliques < min_cliques_) return;
    text.replace(0, 1, opening(key, std::move(piece))) += closing();
    return context.emit_part(key + static_cast<char>(kWhole), text, standing);
  }
  std::string position;
  for (const std::uint32_t branch : stretch.path) append_ascending(position, branch);
  append_ascending(position, stretch.begin);
  std::string summary;
  append_ascending(summary, successors + (first ? 1 : 0));
  append_ascending(summary, piece.cliques);
  for (const Membership& member : piece.memberships) {
    append_ascending(summary, member.vertex);
    append_ascending(summary, member.cliques);
  }
  context.emit_part(key + static_cast<char>(kPieceSummary) + position, summary, standing);
  if (!text.empty()) context.emit_part(key + static_cast<char>(kText) + position, text, standing);
}

/// Joins the pieces of each pattern. It drops those with too few cliques and, after a stop, those that lack a piece.
class Renderer::Assembler : public Filter {
 public:
  explicit Assembler(const Renderer& renderer) : renderer_(renderer) {}

  [[nodiscard]] std::string_view group_of(std::string_view key) const override {
    std::string_view rest = key;
    take_heading(rest);
    return key.substr(0, key.size() - rest.size());
  }

  void take(std::string_view key, std::string_view text, Sink& sink) override {
    const std::string_view own = group_of(key);
    const std::string_view rest = key.substr(own.size());
    if (own != pattern_) {
      finish(sink);
      pattern_ = own;
    }
    if (rest.starts_with(kWhole)) return sink.add_pattern(text);
    if (rest.starts_with(kPieceSummary)) return add_summary(text);
    if (pieces_due_ != 0 || totals_.cliques < renderer_.min_cliques_) return;
    if (!std::exchange(writing_, true)) {
      for (const auto& [vertex, cliques] : memberships_) totals_.memberships.push_back({vertex, cliques});
      sink.add_pattern(renderer_.opening(pattern_, std::move(totals_)));
      text.remove_prefix(1);
    }
    sink.add_text(text);
  }

  void finish(Sink& sink) override {
    if (std::exchange(writing_, false)) sink.add_text(renderer_.closing());
    if (!memberships_.empty()) memberships_ = {};
    totals_ = {};
    pieces_due_ = 0;
  }

 private:
  void add_summary(std::string_view summary) {
    pieces_due_ += take_ascending(summary) - 1;
    totals_.cliques += take_ascending(summary);
    while (!summary.empty()) {
      const auto vertex = static_cast<VertexId>(take_ascending(summary));
      memberships_[vertex] += take_ascending(summary);
    }
  }

  const Renderer& renderer_;
  std::string pattern_;
  std::uint64_t pieces_due_ = 0;
  bool writing_ = false;
  Piece totals_;
  std::unordered_map<VertexId, std::uint64_t> memberships_;
};

std::unique_ptr<Filter> Renderer::make_assembler() const { return std::make_unique<Assembler>(*this); }

}  // namespace adit::cliques
