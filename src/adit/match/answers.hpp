// Each task hands on what it counted, under the name of a pattern or a class. One filter adds that up.
#pragma once

#include <unordered_map>

#include "adit/counted.hpp"
#include "adit/engine/contract.hpp"
#include "adit/match/count.hpp"

namespace adit::match {

/// `tallies` are each a key, by `append_ascending`, and a count.
void emit_counts(Context& context, std::string_view name, std::uint32_t variant, const Count& total,
                 std::string_view tallies = {});

struct Answer {
  std::string name;
  /// In the graph itself.
  Count matches;
  /// By rising key, and none of them zero.
  std::vector<std::pair<std::uint64_t, Count>> tallies;
  /// If there are shuffles. Its `adjusted_p` is known last.
  std::optional<Test> test;
};

/// Of one count or more.
Histogram histogram_of(const std::vector<double>& counts);

/// Compares counts with those in shuffles. Ties are found exactly.
class Tests {
 public:
  /// For a count in the graph, and then in each shuffle.
  Test add(const std::vector<Count>& counts);
  /// Of each that was added (Westfall and Young, 1993).
  [[nodiscard]] std::vector<double> adjusted() const;

 private:
  /// (x - mean)² / (variance + 1).
  struct Deviation {
    bool operator<(const Deviation& other) const { return above * other.below < other.above * below; }

    Count above = 0;
    Count below = 1;
  };

  /// By variant.
  std::vector<Deviation> greatest_;
  std::vector<Deviation> actual_;
};

/// What the sums under a name must be divided by.
struct Divisors {
  Count of_total = 1;
  Count of_tallies = 1;
};

class Answers : public Filter {
 public:
  explicit Answers(std::uint32_t variants) : counts_(variants) {}

  [[nodiscard]] std::string_view group_of(std::string_view /*key*/) const override { return {}; }
  void take(std::string_view key, std::string_view value, Sink& sink) final;
  void finish(Sink& sink) final;

 protected:
  virtual Divisors divisors(std::string_view name) = 0;
  /// Gets those that are not all zero, in the order of their names. Then it must write any lines that it has held.
  virtual void add(Answer answer, Sink& sink) = 0;
  virtual void conclude(Sink& sink) = 0;

 private:
  void close(Sink& sink);

  std::string name_;
  std::vector<Count> counts_;
  std::unordered_map<std::uint64_t, Count> tallies_;
  Tests tests_;
  std::vector<Answer> tested_;
};

}  // namespace adit::match
