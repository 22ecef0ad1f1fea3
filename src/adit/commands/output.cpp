#include "adit/commands/output.hpp"

#include <algorithm>
#include <filesystem>

#include "adit/base/parallel.hpp"
#include "adit/base/text.hpp"
#include "adit/commands/account.hpp"
#include "adit/errors.hpp"
#include "adit/graph/indexes/order.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/store/store.hpp"

namespace adit::commands {

namespace fs = std::filesystem;

namespace {

/// They may be beside a link, or beside the file that it leads to.
std::vector<std::string> descriptions_of(const std::string& path) {
  std::vector<std::string> all;
  for (const std::string_view ending : {kAccountEnding, kPlantedEnding}) {
    for (const std::string& file : {path, Destination(path).path}) all.push_back(file + std::string(ending));
  }
  return all;
}

enum class Content { nothing, partial, unknown, complete };

Content content_of(const std::string& path) {
  std::error_code ignored;
  if (!fs::is_regular_file(path, ignored)) return Content::nothing;
  for (const std::string& description : descriptions_of(path)) {
    if (fs::exists(description, ignored)) return is_of_stopped_run(description) ? Content::partial : Content::complete;
  }
  return fs::is_empty(path, ignored) ? Content::nothing : Content::unknown;
}

/// The name keeps its ending, and drops out of globs such as found-*.
std::string partial_path(const std::string& path) {
  fs::path beside = Destination(path).path;
  do {
    beside.replace_filename("partial-" + beside.filename().string());
  } while (content_of(beside) == Content::complete || fs::is_symlink(beside));
  return beside;
}

/// Every file that the options name for writing, with its option.
std::vector<std::pair<std::string_view, std::string>> written_files(const Arguments& arguments) {
  std::vector<std::pair<std::string_view, std::string>> files;
  for (const std::string_view name : {"output", "record-tasks"}) {
    const std::string path = arguments.text(name);
    if (path.empty() || path == "-" || Destination(path).is_stream) continue;
    files.emplace_back(name, path);
    for (std::string& description : descriptions_of(path)) files.emplace_back(name, std::move(description));
  }
  for (const char* name : {"/checkpoint", "/lock"}) {
    if (arguments.has("checkpoint")) files.emplace_back("checkpoint", arguments.text("checkpoint") + name);
  }
  return files;
}

}  // namespace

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

void protect_sources(const Arguments& arguments) {
  for (const auto& [option, path] : written_files(arguments)) arguments.sources.protect_from(path);
  if (Output(arguments).is_standard()) arguments.sources.protect_from("/dev/stdout");
}

std::unique_ptr<OutputClaim> claim_output(const Arguments& arguments) {
  const auto files = written_files(arguments);
  for (const auto& [option, file] : files) {
    for (const auto& [other_option, other] : files) {
      if (option != other_option && is_same_file(file, other))
        arguments.reject(option, "would replace a file of --" + std::string(other_option), "name another file");
    }
  }
  const std::string path = arguments.text("output");
  if (path.empty() || path == "-") return nullptr;
  std::error_code ignored;
  auto claim = std::make_unique<OutputClaim>(path, arguments.has("checkpoint") ? kStragglerSeconds : 0);
  // Opening a pipe just to try it would end it for its reader.
  if (!fs::is_fifo(path, ignored)) const AtomicFile trial(path, arguments.sources);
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
  if (!path_.empty() && !file_) file_.emplace(path_, sources_);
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

void Output::write_binary(std::string_view bytes) {
  if (!path_.empty() && !file_) file_.emplace(path_, sources_);
  put(bytes);
}

void Output::commit(const std::optional<Description>& description) {
  flush();
  if (is_file()) commit_as(path_, description);
}

void Output::commit_partial(const FrontEnd& front, const std::optional<Description>& description) {
  flush();
  if (!is_file()) return;
  if (content_of(path_) <= Content::partial) return commit_as(path_, description);
  const std::string beside = partial_path(path_);
  sources_.protect_from(beside);
  commit_as(beside, description);
  front.note(warning("this result is incomplete, so " + printable(path_) + " stays as it was, and it is in " +
                     printable(beside)));
}

void Output::commit_as(const std::string& path, const std::optional<Description>& description) {
  const std::vector<std::string> old_descriptions = descriptions_of(path);
  for (const std::string& old : old_descriptions) sources_.protect_from(old);
  std::optional<AtomicFile> beside;
  if (description) {
    beside.emplace(path + std::string(description->ending), sources_, file_->draft_path());
    beside->file().write(description->text());
    beside->file().sync();
  }
  file_->file().sync();
  // They go first, so that a crash between the renames leaves no description of another file.
  for (const std::string& old : old_descriptions) {
    std::error_code error;
    if (fs::is_regular_file(old, error) && !fs::remove(Destination(old).path, error))
      throw SystemError("remove " + old, error.value());
  }
  file_->commit_as(Destination(path).path);
  if (beside) beside->commit();
}

void Output::remove_partial() const {
  if (!is_file()) return;
  const std::string beside = partial_path(path_);
  const auto is_beside = [&](const std::string& source) { return is_same_file(beside, source); };
  if (content_of(beside) != Content::partial || std::ranges::any_of(sources_.paths(), is_beside)) return;
  std::error_code ignored;
  fs::remove(beside + std::string(kAccountEnding), ignored);
  fs::remove(beside, ignored);
}

Layout layout_of(Format format, const Codec& codec, const Output& output) {
  if (codec.has_own_numbers()) return {.compression = output.compression()};
  return {.before_number = format == Format::text ? "#"
                           : format == Format::lg ? "t # "
                                                  : "",
          .after_number = format == Format::text  ? " "
                          : format == Format::csv ? ","
                                                  : "",
          .compression = output.compression()};
}

void save_graph(const Graph& graph, const std::string& path, const std::optional<Description>& description,
                std::uint64_t memory) {
  Output output(path, graph.origin.sources);
  write_store(graph, order_to_save(graph, memory), [&](std::string_view bytes) { output.write_binary(bytes); });
  output.commit(description);
}

}  // namespace adit::commands
