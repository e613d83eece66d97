(* What the checker's tables compute. A list of terms stands for its value under any function on
   paths, and each operation on lists is described by what it does to that value. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrint rat ssrZ zify.
From Sglmy Require Import Specification Complex Certificate Table Primality Checker.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma flipK : involutive flip.
Proof. exact: mapK Z.opp_involutive. Qed.

Lemma totalE A (f : A -> Z) s : total f s = \sum_(x <- s) f x.
Proof.
elim/last_ind: s => [|s x IH]; first by rewrite big_nil.
by rewrite /total foldl_rcons -cats1 big_cat big_seq1 -IH.
Qed.

Lemma get_tally c s : get Z0 (tally c) s = \sum_(t <- c | t.2 == s) t.1.
Proof.
rewrite big_mkcond; elim/last_ind: c => [|c t IH]; first by rewrite big_nil get_empty.
rewrite /tally foldl_rcons -cats1 big_cat big_seq1 -IH get_alter.
by case: eqP => [->|] //=; rewrite addr0.
Qed.

Lemma nullP m x : reflect (Z.divide m x) (null m x).
Proof.
rewrite /null; have [->|nonzero] := Z.eq_dec m 0.
  by rewrite Zmod_0_r; apply: (iffP (Z.eqb_spec _ _)) => [->|/Z.divide_0_l //]; apply: Z.divide_0_r.
by apply: (iffP (Z.eqb_spec _ _)) => /(Z.mod_divide _ _ nonzero).
Qed.

Lemma null_rational x : null 0 x = (cast [fieldType of rat] x == 0).
Proof. by rewrite /null Zmod_0_r /= intr_eq0; lia. Qed.

Lemma collect_empty m c s : is_empty (collect m c) -> Z.divide m (\sum_(t <- c | t.2 == s) t.1).
Proof.
move=> none; rewrite -get_tally -(get_items (add := +%R)); last exact: addr0.
rewrite big_seq_cond; apply: big_ind => [||x /andP[listed _]].
- exact: Z.divide_0_r.
- exact: Z.divide_add_r.
apply/nullP; apply: contraLR none => /negPf kept.
suff : (x.2, x.1) \in collect m c by case: (collect m c).
by apply/expandP; exists x; rewrite // kept mem_head.
Qed.

Section Sums.
Variables (F : fieldType) (modulus : Z).
Hypothesis nullE : forall x, null modulus x = (cast F x == 0).
Local Notation cast := (cast F).

Lemma castN x : cast (Z.opp x) = - cast x. Proof. exact: rmorphN. Qed.
Lemma castM x y : cast (Z.mul x y) = cast x * cast y. Proof. exact: rmorphM. Qed.
Lemma cast1 : cast (Zpos 1) = 1. Proof. exact: rmorph1. Qed.

Section Value.
Variable V : lmodType F.
Implicit Types (f : word -> V) (c : chain).

Definition value f c : V := \sum_(t <- c) cast t.1 *: f t.2.

Definition anti_invariant f := forall s, f (flip s) = - f s.

Lemma value_nil f : value f [::] = 0.
Proof. exact: big_nil. Qed.

Lemma value_empty f c : is_empty c -> value f c = 0.
Proof. by case: c => // _; apply: value_nil. Qed.

Lemma value_expand f A (h : A -> chain) s : value f (expand h s) = \sum_(x <- s) value f (h x).
Proof. exact: big_expand. Qed.

Lemma value_by_path f c keys : uniq keys -> {subset map snd c <= keys} ->
  value f c = \sum_(s <- keys) cast (\sum_(t <- c | t.2 == s) t.1) *: f s.
Proof.
move=> distinct covered; under [RHS]eq_bigr do rewrite rmorph_sum scaler_suml big_mkcond.
rewrite exchange_big; apply: eq_big_seq => t tc.
rewrite (bigD1_seq t.2) ?covered ?map_f // eqxx big1 ?Monoid.mulm1 // => s.
by rewrite eq_sym => /negPf->.
Qed.

Lemma value_collect f c : value f (collect modulus c) = value f c.
Proof.
pose sums := [seq (x.2, x.1) | x <- items (tally c)].
have -> : value f (collect modulus c) = value f sums.
  rewrite value_expand [RHS]big_map; apply: eq_bigr => x _; rewrite nullE.
  by case: eqP => [zero|_]; [rewrite value_nil zero scale0r | apply: big_seq1].
pose keys := undup (map snd sums ++ map snd c).
rewrite !(@value_by_path f _ keys) ?undup_uniq //;
  try by move=> s; rewrite mem_undup mem_cat => ->; rewrite ?orbT.
by apply: eq_bigr => s _; rewrite big_map -[in RHS]get_tally get_items //; apply: addr0.
Qed.

Lemma value_normal f c : anti_invariant f -> value f (normal modulus c) = value f c.
Proof.
move=> anti; rewrite value_collect value_expand; apply: eq_bigr => t _.
by rewrite /value big_seq1 /orient; case: ifP => // _; rewrite castN anti scaleNr scalerN opprK.
Qed.

Lemma value_faces f a s : value f (faces a s) = cast a *: alternate f s.
Proof.
elim: s f a => [|v s IH] f a; first by rewrite value_nil alternate_nil scaler0.
rewrite alternate_cons scalerBr -scaleNr -castN -IH.
by rewrite /value big_cons big_map.
Qed.

End Value.

Local Notation number := (@value [lmodType F of F^o]).

(* The value of the cochain w on the path s. *)
Definition evaluate (w : chain) (s : word) : F :=
  number (fun t => (t == s)%:R - (flip t == s)%:R) w.

Lemma evaluate_normal w s : evaluate (normal modulus w) s = evaluate w s.
Proof. by rewrite /evaluate value_normal // => t; rewrite flipK opprB. Qed.

Lemma evaluate_both w s : evaluate w s = \sum_(t <- on_both_sheets w) cast t.1 * (t.2 == s)%:R.
Proof.
rewrite big_expand; apply: eq_bigr => t _.
by rewrite big_cons big_seq1 castN mulNr; apply: mulrBr.
Qed.

Lemma evaluate_outside w s :
  (forall t, t \in w -> (t.2 != s) && (flip t.2 != s)) -> evaluate w s = 0.
Proof.
by move=> away; apply: big1_seq => t /away/andP[/negPf-> /negPf->]; rewrite subrr scaler0.
Qed.

Lemma pairingE w c : cast (pairing (values w) c) = number (evaluate w) c.
Proof.
rewrite /pairing totalE rmorph_sum; apply: eq_bigr => t _.
rewrite castM get_tally evaluate_both rmorph_sum big_mkcond; congr (_ * _).
by apply: eq_bigr => x _; case: ifP; rewrite ?mulr1 ?mulr0.
Qed.

(* The value of the cochain w on chain number i of a ledger. *)
Definition column (l : ledger) (w : chain) (i : nat) : F :=
  number (fun id => (id == [:: Z.of_nat i])%:R) (on_earlier l w).

Lemma value_on_earlier f l w : number f (on_earlier l w) =
  \sum_(t <- on_both_sheets w) cast t.1 * number f (get [::] (occurrences l) t.2).
Proof.
rewrite value_expand; apply: eq_bigr => t _; rewrite value_expand mulr_sumr.
by apply: eq_bigr => x _; rewrite /value big_seq1 castM; apply/esym/mulrA.
Qed.

Lemma column_blank w i : column blank w i = 0.
Proof. by rewrite /column value_on_earlier big1 // => t _; rewrite get_empty value_nil mulr0. Qed.

Lemma column_append l c w i : column (append l c) w i =
  (if entered l == Z.of_nat i then number (evaluate w) c else 0) + column l w i.
Proof.
rewrite /column !value_on_earlier; set f := fun id => _ %:R.
have added s : number f (get [::] (occurrences (append l c)) s) =
    \sum_(x <- c) cast x.1 * (s == x.2)%:R * f [:: entered l] +
    number f (get [::] (occurrences l) s).
  rewrite get_push_all /value big_cat; congr (_ + _).
  rewrite (perm_big _ (permEl (perm_rev _))) big_map big_filter big_mkcond big_expand.
  apply: eq_bigr => x _; rewrite big_seq1 [_.1]/= (eq_sym s).
  by case: ifP; rewrite ?mulr1 ?mulr0 ?mul0r.
under eq_bigr do rewrite added mulrDr mulr_sumr.
rewrite big_split exchange_big; congr (_ + _); rewrite /f eqseq_cons andbT.
case: ifP => _; last by do 2!apply: big1 => ? _; rewrite !mulr0.
apply: eq_bigr => x _; rewrite evaluate_both [RHS]mulr_sumr.
by apply: eq_bigr => t _; rewrite mulr1 mulrCA.
Qed.

Lemma column_multiple m l w i :
  is_empty (collect m (on_earlier l w)) -> exists2 x, Z.divide m x & column l w i = cast x.
Proof.
move/(collect_empty [:: Z.of_nat i])=> multiple; apply: (ex_intro2 _ _ _ multiple).
rewrite rmorph_sum big_mkcond; apply: eq_bigr => t _.
by case: ifP => _; [apply: mulr1 | apply: mulr0].
Qed.

End Sums.
