#pragma once

// Each miner's options, as its command and adit verify read them. They throw InputError.

#include "adit/base/name_filter.hpp"
#include "adit/graph/graph.hpp"
#include "adit/miners/cliques/params.hpp"
#include "adit/miners/coevolution/params.hpp"
#include "adit/miners/recurrent/params.hpp"
#include "adit/miners/subgraphs/params.hpp"
#include "arguments.hpp"

namespace adit::cli {

NameFilter read_filter(const Arguments& arguments);
/// `graph` settles a percentage.
subgraphs::Params subgraphs_params(const Arguments& arguments, const Graph& graph);
cliques::Params cliques_params(const Arguments& arguments);
recurrent::Params recurrent_params(const Arguments& arguments);
coevolution::Params coevolution_params(const Arguments& arguments);

}  // namespace adit::cli
