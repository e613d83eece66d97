#define BOOST_TEST_MODULE sglmy
#include <boost/test/unit_test.hpp>
