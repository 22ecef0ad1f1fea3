#include "adit/kernels/maximal_cliques.hpp"

#include <algorithm>

namespace adit {

/// The search from one first vertex, with sets of `Width` words; or of any number, if that is 0.
template <std::size_t Width>
class CliqueSearch::Neighbourhood {
 public:
  Neighbourhood(CliqueSearch& search, SortedIds members)
      : search_(search), members_(members), words_(words_for(members.size())) {}

  void run(std::uint32_t first) {
    const std::size_t excluded = build(first);
    search_.sets_.resize(std::max(search_.sets_.size(), (members_.size() + 2) * 2 * words()));
    Word* const candidates = search_.sets_.data();
    std::fill_n(candidates, words(), 0);
    set_bits(candidates, 0, members_.size());
    expand(1, candidates, 0, excluded, !search_.stretch_->path.empty());
  }

 private:
  [[nodiscard]] std::size_t words() const { return Width != 0 ? Width : words_; }
  [[nodiscard]] const Word* row(std::uint32_t member) const { return search_.rows_.data() + member * words(); }

  [[nodiscard]] int common(const Word* a, const Word* b) const {
    int count = 0;
    for (std::size_t i = 0; i < words(); ++i) count += std::popcount(a[i] & b[i]);
    return count;
  }

  /// Marks in `set` the members that are later neighbours of `vertices[at]`.
  void mark_members(SortedIds vertices, std::size_t at, Word* set) const {
    constexpr std::size_t kAhead = 4;
    search_.graph_->prefetch_later(vertices[std::min(at + kAhead, vertices.size() - 1)]);
    const SortedIds later = search_.graph_->later(vertices[at]);
    if constexpr (Width == 1) {
      const std::uint32_t* const slot = search_.slot_.data();
      Word only = 0;
      for (const std::uint32_t neighbour : later)
        only |= Word{slot[neighbour] != 0} << ((slot[neighbour] - 1) % kWordBits);
      set[0] |= only;
    } else {
      std::uint32_t* const places = search_.gathered_.data();
      for (const std::uint32_t place : std::span(places, gather_marks(later, search_.slot_.data(), places)))
        set_bit(set, place - 1);
    }
  }

  /// Returns the number of excluded vertices.
  std::size_t build(std::uint32_t first) {
    for (std::uint32_t i = 0; i < members_.size(); ++i) search_.slot_[members_[i]] = i + 1;
    Bits& rows = search_.rows_;
    rows.assign(members_.size() * words(), 0);
    for (std::uint32_t i = 0; i < members_.size(); ++i) mark_members(members_, i, &rows[i * words()]);
    for (auto i = static_cast<std::uint32_t>(members_.size()); i-- > 0;) {
      for_each_bit(BitsView(row(i), words()), [&](std::uint32_t other) { set_bit(&rows[other * words()], i); });
    }
    const SortedIds before = search_.graph_->own(search_.graph_->earlier(first), search_.earlier_);
    reserve(before.size());
    // One that is next to too few members can be part of no clique that is large enough to report.
    const int needed = static_cast<int>(std::max(search_.least_size_, 2U) - 1);
    std::size_t excluded = 0;
    for (std::size_t i = 0; i < before.size(); ++i) {
      Word* const set = &search_.excluded_[excluded * words()];
      std::fill_n(set, words(), 0);
      mark_members(before, i, set);
      excluded += common(set, set) >= needed ? 1 : 0;
    }
    for (const std::uint32_t member : members_) search_.slot_[member] = 0;
    return excluded;
  }

  void reserve(std::size_t sets) {
    if (search_.excluded_.size() < (sets + 1) * words()) search_.excluded_.resize(2 * (sets + 1) * words());
  }

  void report(std::uint32_t size) {
    if (size >= search_.least_size_ && search_.visitor_->visit({search_.clique_.data(), size})) search_.paused_ = true;
  }

  /// The clique has `size` vertices. The excluded sets are [begin, end) of their stack.
  void expand(std::uint32_t size, Word* candidates, std::size_t begin, std::size_t end, bool on_path) {
    const int count = common(candidates, candidates);
    if (size + count < search_.least_size_) return;
    const Word* pivot = nullptr;
    int most = -1;
    for (const Word* set = search_.excluded_.data() + begin * words(); set != search_.excluded_.data() + end * words();
         set += words()) {
      const int covered = common(set, candidates);
      pivot = covered > most ? set : pivot;
      most = std::max(most, covered);
    }
    if (most == count) return;
    int degrees = 0;
    for_each_bit(BitsView(candidates, words()), [&](std::uint32_t member) {
      const int covered = common(row(member), candidates);
      degrees += covered;
      pivot = covered > most ? row(member) : pivot;
      most = std::max(most, covered);
    });
    if (degrees == count * (count - 1)) {
      for_each_bit(BitsView(candidates, words()),
                   [&](std::uint32_t member) { search_.clique_[size++] = members_[member]; });
      return report(size);
    }
    Word* const branches = candidates + words();
    for (std::size_t i = 0; i < words(); ++i) branches[i] = candidates[i] & ~pivot[i];
    reserve(2 * (end + count));
    take_branches(size, candidates, begin, end, on_path);
  }

  void take_branches(std::uint32_t size, Word* candidates, std::size_t begin, std::size_t end, bool on_path) {
    const CliqueStretch& stretch = *search_.stretch_;
    const bool leads_on = on_path && size < stretch.path.size();
    const std::uint32_t first = !on_path ? 0 : leads_on ? stretch.path[size] : stretch.begin;
    const std::uint32_t last = !on_path ? UINT32_MAX : leads_on ? first + 1 : stretch.end;
    const BitsView branches(candidates + words(), words());
    Word* const narrowed = candidates + 2 * words();
    for (std::uint32_t member = next_bit(branches, 0); member < last; member = next_bit(branches, member + 1)) {
      if (search_.paused_) {
        search_.left_.push_back({{search_.path_.begin(), search_.path_.begin() + size}, member, last});
        return;
      }
      if (member >= first) {
        Word* const stack = search_.excluded_.data();
        std::size_t top = end;
        for (std::size_t i = begin; i < end; ++i) {
          std::copy_n(stack + i * words(), words(), stack + top * words());
          top += test_bit(stack + i * words(), Width == 1 ? member % kWordBits : member) ? 1 : 0;
        }
        for (std::size_t i = 0; i < words(); ++i) narrowed[i] = candidates[i] & row(member)[i];
        search_.path_[size] = member;
        search_.clique_[size] = members_[member];
        expand(size + 1, narrowed, end, top, leads_on);
        if (++search_.calls_ % 256 == 0 && search_.visitor_->should_pause()) search_.paused_ = true;
      }
      clear_bit(candidates, member);
      std::copy_n(row(member), words(), search_.excluded_.data() + end++ * words());
    }
  }

  CliqueSearch& search_;
  SortedIds members_;
  std::size_t words_;
};

std::vector<CliqueStretch> CliqueSearch::run(const OrderedGraph& graph, std::uint32_t least_size,
                                             const CliqueStretch& stretch, CliqueVisitor& visitor) {
  graph_ = &graph;
  stretch_ = &stretch;
  visitor_ = &visitor;
  least_size_ = least_size;
  paused_ = false;
  left_.clear();
  slot_.resize(std::max<std::size_t>(slot_.size(), graph.size()), 0);
  if (!stretch.path.empty()) search_from(stretch.path[0]);
  const std::uint32_t end = stretch.path.empty() ? std::min(stretch.end, graph.size()) : 0;
  std::uint32_t first = stretch.begin;
  for (; first < end && !paused_; ++first) {
    if (!graph.has(first)) continue;
    search_from(first);
    if (++calls_ % 16 == 0 && visitor.should_pause()) paused_ = true;
  }
  if (first < end) left_.push_back({{}, first, end});
  return std::move(left_);
}

void CliqueSearch::search_from(std::uint32_t first) {
  const SortedIds members = graph_->own(graph_->later(first), later_);
  if (members.size() + 1 < least_size_) return;
  gathered_.resize(std::max(gathered_.size(), members.size() + 1));
  clique_.resize(std::max(clique_.size(), members.size() + 1));
  path_.resize(clique_.size());
  clique_[0] = path_[0] = first;
  if (members.empty()) {
    if (graph_->own(graph_->earlier(first), earlier_).empty() && visitor_->visit({clique_.data(), 1})) paused_ = true;
  } else if (members.size() <= kWordBits) {
    Neighbourhood<1>(*this, members).run(first);
  } else if (members.size() <= 2 * kWordBits) {
    Neighbourhood<2>(*this, members).run(first);
  } else {
    Neighbourhood<0>(*this, members).run(first);
  }
}

}  // namespace adit
