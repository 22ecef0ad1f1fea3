// An outline is a few vertices in some order, with their values and the sorts of their links, packed into one number.
#pragma once

#include <deque>
#include <unordered_map>

#include "adit/base/fraction.hpp"
#include "adit/match/query.hpp"
#include "adit/match/subject.hpp"
#include "adit/miners/motifs/definition.hpp"

namespace adit::motifs {

using Outline = Wide;
__extension__ using Signed = __int128;

/// Where the parts of an outline are. Each vertex has its value, and then its links to those before it.
class Packing {
 public:
  /// Throws InputError if they do not fit.
  Packing(std::size_t vertices, std::size_t values, const Links& links);

  [[nodiscard]] Outline value(std::size_t vertex, std::uint32_t own) const { return Outline{own} << starts_[vertex]; }

  /// As `from` sees it.
  [[nodiscard]] Outline link(std::size_t from, std::size_t to, SortId sort) const {
    return from < to ? ties(to, tie(from, sort)) : ties(from, tie(to, reverse_[sort]));
  }

  /// The link from an earlier vertex, among the ties of a later.
  [[nodiscard]] std::uint64_t tie(std::size_t from, SortId sort) const {
    return std::uint64_t{sort + 1} << (from * sort_bits_);
  }
  [[nodiscard]] Outline ties(std::size_t vertex, std::uint64_t all) const {
    return Outline{all} << (starts_[vertex] + value_bits_);
  }

  [[nodiscard]] std::uint32_t value_in(Outline outline, std::size_t vertex) const {
    return static_cast<std::uint32_t>(outline >> starts_[vertex] & ((Outline{1} << value_bits_) - 1));
  }

  /// From the earlier to the later, or kAbsent.
  [[nodiscard]] SortId sort_in(Outline outline, std::size_t from, std::size_t to) const {
    return static_cast<SortId>(outline >> (starts_[to] + value_bits_ + from * sort_bits_) &
                               ((Outline{1} << sort_bits_) - 1)) -
           1;
  }

  std::size_t size;

 private:
  std::size_t value_bits_;
  std::size_t sort_bits_;
  std::array<std::size_t, kLargest> starts_{};
  Array<SortId> reverse_;
};

/// Sums by keys that are not zero. Emptying it costs only what it has.
class Sums {
 public:
  void add(Outline key, Signed amount) {
    Slot* slot = &slots_[home(key)];
    if (slot->key != key) slot = find(key);
    slot->sum += amount;
  }

  /// In the order in which they came.
  template <class Take>
  void drain(Take take) {
    for (const std::size_t place : used_) take(slots_[place].key, slots_[place].sum), slots_[place] = {};
    used_.clear();
  }

 private:
  struct Slot {
    Outline key = 0;
    Signed sum = 0;
  };

  [[nodiscard]] std::size_t home(Outline key) const {
    return (static_cast<std::uint64_t>(key) + static_cast<std::uint64_t>(key >> 64) * 0xD6E8FEB86659FD93) *
               0x9E3779B97F4A7C15 >>
           shift_;
  }
  Slot* find(Outline key);

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  int shift_ = 56;
  std::vector<std::size_t> used_;
};

/// Sorts outlines into classes, which have numbers and canonical texts. For one thread.
class Classes {
 public:
  /// `values` names the numbers that outlines have, if they have any.
  Classes(const Graph& graph, const Links& links, const Packing& packing, const std::vector<std::string>& values)
      : graph_(graph), strands_(links.strands), packing_(packing), values_(values) {}

  std::uint32_t of(Outline outline);
  [[nodiscard]] const std::string& text(std::uint32_t number) const { return *all_[number].text; }

  /// A copy of a class may have more links among its vertices. This gives what each copy adds to the sets that induce
  /// each class, by inclusion and exclusion over the links that it can lose.
  const std::vector<std::pair<std::uint32_t, int>>& induced_shares(std::uint32_t number);

  /// Whether it can go on with a graph that has these links, and is not too full to.
  [[nodiscard]] bool suits(const Links& links) const;

  [[nodiscard]] match::Pattern pattern_of(Outline outline) const;
  [[nodiscard]] bool is_connected(Outline outline) const;

 private:
  struct Class {
    const std::string* text;
    Outline example;
    std::vector<std::pair<std::uint32_t, int>> shares;
  };

  struct Hash {
    std::size_t operator()(Outline key) const {
      return mix(static_cast<std::uint64_t>(key >> 64), static_cast<std::uint64_t>(key));
    }
  };

  const Graph& graph_;
  Lists<Strand> strands_;
  bool has_labels_ = match::has_labels(graph_);
  Packing packing_;
  const std::vector<std::string>& values_;
  std::unordered_map<Outline, std::uint32_t, Hash> by_outline_;
  std::unordered_map<std::string, std::uint32_t> by_text_;
  std::deque<Class> all_;
};

}  // namespace adit::motifs
