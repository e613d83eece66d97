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
