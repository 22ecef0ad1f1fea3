#include "adit/kernels/maximal_cliques.hpp"

#include <algorithm>
#include <numeric>

namespace adit {
namespace {

/// Takes out a vertex of least degree each time, with the vertices in bins by degree (Batagelj and Zaversnik).
std::vector<std::uint32_t> peel_in_order(const Adjacency& graph, std::vector<std::uint32_t>& position) {
  std::vector<std::uint32_t> degree(graph.size());
  std::vector<std::uint32_t> bin_start(std::size_t{graph.size()} + 2, 0);
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    degree[vertex] = static_cast<std::uint32_t>(graph[vertex].size());
    ++bin_start[degree[vertex] + 2];
  }
  std::partial_sum(bin_start.begin(), bin_start.end(), bin_start.begin());
  std::vector<std::uint32_t> order(graph.size());
  position.resize(graph.size());
  for (std::uint32_t vertex = 0; vertex < graph.size(); ++vertex) {
    position[vertex] = bin_start[degree[vertex] + 1]++;
    order[position[vertex]] = vertex;
  }
  for (std::uint32_t at = 0; at < graph.size(); ++at) {
    const std::uint32_t vertex = order[at];
    for (const std::uint32_t neighbour : graph[vertex]) {
      if (degree[neighbour] <= degree[vertex]) continue;
      const std::uint32_t front = bin_start[degree[neighbour]--]++;
      const std::uint32_t displaced = order[front];
      std::swap(order[front], order[position[neighbour]]);
      std::swap(position[neighbour], position[displaced]);
    }
  }
  return order;
}

}  // namespace

DegeneracyOrder::DegeneracyOrder(const Adjacency& graph) {
  std::vector<std::uint32_t> position;
  original = peel_in_order(graph, position);
  earlier.values.resize(graph.values.size() / 2 + 1);
  later.offsets.assign(std::size_t{graph.size()} + 2, 0);
  for (std::uint32_t at = 0; at < graph.size(); ++at) {
    std::uint64_t end = earlier.offsets.back();
    for (const std::uint32_t neighbour : graph[original[at]]) {
      earlier.values[end] = position[neighbour];
      end += position[neighbour] < at ? 1 : 0;
    }
    later.offsets[at + 2] = later.offsets[at + 1] + graph[original[at]].size() - (end - earlier.offsets.back());
    earlier.offsets.push_back(end);
  }
  later.values.resize(later.offsets.back());
  for (std::uint32_t at = 0; at < graph.size(); ++at) {
    for (const std::uint32_t before : earlier[at]) later.values[later.offsets[before + 1]++] = at;
  }
  later.offsets.pop_back();
}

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

  /// Marks in `set` the members that are later neighbours of `vertex`.
  void mark_members(std::uint32_t vertex, Word* set) const {
    const std::uint32_t* const slot = search_.slot_.data();
    Word only = 0;
    for (const std::uint32_t neighbour : search_.order_->later[vertex]) {
      const std::uint32_t place = slot[neighbour];
      if constexpr (Width == 1) {
        only |= Word{place != 0} << ((place - 1) % kWordBits);
      } else if (place != 0) {
        set_bit(set, place - 1);
      }
    }
    set[0] |= only;
  }

  /// Returns the number of excluded vertices.
  std::size_t build(std::uint32_t first) {
    for (std::uint32_t i = 0; i < members_.size(); ++i) search_.slot_[members_[i]] = i + 1;
    Bits& rows = search_.rows_;
    rows.assign(members_.size() * words(), 0);
    for (auto i = static_cast<std::uint32_t>(members_.size()); i-- > 0;) {
      mark_members(members_[i], &rows[i * words()]);
      for_each_bit(BitsView(row(i), words()), [&](std::uint32_t other) { set_bit(&rows[other * words()], i); });
    }
    const SortedIds before = search_.order_->earlier[first];
    reserve(before.size());
    // One that is next to too few members can be part of no clique that is large enough to report.
    const int needed = static_cast<int>(std::max(search_.least_size_, 2U) - 1);
    std::size_t excluded = 0;
    for (const std::uint32_t vertex : before) {
      Word* const set = &search_.excluded_[excluded * words()];
      std::fill_n(set, words(), 0);
      mark_members(vertex, set);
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

std::vector<CliqueStretch> CliqueSearch::run(const DegeneracyOrder& order, std::uint32_t least_size,
                                             const CliqueStretch& stretch, CliqueVisitor& visitor) {
  order_ = &order;
  stretch_ = &stretch;
  visitor_ = &visitor;
  least_size_ = least_size;
  paused_ = false;
  left_.clear();
  slot_.resize(std::max(slot_.size(), order.original.size()), 0);
  if (!stretch.path.empty()) search_from(stretch.path[0]);
  const std::uint32_t end =
      stretch.path.empty() ? std::min(stretch.end, static_cast<std::uint32_t>(order.original.size())) : 0;
  std::uint32_t first = stretch.begin;
  for (; first < end && !paused_; ++first) {
    search_from(first);
    if (++calls_ % 16 == 0 && visitor.should_pause()) paused_ = true;
  }
  if (first < end) left_.push_back({{}, first, end});
  return std::move(left_);
}

void CliqueSearch::search_from(std::uint32_t first) {
  const SortedIds members = order_->later[first];
  if (members.size() + 1 < least_size_) return;
  clique_.resize(std::max(clique_.size(), members.size() + 1));
  path_.resize(clique_.size());
  clique_[0] = path_[0] = first;
  if (members.empty()) {
    if (order_->earlier[first].empty() && visitor_->visit({clique_.data(), 1})) paused_ = true;
  } else if (members.size() <= kWordBits) {
    Neighbourhood<1>(*this, members).run(first);
  } else if (members.size() <= 2 * kWordBits) {
    Neighbourhood<2>(*this, members).run(first);
  } else {
    Neighbourhood<0>(*this, members).run(first);
  }
}

}  // namespace adit
