(* The checker's tables of arrows describe the double cover of the digraph that the problem presents. *)
From Coq Require Import ZArith.
From mathcomp Require Import all_ssreflect ssralg ssrZ zify.
From Sglmy Require Import Specification Complex Certificate Statement Table Checker Sums.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma eqZE (x y : Z) : (x == y) = Z.eqb x y.
Proof. by []. Qed.

Lemma has_lengthE n s : has_length n s = (size s == n).
Proof. by elim: n s => [|n IH] [|v s] //=; rewrite IH. Qed.

Lemma mem_vertices pb (v : Z) : (v \in vertices pb) = is_vertex pb v.
Proof.
rewrite /vertices /is_vertex; case: (vertex_count pb) => [|n|n] /=; rewrite ?in_nil; try lia.
set f := fun vs => _.
suff [] : head Z0 (Pos.iter f [::] n) = Zpos n /\
  (v \in Pos.iter f [::] n) = (Z.ltb Z0 v && Z.leb v (Zpos n)) by [].
elim/Pos.peano_ind: n => [|n [top members]]; first by rewrite /f /= inE eqZE; lia.
by rewrite Pos.iter_succ {1 3}/f top inE eqZE members [head _ _]/=; lia.
Qed.

Lemma mem_grouped (A B : eqType) (f : A -> key * B) s k v :
  (v \in get [::] (push_all empty (expand (fun a => [:: f a]) s)) k) = ((k, v) \in map f s).
Proof. by rewrite mem_push_all expandE mem_rev flatten_map1. Qed.

Lemma mem_signs pb u v s :
  (s \in get [::] (signs (graph_of pb)) [:: u; v]) = ((u, v, s) \in arrows pb).
Proof.
by rewrite mem_grouped; apply/mapP/idP=> [[[[a b] c] ? [-> -> ->]] //|]; exists (u, v, s).
Qed.

Section Cover.
Variables (pb : problem) (D : signed_digraph) (number : vertex D -> Z).
Hypothesis presented : presents pb D number.
Local Notation g := (graph_of pb).
Implicit Types (u v : lifted D) (s : seq (lifted D)).

Definition code u : Z := if u.2 then Z.opp (number u.1) else number u.1.

Lemma number_vertex i : is_vertex pb (number i).
Proof.
have [/(_ (ex_intro _ i erefl)) + _] := number_range _ _ _ presented (number i).
by rewrite /is_vertex; lia.
Qed.

Lemma abs_code u : Z.abs (code u) = number u.1.
Proof. by have := number_vertex u.1; rewrite /code /is_vertex; case: u.2; lia. Qed.

Lemma code_negative u : Z.ltb (code u) 0 = u.2.
Proof. by have := number_vertex u.1; rewrite /code /is_vertex; case: u.2; lia. Qed.

Lemma code_injective : injective code.
Proof.
move=> u v same; apply: injective_projections; last by rewrite -!code_negative same.
by apply: (number_injective _ _ _ presented); rewrite -!abs_code same.
Qed.

Lemma code_deck s : map code (map deck s) = flip (map code s).
Proof. by rewrite /flip -!map_comp; apply: eq_map => -[i []]; rewrite /code /=; lia. Qed.

Lemma sign_code u v : sign_between (code u) (code v) = sign (u.2 (+) v.2).
Proof. by rewrite /sign_between !code_negative; case: u.2 v.2 => [] []. Qed.

Lemma linked_code u v : linked g (code u) (code v) = lifted_arrow u v.
Proof.
rewrite -[LHS]/(has _ _) !abs_code sign_code.
rewrite (eq_has (a2 := pred1 (sign (u.2 (+) v.2)))); last by move=> x; apply: Z.eqb_sym.
rewrite has_pred1 mem_signs (arrows_listed _ _ _ presented) /lifted_arrow.
by case: u.2 v.2 (negative _ _ _) => [] [] [].
Qed.

Lemma allowed_code s : allowed_word g (map code s) = allowed s.
Proof. by rewrite /allowed_word sorted_map; case: s => // u s; apply/eq_path/linked_code. Qed.

Lemma survives_code s : survives pb (map code s) = (is_regular pb ==> regular_path s).
Proof. by rewrite -(regular_map s code_injective). Qed.

Lemma well_formedP n c t : well_formed pb n c -> t \in c ->
  exists2 s : n.-tuple (lifted D), t.2 = map code s & survives pb t.2.
Proof.
move=> /allP each /each/and3P[]; rewrite has_lengthE => length known regular.
suff [s ts] : exists s, t.2 = map code s by rewrite ts size_map in length; exists (Tuple length).
elim: t.2 known {length regular} => [|x w IH] /=; first by exists [::].
case/andP=> vertex /IH[s ->].
have [_ [|i ix]] := number_range _ _ _ presented (Z.abs x); first by move: vertex; rewrite /is_vertex; lia.
by exists ((i, Z.ltb x 0) :: s); congr (_ :: _); rewrite /code /= ix; case: ifP; lia.
Qed.

Lemma cover_code u v : lifted_arrow u v -> (code u, code v) \in cover_arrows pb.
Proof.
case/andP=> uv /eqP sheet; apply/expandP.
exists (number u.1, number v.1, sign (negative D u.1 v.1)).
  by rewrite (arrows_listed _ _ _ presented) uv eqxx.
rewrite /code sheet !inE !xpair_eqE !eqZE; cbn [fst snd].
by case: (u.2); case: (negative _ _ _); cbn [sign addb negb]; lia.
Qed.

Lemma after_code u v : lifted_arrow u v -> code v \in after g (code u).
Proof. by move/cover_code=> uv; rewrite mem_grouped; apply/mapP; exists (code u, code v). Qed.

Lemma before_code u v : lifted_arrow u v -> code u \in before g (code v).
Proof. by move/cover_code=> uv; rewrite mem_grouped; apply/mapP; exists (code u, code v). Qed.

(* The lists of h hold all its arrows, and those are the same from either sheet. *)
Record searchable (h : links) : Prop := {
  after_listed : forall u v, linked h (code u) (code v) -> code v \in after h (code u);
  before_listed : forall u v, linked h (code u) (code v) -> code u \in before h (code v);
  linked_deck : forall u v, linked h (code (deck u)) (code (deck v)) = linked h (code u) (code v) }.

Lemma lifted_arrow_deck u v : lifted_arrow (deck u) (deck v) = lifted_arrow u v.
Proof. by have := allowed_deck [:: u; v]; rewrite /= !andbT. Qed.

Lemma graph_searchable : searchable g.
Proof.
by split=> u v; rewrite !linked_code; [apply: after_code | apply: before_code | apply: lifted_arrow_deck].
Qed.

Section Search.
Variable h : links.
Hypothesis complete : searchable h.
Local Notation in_h s := (allowed_word h (map code s)).

Lemma allowed_word_deck s : in_h (map deck s) = in_h s.
Proof. by case: s => //= u s; elim: s u => //= v s IH u; rewrite IH linked_deck. Qed.

Lemma between_code u v s : in_h [:: u, v & s] -> code v \in between h (code u) (map code s).
Proof.
case/andP=> /(after_listed complete) uv; case: s => [|w s] // /andP[/(before_listed complete) vw _].
by rewrite /between map_cons; case: ifP.
Qed.

Lemma insertions_complete ok u s q : in_h (u :: s) -> q < size s ->
  all_insertions h ok (map code (u :: delete q s)) -> ok (map code (u :: s)).
Proof.
elim: q u s ok => [|q IH] u [|v s] ok // fine inside; have /andP[uv rest] := fine.
  rewrite [delete _ _]drop0 => /andP[+ _]; rewrite [allowed_word _ _](path_sorted rest).
  by move/allP/(_ _ (between_code fine)).
case/andP=> _; rewrite [head _ _]/= uv.
exact: (IH v s (fun t => ok (code u :: t))).
Qed.

(* The search from a face reaches every allowed path that has it. *)
Lemma cofaces_complete ok s q : in_h s -> 1 < size s -> q < size s ->
  all_cofaces h ok (map code (delete q s)) -> ok (map code s).
Proof.
case: s => [|u [|v s]] // fine _; case: q => [|q] inside /andP[]; last first.
  by move=> _; apply: (insertions_complete fine).
have /andP[/(before_listed complete) uv rest] := fine.
by rewrite [allowed_word _ _]rest => /allP/(_ _ uv).
Qed.

End Search.

(** Counting allowed paths *)

Local Notation lifted_vertices := (expand (fun v : Z => [:: v; Z.opp v]) (vertices pb)).

Lemma get_tabulate f (v : Z) :
  get Z0 (tabulate g f) [:: v] = if v \in lifted_vertices then f v else Z0.
Proof.
rewrite /tabulate [stated _]/=; elim/last_ind: lifted_vertices => // vs w IH.
rewrite foldl_rcons get_put IH mem_rcons inE eqseq_cons andbT (eq_sym v).
by case: eqP => [->|].
Qed.

(* The paths that [lengthen] counts. They are never built. *)
Fixpoint walks (p : nat) (v : Z) : seq word :=
  if v \notin lifted_vertices then [::] else
  if p is q.+1 then map (cons v) (flatten (map (walks q) (after g v))) else [:: [:: v]].

Definition counts p := iter p (lengthen g) (tabulate g (fun _ => Zpos 1)).

Lemma total_size (f : Z -> Z) (h : Z -> seq word) vs :
  (forall v : Z, f v = Z.of_nat (size (h v))) -> total f vs = Z.of_nat (size (flatten (map h vs))).
Proof.
move=> fh; rewrite totalE; elim: vs => [|v vs IH]; rewrite ?big_nil // big_cons IH fh /= size_cat.
by rewrite Nat2Z.inj_add.
Qed.

Lemma size_walks p (v : Z) : get Z0 (counts p) [:: v] = Z.of_nat (size (walks p v)).
Proof.
elim: p v => [|p IH] v /=; rewrite get_tabulate; case: ifP => //= _.
by rewrite size_map; apply: total_size.
Qed.

Lemma walks_complete u s : allowed (u :: s) -> map code (u :: s) \in walks (size s) (code u).
Proof.
have listed w : code w \in lifted_vertices.
  apply/expandP; exists (number w.1); first by rewrite mem_vertices number_vertex.
  by rewrite /code !inE; case: w.2; rewrite eqxx ?orbT.
elim: s u => [|v s IH] u /=; rewrite listed /= ?inE // => /andP[uv /IH rest].
by apply/map_f/flatten_mapP; exists (code v); first exact: after_code.
Qed.

End Cover.
