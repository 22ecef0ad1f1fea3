#include "adit/engine/output/text_writer.hpp"

#include "adit/base/parallel.hpp"

namespace adit {

void TextWriter::add(std::string_view record, std::uint64_t number) {
  // So that a chunk's text stays in the cache or, if it is compressed, makes a frame.
  const std::size_t most = layout_.compression == Compression::none ? 1 << 15 : kFrameBytes / 8;
  Chunk& chunk = chunks_[full_];
  chunk.entries.emplace_back(record.size(), number);
  if ((chunk.records << record).size() >= most && ++full_ == chunks_.size()) flush();
}

void TextWriter::flush() {
  const std::span batch(chunks_.data(), std::min(std::exchange(full_, 0) + 1, chunks_.size()));
  run_as_one_wave(batch.size(), [&](std::size_t i) {
    Chunk& chunk = batch[i];
    std::string_view rest = chunk.records.view();
    for (const auto& [size, number] : chunk.entries) {
      if (number > 0 && layout_.is_numbered()) chunk.text << layout_.before_number << number << layout_.after_number;
      layout_.render(rest.substr(0, size), chunk.text);
      rest.remove_prefix(size);
    }
  });
  for (Chunk& chunk : batch) {
    if (chunk.text.size() > 0) take_(chunk.text.view());
    chunk.records.clear(), chunk.entries.clear(), chunk.text.clear();
  }
}

}  // namespace adit
