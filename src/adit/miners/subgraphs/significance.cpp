#include "adit/miners/subgraphs/significance.hpp"

#include <fmt/format.h>

#include <boost/multiprecision/cpp_bin_float.hpp>
#include <cfloat>
#include <cmath>
#include <map>

#include "adit/kernels/vector_kernels.hpp"

namespace adit::subgraphs {
namespace {

/// With 128 bits, tables of equal p agree in all the bits that order them, and so tie. Its exponent has 32 bits.
using Real =
    boost::multiprecision::number<boost::multiprecision::cpp_bin_float<128, boost::multiprecision::digit_base_2>,
                                  boost::multiprecision::et_off>;

/// Beyond rounding errors, so that a p of exactly the level passes.
const Real kJustOverOne = 1 + ldexp(Real(1), -100);

std::string in_digits(const Real& value) {
  return value < DBL_MIN ? value.str(16, std::ios::scientific) : fmt::format("{}", value.convert_to<double>());
}

}  // namespace

struct ClassTest::Exact {
  [[nodiscard]] Real ways(std::uint32_t all, std::uint32_t taken) const {
    return factorials[all] / (factorials[taken] * factorials[all - taken]);
  }

  /// The chance of `in` or more of `inside` graphs, when `in` + `out` are drawn from those and `outside` others.
  [[nodiscard]] Real tail(std::uint64_t in, std::uint32_t inside, std::uint64_t out, std::uint32_t outside) const {
    Real term = ways(inside, std::uint32_t(in)) * ways(outside, std::uint32_t(out)) /
                ways(inside + outside, std::uint32_t(in + out));
    Real sum = term;
    for (; in < inside && out > 0 && term > ldexp(sum, -120); ++in, --out) {
      sum += term = term * ((inside - in) * out) / ((in + 1) * (outside - out + 1));
    }
    return sum;
  }

  std::vector<Real> factorials{1};
};

ClassTest::ClassTest(const Graph& graph, const Params& params) : level_(params.significance), log_factorials_{0} {
  const auto count = static_cast<std::uint32_t>(graph.graph_count());
  std::map<std::string_view, Bits> classes;
  for (std::uint32_t member = 0; member < count; ++member) {
    set_bit(classes.try_emplace(graph.graph_classes[member], words_for(count), 0).first->second.data(), member);
  }
  for (auto& [name, members] : classes) {
    if (name == params.chosen_class) chosen_ = class_names.size();
    class_names.push_back(name);
    members_.push_back(std::move(members));
  }
  chosen_count_ = static_cast<std::uint32_t>(count_bits(members_[chosen_]));
  other_count_ = count - chosen_count_;

  auto exact = std::make_unique<Exact>();
  long double log_factorial = 0;
  for (std::uint32_t number = 1; number <= count; ++number) {
    exact->factorials.push_back(exact->factorials.back() * number);
    log_factorials_.push_back(static_cast<double>(log_factorial += std::log(static_cast<long double>(number))));
  }
  const std::uint32_t smaller = std::min(chosen_count_, other_count_);
  for (std::uint32_t support = 0; support <= smaller && (support == 0 || capacities_.back() < 0x1p64); ++support) {
    const Real least_p = std::min(Real(1), 2 * exact->ways(smaller, support) / exact->ways(count, support));
    capacities_.push_back(floor(kJustOverOne * level_.numerator / level_.denominator / least_p).convert_to<double>());
  }
  exact_ = std::move(exact);
}

ClassTest::~ClassTest() = default;

double ClassTest::capacity(std::uint64_t support) const {
  return capacities_[std::min<std::size_t>(support, capacities_.size() - 1)];
}

void ClassTest::set_tested(std::uint64_t tested) {
  tested_ = tested;
  // The margin is for the rounding of logarithms, as the exact test has the last word.
  log_limit_ = std::min(0.0, std::log(level_.to_double() / 2 / static_cast<double>(tested))) + 1e-3;
  if (tested == 1 && level_ == Fraction{1}) log_limit_ = 1;
  for (least_chosen_ = 0; least_chosen_ <= chosen_count_ && log_chance(least_chosen_, 0) > log_limit_;) ++least_chosen_;
  for (least_others_ = 0; least_others_ <= other_count_ && log_chance(0, least_others_) > log_limit_;) ++least_others_;
}

double ClassTest::log_chance(std::uint32_t chosen, std::uint32_t others) const {
  const auto ways = [&](std::uint32_t all, std::uint32_t taken) {
    return log_factorials_[all] - log_factorials_[taken] - log_factorials_[all - taken];
  };
  return ways(chosen_count_, chosen) + ways(other_count_, others) - ways(chosen_count_ + other_count_, chosen + others);
}

std::vector<std::uint32_t> ClassTest::by_class(const Word* graphs) const {
  std::vector<std::uint32_t> counts;
  for (const Bits& members : members_) counts.push_back(static_cast<std::uint32_t>(count_common(members, graphs)));
  return counts;
}

std::uint32_t ClassTest::chosen_among(const Word* graphs) const {
  return static_cast<std::uint32_t>(count_common(members_[chosen_], graphs));
}

std::shared_ptr<const Significance> ClassTest::test(std::uint32_t chosen, std::uint32_t others) const {
  if (log_chance(chosen, others) > log_limit_) return nullptr;
  auto verdict = tables_.get(to_bytes(std::uint64_t{chosen} << 32 | others), [&] {
    // The other tail holds the mean, and so half the chance or more.
    const bool is_high = std::uint64_t{chosen} * other_count_ >= std::uint64_t{others} * chosen_count_;
    const Real tail = is_high ? exact_->tail(chosen, chosen_count_, others, other_count_)
                              : exact_->tail(others, other_count_, chosen, chosen_count_);
    const Real p = std::min(Real(1), 2 * tail);
    if (p * tested_ * level_.denominator > kJustOverOne * level_.numerator) return Significance();
    // Halvings from 1, then the leading bits. 42 of them leave room for the halvings of four million graphs.
    int exponent = 0;
    const double leading = frexp(p * kJustOverOne, &exponent).convert_to<double>();
    const std::uint64_t score =
        (static_cast<std::uint64_t>(2 - exponent) << 42) - static_cast<std::uint64_t>(std::ldexp(leading, 42));
    return Significance{score, in_digits(p), in_digits(p * tested_)};
  });
  return verdict->p.empty() ? nullptr : verdict;
}

}  // namespace adit::subgraphs
