#include "adit/run/verify.hpp"

#include <algorithm>
#include <mutex>
#include <random>

#include "adit/base/parallel.hpp"

namespace adit::run {
namespace {

struct Passed {
  std::uint64_t hash;
  std::size_t index;

  auto operator<=>(const Passed&) const = default;
};

void add_repeats(const Result& result, const Checker& checker, std::vector<Passed> passed, std::vector<Fault>& faults) {
  std::ranges::sort(passed);
  std::vector<std::size_t> firsts;
  for (std::size_t i = 0; i < passed.size(); ++i) {
    if (i > 0 && passed[i].hash != passed[i - 1].hash) firsts.clear();
    const std::size_t index = passed[i].index;
    const auto same = std::ranges::find_if(
        firsts, [&](std::size_t first) { return checker.are_equal(result.at(first).value, result.at(index).value); });
    same == firsts.end() ? firsts.push_back(index)
                         : faults.push_back({index, fmt::format("it repeats #{}", result.number(*same))});
  }
}

}  // namespace

std::vector<std::size_t> sample(std::size_t total, std::uint64_t count, std::uint64_t seed) {
  // The standard fixes this engine's numbers, but not those of its distributions or of std::sample.
  std::mt19937_64 random(seed);
  std::vector<std::size_t> places;
  for (std::size_t place = 0; place < total; ++place) {
    if (random() % (total - place) < count - places.size()) places.push_back(place);
  }
  return places;
}

std::vector<Fault> find_faults(const Result& result, const std::vector<std::size_t>& places, const Checker& checker,
                               std::size_t& unchecked, const std::function<void(std::size_t)>& progress) {
  std::mutex mutex;
  std::vector<Passed> passed;
  std::vector<Fault> faults;
  parallel_for(places.size(), [&](std::size_t i) {
    try {
      const std::uint64_t hash = checker.check(result.at(places[i]).value);
      const std::lock_guard lock(mutex);
      passed.push_back({hash, places[i]});
      progress(passed.size() + faults.size() + unchecked);
    } catch (const Unchecked&) {
      const std::lock_guard lock(mutex);
      progress(passed.size() + faults.size() + ++unchecked);
    } catch (const Untrue& fault) {
      const std::lock_guard lock(mutex);
      faults.push_back({places[i], fault.what()});
    }
  });
  add_repeats(result, checker, std::move(passed), faults);
  std::ranges::sort(faults, {}, &Fault::index);
  return faults;
}

}  // namespace adit::run
