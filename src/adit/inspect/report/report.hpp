#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adit/inspect/report/page_data.hpp"
#include "adit/inspect/results/result_file.hpp"

namespace adit::report {

struct Subject {
  const Graph& graph;
  std::string graph_name;
  const results::ResultFile& file;
  /// Empty if there is neither a pattern nor an account.
  std::string_view miner;
  std::unique_ptr<Describer> (*make_describer)(const Graph&, const Mining&);
  Mining mining;
  /// The text of FILE.run.json, or "null".
  std::string account_json;
  /// For the commands that the page suggests.
  std::vector<std::string> options;
};

struct Page {
  std::string html;
  std::size_t patterns = 0;
};

/// One page that needs nothing else. Where the result is too large for it, it holds the first patterns and a spread of
/// the others: at most `most_patterns`, and fewer if they are large.
Page make_page(const Subject& subject, std::size_t most_patterns);

}  // namespace adit::report
