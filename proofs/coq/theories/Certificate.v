(* A certificate as data: the lines of docs/certificate.md without their JSON. *)
From Coq Require Import ZArith.

(* A lifted path as the certificate writes it: v for v+ and -v for v-. *)
Definition word := list Z.

(* Terms (coefficient, path). Also a cochain. *)
Definition chain := list (Z * word).

Record problem := Problem {
  characteristic : Z;  (* 0 for Q, and p for GF(p) *)
  is_regular : bool;
  vertex_count : Z;
  arrows : list (Z * Z * Z) }.  (* tail, head, sign *)

Record claim := Claim { claimed_betti : list Z; claimed_omega : list Z; claimed_rank : list Z }.

Inductive record :=
| Image (degree : Z) (preimage boundary : chain) (pivot : word)
| Class (degree : Z) (cycle cocycle : chain)
| Obstruction (degree : Z) (witness : chain) (pivot : word).

(** Version 2: a barcode *)

Record filtered_problem := FilteredProblem {
  field_characteristic : Z;
  filtered_regular : bool;
  level_count : Z;
  vertex_levels : list Z;
  filtered_arrows : list (Z * Z * Z * Z) }.  (* tail, head, sign, level *)

(* The levels of a birth and a death, which is [None] for never. The claim lists them by degree. *)
Definition bar := (Z * option Z)%type.

Inductive barcode_record :=
| Pair (degree : Z) (preimage : chain) (pivot : word)
| Bar (degree : Z) (preimage : chain) (pivot : word) (cocycle : chain)
| EndlessBar (degree : Z) (cycle cocycle : chain).  (* The kind "class". *)

(** Version 2: homology over Z *)

(* The problem is a [problem] of characteristic 0. *)
Record integral_claim := IntegralClaim { claimed_numbers : claim; claimed_torsion : list (list Z) }.

Inductive integral_record :=
| IntegralImage (degree : Z) (preimage boundary witness : chain)
| IntegralClass (degree : Z) (cycle cocycle witness : chain)
| IntegralObstruction (degree : Z) (preimage : chain) (pivot : word)
| Torsion (degree : Z) (cycle : chain) (order : Z) (preimage cocycle : chain) (modulus : Z)
          (witness : chain).
