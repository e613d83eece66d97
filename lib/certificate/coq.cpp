#include "certificate/coq.hpp"

#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <cassert>
#include <ostream>
#include <string>
#include <vector>

namespace sglmy::detail {
namespace {

using CertificateJson = simdjson::dom::element;

/// Holds a certificate, and stops its writer at the length that coqc checks in about a minute.
class ShortCertificate : public std::streambuf {
 public:
  std::string text;

 private:
  static constexpr std::size_t most_bytes = 1'000'000;

  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    if (text.append(bytes, static_cast<std::size_t>(count)).size() <= most_bytes) return count;
    throw LimitError(fmt::format(
        "the certificate is past the limit of {} bytes for a Coq file: lower --max-degree, or leave out "
        "--coq and check it with sglmy-verified-check",
        most_bytes));
  }

  int_type overflow(int_type next) override {
    const char byte = traits_type::to_char_type(next);
    if (next != traits_type::eof()) xsputn(&byte, 1);
    return traits_type::not_eof(next);
  }
};

/// Coq reads a list by recursion, so a long one is written as short ones joined by ++.
std::string coq_list(const std::vector<std::string>& items, std::string_view gap = " ") {
  constexpr std::size_t piece = 200;
  if (items.empty()) return "[::]";
  std::string text = "[::";
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i != 0) text += i % piece == 0 ? "] ++ [::" : ";";
    (text += gap) += items[i];
  }
  return items.size() > piece ? "(" + text + "])" : text + "]";
}

std::string coq_each(CertificateJson array, std::string (*item)(CertificateJson),
                     std::string_view gap = " ") {
  std::vector<std::string> items;
  for (const CertificateJson element : simdjson::dom::array(array)) items.push_back(item(element));
  return coq_list(items, gap);
}

std::string coq_integer(CertificateJson number) {
  return number.is_string() ? std::string(std::string_view(number)) : std::to_string(std::int64_t(number));
}

std::string coq_integers(CertificateJson numbers) { return coq_each(numbers, coq_integer); }

std::string coq_chain(CertificateJson terms) {
  return coq_each(terms, [](CertificateJson term) {
    return fmt::format("({}, {})", coq_integer(term.at(0)), coq_integers(term.at(1)));
  });
}

/// A constructor of Certificate.v, and the keys of its arguments after the degree.
struct CoqKind {
  std::string_view kind;
  std::string_view constructor;
  std::vector<std::string_view> keys;
};

std::string coq_record(CertificateJson record, const std::vector<CoqKind>& kinds) {
  const auto kind = std::ranges::find(kinds, std::string_view(record["kind"]), &CoqKind::kind);
  assert(kind != kinds.end());
  std::string text = fmt::format("{} {}", kind->constructor, coq_integer(record["degree"]));
  for (const std::string_view key : kind->keys) {
    const CertificateJson value = record[key];
    text += ' ';
    text += !value.is_array() ? coq_integer(value) : key == "pivot" ? coq_integers(value) : coq_chain(value);
  }
  return text;
}

std::string coq_bars(CertificateJson bars) {
  return coq_each(bars, [](CertificateJson bar) {
    const CertificateJson death = bar.at(1);
    return fmt::format("({}, {})", coq_integer(bar.at(0)),
                       death.is_null() ? "None" : "Some " + coq_integer(death));
  });
}

std::string coq_arrow(CertificateJson arrow) {
  std::string text;
  for (const CertificateJson entry : simdjson::dom::array(arrow))
    text += (text.empty() ? "(" : ", ") + coq_integer(entry);
  return text + ")";
}

/// Coq reads a string inside a comment as a string, so no name can end the comment that holds it.
std::string coq_names(const Graph& graph) {
  std::string text;
  for (std::size_t v = 0; v < graph.vertex_count(); ++v) {
    text += fmt::format("\n   {} \"", v + 1);
    for (const char c : graph.names()[v])
      text.append(c == '"' ? 2 : 1, static_cast<unsigned char>(c) < ' ' ? '?' : c);
    text += '"';
  }
  return text;
}

/// The lines of a certificate that has been written whole.
class CoqSource {
 public:
  explicit CoqSource(std::string_view certificate)
      : unread_(certificate), problem_(take_line(problem_parser_)), claim_(take_line(claim_parser_)) {}

  [[nodiscard]] CertificateJson problem(std::string_view key) const { return problem_[key]; }
  [[nodiscard]] CertificateJson claim(std::string_view key) const { return claim_[key]; }
  [[nodiscard]] std::string arrows() const { return coq_each(problem("arrows"), coq_arrow, "\n  "); }

  std::string take_records(const std::vector<CoqKind>& kinds) {
    simdjson::dom::parser parser;
    std::vector<std::string> records;
    while (!unread_.empty()) records.push_back(coq_record(take_line(parser), kinds));
    return coq_list(records, "\n  ");
  }

 private:
  CertificateJson take_line(simdjson::dom::parser& parser) {
    const std::string line(unread_.substr(0, unread_.find('\n')));
    unread_.remove_prefix(line.size() + 1);
    return parser.parse(line).value();
  }

  std::string_view unread_;
  simdjson::dom::parser problem_parser_, claim_parser_;
  CertificateJson problem_, claim_;
};

constexpr std::string_view coq_preamble = R"((* A theorem written by sglmy certify --coq.
   To check it, run in sglmy's sources: ./dev proofs, then coqc -Q build/coq Sglmy FILE.v *)
Set Warnings "-notation-overridden,-abstract-large-number".
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Sglmy Require Import Certificate Statement Soundness.
Local Open Scope Z_scope.

)";

constexpr std::string_view coq_digraph = R"((* The arrows are (tail, head, sign), and the vertices are:{} *)
Definition D := digraph {} {}.

)";

constexpr std::string_view coq_filtration = R"((* By {by}, the levels stand for these values:{values} *)

(* The vertices, whose levels come first, are:{names}
   The arrows are (tail, head, sign, level). *)
Definition D := filtered {levels} {arrows}.

)";

constexpr std::string_view coq_over_field = R"(Definition records : seq record := {records}.

Theorem homology : has_numbers F regular D
  (* Betti numbers *) {betti}%N
  (* dimensions of Omega *) {omega}%N
  (* ranks of the boundary *) {rank}%N.
Proof. by apply: (certified records); vm_compute. Qed.
)";

constexpr std::string_view coq_over_integers = R"(Definition records : seq integral_record := {records}.

Theorem homology :
  has_groups regular D
    (* copies of Z *) {betti}%N
    (* orders of the torsion *) {torsion} /\
  has_numbers F regular D
    (* Betti numbers *) {betti}%N
    (* dimensions of Omega *) {omega}%N
    (* ranks of the boundary *) {rank}%N.
Proof. by apply: (certified_integral records); vm_compute. Qed.
)";

constexpr std::string_view coq_barcode = R"(Definition records : seq barcode_record := {records}.

(* For each degree from 0, the levels of the births and deaths. None is never. *)
Theorem barcode : has_barcode F regular D {bars}.
Proof. by apply: (certified_barcode {level_count} records); vm_compute. Qed.
)";

/// Over Z the field is Q, which the dimensions and ranks are about.
std::string coq_setting(const Options& options) {
  const auto p = options.ring.characteristic();
  return fmt::format("(* {} *)\nDefinition F := prime_field {}.\n\nDefinition regular := {}.\n\n",
                     p == 0 ? "Q" : options.ring.name(), p, options.regular);
}

std::string homology_in_coq(CoqSource& source, const Graph& graph, const Options& options) {
  using fmt::arg;
  const std::string start =
      fmt::format(coq_digraph, coq_names(graph), graph.vertex_count(), source.arrows()) +
      coq_setting(options);
  const std::string betti = coq_integers(source.claim("betti"));
  const std::string omega = coq_integers(source.claim("omega"));
  const std::string rank = coq_integers(source.claim("rank"));
  if (options.ring.is_field()) {
    const std::string records = source.take_records({{"image", "Image", {"chain", "boundary", "pivot"}},
                                                     {"class", "Class", {"cycle", "cocycle"}},
                                                     {"obstruction", "Obstruction", {"chain", "pivot"}}});
    return start + fmt::format(coq_over_field, arg("records", records), arg("betti", betti),
                               arg("omega", omega), arg("rank", rank));
  }
  const std::string records = source.take_records(
      {{"image", "IntegralImage", {"chain", "boundary", "witness"}},
       {"class", "IntegralClass", {"cycle", "cocycle", "witness"}},
       {"obstruction", "IntegralObstruction", {"chain", "pivot"}},
       {"torsion", "Torsion", {"cycle", "order", "chain", "cocycle", "modulus", "witness"}}});
  return start + fmt::format(coq_over_integers, arg("records", records), arg("betti", betti),
                             arg("torsion", coq_each(source.claim("torsion"), coq_integers)),
                             arg("omega", omega), arg("rank", rank));
}

std::string barcode_in_coq(CoqSource& source, const Graph& graph, const Options& options) {
  using fmt::arg;
  std::string values;
  std::size_t level_count = 0;
  for (const CertificateJson value : simdjson::dom::array(source.problem("values")))
    values +=
        fmt::format("\n   {} {}", level_count++, value.is_null() ? "the start" : std::string_view(value));
  const std::string records = source.take_records({{"pair", "Pair", {"chain", "pivot"}},
                                                   {"bar", "Bar", {"chain", "pivot", "cocycle"}},
                                                   {"class", "EndlessBar", {"cycle", "cocycle"}}});
  return fmt::format(coq_filtration, arg("by", std::string_view(source.problem("by"))), arg("values", values),
                     arg("names", coq_names(graph)),
                     arg("levels", coq_integers(source.problem("vertex_levels"))),
                     arg("arrows", source.arrows())) +
         coq_setting(options) +
         fmt::format(coq_barcode, arg("records", records), arg("level_count", level_count),
                     arg("bars", coq_each(source.claim("bars"), coq_bars, "\n  ")));
}

/// Returns what `certify(stream)` does, once `translate` has made a Coq file of what it wrote.
auto write_translated(std::ostream& out, std::string_view path, const auto& certify, const auto& translate) {
  if (path != "-" && !is_coq_file_name(path))
    throw InputError(
        "with --coq the output must have a name that Coq can load: a letter, then letters, digits or _, then "
        ".v, as in Bowtie.v");
  ShortCertificate certificate;
  std::ostream stream(&certificate);
  stream.exceptions(std::ios::badbit);
  auto result = certify(stream);
  CoqSource source(certificate.text);
  const std::string theorem = translate(source);
  if (!(out << coq_preamble << theorem).flush()) throw InputError("the Coq file could not be written");
  return result;
}

}  // namespace

Homology write_coq(std::ostream& out, const Graph& graph, const Options& options, std::string_view path) {
  return write_translated(
      out, path, [&](std::ostream& stream) { return write_certificate(stream, graph, options); },
      [&](CoqSource& source) { return homology_in_coq(source, graph, options); });
}

Barcode write_barcode_coq(std::ostream& out, const Filtration& filtration, const Options& options,
                          std::string_view path) {
  return write_translated(
      out, path, [&](std::ostream& stream) { return write_barcode_certificate(stream, filtration, options); },
      [&](CoqSource& source) { return barcode_in_coq(source, filtration.graph(), options); });
}

bool is_coq_file_name(std::string_view path) {
  if (!path.ends_with(".v")) return false;
  path.remove_suffix(2);
  const std::string_view name = path.substr(path.rfind('/') + 1);
  const auto letter = [](unsigned char c) {
    return c >= 0x80 || c == '_' || ('a' <= c && c <= 'z') || ('A' <= c && c <= 'Z');
  };
  const auto later = [&](char c) { return letter(c) || c == '\'' || ('0' <= c && c <= '9'); };
  return !name.empty() && letter(name[0]) && std::ranges::all_of(name, later);
}

}  // namespace sglmy::detail
