// The method of Westfall and Young (1993), with another statistic than that of `adit match`. There, each graph is part
// of the mean and variance that it is measured by, so all far counts tie. Here it is left out of them, and square roots
// keep rare patterns from ruling. Either treats all graphs alike, which is all that the method needs.
#include "adit/explore/shuffle_test.hpp"

#include <cmath>
#include <numeric>

namespace adit::explore {
namespace {

/// Few shuffles can leave a plain count on top.
constexpr double kLeastScore = 3;

std::map<std::string_view, std::vector<double>> counts_in(const Steps& steps) {
  std::unordered_map<std::string_view, std::vector<double>> counts;
  for (std::size_t variant = 0; variant < steps.answers.size(); ++variant) {
    for (std::string_view rest = steps.answers[variant]; !rest.empty();) {
      std::vector<double>& own = counts.try_emplace(take_sized(rest), steps.answers.size()).first->second;
      own[variant] = static_cast<double>(take_ascending(rest));
    }
  }
  return {std::make_move_iterator(counts.begin()), std::make_move_iterator(counts.end())};
}

std::vector<double> scores_of(std::vector<double> counts) {
  const auto size = static_cast<double>(counts.size());
  for (double& count : counts) count = std::sqrt(count + 3.0 / 8);
  const double mean = std::accumulate(counts.begin(), counts.end(), 0.0) / size;
  // So that a count that hardly varies does not stand out by a few matches, or by a thousandth.
  const double least_variance = 0.02 + 0.2 / (0.6 + mean * mean) + 4e-6 * mean * mean;
  double squares = 0;
  for (double& root : counts) root -= mean, squares += root * root;
  for (double& gap : counts) {
    const double from_others = gap * size / (size - 1);
    const double variance = std::max(0.0, squares - gap * from_others) / (size - 2);
    gap = from_others / std::sqrt(variance + least_variance);
  }
  return counts;
}

}  // namespace

bool Tested::stands_out(double least_lift) const {
  return adjusted_p <= kLevel && std::abs(score) >= kLeastScore && lift() >= least_lift;
}

Family::Family(Workbench& bench, std::string_view name, std::uint32_t shuffles, std::string_view chance, Count count)
    : steps(bench.add(name, shuffles + 1,
                      [count = std::move(count)](std::uint32_t variant, const Heed& heed) {
                        NamedCounts counts;
                        return heed(), count(variant, heed, counts), std::move(counts.bytes);
                      })),
      null(chance) {}

const Tested* Family::find(std::string_view name) const {
  const auto found = std::ranges::find(tested, name, &Tested::name);
  return found == tested.end() ? nullptr : &*found;
}

std::size_t test_together(const std::vector<Family*>& families) {
  // By variant.
  std::vector<double> greatest;
  std::size_t compared = 0;
  for (Family* family : families) {
    if (!family->steps.is_done) continue;
    greatest.resize(family->steps.answers.size());
    for (const auto& [name, counts] : counts_in(family->steps)) {
      const double weight = family->weight(name);
      std::vector<double> scores = scores_of(counts);
      for (std::size_t variant = 0; variant < scores.size(); ++variant) {
        scores[variant] = weight * (family->is_one_sided ? std::max(scores[variant], 0.0) : scores[variant]);
        greatest[variant] = std::max(greatest[variant], std::abs(scores[variant]));
      }
      const double sum = std::accumulate(counts.begin() + 1, counts.end(), 0.0);
      Tested own{{family->null, counts[0], sum / static_cast<double>(counts.size() - 1)}, std::string(name), scores[0]};
      if (std::abs(own.score) >= kLeastScore) own.shuffled.assign(counts.begin() + 1, counts.end());
      family->tested.push_back(std::move(own)), compared += weight > 0 ? 1 : 0;
    }
  }
  std::ranges::sort(greatest.begin() + (greatest.empty() ? 0 : 1), greatest.end());
  for (Family* family : families) {
    std::ranges::stable_sort(family->tested, std::greater(), [](const Tested& each) { return std::abs(each.score); });
    for (Tested& each : family->tested) {
      const auto as_far = greatest.end() - std::lower_bound(greatest.begin() + 1, greatest.end(), std::abs(each.score));
      each.adjusted_p = static_cast<double>(as_far + 1) / static_cast<double>(greatest.size());
    }
  }
  return compared;
}

}  // namespace adit::explore
