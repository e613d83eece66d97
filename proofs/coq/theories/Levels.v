(* The checker's tables of levels describe the filtered digraph that the problem presents. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg vector ssrZ zify.
From Sglmy Require Import Specification Complex Persistence Certificate Statement Table Primality.
From Sglmy Require Import Checker BarcodeChecker Sums Cover Paths Ledgers.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma length_ofE A (s : seq A) : length_of s = Z.of_nat (size s).
Proof.
elim/last_ind: s => // s x IH.
by rewrite /length_of /total foldl_rcons size_rcons Nat2Z.inj_succ -IH.
Qed.

Lemma get_numbered d levels i : i < size levels ->
  get d (numbered levels).2 [:: Z.of_nat i.+1] = nth Z0 levels i.
Proof.
have counted ls : (numbered ls).1 = Z.of_nat (size ls).
  by elim/last_ind: ls => // ls l IH; rewrite /numbered foldl_rcons size_rcons Nat2Z.inj_succ -IH.
elim/last_ind: levels => // levels l IH; rewrite size_rcons nth_rcons => inside.
rewrite /numbered foldl_rcons -/(numbered levels) [_.2]/= get_put counted eqseq_cons andbT eqZE.
have [early|late] := ltnP i (size levels); first by rewrite IH // ifF //; lia.
by rewrite !ifT //; lia.
Qed.

Lemma wholeE fp : whole (filtered_graph_of fp) = unfiltered fp.
Proof. by rewrite /filtered_graph_of /= length_ofE expandE revK flatten_map1. Qed.

Lemma mem_signs_and_levels fp u v s l :
  ((s, l) \in get [::] (signs_and_levels (filtered_graph_of fp)) [:: u; v]) =
  ((u, v, s, l) \in filtered_arrows fp).
Proof.
rewrite mem_grouped; apply/mapP/idP=> [[[[[a b] c] d] ? [-> -> -> ->]] //|].
by exists (u, v, s, l).
Qed.

Lemma mem_neighbours lists death v (x l : Z) : (x, l) \in get [::] lists [:: Z.abs v] -> Z.ltb l death ->
  on_sheet_of v x \in neighbours lists death v.
Proof.
move=> + early; rewrite /neighbours; elim/last_ind: (get _ _ _) => // xs y IH.
rewrite foldl_rcons mem_rcons inE => /predU1P[<-|/IH]; first by rewrite /= early mem_head.
by case: ifP => // _; rewrite inE orbC => ->.
Qed.

Lemma latest_le g c k : Z.le (latest g c) k -> all (fun t => Z.leb (level g t.2) k) c.
Proof.
elim/last_ind: c => // c t IH; rewrite /latest foldl_rcons all_rcons => /Z.max_lub_iff[/IH->].
by move/Z.leb_le->.
Qed.

(* What [load_filtered] requires. *)
Record loadable (fp : filtered_problem) (g := filtered_graph_of fp) : Prop := {
  loadable_field : is_characteristic (field_characteristic fp);
  loadable_arrows : all (is_arrow (unfiltered fp)) (map fst (filtered_arrows fp));
  loadable_once : all (listed_once g) (filtered_arrows fp);
  loadable_vertices : all (is_level g) (vertex_levels fp);
  loadable_order : all (follows_its_ends g) (filtered_arrows fp) }.

Lemma load_filteredP fp g : load_filtered fp = Holds g -> g = filtered_graph_of fp /\ loadable fp.
Proof.
case/requireP=> field /requireP[+ /requireP[once /requireP[/andP[vertices order] [<-]]]].
by rewrite wholeE.
Qed.

Lemma only_listed fp u v s l : loadable fp -> (u, v, s, l) \in filtered_arrows fp ->
  get [::] (signs_and_levels (filtered_graph_of fp)) [:: u; v] = [:: (s, l)].
Proof.
move=> /loadable_once/allP once /[dup] /once; rewrite -mem_signs_and_levels /listed_once.
by case: (get _ _ _) => [|x []] // _; rewrite inE => /eqP->.
Qed.

(* From here on, simplification leaves the tables alone. *)
Global Opaque filtered_graph_of.

Section Levels.
Variables (fp : filtered_problem) (D : filtered_digraph) (number : vertex D -> Z).
Hypotheses (listed : presents_levels fp D number) (loaded : loadable fp).
Local Notation g := (filtered_graph_of fp).
Local Notation never := (never g).
Local Notation code := (code number).
Implicit Types (u v : lifted D) (t : seq (lifted D)).

Lemma presents_whole : presents (whole g) D number.
Proof. by rewrite wholeE; apply: presents_arrows listed. Qed.

Let presented := presents_arrows _ _ _ listed.
Let arrow_at u v := Z.of_nat (arrow_level D u.1 v.1).

(* The last of the certificate's levels that is at most s. *)
Definition cut (s : nat) : Z := Z.min (Z.of_nat s) (Z.pred never).

Lemma vertex_code u : level_of_vertex g (code u) = Z.of_nat (vertex_level D u.1) /\
  Z.lt (Z.of_nat (vertex_level D u.1)) never.
Proof.
rewrite /level_of_vertex (abs_code presented) -(vertex_levels_listed _ _ _ listed).
have := number_vertex presented u.1; rewrite /is_vertex /= => range.
move: (number u.1) range => v range.
have inside : (Z.to_nat v).-1 < size (vertex_levels fp) by move: (size _) range; clear; lia.
split; first by rewrite -(get_numbered never inside); congr (get _ _ [:: _]); clear -range; lia.
by have /andP[_ /Z.ltb_lt] := allP (loadable_vertices loaded) _ (mem_nth Z0 inside).
Qed.

Lemma arrow_listed u v : lifted_arrow u v =
  ((number u.1, number v.1, sign (u.2 (+) v.2), arrow_at u v) \in filtered_arrows fp).
Proof.
have -> : lifted_arrow u v = ((number u.1, number v.1, sign (u.2 (+) v.2)) \in arrows (unfiltered fp)).
  rewrite (arrows_listed _ _ _ presented) /lifted_arrow.
  by case: u.2 v.2 (negative _ _ _) => [] [] [].
apply/mapP/idP=> [[[a l] there /= same]|/(map_f fst)/mapP //].
by rewrite -same in there; rewrite /arrow_at -(arrow_levels_listed _ _ _ listed _ _ _ _ there).
Qed.

Lemma arrow_code u v : level_of_arrow g (code u) (code v) = if lifted_arrow u v then arrow_at u v else never.
Proof.
rewrite /level_of_arrow !(abs_code presented) (sign_code presented) arrow_listed.
case: ifP => [/(only_listed loaded)->|absent]; first by rewrite Z.eqb_refl.
have := @mem_signs_and_levels fp (number u.1) (number v.1).
case: (get _ _ _) => [|[s l] []] // /(_ s l); rewrite mem_head => /esym there.
case: Z.eqb_spec => // same.
by rewrite /arrow_at -same -(arrow_levels_listed _ _ _ listed _ _ _ _ there) there in absent.
Qed.

Lemma arrow_order u v : lifted_arrow u v ->
  Z.le (Z.of_nat (vertex_level D u.1)) (arrow_at u v) /\ Z.lt (arrow_at u v) never.
Proof.
rewrite arrow_listed => /(allP (loadable_order loaded))/and3P[/andP[_ /Z.ltb_lt finite] + _].
by have [<- _] := vertex_code (u.1, false); move/Z.leb_le.
Qed.

Lemma level_allowed s t : Z.leb (level g (map code t)) (cut s) -> allowed_at s t.
Proof.
rewrite /cut; case: t => // u t; rewrite [level _ _]/=; elim: t u => [|v t IH] u.
  by rewrite /allowed_at /= !andbT; have [->] := vertex_code u; move: (vertex_level _ _); clear; lia.
rewrite allowed_at_cons [level_from _ _ _]/= arrow_code => /Z.leb_le/Z.max_lub_iff[+ /Z.leb_le/IH->].
by case: ifP => [/arrow_order|_]; rewrite /arrow_at;
  move: (vertex_level _ _) (arrow_level _ _ _); clear; lia.
Qed.

Lemma allowed_earlier s death t :
  Z.lt (cut s) death -> allowed_at s t -> allowed_word (earlier_than g death) (map code t).
Proof.
rewrite /cut => alive /andP[_]; rewrite /allowed_word sorted_map; apply: sub_sorted => u v /andP[uv].
rewrite /= arrow_code uv; have := arrow_order uv; rewrite /arrow_at.
by move: (arrow_level _ _ _); clear -alive; lia.
Qed.

Lemma on_sheet_code u v :
  on_sheet_of (code u) (Z.mul (sign (u.2 (+) v.2)) (number v.1)) = code v.
Proof.
rewrite /on_sheet_of (code_negative presented) /Cover.code.
by case: (u.2); case: (v.2); cbn [sign addb negb]; clear; lia.
Qed.

Lemma tail_listed u v : lifted_arrow u v ->
  (Z.mul (sign (v.2 (+) u.2)) (number u.1), arrow_at u v) \in get [::] (tails g) [:: Z.abs (code v)].
Proof.
rewrite arrow_listed addbC (abs_code presented) mem_grouped => there.
by apply/mapP; eexists; first exact: there.
Qed.

Lemma earlier_searchable death : Z.le death never -> searchable number (earlier_than g death).
Proof.
move=> /Z.ltb_ge finite; split=> u v /=; rewrite !arrow_code ?lifted_arrow_deck //.
  case: ifP => [uv|]; last by rewrite finite.
  rewrite -(on_sheet_code u v); apply: mem_neighbours; rewrite (abs_code presented) mem_grouped.
  by rewrite arrow_listed in uv; apply/mapP; eexists; first exact: uv.
case: ifP => [/tail_listed uv|]; last by rewrite finite.
by rewrite -(on_sheet_code v u); apply: mem_neighbours.
Qed.

(** Counting the paths of each level *)

(* The paths of n vertices that the audit lists. *)
Definition listed_paths (n : nat) := iteri n (next_paths g) [::].

Lemma paths_complete s u t : allowed_at s (u :: t) -> ~~ (last u t).2 ->
  exists2 l : Z, Z.le l (cut s) & (map code (u :: t), l) \in listed_paths (size t).+1.
Proof.
rewrite /cut; elim: t u => [|v t IH] u.
  rewrite /allowed_at /= !andbT => entered plus; exists (level_of_vertex g (code u)).
    by have [->] := vertex_code u; move: (vertex_level _ _) entered; clear; lia.
  apply/expandP; exists (code u); last exact: mem_head.
  by rewrite mem_vertices /Cover.code (negPf plus) (number_vertex presents_whole).
rewrite allowed_at_cons => /and4P[_ uv entered /IH rest] /rest[l early shorter].
exists (Z.max (arrow_at u v) l).
  by have := arrow_order uv; rewrite /arrow_at; move: (arrow_level _ _ _) entered; clear -early; lia.
apply/expandP; eexists; first exact: shorter; apply/expandP.
by eexists; first exact: (tail_listed uv); rewrite /= on_sheet_code mem_head.
Qed.

Variable F : fieldType.
Local Notation A_at := (A_at F (is_regular (whole g)) D).

Lemma dim_A_at s p : \dim (A_at s p.+1) <= count (fun x => Z.leb x.2 (cut s)) (listed_paths p.+1).
Proof.
rewrite -size_filter -(size_map (fun x => path_vector F (whole g) number p.+1 x.1)).
apply: leq_trans (dim_span _); apply: dimvS; set vectors := map _ _.
have to_plus u t : size t = p -> allowed_at s (u :: t) -> ~~ (last u t).2 ->
    generator F (is_regular (whole g)) D p.+1 (u :: t) \in <<vectors>>%VS.
  move=> length /paths_complete/[apply] -[l /Z.leb_le early]; rewrite length => there.
  rewrite -(path_vector_code F presents_whole); apply/memv_span/mapP.
  by exists (map code (u :: t), l); rewrite // mem_filter there andbT.
apply/subv_sumP=> t; have := size_tuple t; rewrite -memvE; case: (tval t) => // u w [length] ok.
have [minus|] := boolP (last u w).2; last exact: to_plus.
rewrite -GRing.rpredN -generator_deck; apply: to_plus; first by rewrite size_map.
  by rewrite -allowed_at_deck in ok.
by rewrite last_map /= minus.
Qed.

Lemma vector_at s n c : Z.le (latest g c) (cut s) -> vector F (whole g) number n c \in A_at s n.
Proof.
move/latest_le; apply: (vector_within presents_whole (ok := fun w => Z.leb (level g w) (cut s))).
by move=> t /level_allowed/generator_at.
Qed.

End Levels.
