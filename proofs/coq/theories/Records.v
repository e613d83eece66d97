(* Each accepted record extends a triangular system, and the final count makes the bounds exact. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg vector ssrZ zify.
From Sglmy Require Import Specification Complex Bounds Certificate Statement Table Primality.
From Sglmy Require Import Checker Sums Cover Paths Ledgers.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory.
Local Open Scope ring_scope.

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
Local Notation sound h U W l := (tracks pb number h U W l (entered l)).
Local Notation sound_images p l := (sound \1%VF 0%VS (boundaries p) l).
Local Notation sound_classes p l := (sound \1%VF (boundaries p) (cycles p) l).
Local Notation sound_obstructions p l := (sound (boundary p) (Omega p) (A p.+1) l).

Lemma image_sound p l c d pivot l' :
  check_image g p l c d pivot = Holds l' -> sound_images p l -> sound_images p l'.
Proof.
case/requireP=> /and3P[wf _ wf_pivot] /requireP[ok /requireP[ok_boundary /requireP[_ entry]]] old.
apply: (tracks_all presented nullE entry old wf_pivot (id_lfunE _)); last first.
  by move=> u; rewrite memv0 => /eqP->; rewrite !linear0.
have face := vector_boundary presented nullE wf.
by rewrite -face memv_img // mem_Omega (normal_allowed presented nullE) // face vector_allowed.
Qed.

Lemma class_sound p l z w l' :
  check_class g p l z w = Holds l' -> sound_classes p l -> sound_classes p l'.
Proof.
case/requireP=> /andP[wf wf_w] /requireP[ok /requireP[closed /requireP[cocycle entry]]] old.
apply: (tracks_all presented nullE entry old wf_w (id_lfunE _)).
  rewrite (vector_normal number nullE) mem_cycles (normal_allowed presented nullE) //.
  by rewrite (vector_boundary presented nullE wf); apply/eqP/value_empty.
move=> _ /memv_imgP[x + ->]; rewrite mem_Omega id_lfunE => /andP[+ _].
exact: form_cocycle.
Qed.

Lemma obstruction_sound p l c pivot l' :
  check_obstruction g p l c pivot = Holds l' -> sound_obstructions p l -> sound_obstructions p l'.
Proof.
case/requireP=> /andP[wf wf_pivot] /requireP[ok /requireP[forbidden entry]] old.
apply: (tracks_all presented nullE entry old wf_pivot (vector_boundary presented nullE wf)).
  exact: normal_allowed.
by move=> u; rewrite mem_Omega => /andP[_]; apply: form_not_allowed.
Qed.

Definition sound_books p (b : books) :=
  [/\ sound_images p (images b), sound_classes p (classes b) & sound_obstructions p (obstructions b)].

Lemma record_sound p b r b' : check_record g p b r = Holds b' -> sound_books p b -> sound_books p b'.
Proof.
case: b => i c o; case: r => [_ x d pivot|_ z w|_ x pivot] /bindP[l ok [<-]] [Hi Hc Ho]; split=> //.
- exact: image_sound ok Hi.
- exact: class_sound ok Hc.
- exact: obstruction_sound ok Ho.
Qed.

(* The three bounds that the numbers of records give. *)
Definition bounded p (b : books) :=
  [/\ Z.le (entered (images b)) (Z.of_nat (rank p.+1)),
      Z.le (Z.add (Z.of_nat (rank p.+1)) (entered (classes b))) (Z.of_nat (\dim (cycles p))) &
      Z.le (Z.add (Z.of_nat (omega p)) (entered (obstructions b))) (Z.of_nat (\dim (A p.+1)))].

Lemma sound_bounded p b : sound_books p b -> bounded p b.
Proof.
case=> Hi Hc Ho; split.
- by have := tracks_bound (sub0v _) Hi; rewrite dimv0.
- exact: tracks_bound (boundaries_are_cycles _ _ _ _) Hc.
- exact: tracks_bound (capvSl _ _) Ho.
Qed.

(* Every bound points the same way, so the equation between the counts makes them all equalities. *)
Lemma audit_sound cl b p : audit g cl b (counts pb p) p = Holds tt -> bounded p b ->
  nth Z0 (claimed_rank cl) p = Z.of_nat (rank p) ->
  [/\ nth Z0 (claimed_betti cl) p = Z.of_nat (betti p),
      nth Z0 (claimed_omega cl) p = Z.of_nat (omega p) &
      nth Z0 (claimed_rank cl) p.+1 = Z.of_nat (rank p.+1)].
Proof.
case/requireP=> + /requireP[+ /requireP[+ /requireP[+ _]]] [].
have := @dim_allowed F _ _ _ presented p; have := rank_nullity F (is_regular pb) D p.
rewrite /Specification.betti -[\dim (boundaries p)]/(rank p.+1).
move: (omega p) (rank p) (rank p.+1) (\dim (cycles p)) (\dim (A p.+1)) (total _ _) => o r r' z a n.
by clear; split; lia.
Qed.

Lemma finish_audits cl st p : finish g cl st = Holds tt -> (p < size (claimed_betti cl))%N ->
  audit g cl (books_of st p) (counts pb p) p = Holds tt.
Proof.
rewrite /finish; set n := size _ => audits pn; have : p \in iota 0 n by rewrite mem_iota.
elim/last_ind: (iota 0 n) audits => // ps q IH; rewrite foldl_rcons mem_rcons inE.
case/bindP=> -[] /IH{}IH + /predU1P[pq|//].
by rewrite -pq (set_nth_default (counts pb 0)) ?size_traject // nth_traject.
Qed.

Lemma finish_sound cl st : is_claim cl -> finish g cl st = Holds tt ->
  (forall p, bounded p (books_of st p)) -> true_claim F (is_regular pb) D (size (claimed_betti cl)) = cl.
Proof.
case/and4P=> _ + + + /(@finish_audits cl st) audited; rewrite !has_lengthE.
set n := size (claimed_betti cl) in audited * => /eqP omegas /eqP ranks /Z.eqb_eq rank_zero sound.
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
have [|fine _ sound] := run_sound (sound := sound_books) _ record_sound run.
  by split; apply: tracks_blank.
by apply: finish_sound fine finished _ => p; apply/sound_bounded/sound.
Qed.

End Records.
