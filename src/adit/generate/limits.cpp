#include "adit/generate/limits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "adit/base/machine.hpp"
#include "adit/base/text.hpp"
#include "adit/errors.hpp"

namespace adit::generate {

std::uint64_t scaled(std::uint64_t count, Fraction factor) {
  const Wide product = (Wide{count} * factor.numerator + factor.denominator / 2) / factor.denominator;
  return static_cast<std::uint64_t>(std::min<Wide>(product, UINT64_MAX));
}

std::uint32_t checked_count(Wide count, std::string_view things, std::string_view remedy) {
  if (count >= UINT32_MAX) throw InputError(fmt::format("a file cannot hold over 4 billion {}", things), remedy);
  return static_cast<std::uint32_t>(count);
}

std::uint32_t count_at_scale(std::uint64_t unit, Fraction scale, std::string_view things) {
  const std::uint64_t count = scaled(unit, scale);
  if (count < 2) {
    throw InputError(fmt::format("this scale gives fewer than 2 {}", things),
                     fmt::format("raise `scale`, which multiplies {} {}"_msg, with_commas(unit), things));
  }
  return checked_count(count, things, "lower `scale`"_msg);
}

void check_memory(double bytes) {
  // The file is laid out in memory, beside the graph.
  const double needed = 2 * bytes;
  const auto memory = static_cast<double>(node_memory());
  if (needed <= memory) return;
  throw SystemError(
      fmt::format("this graph needs about {:.1f} GiB of memory, and there are {:.1f}; lower `scale`, or use a node "_msg
                  "or a job with more",
                  needed / 0x1p30, memory / 0x1p30));
}

void check_room(std::uint64_t needed, std::uint64_t there, std::string_view things, std::string_view option) {
  if (needed <= there) return;
  throw InputError(
      fmt::format("the planted patterns need {}{} {}, not {}", things == "arcs" ? "" : "a graph of at least ",
                  with_commas(needed), things, with_commas(there)),
      fmt::format("lower `planted`, or raise {}"_msg, option));
}

}  // namespace adit::generate
