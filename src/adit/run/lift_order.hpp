#pragma once

#include <memory>
#include <optional>
#include <string>

#include "adit/engine/output/results.hpp"
#include "adit/run/lift.hpp"

namespace adit::run {

struct Placed {
  /// In the file.
  std::size_t index;
  std::optional<Surprise> surprise;
};

/// Sorts patterns by falling lift, compared exactly, and ties by their places. What outgrows the memory goes to disk.
class LiftOrder {
 public:
  LiftOrder(std::size_t threads, std::size_t memory, const std::string& spill_folder)
      : threads_(threads), records_(threads, memory, spill_folder, "") {}

  /// All must have had the same number of shuffles.
  void add(std::size_t index, const Measures& measures);
  /// After the last `add`. Nothing at the end.
  std::optional<Placed> next();

 private:
  std::size_t threads_;
  Results records_;
  std::shared_ptr<RecordStream> sorted_;
};

}  // namespace adit::run
