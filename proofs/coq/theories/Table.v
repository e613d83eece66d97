(* Finite maps from lists of integers (AVL trees), and list operations in constant stack space. *)
From Coq Require Import ZArith FMapAVL FMapFacts OrderedTypeAlt.
From mathcomp Require Import all_ssreflect ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.

Definition key := seq Z.

Module Lexicographic <: OrderedTypeAlt.
Definition t := key.

Fixpoint compare (s t : key) : comparison :=
  match s, t with
  | [::], [::] => Eq
  | [::], _ => Lt
  | _, [::] => Gt
  | x :: s, y :: t => match Z.compare x y with Eq => compare s t | c => c end
  end.

Lemma compare_eq s t : compare s t = Eq <-> s = t.
Proof.
split=> [|->]; last by elim: t => //= x t; rewrite Z.compare_refl.
by elim: s t => [|x s IH] [|y t] //=; case: Z.compare_spec => // -> /IH->.
Qed.

Lemma compare_sym s t : compare t s = CompOpp (compare s t).
Proof.
by elim: s t => [|x s IH] [|y t] //=; rewrite (Z.compare_antisym x y) IH; case: Z.compare.
Qed.

Lemma compare_trans c s t u : compare s t = c -> compare t u = c -> compare s u = c.
Proof.
elim: s t u => [|x s IH] [|y t] [|z u] //=; try congruence.
case: (Z.compare_spec x y) => [->|xy|xy]; case: (Z.compare_spec y z) => [yz|yz|yz];
  try congruence; first exact: IH.
- by rewrite -yz xy.
- by rewrite (Z.lt_trans _ _ _ xy yz).
- by rewrite -yz (Z.lt_gt _ _ xy).
- by rewrite (Z.lt_gt _ _ (Z.lt_trans _ _ _ yz xy)).
Qed.
End Lexicographic.

Module Key := OrderedType_from_Alt Lexicographic.
Module Tree := FMapAVL.Make Key.
Module Facts := WFacts_fun Key Tree.

Definition table := Tree.t.
Definition empty {A} : table A := Tree.empty A.
Definition get A (default : A) (t : table A) (k : key) : A :=
  if Tree.find k t is Some v then v else default.
Definition put A (t : table A) (k : key) (v : A) : table A := Tree.add k v t.
Definition items A (t : table A) : seq (key * A) := Tree.elements t.

Lemma get_empty A (d : A) k : get d empty k = d.
Proof. by []. Qed.

Lemma get_put A (d : A) t k v l : get d (put t k v) l = if k == l then v else get d t l.
Proof.
rewrite /get /put; case: eqP => [/Lexicographic.compare_eq same|other].
  by rewrite Facts.add_eq_o.
by rewrite Facts.add_neq_o // => /Lexicographic.compare_eq.
Qed.

Lemma get_items A (d : A) (add : A -> A -> A) t k : right_id d add ->
  \big[add/d]_(x <- items t | x.1 == k) x.2 = get d t k.
Proof.
move=> unit; rewrite /get /items Facts.elements_o.
have same l : Facts.eqb k l = (l == k).
  rewrite /Facts.eqb eq_sym; case: Facts.eq_dec => [/Lexicographic.compare_eq/eqP//|other].
  by apply/esym/eqP=> /Lexicographic.compare_eq.
elim: (Tree.elements t) / (Tree.elements_3w t) => [|[l v] s fresh _ IH]; first exact: big_nil.
rewrite big_cons /= same; case: eqP => // lk; rewrite -[RHS]unit; congr add.
elim: s fresh {IH} => [|y s IH] fresh; first exact: big_nil.
rewrite big_cons; case: eqP => [yk|_]; last by apply: IH => ?; apply: fresh; right.
by case: fresh; left; apply/Lexicographic.compare_eq; rewrite /= lk.
Qed.

Global Opaque get put items empty.

(* All the elements of all the [f x], in reverse order. *)
Definition expand A B (f : A -> seq B) (s : seq A) : seq B :=
  foldl (fun done x => catrev (f x) done) [::] s.

Lemma expandE A B (f : A -> seq B) s : expand f s = rev (flatten (map f s)).
Proof.
elim/last_ind: s => // s x IH.
by rewrite /expand foldl_rcons map_rcons flatten_rcons rev_cat catrevE -IH.
Qed.

Lemma big_expand R (zero : R) (add : Monoid.com_law zero) A B (f : A -> seq B) s (g : B -> R) :
  \big[add/zero]_(y <- expand f s) g y = \big[add/zero]_(x <- s) \big[add/zero]_(y <- f x) g y.
Proof.
have reverse (r : seq B) : \big[add/zero]_(y <- rev r) g y = \big[add/zero]_(y <- r) g y.
  by elim: r => // y r IH; rewrite rev_cons -cats1 big_cat big_seq1 big_cons IH Monoid.mulmC.
by rewrite expandE reverse big_flatten big_map.
Qed.

Lemma expandP (A B : eqType) (f : A -> seq B) s y :
  reflect (exists2 x, x \in s & y \in f x) (y \in expand f s).
Proof. by rewrite expandE mem_rev; apply: flatten_mapP. Qed.

(* Tables of lists. *)
Definition push_all A (t : table (seq A)) (s : seq (key * A)) : table (seq A) :=
  foldl (fun t x => put t x.1 (x.2 :: get [::] t x.1)) t s.

Lemma get_push_all A t (s : seq (key * A)) k :
  get [::] (push_all t s) k = rev [seq x.2 | x <- s & x.1 == k] ++ get [::] t k.
Proof.
elim: s t => //= x s IH t; rewrite IH get_put.
by case: eqP => //= ->; rewrite rev_cons cat_rcons.
Qed.

Lemma mem_push_all (A : eqType) (s : seq (key * A)) k v :
  (v \in get [::] (push_all empty s) k) = ((k, v) \in s).
Proof.
rewrite get_push_all get_empty cats0 mem_rev; elim: s => //= -[l w] s IH /=.
by rewrite inE xpair_eqE (eq_sym k) -IH; case: (l == k).
Qed.
