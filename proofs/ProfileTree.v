(* PROFILE-TREE: its leaves are good exactly when the claim holds, and its honest prover is
   accepted. *)

From Lincert Require Export Tables Tree.

Section Profile.
Context {F : fieldType} {K : finFieldType}.
Variables (m n : nat) (A : table K) (J : seq nat).
Local Notation T := (fun j => j \in J).
Local Notation good := (good m n A T pred0).
Local Notation rule := (profile_rule m n A J).

Let inside i : (i < m)%N -> pred0 i -> (i < n)%N.
Proof. by []. Qed.

Lemma leaves_minimal : good 1 (profile_leaves J) <-> minimal m n A J.
Proof.
have resE k i : (k < n)%N -> residue n A pred0 1 k (profile_leaves J) i = A i k * (k \notin J)%:R.
  by move=> lt; rewrite /residue times_leaf // subr0.
split=> [G k lt out|H k].
  have [y sy yE] := G k; exists y => [j|i im]; last by rewrite yE // resE // out mulr1.
  by have := sy j; rewrite divn1.
have [lt|le] := ltnP k n; last by apply: fits_empty => // j lt; rewrite divn1 (leq_trans lt).
have [kJ|out] := boolP (k \in J); first by exists zero => // i _ _;
  rewrite resE // kJ mulr0 times_zero.
by have [y sy yE] := H k lt out; exists y => [j|i im _];
  [rewrite divn1; apply: sy | rewrite resE // out mulr1 yE].
Qed.

Lemma root_good x : good (2 ^ height n * 1) x -> profile_root m n A x.
Proof. by move/(good_root A T inside _ (height_covers n))/sameP. Qed.

Lemma profile_rule_exists width x : (0 < width)%N -> good width x -> exists t u, rule width x t u.
Proof.
move=> pos G; have [k _|y Hy] := @choice_below _ zero (fun k y =>
    supported (fun j => T j && (j %/ width < k.+1)%N) y /\
    forall i, (i < m)%N -> times n A y i = times n A (block width k.+1 (v x)) i) n.
  by have [y sy yE] := G k.+1; exists y; split=> // i lt; rewrite yE // /residue subr0.
have lt j : on_left n width j -> (j %/ width < n)%N.
  by move/(on_left_lt pos); apply/leq_ltn_trans/leq_div.
exists (fun j => if on_left n width j then - y (j %/ width)%N j else 0), zero; split=> // [j|i l k].
  by case: ifP => //= /lt/Hy[sy _] /negbTE out; rewrite sy ?oppr0 // out.
have [sy yE] := Hy k (lt i l); exists (fun j => if (j %/ width < k)%N then y k j else 0) =>
  [j|r rm].
  by case: ifP; rewrite // andbT => _ /negbTE out; rewrite sy // out.
set t := block width k _; rewrite (@times_add _ _ _ t (block width k.+1 (v x)) (_ \+ _)) // -yE //.
apply: times_add => j _; rewrite /t /block; case: ltngtP => [_|gt|jE]; rewrite ?add0r //.
  by rewrite sy // ltnS leqNgt gt andbF.
by move: l; rewrite /on_left /on_right jE => ->; rewrite addNr.
Qed.

Lemma profile_step width x t u rho : (0 < width)%N -> good width x -> rule width x t u ->
  good (2 * width) (join n width x t u rho).
Proof.
move=> pos G [st su spans]; apply: good_up => // [|k p]; first by split=> // j _; apply: su.
have before j : T j && (j %/ width < k.*2)%N -> T j && (j %/ (2 * width) < k)%N.
  by rewrite halve; case: placeP.
split.
  have [y sy yE] := G k.*2; exists y => [|i lt _]; first exact: supported_sub sy before.
  by rewrite yE // /X /block su // if_same subr0.
have iE := mulnK k.*2 pos; have [|y] := spans (k.*2 * width)%N; first by rewrite (left_child n iE).
rewrite iE => sy yE; exists y => [|i lt _]; first exact: supported_sub sy before.
by rewrite yE // /Y /residue subr0; apply: times_add.
Qed.

Lemma profile_rule_sent width x t u t' u' : (0 < width)%N -> rule width x t u ->
  masked (fun i => on_left n width i && T i) n t t' ->
  masked (fun i => on_right width i && pred0 i) n u u' -> rule width x t' u'.
Proof.
move=> pos [st su spans] tE uE; split=> [j /negbTE off|j _|i /spans/in_span_ext].
- by rewrite tE off andbF.
- by rewrite uE /= !andbF.
by apply=> r _; apply: times_ext => j lt; rewrite /= /block tE lt /=;
  case: (boolP (_ && _)) => // /st->.
Qed.

Theorem profile_tree_honest : minimal m n A J ->
  honestly n rule (height n) 1 (profile_leaves J) (profile_root m n A).
Proof. by move/leaves_minimal=> G; apply: (climb_honestly profile_rule_exists profile_step)
  root_good. Qed.

Theorem profile_tree_always : minimal m n A J -> always (@profile_tree F K m n A J) (fun=> True).
Proof.
move/leaves_minimal=> G; rewrite /profile_tree; case: others => // _ _.
apply: always_bind (climb_always profile_rule_exists profile_step profile_rule_sent _ _ G) _ =>
  // x.
by move/root_good; apply: passes.
Qed.

Theorem profile_tree_round : hopeful (@profile_tree F K m n A J) -> minimal m n A J.
Proof.
rewrite /profile_tree; case E: others => [|? ?].
  by move=> _ j lt out; have := mem_others n J j; rewrite E out lt.
move/hopeful_reaches/reaches_bind => H; apply/leaves_minimal/(@good_leaves _ _ _ _ _ _ _ F) => //.
by apply: reaches_weaken H => x; rewrite /profile_root; case: sameP.
Qed.

Theorem profile_tree_ensures : ensures (@profile_tree F K m n A J) (fun=> minimal m n A J)
  (@tree_error K n).
Proof.
apply: ensures_rounds profile_tree_round; rewrite /profile_tree; case: others => // _ _.
by apply: draws_then => [|x h]; [apply: draws_climb | case: profile_root].
Qed.
End Profile.
