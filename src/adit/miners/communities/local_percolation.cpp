#include "adit/miners/communities/local_percolation.hpp"

#include <numeric>

#include "adit/base/bytes.hpp"

namespace adit::communities {

/// Finds the groups of one vertex's edges, and unites those that touch.
template <std::size_t Width>
class LocalPercolation::Painter {
 public:
  Painter(LocalPercolation& own, const Context& context) : own_(own), context_(context), words_(own.around_.words) {}

  void find_groups() {
    const std::size_t members = own_.around_.members.size();
    DenseGroups<Width, Painter> search(own_.around_, own_.overlap_, own_.stack_, context_, *this);
    for (row_ = 0; row_ < own_.around_.rows.size() / words(); ++row_) {
      Word* const candidates = search.candidates();
      std::copy_n(row(row_), words(), candidates);
      if (row_ < members)
        std::fill_n(candidates, row_ / kWordBits, 0), candidates[row_ / kWordBits] &= ~(bit_mask(row_) - 1);
      const auto first = static_cast<std::uint32_t>(own_.is_clique_.size());
      search.search(own_.overlap_);
      const auto end = static_cast<std::uint32_t>(own_.is_clique_.size());
      if (end > first) own_.edges_.push_back({row_, first, end, 0, end == first + 1});
    }
  }

  /// Returns a group of what is likely the largest colour. A group that has joined that looks no further, as any other
  /// that touches it will find it (Afforest: Sutton, Ben-Nun and Barak, 2018).
  std::uint32_t unite_groups() {
    index_edges();
    own_.united_.add(own_.is_clique_.size());
    own_.stack_.resize((own_.overlap_ + 1) * words());
    const std::uint32_t seed = own_.edges_[own_.by_reach_[0]].first_group;
    for (const std::uint32_t edge : own_.by_reach_) {
      context_.check_cancelled();
      for (std::uint32_t each = own_.edges_[edge].first_group; each < own_.edges_[edge].end_group; ++each)
        unite_with_others(each, seed);
    }
    return seed;
  }

  // For DenseGroups.
  static bool skips(const Word* /*chosen*/, const Word* /*candidates*/) { return false; }
  void visit(const Word* chosen, const Word* rest, bool is_clique) {
    for (std::size_t i = 0; i < words(); ++i) own_.groups_.push_back(chosen[i] | rest[i]);
    if (row_ < own_.around_.members.size()) set_bit(&own_.groups_[own_.groups_.size() - words()], row_);
    own_.is_clique_.push_back(is_clique ? 1 : 0);
  }

 private:
  [[nodiscard]] std::size_t words() const { return Width != 0 ? Width : words_; }
  [[nodiscard]] const Word* row(std::size_t place) const { return own_.around_.rows.data() + place * words(); }
  [[nodiscard]] const Word* group(std::size_t number) const { return own_.groups_.data() + number * words(); }

  void index_edges() {
    std::vector<Edge>& edges = own_.edges_;
    Bits& reaches = own_.counts_;
    reaches.assign(edges.size() * words(), 0);
    const auto reach_of = [&](std::size_t edge) { return std::span(&reaches[edge * words()], words()); };
    for (std::size_t edge = 0; edge < edges.size(); ++edge) {
      for (std::uint32_t each = edges[edge].first_group; each < edges[edge].end_group; ++each)
        or_into(reach_of(edge), group(each));
      edges[edge].reach = static_cast<std::uint32_t>(count_bits(reach_of(edge)));
    }
    const std::size_t members = own_.around_.members.size();
    std::vector<std::uint32_t>& starts = own_.listed_;
    starts.assign(members + 2, 0);
    for (const Edge& edge : edges) ++starts[members + 1 - edge.reach];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    own_.by_reach_.resize(edges.size());
    own_.reached_.assign(words_for(edges.size()) * members, 0);
    for (std::uint32_t edge = 0; edge < edges.size(); ++edge) {
      const std::uint32_t place = starts[members - edges[edge].reach]++;
      own_.by_reach_[place] = edge;
      Word* const by_member = &own_.reached_[place / kWordBits * members];
      for_each_bit(reach_of(edge), [&](std::uint32_t member) { by_member[member] |= bit_mask(place); });
    }
  }

  /// Of 64 edges, those that reach enough of the group's members.
  Word edges_near(std::uint32_t number, std::size_t batch) {
    const Word* const by_member = &own_.reached_[batch * own_.around_.members.size()];
    const std::uint32_t overlap = own_.overlap_;
    if (overlap <= 4) {
      Word one = 0, two = 0, three = 0, four = 0;
      for_each_bit(BitsView(group(number), words()), [&](std::uint32_t member) {
        const Word edges = by_member[member];
        four |= three & edges, three |= two & edges, two |= one & edges, one |= edges;
      });
      return overlap == 1 ? one : overlap == 2 ? two : overlap == 3 ? three : four;
    }
    Bits& at_least = own_.counts_;
    at_least.assign(overlap + 1, 0), at_least[0] = ~Word{0};
    for_each_bit(BitsView(group(number), words()), [&](std::uint32_t member) {
      for (std::uint32_t count = overlap; count > 0; --count)
        at_least[count] |= at_least[count - 1] & by_member[member];
    });
    return at_least[overlap];
  }

  void unite_with_others(std::uint32_t number, std::uint32_t seed) {
    DisjointSets& united = own_.united_;
    std::uint32_t set = united.find(number);
    const std::uint32_t goal = united.find(seed);
    for (std::size_t batch = 0; set != goal && batch < words_for(own_.edges_.size()); ++batch) {
      for (Word near = edges_near(number, batch); near != 0; near &= near - 1) {
        Edge& edge = own_.edges_[own_.by_reach_[batch * kWordBits + std::countr_zero(near)]];
        if (edge.is_plain && united.find(edge.first_group) == set) continue;
        bool is_plain = true;
        for (std::uint32_t other = edge.first_group; other < edge.end_group; ++other) {
          const std::uint32_t other_set = united.find(other);
          if (other_set == set) continue;
          if (!touch(number, other)) {
            is_plain = false;
            continue;
          }
          set = united.unite(set, other_set);
          if (other_set == goal) return;
        }
        edge.is_plain |= is_plain;
      }
    }
  }

  bool touch(std::uint32_t one, std::uint32_t other) {
    Word* const common = own_.stack_.data();
    for (std::size_t i = 0; i < words(); ++i) common[i] = group(one)[i] & group(other)[i];
    if (count_bits({common, words()}) < own_.overlap_) return false;
    return own_.is_clique_[one] != 0 || own_.is_clique_[other] != 0 || has_clique(common, own_.overlap_);
  }

  /// There are enough `members`. The room after them is free.
  bool has_clique(Word* members, std::uint32_t size) {
    if (size == 1) return true;
    if (size > 3) context_.check_cancelled();
    Word* const narrowed = members + words();
    for (std::uint32_t member = 0; (member = next_bit({members, words()}, member)) != UINT32_MAX;) {
      clear_bit(members, member);
      for (std::size_t i = 0; i < words(); ++i) narrowed[i] = members[i] & row(member)[i];
      if (count_bits({narrowed, words()}) >= size - 1 && has_clique(narrowed, size - 1)) return true;
    }
    return false;
  }

  LocalPercolation& own_;
  const Context& context_;
  std::size_t words_;
  std::uint32_t row_ = 0;
};

void LocalPercolation::report(const OrderedGraph& graph, std::uint32_t vertex, const Context& context,
                              std::string& out) {
  around_.take(graph, vertex);
  if (around_.members.size() < overlap_) return;
  const SortedIds earlier = graph.own(graph.earlier(vertex), earlier_);
  edges_.clear(), groups_.clear(), is_clique_.clear(), united_.clear();
  std::uint32_t colours = 1;
  if (overlap_ == 0) {
    // Edges that meet are in one community.
    if (earlier.empty() && around_.members.empty()) return;
    colours_.assign(1, 1);
    for (std::uint32_t i = 0; i < earlier.size(); ++i)
      edges_.push_back({static_cast<std::uint32_t>(around_.members.size() + i), 0, 1});
  } else {
    around_.link(graph, earlier);
    with_width(around_.words, [&]<std::size_t Width> {
      Painter<Width> painter(*this, context);
      painter.find_groups();
      colours = edges_.empty() ? 0 : name_colours(painter.unite_groups());
    });
    if (colours == 0) return;
  }
  const auto first_earlier = std::ranges::lower_bound(edges_, around_.members.size(), {}, &Edge::row);
  const std::span<const Edge> later(edges_.begin(), first_earlier);
  append_ascending(out, vertex), append_ascending(out, colours);
  write_edges(later, earlier, true, out);
  write_edges({first_earlier, edges_.end()}, earlier, false, out);
  write_members(colours, later, out);
}

std::uint32_t LocalPercolation::name_colours(std::uint32_t seed) {
  colours_.assign(united_.size(), 0);
  std::uint32_t count = colours_[united_.find(seed)] = 1;
  for (const Edge& edge : edges_) {
    for (std::uint32_t group = edge.first_group; group < edge.end_group; ++group) {
      // The other end of an earlier edge has a colour for it anyway, so a group that stays alone needs none.
      const std::uint32_t set = united_.find(group);
      if (colours_[set] == 0 && (set != group || edge.row < around_.members.size())) colours_[set] = ++count;
      colours_[group] = colours_[set];
    }
  }
  return count;
}

void LocalPercolation::write_edges(std::span<const Edge> edges, SortedIds earlier, bool are_later, std::string& out) {
  section_.clear();
  std::uint32_t last = 0;
  for (const Edge& edge : edges) {
    const auto own = std::span(colours_).subspan(edge.first_group, edge.end_group - edge.first_group);
    const auto others = own.size() - static_cast<std::size_t>(std::ranges::count(own, own[0]));
    const bool is_usual = others == 0 && own[0] == 1;
    if (are_later ? is_usual : others == 0 && own[0] == 0) continue;
    const std::uint32_t end = are_later ? around_.members[edge.row] : earlier[edge.row - around_.members.size()];
    const std::uint64_t distance = end - std::exchange(last, end);
    append_ascending(section_, are_later ? distance : 2 * distance + (is_usual ? 0 : 1));
    if (is_usual) continue;
    append_ascending(section_, own[0]), append_ascending(section_, others);
    for (std::size_t place = 1; others > 0 && place < own.size(); ++place) {
      if (own[place] != own[0]) append_ascending(section_, place), append_ascending(section_, own[place]);
    }
  }
  append_sized(out, section_);
}

void LocalPercolation::write_members(std::uint32_t colours, std::span<const Edge> later, std::string& out) {
  const std::size_t words = around_.words;
  counts_.assign(colours * words, 0);
  const auto members_of = [&](std::size_t colour) { return std::span(counts_).subspan(colour * words, words); };
  for (std::uint32_t group = 0; !later.empty() && group < later.back().end_group; ++group)
    or_into(members_of(colours_[group] - 1), &groups_[group * words]);
  section_.clear();
  for (std::uint32_t colour = 0; colour < colours; ++colour) {
    append_ascending(section_, count_bits(members_of(colour)));
    std::uint32_t last = 0;
    for_each_bit(members_of(colour), [&](std::uint32_t member) {
      append_ascending(section_, around_.members[member] - std::exchange(last, around_.members[member]));
    });
  }
  append_sized(out, section_);
}

}  // namespace adit::communities
