#include "adit/run/output.hpp"

#include <algorithm>
#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/io/source/scan.hpp"

namespace adit::run {

namespace fs = std::filesystem;

std::string output_extension(const Arguments& arguments) {
  return lower_case(fs::path(arguments.text("output")).extension().string());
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

void check_output(const Arguments& arguments) {
  const std::string path = arguments.text("output");
  if (path.empty() || path == "-") return;
  std::error_code ignored;
  std::vector<fs::path> inputs(arguments.operands.begin(), arguments.operands.end());
  for (const char* name : {"vertices", "hierarchy", "classes", "config"}) {
    if (arguments.has(name)) inputs.emplace_back(arguments.text(name));
  }
  if (arguments.operands.size() > 1) inputs.emplace_back(arguments.operands[1] + ".run.json");
  for (const char* table : {"edges.csv", "vertices.csv", "hierarchy.csv", "graphs.csv"}) {
    inputs.push_back(fs::path(arguments.operands[0]) / table);
  }
  if (std::ranges::any_of(inputs, [&](const fs::path& input) { return fs::equivalent(input, path, ignored); })) {
    arguments.reject("output", "would replace the input", "name another file");
  }
  // Opening a pipe just to try it would end it for its reader.
  if (!fs::is_fifo(path, ignored)) const AtomicFile trial(path);
}

void Output::write(std::string_view text) {
  constexpr std::size_t kBufferSize = std::size_t{1} << 18;
  buffer_ += text;
  if (buffer_.size() >= kBufferSize) flush();
}

void Output::flush() {
  if (!path_.empty() && !file_) file_.emplace(path_);
  file_ ? file_->file().write(buffer_) : File::standard_output().write(buffer_);
  constexpr std::size_t kSyncStride = std::size_t{4} << 20;
  if ((unsynced_ += buffer_.size()) >= kSyncStride && file_) {
    file_->file().start_sync();
    unsynced_ = 0;
  }
  buffer_.clear();
}

void Output::commit() {
  flush();
  if (file_) file_->commit();
}

void NumberedOutput::add_pattern(std::string_view text) {
  if (format_ != Format::jsonl) {
    std::string numbering = format_ == Format::text ? "#" : format_ == Format::lg ? "t # " : "";
    append_number(numbering, ++number_);
    output_.write(numbering + (format_ == Format::text ? " " : format_ == Format::csv ? "," : ""));
  }
  output_.write(text);
}

}  // namespace adit::run
