#pragma once

#include <memory>
#include <optional>
#include <string>

#include "adit/base/atomic_file.hpp"
#include "adit/engine/contract.hpp"
#include "adit/engine/output/layout.hpp"
#include "adit/miners/common/setup.hpp"
#include "adit/options/arguments.hpp"

namespace adit::run {

/// Of -o, with its dot, in lower case, and before any .gz or .zst.
std::string output_extension(const Arguments& arguments);

/// From --format, or else from the extension of -o.
Format output_format(const Arguments& arguments, bool has_lg);

/// Throws now, rather than after the work, if -o cannot be written or would replace an input, or if another run
/// is writing it. Keep the claim until the file is written.
[[nodiscard]] std::unique_ptr<OutputClaim> claim_output(const Arguments& arguments);

/// Standard output, or a file that appears whole at `commit`. Nothing is created before the first write.
/// Its name says whether it is compressed.
class Output {
 public:
  /// An empty path, or -, is standard output.
  explicit Output(std::string path) : path_(path == "-" ? "" : std::move(path)) {}

  void write(std::string_view text);
  /// Writes what is held back. After this, only a rename can fail.
  void flush();
  void commit();
  /// The same, with FILE.run.json beside a file. Neither replaces the old one unless both have been written.
  void commit_with(const std::function<std::string()>& account);
  /// For others to write the rest.
  Draft hand_over();
  [[nodiscard]] Compression compression() const { return compression_for(path_); }
  [[nodiscard]] bool is_standard() const { return path_.empty() || Destination(path_).descriptor == 1; }
  /// Whether it is standard output, a pipe or a device, which has nothing beside it.
  [[nodiscard]] bool is_stream() const { return path_.empty() || Destination(path_).is_stream; }
  /// After `flush`: whether this is an ordinary file.
  [[nodiscard]] bool is_file() const { return file_ && !file_->in_place(); }

 private:
  void put(std::string_view bytes);

  std::string path_;
  std::string buffer_;
  std::size_t unsynced_ = 0;
  std::optional<AtomicFile> file_;
};

Layout layout_of(Format format, const Output& output);

class NumberedOutput : public Sink {
 public:
  NumberedOutput(Output& output, const Layout& layout) : output_(output), layout_(layout) {}

  void add_pattern(std::string_view text) override;
  void add_text(std::string_view text) override { output_.write(text); }

 private:
  Output& output_;
  const Layout& layout_;
  std::uint64_t number_ = 0;
};

}  // namespace adit::run
