#include "adit/kernels/vector_kernels.hpp"

#include <algorithm>

#include "adit/kernels/vector_path.hpp"

// Also compile for the AVX-512 of Ice Lake and Zen 4, which counts bits in one instruction.
#ifndef HWY_WANT_AVX3_DL
#define HWY_WANT_AVX3_DL
#endif
// Highway includes this file again for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "adit/kernels/vector_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace adit::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Compares a block of each list, all pairs at once, and steps on without a branch to mispredict.
std::size_t intersect_blocks(const std::uint32_t* a, const std::uint32_t* a_end, const std::uint32_t* b,
                             const std::uint32_t* b_end, std::uint32_t* out) {
  const hn::CappedTag<std::uint32_t, kVectorSlack> tag;
  const auto lanes = static_cast<std::ptrdiff_t>(hn::Lanes(tag));
  constexpr std::ptrdiff_t kStep = 4;
  std::uint32_t* const start = out;
  // `a` is the shorter list, so it moves by fewer ids at a time.
  while (a_end - a >= kStep && b_end - b >= lanes) {
    const auto block = hn::LoadU(tag, b);
#if HWY_TARGET <= HWY_AVX3
    const auto equal = hn::Or(hn::Or(hn::Eq(block, hn::Set(tag, a[0])), hn::Eq(block, hn::Set(tag, a[1]))),
                              hn::Or(hn::Eq(block, hn::Set(tag, a[2])), hn::Eq(block, hn::Set(tag, a[3]))));
    out += hn::CompressStore(block, equal, tag, out);
#else
    // Without an instruction for it, compressing costs more than the comparisons save.
    for (std::ptrdiff_t i = 0; i < kStep; ++i) {
      const std::uint32_t id = a[i];
      *out = id;
      out += static_cast<std::ptrdiff_t>(!hn::AllFalse(tag, hn::Eq(block, hn::Set(tag, id))));
    }
#endif
    const std::uint32_t a_last = a[kStep - 1];
    const std::uint32_t b_last = b[lanes - 1];
    a += kStep & -static_cast<std::ptrdiff_t>(a_last <= b_last);
    b += lanes & -static_cast<std::ptrdiff_t>(b_last <= a_last);
  }
  for (; a != a_end; ++a) {
    while (b_end - b >= lanes && b[lanes - 1] < *a) b += lanes;
    if (b_end - b < lanes) break;
    *out = *a;
    out += hn::AllFalse(tag, hn::Eq(hn::LoadU(tag, b), hn::Set(tag, *a))) ? 0 : 1;
  }
  while (a != a_end && b != b_end) {
    const std::uint32_t left = *a;
    const std::uint32_t right = *b;
    *out = left;
    out += static_cast<std::ptrdiff_t>(left == right);
    a += static_cast<std::ptrdiff_t>(left <= right);
    b += static_cast<std::ptrdiff_t>(right <= left);
  }
  return static_cast<std::size_t>(out - start);
}

std::size_t count_common_words(const Word* a, const Word* b, std::size_t words) {
  std::size_t count = 0;
  std::size_t i = 0;
  const hn::ScalableTag<Word> tag;
  // Below eight words a vector, the scalar instruction is as fast.
  if (const std::size_t lanes = hn::Lanes(tag); lanes >= 8) {
    auto sums = hn::Zero(tag);
    for (; i + lanes <= words; i += lanes) {
      sums = hn::Add(sums, hn::PopulationCount(hn::And(hn::LoadU(tag, a + i), hn::LoadU(tag, b + i))));
    }
    count = hn::GetLane(hn::SumOfLanes(tag, sums));
  }
  for (; i < words; ++i) count += std::popcount(a[i] & b[i]);
  return count;
}

constexpr VectorPath kPath{HWY_TARGET, intersect_blocks, count_common_words};

}  // namespace adit::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace adit {

namespace {

/// Best first. Highway's own dispatch would load its shared library, which spends 3 ms of every run on a timer.
std::vector<const VectorPath*> runnable_paths() {
  std::vector<const VectorPath*> paths;
#if HWY_ARCH_X86_64
  __builtin_cpu_init();
  const bool sse4 =
      __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("pclmul") && __builtin_cpu_supports("aes");
  const bool avx2 =
      sse4 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("fma");
  const bool avx3 = avx2 && __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                    __builtin_cpu_supports("avx512bw");
  const bool avx3_dl = avx3 && __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vpopcntdq") &&
                       __builtin_cpu_supports("avx512bitalg") && __builtin_cpu_supports("avx512vnni");
  const std::pair<bool, const VectorPath*> choices[] = {{avx3_dl, HWY_CHOOSE_AVX3_DL(kPath)},
                                                        {avx3, HWY_CHOOSE_AVX3(kPath)},
                                                        {avx2, HWY_CHOOSE_AVX2(kPath)},
                                                        {sse4, HWY_CHOOSE_SSE4(kPath)}};
  for (const auto& [runs, path] : choices) {
    if (runs && path != nullptr && path != &HWY_STATIC_DISPATCH(kPath)) paths.push_back(path);
  }
#endif
  paths.push_back(&HWY_STATIC_DISPATCH(kPath));
  return paths;
}

VectorPath chosen_path = *runnable_paths().front();

std::size_t intersect_by_galloping(SortedIds few, SortedIds many, std::uint32_t* out) {
  std::size_t found = 0;
  std::size_t at = 0;
  for (const std::uint32_t id : few) {
    std::size_t reach = 16;
    for (; at + reach < many.size() && many[at + reach] < id; reach *= 2) at += reach;
    for (std::size_t size = std::min(reach + 1, many.size() - at); size > 1; size -= size / 2) {
      at += many[at + size / 2] <= id ? size / 2 : 0;
    }
    out[found] = id;
    found += many[at] == id ? 1 : 0;
  }
  return found;
}

}  // namespace

std::size_t intersect(SortedIds a, SortedIds b, std::uint32_t* out) {
  if (a.size() > b.size()) std::swap(a, b);
  if (b.size() > 64 * a.size()) return intersect_by_galloping(a, b, out);
  return chosen_path.intersect(a.data(), a.data() + a.size(), b.data(), b.data() + b.size(), out);
}

std::size_t count_common(BitsView a, const Word* b) { return chosen_path.count_common(a.data(), b, a.size()); }

std::string vector_path() { return hwy::TargetName(chosen_path.target); }

std::vector<std::string> vector_paths() {
  std::vector<std::string> names;
  for (const VectorPath* path : runnable_paths()) names.emplace_back(hwy::TargetName(path->target));
  return names;
}

void use_vector_path(const std::string& name) {
  chosen_path = *runnable_paths().front();
  for (const VectorPath* path : runnable_paths()) {
    if (name == hwy::TargetName(path->target)) chosen_path = *path;
  }
}

}  // namespace adit
#endif
