// Packed vectors give back what they were given, on both sides of the size that fits a cell.
#include "exact/sparse.hpp"

#include <boost/test/unit_test.hpp>

namespace sglmy::test {

BOOST_AUTO_TEST_CASE(packed_vectors_keep_values_of_every_size) {
  using detail::Scalar;
  std::vector<detail::SparseVector> given;
  for (int value = -300; value <= 300; ++value)
    given.push_back({{0, value}, {7, Scalar(Integer(Integer(value) << 70))}, {detail::no_index - 1, -1}});
  detail::PackedVectors packed;
  for (const detail::SparseVector& vector : given) packed.push(vector);
  packed.append(detail::PackedVectors(packed));

  BOOST_REQUIRE_EQUAL(packed.size(), 2 * given.size());
  detail::SparseVector found;
  for (std::size_t i = 0; i < packed.size(); ++i) {
    packed.unpack(i, found);
    BOOST_REQUIRE(found == given[i % given.size()]);
  }
}

}  // namespace sglmy::test
