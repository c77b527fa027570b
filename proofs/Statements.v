(* What is proved: the claims, the verifiers, and the theorems. Main.v proves the two records at the
   end, [theorems] and [examples]; no other file need be read. Indices start at 0. *)

From mathcomp Require Import all_ssreflect ssralg ssrnum finalg zmodp matrix mxalgebra rat.
Set Implicit Arguments.
Unset Strict Implicit.
Local Open Scope ring_scope.

(** * 1. Matrices, and claims about them *)

(* Entry k of a list of indices. *)
Notation "I `[ k ]" := (nth 0%N I k) (at level 3, format "I `[ k ]").
Definition others n (I : seq nat) := [seq i <- iota 0 n | i \notin I].
Definition distinct n (I : seq nat) := all (fun i => i < n)%N I && uniq I.
Fixpoint inversions (I : seq nat) : nat :=
  if I is i :: rest then count (fun j => j < i)%N rest + inversions rest else 0.

Section Matrices.
Context {E : fieldType}.

(* Vectors and tables are functions, so that Coq can run the verifiers. [mx m n A] is the m x n
   corner of A as a matrix of the library, whose \rank and \det the theorems speak of. *)
Definition vector := nat -> E.
Definition table := nat -> nat -> E.
Implicit Types (A B L U : table) (x y d : vector) (I J pi : seq nat) (S : pred nat) (m n : nat).
Definition mx m n A := \matrix_(i < m, j < n) A i j.
Definition dot n x y := foldr (fun j sum => x j * y j + sum) 0 (iota 0 n).
Definition times n A x : vector := fun i => dot n (A i) x.
Definition same n x y := all (fun i => x i == y i) (iota 0 n).
Definition zero : vector := fun=> 0.
Definition basis j : vector := fun i => (i == j)%:R.
Definition put x j c : vector := fun i => if i == j then c else x i.
Definition transpose A : table := fun i j => A j i.
Definition rows I A : table := fun k j => A I`[k] j.
Definition cols J A : table := fun i k => A i J`[k].
Definition sign pi : E := (-1) ^+ inversions pi.
Definition product n d := foldr (fun j rest => d j * rest) 1 (iota 0 n).

Definition supported S x := forall j, ~~ S j -> x j = 0.
Definition in_span m n A S x :=
  exists2 y, supported S y & forall i, (i < m)%N -> times n A y i = x i.

(* The columns J span; and each other column is spanned by those of J to its left.
   [A^~ j] is column j. *)
Definition spanning m n A J := forall j, (j < n)%N -> in_span m n A (fun l => l \in J) (A^~ j).
Definition minimal m n A J := forall j, (j < n)%N -> j \notin J ->
  in_span m n A (fun l => (l \in J) && (l < j)%N) (A^~ j).

(* B = L diag(d) U, with L unit lower and U unit upper triangular; and the same with zeros in U
   wherever the permutation pi has an inversion. *)
Definition unit_lower n L := forall i j, (i <= j < n)%N -> L i j = (i == j)%:R.
Definition ldu n B L d U := [/\ unit_lower n L, unit_lower n (transpose U) &
  forall i j, (i < n)%N -> (j < n)%N -> B i j = \sum_(k < n) L i k * d k * U k j].
Definition nonzero n d := all (fun i => d i != 0) (iota 0 n).
Definition has_ldu n B d := exists L U, ldu n B L d U.
Definition has_pattern n B pi d := exists L U, ldu n B L d U /\
  forall k l, (k < n)%N -> (l < n)%N -> (pi`[l] < pi`[k])%N -> U k l = 0.

(* The column rank profile; and that the rank profile matrix has its ones at (k, pi[k]). *)
Definition col_profile m n A := [seq j <- iota 0 n | \rank (mx m j A) < \rank (mx m j.+1 A)]%N.
Definition is_rpm n A pi := [forall i : 'I_n.+1, forall j : 'I_n.+1,
  \rank (mx i j A) == count (fun k => pi`[k] < j)%N (iota 0 i)].

(* SCHUR. A[I, J] must be upper triangular with no zero on its diagonal. The product of the Schur
   complement with x is found by back substitution, and [schur] is the matrix of that map. *)
Definition triangular A I J := all (fun a =>
  (A I`[a] J`[a] != 0) && all (fun b => A I`[a] J`[b] == 0) (iota 0 a)) (iota 0 (size I)).
Definition schur_times m n A I J x : vector :=
  let spread j := if j \in J then 0 else x (index j (others n J)) in
  let solve p z := put z p.2 (- times n A z p.1 / A p.1 p.2) in
  times n (rows (others m I) A) (foldr solve spread (zip I J)).
Definition schur m n A I J : table := fun i j => schur_times m n A I J (basis j) i.
Definition schur_factor n A I J := sign (I ++ others n I) * sign (J ++ others n J) *
  product (size I) (fun a => A I`[a] J`[a]).
End Matrices.
Arguments vector : clear implicits.
Arguments table : clear implicits.

(** * 2. Verifiers and provers *)

Section Protocols.
(* The matrix is over F. Challenges are uniform in a finite field K that contains F. *)
Context {F : fieldType} {K : finFieldType} (embed : {rmorphism F -> K}).

Variant message := Number of nat | Scalar of F | Element of K.

(* A verifier gives a verdict, or listens, or draws a challenge, and then goes on. *)
Inductive verifier R :=
  Accept of R | Reject | Hear of (message -> verifier R) | Draw of (K -> verifier R).
Arguments Reject {R}.

(* A prover is any function from all that was said so far, by both sides, to its next message. *)
Definition prover := seq message -> message.

Fixpoint run R (V : verifier R) (P : prover) (coins : seq K) : option R :=
  match V, coins with
  | Accept x, _ => Some x
  | Hear next, _ => run (next (P [::])) (fun past => P (P [::] :: past)) coins
  | Draw next, c :: coins => run (next c) (fun past => P (Element c :: past)) coins
  | _, _ => None
  end.

(* Of the s^N sequences of N challenges, those on which P gets a wrong value accepted. *)
Definition wins R (V : verifier R) (wrong : pred R) P N :=
  #|[set coins : N.-tuple K | if run V P coins is Some x then wrong x else false]|.
Local Notation s := (#|K|%:R : rat).
(* No prover wins on more than that share of them, however many challenges there are. *)
Definition sound R (V : verifier R) wrong (error : rat) :=
  forall P N, (wins V wrong P N)%:R <= error * s ^+ N.
(* Some prover gets a right value accepted on every sequence that is long enough. *)
Definition complete R (V : verifier R) (right : pred R) := exists P N,
  forall coins, (N <= size coins)%N -> exists2 x, run V P coins = Some x & right x.
Definition certifies R (V : verifier R) right error :=
  complete V right /\ sound V (predC right) error.
Definition decides R (V : verifier R) (claim : Prop) error :=
  (claim -> complete V predT) /\ (~ claim -> sound V predT error).

(* The bound for a single round. If V is not hopeful, then it does not accept now, no message makes
   it hopeful, and at most one value of the next challenge does. *)
Fixpoint hopeful R (V : verifier R) : Prop :=
  match V with
  | Accept _ => True
  | Reject => False
  | Hear next => exists m, hopeful (next m)
  | Draw next => exists c c', [/\ c != c', hopeful (next c) & hopeful (next c')]
  end.

(* "x <- V ;; W" runs V, and then W with the value x that V accepted. *)
Fixpoint bind R T (V : verifier R) (rest : R -> verifier T) : verifier T :=
  match V with
  | Accept x => rest x
  | Reject => Reject
  | Hear next => Hear (fun m => bind (next m) rest)
  | Draw next => Draw (fun c => bind (next c) rest)
  end.
Local Notation "x <- V ;; W" := (bind V (fun x => W))
  (at level 100, V at next level, right associativity).
Local Notation "V ;; W" := (bind V (fun=> W)) (at level 100, right associativity).

Definition require (check : bool) := if check then Accept tt else Reject.
Definition coin := Draw (@Accept K).
Definition number := Hear (fun m => if m is Number i then Accept i else Reject).
Definition scalar := Hear (fun m => if m is Scalar c then Accept c else Reject).
Definition element := Hear (fun m => if m is Element c then Accept c else Reject).
Fixpoint numbers k :=
  if k is k.+1 then i <- number ;; I <- numbers k ;; Accept (i :: I) else Accept [::].
Definition at_most bound := i <- number ;; require (i <= bound)%N ;; Accept i.
Definition indices k n := I <- numbers k ;; require (distinct n I) ;; Accept I.
Definition increasing k n := I <- indices k n ;; require (sorted ltn I) ;; Accept I.
(* A vector with an entry from [get] at each i < n in S, in order, and zeros elsewhere. *)
Fixpoint fill (E : fieldType) (get : verifier E) (S : pred nat) n : verifier (vector E) :=
  if n is i.+1 then x <- fill get S i ;; if S i then c <- get ;; Accept (put x i c) else Accept x
  else Accept zero.
Definition pivots n := d <- fill scalar predT n ;; require (nonzero n d) ;; Accept d.

(** * 3. The parts, as in crates/verifier/src/protocols *)

Definition freivalds m k n (A C E : table K) :=
  v <- fill coin predT n ;; require (same m (times n A v) (times k C (times n E v))).

(* Another part may run between NONSING's question and its answer. *)
Definition nonsing r (A : table K) (meanwhile : verifier unit) :=
  b <- fill coin predT r ;; meanwhile ;; x <- fill element predT r ;;
  require (same r (times r A x) b).

Definition span m n (A : table K) (J : seq nat) :=
  if others n J is [::] then Accept tt else
  z <- fill coin (fun j => j \notin J) n ;; y <- fill element (fun j => j \in J) n ;;
  require (same m (times n A (z \+ y)) zero).

(* On each level of a tree, blocks of [width] indices are joined in pairs, left with right. The last
   block may be short, or have no partner. The prover sends t on those indices of the left blocks
   that are in T, and u on those of the right blocks that are in U. *)
Definition height n := up_log 2 n. (* ceil(log2 n) *)
Definition on_right width i := odd (i %/ width).
Definition on_left n width i := ~~ on_right width i && ((i %/ width).+1 * width < n)%N.
Record state := State { v : vector K; w : vector K; om : vector K }.
Definition join n width x (t u : vector K) rho :=
  let scale (y : vector K) i := if on_left n width i then rho * y i else y i in
  State (fun i => scale (v x) i + t i) (fun i => scale (w x) i + rho * u i) (scale (om x)).
Fixpoint climb n (T U : pred nat) levels width x :=
  if levels is levels.+1 then
    t <- fill element (fun i => on_left n width i && T i) n ;;
    u <- fill element (fun i => on_right width i && U i) n ;;
    rho <- coin ;; climb n T U levels (2 * width)%N (join n width x t u rho)
  else Accept x.

Definition ldu_leaves d := State (fun=> 1) d (fun=> 1).
Definition ldu_root n (B : table K) x := same n (times n B (v x)) (w x).
Definition ldu_tree n B d :=
  x <- climb n predT predT (height n) 1 (ldu_leaves d) ;; require (ldu_root n B x) ;; Accept x.

Definition profile_leaves (J : seq nat) := State (fun j => (j \notin J)%:R) zero zero.
Definition profile_root m n (A : table K) x := same m (times n A (v x)) zero.
Definition profile_tree m n A J :=
  if others n J is [::] then Accept tt else
  x <- climb n (fun j => j \in J) pred0 (height n) 1 (profile_leaves J) ;;
  require (profile_root m n A x).

Definition rpm_tree n (B : table K) (pi : seq nat) (d : vector K) :=
  if sorted leq pi then ldu_tree n B d ;; Accept tt else
  c <- fill coin predT n ;; g <- fill element predT n ;; mu <- coin ;; f <- fill element predT n ;;
  require (dot n f (fun l => c l * mu ^+ pi`[l]) == mu ^+ n.-1 * dot n g (fun e => mu ^+ e)) ;;
  root <- ldu_tree n B d ;;
  require (dot n f (v root) == dot n (fun k => mu ^+ (n.-1 - pi`[k])) (om root)).

(* The honest provers of the trees are rules for t and u. [honestly] says that the rule can be
   followed on every level, and that following it always passes the check at the root. *)
Definition block width (k : nat) (y : vector K) j := if (j %/ width == k)%N then y j else 0.
Definition ldu_rule n L (d : vector K) U width x (t u : vector K) := forall i, (i < n)%N ->
  let k := (i %/ width)%N in
  (if on_left n width i then times n U (block width k t \+ block width k.+1 (v x)) i
   else t i) = 0 /\
  u i = if on_right width i then times n L (block width k.-1 (fun j => d j * om x j)) i else 0.
Definition profile_rule m n A (J : seq nat) width x (t u : vector K) :=
  [/\ supported (fun j => on_left n width j && (j \in J)) t, supported pred0 u &
      forall i, on_left n width i -> let k := (i %/ width)%N in
      in_span m n A (fun j => (j \in J) && (j %/ width < k)%N)
        (times n A (block width k t \+ block width k.+1 (v x)))].
Fixpoint honestly n rule levels width x (check : pred state) : Prop :=
  if levels is levels.+1 then
    (exists t u, rule width x t u) /\ forall t u rho, rule width x t u ->
    honestly n rule levels (2 * width)%N (join n width x t u rho) check
  else check x.

(** * 4. Whole runs, from the prover's first word to the verdict *)

Definition over_K (A : table F) : table K := fun i j => embed (A i j).

Definition rank m n A :=
  r <- at_most (minn m n) ;; J <- increasing r n ;; I <- increasing r m ;;
  nonsing r (rows I (cols J (over_K A))) (span m n (over_K A) J) ;; Accept r.
Definition sparse_profile m n A :=
  r <- at_most (minn m n) ;; J <- increasing r n ;; I <- increasing r m ;;
  nonsing r (rows I (cols J (over_K A))) (Accept tt) ;; profile_tree m n (over_K A) J ;; Accept J.

(* [row_order] is the identity in the family fast, and comes from the prover in sparse. *)
Definition det_with (row_order : verifier (seq nat)) n A :=
  singular <- at_most 1 ;;
  if singular == 1%N then
    z <- fill scalar predT n ;; require (~~ same n z zero && same n (times n A z) zero) ;; Accept 0
  else
    I <- row_order ;; J <- indices n n ;; d <- pivots n ;;
    ldu_tree n (rows I (cols J (over_K A))) (embed \o d) ;; Accept (sign I * sign J * product n d).
Definition det n := det_with (Accept (iota 0 n)) n.

Definition with_schur R m n (A : table F) (rest : nat -> seq nat -> seq nat -> verifier R) :=
  k <- at_most (minn m n) ;; I <- indices k m ;; J <- indices k n ;;
  require (triangular A I J) ;; rest k I J.
Definition sparse_rank m n A := with_schur m n A (fun k I J =>
  r <- rank (m - k) (n - k) (schur m n A I J) ;; Accept (k + r)%N).
Definition sparse_det n A := with_schur n n A (fun k I J =>
  x <- det_with (indices (n - k) (n - k)) (n - k) (schur n n A I J) ;;
  Accept (schur_factor n A I J * x)).

(* The claim rpm, when the prover says that A is invertible. Other ranks bring in P14. *)
Definition invertible_rpm n A :=
  r <- at_most n ;; require (r == n) ;; increasing n n ;; increasing n n ;;
  pi <- indices n n ;; d <- pivots n ;;
  rpm_tree n (cols pi (over_K A)) pi (embed \o d) ;; Accept pi.

(** * 5. The theorems *)

Definition tree_error n := 1 - (1 - s^-1) ^+ height n.
Definition rpm_error n := ((2 * n).-1 + height n)%:R / s.

(* There is no hope, and any prover wins on at most s^h - (s - 1)^h sequences of h challenges. *)
Definition tree_bounds R (V : verifier R) n (h := height n) :=
  ~ hopeful V /\ forall P, (wins V predT P h <= #|K| ^ h - (#|K| - 1) ^ h)%N.

Record theorems : Prop := {
  FREIVALDS m k n A C E : decides (freivalds m k n A C E) (mx m n A = mx m k C *m mx k n E) s^-1;
  NONSING r A : decides (nonsing r A (Accept tt)) (mx r r A \in unitmx) s^-1;
  SPAN m n A J : decides (span m n A J) (spanning m n A J) s^-1;

  LDU_TREE n B d : nonzero n d -> decides (ldu_tree n B d) (has_ldu n B d) (tree_error n);
  LDU_TREE_false n B d : nonzero n d -> ~ has_ldu n B d -> tree_bounds (ldu_tree n B d) n;
  LDU_TREE_honest n B L d U : ldu n B L d U ->
    honestly n (ldu_rule n L d U) (height n) 1 (ldu_leaves d) (ldu_root n B);
  LDU_det n (B : table K) d : has_ldu n B d -> \det (mx n n B) = product n d;

  PROFILE_TREE m n A J : decides (profile_tree m n A J) (minimal m n A J) (tree_error n);
  PROFILE_TREE_false m n A J : ~ minimal m n A J -> tree_bounds (profile_tree m n A J) n;
  PROFILE_TREE_honest m n A J : minimal m n A J ->
    honestly n (profile_rule m n A J) (height n) 1 (profile_leaves J) (profile_root m n A);

  RPM_TREE n B pi d : perm_eq pi (iota 0 n) -> nonzero n d ->
    decides (rpm_tree n B pi d) (has_pattern n B pi d) (rpm_error n);

  SCHUR m n (A : table F) I J (k := size J) (S := schur m n A I J) :
    size I = k -> distinct m I -> distinct n J -> triangular A I J ->
    [/\ forall x i, schur_times m n A I J x i = times (n - k) S x i,
        \rank (mx m n A) = (k + \rank (mx (m - k) (n - k) S))%N &
        m = n -> \det (mx n n A) = schur_factor n A I J * \det (mx (n - k) (n - k) S)];

  RANK m n A : certifies (rank m n A) (pred1 (\rank (mx m n A))) s^-1;
  DET n A : certifies (det n A) (pred1 (\det (mx n n A))) (tree_error n);
  SPARSE_RANK m n A : certifies (sparse_rank m n A) (pred1 (\rank (mx m n A))) s^-1;
  SPARSE_DET n A : certifies (sparse_det n A) (pred1 (\det (mx n n A))) (tree_error n);
  SPARSE_PROFILE m n A :
    certifies (sparse_profile m n A) (pred1 (col_profile m n A)) (Num.max s^-1 (tree_error n));
  INVERTIBLE_RPM n A : sound (invertible_rpm n A) (predC (is_rpm n A)) (rpm_error n) /\
    (\det (mx n n A) != 0 -> complete (invertible_rpm n A) (is_rpm n A))
}.
End Protocols.
Arguments verifier : clear implicits.
Arguments Reject {F K R}.
Notation "x <- V ;; W" := (bind V (fun x => W))
  (at level 100, V at next level, right associativity).
Notation "V ;; W" := (bind V (fun=> W)) (at level 100, right associativity).

(** * 6. The hypotheses can be met, and the bounds of the trees are attained *)

Section Examples. (* Over F_3, with challenges in F_3. *)
Definition listed {E : fieldType} (A : seq (seq nat)) : table E := fun i j => (nth [::] A i)`[j]%:R.
Let F3 := [finFieldType of 'F_3].
Let M := @listed F3.
Let vec d := M [:: d] 0%N.
Let zeros : @prover F3 F3 := fun=> Element 0.
Local Open Scope nat_scope.
Let B := M [:: [:: 1; 0; 1]; [:: 1; 1; 0]; [:: 0; 1; 1]].
Let identity := M [:: [:: 1; 0; 0]; [:: 0; 1; 0]; [:: 0; 0; 1]].
Let shear := M [:: [:: 1; 1]; [:: 0; 1]].
Let line := M [:: [:: 1; 0; 1]].

Record examples : Prop := {
  proper_extension : exists (K : finFieldType) (embed : {rmorphism 'F_2 -> K}), #|K| = 4;
  true_pivots (d := vec [:: 1; 1; 2]) : nonzero 3 d /\ has_ldu 3 B d;
  false_pivots (d := vec [:: 2; 1; 1]) :
    [/\ nonzero 3 d, ~ has_ldu 3 identity d &
        wins (ldu_tree 3 identity d) predT zeros 2 = 3 ^ 2 - 2 ^ 2];
  true_profile : minimal 1 3 line [:: 0] /\ col_profile 1 3 line = [:: 0];
  false_profile :
    ~ minimal 1 3 line [:: 2] /\ wins (profile_tree 1 3 line [:: 2]) predT zeros 2 = 3 ^ 2 - 2 ^ 2;
  patterns (d := vec [:: 1; 1]) : [/\ nonzero 2 d, has_pattern 2 identity [:: 1; 0] d,
    has_ldu 2 shear d & ~ has_pattern 2 shear [:: 1; 0] d];
  triangle (I := [:: 1; 2]) (J := [:: 0; 1]) :
    [/\ distinct 3 I, distinct 3 J, triangular B I J & schur 3 3 B I J 0 0 = 2%:R%R]
}.
End Examples.
