// Test cases on the public networks, which the project does not hold.
#pragma once

#include "support/environment.hpp"

#include <boost/test/unit_test.hpp>
#include <iostream>

namespace sglmy::test {

/// Boost.Test's default log level hides a skip, so it is printed here.
inline bool has_public_data(boost::unit_test::test_unit_id id) {
  if (data_file(".")) return true;
  std::cout << "Skipped " << boost::unit_test::framework::get(id, boost::unit_test::TUT_ANY).full_name()
            << ": SGLMY_DATA_DIR is not set\n";
  return false;
}

}  // namespace sglmy::test

/// A case in which `data_file` has a value. It is labelled `public_data`, and is skipped without the data.
#define PUBLIC_DATA_TEST_CASE(name)                                    \
  BOOST_AUTO_TEST_CASE(name, *boost::unit_test::label("public_data") * \
                                 boost::unit_test::precondition(sglmy::test::has_public_data))
