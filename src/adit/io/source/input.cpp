#include "adit/io/source/input.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"
#include "adit/io/source/workbook.hpp"

namespace adit {
namespace {

namespace fs = std::filesystem;

std::string key_of(std::string_view path) { return std::string(without_compression_suffix(lower_case(path))); }

bool is_hidden(std::string_view path) { return path.substr(path.rfind('/') + 1).starts_with('.'); }

/// Unpacks until there is one plain file, or several files.
std::vector<InputFile> peel(InputFile file) {
  const std::string name = file.name;
  if (!file.bytes) {
    file.bytes = read_bytes(file.path, name);
    file.sources.add(file.path);
  }
  if (!file.bytes->mapped) file.path.clear();
  std::vector<InputFile> files{std::move(file)};
  for (int layers = 0; files.size() == 1 && !files[0].entry; ++layers) {
    const InputFile outer = files[0];
    const Bytes bytes = outer.bytes.value_or(Bytes());
    if (!is_packed(bytes.view)) break;
    if (layers == kMostLayers) throw InputError(name, 0, "this is packed too many times over", "unpack it first");
    files.clear();
    for (ArchiveMember& member : unpack(bytes, name)) {
      if (is_hidden(member.path)) continue;
      const bool is_named = !member.path.empty();
      files.push_back({is_named ? name + "/" + printable(member.path) : outer.name,
                       is_named ? key_of(member.path) : outer.key, "", std::move(member.bytes), outer.encoding,
                       member.entry});
    }
  }
  return is_workbook(files) ? sheets_as_csv(name, files) : files;
}

void list_folder(const std::string& path, Input& input) {
  input.is_folder = true;
  std::error_code error;
  for (fs::directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    const std::string file = entry->path().string();
    std::error_code ignored;
    if (is_hidden(file)) continue;
    if (entry->is_directory(ignored)) {
      input.folders.push_back(file);
    } else {
      input.files.push_back({.name = printable(file),
                             .key = key_of(entry->path().filename().string()),
                             .path = file,
                             .sources = input.sources});
    }
  }
  if (error) throw InputError(input.name, 0, "cannot list this folder: " + error.message(), "check its permissions");
}

}  // namespace

std::string_view without_compression_suffix(std::string_view path) {
  for (const std::string_view suffix : {".gz", ".bz2", ".xz", ".zst", ".zip"}) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return path;
}

Content open_content(const InputFile& file, std::size_t most) {
  const std::vector<InputFile> files = peel(file);
  if (files.empty()) return {};
  if (files.size() > 1) {
    throw InputError(file.name, 0,
                     files[0].is_sheet ? "this workbook has several sheets" : "this archive holds several files",
                     "name it as the graph itself");
  }
  const InputFile& only = files[0];
  const Bytes content = only.bytes.value_or(Bytes());
  if (!only.entry) return {content};
  std::shared_ptr<MemberStream> stream = open_member(content, *only.entry, file.name);
  Pen buffer;
  if (!stream->fill(buffer, most)) stream.reset();
  return {frozen(std::move(buffer)), std::move(stream), [file] { return open_content(file).start; }};
}

Bytes glance_at(InputFile file, std::size_t most) {
  file.sources = {};
  return open_content(file, most).start;
}

Input open_input(const std::string& path, const Sources& sources, const std::string& encoding) {
  Input input{.name = path == "-" ? "standard input" : printable(path), .sources = sources};
  std::error_code ignored;
  if (path != "-" && fs::is_directory(path, ignored)) {
    list_folder(path, input);
  } else {
    input.files = peel({.name = input.name, .key = key_of(path), .path = path, .sources = sources});
    input.is_folder = input.files.size() > 1 || (input.files.size() == 1 && input.files[0].name != input.name);
  }
  if (input.files.empty() && input.folders.empty()) {
    throw InputError(input.name, 0, "this is empty", "name a file or folder that holds a graph");
  }
  std::ranges::sort(input.folders);
  std::sort(input.files.begin(), input.files.end(),
            [](const InputFile& a, const InputFile& b) { return a.key != b.key ? a.key < b.key : a.name < b.name; });
  for (InputFile& file : input.files) file.encoding = file.is_sheet ? "" : encoding;
  return input;
}

const InputFile* Input::find(std::string_view base_name) const {
  const InputFile* found = nullptr;
  for (const InputFile& file : files) {
    if (base_name.starts_with('*') ? !file.key.ends_with(base_name.substr(1)) : file.base_name() != base_name) continue;
    if (found != nullptr)
      throw InputError(name, 0, "this holds both " + found->name + " and " + file.name, "keep one graph in a folder");
    found = &file;
  }
  return found;
}

InputFile open_single_file(const std::string& path, const Sources& sources, const std::string& encoding,
                           std::string_view remedy) {
  Input input = open_input(path, sources, encoding);
  if (input.files.size() != 1) {
    throw InputError(input.name, 0, input.files.empty() ? "this holds only folders" : "this holds several files",
                     remedy);
  }
  return std::move(input.files[0]);
}

}  // namespace adit
