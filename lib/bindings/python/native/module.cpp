// The native module's entry point, with what every call shares: errors, callbacks and options.
#include "module.hpp"

#include <sglmy/error.hpp>
#include <sglmy/limits.hpp>
#include <sglmy/morphism.hpp>

#include "base/decimal.hpp"
#include "base/pace.hpp"

#include <memory>

namespace sglmy::detail::python {
namespace {

/// An exception that a callback left pending is the cause of whatever the library then threw, so it stays.
void raise(const char* type, const Error& error, nb::handle detail = {}) {
  if (PyErr_Occurred() != nullptr) return;
  const nb::object errors = nb::module_::import_("sglmy._errors");
  // A message may quote a file name, which need not be UTF-8.
  const nb::object text = nb::bytes(error.what()).attr("decode")("utf-8", "backslashreplace");
  const nb::object message = errors.attr("in_python_terms")(text);
  const nb::object kind = errors.attr(type);
  PyErr_SetObject(kind.ptr(), (detail.is_valid() ? kind(message, detail) : kind(message)).ptr());
}

void translate(const std::exception_ptr& exception, void* /*payload*/) {
  try {
    std::rethrow_exception(exception);
  } catch (const NotAMorphism& error) {
    raise("NotAMorphism", error, nb::cast(error.arrow()));
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const LimitError& error) {
    raise("LimitError", error);
  } catch (const Error& error) {
    raise("Error", error);
  }
}

/// Runs Python's signal handlers. Callbacks come on the caller's thread, so what they raise stays pending
/// there.
bool should_stop() {
  const nb::gil_scoped_acquire lock;
  return lock && (PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0);
}

/// A Python function, as one that the library may call, copy and destroy without the lock.
auto callback(nb::object function) {
  const std::shared_ptr<PyObject> shared(function.release().ptr(), [](PyObject* object) {
    if (const nb::gil_scoped_acquire lock; lock) Py_DECREF(object);
  });
  return [shared](const auto&... arguments) {
    const nb::gil_scoped_acquire lock;
    if (!lock || PyErr_Occurred() != nullptr) return;
    try {
      nb::handle(shared.get())(arguments...);
    } catch (nb::python_error& error) {
      error.restore();
    }
  };
}

void make_control(Control* self, unsigned threads, std::uint64_t memory,
                  const std::optional<nb::callable>& progress, const std::optional<nb::callable>& warn) {
  new (self) Control{.threads = threads, .memory = memory, .stop = should_stop};
  if (progress) {
    self->progress = [report = callback(*progress)](const Progress& now) {
      report(std::string(now.stage), now.done, now.total);
    };
  }
  if (warn) warn_by_pace(*self, callback(*warn));
}

void bind_options(nb::module_& module) {
  module.def("size_in_bytes", &size_in_bytes);
  nb::class_<Control>(module, "Control").def("__init__", &make_control);
  nb::class_<Ring>(module, "Ring")
      .def("__init__", [](Ring* self, const std::string& name) { new (self) Ring(Ring::parse(name)); })
      .def("name", &Ring::name)
      .def("characteristic", &Ring::characteristic);
  nb::class_<Options>(module, "Options").def(nb::init<int, Ring, bool, bool, Control>());
}

}  // namespace
}  // namespace sglmy::detail::python

NB_MODULE(_native, module) {
  using namespace sglmy::detail::python;
  // Notebooks and Sage keep objects alive past the end of the interpreter, through no fault of the user's.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate);
  module.def("version", &sglmy::version);
  module.attr("degree_limit") = sglmy::limits::degree;
  module.attr("digits_limit") = sglmy::limits::digits;
  bind_options(module);
  bind_graphs(module);
  bind_reading(module);
  bind_homology(module);
  bind_persistence(module);
  bind_certificates(module);
  bind_numeric(module);
}
