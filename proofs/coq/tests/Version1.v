(* Frozen: a file that a user once wrote must go on compiling. *)
(* A theorem written by sglmy certify --coq.
   To check it, run in sglmy's sources: ./dev proofs, then coqc -Q build/coq Sglmy FILE.v *)
Set Warnings "-notation-overridden,-abstract-large-number".
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect.
From Sglmy Require Import Certificate Statement Soundness.
Local Open Scope Z_scope.

(* The arrows are (tail, head, sign), and the vertices are:
   1 "0"
   2 "1"
   3 "2" *)
Definition D := digraph 3 [::
  (1, 2, 1);
  (2, 3, 1);
  (3, 1, -1)].

(* Q *)
Definition F := prime_field 0.

Definition regular := true.

Definition records : seq record := [::
  Image 0 [:: (1, [:: 1; 2]); (1, [:: 2; 3]); (1, [:: 3; -1])] [:: (-2, [:: 1])] [:: 1];
  Image 0 [:: (1, [:: 1; 2]); (1, [:: 2; 3])] [:: (-1, [:: 1]); (1, [:: 3])] [:: 3];
  Image 0 [:: (1, [:: 1; 2])] [:: (-1, [:: 1]); (1, [:: 2])] [:: 2];
  Obstruction 2 [:: (1, [:: 1; 2; 3])] [:: 1; 3];
  Obstruction 2 [:: (1, [:: 2; 3; -1])] [:: 2; -1];
  Obstruction 2 [:: (1, [:: 3; -1; -2])] [:: 3; -2]].

Theorem homology : has_numbers F regular D
  (* Betti numbers *) [:: 0; 0; 0]%N
  (* dimensions of Omega *) [:: 3; 3; 0]%N
  (* ranks of the boundary *) [:: 0; 3; 0; 0]%N.
Proof. by apply: (certified records); vm_compute. Qed.
