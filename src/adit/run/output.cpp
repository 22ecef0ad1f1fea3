#include "adit/run/output.hpp"

#include <algorithm>
#include <filesystem>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"

namespace adit::run {

namespace fs = std::filesystem;

std::string output_extension(const Arguments& arguments) {
  const fs::path path = arguments.text("output");
  return lower_case((compression_for(path.native()) == Compression::none ? path : path.stem()).extension().string());
}

Format output_format(const Arguments& arguments, bool has_lg) {
  if (arguments.has("format"))
    return static_cast<Format>(arguments.choice("format", has_lg ? kFormats : "text jsonl csv"));
  const std::string extension = output_extension(arguments);
  if (extension == ".lg" && !has_lg)
    arguments.reject("output", "is in a format that only subgraphs have", "use .jsonl");
  if (extension == ".jsonl" || extension == ".ndjson" || extension == ".json") return Format::jsonl;
  return extension == ".csv" ? Format::csv : extension == ".lg" ? Format::lg : Format::text;
}

std::unique_ptr<OutputClaim> claim_output(const Arguments& arguments) {
  const std::string path = arguments.text("output");
  if (path.empty() || path == "-") return nullptr;
  std::error_code ignored;
  std::vector<fs::path> inputs(arguments.operands.begin(), arguments.operands.end());
  for (const char* name : {"vertices", "hierarchy", "classes", "item-names", "config"}) {
    if (arguments.has(name)) inputs.emplace_back(arguments.text(name));
  }
  if (arguments.operands.size() > 1) inputs.emplace_back(arguments.operands[1] + ".run.json");
  for (const char* table : {"edges.csv", "vertices.csv", "hierarchy.csv", "graphs.csv"}) {
    inputs.push_back(fs::path(arguments.operands[0]) / table);
  }
  if (std::ranges::any_of(inputs, [&](const fs::path& input) { return fs::equivalent(input, path, ignored); })) {
    arguments.reject("output", "would replace the input", "name another file");
  }
  auto claim = std::make_unique<OutputClaim>(path, arguments.has("checkpoint") ? kStragglerSeconds : 0);
  // Opening a pipe just to try it would end it for its reader.
  if (!fs::is_fifo(path, ignored)) const AtomicFile trial(path);
  return claim;
}

void Output::write(std::string_view text) {
  constexpr std::size_t kBufferSize = std::size_t{1} << 18;
  buffer_ += text;
  if (buffer_.size() < kBufferSize) return;
  if (compression() == Compression::none || buffer_.size() >= kFrameBytes * available_threads()) flush();
}

void Output::flush() {
  // Even an empty text needs a frame.
  const std::size_t count = std::max<std::size_t>((buffer_.size() + kFrameBytes - 1) / kFrameBytes, file_ ? 0 : 1);
  if (!path_.empty() && !file_) file_.emplace(path_);
  if (compression() == Compression::none) {
    put(buffer_);
  } else {
    std::vector<std::string> frames(count);
    parallel_for(count, [&](std::size_t i) {
      frames[i] = compressed(std::string_view(buffer_).substr(i * kFrameBytes, kFrameBytes), compression());
    });
    for (const std::string& frame : frames) put(frame);
  }
  buffer_.clear();
}

void Output::put(std::string_view bytes) {
  constexpr std::size_t kSyncStride = std::size_t{4} << 20;
  file_ ? file_->file().write(bytes) : File::standard_output().write(bytes);
  if ((unsynced_ += bytes.size()) < kSyncStride || !file_) return;
  file_->file().start_sync();
  unsynced_ = 0;
}

Draft Output::hand_over() {
  flush();
  if (!file_ || file_->in_place()) return {};
  file_->file().sync();
  return {fs::absolute(file_->draft_path()), file_->file().size()};
}

void Output::commit() {
  flush();
  if (file_) file_->commit();
}

void Output::commit_with(const std::function<std::string()>& account) {
  flush();
  if (!is_file()) return;
  Output beside(path_ + ".run.json");
  beside.write(account());
  beside.flush();
  commit();
  beside.commit();
}

Layout layout_of(Format format, const Output& output) {
  return {format == Format::text ? "#"
          : format == Format::lg ? "t # "
                                 : "",
          format == Format::text  ? " "
          : format == Format::csv ? ","
                                  : "",
          output.compression()};
}

void NumberedOutput::add_pattern(std::string_view text) {
  std::string numbering;
  layout_.append_numbering(numbering, ++number_);
  output_.write(numbering);
  output_.write(text);
}

}  // namespace adit::run
