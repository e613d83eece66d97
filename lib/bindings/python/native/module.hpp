// The parts of the native module, and how a call into the library gives up the interpreter's lock.
#pragma once

#include "casters.hpp"

#include <sglmy/barcode.hpp>

#include <string>
#include <type_traits>
#include <utility>

namespace sglmy::detail::python {

/// A result, and its JSON.
template <class Result>
using Reported = std::pair<Result, std::string>;

/// For each degree, the birth and the death of each bar.
using BarTexts = std::vector<std::vector<std::pair<std::string, std::string>>>;

template <class ValueOf>
BarTexts bar_texts(const std::vector<std::vector<Bar>>& bars, const ValueOf& value) {
  BarTexts texts(bars.size());
  for (std::size_t p = 0; p < bars.size(); ++p)
    for (const Bar& bar : bars[p])
      texts[p].emplace_back(value(bar.birth), bar.death ? value(*bar.death) : "");
  return texts;
}

void bind_graphs(nb::module_& module);
void bind_reading(nb::module_& module);
void bind_homology(nb::module_& module);
void bind_persistence(nb::module_& module);
void bind_certificates(nb::module_& module);
void bind_numeric(nb::module_& module);

/// A callback that raises leaves its exception pending, and the library may finish before it next asks
/// whether to stop. So the exception is looked for after every call.
template <class Call>
auto without_lock(const Call& call) {
  if constexpr (std::is_void_v<decltype(call())>) {
    without_lock([&] {
      call();
      return true;
    });
  } else {
    auto result = [&] {
      const nb::gil_scoped_release release;
      return call();
    }();
    if (PyErr_Occurred() != nullptr) throw nb::python_error();
    return result;
  }
}

/// The same function, run without the lock. Its arguments and its result hold no Python objects.
template <class Result, class... Arguments>
auto unlocked(Result (*function)(Arguments...)) {
  return [function](Arguments... arguments) {
    return without_lock([&] { return function(std::forward<Arguments>(arguments)...); });
  };
}

template <class Result, class Class, class... Arguments>
auto unlocked(Result (Class::*method)(Arguments...) const) {
  return [method](const Class& self, Arguments... arguments) {
    return without_lock([&] { return (self.*method)(std::forward<Arguments>(arguments)...); });
  };
}

}  // namespace sglmy::detail::python
