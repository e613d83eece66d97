(* The examples of Bai, Li and Yau, over the rationals unless it says otherwise. The graphs and the
   numbers are stated here. Only the records come from sglmy: `run` writes a module of them for each graph. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrint vector zmodp ssrZ.
From Sglmy Require Import Specification Certificate Statement Soundness.
From Sglmy Require bowtie bowtie_positive bowtie_integral bowtie_weighted.
From Sglmy Require cycle_positive cycle_one_negative.
From Sglmy Require suspension_left_0 suspension_left_1 suspension_left_2.
From Sglmy Require suspension_right_0 suspension_right_1 suspension_right_2.
From Sglmy Require five_101 five_000 five_020 five_040.
Local Open Scope Z_scope.

(* The vertices are 0 to n - 1, as in the paper. *)
Definition signed (n : Z) (arrows negative : seq (Z * Z)) :=
  digraph n [seq (a.1 + 1, a.2 + 1, sign (a \in negative)) | a <- arrows].

Definition both_ways (edges : seq (Z * Z)) := edges ++ [seq (e.2, e.1) | e <- edges].
Definition each_to (tails heads : seq Z) := [seq (i, j) | i <- tails, j <- heads].

Notation "D 'has_betti' b 'omega' o 'rank' r" := (has_numbers (prime_field 0) true D b%N o%N r%N)
  (at level 70, b at level 0, o at level 0, r at level 0).

Ltac run_checker records := by apply: (certified records); vm_compute.

(** The directed three-cycle *)

Definition three_cycle := signed 3 [:: (0, 1); (1, 2); (2, 0)].

Theorem positive_cycle :
  three_cycle [::] has_betti [:: 1; 1; 0] omega [:: 3; 3; 0] rank [:: 0; 2; 0; 0].
Proof. run_checker cycle_positive.records. Qed.

Theorem unbalanced_cycle :
  three_cycle [:: (2, 0)] has_betti [:: 0; 0; 0] omega [:: 3; 3; 0] rank [:: 0; 3; 0; 0].
Proof. run_checker cycle_one_negative.records. Qed.

(** The bowtie, a signed graph *)

Definition bowtie negative :=
  signed 5 (both_ways [:: (0, 1); (1, 2); (2, 0); (0, 3); (3, 4); (4, 0)]) (both_ways negative).

Theorem positive_bowtie :
  bowtie [::] has_betti [:: 1; 0; 0] omega [:: 5; 12; 24] rank [:: 0; 4; 8; 16].
Proof. run_checker bowtie_positive.records. Qed.

Theorem unbalanced_bowtie :
  bowtie [:: (0, 1); (0, 3)] has_betti [:: 0; 1; 0] omega [:: 5; 12; 12] rank [:: 0; 5; 6; 6].
Proof. run_checker bowtie.records. Qed.

(* Over the integers, H_0 is Z/2. *)
Theorem bowtie_torsion : homology_group true (bowtie [:: (0, 1); (0, 3)]) 0 [:: Posz 2].
Proof.
suff [[_ /(_ 0%N isT)]] : has_groups true (bowtie [:: (0, 1); (0, 3)]) [:: 0%N] [:: [:: 2]] /\
  bowtie [:: (0, 1); (0, 3)] has_betti [:: 0] omega [:: 5] rank [:: 0; 5] by [].
by apply: (certified_integral bowtie_integral.records); vm_compute.
Qed.

(** The bowtie with weights. Its vertices are there from the start, and its edges enter in this order. *)

Definition weighted_bowtie := filtered (nseq 5 0)
  (flatten [seq let: (i, j, s, level) := edge in
                [:: (i + 1, j + 1, s, level); (j + 1, i + 1, s, level)] | edge <-
     [:: (0, 1, -1, 1); (1, 2, 1, 2); (2, 0, 1, 3); (0, 3, -1, 4); (3, 4, 1, 5); (4, 0, 1, 6)]]).

Theorem bowtie_barcode : has_barcode (prime_field 0) true weighted_bowtie
  [:: [:: (0, Some 3); (0, Some 1); (0, Some 2); (0, Some 4); (0, Some 5)]; [:: (6, None)]].
Proof. by apply: (certified_barcode 7 bowtie_weighted.records); vm_compute. Qed.

(* The paper's six-cycle 0+ 1- 2- 0- 4- 3- 0+, as the sum of its steps. *)
Definition plus (i : nat) : lifted weighted_bowtie := (inZp i : 'I_5, false).
Definition minus (i : nat) : lifted weighted_bowtie := (inZp i : 'I_5, true).
Definition six_cycle :=
  (\sum_(step <- pairmap (fun v w => [:: v; w]) (plus 0)
                         [:: minus 1; minus 2; minus 0; minus 4; minus 3; plus 0])
    generator (prime_field 0) true weighted_bowtie 2 step)%R.

(* It is the one bar of degree 1: from level 6 on, it is a cycle and no boundary. *)
Theorem six_cycle_is_the_bar s : (6 <= s)%N ->
  six_cycle \in cycles_at (prime_field 0) true weighted_bowtie s 1 /\
  six_cycle \notin boundaries_at (prime_field 0) true weighted_bowtie s 1.
Proof.
pose cocycle := flatten [seq if r is EndlessBar 1 _ w then w else [::] | r <- bowtie_weighted.records].
by apply: (certified_cycle 7 cocycle); vm_compute.
Qed.

(** The suspension. In D_L the paper's star is 0, and in D_R its v and w are 4 and 5. *)

Definition D_L := signed 10
  (each_to [:: 0] [:: 1; 2; 3; 4; 5; 6; 7; 8] ++ each_to [:: 9] [:: 2; 4; 6; 8] ++
   [:: (2, 1); (2, 3); (4, 3); (4, 5); (6, 5); (6, 7); (8, 7); (8, 1)]).

Definition D_R := signed 6
  ([:: (0, 1); (1, 2); (2, 3); (3, 0)] ++ each_to [:: 4; 5] [:: 0; 1; 2; 3]).

Theorem left_positive :
  D_L [::] has_betti [:: 1; 0; 1] omega [:: 10; 20; 12] rank [:: 0; 9; 11; 0].
Proof. run_checker suspension_left_0.records. Qed.

Theorem right_positive :
  D_R [::] has_betti [:: 1; 0; 1] omega [:: 6; 12; 8] rank [:: 0; 5; 7; 0].
Proof. run_checker suspension_right_0.records. Qed.

Theorem left_one_negative :
  D_L [:: (2, 3)] has_betti [:: 0; 0; 0] omega [:: 10; 20; 10] rank [:: 0; 10; 10; 0].
Proof. run_checker suspension_left_1.records. Qed.

Theorem right_one_negative :
  D_R [:: (0, 1)] has_betti [:: 0; 0; 0] omega [:: 6; 12; 6] rank [:: 0; 6; 6; 0].
Proof. run_checker suspension_right_1.records. Qed.

Theorem left_two_negative :
  D_L [:: (2, 3); (4, 5)] has_betti [:: 0; 2; 0] omega [:: 10; 20; 8] rank [:: 0; 10; 8; 0].
Proof. run_checker suspension_left_2.records. Qed.

Theorem right_two_negative :
  D_R [:: (0, 1); (1, 2)] has_betti [:: 0; 2; 0] omega [:: 6; 12; 4] rank [:: 0; 6; 4; 0].
Proof. run_checker suspension_right_2.records. Qed.

(** The five-vertex digraph, and its four representative signings *)

Definition five := signed 5 ([:: (0, 1); (1, 2); (2, 0)] ++ each_to [:: 0; 1; 2] [:: 3; 4]).

Theorem five_positive :
  five [::] has_betti [:: 1; 0; 1] omega [:: 5; 9; 6] rank [:: 0; 4; 5; 0].
Proof. run_checker five_101.records. Qed.

Theorem five_one_negative :
  five [:: (2, 4)] has_betti [:: 0; 0; 0] omega [:: 5; 9; 4] rank [:: 0; 5; 4; 0].
Proof. run_checker five_000.records. Qed.

Theorem five_two_negative :
  five [:: (2, 3); (2, 4)] has_betti [:: 0; 2; 0] omega [:: 5; 9; 2] rank [:: 0; 5; 2; 0].
Proof. run_checker five_020.records. Qed.

Theorem five_three_negative :
  five [:: (2, 0); (1, 3); (1, 4)] has_betti [:: 0; 4; 0] omega [:: 5; 9; 0] rank [:: 0; 5; 0; 0].
Proof. run_checker five_040.records. Qed.
