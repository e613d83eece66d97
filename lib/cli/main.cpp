// The list of subcommands, and the exit status of each kind of failure.
#include <sglmy/error.hpp>

#include "cli/console.hpp"
#include "cli/subcommands.hpp"

#include <gmp.h>
// FLINT comes after GMP.
#include <flint/flint.h>

#include <array>
#include <cstdlib>
#include <new>

namespace sglmy::cli {
namespace {

constexpr std::array subcommands{
    Subcommand{"homology", "Betti numbers, torsion and cycles of a signed graph or digraph", run_homology},
    Subcommand{"barcode", "When each class is born and dies, as arrows enter by weight", run_barcode},
    Subcommand{"compare", "Which classes two graphs share, and which are lost or gained", run_compare},
    Subcommand{"certify", "Compute homology or a barcode, and write a certificate that proves it",
               run_certify},
    Subcommand{"verify", "Check a certificate with the independent checker", run_verify},
    Subcommand{"info", "How a file was read, its components, and their balance", run_info},
    Subcommand{"switch", "Switch a graph at some vertices, or test switching equivalence", run_switch},
    Subcommand{"cover", "Write the signed double cover as a graph of its own", run_cover},
    Subcommand{"map", "Check a signed weak morphism and compute its maps on homology", run_map},
    Subcommand{"classify", "The Betti vectors of all signings of a graph", run_classify},
    Subcommand{"laplacian", "A Hodge Laplacian with its exact spectrum, or the signed Laplacian",
               run_laplacian},
    Subcommand{"crosscheck", "Hold floating-point results against exact ones", run_crosscheck},
    Subcommand{"export", "Write boundary matrices, Gram matrices and bases as Matrix Market", run_export},
    Subcommand{"draw", "Draw a graph, its double cover or a cycle as DOT, SVG, PDF or PNG", run_draw},
};

void* or_exit(void* block) {
  if (block == nullptr) exit_out_of_memory();
  return block;
}

/// GMP and FLINT can neither throw nor return when memory runs out, and would abort.
void handle_lack_of_memory() {
  const auto allocate = [](std::size_t size) { return or_exit(std::malloc(size)); };
  mp_set_memory_functions(
      allocate, [](void* block, std::size_t, std::size_t size) { return or_exit(std::realloc(block, size)); },
      nullptr);
  __flint_set_memory_functions(
      allocate, [](std::size_t count, std::size_t size) { return or_exit(std::calloc(count, size)); },
      [](void* block, std::size_t size) { return or_exit(std::realloc(block, size)); }, std::free);
}

ExitStatus run_program(std::span<char*> arguments) {
  handle_signals();
  handle_lack_of_memory();
  try {
    return dispatch(subcommands, arguments);
  } catch (const Interrupted&) {
    exit_interrupted();
  } catch (const std::bad_alloc&) {
    exit_out_of_memory();
  } catch (const LimitError& error) {
    complain(error.what());
    return limit_reached;
  } catch (const std::exception& error) {
    complain(error.what());
    return bad_input;
  }
}

}  // namespace
}  // namespace sglmy::cli

int main(int argc, char** argv) { return sglmy::cli::run_program({argv, static_cast<std::size_t>(argc)}); }
