#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "adit/miners/parts/checker.hpp"
#include "adit/patterns/result.hpp"

namespace adit::run {

struct Fault {
  /// The pattern's place in the file.
  std::size_t index;
  std::string why;
};

/// `count` of the places below `total`, or all, ascending. A seed gives the same ones on every machine.
std::vector<std::size_t> sample(std::size_t total, std::uint64_t count, std::uint64_t seed);

/// Checks the patterns at `places`, each by itself and for repeats among them. The faults are in the file's order.
/// `unchecked` gets the number that would have taken too long. `progress` is told, from any thread but one at a time,
/// how many are done.
std::vector<Fault> find_faults(const Result& result, const std::vector<std::size_t>& places, const Checker& checker,
                               std::size_t& unchecked, const std::function<void(std::size_t)>& progress);

}  // namespace adit::run
