(* The checker as OCaml. The only replacements are the standard library's: OCaml's own booleans, pairs
   and lists, and Zarith for binary integers. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Sglmy Require Import Checker BarcodeChecker IntegralChecker.

Extraction "verified.ml" load start step finish
  load_filtered start_barcode step_barcode finish_barcode
  load_integral start_integral step_integral finish_integral.
