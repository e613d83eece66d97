(* Ternary search trees (Bentley and Sedgewick) on nonempty lists of integers. The nodes that share a
   prefix are kept in balance as a red-black tree (Okasaki). Only speed depends on the colours. *)
From Coq Require Import ZArith Lia.
From mathcomp Require Import all_ssreflect ssrZ.
Set Implicit Arguments.
Unset Strict Implicit.

Section Tree.
Variable A : Type.

(* [here] is the value of the key [:: x], and [below] has the longer keys that begin with x. *)
Inductive tree := Leaf | Node (red : bool) (l : tree) (x : Z) (here : option A) (below r : tree).

(* Here and below, the key is x :: k. *)
Fixpoint lookup (x : Z) (k : seq Z) (t : tree) {struct t} : option A :=
  if t is Node _ l y here below r then
    match Z.compare x y with
    | Lt => lookup x k l
    | Gt => lookup x k r
    | Eq => if k is x :: k then lookup x k below else here
    end
  else None.

Fixpoint single (red : bool) (x : Z) (k : seq Z) (v : A) : tree :=
  if k is y :: k then Node red Leaf x None (single false y k v) Leaf else Node red Leaf x (Some v) Leaf Leaf.

Definition balance_left (red : bool) l z hz bz d :=
  match red, l with
  | false, Node true (Node true a x hx bx b) y hy b_y c
  | false, Node true a x hx bx (Node true b y hy b_y c) =>
      Node true (Node false a x hx bx b) y hy b_y (Node false c z hz bz d)
  | _, _ => Node red l z hz bz d
  end.

Definition balance_right (red : bool) a x hx bx r :=
  match red, r with
  | false, Node true (Node true b y hy b_y c) z hz bz d
  | false, Node true b y hy b_y (Node true c z hz bz d) =>
      Node true (Node false a x hx bx b) y hy b_y (Node false c z hz bz d)
  | _, _ => Node red a x hx bx r
  end.

Definition blacken t := if t is Node true l x here below r then Node false l x here below r else t.

(* The new value is f of the old one. *)
Fixpoint insert (f : option A -> A) (x : Z) (k : seq Z) (t : tree) {struct t} : tree :=
  if t is Node red l y here below r then
    match Z.compare x y with
    | Lt => balance_left red (insert f x k l) y here below r
    | Gt => balance_right red l y here below (insert f x k r)
    | Eq => if k is x :: k then Node red l y here (blacken (insert f x k below)) r
            else Node red l y (Some (f here)) below r
    end
  else single true x k (f None).

(* The keys, each put through [prefix], with their values. *)
Fixpoint elements (prefix : seq Z -> seq Z) (t : tree) (later : seq (seq Z * A)) :=
  if t is Node _ l x here below r then
    let later := elements (fun k => prefix (x :: k)) below (elements prefix r later) in
    elements prefix l (if here is Some v then (prefix [:: x], v) :: later else later)
  else later.

Fixpoint every (P : Z -> Prop) t :=
  if t is Node _ l x _ _ r then every P l /\ P x /\ every P r else True.

Fixpoint ordered t :=
  if t is Node _ l x _ below r then
    every (fun y => Z.lt y x) l /\ every (Z.lt x) r /\ ordered l /\ ordered below /\ ordered r
  else True.

Lemma every_weaken (P Q : Z -> Prop) t : every P t -> (forall x, P x -> Q x) -> every Q t.
Proof. by move=> + PQ; elim: t => //=; intuition. Qed.

(* u has the keys and values of t, and is in order if t is. *)
Definition rearranges t u := (forall P, every P t -> every P u) /\
  (ordered t -> ordered u /\ forall x k, lookup x k u = lookup x k t).

Local Ltac rotation :=
  split=> /=; [by intuition | let H := fresh in intro H; decompose [and] H; split];
  [repeat split; try assumption; try lia;
   match goal with H : every _ ?t |- every _ ?t => apply: (every_weaken H) => /=; lia end |
   move=> ? ?; do ![case: Z.compare_spec => // ?]; lia].

Lemma balance_leftP red l z hz bz d : rearranges (Node red l z hz bz d) (balance_left red l z hz bz d).
Proof.
by case: red l => [] // [|[] [|[] ? ? ? ? ?] ? ? ? [|[] ? ? ? ? ?]] //; rotation.
Qed.

Lemma balance_rightP red a x hx bx r : rearranges (Node red a x hx bx r) (balance_right red a x hx bx r).
Proof.
by case: red r => [] // [|[] [|[] ? ? ? ? ?] ? ? ? [|[] ? ? ? ? ?]] //; rotation.
Qed.

Lemma ordered_blacken t : ordered (blacken t) = ordered t.
Proof. by case: t => // -[]. Qed.

Lemma lookup_blacken x k t : lookup x k (blacken t) = lookup x k t.
Proof. by case: t => // -[]. Qed.

Lemma every_insert (P : Z -> Prop) f x k t : P x -> every P t -> every P (insert f x k t).
Proof.
move=> Px; elim: t => [|red l IHl y here below _ r IHr [Pl [Py Pr]]] /=; first by case: k.
case: Z.compare; first by case: (k).
  by apply: (balance_leftP _ _ _ _ _ _).1 => /=; auto.
by apply: (balance_rightP _ _ _ _ _ _).1 => /=; auto.
Qed.

Lemma singleP red x k v : ordered (single red x k v) /\
  forall y m, lookup y m (single red x k v) = if x :: k == y :: m then Some v else None.
Proof.
have other (y z : Z) : Z.lt y z \/ Z.lt z y -> (z == y) = false by move=> ?; apply/eqP; lia.
elim: k red x => [|z k IH] red x /=; last have [? {}IH] := IH false z.
all: split=> // y m; rewrite eqseq_cons; case: Z.compare_spec => [->|?|?];
  by [rewrite eqxx; case: m | rewrite other; auto].
Qed.

Lemma insertP f x k t : ordered t -> ordered (insert f x k t) /\
  forall y m, lookup y m (insert f x k t) =
    if x :: k == y :: m then Some (f (lookup x k t)) else lookup y m t.
Proof.
have other (y z : Z) m n : y <> z -> (y :: m == z :: n) = false by rewrite eqseq_cons => /eqP/negPf->.
elim: t x k => [x k _|red l IHl z here below IHb r IHr x k]; first exact: singleP.
case=> low [high [Ol [Ob Or]]]; cbn [insert lookup]; case: (Z.compare_spec x z) => [->|xz|zx].
- case: k => [|x' k].
    split=> // y m /=; case: Z.compare_spec => [->|?|?]; try by rewrite other //; lia.
    by rewrite eqseq_cons eqxx; case: m.
  have [? {}IHb] := IHb x' k Ob; split=> [|y m] /=; first by rewrite ordered_blacken.
  case: Z.compare_spec => [->|?|?]; try by rewrite other //; lia.
  by rewrite eqseq_cons eqxx; case: m => // ? ?; rewrite lookup_blacken IHb.
- have [Ol' {}IHl] := IHl x k Ol.
  have [|? same] := (balance_leftP red (insert f x k l) z here below r).2.
    by split=> //; apply: every_insert.
  by split=> // y m; rewrite same /= IHl; case: Z.compare_spec => // ?; rewrite other //; lia.
have [Or' {}IHr] := IHr x k Or.
have [|? same] := (balance_rightP red l z here below (insert f x k r)).2.
  by do 2!split=> //; apply: every_insert.
by split=> // y m; rewrite same /= IHr; case: Z.compare_spec => // ?; rewrite other //; lia.
Qed.

Lemma lookup_absent P x k t : every P t -> ~ P x -> lookup x k t = None.
Proof.
move=> + notP; elim: t => //= _ l IHl y here below _ r IHr [Pl [Py Pr]].
by case: Z.compare_spec => [xy|_|_]; [rewrite xy in notP | apply: IHl | apply: IHr].
Qed.

(* The values that a list gives to the keys of which [ok] holds. *)
Definition at_key (ok : pred (seq Z)) (s : seq (seq Z * A)) := [seq e.2 | e <- s & ok e.1].

Lemma elements_elsewhere (ok : pred (seq Z)) prefix t later :
  (forall x k, ~~ ok (prefix (x :: k))) -> at_key ok (elements prefix t later) = at_key ok later.
Proof.
elim: t prefix later => //= _ l IHl x here below IHb r IHr prefix later none.
rewrite IHl // -(IHr prefix later) // -[RHS](IHb (fun k => prefix (x :: k))) //.
by case: here => // v; rewrite /at_key /= (negPf (none _ _)).
Qed.

Lemma elementsP (ok : pred (seq Z)) prefix x k t later : ordered t ->
  (forall m, ok (prefix m) = (m == x :: k)) ->
  at_key ok (elements prefix t later) = seq_of_opt (lookup x k t) ++ at_key ok later.
Proof.
elim: t prefix x k later => //= _ l IHl y here below IHb r IHr prefix x k later.
move=> [low [high [Ol [Ob Or]]]] only; rewrite (IHl _ x k) //; set rest := elements _ below _.
have -> : at_key ok (if here is Some v then (prefix [:: y], v) :: rest else rest) =
    (if [:: y] == x :: k then seq_of_opt here else [::]) ++ at_key ok rest.
  by rewrite -only; case: (here) => [v|]; rewrite /at_key /=; case: ifP.
have [xy|xy] := eqVneq y x; last first.
  rewrite elements_elsewhere => [|z m]; last by rewrite only eqseq_cons (negPf xy).
  rewrite (IHr _ x k) // eqseq_cons (negPf xy); move/eqP: xy => xy.
  case: Z.compare_spec => [/esym //|?|?]; first by rewrite (lookup_absent k high) //; lia.
  by rewrite (lookup_absent k low) //; lia.
have skip_right : at_key ok (elements prefix r later) = at_key ok later.
  by rewrite (IHr _ x k) // (lookup_absent k high) //; lia.
rewrite (lookup_absent k low); last lia.
rewrite {}/rest xy Z.compare_refl eqseq_cons eqxx; case: k only => [|z k] only /=.
  by rewrite elements_elsewhere ?skip_right // => z m; rewrite only eqseq_cons andbF.
by rewrite (IHb _ z k) ?skip_right // => m; rewrite only eqseq_cons eqxx.
Qed.

End Tree.
