(* Primality by the Lucas test, which needs the prime factors of n - 1. Pollard's rho looks for them,
   and nothing is assumed about what it finds. *)
From Coq Require Import ZArith Zpow_facts.
From mathcomp Require Import all_ssreflect ssralg ssrint poly zmodp ssrZ zify.
Set Implicit Arguments.
Unset Strict Implicit.

Section Test.
Local Open Scope Z_scope.

(* Runs [step] until it answers, at most 2^k times. *)
Fixpoint until S R (k : nat) (step : S -> S + R) (s : S) : S + R :=
  if k is k'.+1 then
    match until k' step s with inl s' => until k' step s' | answer => answer end
  else step s.

(* Trial division by i keeps pace with the rho walk, and settles the small n that defeat it. *)
Definition divisor (n : Z) : Z :=
  let step '(i, c, x, y) :=
    if n mod i =? 0 then inr i else
    let next z := (z * z + c) mod n in
    let x := next x in
    let y := next (next y) in
    let d := Z.gcd (x - y) n in
    if d =? 1 then inl (i + 1, c, x, y) else if d =? n then inl (i + 1, c + 1, 2, 2) else inr d in
  if until 24 step (2, 1, 2, 2) is inr d then d else n.

(* Whether a has order n - 1 modulo every prime factor of n, if qs are the primes of n - 1. *)
Definition lucas_witness (n : Z) (qs : seq Z) (a : Z) : bool :=
  let fermat x := Zpow_mod x (n - 1) n =? 1 in
  fermat a && all (fun q => fermat (Zpow_mod a ((n - 1) / q) n - 1)) qs.

Definition product : seq Z -> Z := foldr Z.mul 1.

(* The search stops at the first a that is a witness or shows n composite. It uses [find] because
   vm_compute evaluates all of a [has]. *)
Definition lucas (n : Z) (qs : seq Z) : bool :=
  let step a :=
    if (find (fun q => Z.eqb (Zpow_mod a ((n - 1) / q) n) 1) qs < size qs)%N then inl (a + 1) else inr a in
  [&& 1 <? n, product qs =? n - 1 &
      if until 12 step 1 is inr a then lucas_witness n qs a else false].

Definition probable_prime (n : Z) : bool := (n =? 2) || (Zpow_mod 2 (n - 1) n =? 1).

Fixpoint prime_factors (fuel : nat) (n : Z) : seq Z :=
  if fuel is k.+1 then
    if n <=? 1 then [::] else
    if (if probable_prime n then lucas n (prime_factors k (n - 1)) else false) then [:: n] else
    let d := divisor n in prime_factors k d ++ prime_factors k (n / d)
  else [::].

Definition is_prime (n : Z) : bool :=
  if (1 <? n) && probable_prime n then lucas n (prime_factors 256 (n - 1)) else false.

End Test.

Import GRing.Theory.
Local Open Scope ring_scope.

(* The image of an integer in a ring. *)
Definition cast (R : ringType) : {rmorphism Z -> R} := [rmorphism of intr \o int_of_Z].

Lemma cast_nat (R : ringType) n : cast R (Z.of_nat n) = n%:R.
Proof. by rewrite -(rmorph_nat (cast R)); congr (cast R _); lia. Qed.

Lemma cast_sub (R : ringType) x y : cast R (Z.sub x y) = cast R x - cast R y.
Proof. exact: (rmorphB (cast R) x y). Qed.

Lemma cast_mod (R : ringType) m x : cast R m = 0 -> cast R (Z.modulo x m) = cast R x.
Proof.
move=> m0; rewrite [in RHS](Z_div_mod_eq_full x m).
by rewrite (rmorphD (cast R)) (rmorphM (cast R)) m0 mul0r add0r.
Qed.

Lemma cast_power (R : ringType) m x k : m <> Z0 -> cast R m = 0 ->
  cast R (Zpow_mod x (Z.of_nat k) m) = cast R x ^+ k.
Proof.
move=> nonzero m0; rewrite Zpow_mod_correct // cast_mod // -rmorphX; congr (cast R _).
by elim: k => // k IH; rewrite Nat2Z.inj_succ Z.pow_succ_r ?IH ?exprS //; lia.
Qed.

Definition prime_Z (n : Z) := prime (Z.to_nat n).

Lemma factor_listed qs q : all prime_Z qs -> prime q -> (q %| Z.to_nat (product qs))%N ->
  Z.of_nat q \in qs.
Proof.
move=> + q_prime; elim: qs => [|x qs IH] /=; first by rewrite Euclid_dvd1.
case/andP=> x_prime /IH{}IH; have x_big := prime_gt1 x_prime.
have -> : Z.to_nat (Z.mul x (product qs)) = (Z.to_nat x * Z.to_nat (product qs))%N.
  by move: (product qs) => y; nia.
rewrite Euclid_dvdM // dvdn_prime2 // inE => /orP[/eqP->|/IH->]; last exact: orbT.
by rewrite Z2Nat.id ?eqxx //; lia.
Qed.

Lemma lucas_sound n qs : all prime_Z qs -> lucas n qs -> prime_Z n.
Proof.
move=> primes /and3P[big /Z.eqb_eq whole]; case: (until _ _ _) => // a.
case/andP=> /Z.eqb_eq fermat /allP orders.
have [k nk k0] : exists2 k, n = Z.of_nat k.+1 & (0 < k)%N by exists (Z.to_nat n).-1; lia.
have pred_n : Z.sub n (Zpos 1) = Z.of_nat k by lia.
rewrite /prime_Z nk Nat2Z.id; rewrite pred_n in whole fermat orders.
pose r := pdiv k.+1; have r_prime : prime r by apply: pdiv_prime.
suff: (k.+1 <= r)%N by move=> le; rewrite (@anti_leq k.+1 r) // le pdiv_leq.
pose K := [fieldType of 'F_r]; have char_r : r \in [char K] := char_Fp r_prime.
have n0 : cast K n = 0 by apply/eqP; rewrite nk cast_nat -(dvdn_charf char_r) pdiv_dvd.
have power x j : cast K (Zpow_mod x (Z.of_nat j) n) = cast K x ^+ j by apply: cast_power => //; lia.
have unity : cast K a ^+ k = 1 by rewrite -power fermat (rmorph1 (cast K)).
have [m order mk] := prim_order_exists k0 unity.
have {mk} full : m = k.
  have [j kj] := dvdnP mk; have [|j_big] := leqP j 1.
    by move: k0; rewrite kj; case: (j) => [|[|]] //; rewrite mul1n.
  have /dvdnP[i ji] := pdiv_dvd j; have q_prime := pdiv_prime j_big.
  move: (pdiv j) ji q_prime => q ji q_prime; have q_big := prime_gt1 q_prime.
  have /orders/Z.eqb_eq/(congr1 (cast K)) : Z.of_nat q \in qs.
    by apply: factor_listed; rewrite // whole Nat2Z.id kj ji mulnAC dvdn_mull.
  have -> : Z.div (Z.of_nat k) (Z.of_nat q) = Z.of_nat (m * i).
    by rewrite kj ji mulnAC (mulnC i) Nat2Z.inj_mul Z.div_mul //; lia.
  rewrite power cast_sub power exprM (prim_expr_order order) expr1n (rmorph1 (cast K)).
  by rewrite subrr expr0n eqn0Ngt k0 => /eqP; rewrite eq_sym oner_eq0.
have a0 : cast K a != 0.
  by apply: contra_eq_neq unity => ->; rewrite expr0n eqn0Ngt k0 eq_sym oner_neq0.
have little (x : K) : x ^+ r = x.
  have [j ->] : exists j, x = j%:R by exists (nat_of_ord x); rewrite natr_Zp.
  by rewrite -natrX -(Fp_nat_mod r_prime (j ^ r)) fermat_little // Fp_nat_mod.
have r_big := prime_gt1 r_prime; rewrite -(ltn_predK r_big) ltnS dvdn_leq //; first by lia.
by rewrite -full (prim_order_dvd order) -(inj_eq (mulfI a0)) -exprS (ltn_predK r_big) little mulr1.
Qed.

Lemma prime_factors_sound fuel n : all prime_Z (prime_factors fuel n).
Proof.
elim: fuel n => // k IH n; cbn [prime_factors]; case: ifP => // _.
case: ifP => [|_]; last by rewrite all_cat !IH.
by case: ifP => // _ /(lucas_sound (IH _)) /= ->.
Qed.

Theorem is_prime_sound n : is_prime n -> prime (Z.to_nat n).
Proof. by rewrite /is_prime; case: ifP => // _; apply/lucas_sound/prime_factors_sound. Qed.
