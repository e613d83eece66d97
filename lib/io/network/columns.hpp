// Which columns of a table are the source and the target.
#pragma once

#include "io/network/builder.hpp"
#include "io/network/headings.hpp"

#include <string>
#include <vector>

namespace sglmy::detail {

/// Guesses that were made, each as a warning that names the flag that settles it.
using Doubts = std::vector<std::string>;

struct Endpoints {
  std::size_t source = 0;
  std::size_t target = 1;
};

/// The column that an option names. A refusal lists those that there are.
std::size_t required_column(Header header, std::string_view wanted, std::string_view option,
                            const Origin& origin);

/// By the options, or else by name, or else the first columns that are neither an index nor a sign.
Endpoints choose_endpoints(Header header, const GraphBuilder& builder, Doubts& doubts);

}  // namespace sglmy::detail
