(* The limits of docs/certificate.md, and the two ways in which reading a certificate ends early. *)

exception Rejected of string
exception Reached of string

let reject reason = raise (Rejected reason)
let require holds otherwise = if not holds then reject otherwise

let limit most unit value =
  if value > most then raise (Reached (Printf.sprintf "past the limit of %d %s" most unit))

let vertices = limit 100_000_000 "vertices"
let arrows = limit 1_000_000_000 "arrows"
let degree = limit 64 "for the degree"
let line_bytes = limit (1 lsl 30) "bytes in a line"
let total_bytes = limit (1 lsl 38) "bytes in a certificate"
let blank_bytes = limit (1 lsl 20) "bytes in a run of blank lines"
let nesting = limit 256 "levels of nesting"
let digits = limit 1_000_000 "digits in a coefficient"

let characteristic p =
  if Z.numbits p > 63 then raise (Reached "past the limit of 2^63 - 1 for the characteristic")
