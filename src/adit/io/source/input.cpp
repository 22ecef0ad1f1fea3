#include "adit/io/source/input.hpp"

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/source/archive.hpp"
#include "adit/io/source/limits.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {
namespace {

namespace fs = std::filesystem;

std::string key_of(std::string_view path) { return std::string(without_compression_suffix(lower_case(path))); }

bool is_hidden(std::string_view path) { return path.substr(path.rfind('/') + 1).starts_with('.'); }

/// Unpacks until there is one plain file, or several files.
std::vector<ArchiveMember> peel(Bytes bytes, std::string_view name) {
  std::vector<ArchiveMember> members{{"", std::move(bytes)}};
  for (int layers = 0; members.size() == 1 && is_packed(members[0].bytes.view); ++layers) {
    if (layers == kMostLayers) throw InputError(name, 0, "this is packed too many times over", "unpack it first");
    members = unpack(members[0].bytes, name);
    std::erase_if(members, [](const ArchiveMember& member) { return is_hidden(member.path); });
  }
  return members;
}

void list_folder(const std::string& path, Input& input) {
  input.is_folder = true;
  std::error_code error;
  for (fs::directory_iterator entry(path, error), end; !error && entry != end; entry.increment(error)) {
    const std::string file = entry->path().string();
    std::error_code ignored;
    if (is_hidden(file) || entry->is_directory(ignored)) continue;
    input.files.push_back({printable(file), key_of(entry->path().filename().string()), file});
  }
  if (error) throw InputError(input.name, 0, "cannot list this folder: " + error.message(), "check its permissions");
}

void list_file(const std::string& path, Input& input) {
  for (ArchiveMember& member : peel(read_bytes(path, input.name), input.name)) {
    if (member.path.empty()) {
      input.files.push_back({input.name, key_of(path), member.bytes.mapped ? path : "", std::move(member.bytes)});
    } else {
      input.is_folder = true;
      input.files.push_back(
          {input.name + "/" + printable(member.path), key_of(member.path), "", std::move(member.bytes)});
    }
  }
}

template <class Matches>
const InputFile* only_match(const Input& input, Matches matches) {
  const InputFile* found = nullptr;
  for (const InputFile& file : input.files) {
    if (!matches(file)) continue;
    if (found != nullptr) {
      throw InputError(input.name, 0, "this holds both " + found->name + " and " + file.name,
                       "keep one graph in a folder");
    }
    found = &file;
  }
  return found;
}

}  // namespace

std::string_view without_compression_suffix(std::string_view path) {
  for (const std::string_view suffix : {".gz", ".bz2", ".xz", ".zst", ".zip"}) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return path;
}

Bytes InputFile::load() const {
  std::vector<ArchiveMember> members = peel(bytes ? *bytes : read_bytes(path, name), name);
  if (members.size() > 1) throw InputError(name, 0, "this archive holds several files", "name the archive itself");
  return members.empty() ? Bytes{} : std::move(members[0].bytes);
}

Input open_input(const std::string& path, const std::string& encoding) {
  Input input{path == "-" ? "standard input" : printable(path)};
  std::error_code ignored;
  if (path != "-" && fs::is_directory(path, ignored)) {
    list_folder(path, input);
  } else {
    list_file(path, input);
  }
  if (input.files.empty()) throw InputError(input.name, 0, "this is empty", "name a file or folder that holds a graph");
  std::sort(input.files.begin(), input.files.end(),
            [](const InputFile& a, const InputFile& b) { return a.key != b.key ? a.key < b.key : a.name < b.name; });
  for (InputFile& file : input.files) file.encoding = encoding;
  return input;
}

const InputFile* Input::find(std::string_view base_name) const {
  return only_match(*this, [&](const InputFile& file) { return file.base_name() == base_name; });
}

const InputFile* Input::find_ending(std::string_view ending) const {
  return only_match(*this, [&](const InputFile& file) { return file.key.ends_with(ending); });
}

InputFile open_single_file(const std::string& path, const std::string& encoding, std::string_view remedy) {
  Input input = open_input(path, encoding);
  if (input.files.size() > 1) throw InputError(input.name, 0, "this holds several files", remedy);
  return std::move(input.files[0]);
}

}  // namespace adit
