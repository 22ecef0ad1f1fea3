#include "adit/io/forms/forms.hpp"

#include <fmt/core.h>

#include "adit/errors.hpp"
#include "adit/io/source/scan.hpp"

namespace adit {

void refuse_other_forms(const TextFile& file) {
  std::string_view text = file.text();
  const std::string whole = lower_case(trimmed(take_content_line(text)).substr(0, 200));
  std::string_view line = whole;
  const std::string_view first = take_word(line);
  if (first == "{" || first == "[" || first.starts_with("{\"") || first.starts_with("[{") || first.starts_with("[[")) {
    file.fail("JSON can only give the items of vertices", "name the edge list, and add this file with --vertices");
  }
  const bool is_dot = first == "digraph" || ((first == "graph" || first == "strict") && whole.ends_with('{'));
  const bool is_pajek = first == "*vertices" || first == "*network";
  const std::string_view form = is_dot                                             ? "DOT"
                                : is_pajek                                         ? "Pajek"
                                : first.starts_with("nodedef>")                    ? "GDF"
                                : first == "dl" && trimmed(line).starts_with("n=") ? "UCINET"
                                                                                   : "";
  if (!form.empty()) file.fail(fmt::format("this is a {} file", form), "export the graph as GraphML or as tables");
}

void refuse_spreadsheet(const Input& input) {
  for (const InputFile& file : input.files) {
    if (file.key != "[content_types].xml" && file.key != "meta-inf/manifest.xml") continue;
    throw InputError(input.name, 0, "this is a spreadsheet or a document", "save each sheet as CSV");
  }
}

}  // namespace adit
