(* The chains, cochains and counts of the checker, read in the vector spaces of the specification. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg vector ssrZ.
From Sglmy Require Import Specification Complex Certificate Statement Table Primality Checker.
From Sglmy Require Import Sums Cover.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Paths.
Variables (F : fieldType) (pb : problem) (D : signed_digraph) (number : vertex D -> Z).
Hypothesis presented : presents pb D number.
Hypothesis nullE : forall x, null (characteristic pb) x = (cast F x == 0).
Local Notation g := (graph_of pb).
Local Notation normal := (normal (characteristic pb)).
Local Notation code := (map (code number)).
Local Notation space := (space F D).
Local Notation generator := (generator F (is_regular pb) D).
Local Notation boundary := (boundary F (is_regular pb) D).
Local Notation A := (A F (is_regular pb) D).
Local Notation evaluate := (evaluate F).

Let eq_code s t : (code s == code t) = (s == t).
Proof. exact/inj_eq/inj_map/(code_injective presented). Qed.

(** Chains *)

Definition unit_vector n (s : word) : space n :=
  [ffun t : n.-tuple _ => if survives pb s && (s == code t) then 1 else 0].
Definition path_vector n (s : word) : space n := unit_vector n s - unit_vector n (flip s).
Definition vector n (c : chain) : space n := value (path_vector n) c.

Lemma path_vector_code n s : path_vector n (code s) = generator n s.
Proof.
rewrite /path_vector -code_deck; congr (_ - _); apply/ffunP=> t;
  by rewrite !ffunE (survives_code presented) eq_code.
Qed.

Lemma path_vector_flip n : anti_invariant (path_vector n).
Proof. by move=> s; rewrite /path_vector flipK opprB. Qed.

Lemma vector_normal n c : vector n (normal c) = vector n c.
Proof. exact/(value_normal nullE)/path_vector_flip. Qed.

Lemma path_vector_irregular n s : ~~ survives pb s -> path_vector n s = 0.
Proof.
have same : survives pb (flip s) = survives pb s by congr (_ ==> _); apply/regular_map/Z.opp_inj.
by move/negPf=> dead; apply/ffunP=> t; rewrite !ffunE same dead subrr.
Qed.

Lemma path_vector_no_face n s : ~~ is_face pb s -> path_vector n s = 0.
Proof. by case: s => [_|v s]; [apply: subrr | apply: path_vector_irregular]. Qed.

Lemma vector_boundary p c :
  well_formed pb p.+1 c -> boundary p (vector p.+1 c) = vector p (boundary_of pb c).
Proof.
move=> wf; rewrite vector_normal [RHS]value_expand linear_sum; apply: eq_big_seq => t tc.
have [s -> _] := well_formedP presented wf tc.
rewrite linearZ /= path_vector_code boundary_generator ?size_tuple //.
rewrite /value big_filter big_rmcond => [|x /path_vector_no_face->]; last exact: scaler0.
rewrite -/(value _ _) value_faces alternate_map; congr (_ *: _).
by apply: eq_alternate => face _; rewrite path_vector_code.
Qed.

Lemma generator_allowed n (t : n.-tuple _) : allowed t -> generator n t \in A n.
Proof. by move=> ok; rewrite memvE (sumv_sup t). Qed.

(* A word is a path of the cover, or stands for zero. *)
Lemma path_vector_cases n s : path_vector n s = 0 \/ exists t : n.-tuple _, s = code t.
Proof.
have [t /eqP st|none] := pickP (fun t : n.-tuple _ => s == code t); [by right; exists t | left].
apply/ffunP=> t; rewrite !ffunE (can2_eq flipK flipK) -code_deck none.
by rewrite (none (map_tuple deck t)) !andbF subrr.
Qed.

Lemma vector_within n (U : {vspace space n}) (ok : pred word) (c : chain) :
  (forall t : n.-tuple _, ok (code t) -> generator n t \in U) -> all (fun t => ok t.2) c ->
  vector n c \in U.
Proof.
move=> within /allP each; rewrite /vector /value big_seq; apply: rpred_sum => -[a s] /each /=.
have [-> _|[t -> /within]] := path_vector_cases n s; first by rewrite scaler0 mem0v.
by rewrite path_vector_code; apply: memvZ.
Qed.

Lemma vector_allowed n c : allowed_chain g c -> vector n c \in A n.
Proof. by apply: vector_within => t; rewrite (allowed_code presented); apply: generator_allowed. Qed.

Lemma normal_allowed n c : allowed_chain g (normal c) -> vector n c \in A n.
Proof. by rewrite -vector_normal; apply: vector_allowed. Qed.

(** Cochains *)

Definition form_of n (w : chain) (x : space n) : F :=
  \sum_(y <- w) cast F y.1 * \sum_(t : n.-tuple _ | y.2 == code t) x t.

Fact form_is_scalar n w : scalar (@form_of n w).
Proof.
move=> a x y; rewrite /form_of mulr_sumr -big_split; apply: eq_bigr => z _.
rewrite mulrCA -[RHS]mulrDr; congr (_ * _); rewrite mulr_sumr -big_split.
by apply: eq_bigr => t _; rewrite !ffunE.
Qed.

Definition form n w : {scalar space n} := Linear (@form_is_scalar n w).

Lemma form_path n w s : well_formed pb n w -> form n w (path_vector n s) = evaluate w s.
Proof.
move=> wf; apply: eq_big_seq => y yw; congr (_ * _); rewrite (can2_eq flipK flipK).
have [u -> alive] := well_formedP presented wf yw.
rewrite (big_pred1 u) => [|t]; last by rewrite /= eq_code eq_sym.
by rewrite !ffunE !(eq_sym (code u)); congr (_ - _); case: eqP => [->|]; rewrite ?alive ?andbF.
Qed.

Lemma form_vector n w c : well_formed pb n w ->
  form n w (vector n c) = @value F [lmodType F of F^o] (evaluate w) c.
Proof.
by move=> wf; rewrite linear_sum; apply: eq_bigr => t _; rewrite scalarZ form_path.
Qed.

Lemma form_pivot n pivot s : well_formed pb n [:: (Zpos 1, pivot)] ->
  pivot != code s -> pivot != code (map deck s) -> form n [:: (Zpos 1, pivot)] (generator n s) = 0.
Proof.
move=> wf this other; rewrite -path_vector_code form_path // evaluate_outside // => y /[!inE] /eqP->.
by rewrite /= (can2_eq flipK flipK) -code_deck this.
Qed.

Lemma form_not_allowed n pivot x : well_formed pb n [:: (Zpos 1, pivot)] ->
  ~~ allowed_word g pivot -> x \in A n -> form n [:: (Zpos 1, pivot)] x = 0.
Proof.
move=> wf forbidden; apply: vanishes_on_A => t ok.
by apply: form_pivot => //; apply: contraNneq forbidden => ->;
  rewrite (allowed_code presented) ?allowed_deck.
Qed.

Lemma cocycle_multiple h m p w (t : p.+2.-tuple _) : searchable number h -> well_formed pb p.+1 w ->
  is_cocycle h (characteristic pb) m w -> allowed_word h (code t) ->
  exists2 x, Z.divide m x & form p.+1 w (boundary p.+1 (generator p.+2 t)) = cast F x.
Proof.
move=> complete wf /allP checked ok; pose f := [linear of form p.+1 w \o boundary p.+1].
rewrite -[form _ _ _]/(f (generator p.+2 t)).
have on_faces (s : p.+2.-tuple _) :
    f (generator p.+2 s) = @alternate F [lmodType F of F^o] _ (evaluate (normal w)) (code s).
  rewrite -[LHS]/(form _ w (boundary _ _)) boundary_generator ?size_tuple //.
  rewrite alternate_map linear_sum; apply: eq_bigr => q _.
  by rewrite scalarZ -path_vector_code form_path // (evaluate_normal nullE).
pose touches s := [exists q : 'I_p.+2, has (fun y => y.2 == code (delete q s)) (normal w)].
have touched (s : p.+2.-tuple _) : allowed_word h (code s) -> touches s ->
    exists2 x, Z.divide m x & f (generator p.+2 s) = cast F x.
  move=> fine /existsP[q /hasP[y /checked + /eqP face]].
  rewrite face => /(cofaces_complete complete fine); rewrite size_tuple fine orFb.
  move=> /(_ isT (ltn_ord q))/nullP multiple; apply: (ex_intro2 _ _ _ multiple).
  by rewrite pairingE value_faces cast1 scale1r on_faces.
have [/(touched _ ok) //|/existsPn this] := boolP (touches t).
have [/(touched (map_tuple deck t))[|x]|/existsPn other] := boolP (touches (map deck t)).
- by rewrite allowed_word_deck.
- move=> /Z.divide_opp_r multiple opposite; exists (Z.opp x) => //.
  by rewrite castN -opposite generator_deck linearN opprK.
exists Z0; first exact: Z.divide_0_r.
rewrite (rmorph0 (cast F)) on_faces alternate_map /alternate size_tuple big1 // => q _.
rewrite evaluate_outside ?scaler0 // => y support; rewrite (hasPn (this q)) //.
rewrite (can2_eq flipK flipK) -code_deck [map deck _]map_cat map_take map_drop.
exact: (hasPn (other q)).
Qed.

Lemma cast_multiple x : Z.divide (characteristic pb) x -> cast F x = 0.
Proof. by move/nullP; rewrite nullE => /eqP. Qed.

Lemma form_cocycle p w x :
  well_formed pb p.+1 w -> is_cocycle g (characteristic pb) (characteristic pb) w ->
  x \in A p.+2 -> form p.+1 w (boundary p.+1 x) = 0.
Proof.
move=> wf cocycle; apply: (vanishes_on_A (f := [linear of form p.+1 w \o boundary p.+1])) => t.
rewrite -(allowed_code presented) => /(cocycle_multiple (graph_searchable presented) wf cocycle).
by case=> k /cast_multiple->.
Qed.

(** The count *)

Lemma dim_allowed p :
  Z.le (Z.of_nat (\dim (A p.+1))) (total (fun v => get Z0 (counts pb p) [:: v]) (vertices pb)).
Proof.
rewrite (total_size _ (size_walks pb p)); set paths := flatten _; apply/inj_le/leP.
rewrite -(size_map (path_vector p.+1)); apply: leq_trans (dim_span _); apply: dimvS.
have from_plus i s : size s = p -> allowed ((i, false) :: s) ->
    generator p.+1 ((i, false) :: s) \in <<map (path_vector p.+1) paths>>%VS.
  move=> length /(walks_complete presented); rewrite length -path_vector_code => walk.
  apply/memv_span/map_f/flatten_mapP; exists (number i) => //.
  by rewrite mem_vertices (number_vertex presented).
apply/subv_sumP=> t; have := size_tuple t; rewrite -memvE.
case: (tval t) => [|[i []] s] // [length] ok; last exact: from_plus.
rewrite -rpredN -generator_deck; apply: from_plus; first by rewrite size_map.
by rewrite -allowed_deck in ok.
Qed.

End Paths.
