(* The specification is a chain complex: the boundary of a boundary is zero. *)
From mathcomp Require Import all_ssreflect ssralg vector.
From Sglmy Require Import Specification.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section AlternatingSum.
Variables (F : fieldType) (V : lmodType F).

(* The value of f on the boundary of s. *)
Definition alternate T (f : seq T -> V) (s : seq T) :=
  \sum_(q < size s) (-1) ^+ q *: f (delete q s).

Lemma alternate_nil T (f : seq T -> V) : alternate f [::] = 0.
Proof. exact: big_ord0. Qed.

Lemma alternate_cons T (f : seq T -> V) x s :
  alternate f (x :: s) = f s - alternate (fun t => f (x :: t)) s.
Proof.
rewrite /alternate /= big_ord_recl scale1r -sumrN {1}/delete /= drop0; congr (_ + _).
by apply: eq_bigr => q _; rewrite exprS mulN1r scaleNr.
Qed.

Lemma eq_alternate T (f g : seq T -> V) s :
  (forall t, (size t).+1 = size s -> f t = g t) -> alternate f s = alternate g s.
Proof.
elim: s f g => [|x s IH] f g fg; first by rewrite !alternate_nil.
by rewrite !alternate_cons fg //; congr (_ - _); apply: IH => t st; apply: fg; rewrite /= st.
Qed.

Lemma alternateB T (f g : seq T -> V) s :
  alternate (fun t => f t - g t) s = alternate f s - alternate g s.
Proof. by rewrite -sumrB; apply: eq_bigr => q _; rewrite scalerBr. Qed.

Lemma alternate0 T (f : seq T -> V) s : (forall q, f (delete q s) = 0) -> alternate f s = 0.
Proof. by move=> f0; apply: big1 => q _; rewrite f0 scaler0. Qed.

Lemma alternate_map T U (h : T -> U) f s :
  alternate f (map h s) = alternate (fun t => f (map h t)) s.
Proof.
by elim: s f => [|x s IH] f; rewrite ?alternate_nil //= !alternate_cons IH.
Qed.

Lemma alternate_twice T (f : seq T -> V) s : alternate (alternate f) s = 0.
Proof.
elim: s f => [|x s IH] f; first exact: alternate_nil.
rewrite alternate_cons (eq_alternate (fun t _ => alternate_cons f x t)).
by rewrite alternateB IH subr0 subrr.
Qed.

(* The two faces that part a pair of equal neighbours cancel, and every other face keeps the pair. *)
Lemma alternate_irregular (T : eqType) (f : seq T -> V) s :
  (forall t, ~~ regular_path t -> f t = 0) -> ~~ regular_path s -> alternate f s = 0.
Proof.
elim: s f => [|x [|y s] IH] f f0 //; rewrite alternate_cons /= negb_and negbK.
case/orP=> [/eqP->|bad].
  rewrite alternate_cons alternate0 ?subr0 ?subrr // => q.
  by rewrite f0 //= eqxx.
rewrite f0 // IH ?subrr // => t irregular.
by apply: f0; apply: contra irregular; apply: path_sorted.
Qed.

End AlternatingSum.

Lemma regular_map (T U : eqType) (h : T -> U) s :
  injective h -> regular_path (map h s) = regular_path s.
Proof.
by move=> inj; case: s => //= x s; elim: s x => //= y s IH x; rewrite IH inj_eq.
Qed.

Section Complex.
Variables (F : fieldType) (regular : bool) (D : signed_digraph).
Local Notation space := (space F D).
Local Notation e := (e F regular D).
Local Notation generator := (generator F regular D).
Local Notation boundary := (boundary F regular D).
Local Notation A := (A F regular D).
Local Notation Omega := (Omega F regular D).
Local Notation cycles := (cycles F regular D).
Local Notation boundaries := (boundaries F regular D).
Implicit Type s : seq (lifted D).

Lemma deckK : involutive (@deck D).
Proof. by case=> i b; rewrite /deck /= negbK. Qed.

Lemma allowed_deck s : allowed (map deck s) = allowed s.
Proof.
case: s => //= u s; elim: s u => //= v s IH u.
by rewrite IH /lifted_arrow /= addNb (inj_eq negb_inj).
Qed.

Lemma generator_deck n s : generator n (map deck s) = - generator n s.
Proof. by rewrite /Specification.generator (mapK deckK) opprB. Qed.

Lemma boundaryE p (x : space p.+1) : boundary p x = \sum_t x t *: alternate (e p) t.
Proof.
pose f (x : space p.+1) := \sum_t x t *: \sum_(q < p.+1) (-1) ^+ q *: e p (delete q t).
have f_linear : linear f.
  move=> a u v; rewrite /f scaler_sumr -big_split; apply: eq_bigr => t _.
  by rewrite !ffunE scalerDl scalerA.
rewrite (lfunE (Linear f_linear)); apply: eq_bigr => t _.
by rewrite /alternate size_tuple.
Qed.

Lemma boundary_e p s : size s = p.+1 -> boundary p (e p.+1 s) = alternate (e p) s.
Proof.
move=> /eqP ps; rewrite boundaryE (bigD1 (Tuple ps)) //= big1 => [|t ts]; last first.
  by rewrite ffunE (eq_sym s) [_ == s](negPf ts) andbF scale0r.
rewrite addr0 ffunE eqxx andbT; case: ifPn => [_|]; first exact: scale1r.
rewrite negb_imply scale0r => /andP[reg bad]; rewrite alternate_irregular // => t irregular.
by apply/ffunP=> u; rewrite !ffunE reg (negPf irregular).
Qed.

Lemma boundary_generator p s :
  size s = p.+1 -> boundary p (generator p.+1 s) = alternate (generator p) s.
Proof.
by move=> ps; rewrite linearB /= !boundary_e ?size_map // alternate_map -alternateB.
Qed.

Theorem boundary_boundary p (x : space p.+2) : boundary p (boundary p.+1 x) = 0.
Proof.
rewrite [boundary p.+1 x]boundaryE linear_sum big1 // => t _; rewrite linearZ /=.
have -> : boundary p (alternate (e p.+1) t) = alternate (fun s => boundary p (e p.+1 s)) t.
  by rewrite linear_sum; apply: eq_bigr => q _; rewrite linearZ.
rewrite (eq_alternate (g := alternate (e p))) ?alternate_twice ?scaler0 // => s.
by rewrite size_tuple => -[/boundary_e].
Qed.

Lemma mem_Omega p x : (x \in Omega p) = (x \in A p.+1) && (boundary p x \in A p).
Proof. by rewrite memv_cap -memv_preim. Qed.

Lemma mem_cycles p x : (x \in cycles p) = (x \in A p.+1) && (boundary p x == 0).
Proof.
by rewrite memv_cap mem_Omega memv_ker; case: eqP => [->|]; rewrite ?mem0v ?andbT ?andbF.
Qed.

Theorem boundaries_are_cycles p : (boundaries p <= cycles p)%VS.
Proof.
apply/subvP=> _ /memv_imgP[x + ->].
by rewrite mem_Omega mem_cycles boundary_boundary eqxx => /andP[_ ->].
Qed.

Theorem rank0 : rank F regular D 0 = 0%N.
Proof.
have A0 : A 0 = 0%VS.
  by apply: big1 => t _; rewrite tuple0 /Specification.generator subrr.
apply/eqP; rewrite dimv_eq0 -subv0 -A0; apply/subvP=> _ /memv_imgP[x + ->].
by rewrite mem_Omega => /andP[].
Qed.

Theorem rank_nullity p :
  omega F regular D p = (rank F regular D p + betti F regular D p + rank F regular D p.+1)%N.
Proof.
rewrite -addnA subnK; last exact/dimvS/boundaries_are_cycles.
by rewrite addnC limg_ker_dim.
Qed.

(* A linear form that is zero on some paths is zero on their span. *)
Lemma vanishes_on_span n (ok : pred (n.-tuple (lifted D))) (f : {scalar space n}) x :
  (forall t, ok t -> f (generator n t) = 0) -> x \in (\sum_(t | ok t) <[generator n t]>)%VS -> f x = 0.
Proof.
move=> f0 /memv_sumP[y lines ->]; rewrite linear_sum big1 // => t fine.
by have /vlineP[a ->] := lines t fine; rewrite linearZ /= f0 ?mulr0.
Qed.

Lemma vanishes_on_A n (f : {scalar space n}) x :
  (forall t : n.-tuple _, allowed t -> f (generator n t) = 0) -> x \in A n -> f x = 0.
Proof. exact: vanishes_on_span. Qed.

End Complex.
