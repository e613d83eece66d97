#include "io/file/signatures.hpp"

#include <algorithm>
#include <cstddef>

namespace sglmy::detail {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  std::string_view what;
  bool is_word = false;  // that text may start with, so it counts only in a file with a zero byte
};

constexpr Signature signatures[] = {
    {0, "PK\3\4", "a zip archive or an Excel workbook: unpack it, or save the sheet as CSV"},
    {0, "\x93NUMPY", "a binary NumPy array: save it with numpy.savetxt"},
    {0, "\xD0\xCF\x11\xE0",
     "an old Excel workbook (.xls), or one with a password: save it as .xlsx without one, or as CSV"},
    {4, "1AY&SY", "compressed with bzip2: unpack it first"},
    {0, "\xFD\x37zXZ", "compressed with xz: unpack it first"},
    {0, "\x28\xB5\x2F\xFD", "compressed with zstd: unpack it first"},
    {0, "\x1F\x8B", "gzipped twice: unpack it once"},
    {0, "7z\xBC\xAF\x27\x1C", "a 7z archive: unpack it first"},
    {0, "Rar!\x1A\x07", "a RAR archive: unpack it first"},
    {257, "ustar\0"sv, "a tar archive: unpack it first"},
    {257, "ustar  \0"sv, "a tar archive: unpack it first"},
    {0, "PAR1", "a Parquet table: save it as CSV", true},
    {0, "ARROW1", "a Feather (Arrow) table: save it as CSV", true},
    {0, "FEA1", "a Feather table: save it as CSV", true},
    {0, "MATLAB ", "a MATLAB .mat file: save the matrix as CSV, with writematrix", true},
    {0, "\x89HDF\r\n", "an HDF5 file: save the matrix as .npy or .npz, or the table as CSV"},
    {0, "X\n\0\0\0"sv, "an R object (.rds): save it with write.csv, or with igraph's write_graph as GraphML"},
    {0, "RDX2\n", "an R workspace (.RData): save the table with write.csv"},
    {0, "RDX3\n", "an R workspace (.RData): save the table with write.csv"},
    {0, "SQLite format 3", "an SQLite database: save the table as CSV", true},
    {0, "<stata_dta>", "a Stata table (.dta): save it as CSV"},
    {0, "$FL2", "an SPSS table (.sav): save it as CSV", true},
    {0, "\xE2\x9B\xBE gt", "a graph-tool file (.gt): save the graph as GraphML"},
    {0, "%PDF-", "a PDF document"},
    {0, "\x89PNG", "a PNG picture"},
    {0, "\xFF\xD8\xFF", "a JPEG picture"},
    {0, "version https://git-lfs", "a Git LFS pointer, not the data: run 'git lfs pull'"},
};

}  // namespace

bool is_zip(std::string_view bytes) { return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6"); }

bool is_npy(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

std::string_view binary_format(std::string_view bytes) {
  if (bytes.size() > 2 && bytes[0] == '\x80' && bytes[1] >= 2 && bytes[1] <= 5)
    return "a Python pickle, which sglmy never opens, since that can run code: load it in Python, and pass "
           "the graph to sglmy there";
  for (const Signature& known : signatures)
    if (bytes.substr(std::min(known.offset, bytes.size())).starts_with(known.bytes) &&
        (!known.is_word || bytes.find('\0') != std::string_view::npos))
      return known.what;
  return "";
}

}  // namespace sglmy::detail
