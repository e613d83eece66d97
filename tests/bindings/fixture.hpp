// What the tests of the C interface share: a plugin in a folder of its own, and the check of null pointers.
#pragma once

#include "bindings/plugin.hpp"

#include <unistd.h>
#include <boost/test/unit_test.hpp>

#include <filesystem>
#include <tuple>

namespace sglmy::test {

struct PluginWithFolder : Plugin {
  std::filesystem::path folder =
      std::filesystem::temp_directory_path() / ("sglmy-c-interface-" + std::to_string(getpid()));
  std::filesystem::path before = std::filesystem::current_path();

  PluginWithFolder() {
    std::filesystem::create_directory(folder);
    std::filesystem::current_path(folder);
  }
  ~PluginWithFolder() {
    std::filesystem::current_path(before);
    std::filesystem::remove_all(folder);
  }
};

/// The call succeeds as given, and is refused, with a message, once any one pointer is null. Handles that
/// come out are passed as their owners. `optional` has a bit for each argument that may be null.
template <class... Parameters, class... Arguments>
void check_nulls(sglmy_status (*function)(sglmy_context*, Parameters...), unsigned optional,
                 Arguments&&... arguments) {
  const Plugin plugin;
  const auto call = [&](sglmy_context* context, std::size_t nulled) {
    std::size_t position = 0;
    bool applies = false;
    const auto pass = [&]<class Parameter>(Parameter*, auto& argument) -> Parameter {
      if constexpr (std::is_pointer_v<Parameter>) {
        if (position++ == nulled) return applies = true, nullptr;
      } else {
        ++position;
      }
      if constexpr (std::is_convertible_v<decltype(argument), Parameter>) {
        return argument;
      } else {
        return argument.out();
      }
    };
    const std::tuple<sglmy_context*, Parameters...> list{
        context, pass(static_cast<Parameters*>(nullptr), arguments)...};
    return std::pair(std::apply(function, list), applies);
  };
  constexpr std::size_t none = sizeof...(Parameters);
  BOOST_TEST(call(nullptr, none).first == SGLMY_BAD_INPUT);
  for (std::size_t nulled = 0; nulled <= none; ++nulled) {
    const auto [status, applies] = call(plugin.context, nulled);
    const bool refused = applies && (optional >> nulled & 1U) == 0;
    BOOST_TEST(status == (refused ? SGLMY_BAD_INPUT : SGLMY_OK),
               "argument " << nulled << ": " << plugin.message());
    BOOST_TEST(plugin.says("NULL") == refused);
  }
}

}  // namespace sglmy::test
