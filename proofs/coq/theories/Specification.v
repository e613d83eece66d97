(* Signed GLMY homology, as defined in Bai, Li and Yau, "Signed GLMY Homology of Signed Graphs via
   Double Covers", sections 2 and 3. Every theorem here is about the definitions in this file. *)
From mathcomp Require Import all_ssreflect ssralg ssrint intdiv rat vector.
Local Open Scope ring_scope.

(* The sign of the arrow from i to j is -1 when [negative i j]. Antiparallel arrows may differ. *)
Record signed_digraph := {
  vertex : finType;
  arrow : vertex -> vertex -> bool;
  negative : vertex -> vertex -> bool;
  loopless : forall i, arrow i i = false }.

(* The double cover: (i, false) is i+ and (i, true) is i-. [(+)] is exclusive or. *)
Definition lifted (D : signed_digraph) := [finType of vertex D * bool].
Definition deck {D} (u : lifted D) : lifted D := (u.1, ~~ u.2).
Definition lifted_arrow {D} (u v : lifted D) :=
  arrow D u.1 v.1 && (v.2 == u.2 (+) negative D u.1 v.1).

(* A path is a sequence of lifted vertices. [sorted r s] says that r holds between neighbours. *)
Definition allowed {D} (s : seq (lifted D)) := sorted lifted_arrow s.
Definition regular_path {T : eqType} (s : seq T) := sorted (fun u v => u != v) s.
Definition delete {T} (q : nat) (s : seq T) := take q s ++ drop q.+1 s.

Section Homology.

(* The paper's convention is [regular = true]. With [false], no path is set to zero. *)
Variables (F : fieldType) (regular : bool) (D : signed_digraph).

(* The vector space with one basis vector for each path of n vertices, so of degree n - 1. *)
Definition space n := [vectType F of {ffun n.-tuple (lifted D) -> F^o}].

(* The basis vector of the path s; zero if s is not regular. *)
Definition e n (s : seq (lifted D)) : space n :=
  [ffun t : n.-tuple _ => if (regular ==> regular_path s) && (s == t) then 1 else 0].

(* The class of s under the deck relation [deck s] = - [s], in the paper's anti-invariant
   realization. The deck involution fixes no vertex, so this is faithful in characteristic 2 too.
   The empty path has class zero, which makes the boundary zero in degree 0. *)
Definition generator n (s : seq (lifted D)) : space n := e n s - e n (map deck s).

(* The boundary from degree p to degree p - 1. *)
Definition boundary p : 'Hom(space p.+1, space p) :=
  linfun (fun x : space p.+1 => \sum_t x t *: \sum_(q < p.+1) (-1) ^+ q *: e p (delete q t)).

(* The span of the allowed paths of n vertices. *)
Definition A n : {vspace space n} := (\sum_(t : n.-tuple _ | allowed t) <[generator n t]>)%VS.

(* In degree p. [:&:] is intersection, [@^-1:] preimage, [@:] image and [lker] kernel. *)
Definition Omega p := (A p.+1 :&: boundary p @^-1: A p)%VS.
Definition cycles p := (Omega p :&: lker (boundary p))%VS.
Definition boundaries p := (boundary p.+1 @: Omega p.+1)%VS.

(* Complex.v proves that boundaries are cycles, so [betti p] is the dimension of their quotient. *)
Definition betti p : nat := \dim (cycles p) - \dim (boundaries p).
Definition omega p : nat := \dim (Omega p).
Definition rank p : nat := \dim (boundary p @: Omega p).

End Homology.

(** Persistence *)

(* The graph at level s has the vertices, and the arrows between them, of level at most s. *)
Record filtered_digraph := {
  underlying :> signed_digraph;
  vertex_level : vertex underlying -> nat;
  arrow_level : vertex underlying -> vertex underlying -> nat }.

Definition allowed_at {D : filtered_digraph} (s : nat) (t : seq (lifted D)) :=
  all (fun v => vertex_level D v.1 <= s)%N t &&
  sorted (fun v w => lifted_arrow v w && (arrow_level D v.1 w.1 <= s)%N) t.

Section Persistence.
Variables (F : fieldType) (regular : bool) (D : filtered_digraph).
Local Notation boundary := (boundary F regular D).

(* The definitions above, for the graph at level s. The chains of all levels lie in one space, so
   the map that the inclusion of one graph in another induces on chains is the identity. *)
Definition A_at s n : {vspace space F D n} :=
  (\sum_(t : n.-tuple _ | allowed_at s t) <[generator F regular D n t]>)%VS.
Definition Omega_at s p := (A_at s p.+1 :&: boundary p @^-1: A_at s p)%VS.
Definition cycles_at s p := (Omega_at s p :&: lker (boundary p))%VS.
Definition boundaries_at s p := (boundary p.+1 @: Omega_at s p.+1)%VS.

(* The rank of H_p(graph at s) -> H_p(graph at u), for s <= u. The image of that map is the cycles
   at s modulo the boundaries at u. *)
Definition persistent_rank p s u : nat :=
  \dim (cycles_at s p + boundaries_at u p) - \dim (boundaries_at u p).

End Persistence.

(** Homology over the integers *)

Section Integers.
Variables (regular : bool) (D : signed_digraph).
Local Notation Q := [fieldType of rat].
Local Notation boundary := (boundary Q regular D).

(* A sum of integer multiples of allowed paths of n vertices. [x *~ k] is k times x. The rational
   space only holds these sums: nothing below divides. *)
Definition integer_chain n (x : space Q D n) :=
  exists a : n.-tuple (lifted D) -> int,
    x = \sum_(t : n.-tuple _ | allowed t) generator Q regular D n t *~ a t.

Definition integer_cycle p x := integer_chain p.+1 x /\ boundary p x = 0.
Definition integer_boundary p x :=
  integer_chain p.+1 x /\ exists2 c, integer_chain p.+2 c & boundary p.+1 c = x.

(* H_p is the direct sum of the groups Z/d for d in [orders], where Z/0 is Z: there are cycles z 0,
   z 1, ... whose combinations reach every class, and bound exactly when each order divides its
   coefficient. [orders`_i] is entry i. *)
Definition homology_group p (orders : seq int) :=
  exists2 z : nat -> space Q D p.+1, (forall i, integer_cycle p (z i)) &
    let combination (a : nat -> int) := \sum_(i < size orders) z i *~ a i in
    (forall x, integer_cycle p x -> exists a, integer_boundary p (x - combination a)) /\
    (forall a, integer_boundary p (combination a) <->
               forall i, (i < size orders)%N -> (orders`_i %| a i)%Z).

End Integers.
