#include "adit/match/answers.hpp"

namespace adit::match {
namespace {

/// Their sum, and their variance times the square of their number.
std::pair<Count, Count> moments_of(std::span<const Count> counts) {
  Count sum = 0;
  Count squares = 0;
  for (const Count& count : counts) sum += count, squares += count * count;
  return {sum, squares * counts.size() - sum * sum};
}

double ratio(const Count& above, const Count& below) {
  // Either may be past the range of a double.
  const std::size_t bits = std::max(above == 0 ? 0 : msb(abs(above)), msb(below));
  const std::size_t excess = bits - std::min<std::size_t>(bits, 1000);
  return Count(above >> excess).convert_to<double>() / Count(below >> excess).convert_to<double>();
}

}  // namespace

void emit_counts(Context& context, std::string_view name, std::uint32_t variant, const Count& total,
                 std::string_view tallies) {
  if (total == 0 && tallies.empty()) return;
  std::string key;
  std::string value;
  append_sized(key, name), append_ascending(value, variant), append_count(value, total);
  context.emit_part(key, value += tallies);
}

Histogram histogram_of(const std::vector<double>& counts) {
  constexpr double kMostBars = 24;
  const auto [least, most] = std::ranges::minmax(counts);
  Histogram bars{least, std::floor((most - least) / kMostBars) + 1};
  bars.counts.resize(static_cast<std::size_t>((most - least) / bars.width) + 1);
  for (const double count : counts) ++bars.counts[static_cast<std::size_t>((count - least) / bars.width)];
  return bars;
}

Test Tests::add(const std::vector<Count>& counts) {
  const std::size_t size = counts.size();
  const auto [all, all_spread] = moments_of(counts);
  greatest_.resize(size);
  Deviation own{0, all_spread + size * size};
  std::size_t as_far = 0;
  for (std::size_t variant = 0; variant < size; ++variant) {
    own.above = counts[variant] * size - all, own.above *= own.above;
    if (variant == 0) actual_.push_back(own);
    as_far += own.above >= actual_.back().above ? 1 : 0;
    if (greatest_[variant] < own) greatest_[variant] = own;
  }
  const std::size_t shuffles = size - 1;
  const auto [sum, spread] = moments_of(std::span(counts).subspan(1));
  Test test{.expected = std::min(ratio(sum, shuffles), DBL_MAX), .p = ratio(as_far, size)};
  std::vector<double> shuffled(shuffles);
  for (std::size_t i = 0; i < shuffles; ++i) shuffled[i] = std::min(counts[i + 1].convert_to<double>(), DBL_MAX);
  test.histogram = histogram_of(shuffled);
  const Count lead = counts[0] * shuffles - sum;
  if (spread != 0) test.z = (lead < 0 ? -1 : 1) * std::sqrt(ratio(lead * lead * (shuffles - 1), spread * shuffles));
  return test;
}

std::vector<double> Tests::adjusted() const {
  std::vector<Deviation> sorted = greatest_;
  std::sort(sorted.begin(), sorted.end());
  std::vector<double> shares(actual_.size());
  for (std::size_t i = 0; i < shares.size(); ++i)
    shares[i] = ratio(sorted.end() - std::lower_bound(sorted.begin(), sorted.end(), actual_[i]), sorted.size());
  return shares;
}

void Answers::take(std::string_view key, std::string_view value, Sink& sink) {
  if (const std::string_view name = take_sized(key); name != name_) close(sink), name_ = name;
  Count& total = counts_.at(take_ascending(value));
  for (total += take_count(value); !value.empty();) {
    Count& tally = tallies_[take_ascending(value)];
    tally += take_count(value);
  }
}

void Answers::close(Sink& sink) {
  const auto tallies = std::exchange(tallies_, {});
  if (std::ranges::all_of(counts_, &Count::is_zero)) return;
  const Divisors by = divisors(name_);
  for (Count& count : counts_) count /= by.of_total;
  Answer answer{name_, counts_[0]};
  for (const auto& [key, count] : tallies) {
    if (count != 0) answer.tallies.emplace_back(key, count / by.of_tallies);
  }
  std::ranges::sort(answer.tallies, {}, [](const auto& tally) { return tally.first; });
  if (counts_.size() > 1) answer.test = tests_.add(counts_);
  answer.test ? tested_.push_back(std::move(answer)) : add(std::move(answer), sink);
  std::ranges::fill(counts_, 0);
}

void Answers::finish(Sink& sink) {
  close(sink);
  const std::vector<double> adjusted = tests_.adjusted();
  for (std::size_t i = 0; i < tested_.size(); ++i)
    tested_[i].test->adjusted_p = adjusted[i], add(std::move(tested_[i]), sink);
  conclude(sink);
}

}  // namespace adit::match
