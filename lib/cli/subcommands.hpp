// The subcommands, and what all of them use. Each lives in the file of its name, and is listed in main.cpp.
#pragma once

#include <sglmy/error.hpp>

#include "cli/console.hpp"
#include "cli/inputs.hpp"
#include "report/results.hpp"

namespace sglmy::cli {

using namespace detail;

ExitStatus run_homology(Command& command);
ExitStatus run_barcode(Command& command);
ExitStatus run_compare(Command& command);
ExitStatus run_certify(Command& command);
ExitStatus run_verify(Command& command);
ExitStatus run_info(Command& command);
ExitStatus run_switch(Command& command);
ExitStatus run_cover(Command& command);
ExitStatus run_map(Command& command);
ExitStatus run_classify(Command& command);
ExitStatus run_laplacian(Command& command);
ExitStatus run_crosscheck(Command& command);
ExitStatus run_export(Command& command);
ExitStatus run_draw(Command& command);

}  // namespace sglmy::cli
