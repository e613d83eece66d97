(* The checker as OCaml. The only replacements are the standard library's: OCaml's own booleans, pairs
   and lists, and Zarith for binary integers. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlZBigInt.
From Sglmy Require Import Checker.

Extraction "verified.ml" load start step finish.
