#include "adit/io/forms/forms.hpp"

#include <fmt/format.h>
#include <filesystem>

#include "adit/base/text.hpp"
#include "adit/errors.hpp"
#include "adit/io/forms/readers.hpp"

namespace adit {
namespace {

bool is_document(const InputFile& file) {
  std::string_view name = file.base_name();
  const std::string_view ending = name.substr(name.rfind('.') + 1);
  return is_among(take_until(name, '.'), "readme license licence copying citation changelog") ||
         is_among(ending, "md rst pdf html bib png jpg svg");
}

const Form* form_of_folder(const Input& folder, const Form* given) {
  if (given == nullptr) return form_of(folder);
  if (given->fits_folder == nullptr) return nullptr;
  return given->fits_folder(folder) || (given->read == nullptr && folder.folders.empty()) ? given : nullptr;
}

std::vector<std::string> inner_folders(const Input& input) {
  std::vector<std::string> folders = input.folders;
  std::erase_if(folders, [](const std::string& path) { return path.ends_with("/__MACOSX"); });
  return folders;
}

/// The one folder inside, or else the one among them that is in a known form.
std::optional<Input> folder_below(const Input& input, const Form* given, const std::string& encoding) {
  const std::vector<std::string> folders = inner_folders(input);
  if (folders.size() == 1 && input.files.empty()) return open_input(folders[0], input.sources, encoding);
  const auto raw = std::ranges::find_if(folders, [](const std::string& path) { return path.ends_with("/raw"); });
  if (raw != folders.end() && !std::filesystem::is_empty(*raw))
    refuse_other_archives(open_input(*raw, input.sources, encoding));
  std::optional<Input> found;
  for (const std::string& path : folders) {
    try {
      Input inner = open_input(path, input.sources, encoding);
      if (given != nullptr ? given->fits_folder == nullptr || !given->fits_folder(inner) : form_of(inner) == nullptr)
        continue;
      if (found) return std::nullopt;
      found = std::move(inner);
    } catch (const InputError&) {
      continue;
    }
  }
  return found;
}

[[noreturn]] void refuse_folder(const Input& input) {
  std::vector<std::string_view> names;
  for (const InputFile& file : input.files)
    names.push_back(std::string_view(file.name).substr(file.name.rfind('/') + 1));
  for (const std::string& path : input.folders) names.push_back(std::string_view(path).substr(path.rfind('/') + 1));
  const bool is_workbook = !input.files.empty() && input.files[0].is_sheet;
  throw InputError(
      input.name, 0,
      fmt::format("these {} are not a graph in a known form: {}", is_workbook ? "sheets" : "files", first_few(names)),
      is_workbook ? "name the sheets 'edges' and 'vertices'"
                  : "name the one file or folder that holds it, or call its tables edges.csv and vertices.csv");
}

}  // namespace

const Form* find_graph(Input& input, const Form* given, const std::string& encoding, Notes& notes) {
  constexpr int kDeepestFolder = 4;
  for (int depth = 0; input.is_folder; ++depth) {
    refuse_other_archives(input);
    if (const Form* const form = form_of_folder(input, given)) return form;
    // Those of a table folder are its edges, in whatever form.
    if (given != nullptr && given->holds != Holds::kGraph && is_table_folder(input)) return form_named("table-folder");
    const bool has_others = !input.folders.empty() || !std::ranges::all_of(input.files, is_document);
    if (has_others) std::erase_if(input.files, is_document);
    if (input.files.size() == 1) break;
    std::optional<Input> inner = depth < kDeepestFolder ? folder_below(input, given, encoding) : std::nullopt;
    if (!inner) refuse_folder(input);
    input = std::move(*inner);
    notes.assign({"found the graph in " + input.name});
  }
  if (given != nullptr && given->read == nullptr) {
    throw InputError(input.name, 0, fmt::format("this is one file, and `form` {} takes a folder"_msg, given->name),
                     "name the folder, or leave out `form`"_msg);
  }
  return nullptr;
}

}  // namespace adit
