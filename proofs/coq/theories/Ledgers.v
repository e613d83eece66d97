(* What a run of any of the checkers keeps true: its ledgers hold triangular systems. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg vector ssrZ.
From Sglmy Require Import Specification Bounds Certificate Statement Primality Checker Sums Paths.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

Lemma bindP {A B} {x : outcome A} {f : A -> outcome B} {b} :
  bind x f = Holds b -> exists2 a, x = Holds a & f a = Holds b.
Proof. by case: x => // a; exists a. Qed.

Lemma requireP {A} {b : bool} {x : outcome A} {r a} :
  (if b then x else Breaks r) = Holds a -> b /\ x = Holds a.
Proof. by case: b. Qed.

Section Run.
Variables (B R : Type) (none : B) (degree : R -> Z) (change : nat -> B -> R -> outcome B).
Variable sound : nat -> B -> Prop.
Hypothesis sound_none : forall p, sound p none.
Hypothesis sound_change : forall p b r b', change p b r = Holds b' -> sound p b -> sound p b'.

(* What holds of blank books, and survives each record, holds at the end. *)
Lemma run_sound (fine : bool) broken n records st :
  each_record (fun st r => in_degree none st (degree r) (fun p b => change p b r))
              (if fine then Holds (nseq n none) else Breaks broken) records = Holds st ->
  [/\ fine, size st = n & forall p, sound p (nth none st p)].
Proof.
elim/last_ind: records st => [|rs r IH] st.
  by case/requireP=> -> [<-]; split=> [||p]; rewrite ?size_nseq // nth_nseq if_same.
rewrite /each_record foldl_rcons => /bindP[old /IH[-> <- before]].
case/requireP=> /andP[/Z.leb_le low /Z.ltb_lt high] /bindP[b changed [<-]]; split=> // [|p].
  by rewrite size_set_nth; apply/maxn_idPr/ltP/Nat2Z.inj_lt; rewrite Z2Nat.id.
by rewrite nth_set_nth /=; case: eqP => [->|_]; [apply: sound_change changed _ | apply: before].
Qed.

End Run.

Section Ledgers.
Variables (F : fieldType) (pb : problem) (D : signed_digraph) (number : vertex D -> Z).
Hypothesis presented : presents pb D number.
Hypothesis nullE : forall x, null (characteristic pb) x = (cast F x == 0).
Variable n : nat.
Local Notation space := (space F D n).
Local Notation vector := (vector F pb number n).
Local Notation form := (form F number n).

(* The chains of the ledger are these vectors. *)
Definition stores (l : ledger) (zs : seq space) :=
  entered l = Z.of_nat (size zs) /\ forall w i, well_formed pb n w -> column F l w i = form w zs`_i.

Lemma stores_blank : stores blank [::].
Proof. by split=> // w i _; rewrite column_blank nth_nil linear0. Qed.

Lemma stores_enter_if m own absent used l w c l' zs :
  enter_if m own absent used l w c = Holds l' -> stores l zs -> well_formed pb n w ->
  [/\ stores l' (rcons zs (vector c)), exists2 x, own x & form w (vector c) = cast F x &
      forall i, exists2 x, Z.divide m x & form w zs`_i = cast F x].
Proof.
case/requireP=> owned /requireP[fresh [<-]] [count columns] wf; split; first last.
- by move=> i; rewrite -columns //; apply: column_multiple.
- by eexists; first exact: owned; rewrite pairingE (form_vector F presented _ wf).
split=> [|v i wf_v]; first by rewrite size_rcons Nat2Z.inj_succ -count.
rewrite column_append columns // count nth_rcons.
rewrite (inj_eq Nat2Z.inj) -(form_vector F presented _ wf_v).
case: ltngtP => [_|/ltnW late|last]; rewrite ?add0r // nth_default ?last //.
by rewrite linear0 addr0.
Qed.

Lemma stores_enter absent used l w c l' zs :
  enter (characteristic pb) absent used l w c = Holds l' -> stores l zs -> well_formed pb n w ->
  [/\ stores l' (rcons zs (vector c)), form w (vector c) != 0 & forall i, form w zs`_i = 0].
Proof.
move=> entry old wf; have [new [x + ->] earlier] := stores_enter_if entry old wf.
by rewrite nullE; split=> // i; have [y /(cast_multiple nullE)<-] := earlier i.
Qed.

Variables (X : vectType F) (h : 'Hom(X, space)) (U W : {vspace X}).

(* Among the chains of the ledger are the images under h of a triangular system of k vectors
   between U and W. *)
Definition tracks (l : ledger) (k : Z) := exists zs xs,
  [/\ stores l zs, triangular U W xs, k = Z.of_nat (size xs) & {subset map h xs <= zs}].

Lemma tracks_blank : tracks blank 0.
Proof. by exists [::], [::]; split=> //; [apply: stores_blank | apply: triangular_nil]. Qed.

(* The new chain joins the system if [joins], and leaves it as it is otherwise. *)
Lemma tracks_enter (joins : bool) x absent used l w c l' k :
  enter (characteristic pb) absent used l w c = Holds l' -> tracks l k -> well_formed pb n w ->
  (joins -> [/\ h x = vector c, x \in W & forall u, u \in U -> form w (h u) = 0]) ->
  tracks l' (if joins then Z.add k 1 else k).
Proof.
move=> entry [zs [xs [old tri -> among]]] wf; have [new nonzero fresh] := stores_enter entry old wf.
have among' : {subset map h xs <= rcons zs (vector c)}.
  by move=> z /among; rewrite mem_rcons inE orbC => ->.
case: joins => [/(_ isT)[hx xW onU]|_]; last by exists (rcons zs (vector c)), xs.
exists (rcons zs (vector c)), (rcons xs x); split=> //.
- apply: (triangular_rcons (f := [linear of form w \o h])) => // [|i]; first by rewrite -hx in nonzero.
  have [/(mem_nth 0)/(map_f h)/among/(nthP 0)[j _ same]|/(nth_default 0)->] := ltnP i (size xs).
    by rewrite -(fresh j) same.
  exact: linear0.
- by rewrite size_rcons Nat2Z.inj_succ.
by move=> z; rewrite map_rcons mem_rcons hx => /predU1P[->|/among' //]; rewrite mem_rcons mem_head.
Qed.

Lemma tracks_all x absent used l w c l' :
  enter (characteristic pb) absent used l w c = Holds l' -> tracks l (entered l) ->
  well_formed pb n w -> h x = vector c -> x \in W -> (forall u, u \in U -> form w (h u) = 0) ->
  tracks l' (entered l').
Proof.
move=> entry old wf hx xW onU; have := @tracks_enter true x _ _ _ _ _ _ _ entry old wf.
by case/requireP: entry => _ /requireP[_ [<-]]; apply.
Qed.

Lemma tracks_bound l k : (U <= W)%VS -> tracks l k ->
  Z.le (Z.add (Z.of_nat (\dim U)) k) (Z.of_nat (\dim W)).
Proof.
by move=> UW [zs [xs [_ /(triangular_bound UW)/leP/inj_le + -> _]]]; rewrite Nat2Z.inj_add.
Qed.

End Ledgers.
