#pragma once

#include "adit/commands/mined_result.hpp"
#include "adit/run/lift_order.hpp"

namespace adit::commands {

/// Writes patterns of a result again, in any format.
class Rewriter {
 public:
  /// The patterns go to `sink`, if there is one.
  Rewriter(const MinedResult& source, Output& output, Format format, PatternSink sink = nullptr)
      : source_(source), output_(output), format_(format), sink_(std::move(sink)) {}

  /// `measure_field` is for those that have a surprise.
  void write(std::span<const run::Placed> wave, std::string_view measure_field = {});
  void finish();

 private:
  const Renderer& renderer_for(const Unpacked& pattern);

  const MinedResult& source_;
  Output& output_;
  Format format_;
  PatternSink sink_;
  std::uint64_t written_ = 0;
  std::vector<std::string> columns_;
  std::mutex mutex_;
  std::map<const Codebook*, const Renderer> renderers_;
};

/// Of a command that has no more than `save_result` needs.
Command save_command();
/// Writes the result to --output, and its account beside it.
void save_result(const Arguments& arguments, const MinedResult& result, const FrontEnd& front);
std::string as_json_lines(const HeldResult& held, const Graph& graph, bool names);

}  // namespace adit::commands
