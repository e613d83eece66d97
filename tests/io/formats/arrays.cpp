// NumPy's .npy and SciPy's .npz.
#include <sglmy/limits.hpp>

#include "io/formats/archives.hpp"
#include "io/reading.hpp"

using namespace sglmy;
using namespace sglmy::test;

namespace {

template <class Item>
std::string packed(const std::vector<Item>& items) {
  return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

std::string npy(const std::string& type, const std::string& shape, const std::string& data,
                const char* fortran = "False") {
  const std::string header =
      "{'descr': '" + type + "', 'fortran_order': " + fortran + ", 'shape': (" + shape + "), }\n";
  return "\x93NUMPY" + little_endian(1, 2) + little_endian(header.size(), 2) + header + data;
}

Member integers(const std::string& name, const std::vector<std::int32_t>& items,
                const std::string& shape = "") {
  return {name + ".npy",
          npy("<i4", shape.empty() ? std::to_string(items.size()) + "," : shape, packed(items))};
}

std::string sparse(const std::string& format, std::vector<Member> members, std::int32_t side = 4) {
  members.push_back({"format.npy", npy("|S3", "", format)});
  members.push_back(integers("shape", {side, side}));
  return zipped(members);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(arrays)

BOOST_AUTO_TEST_CASE(a_square_array_is_a_matrix) {
  const std::string entries = packed<double>({0, -0.5, 0, 0});
  check_reads(npy("<f8", "2, 2", entries), "0~1");
  check_reads(npy("<f8", "2L, 2L", entries, "True"), "1~0");
  check_reads(npy("|i1", "2, 2", packed<std::int8_t>({0, -1, 1, 0})), "0~1 1>0");
  check_reads(npy("|u1", "2, 2", packed<std::int8_t>({0, -1, 0, 0})), "0>1");
  check_reads(npy(">i2", "2, 2", packed<std::uint8_t>({0, 0, 0, 255, 255, 0, 0, 0})), "0>1 1~0");
  check_reads(npy("|b1", "2, 2", packed<std::int8_t>({0, 0, 1, 0})), "1>0");
  BOOST_TEST(read_text(npy("<f8", "2, 2", entries)).format == "npy");
}

BOOST_AUTO_TEST_CASE(a_float_is_its_shortest_decimal) {
  for (const std::string& file : {npy("<f8", "2, 2", packed<double>({0, 0.1, 0.7, 0})),
                                  npy("<f4", "2, 2", packed<float>({0, 0.1F, 0.7F, 0})),
                                  npy("<f2", "2, 2", packed<std::uint16_t>({0, 0x2E66, 0x399A, 0}))}) {
    check_reads(file, "0>1 1>0", {.threshold = "0.1"});
    check_reads(file, "1>0", {.threshold = "0.1000000000000000000001"});
    check_reads(file, "0>1 1>0", {.by = By::distance, .threshold = "0.7"});
    check_reads(file, "0>1", {.by = By::distance, .threshold = "0.6999999999999999999999"});
  }
}

BOOST_AUTO_TEST_CASE(rows_are_arrows_only_when_told) {
  const std::string list = npy("<f4", "2, 3", packed<float>({7, 8, -1, 8, 9, 2}));
  check_refused(list, {"not square", "(2, 3)", "--format edges"});
  check_reads(list, "7~8 8>9", {.format = "edges"});
  check_reads(npy("<U2", "1, 3", packed<char32_t>({U'é', 0, U'b', U'c', U'-', U'1'})), "é~bc");
}

BOOST_AUTO_TEST_CASE(faulty_arrays) {
  check_refused(npy("|O", "2, 2", "\x80\x04."), {"pickle"});
  check_refused(npy("<c16", "1, 1", std::string(16, '\0')), {"complex"});
  check_refused(npy("<M8[s]", "1, 1", std::string(8, '\0')), {"'<M8[s]'"});
  check_refused(npy("|u1", "1, 1, 1", "a"), {"(1, 1, 1)", "two dimensions"});
  check_refused(npy("|u1", "2, 2", "abc"), {"cut short"});
  check_refused(npy("|u1", "2, 2", "abcde"), {"more after"});
  check_refused(npy("|u1", "2, -2", ""), {"damaged"});
  check_refused(npy("<f8", "20000, 20000", ""), {"cut short"});
  check_refused<LimitError>(npy("<f8", "4294967296, 4294967296", ""),
                            {"declared shape", std::to_string(limits::file_size)});
  check_refused(npy("|u1", "1, 1", "a"), {"'npy'", "'gml'"}, {.format = "gml"});
  check_refused(npy("|u1", "1, 1", "a"), {"--sheet"}, {.sheet = "1"});
  check_refused("a b\n", {"it is text"}, {.format = "npy"});
}

BOOST_AUTO_TEST_CASE(each_sparse_format) {
  const Member data = integers("data", {5, -2});
  const char* graph = "0>1 1~2 3";
  check_reads(sparse("csr", {data, integers("indices", {1, 2}), integers("indptr", {0, 1, 2, 2, 2})}), graph);
  check_reads(sparse("csc", {data, integers("indices", {0, 1}), integers("indptr", {0, 0, 1, 2, 2})}), graph);
  check_reads(sparse("coo", {data, integers("row", {0, 1}), integers("col", {1, 2})}), graph);
  check_reads(sparse("coo", {data, integers("coords", {0, 1, 1, 2}, "2, 2")}), graph);
  check_reads(sparse("dia", {integers("data", {9, 5, -2, 0}, "1, 4"), integers("offsets", {1})}), graph);
  check_reads(sparse("bsr", {integers("data", {0, 5, 0, 0, 0, 0, -2, 0}, "2, 2, 2"),
                             integers("indices", {0, 1}), integers("indptr", {0, 2, 2})}),
              graph);
}

BOOST_AUTO_TEST_CASE(repeated_entries_add_up_and_stored_zeros_are_no_arrows) {
  check_reads(sparse("coo", {integers("data", {5, 1, -7, -1, 0}), integers("row", {0, 1, 0, 1, 2}),
                             integers("col", {1, 2, 1, 2, 3})}),
              "0~1 2 3");
}

BOOST_AUTO_TEST_CASE(faulty_sparse_matrices) {
  const Member data = integers("data", {5, -2});
  check_refused(sparse("coo", {data, integers("row", {0, -1}), integers("col", {1, 2})}),
                {"'row'", "-1", "out of range"});
  check_refused(sparse("coo", {data, integers("row", {0, 1})}), {"'col.npy'", "missing"});
  check_refused(sparse("csr", {data, integers("indices", {1, 2}), integers("indptr", {0, 2, 1, 2, 2})}),
                {"'indptr'", "falls"});
  check_refused(sparse("csr", {data, integers("indices", {1, 2}), integers("indptr", {0, 2})}),
                {"'indptr'", "(2,)"});
  check_refused<LimitError>(sparse("coo", {data}, 2'000'000'000), {"vertices"});
  check_refused<LimitError>(
      sparse("coo", {data, integers("row", {0, 1}), integers("col", {1, 2})}, 90'000'000),
      {"never mentions"});
}

BOOST_AUTO_TEST_CASE(several_arrays_need_a_choice) {
  const Member first = integers("before", {0, 1, 0, 0}, "2, 2");
  const Member second = integers("after", {0, -1, 0, 0}, "2, 2");
  check_reads(zipped({first}), "0>1");
  check_refused(zipped({first, second}), {"'before' and 'after'", "--sheet"});
  check_reads(zipped({first, second}), "0~1", {.sheet = "after"});
}

BOOST_AUTO_TEST_CASE(members_are_held_to_what_they_declare) {
  const std::string array = npy("|u1", "1, 1", "a");
  check_refused<LimitError>(zipped({{"a.npy", array, 4'100'000'000}}),
                            {"unpacked size", std::to_string(limits::file_size)});
  check_refused<LimitError>(zipped({{"a.npy", array, 1'000'000'000}}), {"--memory"},
                            {.control = {.memory = 100'000'000}});
  check_refused(zipped({{"a.npy", array, 5000}}), {"'a.npy' cannot be unpacked"});
  check_refused(zipped({{"a.npy", array, 5}}), {"'a.npy' cannot be unpacked"});
  std::string flipped = zipped({{"a.npy", array}});
  flipped[flipped.find("\na") + 1] = 'b';
  check_refused(flipped, {"'a.npy' cannot be unpacked", "crc"});
  check_refused(flipped.substr(0, 100), {"cut short"});
}

BOOST_AUTO_TEST_SUITE_END()
