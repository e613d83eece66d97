(* The theorems: what the checker accepts is true. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint rat vector zmodp ssrZ zify.
From Sglmy Require Import Specification Certificate Statement Table Primality Checker Sums Cover Paths.
From Sglmy Require Import Ledgers Records BarcodeChecker Levels BarcodeRecords.
From Sglmy Require Import IntegralChecker IntegralRecords.
Import GRing.Theory Num.Theory.

Lemma null_cast {F m} : has_characteristic F m -> forall x, null m x = (cast F x == 0)%R.
Proof.
move=> characteristic x; have -> : (cast F x == 0)%R = (cast F (Z.abs x) == 0)%R.
  by case: (Z.abs_eq_or_opp x) => -> //; rewrite (rmorphN (cast F)) oppr_eq0.
rewrite -Nat2Z.inj_abs_nat cast_nat characteristic /null.
have [->|nonzero] := Z.eq_dec m 0; first by rewrite Zmod_0_r dvd0n; lia.
apply/Z.eqb_spec/dvdnP=> [/(Z.mod_divide _ _ nonzero)[k ->]|[k multiple]].
  by exists (Z.abs_nat k); rewrite Zabs2Nat.inj_mul.
apply/(Z.mod_divide _ _ nonzero)/Z.divide_abs_l/Z.divide_abs_r.
by exists (Z.of_nat k); rewrite -!Nat2Z.inj_abs_nat multiple Nat2Z.inj_mul.
Qed.

(* For every field of the stated characteristic, and every digraph with the stated arrows. *)
Theorem soundness pb cl records : check pb cl records = Holds tt ->
  forall F D number, has_characteristic F (characteristic pb) -> presents pb D number ->
  true_claim F (is_regular pb) D (size (claimed_betti cl)) = cl.
Proof.
move=> accepted F D number /null_cast nullE presented.
exact: (check_sound presented nullE accepted).
Qed.

(* There is such a field, and such a digraph. *)
Lemma has_prime_field {m} : is_characteristic m -> has_characteristic (prime_field m) m.
Proof.
move=> + n; rewrite /is_characteristic /prime_field; case: m => [_|p|p] //.
  by rewrite dvd0n; apply: (pnatr_eq0 [numDomainType of rat]).
by move/is_prime_sound/char_Fp/dvdn_charf->.
Qed.

Lemma loaded_field {pb g} :
  load pb = Holds g -> has_characteristic (prime_field (characteristic pb)) (characteristic pb).
Proof. by case/requireP=> /has_prime_field. Qed.

Lemma has_digraph {pb} : all (is_arrow pb) (arrows pb) ->
  (forall u v s t, (u, v, s) \in arrows pb -> (u, v, t) \in arrows pb -> s = t) ->
  presents pb (digraph (vertex_count pb) (arrows pb)) number_of.
Proof.
move=> /allP proper once; split; rewrite /number_of.
- by move=> i j /Nat2Z.inj[/val_inj].
- move=> v; split=> [[i <-]|range]; first by have := ltn_ord i; move: (nat_of_ord i); lia.
  have inside : (Z.to_nat v).-1 < Z.to_nat (vertex_count pb) by lia.
  by exists (Ordinal inside); cbn [nat_of_ord]; lia.
move=> i j b; cbn [digraph arrow negative]; rewrite /number_of.
have distinct s : (Z.of_nat i.+1, Z.of_nat j.+1, s) \in arrows pb -> i != j.
  by case/proper/and4P=> _ _ + _; apply: contraNneq => ->; apply: Z.eqb_refl.
move: (Z.of_nat i.+1) (Z.of_nat j.+1) (i != j) distinct => u v differ distinct.
have one_sign : ~~ (((u, v, sign false) \in arrows pb) && ((u, v, sign true) \in arrows pb)).
  by apply/andP=> -[/once/[apply]].
move: one_sign (distinct (sign false)) (distinct (sign true)).
by case: b; do 2!case: (_ \in _); case: (differ) => // _ no1 no2;
  first [by have := no1 isT | by have := no2 isT].
Qed.

Lemma loaded_digraph {pb g} :
  load pb = Holds g -> presents pb (digraph (vertex_count pb) (arrows pb)) number_of.
Proof.
case/requireP=> _ /requireP[proper /requireP[/allP once _]]; apply: has_digraph proper _ => u v s t.
move=> /[dup] /once; rewrite -!mem_signs /stated_once.
by case: (get _ _ _) => [|x []] // _; rewrite !inE => /eqP-> /eqP.
Qed.

(* Over Q or GF(p) itself, for the digraph that the first line spells out. *)
Theorem accepted_is_true pb cl records : check pb cl records = Holds tt ->
  true_claim (prime_field (characteristic pb)) (is_regular pb)
             (digraph (vertex_count pb) (arrows pb)) (size (claimed_betti cl)) = cl.
Proof.
move=> accepted; have /bindP[g loaded _] := accepted.
exact: soundness accepted _ _ _ (loaded_field loaded) (loaded_digraph loaded).
Qed.

Lemma true_numbers {F regular D n bettis omegas ranks} :
  true_claim F regular D n = Claim (map Z.of_nat bettis) (map Z.of_nat omegas) (map Z.of_nat ranks) ->
  has_numbers F regular D bettis omegas ranks.
Proof.
have same (f : nat -> nat) k values :
    [seq Z.of_nat (f p) | p <- iota 0 k] = map Z.of_nat values -> begins f values.
  rewrite (map_comp Z.of_nat f) => /(inj_map Nat2Z.inj)<-.
  by rewrite /begins size_map size_iota.
move=> true; split; apply: same.
- exact: (congr1 claimed_betti true).
- exact: (congr1 claimed_omega true).
- exact: (congr1 claimed_rank true).
Qed.

(* The form that the files of `sglmy certify --coq` use. *)
Theorem certified records m regular n arrows bettis omegas ranks :
  check (Problem m regular n arrows)
        (Claim (map Z.of_nat bettis) (map Z.of_nat omegas) (map Z.of_nat ranks)) records = Holds tt ->
  has_numbers (prime_field m) regular (digraph n arrows) bettis omegas ranks.
Proof. by move/accepted_is_true/true_numbers. Qed.

(** A barcode *)

(* For every field of the stated characteristic, and every filtration with the stated levels. *)
Theorem barcode_soundness fp bars records : check_barcode fp bars records = Holds tt ->
  forall F D number, has_characteristic F (field_characteristic fp) -> presents_levels fp D number ->
  has_barcode F (filtered_regular fp) D bars.
Proof.
move=> accepted F D number /null_cast nullE listed.
have /bindP[g /load_filteredP[_ loaded] _] := accepted.
exact: (check_barcode_sound listed loaded nullE accepted).
Qed.

Lemma loaded_levels {fp} :
  loadable fp -> presents_levels fp (filtered (vertex_levels fp) (filtered_arrows fp)) number_of.
Proof.
move=> loaded; have once u v s t k l :
    (u, v, s, k) \in filtered_arrows fp -> (u, v, t, l) \in filtered_arrows fp -> (s, k) = (t, l).
  by move=> /(only_listed loaded) + /(only_listed loaded) => -> [-> ->].
split=> [|i|i j s l there]; cbn [filtered vertex_level arrow_level].
- apply: (@has_digraph (unfiltered fp) (loadable_arrows loaded)) => u v s t.
  case/mapP=> -[a k] + /= same /mapP[[b l] + /= alike]; rewrite -same -alike.
  by move=> /once/[apply] -[].
- have inside : i < size (vertex_levels fp) by rewrite (leq_trans (ltn_ord i)) ?Nat2Z.id.
  have /andP[/Z.leb_le/Z2Nat.id-> _] := allP (loadable_vertices loaded) _ (mem_nth Z0 inside).
  by rewrite /number_of Nat2Z.id.
have /and3P[/andP[/Z.leb_le/Z2Nat.id whole _] _ _] := allP (loadable_order loaded) _ there.
set found := [seq a.2 | a <- _ & _]; suff -> : head Z0 found = l by [].
have : head Z0 found \in found.
  have : l \in found by apply/mapP; exists (number_of i, number_of j, s, l); rewrite // mem_filter eqxx.
  by case: (found) => // k ks _; apply: mem_head.
case/mapP=> -[[ends t] k]; rewrite mem_filter; cbn [fst snd] => /andP[/eqP-> /once/(_ there)[_ ->]].
exact.
Qed.

(* Over Q or GF(p) itself, for the filtration that the first line spells out. *)
Theorem accepted_barcode_is_true fp bars records : check_barcode fp bars records = Holds tt ->
  has_barcode (prime_field (field_characteristic fp)) (filtered_regular fp)
              (filtered (vertex_levels fp) (filtered_arrows fp)) bars.
Proof.
move=> accepted; have /bindP[g /load_filteredP[_ loaded] _] := accepted.
exact: barcode_soundness accepted _ _ _ (has_prime_field (loadable_field loaded)) (loaded_levels loaded).
Qed.

(* The form that the files of `sglmy certify --barcode --coq` use. *)
Theorem certified_barcode level_count records m regular levels arrows bars :
  check_barcode (FilteredProblem m regular level_count levels arrows) bars records = Holds tt ->
  has_barcode (prime_field m) regular (filtered levels arrows) bars.
Proof. exact: accepted_barcode_is_true. Qed.

(* A sum of paths that passes for the cycle of a bar without end is, at every level from its birth on,
   a cycle and no boundary. *)
Theorem certified_cycle level_count cocycle m regular levels arrows p (birth : nat) :
  let D := filtered levels arrows in
  forall paths : seq (seq (lifted D)),
  let cycle := [seq (Zpos 1, map (@code D number_of) t) | t <- paths] in
  bind (load_filtered (FilteredProblem m regular level_count levels arrows)) (fun g =>
  bind (check_barcode_record g p no_bars (EndlessBar (Z.of_nat p) cycle cocycle)) (fun b =>
  Holds (spans b))) = Holds [:: (Z.of_nat birth, level_count)] ->
  let z := (\sum_(t <- paths) generator (prime_field m) regular D p.+1 t)%R in
  forall s, birth <= s ->
    z \in cycles_at (prime_field m) regular D s p /\ z \notin boundaries_at (prime_field m) regular D s p.
Proof.
move=> D paths terms /bindP[_ /load_filteredP[-> loaded] /bindP[b checked [span]]] z s /leP/inj_le born.
have listed := loaded_levels loaded; have nullE := null_cast (has_prime_field (loadable_field loaded)).
have := endless_sound listed loaded nullE checked span born; rewrite /vector /value big_map.
by under eq_bigr do rewrite cast1 scale1r (path_vector_code _ (presents_whole listed)).
Qed.

(** Homology over Z *)

(* For every digraph with the stated arrows. The dimensions and ranks are those over Q. *)
Theorem integral_soundness pb cl records : check_integral pb cl records = Holds tt ->
  forall D number, presents pb D number ->
  let numbers := claimed_numbers cl in
  true_claim (prime_field 0) (is_regular pb) D (size (claimed_betti numbers)) = numbers /\
  has_groups (is_regular pb) D (map Z.to_nat (claimed_betti numbers)) (claimed_torsion cl).
Proof.
move=> accepted D number presented; have /bindP[g /requireP[/Z.eqb_eq integers _] _] := accepted.
exact: (check_integral_sound presented integers accepted).
Qed.

(* For the digraph that the first line spells out. *)
Theorem accepted_integral_is_true pb cl records : check_integral pb cl records = Holds tt ->
  let D := digraph (vertex_count pb) (arrows pb) in
  let numbers := claimed_numbers cl in
  true_claim (prime_field 0) (is_regular pb) D (size (claimed_betti numbers)) = numbers /\
  has_groups (is_regular pb) D (map Z.to_nat (claimed_betti numbers)) (claimed_torsion cl).
Proof.
move=> accepted; have /bindP[g /requireP[_ loaded] _] := accepted.
exact: integral_soundness accepted _ _ (loaded_digraph loaded).
Qed.

(* The form that the files of `sglmy certify --ring Z --coq` use. *)
Theorem certified_integral records regular n arrows bettis torsion omegas ranks :
  check_integral (Problem 0 regular n arrows)
    (IntegralClaim (Claim (map Z.of_nat bettis) (map Z.of_nat omegas) (map Z.of_nat ranks)) torsion)
    records = Holds tt ->
  has_groups regular (digraph n arrows) bettis torsion /\
  has_numbers (prime_field 0) regular (digraph n arrows) bettis omegas ranks.
Proof.
case/accepted_integral_is_true=> /true_numbers numbers.
by rewrite [map Z.to_nat _](mapK Nat2Z.id).
Qed.
