#include "certificate/coq.hpp"

#include <sglmy/certificate.hpp>
#include <sglmy/error.hpp>

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <ostream>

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

std::string coq_each(CertificateJson array, std::string (*item)(CertificateJson)) {
  std::vector<std::string> items;
  for (const CertificateJson element : simdjson::dom::array(array)) items.push_back(item(element));
  return coq_list(items);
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

std::string coq_record(CertificateJson record) {
  const std::string_view kind = record["kind"];
  const std::string p = coq_integer(record["degree"]);
  if (kind == "class")
    return fmt::format("Class {} {} {}", p, coq_chain(record["cycle"]), coq_chain(record["cocycle"]));
  const std::string chain = coq_chain(record["chain"]);
  const std::string pivot = coq_integers(record["pivot"]);
  if (kind == "image")
    return fmt::format("Image {} {} {} {}", p, chain, coq_chain(record["boundary"]), pivot);
  return fmt::format("Obstruction {} {} {}", p, chain, pivot);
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

std::string coq_arrows(const Graph& graph) {
  std::vector<std::string> items;
  for (const Arrow& arrow : graph.arrows())
    items.push_back(fmt::format("({}, {}, {})", arrow.tail + 1, arrow.head + 1, arrow.sign));
  return coq_list(items, "\n  ");
}

constexpr std::string_view coq_file = R"((* A theorem written by sglmy certify --coq.
   To check it, run in sglmy's sources: ./dev proofs, then coqc -Q build/coq Sglmy FILE.v *)
Set Warnings "-notation-overridden,-abstract-large-number".
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Sglmy Require Import Certificate Statement Soundness.
Local Open Scope Z_scope.

(* The arrows are (tail, head, sign), and the vertices are:{names} *)
Definition D := digraph {vertices} {arrows}.

(* {ring} *)
Definition F := prime_field {characteristic}.

Definition regular := {regular}.

Definition records : seq record := {records}.

Theorem homology : has_numbers F regular D
  (* Betti numbers *) {betti}%N
  (* dimensions of Omega *) {omega}%N
  (* ranks of the boundary *) {rank}%N.
Proof. by apply: (certified records); vm_compute. Qed.
)";

}  // namespace

Homology write_coq(std::ostream& out, const Graph& graph, const Options& options, std::string_view path) {
  if (path != "-" && !is_coq_file_name(path))
    throw InputError(
        "with --coq the output must have a name that Coq can load: a letter, then letters, digits or _, then "
        ".v, as in Bowtie.v");
  ShortCertificate certificate;
  std::ostream stream(&certificate);
  stream.exceptions(std::ios::badbit);
  Homology result = write_certificate(stream, graph, options);

  simdjson::dom::parser parser;
  std::string_view unread = certificate.text;
  const auto take_line = [&] {
    const std::string_view line = unread.substr(0, unread.find('\n'));
    unread.remove_prefix(line.size() + 1);
    return line;
  };
  const auto parse_line = [&] { return parser.parse(std::string(take_line())).value(); };
  take_line();  // The problem, which `graph` and `options` hold.
  const CertificateJson claim = parse_line();
  const std::string betti = coq_integers(claim["betti"]);
  const std::string omega = coq_integers(claim["omega"]);
  const std::string rank = coq_integers(claim["rank"]);
  std::vector<std::string> records;
  while (!unread.empty()) records.push_back(coq_record(parse_line()));

  using fmt::arg;
  out << fmt::format(coq_file, arg("names", coq_names(graph)), arg("vertices", graph.vertex_count()),
                     arg("arrows", coq_arrows(graph)), arg("ring", options.ring.name()),
                     arg("characteristic", options.ring.characteristic()), arg("regular", options.regular),
                     arg("records", coq_list(records, "\n  ")), arg("betti", betti), arg("omega", omega),
                     arg("rank", rank));
  if (!out.flush()) throw InputError("the Coq file could not be written");
  return result;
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
