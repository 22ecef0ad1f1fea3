#pragma once

#include "adit/engine/contract.hpp"

namespace adit {

/// Counts the patterns, and passes on the first `most` if it has somewhere to pass them.
class CappedSink final : public Sink {
 public:
  explicit CappedSink(Sink* next, std::uint64_t most = UINT64_MAX) : next_(next), most_(most) {}

  void add_pattern(std::string_view record) override {
    if (++patterns <= most_ && next_ != nullptr) next_->add_pattern(record);
  }
  void add_part(std::string_view record) override {
    if (patterns <= most_ && next_ != nullptr) next_->add_part(record);
  }
  void flush() override { next_ != nullptr ? next_->flush() : void(); }

  std::uint64_t patterns = 0;

 private:
  Sink* next_;
  std::uint64_t most_;
};

}  // namespace adit
