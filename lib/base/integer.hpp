// The public exact numbers, for the folders below the header that declares them.
#pragma once

#include <boost/multiprecision/gmp.hpp>

namespace sglmy {

using Integer = boost::multiprecision::mpz_int;
using Rational = boost::multiprecision::mpq_rational;

}  // namespace sglmy
