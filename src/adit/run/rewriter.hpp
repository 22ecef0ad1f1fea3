#pragma once

#include <span>

#include "adit/rank/order.hpp"
#include "adit/run/mined_result.hpp"

namespace adit::run {

/// Writes patterns of a result again, in any format.
class Rewriter {
 public:
  /// The patterns go to `sink`, if there is one. `measure_field` is the appraiser's.
  Rewriter(const MinedResult& source, Output& output, Format format, Sink* sink = nullptr,
           std::string_view measure_field = {});

  void write(std::span<const rank::Placed> patterns);
  /// In the order of the file. Throws Interrupted if the door wants a stop.
  void write_all(const Door& door);
  void finish();

 private:
  [[nodiscard]] rank::Fields fields_of(const rank::Placed& placed) const;

  const MinedResult& source_;
  Output& output_;
  Format format_;
  Layout layout_;
  NumberedOutput numbered_;
  Sink& sink_;
  std::string_view measure_field_;
  std::unique_ptr<rank::Writer> writer_;
  /// Of CSV, once they have been written.
  std::vector<std::string> titles_;
};

/// Of a command that has no more than `save_result` needs.
Command save_command();
/// Writes the result to --output, and its account beside it.
void save_result(const Arguments& arguments, const MinedResult& result, const Door& door);

}  // namespace adit::run
