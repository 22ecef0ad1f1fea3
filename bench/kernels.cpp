// Google Benchmark for the vector kernels: a plain scalar loop, then each path that this CPU can run. Data is
// synthetic.

#include <benchmark/benchmark.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <random>
#include <string>
#include <vector>

#include "adit/kernels/vector_kernels.hpp"

namespace adit {
namespace {

using Ids = std::vector<std::uint32_t>;

// Enough different inputs that the branch predictor cannot learn them.
constexpr std::size_t kInputs = 256;

std::vector<Ids> random_lists(std::int64_t size, std::int64_t range, unsigned seed) {
  std::mt19937 random(seed);
  std::vector<Ids> lists(kInputs);
  for (Ids& list : lists) {
    for (std::uint32_t id = 0; id < range; ++id) {
      if (static_cast<std::int64_t>(random() % range) < size) list.push_back(id);
    }
  }
  return lists;
}

Bits random_bits(std::size_t words) {
  Bits bits(words);
  std::ranges::generate(bits, std::mt19937_64(words));
  return bits;
}

void time_intersect(benchmark::State& state, bool scalar) {
  const std::vector<Ids> few = random_lists(state.range(0), 4 * state.range(1), 1);
  const std::vector<Ids> many = random_lists(state.range(1), 4 * state.range(1), 2);
  Ids out(4 * state.range(1) + kVectorSlack);
  for (std::size_t i = 0; state.KeepRunning(); i = (i + 1) % kInputs) {
    benchmark::DoNotOptimize(scalar ? std::ranges::set_intersection(few[i], many[i], out.data()).out
                                    : out.data() + intersect(few[i], many[i], out.data()));
  }
}

void time_count_common(benchmark::State& state, bool scalar) {
  const Bits a = random_bits(state.range(0));
  const Bits b = random_bits(state.range(0) + 1);
  while (state.KeepRunning()) {
    std::size_t count = scalar ? 0 : count_common(a, b.data());
    for (std::size_t i = 0; scalar && i < a.size(); ++i) count += std::popcount(a[i] & b[i]);
    benchmark::DoNotOptimize(count);
  }
}

void add(const std::string& kernel, void (*time)(benchmark::State&, bool), const std::vector<std::int64_t>& sizes) {
  std::vector<std::string> paths = vector_paths();
  paths.insert(paths.begin(), "plain");
  for (const std::string& path : paths) {
    benchmark::RegisterBenchmark((kernel + "/" += path).c_str(), [time, path](benchmark::State& state) {
      use_vector_path(path == "plain" ? "" : path);
      time(state, path == "plain");
    })->Args(sizes);
  }
}

}  // namespace
}  // namespace adit

int main(int argc, char** argv) {
  for (const std::int64_t many : {32, 512, 8192}) adit::add("intersect", adit::time_intersect, {32, many});
  adit::add("intersect", adit::time_intersect, {1024, 1024});
  for (const std::int64_t words : {8, 128, 2048}) adit::add("count_common", adit::time_count_common, {words});
  benchmark::Initialize(&argc, argv);
  benchmark::RunSpecifiedBenchmarks();
}
