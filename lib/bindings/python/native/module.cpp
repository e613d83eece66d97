// The native module's entry point, with what every call shares: errors, callbacks and options.
#include "module.hpp"

#include <sglmy/error.hpp>
#include <sglmy/morphism.hpp>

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

std::function<void(const Progress&)> reporter(nb::object callback) {
  // The library copies and destroys a `Control` without the lock.
  const std::shared_ptr<PyObject> shared(callback.release().ptr(), [](PyObject* object) {
    if (const nb::gil_scoped_acquire lock; lock) Py_DECREF(object);
  });
  return [shared](const Progress& progress) {
    const nb::gil_scoped_acquire lock;
    if (!lock || PyErr_Occurred() != nullptr) return;
    try {
      nb::handle(shared.get())(std::string(progress.stage), progress.done, progress.total);
    } catch (nb::python_error& error) {
      error.restore();
    }
  };
}

void bind_options(nb::module_& module) {
  nb::class_<Control>(module, "Control")
      .def(
          "__init__",
          [](Control* self, unsigned threads, std::uint64_t memory, nb::object progress) {
            new (self) Control{.threads = threads, .memory = memory, .stop = should_stop};
            if (!progress.is_none()) self->progress = reporter(std::move(progress));
          },
          nb::arg("threads"), nb::arg("memory"), nb::arg("progress").none());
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
  bind_options(module);
  bind_graphs(module);
  bind_reading(module);
  bind_homology(module);
  bind_numeric(module);
}
