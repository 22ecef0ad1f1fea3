#pragma once

#include "adit/options/arguments.hpp"
#include "adit/patterns/result.hpp"

namespace adit::commands {

enum class FindingsView { text, jsonl, html };

/// From --format, or else from the extension of -o.
FindingsView findings_view(const Arguments& arguments);
std::string findings_as(FindingsView view, const Graph& graph, const HeldResult& findings);

/// To --output, with their account beside them unless that is a page.
void save_findings(const Arguments& arguments, const Graph& graph, const HeldResult& findings);

}  // namespace adit::commands
