(* The records of a barcode form three triangular systems at each pair of levels s <= u, and the count
   of the paths makes their bounds exact. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrnum rat vector ssrZ zify.
From Sglmy Require Import Specification Complex Persistence Certificate Statement Table Primality.
From Sglmy Require Import Checker BarcodeChecker Sums Cover Paths Ledgers Levels.
Set Implicit Arguments.
Unset Strict Implicit.
Import GRing.Theory Num.Theory.
Local Open Scope ring_scope.

Definition how_many (P : pred (Z * Z)) (spans : seq (Z * Z)) : Z := Z.of_nat (count P spans).

Lemma how_many_cons P x spans :
  how_many P (x :: spans) = if P x then Z.add (how_many P spans) 1 else how_many P spans.
Proof. by rewrite /how_many [count _ _]/=; case: (P x); lia. Qed.

(* Lists of levels that cancel have equally many up to any k. *)
Lemma balanced g (paths : seq (word * Z)) below spans k : Z.lt k (never g) ->
  is_empty (collect 0 (catrev (expand (fun x => [:: (Zneg 1, [:: x.2])]) paths)
                              (catrev (ends g snd below) (ends g fst spans)))) ->
  count (fun x => Z.leb x.2 k) paths =
  (count (fun x => Z.leb x.2 k) below + count (fun x => Z.leb x.1 k) spans)%N.
Proof.
pose Q := [fieldType of rat]; pose f (w : word) : [lmodType Q of Q^o] := (Z.leb (head Z0 w) k)%:R.
have joined c d : value f (catrev c d) = value f c + value f d.
  by rewrite catrevE /value big_cat (perm_big _ (permEl (perm_rev c))).
have counted T (P : pred T) s : \sum_(x <- s) (P x)%:R = (count P s)%:R :> Q.
  by rewrite -natr_sum -sum1_count [in RHS]big_mkcond.
move=> finite /(value_empty f); rewrite (value_collect null_rational) !joined.
have on_ends side s : value f (ends g side s) = (count (fun x => Z.leb (side x) k) s)%:R.
  rewrite value_expand -counted; apply: eq_bigr => x _; case: ifP => late.
    by rewrite /value big_seq1 cast1 scale1r.
  by rewrite value_nil (_ : Z.leb _ _ = false) //; clear -finite late; lia.
rewrite !on_ends value_expand (eq_bigr (fun x => - (Z.leb x.2 k)%:R)) => [|x _].
  by rewrite sumrN counted -natrD addrC => /subr0_eq/eqP; rewrite eqr_nat => /eqP.
by rewrite /value big_seq1 (castN Q (Zpos 1)) cast1 scaleN1r.
Qed.

Section Records.
Variables (F : fieldType) (fp : filtered_problem) (D : filtered_digraph) (number : vertex D -> Z).
Hypotheses (listed : presents_levels fp D number) (loaded : loadable fp).
Local Notation g := (filtered_graph_of fp).
Local Notation pb := (whole g).
Hypothesis nullE : forall x, null (characteristic pb) x = (cast F x == 0).
Local Notation boundary := (boundary F (is_regular pb) D).
Local Notation A_at := (A_at F (is_regular pb) D).
Local Notation cycles_at := (cycles_at F (is_regular pb) D).
Local Notation boundaries_at := (boundaries_at F (is_regular pb) D).
Local Notation vector := (vector F pb number).
Local Notation tracks := (tracks pb number).
Local Notation cut := (cut fp).
Let presented := presents_whole listed.

Let filled s (x : Z * Z) := Z.leb x.2 (cut s).
Let dead s u (x : Z * Z) := Z.leb x.1 (cut s) && Z.leb x.2 (cut u).
Let alive s u (x : Z * Z) := Z.leb x.1 (cut s) && Z.ltb (cut u) x.2.

(* The chains that have entered are independent modulo cycles. Among the cycles born by s, those
   that have died by u are independent boundaries, and the rest are independent modulo boundaries. *)
Definition sound_pivots p l spans := forall s u, (s <= u)%N ->
  tracks (boundary p.+1) (cycles_at s p.+1) (A_at s p.+2) l (how_many (filled s) spans) /\
  tracks \1%VF 0%VS (cycles_at s p :&: boundaries_at u p) l (how_many (dead s u) spans).

Definition sound_living p l spans := forall s u, (s <= u)%N ->
  tracks \1%VF (boundaries_at u p) (cycles_at s p + boundaries_at u p) l (how_many (alive s u) spans).

Definition sound_bars p b := sound_pivots p (pivots b) (spans b) /\ sound_living p (living b) (spans b).

Let born p z birth := forall s, Z.le birth (cut s) -> vector p.+1 z \in cycles_at s p.

Lemma pivot_sound p b c pivot rest b' :
  check_pivot g p b c pivot rest = Holds b' -> sound_pivots p (pivots b) (spans b) ->
  (forall z birth death l, rest z birth death = Holds l -> born p z birth -> Z.le death (never g) ->
     sound_living p l ((birth, death) :: spans b)) ->
  sound_bars p b'.
Proof.
case/requireP=> /andP[wf wf_pivot] /requireP[/Z.ltb_lt finite /bindP[l entry]].
case/requireP=> /Z.leb_le latest /bindP[l' rested [<-]] old later.
have face := vector_boundary presented nullE wf.
have entered s : Z.leb (BarcodeChecker.latest g (normal (characteristic pb) c)) (cut s) ->
    vector p.+2 c \in A_at s p.+2.
  by move/Z.leb_le/(vector_at listed loaded); rewrite -(vector_normal number nullE _ c); apply.
have cycle : born p (boundary_of pb c) (level g pivot).
  move=> s /(Z.le_trans _ _ _ latest) early.
  by rewrite mem_cycles_at (vector_at listed loaded) // -face boundary_boundary eqxx.
split=> [s u su|]; last exact: later rested cycle (Z.lt_le_incl _ _ finite).
have [independent bounding] := old s u su; rewrite !how_many_cons; split.
  apply: (tracks_enter presented nullE (x := vector p.+2 c) entry independent wf_pivot).
  by move/entered=> there; split=> // z; rewrite mem_cycles_at => /andP[_ /eqP->]; rewrite linear0.
apply: (tracks_enter presented nullE (x := vector p.+1 (boundary_of pb c)) entry bounding wf_pivot).
case/andP=> /Z.leb_le/cycle closed /entered there; split; first exact: id_lfunE.
  rewrite memv_cap closed -face memv_img // mem_Omega_at there face.
  by move: closed; rewrite mem_cycles_at => /andP[/(A_later su)].
by move=> z; rewrite memv0 => /eqP->; rewrite !linear0.
Qed.

Lemma cocycle_vanishes p w death u x : well_formed pb p.+1 w ->
  is_cocycle (earlier_than g death) (characteristic pb) (characteristic pb) w ->
  Z.le death (never g) -> Z.lt (cut u) death -> x \in boundaries_at u p -> form F number p.+1 w x = 0.
Proof.
move=> wf cocycle finite lasts /memv_imgP[c + ->]; rewrite mem_Omega_at => /andP[+ _].
apply: (vanishes_on_span (f := [linear of form F number p.+1 w \o boundary p.+1])) => t.
move/(allowed_earlier listed loaded lasts).
case/(cocycle_multiple presented nullE (earlier_searchable listed loaded finite) wf cocycle) => k.
by move/(cast_multiple nullE)->.
Qed.

Lemma cycle_born p z : well_formed pb p.+1 z -> is_empty (boundary_of pb z) ->
  let z := normal (characteristic pb) z in born p z (latest g z).
Proof.
move=> wf closed /= s early.
rewrite mem_cycles_at (vector_at listed loaded) // (vector_normal number nullE).
by rewrite (vector_boundary presented nullE wf); apply/eqP/value_empty.
Qed.

Lemma cocycle_sound p b z w birth death l :
  check_cocycle g p b z w death = Holds l -> born p z birth -> Z.le death (never g) ->
  sound_living p (living b) (spans b) -> sound_living p l ((birth, death) :: spans b).
Proof.
case/requireP=> wf /requireP[cocycle entry] cycle finite old s u su; rewrite how_many_cons.
apply: (tracks_enter presented nullE (x := vector p.+1 z) entry (old s u su) wf).
case/andP=> /Z.leb_le/cycle closed /Z.ltb_lt lasts; split; first exact: id_lfunE.
  exact: (subvP (addvSl _ _)).
by move=> x; rewrite id_lfunE; apply: cocycle_vanishes wf cocycle finite lasts.
Qed.

Lemma barcode_record_sound p b r b' :
  check_barcode_record g p b r = Holds b' -> sound_bars p b -> sound_bars p b'.
Proof.
case: r => [? c pivot|? c pivot w|? z w] checked [old_pivots old_living].
- apply: (pivot_sound checked old_pivots) => z birth death l /requireP[falls [<-]] _ _ s u su.
  rewrite how_many_cons ifF; first exact: old_living.
  by rewrite /alive /Levels.cut; cbn [fst snd]; clear -falls su; lia.
- apply: (pivot_sound checked old_pivots) => z birth death l /requireP[_ cocycle] cycle finite.
  exact: cocycle_sound cocycle cycle finite old_living.
case/requireP: checked => wf /requireP[_ /requireP[closed /bindP[l cocycle [<-]]]]; split.
  have endless s : Z.leb (never g) (cut s) = false by rewrite /Levels.cut; clear; lia.
  by move=> s u /old_pivots; rewrite !how_many_cons /filled /dead !endless andbF.
exact: cocycle_sound cocycle (cycle_born wf closed) (Z.le_refl _) old_living.
Qed.

(* What one record of the kind "class" says of its own cycle. *)
Lemma endless_sound p q z w b birth death s :
  check_barcode_record g p no_bars (EndlessBar q z w) = Holds b -> spans b = [:: (birth, death)] ->
  Z.le birth (Z.of_nat s) -> vector p.+1 z \in cycles_at s p /\ vector p.+1 z \notin boundaries_at s p.
Proof.
case/requireP=> wf /requireP[finite /requireP[closed /bindP[l + [<-]]]] [latest _] entered.
case/requireP=> wf_w /requireP[cocycle entry]; rewrite -(vector_normal number nullE); split.
  by apply: (cycle_born wf closed); move: finite; rewrite latest /Levels.cut; clear -entered; lia.
have [_ + _] := stores_enter presented nullE entry (stores_blank F pb number _) wf_w.
apply: contra => /(cocycle_vanishes wf_w cocycle (Z.le_refl _))-> //.
by rewrite /Levels.cut; clear; lia.
Qed.

(* The paths bound the cycles at s from above. The dead and the living then leave no room. *)
Lemma rank_exact p b s u (entering : nat) : sound_bars p b -> (s <= u)%N ->
  Z.le (Z.add (Z.of_nat (\dim (cycles_at s p))) (Z.of_nat entering)) (Z.of_nat (\dim (A_at s p.+1))) ->
  count (fun x => Z.leb x.2 (cut s)) (listed_paths fp p.+1) =
    (entering + count (fun x => Z.leb x.1 (cut s)) (spans b))%N ->
  persistent_rank F (is_regular pb) D p s u = count (alive s u) (spans b).
Proof.
move=> [Hp Hl] su; have [_ /(tracks_bound (sub0v _))] := Hp s u su.
have := tracks_bound (addvSr _ _) (Hl s u su); have := dim_A_at listed loaded F s p.
have := dimv_sum_cap (cycles_at s p) (boundaries_at u p).
have -> : count (fun x => Z.leb x.1 (cut s)) (spans b) =
    (count (alive s u) (spans b) + count (dead s u) (spans b))%N.
  by elim: (spans b) => //= x xs ->; rewrite {2}/alive {2}/dead; clear; lia.
rewrite /persistent_rank /how_many dimv0.
move: (\dim (_ + _)) (\dim (_ :&: boundaries_at u p)) (\dim (cycles_at s p)) (\dim (boundaries_at u p)).
move: (\dim (A_at s p.+1)) (count (alive s u) _) (count (dead s u) _) (count _ (listed_paths _ _)).
by clear; lia.
Qed.

Lemma count_bars bars spans s u : all (is_bar g) bars -> lists_bars g bars spans -> (s <= u)%N ->
  count (contains (Z.of_nat s) (Z.of_nat u)) bars = count (alive s u) spans.
Proof.
rewrite /lists_bars; set rising := expand _ _ => proper same su.
have -> : count (alive s u) spans = count (alive s u) rising.
  rewrite -!sum1_count !(big_mkcond (alive s u)) big_expand; apply: eq_bigr => x _.
  case: (boolP (Z.ltb x.1 x.2)) => [_|falls]; first by rewrite big_seq1.
  by rewrite big_nil ifF // /alive /Levels.cut; clear -falls su; lia.
elim: bars rising proper same => [|b bars IH] [|x xs] //= /andP[fine /IH rest] /andP[same /rest->].
congr (nat_of_bool _ + _)%N; move: fine same.
rewrite /is_bar /is_level /same_span /contains /alive /Levels.cut /span_of.
by case: b => birth [death|]; cbn [fst snd odflt oapp]; clear; lia.
Qed.

Lemma audit_from_sound st p below bars q :
  audit_from g p (listed_paths fp p) below bars st = Holds tt -> (q < size st)%N ->
  let own := spans (nth no_bars st q) in
  lists_bars g (nth [::] bars q) own /\ forall s,
    count (fun x => Z.leb x.2 (cut s)) (listed_paths fp (p + q).+1) =
    (count (filled s) (if q is r.+1 then spans (nth no_bars st r) else below) +
     count (fun x => Z.leb x.1 (cut s)) own)%N.
Proof.
elim: st p below bars q => // b st IH p below bars q.
case/requireP=> same /requireP[_ /requireP[cancel rest]]; case: q => [_|q inside].
  rewrite nth0 addn0; split=> // s; apply: balanced cancel.
  by rewrite /Levels.cut; clear; lia.
by have := IH p.+1 _ _ q rest inside; rewrite nth_behead addSnnS; case: (q).
Qed.

Lemma check_barcode_sound bars records :
  check_barcode fp bars records = Holds tt -> has_barcode F (filtered_regular fp) D bars.
Proof.
case/bindP=> _ /load_filteredP[-> _] /bindP[st run finished].
have [p|/andP[_ proper] degrees sound] := run_sound (sound := sound_bars) _ barcode_record_sound run.
  by split=> s u _; first split; apply: tracks_blank.
split=> [|p s u inside su].
  apply: sub_all proper => bs; apply: sub_all => b; rewrite /is_bar /is_level /is_interval /contains.
  by case: b => birth [death|]; cbn [fst snd]; clear; lia.
have [|same /(_ s) counted] := @audit_from_sound st 0 _ _ p finished; first by rewrite degrees.
rewrite (count_bars (all_nthP _ proper _ inside) same su).
apply: rank_exact (sound p) su _ counted; case: (p) => [|q].
  by rewrite Z.add_0_r; apply/inj_le/leP/dimvS/cycles_in_A.
by have [/(_ s s (leqnn s))[/(tracks_bound (cycles_in_A _ _ _ _ _))]] := sound q.
Qed.

End Records.
