#pragma once

// Fisher's exact test on two classes of graphs, with Tarone's correction (1990) as LAMP applies it to patterns (Terada
// et al., 2013): a pattern so rare that no table of its support could be significant need not be counted as a test.

#include <memory>
#include <string>
#include <vector>

#include "adit/base/shared_cache.hpp"
#include "adit/kernels/bits.hpp"
#include "adit/miners/subgraphs/definition.hpp"

namespace adit::subgraphs {

/// Of a pattern that is significant.
struct Significance {
  /// Greater for a smaller p, even for one that no double can hold.
  std::uint64_t score = 0;
  /// As JSON numbers.
  std::string p;
  std::string adjusted_p;
  [[nodiscard]] std::size_t memory() const { return sizeof(Significance) + 64; }
};

class ClassTest {
 public:
  ClassTest(const Graph& graph, const Params& params);
  ~ClassTest();

  /// The most patterns that can be tested, if the rarest of them has this support.
  [[nodiscard]] double capacity(std::uint64_t support) const;
  /// Call before the rest, with the number of patterns that are tested.
  void set_tested(std::uint64_t tested);

  /// Of `graphs`: how many are in each class, in the chosen one, and in the others.
  [[nodiscard]] std::vector<std::uint32_t> by_class(const Word* graphs) const;
  [[nodiscard]] std::uint32_t chosen_among(const Word* graphs) const;
  [[nodiscard]] std::uint32_t others_among(const Word* graphs) const {
    return static_cast<std::uint32_t>(count_bits({graphs, members_[0].size()})) - chosen_among(graphs);
  }
  /// Whether a pattern in some of these graphs could be significant.
  [[nodiscard]] bool has_hope(std::uint32_t chosen, std::uint32_t others) const {
    return chosen >= least_chosen_ || others >= least_others_;
  }
  /// Null unless it is significant.
  [[nodiscard]] std::shared_ptr<const Significance> test(std::uint32_t chosen, std::uint32_t others) const;

  /// Ascending.
  std::vector<std::string_view> class_names;

 private:
  struct Exact;

  /// Of the chance of just this table, given its support.
  [[nodiscard]] double log_chance(std::uint32_t chosen, std::uint32_t others) const;

  Fraction level_;
  /// By class.
  std::vector<Bits> members_;
  std::size_t chosen_ = 0;
  std::uint32_t chosen_count_ = 0;
  std::uint32_t other_count_ = 0;
  std::vector<double> log_factorials_;
  std::vector<double> capacities_;
  std::unique_ptr<const Exact> exact_;
  std::uint64_t tested_ = 0;
  /// No table with a greater `log_chance` is significant.
  double log_limit_ = 0;
  std::uint32_t least_chosen_ = 0;
  std::uint32_t least_others_ = 0;
  mutable SharedCache<Significance> tables_{std::size_t{16} << 20, 16};
};

}  // namespace adit::subgraphs
