(* Each accepted record extends a triangular system, and the final count makes the bounds exact. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg vector ssrZ zify.
From Sglmy Require Import Specification Complex Bounds Certificate Statement Table Primality.
From Sglmy Require Import Checker Sums Cover Paths.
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

Section Records.
Variables (F : fieldType) (pb : problem) (D : signed_digraph) (number : vertex D -> Z).
Hypothesis presented : presents pb D number.
Hypothesis nullE : forall x, null (characteristic pb) x = (cast F x == 0).
Local Notation g := (graph_of pb).
Local Notation space := (space F D).
Local Notation boundary := (boundary F (is_regular pb) D).
Local Notation A := (A F (is_regular pb) D).
Local Notation Omega := (Omega F (is_regular pb) D).
Local Notation cycles := (cycles F (is_regular pb) D).
Local Notation boundaries := (boundaries F (is_regular pb) D).
Local Notation betti := (betti F (is_regular pb) D).
Local Notation omega := (omega F (is_regular pb) D).
Local Notation rank := (rank F (is_regular pb) D).
Local Notation vector := (vector F pb number).
Local Notation form := (form F number).

Section Ledger.
Variables (X : vectType F) (n : nat) (h : 'Hom(X, space n)) (U W : {vspace X}).

(* The ledger holds the images under h of a triangular system between U and W. *)
Definition tracks (l : ledger) := exists xs,
  [/\ triangular U W xs, entered l = Z.of_nat (size xs) &
      forall w i, well_formed g n w -> column F l w i = form n w (h xs`_i)].

Lemma tracks_blank : tracks blank.
Proof.
exists [::]; split=> // [|w i _]; first exact: triangular_nil.
by rewrite column_blank nth_nil !linear0.
Qed.

Lemma tracks_enter absent used l w c l' x :
  enter (characteristic pb) absent used l w c = Holds l' -> tracks l -> well_formed g n w ->
  h x = vector n c -> x \in W -> (forall u, u \in U -> form n w (h u) = 0) -> tracks l'.
Proof.
case/(enterP nullE)=> -> nonzero fresh [xs [tri count columns]] wf hx xW onU.
exists (rcons xs x); split.
- apply: (triangular_rcons (f := [linear of form n w \o h])) => //.
    by rewrite -(form_vector F presented _ wf) -hx in nonzero.
  by move=> i; rewrite -(fresh i) columns.
- by rewrite size_rcons Nat2Z.inj_succ -count.
move=> v i wf_v; rewrite column_append columns // count nth_rcons.
rewrite (inj_eq Nat2Z.inj) -(form_vector F presented _ wf_v) -hx.
case: ltngtP => [_|/ltnW late|last]; rewrite ?add0r // nth_default ?last //.
by rewrite !linear0 addr0.
Qed.

Lemma tracks_bound l : (U <= W)%VS -> tracks l ->
  Z.le (Z.add (Z.of_nat (\dim U)) (entered l)) (Z.of_nat (\dim W)).
Proof.
by move=> UW [xs [/(triangular_bound UW)/leP/inj_le + -> _]]; rewrite Nat2Z.inj_add.
Qed.

End Ledger.

Local Notation sound_images p := (tracks \1%VF 0%VS (boundaries p)).
Local Notation sound_classes p := (tracks \1%VF (boundaries p) (cycles p)).
Local Notation sound_obstructions p := (tracks (boundary p) (Omega p) (A p.+1)).

Let normal_allowed n c : allowed_chain g (normal (characteristic pb) c) -> vector n c \in A n.
Proof. by rewrite -(vector_normal number nullE); apply: vector_allowed. Qed.

Lemma image_sound p l c d pivot l' :
  check_image g p l c d pivot = Holds l' -> sound_images p l -> sound_images p l'.
Proof.
case/requireP=> /and3P[wf _ wf_pivot] /requireP[ok /requireP[ok_boundary /requireP[_ entry]]] old.
apply: (tracks_enter entry old wf_pivot (id_lfunE _)); last first.
  by move=> u; rewrite memv0 => /eqP->; rewrite !linear0.
have face := vector_boundary presented nullE wf.
by rewrite -face memv_img // mem_Omega normal_allowed // face vector_allowed.
Qed.

Lemma class_sound p l z w l' :
  check_class g p l z w = Holds l' -> sound_classes p l -> sound_classes p l'.
Proof.
case/requireP=> /andP[wf wf_w] /requireP[ok /requireP[closed /requireP[cocycle entry]]] old.
apply: (tracks_enter entry old wf_w (id_lfunE _)).
  rewrite (vector_normal number nullE) mem_cycles normal_allowed //.
  by rewrite (vector_boundary presented nullE wf); apply/eqP/value_empty.
move=> _ /memv_imgP[x + ->]; rewrite mem_Omega id_lfunE => /andP[+ _].
exact: form_cocycle.
Qed.

Lemma obstruction_sound p l c pivot l' :
  check_obstruction g p l c pivot = Holds l' -> sound_obstructions p l -> sound_obstructions p l'.
Proof.
case/requireP=> /andP[wf wf_pivot] /requireP[ok /requireP[forbidden entry]] old.
apply: (tracks_enter entry old wf_pivot (vector_boundary presented nullE wf)).
  exact: normal_allowed.
by move=> u; rewrite mem_Omega => /andP[_]; apply: form_not_allowed.
Qed.

Definition sound_books p (b : books) :=
  [/\ sound_images p (images b), sound_classes p (classes b) & sound_obstructions p (obstructions b)].

Definition sound_state (st : state) := forall p, sound_books p (books_of st p).

Lemma record_sound p b r b' : check_record g p b r = Holds b' -> sound_books p b -> sound_books p b'.
Proof.
case: b => i c o; case: r => [_ x d pivot|_ z w|_ x pivot] /bindP[l ok [<-]] [Hi Hc Ho]; split=> //.
- exact: image_sound ok Hi.
- exact: class_sound ok Hc.
- exact: obstruction_sound ok Ho.
Qed.

Lemma start_sound cl st : start cl = Holds st -> sound_state st.
Proof.
by case/requireP=> _ [<-] p; rewrite /books_of nth_nseq if_same; split; apply: tracks_blank.
Qed.

Lemma step_sound st r st' : step g st r = Holds st' -> sound_state st -> sound_state st'.
Proof.
case/requireP=> _ /bindP[b ok [<-]] old p; rewrite /books_of nth_set_nth /=.
by case: eqP => [->|_]; [apply: record_sound ok (old _) | apply: old].
Qed.

(* Every bound points the same way, so the equation between the counts makes them all equalities. *)
Lemma audit_sound cl b p : audit g cl b (counts pb p) p = Holds tt -> sound_books p b ->
  nth Z0 (claimed_rank cl) p = Z.of_nat (rank p) ->
  [/\ nth Z0 (claimed_betti cl) p = Z.of_nat (betti p),
      nth Z0 (claimed_omega cl) p = Z.of_nat (omega p) &
      nth Z0 (claimed_rank cl) p.+1 = Z.of_nat (rank p.+1)].
Proof.
case/requireP=> + /requireP[+ /requireP[+ /requireP[+ _]]] [Hi Hc Ho].
have := tracks_bound (sub0v _) Hi; rewrite dimv0.
have := tracks_bound (boundaries_are_cycles _ _ _ _) Hc.
have := tracks_bound (capvSl _ _) Ho.
have := @dim_allowed F _ _ _ presented p; have := rank_nullity F (is_regular pb) D p.
rewrite /Specification.betti -[\dim (boundaries p)]/(rank p.+1) -[\dim (_ :&: _)]/(omega p).
move: (omega p) (rank p) (rank p.+1) (\dim (cycles p)) (\dim (A p.+1)) (total _ _) => o r r' z a n.
by clear; split; lia.
Qed.

Lemma finish_sound cl st0 st : start cl = Holds st0 -> finish g cl st = Holds tt -> sound_state st ->
  true_claim F (is_regular pb) D (size (claimed_betti cl)) = cl.
Proof.
case/requireP=> /and4P[_]; rewrite /finish !has_lengthE; set n := size (claimed_betti cl).
move=> /eqP omegas /eqP ranks /Z.eqb_eq rank_zero _ audits sound.
have {audits} audited p : (p < n)%N -> audit g cl (books_of st p) (counts pb p) p = Holds tt.
  move=> pn; have : p \in iota 0 n by rewrite mem_iota.
  elim/last_ind: (iota 0 n) audits => // ps q IH; rewrite foldl_rcons mem_rcons inE.
  case/bindP=> -[] /IH{}IH + /predU1P[pq|//].
  by rewrite -pq (set_nth_default (counts pb 0)) ?size_traject // nth_traject.
have true_rank p : (p <= n)%N -> nth Z0 (claimed_rank cl) p = Z.of_nat (rank p).
  elim: p => [|p IH pn]; first by rewrite rank0.
  by have [] := audit_sound (audited p pn) (sound p) (IH (ltnW pn)).
have exact p (pn : (p < n)%N) := audit_sound (audited p pn) (sound p) (true_rank p (ltnW pn)).
have listed (f : nat -> Z) s k : size s = k -> (forall p, (p < k)%N -> nth Z0 s p = f p) ->
    map f (iota 0 k) = s.
  by move=> <- same; rewrite -[RHS](mkseq_nth Z0); apply/eq_in_map=> p /[!mem_iota] /same.
rewrite /true_claim (listed _ (claimed_betti cl)) // => [|p /exact[] //].
rewrite (listed _ (claimed_omega cl)) // => [|p /exact[] //].
by rewrite (listed _ (claimed_rank cl)) //; case: (cl).
Qed.

Lemma check_sound cl records : check pb cl records = Holds tt ->
  true_claim F (is_regular pb) D (size (claimed_betti cl)) = cl.
Proof.
case/bindP=> _ /requireP[_ /requireP[_ /requireP[_ [<-]]]] /bindP[st run finished].
suff [st0 started sound] : exists2 st0, start cl = Holds st0 & sound_state st.
  exact: finish_sound started finished sound.
elim/last_ind: records st run {finished} => [|rs r IH] st.
  by move=> started; exists st; last exact: start_sound started.
rewrite foldl_rcons => /bindP[previous /IH[st0 started sound] stepped].
by exists st0; last exact: step_sound stepped sound.
Qed.

End Records.
