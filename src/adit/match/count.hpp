#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "adit/base/bytes.hpp"

namespace adit::match {

/// Exact, however large. A term of a sum may be negative.
using Count = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>, boost::multiprecision::et_off>;

/// A small one is four times its size, plus two if it is negative. Any other is a one, and then its digits.
inline void append_count(std::string& bytes, const Count& count) {
  if (count.backend().size() > 1 || count.backend().limbs()[0] >> 62 != 0)
    return append_ascending(bytes, 1), append_sized(bytes, count.str());
  append_ascending(bytes, count.backend().limbs()[0] << 2 | (count.backend().sign() ? 2 : 0));
}

inline Count take_count(std::string_view& bytes) {
  const std::uint64_t first = take_ascending(bytes);
  if (first == 1) return Count(std::string(take_sized(bytes)));
  return static_cast<std::int64_t>(first >> 2) * ((first & 2) != 0 ? -1 : 1);
}

}  // namespace adit::match
