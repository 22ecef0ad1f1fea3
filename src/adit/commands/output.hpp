#pragma once

#include <memory>
#include <optional>
#include <string>

#include "adit/base/atomic_file.hpp"
#include "adit/base/machine.hpp"
#include "adit/commands/front_end.hpp"
#include "adit/options/arguments.hpp"
#include "adit/patterns/codec.hpp"

namespace adit::commands {

/// Of -o, with its dot, in lower case, and before any .gz or .zst.
std::string output_extension(const Arguments& arguments);

/// From --format, or else from the extension of -o.
Format output_format(const Arguments& arguments, bool has_lg);

/// Throws now, rather than after the work, if -o cannot be written, or if another run is writing it. Keep the claim
/// until the file is written.
[[nodiscard]] std::unique_ptr<OutputClaim> claim_output(const Arguments& arguments);

/// Throws now, rather than after the work, if the command would replace a file that it has read so far.
void protect_sources(const Arguments& arguments);

/// The endings of the files that describe the one whose name they continue.
inline constexpr std::string_view kAccountEnding = ".run.json";
inline constexpr std::string_view kPlantedEnding = ".planted.json";

struct Description {
  std::string_view ending;
  std::function<std::string()> text;
};

/// Standard output, or a file that appears whole at `commit`. Nothing is created before the first write.
/// Its name says whether it is compressed.
class Output {
 public:
  /// An empty path, or -, is standard output.
  Output(std::string path, Sources sources) : path_(path == "-" ? "" : std::move(path)), sources_(std::move(sources)) {}
  /// That of -o.
  explicit Output(const Arguments& arguments) : Output(arguments.text("output"), arguments.sources) {}

  void write(std::string_view text);
  /// Writes what is held back. After this, only a rename can fail.
  void flush();
  /// For a whole file of bytes that are no text. They are not compressed.
  void write_binary(std::string_view bytes);
  /// Replaces the old file, and all that described it. Neither is touched unless both new ones have been written.
  void commit(const std::optional<Description>& description = {});
  /// For work that was stopped. If the old file may be complete it stays, and this goes beside it, with a warning.
  void commit_partial(const FrontEnd& front, const std::optional<Description>& description = {});
  /// Removes what `commit_partial` put beside it for an earlier attempt.
  void remove_partial() const;
  /// For others to write the rest.
  Draft hand_over();
  [[nodiscard]] Compression compression() const { return compression_for(path_); }
  [[nodiscard]] bool is_standard() const { return path_.empty() || Destination(path_).descriptor == 1; }
  /// Whether it is standard output, a pipe or a device, which has nothing beside it.
  [[nodiscard]] bool is_stream() const { return path_.empty() || Destination(path_).is_stream; }
  /// After `flush` or `write_binary`: whether this is an ordinary file.
  [[nodiscard]] bool is_file() const { return file_ && !file_->in_place(); }

  /// Of that file so far, or else zero.
  [[nodiscard]] std::uint64_t size() { return is_file() ? file_->file().size() : 0; }

 private:
  void put(std::string_view bytes);
  void commit_as(const std::string& path, const std::optional<Description>& description);

  std::string path_;
  Sources sources_;
  std::string buffer_;
  std::size_t unsynced_ = 0;
  std::optional<AtomicFile> file_;
};

Layout layout_of(Format format, const Codec& codec, const Output& output);

/// As a store, with the indexes that `memory` allows it to build. It never replaces a file that the graph was read
/// from.
void save_graph(const Graph& graph, const std::string& path, const std::optional<Description>& description = {},
                std::uint64_t memory = node_memory() / 2);

}  // namespace adit::commands
