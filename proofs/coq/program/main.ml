(* sglmy-verified-check: gives the lines of a certificate to the extracted checker, and reports. *)
module Integer = Z  (* Zarith's: [Verified] has a [Z] of its own. *)
open Verified

external handle_ends : unit -> unit = "sglmy_handle_ends"

let usage =
  {|usage: sglmy-verified-check CERT

Checks a certificate of 'sglmy certify' with a checker that is proved correct in Coq.
CERT may be gzipped, and - is standard input. Bars are printed as levels, whose values are not judged.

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
  | ChainNotAllowed -> "a chain, cycle or stated boundary has a path that is not allowed"
  | BoundaryNotAllowed -> "the boundary of the chain has a path that is not allowed"
  | WrongBoundary -> {|"boundary" differs from the boundary of the chain|}
  | PivotAbsent -> "the pivot does not occur in the boundary"
  | PivotUsed -> "the pivot occurs in an earlier boundary"
  | PivotAllowed -> "the pivot of an obstruction is an allowed path"
  | NotCycle -> "the boundary of the cycle is not zero"
  | NotCocycle -> "the cocycle is not zero on the boundary of an allowed path"
  | ZeroOnCycle -> "the cocycle is zero on its own cycle"
  | NonzeroOnEarlier -> "the cocycle is not zero on an earlier cycle"
  | WrongRank p ->
      in_degree "the file ends, and rank[%d] is not the number of image and torsion records one degree down" p
  | WrongBetti p -> in_degree "the file ends, and betti[%d] is not the number of class records" p
  | WrongOmega p -> in_degree "the file ends, and omega[%d] is not the allowed paths less the obstructions" p
  | Incomplete p -> in_degree "the claim's omega[p] is not rank[p] + betti[p] + rank[p+1] for p = %d" p
  | BadLevel -> "a level has no value, or an arrow is earlier than one of its ends"
  | BadBars -> Decode.bars_rule
  | PivotNotLatest -> "the pivot does not have the level of the boundary"
  | PairIsBar -> "the pivot of a pair is earlier than its chain"
  | BarIsPair -> "the pivot of a bar is not earlier than its chain"
  | WrongBars p -> in_degree "the file ends, and the bars of degree %d are not those of the records" p
  | WrongPaths p ->
      in_degree "the file ends, and at some level the records are not as many as the allowed %d-paths" p
  | NotIntegers -> Decode.integers_rule
  | BadTorsion -> Decode.torsion_rule
  | BadOrder -> "the order is less than 2"
  | BadModulus -> "the modulus is not a positive multiple of the order"
  | WrongMultiple -> "the boundary of the chain is not the order times the cycle"
  | WrongOnTorsion -> "the cocycle is not modulus / order on its own cycle"
  | WitnessNotUnit -> "the witness is not 1 or -1 on its own generator"
  | WitnessOnEarlier -> "the witness is not zero on an earlier generator"
  | WrongTorsion p -> in_degree "the file ends, and torsion[%d] is not the orders of the torsion records" p

let holds = function Holds result -> result | Breaks rule -> Limits.reject (explain rule)

let next_line file otherwise =
  match Lines.next file with Some text -> Json.parse text | None -> Limits.reject otherwise

(* [check], [check_barcode] or [check_integral] of the proof, from the second line on and with one record in
   memory at a time. The result is the claim. *)
let run_rules file ~claim ~start ~record ~step ~finish =
  let claim = claim (next_line file "the file ends before the claim") in
  let rec records state =
    match Lines.next file with
    | Some text -> records (holds (step state (record (Json.parse text))))
    | None -> state
  in
  holds (finish claim (records (holds (start claim))));
  claim

let print_line label show items =
  print_string label;
  List.iter (fun item -> print_char ' '; print_string (show item)) items;
  print_char '\n'

let print_degrees label show = List.iteri (fun p -> print_line (Printf.sprintf "%s %d:" label p) show)

let print_problem problem ring =
  Printf.printf "accepted: %s vertices, %d arrows, over %s%s\n" (Integer.to_string problem.vertex_count)
    (List.length problem.arrows) ring (if problem.is_regular then "" else ", non-regular")

let field_of problem =
  let p = problem.characteristic in
  if Integer.sign p = 0 then "Q" else "GF(" ^ Integer.to_string p ^ ")"

let print_numbers claim =
  print_line "betti" Integer.to_string claim.claimed_betti;
  print_line "omega" Integer.to_string claim.claimed_omega;
  print_line "rank" Integer.to_string claim.claimed_rank

let show_bar (birth, death) =
  Printf.sprintf "[%s,%s)" (Integer.to_string birth)
    (match death with Some level -> Integer.to_string level | None -> "never")

let check file =
  match Decode.problem (next_line file "the file is empty") with
  | Field problem ->
      let g = holds (load problem) in
      let claim =
        run_rules file ~claim:Decode.claim ~start ~record:Decode.record ~step:(step g) ~finish:(finish g)
      in
      print_problem problem (field_of problem);
      print_numbers claim
  | Integers problem ->
      let g = holds (load_integral problem) in
      let claim =
        run_rules file ~claim:Decode.integral_claim ~start:start_integral ~record:Decode.integral_record
          ~step:(step_integral g) ~finish:(finish_integral g)
      in
      print_problem problem "Z";
      print_numbers claim.claimed_numbers;
      print_degrees "torsion" Integer.to_string claim.claimed_torsion
  | Barcode problem ->
      let g = holds (load_filtered problem) in
      let bars =
        run_rules file ~claim:Decode.bars ~start:(start_barcode g) ~record:Decode.barcode_record
          ~step:(step_barcode g) ~finish:(finish_barcode g)
      in
      print_problem g.whole (field_of g.whole);
      print_degrees "bars" show_bar bars

let fail status format = Printf.ksprintf (fun message -> prerr_endline message; exit status) format

let run name =
  let file = Lines.open_file name in
  try check file; flush stdout with
  | Limits.Rejected reason -> fail 1 "%s:%d: rejected: %s" name file.number reason
  | Limits.Reached limit -> fail 3 "%s:%d: %s" name file.number limit
  | Out_of_memory | Stack_overflow -> fail 3 "%s:%d: out of memory" name file.number

let () =
  handle_ends ();
  (* The tables only grow, so a collection of the major heap finds little. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 20; space_overhead = 200 };
  match Sys.argv with
  | [| _; ("--help" | "-h") |] -> print_string usage
  | [| _; name |] when name = "-" || not (String.starts_with ~prefix:"-" name) -> (
      try run name with Lines.Unreadable why -> fail 2 "%s: cannot be read: %s" name why)
  | _ -> prerr_string usage; exit 2
