// Writing and checking certificates, in files that have a name and in Python's file objects.
#include "module.hpp"

#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>
#include <sglmy/io.hpp>

#include "certificate/coq.hpp"
#include "graph/filtration.hpp"
#include "io/file/source.hpp"
#include "report/results.hpp"

#include <nanobind/stl/variant.h>

#include <exception>
#include <istream>
#include <ostream>

SGLMY_AS_TUPLE(Verdict, &Value::accepted, &Value::line, &Value::reason, &Value::ring, &Value::regular,
               &Value::vertices, &Value::arrows, &Value::betti, &Value::omega, &Value::rank, &Value::proves,
               &Value::torsion);

namespace sglmy::detail::python {
namespace {

/// A name, or a Python function that reads or writes bytes.
using FileOrCall = std::variant<std::filesystem::path, nb::callable>;

/// Calls Python from inside the library, which sees what Python raises as an interrupt.
class Calls {
 public:
  template <class Call>
  auto operator()(const Call& call) {
    const nb::gil_scoped_acquire lock;
    try {
      if (!raised_ && PyErr_Occurred() == nullptr) return call();
    } catch (const nb::python_error&) {
      raised_ = std::current_exception();
    }
    throw Interrupted();
  }

  /// Runs the library without the lock, and then raises what Python did, whatever the library made of it.
  template <class Body>
  auto around(const Body& body) {
    try {
      auto result = without_lock(body);
      if (!raised_) return result;
    } catch (const Error&) {
      if (!raised_) throw;
    }
    std::rethrow_exception(raised_);
  }

 private:
  std::exception_ptr raised_;
};

class PythonSink : public std::streambuf {
 public:
  PythonSink(Calls& calls, nb::handle write) : calls_(calls), write_(write), buffer_(1 << 16) { rewind(); }

  int sync() override {
    calls_([&] { write_(nb::bytes(pbase(), static_cast<std::size_t>(pptr() - pbase()))); });
    rewind();
    return 0;
  }

 private:
  void rewind() { setp(buffer_.data(), buffer_.data() + buffer_.size()); }

  int_type overflow(int_type next) override {
    sync();
    return traits_type::eq_int_type(next, traits_type::eof()) ? 0 : sputc(traits_type::to_char_type(next));
  }

  Calls& calls_;
  nb::handle write_;
  std::vector<char> buffer_;
};

template <class Subject, auto Plain, auto Coq>
auto certify_to(const FileOrCall& file, const Subject& subject, Options options, bool coq,
                std::uint64_t max_size) {
  options.control.max_size = max_size;
  const auto* const path = std::get_if<std::filesystem::path>(&file);
  const auto write = [&](std::ostream& out) {
    return coq ? Coq(out, subject, options, path ? path->string() : "-") : Plain(out, subject, options);
  };
  Calls calls;
  return calls.around([&] {
    std::optional<std::invoke_result_t<decltype(write), std::ostream&>> proved;
    if (path) {
      write_file(*path, [&](std::ostream& out) {
        proved = write(out);
        // A call that is going to raise must not replace the file.
        if (options.control.stop()) throw Interrupted();
      });
    } else {
      PythonSink sink(calls, std::get<nb::callable>(file));
      std::ostream out(&sink);
      proved = write(out);
      sink.sync();
    }
    return std::move(proved).value();
  });
}

auto verify_from(const FileOrCall& file, std::optional<Graph> graph,
                 const std::optional<nb::callable>& filtration, std::optional<Ring> ring,
                 std::optional<int> max_degree, std::optional<bool> regular, bool barcode,
                 const Control& control) {
  Calls calls;
  VerifyOptions options{std::move(graph), control, {}, ring, max_degree, regular, barcode};
  if (filtration)
    options.read_filtration = [&] { return calls([&] { return nb::cast<Filtration>((*filtration)()); }); };
  const Source read = [&](char* buffer, std::size_t size) {
    return calls([&] {
      const nb::bytes block(std::get<nb::callable>(file)(size));
      return std::string_view(block.c_str(), block.size()).copy(buffer, size);
    });
  };
  const Verdict verdict = calls.around([&] {
    const auto* const path = std::get_if<std::filesystem::path>(&file);
    return verify(*(path ? open_file(*path) : open_source(read, "the stream")), options);
  });
  return nb::make_tuple(
      verdict, std::string(verdict.by ? name_of(*verdict.by) : ""),
      bar_texts(verdict.bars, [&](std::uint32_t level) { return verdict.values.at(level); }),
      verdict_json(verdict).text());
}

}  // namespace

void bind_certificates(nb::module_& module) {
  module.def("certify", &certify_to<Graph, write_certificate, write_coq>);
  module.def("certify_barcode", &certify_to<Filtration, write_barcode_certificate, write_barcode_coq>);
  module.def("verify", &verify_from);
}

}  // namespace sglmy::detail::python
