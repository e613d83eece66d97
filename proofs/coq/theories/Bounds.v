(* The linear algebra of a certificate: a triangular system bounds a dimension from one side. *)
From mathcomp Require Import all_ssreflect ssralg vector.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Section Triangular.
Variables (F : fieldType) (X : vectType F) (U W : {vspace X}).

(* Vectors of W, each told apart by a linear form from U and from all the earlier ones. *)
Inductive triangular : seq X -> Prop :=
| triangular_nil : triangular [::]
| triangular_rcons xs x (f : {scalar X}) :
    triangular xs -> x \in W -> f x != 0 ->
    (forall u, u \in U -> f u = 0) -> (forall i, f xs`_i = 0) -> triangular (rcons xs x).

Lemma triangular_grows xs : (U <= W)%VS -> triangular xs ->
  (U + <<xs>> <= W)%VS /\ (\dim U + size xs <= \dim (U + <<xs>>))%N.
Proof.
move=> UW; elim=> {xs} [|xs x f _ [inW grows] xW fx fU fxs]; first by rewrite span_nil addv0 addn0.
rewrite size_rcons -cats1 span_cat span_seq1 addvA subv_add inW; split=> //.
rewrite addnS (leq_ltn_trans grows) // (ltn_leqif (dimv_leqif_sup (addvSl _ _))).
rewrite subv_add subvv /= -memvE; apply: contra fx => /memv_addP[u uU [y ys ->]].
rewrite linearD /= fU // add0r (@coord_span _ _ _ (in_tuple xs) y ys) linear_sum big1 // => i _.
by rewrite linearZ /= fxs mulr0.
Qed.

(* The three bounds of version 1 are this one, with (U, W) = (0, boundaries) for images,
   (boundaries, cycles) for classes, and (Omega, A) for obstructions. *)
Theorem triangular_bound xs : (U <= W)%VS -> triangular xs -> (\dim U + size xs <= \dim W)%N.
Proof. by move=> UW /(triangular_grows UW)[/dimvS inW /leq_trans]; apply. Qed.

Lemma triangular_spans xs : (U <= W)%VS -> triangular xs -> (\dim W <= \dim U + size xs)%N ->
  (W <= U + <<xs>>)%VS.
Proof.
move=> UW /(triangular_grows UW)[inW grows] /leq_trans/(_ grows) full.
by rewrite -(geq_leqif (dimv_leqif_sup inW)).
Qed.

End Triangular.
