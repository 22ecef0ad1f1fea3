#include "adit/engine/output/range_writer.hpp"

#include <stdexcept>
#include <utility>

#include "adit/engine/output/measuring_sink.hpp"

namespace adit {
namespace {

class RenderingSink : public Sink {
 public:
  RenderingSink(const Layout& layout, std::uint64_t number, const std::function<void(std::string_view)>& take)
      : layout_(layout),
        number_(number),
        take_(take),
        most_(layout.compression == Compression::none ? 1 << 18 : kFrameBytes) {}

  void add_pattern(std::string_view text) override {
    layout_.append_numbering(buffer_, ++number_);
    add_text(text);
  }
  void add_text(std::string_view text) override {
    if ((buffer_ += text).size() >= most_) flush();
  }
  void flush() {
    if (!buffer_.empty()) take_(buffer_);
    buffer_.clear();
  }

 private:
  const Layout& layout_;
  std::uint64_t number_;
  const std::function<void(std::string_view)>& take_;
  std::size_t most_;
  std::string buffer_;
};

}  // namespace

void StretchWriter::write(std::string_view bytes) {
  constexpr std::uint64_t kLargestPage = 1 << 16;
  constexpr std::uint64_t kSyncStride = 4 << 20;
  const std::uint64_t start = at_;
  const auto write_up_to = [&](std::uint64_t limit, File& file) {
    const std::string_view part = bytes.substr(0, limit - std::min(limit, at_));
    file.write_at(at_, part);
    at_ += part.size();
    bytes.remove_prefix(part.size());
  };
  write_up_to((begin_ + kLargestPage - 1) / kLargestPage * kLargestPage, direct_);
  write_up_to(end_ / kLargestPage * kLargestPage, file_);
  write_up_to(UINT64_MAX, direct_);
  if (at_ / kSyncStride != start / kSyncStride) file_.start_sync();
}

void RangeWriter::read(Sink& sink, bool in_order) const {
  constexpr std::size_t kBetweenLooks = 1024;
  const std::unique_ptr<Filter> filter = shared_.miner.make_filter(true);
  Streams streams = shared_.results.streams(range_);
  if (in_order || filter) {
    std::unique_ptr<RecordStream> merged = merge_streams(std::exchange(streams, Streams(1)));
    streams[0] = std::move(merged);
  }
  std::size_t count = 0;
  for (const auto& stream : streams) {
    while (const Record record = stream->next()) {
      if (count++ % kBetweenLooks == 0 && shared_.is_interrupted()) throw Interrupted{};
      filter ? filter->take(record.key(), record.text(), sink) : sink.add_pattern(record.text());
    }
  }
  if (filter) filter->finish(sink);
}

void RangeWriter::render(const std::function<void(std::string_view)>& take) const {
  RenderingSink sink(shared_.layout, patterns_before_, take);
  read(sink, true);
  sink.flush();
}

std::uint64_t RangeWriter::count_patterns() {
  MeasuringSink sink;
  read(sink, false);
  text_bytes_ = sink.bytes;
  return patterns_ = sink.patterns;
}

std::uint64_t RangeWriter::measure(std::uint64_t patterns_before) {
  patterns_before_ = patterns_before;
  const Layout& layout = shared_.layout;
  if (layout.compression == Compression::none) {
    return text_bytes_ + layout.numbering_bytes(patterns_before + patterns_) - layout.numbering_bytes(patterns_before);
  }
  std::uint64_t size = 0;
  render([&](std::string_view text) {
    const std::string frame = compressed(text, layout.compression);
    frames_.emplace_back(shared_.scratch_size.fetch_add(frame.size()), frame.size());
    shared_.scratch.write_at(frames_.back().first, frame);
    size += frame.size();
  });
  return size;
}

void RangeWriter::write(StretchWriter out) const {
  if (shared_.layout.compression == Compression::none) render([&](std::string_view text) { out.write(text); });
  std::string frame;
  for (const auto& [offset, size] : frames_) {
    frame.resize(size);
    shared_.scratch.read_at(offset, frame.data(), size);
    out.write(frame);
  }
  if (!out.is_full()) throw std::logic_error("a range of the result is not of the size that was measured");
}

}  // namespace adit
