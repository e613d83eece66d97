(* Finite maps from lists of integers, and list operations in constant stack space. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssrZ.
From Sglmy Require Import Tree.
Set Implicit Arguments.
Unset Strict Implicit.

Definition key := seq Z.

Record table A := Table { at_nil : option A; nodes : tree A; in_order : ordered nodes }.

Fact still_ordered A (t : table A) f x k : ordered (blacken (insert f x k (nodes t))).
Proof. by rewrite ordered_blacken; apply: (insertP f x k (in_order t)).1. Qed.

Definition empty {A} : table A := @Table A None (Leaf A) I.

Definition get A (default : A) (t : table A) (k : key) : A :=
  if (if k is x :: k then lookup x k (nodes t) else at_nil t) is Some v then v else default.

(* The key gets f of what [get] gave, in one descent. *)
Definition alter A (default : A) (t : table A) (k : key) (f : A -> A) : table A :=
  let change old := f (if old is Some v then v else default) in
  if k is x :: k then @Table A (at_nil t) (blacken (insert change x k (nodes t))) (still_ordered t change x k)
  else Table (Some (change (at_nil t))) (in_order t).

Definition put A (t : table A) (k : key) (v : A) : table A := alter v t k (fun _ => v).

Definition items A (t : table A) : seq (key * A) :=
  let others := elements id (nodes t) [::] in if at_nil t is Some v then ([::], v) :: others else others.

Lemma get_empty A (d : A) k : get d empty k = d.
Proof. by case: k. Qed.

Lemma get_alter A (d e : A) t k f l : get d (alter e t k f) l = if k == l then f (get e t k) else get d t l.
Proof.
case: k l => [|x k] [|y l] //; rewrite /get /= lookup_blacken (insertP _ x k (in_order t)).2.
by case: (_ == _).
Qed.

Lemma get_put A (d : A) t k v l : get d (put t k v) l = if k == l then v else get d t l.
Proof. exact: get_alter. Qed.

Lemma get_items A (d : A) (add : A -> A -> A) t k : right_id d add ->
  \big[add/d]_(x <- items t | x.1 == k) x.2 = get d t k.
Proof.
move=> unit; rewrite -big_filter -(big_map snd xpredT id) -/(at_key (pred1 k) _) /get /items.
case: k => [|x k].
  have none := @elements_elsewhere _ (pred1 [::]) id (nodes t) [::] (fun _ _ => isT).
  by case: (at_nil t) => [v|]; rewrite -?[at_key _ (_ :: _)]/(v :: at_key _ _) none ?big_cons big_nil.
have -> : at_key (pred1 (x :: k)) (items t) = seq_of_opt (lookup x k (nodes t)) ++ [::].
  by rewrite /items; case: (at_nil t) => [v|]; apply: (@elementsP _ _ id x k _ [::] (in_order t)).
by case: (lookup _ _ _) => [v|]; rewrite ?big_cons big_nil.
Qed.

Global Opaque get alter put items empty.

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
  foldl (fun t x => alter [::] t x.1 (cons x.2)) t s.

Lemma get_push_all A t (s : seq (key * A)) k :
  get [::] (push_all t s) k = rev [seq x.2 | x <- s & x.1 == k] ++ get [::] t k.
Proof.
elim: s t => //= x s IH t; rewrite IH get_alter.
by case: eqP => //= ->; rewrite rev_cons cat_rcons.
Qed.

Lemma mem_push_all (A : eqType) (s : seq (key * A)) k v :
  (v \in get [::] (push_all empty s) k) = ((k, v) \in s).
Proof.
rewrite get_push_all get_empty cats0 mem_rev; elim: s => //= -[l w] s IH /=.
by rewrite inE xpair_eqE (eq_sym k) -IH; case: (l == k).
Qed.
