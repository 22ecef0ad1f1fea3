#include "adit/engine/output/range_writer.hpp"

#include "adit/engine/output/capped_sink.hpp"
#include "adit/engine/output/text_writer.hpp"

namespace adit {

std::uint64_t RangeWriter::read(Sink* sink) const {
  constexpr std::size_t kBetweenLooks = 1024;
  const std::unique_ptr<Filter> filter = shared_.make_filter();
  Streams streams = shared_.results.streams(range_);
  if (sink != nullptr || filter) streams = {merge_streams(streams)};
  CappedSink counted(sink);
  std::size_t count = 0;
  for (const auto& stream : streams) {
    while (const Record record = stream->next()) {
      if (count++ % kBetweenLooks == 0 && shared_.settings.hooks.wants_no_output()) throw Interrupted{};
      filter ? filter->take(record.key(), record.value(), counted) : counted.add_pattern(record.value());
    }
  }
  if (filter) filter->finish(counted);
  counted.flush();
  return counted.patterns;
}

std::uint64_t RangeWriter::count_patterns() const { return read(nullptr); }

void RangeWriter::render() {
  const Layout& layout = shared_.settings.layout;
  const auto frame = [&](std::string_view text) {
    layout.compression == Compression::none ? take(text) : take(compressed(text, layout.compression));
  };
  // One pattern may be most of a result, and other threads then help with it.
  TextWriter writer(layout, std::min<std::size_t>(shared_.settings.threads, 4), frame, patterns_before);
  patterns = read(&writer);
}

void RangeWriter::take(std::string_view frame) {
  bytes += frame.size();
  if (offset != kUnplaced) return write_held(), write(frame);
  if (shared_.held_bytes < shared_.settings.results_memory / 2) {
    shared_.held_bytes += frame.size();
    return held_.push_back({frame.size(), std::string(frame)});
  }
  held_.push_back({frame.size(), {}, shared_.scratch_size.fetch_add(frame.size())});
  shared_.scratch.write_at(held_.back().scratch_offset, frame);
}

void RangeWriter::write_held() {
  for (Held& each : std::exchange(held_, {})) {
    std::string frame = std::move(each.text);
    shared_.held_bytes -= frame.size();
    if (frame.empty()) frame.resize(each.size), shared_.scratch.read_at(each.scratch_offset, frame.data(), each.size);
    write(frame);
  }
}

void RangeWriter::write(std::string_view frame) {
  constexpr std::uint64_t kLargestPage = 1 << 16;
  constexpr std::uint64_t kSyncStride = 4 << 20;
  const std::uint64_t start = offset + std::exchange(written_, written_ + frame.size());
  std::uint64_t at = start;
  const auto write_up_to = [&](std::uint64_t limit, File& file) {
    const std::string_view part = frame.substr(0, limit - std::min(limit, at));
    file.write_at(at, part);
    at += part.size();
    frame.remove_prefix(part.size());
  };
  write_up_to((shared_.begin + kLargestPage - 1) / kLargestPage * kLargestPage, shared_.direct);
  write_up_to(shared_.end / kLargestPage * kLargestPage, shared_.file);
  write_up_to(UINT64_MAX, shared_.direct);
  if (at / kSyncStride != start / kSyncStride) shared_.file.start_sync();
}

}  // namespace adit
