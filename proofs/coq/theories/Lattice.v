(* The algebra of a certificate over Z: when cycles generate homology, and which relations they have. *)
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv rat vector.
From Sglmy Require Import Specification Complex Bounds.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Local Notation Q := [fieldType of rat].

Section Subgroups.
Variable V : zmodType.
Implicit Types (zs : seq V) (a : nat -> int).

Definition subgroup (P : V -> Prop) := P 0 /\ forall x y, P x -> P y -> P (x - y).

Definition combination zs a := \sum_(i < size zs) zs`_i *~ a i.

Lemma combination_rcons zs z a : combination (rcons zs z) a = combination zs a + z *~ a (size zs).
Proof.
rewrite /combination size_rcons big_ord_recr /= nth_rcons ltnn eqxx; congr (_ + _).
by apply: eq_bigr => i _; rewrite nth_rcons ltn_ord.
Qed.

Variable P : V -> Prop.
Hypothesis closed : subgroup P.

Lemma subgroupN x : P x -> P (- x).
Proof. by rewrite -sub0r; apply: closed.2 closed.1. Qed.

Lemma subgroupD x y : P x -> P y -> P (x + y).
Proof. by move=> Px /subgroupN/(closed.2 _ _ Px); rewrite opprK. Qed.

Lemma subgroupM x k : P x -> P (x *~ k).
Proof.
move=> Px; have times n : P (x *+ n) by elim: n => [|n]; [apply: closed.1 | rewrite mulrS; apply: subgroupD].
by case: k => n; [apply: times | apply/subgroupN/times].
Qed.

Lemma subgroup_sum I (r : seq I) (ok : pred I) f (a : I -> int) :
  (forall i, ok i -> P (f i)) -> P (\sum_(i <- r | ok i) f i *~ a i).
Proof.
by move=> Pf; apply: big_ind => [||i /Pf]; [apply: closed.1 | apply: subgroupD | apply: subgroupM].
Qed.

Lemma subgroup_combination zs a : (forall i, P zs`_i) -> P (combination zs a).
Proof. by move=> Pz; apply: subgroup_sum. Qed.

End Subgroups.

Lemma subgroup_preimage (U V : zmodType) (f : {additive U -> V}) P : subgroup P -> subgroup (P \o f).
Proof. by case=> P0 PB; split=> [|x y] /=; rewrite ?raddf0 ?raddfB //; apply: PB. Qed.

Lemma subgroup_space (X : vectType Q) (U : {vspace X}) : subgroup (fun x => x \in U).
Proof. by split=> [|x y]; [apply: mem0v | apply: memvB]. Qed.

Definition multiple_of (m : int) (q : Q) := exists k : int, q = (k * m)%:~R.

Lemma subgroup_multiples m : subgroup (multiple_of m).
Proof.
by split=> [|_ _ [j ->] [k ->]]; [exists 0; rewrite mul0r | exists (j - k); rewrite mulrBl rmorphB].
Qed.

Lemma all_nth (V : zmodType) (P : V -> Prop) zs : P 0 -> (forall z, z \in zs -> P z) -> forall i, P zs`_i.
Proof. by move=> P0 each i; case: (ltnP i (size zs)) => [/(mem_nth 0)/each|/(nth_default 0)->]. Qed.

Section Lattice.
Variables (regular : bool) (D : signed_digraph).
Local Notation space := (space Q D).
Local Notation generator := (generator Q regular D).
Local Notation boundary := (boundary Q regular D).
Local Notation integer_chain := (integer_chain regular D).

Lemma subgroup_chains n : subgroup (integer_chain n).
Proof.
split=> [|_ _ [a ->] [b ->]]; first by exists (fun _ => 0); rewrite big1.
by exists (fun t => a t - b t); rewrite -sumrB; apply: eq_bigr => t _; rewrite mulrzBr.
Qed.

Lemma integer_generator n (t : n.-tuple _) : allowed t -> integer_chain n (generator n t).
Proof.
move=> ok; exists (fun s => Posz (s == t)); rewrite (bigD1 t) //= eqxx big1 ?addr0 //.
by move=> s /andP[_ /negPf->].
Qed.

Lemma on_integer_chains n P x : subgroup P -> (forall t : n.-tuple _, allowed t -> P (generator n t)) ->
  integer_chain n x -> P x.
Proof. by move=> closed each [a ->]; apply: subgroup_sum. Qed.

Lemma integer_in_A n x : integer_chain n x -> x \in A Q regular D n.
Proof. by apply: (on_integer_chains (subgroup_space _)) => t ok; rewrite memvE (sumv_sup t). Qed.

Variable p : nat.
Local Notation cycle := (integer_cycle regular D p).
Local Notation bounds := (integer_boundary regular D p).
Local Notation cycles := (cycles Q regular D p).
Local Notation boundaries := (boundaries Q regular D p).
Implicit Types (zs : seq (space p.+1)) (f : {scalar space p.+1}).

Lemma subgroup_bounds : subgroup bounds.
Proof.
split=> [|x y [Zx [c Zc cx]] [Zy [d Zd dy]]]; split; try exact: (subgroup_chains _).1.
- by exists 0; [apply: (subgroup_chains _).1 | apply: linear0].
- exact: (subgroup_chains _).2.
by exists (c - d); [apply: (subgroup_chains _).2 | rewrite -cx -dy linearB].
Qed.

Lemma rational_cycle x : cycle x -> x \in cycles.
Proof. by case=> /integer_in_A inA zero; rewrite mem_cycles inA zero eqxx. Qed.

Lemma rational_boundary x : bounds x -> x \in boundaries.
Proof.
case=> /integer_in_A inA [c /integer_in_A cA cx].
by rewrite -cx memv_img // mem_Omega cA cx.
Qed.

Lemma boundary_is_cycle x : bounds x -> cycle x.
Proof. by case=> Zx [c _ cx]; split; rewrite // -cx boundary_boundary. Qed.

(** Generators *)

(* An integer chain that is a rational combination of zs is an integer one. *)
Definition saturated zs := forall x, x \in <<zs>>%VS -> integer_chain p.+1 x ->
  forall P, subgroup P -> (forall z, z \in zs -> P z) -> P x.

Lemma saturated_nil : saturated [::].
Proof. by move=> x; rewrite span_nil memv0 => /eqP-> _ P []. Qed.

(* A witness reads off the last coefficient. *)
Lemma saturated_rcons zs z f : saturated zs -> integer_chain p.+1 z ->
  (forall x, integer_chain p.+1 x -> multiple_of 1 (f x)) -> f z * f z = 1 -> (forall i, f zs`_i = 0) ->
  saturated (rcons zs z).
Proof.
move=> old Zz integral unit earlier x; rewrite -{1}cats1 span_cat span_seq1.
case/memv_addP=> y spanned [_ /vlineP[q ->] xE] Zx P closed each.
have [k qk] : exists k : int, q = k%:~R.
  have [[i fx] [j fz]] := (integral _ Zx, integral _ Zz); exists (i * 1 * (j * 1)).
  rewrite intrM -fx -fz xE linearD /= scalarZ (@coord_span _ _ _ (in_tuple zs) y spanned).
  by rewrite linear_sum big1 ?add0r -?mulrA ?unit ?mulr1 // => n _; rewrite scalarZ earlier mulr0.
rewrite qk scaler_int in xE; rewrite xE; apply: (subgroupD closed).
  apply: old => // [|u uz]; last by apply: each; rewrite mem_rcons inE uz orbT.
  rewrite -[y](addrK (z *~ k)) -xE; apply: (subgroup_chains _).2 => //.
  exact: (subgroupM (subgroup_chains _)).
by apply/(subgroupM closed)/each; rewrite mem_rcons mem_head.
Qed.

Definition generated zs x := exists a, bounds (x - combination zs a).

Lemma subgroup_generated zs : subgroup (generated zs).
Proof.
split=> [|x y [a xa] [b yb]].
  by exists (fun _ => 0); rewrite /combination big1 // subr0; apply: subgroup_bounds.1.
exists (fun i => a i - b i); have := subgroup_bounds.2 _ _ xa yb; congr bounds.
have -> : combination zs (fun i => a i - b i) = combination zs a - combination zs b.
  by rewrite -sumrB; apply: eq_bigr => i _; rewrite mulrzBr.
by rewrite !opprD addrACA.
Qed.

Lemma generated_by zs x : bounds x \/ x \in zs -> generated zs x.
Proof.
case=> [|/(nthP 0)[i inside <-]]; first by exists (fun _ => 0); rewrite /combination big1 // subr0.
exists (fun j => Posz (j == i)); rewrite /combination (bigD1 (Ordinal inside)) //= eqxx big1 => [|j].
  by rewrite addr0 subrr; apply: subgroup_bounds.1.
by rewrite -val_eqE => /negPf->.
Qed.

(** Relations *)

Definition relations zs (orders : seq int) := size orders = size zs /\
  forall a, bounds (combination zs a) <-> forall i, (i < size zs)%N -> (orders`_i %| a i)%Z.

Lemma relations_nil : relations [::] [::].
Proof. by split=> // a; split=> // _; rewrite /combination big_ord0; apply: subgroup_bounds.1. Qed.

Lemma relations_rcons zs orders z d : relations zs orders -> bounds (z *~ d) ->
  (forall a k, bounds (combination zs a + z *~ k) -> (d %| k)%Z) ->
  relations (rcons zs z) (rcons orders d).
Proof.
move=> [sizes old] killed only; split=> [|a]; rewrite !size_rcons ?sizes // combination_rcons.
have multiples k : (d %| k)%Z -> bounds (z *~ k).
  by case/dvdzP=> j ->; rewrite mulrC mulrzA; apply: (subgroupM subgroup_bounds).
split=> [total i|each].
  have last := only _ _ total; rewrite ltnS nth_rcons sizes; case: ltngtP => [early _|//|-> //].
  by have := subgroup_bounds.2 _ _ total (multiples _ last); rewrite addrK => /old; apply.
apply: (subgroupD subgroup_bounds).
  by apply/old=> i early; have := each i (ltnW early); rewrite nth_rcons sizes early.
by apply: multiples; have := each _ (ltnSn _); rewrite nth_rcons sizes ltnn eqxx.
Qed.

(* A cocycle modulo m = e d that is e on z shows that its order is no less than d. *)
Lemma relations_torsion zs orders z (d e : int) f : relations zs orders -> bounds (z *~ d) -> e != 0 ->
  (forall x, bounds x -> multiple_of (e * d) (f x)) -> multiple_of (e * d) (f z - e%:~R) ->
  (forall i, multiple_of (e * d) (f zs`_i)) -> relations (rcons zs z) (rcons orders d).
Proof.
move=> old killed nonzero cocycle own earlier; apply: relations_rcons => // a k /cocycle total.
have closed := subgroup_multiples (e * d).
have rest := subgroup_combination (subgroup_preimage [additive of f] closed) a earlier.
have [j] := closed.2 _ _ (closed.2 _ _ total rest) (subgroupM closed k own).
rewrite /= raddfD raddfMz /= [_ + f z *~ k]addrC addrK mulrzBl subKr -mulrzA => /intr_inj same.
by apply/dvdzP; exists j; apply: (mulfI nonzero); rewrite same mulrCA.
Qed.

Lemma relations_free ts orders cs : relations ts orders -> (forall i, ts`_i \in boundaries) ->
  triangular boundaries cycles cs -> relations (ts ++ cs) (orders ++ nseq (size cs) 0).
Proof.
move=> old torsion; elim=> [|zs z f _ IH _ nonzero cocycle earlier]; first by rewrite !cats0.
rewrite size_rcons -[(size zs).+1]addn1 nseqD catA cats1 -rcons_cat.
apply: (relations_rcons IH) => [|a k]; first exact: subgroup_bounds.1.
move/rational_boundary/cocycle/eqP.
rewrite raddfD raddf_sum big1 => [|i _]; last first.
  by rewrite raddfMz nth_cat /=; case: ifP => _; rewrite ?earlier ?cocycle ?mul0rz.
by rewrite add0r raddfMz mulrz_eq0 /= (negPf nonzero) orbF dvd0z.
Qed.

Lemma homology_presented zs orders : (forall z, z \in zs -> cycle z) ->
  (forall x, cycle x -> generated zs x) -> relations zs orders -> homology_group regular D p orders.
Proof.
move=> closed generate [sizes exact]; exists (nth 0 zs); last by rewrite sizes.
exact: all_nth (boundary_is_cycle subgroup_bounds.1) closed.
Qed.

End Lattice.
