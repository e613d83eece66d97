// The one family of exceptions that the library throws. Every message is fit to show a user.
#pragma once

#include <sglmy/export.h>

#include <stdexcept>

namespace sglmy {

class SGLMY_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An argument breaks a function's contract, or a file cannot be read or written.
class SGLMY_API InputError : public Error {
 public:
  using Error::Error;
};

/// The work would pass a stated limit, or the memory budget.
class SGLMY_API LimitError : public Error {
 public:
  using Error::Error;
};

/// `Control::stop` asked for it.
class SGLMY_API Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

}  // namespace sglmy
