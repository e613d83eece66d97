// The chain complex as matrices, for SciPy, MATLAB or Julia.
#pragma once

#include <sglmy/complex.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace sglmy {

/// Chains as the columns of a matrix whose rows are paths.
struct PathMatrix {
  std::vector<Path> paths;  ///< Those that occur, in order of first appearance. Each starts in the + sheet.
  SparseMatrix matrix;
};

SGLMY_API PathMatrix path_matrix(const std::vector<Chain>& chains, const Control& control = {});

/// The inner products of the chains, when paths are orthonormal.
SGLMY_API SparseMatrix gram_matrix(const std::vector<Chain>& chains, const Control& control = {});

struct ExportResult {
  std::vector<std::string> files;  ///< Their names within the folder.
  std::vector<std::size_t> omega;  ///< dim Ωₚ, for p from 0 to `max_degree` + 1.
  /// One for each file with entries that a double cannot hold. Such entries are written in full.
  std::vector<std::string> warnings;
};

/// Writes boundary_p.mtx, gram_p.mtx, basis_p.mtx and paths_p.tsv for p from 0 to `max_degree` + 1, over ℚ
/// or ℤ. All of them appear, or none. In a folder that exists they replace an earlier export, and other
/// files are left alone.
SGLMY_API ExportResult export_matrices(const std::filesystem::path& folder, const Graph& graph,
                                       const Options& options = {});

}  // namespace sglmy
