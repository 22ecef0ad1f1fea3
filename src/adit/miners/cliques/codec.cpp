#include "adit/miners/cliques/codec.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include <utility>

namespace adit::cliques {
namespace {

constexpr FieldName kFields[] = {{"labels"}, {"vertex_count"}, {"clique_count", true}, {"hubs", true}, {"cliques"}};

/// Follows the pattern's key. Only checkpoints of versions 1 and 2 have a `kBareSummary`, which lacks its `Part`.
enum RecordKind : char { kWholeOrSummary, kBareSummary, kPiece };

/// Removes the pattern's own key from the front of a record's. Returns its vertex count and labels.
std::pair<std::uint64_t, Ids> take_heading(std::string_view& key) {
  std::pair<std::uint64_t, Ids> heading{take_descending(key), {}};
  while (const std::uint64_t label = take_ascending(key)) heading.second.push_back(std::uint32_t(label - 1));
  return heading;
}

std::vector<Membership> hubs_among(std::vector<Membership> all) {
  constexpr std::size_t kMostHubs = 5;
  std::erase_if(all, [](const Membership& member) { return member.cliques < 2; });
  const auto shown = all.begin() + static_cast<std::ptrdiff_t>(std::min(kMostHubs, all.size()));
  std::ranges::partial_sort(all, shown, {}, [](const Membership& m) { return std::pair(~m.cliques, m.vertex); });
  return {all.begin(), shown};
}

std::vector<Membership> hubs_among(const std::unordered_map<VertexId, std::uint64_t>& counts) {
  std::vector<Membership> all;
  all.reserve(counts.size());
  for (const auto& [vertex, cliques] : counts) all.push_back({vertex, cliques});
  return hubs_among(std::move(all));
}

Packer packed(Part part, std::string_view key, const std::vector<Membership>& hubs, std::uint64_t cliques,
              std::string_view lists) {
  const auto [vertex_count, labels] = take_heading(key);
  Packer out(kFields);
  out.begin(part).field("labels").list(Tag::word, labels).field("vertex_count").number(vertex_count);
  out.field("hubs").add(Tag::map, hubs.size());
  for (const Membership& hub : hubs) out.add(Tag::vertex, hub.vertex).number(hub.cliques);
  out.field("cliques").add(Tag::list, cliques).packed(lists);
  return out;
}

/// Joins the pieces of each pattern. It drops those with too few cliques and, after a stop, those that lack a piece.
class Assembler : public Filter {
 public:
  explicit Assembler(std::uint32_t min_cliques) : min_cliques_(min_cliques) {}

  [[nodiscard]] std::string_view group_of(std::string_view key) const override {
    std::string_view rest = key;
    take_heading(rest);
    return key.substr(0, key.size() - rest.size());
  }

  void take(std::string_view key, std::string_view value, Sink& sink) override {
    const std::string_view own = group_of(key);
    if (own != pattern_) {
      finish(sink);
      pattern_ = own;
    }
    const char kind = key[own.size()];
    if (kind == kWholeOrSummary && part_of(value) != Part::summary) return sink.add_pattern(value);
    if (kind != kPiece) return add_summary(value.substr(kind == kBareSummary ? 0 : 1));
    if (pieces_due_ != 0 || cliques_ < min_cliques_) return;
    if (std::exchange(writing_, true)) return sink.add_part(value);
    const bool is_text = part_of(value) == Part::text;
    sink.add_pattern(
        packed(Part::head, own, hubs_among(memberships_), cliques_, is_text ? "" : value.substr(1)).bytes());
    if (is_text) sink.add_part(value.substr(value.starts_with(',') ? 1 : 0));
  }

  void finish(Sink& sink) override {
    if (std::exchange(writing_, false)) sink.add_part(Packer().begin(Part::end).bytes());
    if (!memberships_.empty()) memberships_ = {};
    pieces_due_ = cliques_ = 0;
  }

 private:
  void add_summary(std::string_view summary) {
    pieces_due_ += take_ascending(summary) - 1;
    cliques_ += take_ascending(summary);
    while (!summary.empty()) {
      const auto vertex = static_cast<VertexId>(take_ascending(summary));
      memberships_[vertex] += take_ascending(summary);
    }
  }

  std::uint32_t min_cliques_;
  std::string pattern_;
  std::uint64_t pieces_due_ = 0;
  std::uint64_t cliques_ = 0;
  bool writing_ = false;
  std::unordered_map<VertexId, std::uint64_t> memberships_;
};

/// A file does not state them.
std::vector<Membership> read_hubs(const Fields& pattern, const Renderer& names) {
  std::optional<Values> stated = pattern.find("hubs");
  Values in = stated ? *stated : pattern["cliques"];
  std::vector<Membership> hubs(stated ? in.map() : 0);
  for (Membership& hub : hubs) hub = {names.read_vertex(in), in.whole()};
  std::vector<Ids> cliques(stated ? 0 : in.list());
  for (Ids& clique : cliques)
    std::generate_n(std::back_inserter(clique), in.list(), [&] { return names.read_vertex(in); });
  return stated ? hubs : hubs_of(cliques);
}

void write_cliques(Values cliques, const Renderer& names, Pen& out) {
  while (!cliques.empty()) names.write_vertices(cliques, out << "\n  clique  ");
}

void write_text(const Fields& pattern, const Renderer& names, Pen& out) {
  Values labels = pattern["labels"];
  Values cliques = pattern["cliques"];
  names.write_names(labels, ", ", out << '{');
  out << "}: " << counted(pattern["vertex_count"].whole(), "vertex", "vertices") << ", "
      << counted(cliques.list(), "clique") << "\n  hubs    ";
  const std::vector<Membership> hubs = read_hubs(pattern, names);
  for (const Membership& hub : hubs)
    names.write_vertex(hub.vertex, out), out << " (in " << with_commas(hub.cliques) << "), ";
  hubs.empty() ? void(out << "none") : out.drop(2);
  write_cliques(cliques, names, out);
}

void write_column(std::string_view title, const Fields& pattern, const Renderer& names, Pen& out) {
  if (title == "clique_count") return void(out << pattern["cliques"].list());
  out << '[';
  for (const Membership& hub : read_hubs(pattern, names))
    names.write_vertex(hub.vertex, out.view() == "[" ? out : out << ',');
  out << ']';
}

AnyPattern read_pattern(const Fields& pattern) {
  return CliqueSet{pattern["labels"].texts(), pattern["vertex_count"].whole(), pattern["cliques"].lists_of_texts()};
}

constexpr Codec kCodec{{write_text, write_column, nullptr, write_cliques},
                       CliqueSet::kMiner,
                       kFields,
                       [](const Fields& line) { return line.find("cliques").has_value(); },
                       read_pattern};

}  // namespace

const Codec& Definition::codec() const { return kCodec; }

std::vector<Membership> hubs_of(const std::vector<Ids>& cliques) {
  std::unordered_map<VertexId, std::uint64_t> counts;
  for (const Ids& clique : cliques) {
    for (const VertexId vertex : clique) ++counts[vertex];
  }
  return hubs_among(counts);
}

std::string RecordWriter::pattern_key(const LabelSet& set) const {
  std::string key;
  append_descending(key, set.holders.size());
  for (const std::uint32_t label : labels.of(set.labels)) append_ascending(key, label + 1);
  append_ascending(key, 0);
  return key;
}

std::string RecordWriter::described(const LabelSet& set) const {
  std::string names;
  append_joined(names, labels.of(set.labels), ", ",
                [&](std::uint32_t label) { names += printable(labels.names[label]); });
  return fmt::format("the {} with {{{}}}", counted(set.holders.size(), "vertex", "vertices"), names);
}

void RecordWriter::emit(const std::string& key, const CliqueStretch& stretch, Piece piece, std::size_t successors,
                        Context& context) const {
  std::string_view heading = key;
  const Grade grade{take_descending(heading)};
  const bool first = stretch.path.empty() && stretch.begin == 0;
  if (first && successors == 0) {
    if (piece.cliques < min_cliques_) return;
    const Packer whole = packed(Part::whole, key, hubs_among(std::move(piece.memberships)), piece.cliques,
                                piece.lists.bytes().substr(1));
    return context.emit_part(key + char{kWholeOrSummary}, whole.bytes(), grade);
  }
  std::string position;
  for (const std::uint32_t branch : stretch.path) append_ascending(position, branch);
  append_ascending(position, stretch.begin);
  std::string summary(1, static_cast<char>(Part::summary));
  append_ascending(summary, successors + (first ? 1 : 0));
  append_ascending(summary, piece.cliques);
  for (const Membership& member : piece.memberships) {
    append_ascending(summary, member.vertex);
    append_ascending(summary, member.cliques);
  }
  context.emit_part(key + char{kWholeOrSummary} + position, summary, grade);
  if (piece.cliques > 0) context.emit_part(key + char{kPiece} + position, piece.lists.bytes(), grade);
}

std::unique_ptr<Filter> RecordWriter::make_assembler() const { return std::make_unique<Assembler>(min_cliques_); }

}  // namespace adit::cliques
