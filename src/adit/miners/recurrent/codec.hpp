#pragma once

#include "adit/miners/recurrent/evolution.hpp"

namespace adit::recurrent {

class RecordWriter {
 public:
  RecordWriter(const Graph& graph, const History& history);

  void emit(const StageSequence& evolution, Context& context) const;

  /// The steps, then the items.
  StringList words;

 private:
  const History& history_;
};

}  // namespace adit::recurrent
