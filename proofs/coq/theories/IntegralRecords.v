(* Each accepted record over Z adds a generator and its relation, and the count shows that none is missing. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum ssrint intdiv rat vector ssrZ zify.
From Sglmy Require Import Specification Complex Bounds Lattice Certificate Statement Table Primality.
From Sglmy Require Import Checker IntegralChecker Sums Cover Paths Ledgers Records.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Local Notation Q := [fieldType of rat].

Lemma scale_cast (V : lmodType Q) k (x : V) : cast Q k *: x = x *~ int_of_Z k.
Proof. exact: scaler_int. Qed.

Lemma cast_divisible m q : (exists2 x, Z.divide m x & q = cast Q x) -> multiple_of (int_of_Z m) q.
Proof. by case=> _ [k ->] ->; exists (int_of_Z k); congr intr; lia. Qed.

Lemma same_numbers (s t : seq Z) : all2 Z.eqb s t -> s = t.
Proof. by elim: s t => [|x s IH] [|y t] //= /andP[/Z.eqb_eq-> /IH->]. Qed.

Section Records.
Variables (pb : problem) (D : signed_digraph) (number : vertex D -> Z).
Hypotheses (presented : presents pb D number) (integers : characteristic pb = Z0).
Local Notation g := (graph_of pb).
Local Notation regular := (is_regular pb).
Local Notation normal := (normal (characteristic pb)).
Local Notation boundary := (boundary Q regular D).
Local Notation cycles := (cycles Q regular D).
Local Notation boundaries := (boundaries Q regular D).
Local Notation integer_chain := (integer_chain regular D).
Local Notation cycle := (integer_cycle regular D).
Local Notation bounds := (integer_boundary regular D).
Local Notation vector := (vector Q pb number).
Local Notation form := (form Q number).
Local Notation stores := (@stores Q pb D number _).
Local Notation tracks := (tracks pb number).

Let nullE x : null (characteristic pb) x = (cast Q x == 0).
Proof. by rewrite integers null_rational. Qed.

Lemma vector_integer n c : allowed_chain g (normal c) -> integer_chain n (vector n c).
Proof.
rewrite -(vector_normal number nullE) /Paths.vector /value big_seq => /allP each.
under eq_bigr do rewrite scale_cast.
apply: (subgroup_sum (subgroup_chains _ _ _)) => -[a s] /each /=.
have [-> _|[t ->]] := path_vector_cases Q pb number n s; first exact: (subgroup_chains _ _ _).1.
by rewrite (allowed_code presented) (path_vector_code Q presented); apply: integer_generator.
Qed.

Lemma form_integer n w x : well_formed pb n w -> integer_chain n x -> multiple_of 1 (form n w x).
Proof.
move=> wf; apply: (on_integer_chains (subgroup_preimage [additive of form n w] (subgroup_multiples 1))).
move=> t _; pose c := [:: (Zpos 1, map (code number) t)].
have -> : generator Q regular D n t = vector n c.
  by rewrite /Paths.vector /value big_seq1 cast1 scale1r (path_vector_code Q presented).
exists (int_of_Z (pairing (values w) c)); rewrite mulr1 -[RHS]/(cast Q _) pairingE.
exact: form_vector.
Qed.

Lemma filling_sound wrong p c k z z' : check_filling g wrong p c k z = Holds z' ->
  integer_chain p.+1 (vector p.+1 z') /\ bounds p (vector p.+1 z' *~ int_of_Z k).
Proof.
case/requireP=> /andP[wf _] /requireP[/andP[/vector_integer Zc /vector_integer Zz] /requireP[same [<-]]].
have {}Zz : integer_chain p.+1 (vector p.+1 (normal z)) by rewrite (vector_normal number nullE).
do 2!split=> //; first exact: (subgroupM (subgroup_chains _ _ _)).
exists (vector p.+2 c) => //; rewrite (vector_boundary presented nullE wf); apply/esym/subr0_eq.
rewrite -(value_empty (path_vector Q pb number p.+1) same) -[RHS]/(vector _ _).
rewrite [RHS](vector_normal number nullE) /subtract catrevE [RHS]big_cat (perm_big _ (permEl (perm_rev _))).
rewrite [in RHS]big_expand [X in _ = _ _ X]big_expand -scale_cast scaler_sumr -sumrN.
by congr (_ + _); apply: eq_bigr => t _; rewrite big_seq1 ?castM ?castN ?scalerA ?scaleNr.
Qed.

(* The generators are a basis of the integer cycles in their span. Those that are not among the free
   cycles bound over Q. *)
Definition sound_generators p (l : ledger) (kept : seq (space Q D p.+1)) (free : Z) := exists gs,
  [/\ stores l gs, triangular 0%VS (cycles p) gs, saturated regular gs,
      forall z, z \in gs -> bounds p z \/ z \in kept &
      tracks \1%VF 0%VS (boundaries p) l (Z.sub (entered l) free)].

Lemma witness_sound p l w c l' kept kept' free (is_free : bool) :
  check_witness g p l w c = Holds l' -> sound_generators l kept free ->
  let z := vector p.+1 c in
  cycle p z -> {subset kept <= kept'} -> bounds p z \/ z \in kept' -> (~~ is_free -> z \in boundaries p) ->
  sound_generators l' kept' (if is_free then Z.add free 1 else free).
Proof.
case/requireP=> wf entry [gs [old tri full each bounding]] z closed more kind rational.
have [_ [x /Z.eqb_eq unit own] _] := stores_enter_if presented entry old wf.
have [{}entry counted] : enter (characteristic pb) WitnessNotUnit WitnessOnEarlier l w c = Holds l' /\
    entered l' = Z.add (entered l) 1.
  case/requireP: entry => one rest; split; last by case/requireP: rest => _ [<-].
  by rewrite /enter /enter_if ifT // integers /null Zmod_0_r; clear -one; lia.
have [new nonzero earlier] := stores_enter presented nullE entry old wf.
have zero u : u \in 0%VS -> form p.+1 w u = 0 by rewrite memv0 => /eqP->; rewrite linear0.
exists (rcons gs z); split=> //.
- exact: triangular_rcons tri (rational_cycle closed) nonzero zero earlier.
- apply: saturated_rcons full closed.1 (fun y => form_integer wf) _ earlier.
  by rewrite own -castM -cast1; congr (cast Q _); rewrite -Z.abs_square unit.
- by move=> y; rewrite mem_rcons => /predU1P[-> //|/each[|/more]]; [left | right].
have -> : Z.sub (entered l') (if is_free then Z.add free 1 else free) =
    if ~~ is_free then Z.add (Z.sub (entered l) free) 1 else Z.sub (entered l) free.
  by case: (is_free); cbn [negb]; clear -counted; lia.
apply: (tracks_enter presented nullE (x := z) entry bounding wf) => /rational inside.
by split=> // [|u]; rewrite id_lfunE //; apply: zero.
Qed.

Definition sound_torsion p l (ts : seq (space Q D p.+1)) (ds : seq Z) :=
  [/\ stores l ts, relations regular ts (map int_of_Z (rev ds)) &
      forall z, z \in ts -> cycle p z /\ z \in boundaries p].

Lemma order_sound p l c d w m l' ts ds :
  check_order g p l c d w m = Holds l' -> sound_torsion l ts ds ->
  let z := vector p.+1 c in
  bounds p (z *~ int_of_Z d) -> cycle p z /\ z \in boundaries p -> sound_torsion l' (rcons ts z) (d :: ds).
Proof.
case/requireP=> wf /requireP[/andP[/Z.ltb_lt positive /nullP[e med]] /requireP[cocycle entry]].
move=> [old related each] z killed closed.
have [new [x /nullP own fz] earlier] := stores_enter_if presented entry old wf.
split=> // [|y]; last by rewrite mem_rcons => /predU1P[->|/each].
have [e_nonzero d_nonzero] : e <> Z0 /\ d <> Z0 by apply/Z.neq_mul_0; rewrite -med; apply/Z.neq_sym/Z.lt_neq.
have product : int_of_Z e * int_of_Z d = int_of_Z m by clear -med; lia.
rewrite rev_cons map_rcons.
apply: (relations_torsion (e := int_of_Z e) (f := form p.+1 w) related killed); rewrite ?product.
- by clear -e_nonzero; lia.
- move=> _ [_ [y + <-]]; pose f := [additive of form p.+1 w \o boundary p.+1].
  apply: (on_integer_chains (subgroup_preimage f (subgroup_multiples _))) => t.
  rewrite -(allowed_code presented) => ok; apply: cast_divisible.
  exact: (cocycle_multiple presented nullE (graph_searchable presented) wf cocycle ok).
- by apply: cast_divisible; eexists; first exact: own; rewrite cast_sub fz med Z.div_mul.
by move=> i; apply: cast_divisible.
Qed.

Definition sound_free p l (cs : seq (space Q D p.+1)) :=
  [/\ stores l cs, triangular (boundaries p) (cycles p) cs & forall z, z \in cs -> cycle p z].

Lemma free_sound p l c w l' cs :
  check_class g p l c w = Holds l' -> sound_free l cs -> sound_free l' (rcons cs (vector p.+1 (normal c))).
Proof.
case/requireP=> /andP[wf wf_w] /requireP[ok /requireP[closed /requireP[cocycle entry]]] [old tri each].
have [new nonzero earlier] := stores_enter presented nullE entry old wf_w.
have {}closed : cycle p (vector p.+1 (normal c)).
  rewrite (vector_normal number nullE); split; first exact: vector_integer.
  by rewrite (vector_boundary presented nullE wf); apply: value_empty.
split=> // [|y]; last by rewrite mem_rcons => /predU1P[->|/each].
apply: triangular_rcons tri (rational_cycle closed) nonzero _ earlier => _ /memv_imgP[x + ->].
by rewrite mem_Omega => /andP[+ _]; apply: form_cocycle.
Qed.

Definition sound_groups p (b : integral_books) := exists ts cs,
  [/\ @sound_generators p (generators b) (ts ++ cs) (entered (free_cycles b)),
      sound_torsion (torsion_cycles b) ts (orders b), sound_free (free_cycles b) cs &
      tracks (boundary p) (Omega Q regular D p) (A Q regular D p.+1) (obstructed b) (entered (obstructed b))].

Lemma no_groups_sound p : sound_groups p no_groups.
Proof.
have blank := stores_blank Q pb number p.+1.
exists [::], [::]; split; last exact: tracks_blank.
- by exists [::]; split=> //; [apply: triangular_nil | apply: saturated_nil | apply: tracks_blank].
- by split=> //; apply: relations_nil.
by split=> //; apply: triangular_nil.
Qed.

Lemma integral_record_sound p b r b' :
  check_integral_record g p b r = Holds b' -> sound_groups p b -> sound_groups p b'.
Proof.
case: b => lg lc lt ds lo checked [ts [cs [Hg Ht Hc Ho]]].
case: r checked => [? c z w|? z cocycle w|? c pivot|? z d c cocycle m w].
- case/bindP=> y /filling_sound[_ filled] /bindP[l witnessed [<-]]; exists ts, cs; split=> //.
  apply: (witness_sound (is_free := false) witnessed Hg (boundary_is_cycle filled)) => [//||_].
    by left.
  exact: rational_boundary.
- case/bindP=> lc' /free_sound/(_ Hc) Hc' /bindP[l witnessed [<-]].
  exists ts, (rcons cs (vector p.+1 (normal z))); split=> //.
  have [[[before _] _ _] [[after _] _ each]] := (Hc, Hc').
  rewrite [entered _]after size_rcons Nat2Z.inj_succ -before -rcons_cat.
  apply: (witness_sound (is_free := true) witnessed Hg) => [|y||//]; rewrite ?mem_rcons.
  + by apply: each; rewrite mem_rcons mem_head.
  + by rewrite inE orbC => ->.
  by right; apply: mem_head.
- case/bindP=> l /(obstruction_sound presented nullE)/(_ Ho) Ho' [<-].
  by exists ts, cs.
case/requireP=> large /bindP[y /filling_sound[Zy killed] /bindP[lt' ordered /bindP[l witnessed [<-]]]].
have rational : vector p.+1 y \in boundaries p.
  have := rational_boundary killed; rewrite -scale_cast rpredZeq -null_rational /null Zmod_0_r.
  by case/orP=> //; clear -large; lia.
have closed : cycle p (vector p.+1 y).
  by have := subvP (boundaries_are_cycles _ _ _ _) _ rational; rewrite mem_cycles => /andP[_ /eqP].
exists (rcons ts (vector p.+1 y)), cs; split=> //; last exact: (order_sound ordered Ht).
apply: (witness_sound (is_free := false) witnessed Hg) => // [x|]; rewrite !mem_cat mem_rcons inE.
  by rewrite -orbA => ->; rewrite orbT.
by right; rewrite eqxx.
Qed.

Lemma groups_bounded p b : sound_groups p b -> bounded Q pb D p (rational_books b).
Proof.
case=> ts [cs [[gs [_ _ _ _ Hi]] _ [[count _] Hc _] Ho]]; split.
- by have := tracks_bound (sub0v _) Hi; rewrite dimv0.
- rewrite [entered _]count -Nat2Z.inj_add; apply/inj_le/leP.
  exact: triangular_bound (boundaries_are_cycles _ _ _ _) Hc.
exact: tracks_bound (capvSl _ _) Ho.
Qed.

(* When the counts are exact, the generators span the cycles over Q, and so also over Z. *)
Lemma groups_exact p b : sound_groups p b ->
  entered (free_cycles b) = Z.of_nat (betti Q regular D p) ->
  entered (images (rational_books b)) = Z.of_nat (rank Q regular D p.+1) ->
  homology_group regular D p (map int_of_Z (rev (orders b)) ++ nseq (betti Q regular D p) 0).
Proof.
case=> ts [cs [[gs [[total _] tri full each _]] [_ related torsion] [[count _] free closed] _]] bettis ranks.
have spanning : (cycles p <= <<gs>>)%VS.
  rewrite -[<<gs>>%VS]add0v; apply: triangular_spans (sub0v _) tri _; move: bettis ranks.
  rewrite [entered (images _)]/= total /betti -[rank _ _ _ _]/(\dim (boundaries p)).
  by move: (\dim (cycles p)) (\dim (boundaries p)) (size gs) (\dim _); clear; lia.
rewrite count in bettis; rewrite -(Nat2Z.inj _ _ bettis); apply: (@homology_presented _ _ _ (ts ++ cs)).
- by move=> z; rewrite mem_cat => /orP[/torsion[]|/closed].
- move=> x cx; apply: (full x (subvP spanning _ (rational_cycle cx)) cx.1 _ (subgroup_generated _ _)).
  by move=> z /each/generated_by.
apply: relations_free related _ free.
by apply: (all_nth (P := fun z => z \in boundaries p) (mem0v _)) => z /torsion[].
Qed.

Lemma check_integral_sound cl records : check_integral pb cl records = Holds tt ->
  let numbers := claimed_numbers cl in
  true_claim Q regular D (size (claimed_betti numbers)) = numbers /\
  has_groups regular D (map Z.to_nat (claimed_betti numbers)) (claimed_torsion cl).
Proof.
case/bindP=> _ /requireP[_ /requireP[_ /requireP[_ /requireP[_ [<-]]]]] /bindP[st run].
case/requireP=> /hasPn listed finished numbers.
have [/andP[fine /andP[/eqP sizes _]] degrees sound] := run_sound no_groups_sound integral_record_sound run.
have books p : books_of (map rational_books st) p = rational_books (nth no_groups st p).
  by case: (ltnP p (size st)) => p_st; [apply: nth_map | rewrite /books_of !nth_default ?size_map].
have true : true_claim Q regular D (size (claimed_betti numbers)) = numbers.
  by apply: (finish_sound presented fine finished) => p; rewrite books; apply: groups_bounded.
split=> //; split=> [|p]; rewrite size_map // => inside.
have /requireP[/Z.eqb_eq ranks /requireP[/Z.eqb_eq bettis _]] := finish_audits finished inside.
have true_betti : nth Z0 (claimed_betti numbers) p = Z.of_nat (betti Q regular D p).
  by rewrite -true (nth_map 0%N) ?size_iota // nth_iota.
have true_rank : nth Z0 (claimed_rank numbers) p.+1 = Z.of_nat (rank Q regular D p.+1).
  by rewrite -true (nth_map 0%N) ?size_iota // nth_iota.
have /listed/negPn/same_numbers-> : p \in iota 0 (size st) by rewrite mem_iota degrees.
rewrite books in ranks bettis; rewrite (nth_map Z0) // true_betti Nat2Z.id.
by apply: groups_exact (sound p) _ _; [rewrite -true_betti | rewrite -true_rank].
Qed.

End Records.
