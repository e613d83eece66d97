(* sglmy-verified-check: gives the lines of a certificate to the extracted checker, and reports. *)
module Integer = Z  (* Zarith's: [Verified] has a [Z] of its own. *)
open Verified

external handle_ends : unit -> unit = "sglmy_handle_ends"

let usage =
  {|usage: sglmy-verified-check CERT

Checks a certificate of 'sglmy certify' with a checker that is proved correct in Coq.
CERT may be gzipped, and - is standard input.

exit status: 0 a complete proof, 1 rejected, 2 bad usage or an unreadable file, 3 a limit was reached,
130 interrupted

example: sglmy-verified-check bowtie.jsonl
|}

let rec int_of_nat = function O -> 0 | S n -> 1 + int_of_nat n

let explain rule =
  let in_degree format p = Printf.sprintf format (int_of_nat p) in
  match rule with
  | NotPrime -> Decode.ring_rule
  | BadArrow -> Decode.arrow_rule
  | RepeatedArrow -> "an arrow is repeated"
  | BadClaim -> "betti and omega must have one entry for each degree from 0, and rank one more, the first 0"
  | BadDegree -> "the degree is not one of the claim's"
  | BadPath -> "a path has the wrong length, a vertex out of range, or two equal neighbours"
  | ChainNotAllowed -> "the chain or cycle has a path that is not allowed"
  | BoundaryNotAllowed -> "the boundary of the chain has a path that is not allowed"
  | WrongBoundary -> {|"boundary" differs from the boundary of the chain|}
  | PivotAbsent -> "the pivot does not occur in the boundary"
  | PivotUsed -> "the pivot occurs in an earlier boundary"
  | PivotAllowed -> "the pivot of an obstruction is an allowed path"
  | NotCycle -> "the boundary of the cycle is not zero"
  | NotCocycle -> "the cocycle is not zero on the boundary of an allowed path"
  | ZeroOnCycle -> "the cocycle is zero on its own cycle"
  | NonzeroOnEarlier -> "the cocycle is not zero on an earlier cycle"
  | WrongRank p -> in_degree "the file ends, and rank[%d] is not the number of image records one degree down" p
  | WrongBetti p -> in_degree "the file ends, and betti[%d] is not the number of class records" p
  | WrongOmega p -> in_degree "the file ends, and omega[%d] is not the allowed paths less the obstructions" p
  | Incomplete p -> in_degree "the claim's omega[p] is not rank[p] + betti[p] + rank[p+1] for p = %d" p

let holds = function Holds result -> result | Breaks rule -> Limits.reject (explain rule)

(* [check] of Checker.v, with one record in memory at a time. *)
let check file =
  let line otherwise =
    match Lines.next file with Some text -> Json.parse text | None -> Limits.reject otherwise
  in
  let problem = Decode.problem (line "the file is empty") in
  let graph = holds (load problem) in
  let claim = Decode.claim (line "the file ends before the claim") in
  let rec records state =
    match Lines.next file with
    | Some text -> records (holds (step graph state (Decode.record (Json.parse text))))
    | None -> state
  in
  holds (finish graph claim (records (holds (start claim))));
  (problem, claim)

let report (problem, claim) =
  let p = problem.characteristic in
  let numbers values = String.concat " " (List.map Integer.to_string values) in
  Printf.printf "accepted: %s vertices, %d arrows, over %s%s\nbetti %s\nomega %s\nrank %s\n%!"
    (Integer.to_string problem.vertex_count) (List.length problem.arrows)
    (if Integer.sign p = 0 then "Q" else "GF(" ^ Integer.to_string p ^ ")")
    (if problem.is_regular then "" else ", non-regular")
    (numbers claim.claimed_betti) (numbers claim.claimed_omega) (numbers claim.claimed_rank)

let fail status format = Printf.ksprintf (fun message -> prerr_endline message; exit status) format

let run name =
  let file = Lines.open_file name in
  try report (check file) with
  | Limits.Rejected reason -> fail 1 "%s:%d: rejected: %s" name file.number reason
  | Limits.Reached limit -> fail 3 "%s:%d: %s" name file.number limit
  | Out_of_memory | Stack_overflow -> fail 3 "%s:%d: out of memory" name file.number

let () =
  handle_ends ();
  match Sys.argv with
  | [| _; ("--help" | "-h") |] -> print_string usage
  | [| _; name |] when name = "-" || not (String.starts_with ~prefix:"-" name) -> (
      try run name with Lines.Unreadable why -> fail 2 "%s: cannot be read: %s" name why)
  | _ -> prerr_string usage; exit 2
