#include "adit/miners/cliques/codec.hpp"
#include "adit/engine/place.hpp"

#include <fmt/format.h>

#include <unordered_map>
#include <utility>

namespace adit::cliques {
namespace {

constexpr FieldName kFields[] = {{"labels"}, {"vertex_count"}, {"clique_count", true}, {"hubs", true}, {"cliques"}};

/// Follows the pattern's key. Only earlier releases' checkpoints have summaries and counted pieces, and a
/// `kBareSummary` lacks its `Part`.
enum RecordKind : char { kWholeOrSummary, kBareSummary, kCountedPiece, kHead, kPiece, kEnd };

Grade grade_in(std::string_view key) { return {take_descending(key)}; }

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

/// After a stop, it drops the pieces of patterns that have no head yet. It also joins the counted pieces of each
/// pattern, by their summaries, unless they are too few or one is missing.
class Assembler : public Filter {
 public:
  explicit Assembler(std::uint32_t min_cliques) : min_cliques_(min_cliques) {}

  void assume_complete() override { is_complete_ = true; }

  [[nodiscard]] std::string_view group_of(std::string_view key) const override {
    const std::string_view own = heading_of(key);
    return is_complete_ && key[own.size()] == kPiece ? key : own;
  }

  void take(std::string_view key, std::string_view value, Sink& sink) override {
    const std::string_view own = heading_of(key);
    if (own != pattern_) {
      finish(sink);
      pattern_ = own, has_head_ = false;
    }
    const char kind = key[own.size()];
    if (kind == kHead) return has_head_ = true, sink.add_pattern(value);
    if (kind > kHead) return has_head_ || is_complete_ ? sink.add_part(value) : void();
    if (kind == kWholeOrSummary && part_of(value) != Part::summary) return sink.add_pattern(value);
    if (kind != kCountedPiece) return add_summary(value.substr(kind == kBareSummary ? 0 : 1));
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
  static std::string_view heading_of(std::string_view key) {
    std::string_view rest = key;
    take_heading(rest);
    return key.substr(0, key.size() - rest.size());
  }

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
  bool is_complete_ = false;
  bool has_head_ = false;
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

std::vector<std::uint32_t> Tally::words() const {
  std::string bytes;
  append_ascending(bytes, cliques), append_ascending(bytes, held.size());
  for (const Piece& piece : held)
    append_sized(bytes, piece.position), append_sized(bytes, piece.lists), append_ascending(bytes, piece.cliques);
  VertexId last = 0;
  for (const Membership& member : memberships)
    append_ascending(bytes, member.vertex - std::exchange(last, member.vertex)),
        append_ascending(bytes, member.cliques);
  return words_of(bytes);
}

Tally Tally::from(std::span<const std::uint32_t> words) {
  std::string_view bytes = words.empty() ? "" : take_bytes(words);
  Tally tally{take_ascending(bytes)};
  tally.held.resize(take_ascending(bytes));
  for (Piece& piece : tally.held)
    piece = {std::string(take_sized(bytes)), std::string(take_sized(bytes)), take_ascending(bytes)};
  for (VertexId vertex = 0; !bytes.empty();)
    tally.memberships.push_back({vertex += static_cast<VertexId>(take_ascending(bytes)), take_ascending(bytes)});
  return tally;
}

void RecordWriter::add(const std::string& key, Piece piece, Tally& tally, Context& context) const {
  if (piece.cliques == 0) return;
  if (std::exchange(tally.cliques, tally.cliques + piece.cliques) < min_cliques_)
    return tally.held.push_back(std::move(piece));
  context.emit_part(key + char{kPiece} + piece.position, piece.lists, grade_in(key));
}

Tally RecordWriter::pooled(const std::string& key, std::vector<Tally> parts, Context& context) const {
  Tally all;
  std::vector<Membership>& members = all.memberships;
  for (Tally& part : parts) {
    const std::uint64_t after = all.cliques + part.cliques;
    for (Piece& piece : part.held) add(key, std::move(piece), all, context);
    all.cliques = after;
    const auto middle = members.insert(members.end(), part.memberships.begin(), part.memberships.end());
    std::ranges::inplace_merge(members, middle, {}, &Membership::vertex);
    std::size_t kept = 0;
    for (const Membership member : members) {
      const bool is_repeat = kept > 0 && members[kept - 1].vertex == member.vertex;
      is_repeat ? void(members[kept - 1].cliques += member.cliques) : void(members[kept++] = member);
    }
    members.resize(kept);
  }
  return all;
}

void RecordWriter::finish(const std::string& key, Tally tally, Context& context) const {
  std::string lists;
  std::uint64_t held = 0;
  for (const Piece& piece : tally.held) lists.append(piece.lists, 1), held += piece.cliques;
  const bool is_whole = held == tally.cliques;
  const Packer head =
      packed(is_whole ? Part::whole : Part::head, key, hubs_among(std::move(tally.memberships)), tally.cliques, lists);
  context.emit_part(key + char{is_whole ? kWholeOrSummary : kHead}, head.bytes(), grade_in(key));
  if (!is_whole) context.emit_part(key + char{kEnd}, Packer().begin(Part::end).bytes(), grade_in(key));
}

std::unique_ptr<Filter> RecordWriter::make_assembler() const { return std::make_unique<Assembler>(min_cliques_); }

}  // namespace adit::cliques
