#include "adit/kernels/vector_kernels.hpp"

#include <algorithm>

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
    const auto equal = hn::Or(hn::Or(hn::Eq(block, hn::Set(tag, a[0])), hn::Eq(block, hn::Set(tag, a[1]))),
                              hn::Or(hn::Eq(block, hn::Set(tag, a[2])), hn::Eq(block, hn::Set(tag, a[3]))));
    out += hn::CompressStore(block, equal, tag, out);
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
  // Below four words a vector, the scalar instruction is faster.
  if (const std::size_t lanes = hn::Lanes(tag); lanes >= 4) {
    auto sums = hn::Zero(tag);
    for (; i + lanes <= words; i += lanes) {
      sums = hn::Add(sums, hn::PopulationCount(hn::And(hn::LoadU(tag, a + i), hn::LoadU(tag, b + i))));
    }
    count = hn::GetLane(hn::SumOfLanes(tag, sums));
  }
  for (; i < words; ++i) count += std::popcount(a[i] & b[i]);
  return count;
}

const char* target_name() { return hwy::TargetName(HWY_TARGET); }

}  // namespace adit::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace adit {

HWY_EXPORT(intersect_blocks);
HWY_EXPORT(count_common_words);
HWY_EXPORT(target_name);

namespace {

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
  return HWY_DYNAMIC_DISPATCH(intersect_blocks)(a.data(), a.data() + a.size(), b.data(), b.data() + b.size(), out);
}

std::size_t count_common(BitsView a, const Word* b) {
  return HWY_DYNAMIC_DISPATCH(count_common_words)(a.data(), b, a.size());
}

std::string vector_path() { return HWY_DYNAMIC_DISPATCH(target_name)(); }

std::vector<std::string> vector_paths() {
  std::vector<std::string> names;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) names.emplace_back(hwy::TargetName(target));
  return names;
}

void use_vector_path(const std::string& name) {
  hwy::SetSupportedTargetsForTest(0);
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    if (name == hwy::TargetName(target)) hwy::SetSupportedTargetsForTest(target);
  }
}

}  // namespace adit
#endif
