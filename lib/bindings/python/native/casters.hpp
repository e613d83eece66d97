// How the library's values cross into Python. A struct is a tuple of its fields, and a lifted vertex is its
// number in the double cover: the Python layer gives both their names.
#pragma once

#include <sglmy/complex.hpp>
#include <sglmy/cover.hpp>

#include <nanobind/nanobind.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/vector.h>

#include <string>

namespace sglmy::detail::python {

namespace nb = nanobind;

template <class Struct>
struct Fields;

}  // namespace sglmy::detail::python

namespace nanobind::detail {

/// Converts a struct to and from the tuple of the given members.
template <class Struct, auto... Members>
struct TupleCaster {
  NB_TYPE_CASTER(Struct, const_name("tuple"))

  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*list*/) noexcept {
    if (!isinstance<nanobind::tuple>(source)) return false;
    const auto fields = borrow<nanobind::tuple>(source);
    std::size_t next = 0;
    return fields.size() == sizeof...(Members) && (try_cast(fields[next++], value.*Members) && ...);
  }

  static handle from_cpp(const Struct& source, rv_policy /*policy*/, cleanup_list* /*list*/) noexcept {
    try {
      return nanobind::make_tuple<rv_policy::copy>(source.*Members...).release();
    } catch (const std::exception&) {
      return {};
    }
  }
};

/// Through hexadecimal, which takes linear time and is not subject to Python's limit on decimal digits.
template <>
struct type_caster<sglmy::Integer> {
  NB_TYPE_CASTER(sglmy::Integer, const_name("int"))

  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*list*/) noexcept {
    const object text = steal(PyNumber_ToBase(source.ptr(), 16));
    const char* digits = text.is_valid() ? PyUnicode_AsUTF8(text.ptr()) : nullptr;
    if (digits == nullptr) PyErr_Clear();
    return digits != nullptr && mpz_set_str(value.backend().data(), digits, 0) == 0;
  }

  static handle from_cpp(const sglmy::Integer& source, rv_policy /*policy*/,
                         cleanup_list* /*list*/) noexcept {
    const mpz_srcptr number = source.backend().data();
    if (mpz_fits_slong_p(number) != 0) return PyLong_FromLong(mpz_get_si(number));
    std::string digits(mpz_sizeinbase(number, 16) + 2, '\0');
    return PyLong_FromString(mpz_get_str(digits.data(), 16, number), nullptr, 16);
  }
};

template <>
struct type_caster<sglmy::Rational> {
  NB_TYPE_CASTER(sglmy::Rational, const_name("fractions.Fraction"))

  static handle from_cpp(const sglmy::Rational& source, rv_policy /*policy*/,
                         cleanup_list* /*list*/) noexcept {
    try {
      const object fraction = module_::import_("fractions").attr("Fraction");
      return fraction(sglmy::Integer(numerator(source)), sglmy::Integer(denominator(source))).release();
    } catch (python_error& error) {
      error.restore();
      return {};
    }
  }
};

template <>
struct type_caster<sglmy::LiftedVertex> {
  NB_TYPE_CASTER(sglmy::LiftedVertex, const_name("int"))

  bool from_python(handle source, std::uint32_t /*flags*/, cleanup_list* /*list*/) noexcept {
    sglmy::Vertex number = 0;
    if (!try_cast(source, number)) return false;
    value = sglmy::lifted_vertex(number);
    return true;
  }

  static handle from_cpp(sglmy::LiftedVertex source, rv_policy /*policy*/, cleanup_list* /*list*/) noexcept {
    return PyLong_FromUnsignedLong(sglmy::cover_vertex(source));
  }
};

}  // namespace nanobind::detail

/// For use at global scope. The members are written `&Value::member`.
#define SGLMY_AS_TUPLE(Struct, ...)                             \
  template <>                                                   \
  struct sglmy::detail::python::Fields<sglmy::Struct> {         \
    using Value = sglmy::Struct;                                \
    using Caster = nb::detail::TupleCaster<Value, __VA_ARGS__>; \
  };                                                            \
  template <>                                                   \
  struct nanobind::detail::type_caster<sglmy::Struct>           \
      : sglmy::detail::python::Fields<sglmy::Struct>::Caster {}

SGLMY_AS_TUPLE(Arrow, &Value::tail, &Value::head, &Value::sign);
SGLMY_AS_TUPLE(Term, &Value::coefficient, &Value::path);
SGLMY_AS_TUPLE(SparseMatrix::Entry, &Value::row, &Value::column, &Value::value);
SGLMY_AS_TUPLE(SparseMatrix, &Value::rows, &Value::columns, &Value::entries);
