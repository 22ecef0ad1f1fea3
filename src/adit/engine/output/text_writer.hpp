#pragma once

#include <utility>
#include <vector>

#include "adit/engine/contract.hpp"
#include "adit/engine/output/layout.hpp"

namespace adit {

/// Renders records a batch at a time, on any idle threads, and hands on their text in order.
class TextWriter : public Sink {
 public:
  using Take = std::function<void(std::string_view)>;

  /// A batch has `width` chunks, each for one thread.
  TextWriter(const Layout& layout, std::size_t width, Take take, std::uint64_t patterns_before = 0)
      : layout_(layout), take_(std::move(take)), number_(patterns_before), chunks_(width) {}

  void add_pattern(std::string_view record) override { add(record, ++number_); }
  void add_part(std::string_view record) override { add(record, 0); }
  void flush() override;

 private:
  struct alignas(64) Chunk {
    Pen records;
    /// Each record's size, and its pattern's number, or zero for a part.
    std::vector<std::pair<std::size_t, std::uint64_t>> entries;
    Pen text;
  };

  void add(std::string_view record, std::uint64_t number);

  const Layout& layout_;
  Take take_;
  std::uint64_t number_;
  std::vector<Chunk> chunks_;
  std::size_t full_ = 0;
};

}  // namespace adit
