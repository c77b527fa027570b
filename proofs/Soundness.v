(* Rules that bound the chance of every prover, one step of a verifier at a time. *)

From Lincert Require Export Tables.
Export Order.TTheory Num.Theory.

(* Excluded middle needs no axiom when the goal is a boolean. *)
Lemma by_cases (P : Prop) (b : bool) : (P -> b) -> (~ P -> b) -> b.
Proof. by case: b => // yes no; apply: no => /yes. Qed.

Section Soundness.
Context {F : fieldType} {K : finFieldType}.
Local Notation verifier := (verifier F K).
Local Notation s := (#|K|%:R : rat).
Local Notation tree_error := (@tree_error K).

Lemma s_gt0 : 0 < s.
Proof. by rewrite ltr0n; apply/card_gt0P; exists 0. Qed.

Lemma s_neq0 : s != 0.
Proof. by rewrite gt_eqF ?s_gt0. Qed.

Lemma share_ge0 k : 0 <= k%:R / s.
Proof. by rewrite divr_ge0 ?ler0n. Qed.

Lemma inv_ge0 : 0 <= s^-1.
Proof. by rewrite invr_ge0 ler0n. Qed.

Lemma miss_ge0 : 0 <= 1 - s^-1.
Proof. by rewrite subr_ge0 invf_le1 ?s_gt0 // ler1n -(ltr0n rat_numDomainType) s_gt0. Qed.

Lemma miss_le1 : 1 - s^-1 <= 1.
Proof. by rewrite ger_addl oppr_le0 inv_ge0. Qed.

Lemma levels_ge0 h : 0 <= 1 - (1 - s^-1) ^+ h.
Proof. by rewrite subr_ge0 exprn_ile1 ?miss_ge0 ?miss_le1. Qed.

Lemma tree_error_mono m n : (m <= n)%N -> tree_error m <= tree_error n.
Proof. by move=> mn; rewrite ler_sub // ler_wiexpn2l ?miss_ge0 ?miss_le1 ?leq_up_log. Qed.

Lemma tree_error_linear n : tree_error n <= (height n)%:R / s.
Proof.
rewrite /Statements.tree_error; elim: (height n) => [|h IH]; first by rewrite subrr mul0r.
rewrite exprS mulrBl mul1r opprB addrCA mulrS mulrDl ler_add // mulrC ler_wpmul2r ?inv_ge0 //.
by rewrite -subr_ge0 levels_ge0.
Qed.

Section Verdicts.
Variables (R : Type) (wrong : pred R).
Implicit Type V : verifier R.

Lemma sound_le V e e' : sound V wrong e -> e <= e' -> sound V wrong e'.
Proof. by move=> H le P N; rewrite (le_trans (H P N)) // ler_wpmul2r // exprn_ge0 ?ler0n. Qed.

Lemma sound_always V e : 1 <= e -> sound V wrong e.
Proof. by apply: sound_le => P N; rewrite mul1r -natrX ler_nat -card_tuple max_card. Qed.

Lemma wins_none V P N : (forall coins :
  N.-tuple K, if run V P coins is Some x then ~~ wrong x else true) ->
  wins V wrong P N = 0%N.
Proof. by move=> H; apply: eq_card0 => c; rewrite inE; case: run (H c) => // x /negbTE. Qed.

Lemma sound_reject e : 0 <= e -> sound (Reject : verifier R) wrong e.
Proof. by apply: sound_le => P N; rewrite wins_none ?mul0r. Qed.

Lemma sound_accept x : ~~ wrong x -> sound (Accept x : verifier R) wrong 0.
Proof. by move=> ok P N; rewrite wins_none ?mul0r. Qed.

Lemma sound_hear (next : _ -> verifier R) e :
  (forall m, sound (next m) wrong e) -> sound (Hear next) wrong e.
Proof. by move=> H P N; apply: H. Qed.

Lemma wins_draw (next : K -> verifier R) P N :
  wins (Draw next) wrong P N.+1 = (\sum_c wins (next c) wrong (fun past => P (Element c :: past))
    N)%N.
Proof.
rewrite /wins; under eq_bigr do rewrite -sum1dep_card.
rewrite pair_big_dep -sum1dep_card (reindex (fun p : K * N.-tuple K => [tuple of p.1 :: p.2])) //=.
exists (fun t : N.+1.-tuple K => (thead t, [tuple of behead t])) => [[c t] _|t _].
  by congr (_, _); apply: val_inj.
by rewrite [RHS]tuple_eta.
Qed.

(* A challenge averages: each of the [lucky] values adds [gain] to the error. *)
Lemma sound_draw (next : K -> verifier R) (lucky : pred K) e gain :
  0 <= e -> 0 <= gain -> 1 <= e + gain ->
  (forall c, ~~ lucky c -> sound (next c) wrong e) ->
    sound (Draw next) wrong (e + gain * (#|lucky|%:R / s)).
Proof.
move=> e0 g0 big H P [|N].
  rewrite wins_none ?mulr1 => [|c]; last by rewrite tuple0.
  by rewrite addr_ge0 // mulr_ge0 ?share_ge0.
have each c : sound (next c) wrong (e + if lucky c then gain else 0).
  by case: ifPn => [_|/H]; [apply: sound_always | rewrite addr0].
rewrite wins_draw natr_sum; apply: le_trans (ler_sum _ (fun c _ => each c _ N)) _.
rewrite -mulr_suml big_split /= -big_mkcond /= !sumr_const exprS [X in _ <= X]mulrA.
by rewrite [_ * s]mulrDl -mulrA divfK ?s_neq0 // !mulr_natr.
Qed.

Lemma sound_cases (C : Prop) V e : (C -> sound V wrong e) -> (~ C -> sound V wrong e) ->
  sound V wrong e.
Proof. by move=> yes no P N; apply: (@by_cases C) => [/yes|/no]. Qed.

Lemma sound_one_lucky (next : K -> verifier R) (lucky : K -> Prop) e gain :
  0 <= e -> 0 <= gain -> 1 <= e + gain -> (forall c c', c != c' -> lucky c -> lucky c' -> False) ->
  (forall c, ~ lucky c -> sound (next c) wrong e) -> sound (Draw next) wrong (e + gain / s).
Proof.
move=> e0 g0 big one H.
have but c0 : (forall c, c != c0 -> ~ lucky c) -> sound (Draw next) wrong (e + gain / s).
  move=> no; have := @sound_draw next (pred1 c0) e gain.
  by rewrite card1 mul1r; apply=> // c /no/H.
apply: (@sound_cases (exists c, lucky c)) => [[c0 l0]|none].
  by apply: (but c0) => c ne l; apply: one ne l l0.
by apply: (but 0) => c _ l; apply: none; exists c.
Qed.

Lemma sound_ext V V' e : (forall P coins, run V P coins = run V' P coins) -> sound V wrong e ->
  sound V' wrong e.
Proof.
move=> eq H P N; suff <- : wins V wrong P N = wins V' wrong P N by [].
by apply: eq_card => c; rewrite !inE eq.
Qed.
End Verdicts.

(* Except with chance e, V rejects or gives a value with the property Q, whatever comes after. *)
Definition ensures T (V : verifier T) (Q : T -> Prop) (e : rat) :=
  forall R (rest : T -> verifier R) wrong e', 0 <= e' ->
  (forall x, Q x -> sound (rest x) wrong e') -> sound (bind V rest) wrong (e + e').

Section Steps.
Variable T : Type.
Implicit Types (V : verifier T) (Q : T -> Prop).

Lemma ensures_sound V Q (wrong : pred T) e :
  ensures V Q e -> (forall x, Q x -> ~~ wrong x) -> sound V wrong e.
Proof.
move=> H ok; rewrite -[e]addr0; apply: (@sound_ext _ _ (x <- V ;; Accept x)).
  by elim: V {H} => //= next IH P [].
by apply: H => // x /ok; apply: sound_accept.
Qed.

Lemma ensures_le V Q e e' : ensures V Q e -> e <= e' -> ensures V Q e'.
Proof. by move=> H le R rest wrong e1 e0 /(H _ _ _ _ e0)/sound_le; apply; rewrite ler_add2r. Qed.

Lemma ensures_weaken V Q Q' e : ensures V Q e -> (forall x, Q x -> Q' x) -> ensures V Q' e.
Proof. by move=> H sub R rest wrong e' e0 ok; apply: H => // x /sub/ok. Qed.

Lemma ensures_cases (C : Prop) V Q e :
  (C -> ensures V Q e) -> (~ C -> ensures V Q e) -> ensures V Q e.
Proof. by move=> yes no R rest wrong e' e0 ok; apply: (@sound_cases _ _ C) => [/yes|/no];
  apply. Qed.

Lemma ensures_any V Q e : 0 <= e -> (forall x, Q x) -> ensures V Q e.
Proof.
move=> e0 all; apply: ensures_le e0 => R rest wrong e' e0 ok; rewrite add0r.
elim: V => /= [x||next|next IH]; [exact: ok | exact: sound_reject | exact: sound_hear |].
have := @sound_draw _ wrong (fun c => bind (next c) rest) pred0 e' 1 e0.
by rewrite card0 mul0r mulr0 addr0 ler_addr; apply.
Qed.

Lemma ensures_accept x Q e : 0 <= e -> Q x -> ensures (Accept x) Q e.
Proof. by move=> e0 q; apply: ensures_le e0 => R rest wrong e' _ ok; rewrite add0r; apply: ok. Qed.

Lemma ensures_bind T' (V : verifier T') (Q' : T' -> Prop) (W : T' -> verifier T) Q e1 e2 :
  ensures V Q' e1 -> 0 <= e2 -> (forall x, Q' x -> ensures (W x) Q e2) ->
    ensures (bind V W) Q (e1 + e2).
Proof.
move=> HV e20 HW R rest wrong e' e0 ok; apply: (@sound_ext _ _ (x <- V ;; bind (W x) rest)).
  by elim: V {HV} => //= next IH P [].
by rewrite -addrA; apply: HV => [|x /HW]; [rewrite addr_ge0 | apply].
Qed.

(* The error is spent after the first step, or on it. *)
Lemma after T' (V : verifier T') (Q' : T' -> Prop) (W : T' -> verifier T) Q e :
  ensures V Q' 0 -> 0 <= e -> (forall x, Q' x -> ensures (W x) Q e) -> ensures (bind V W) Q e.
Proof. by move=> HV e0 /(ensures_bind HV e0); rewrite add0r. Qed.

Lemma spend T' (V : verifier T') (Q' : T' -> Prop) (W : T' -> verifier T) Q e :
  ensures V Q' e -> (forall x, Q' x -> ensures (W x) Q 0) -> ensures (bind V W) Q e.
Proof. by move=> HV /(ensures_bind HV (lexx 0)); rewrite addr0. Qed.

Lemma after_require (b : bool) V Q e :
  0 <= e -> (b -> ensures V Q e) -> ensures (require b ;; V) Q e.
Proof. by case: b => e0 H; [apply: H | move=> *; apply/sound_reject/addr_ge0]. Qed.
End Steps.

Lemma skip T T' (V : verifier T') (W : T' -> verifier T) Q e :
  0 <= e -> (forall x, ensures (W x) Q e) -> ensures (bind V W) Q e.
Proof. by move=> e0 H; apply: (@after _ _ _ (fun=> True)) => //; apply: ensures_any. Qed.

(* Parts with their own challenges share one error: a false claim makes one fixed part false. *)
Lemma part T T' (V : verifier T') (W : T' -> verifier T) (C : Prop) Q e :
  ensures V (fun=> C) e -> 0 <= e -> (C -> forall x, ensures (W x) Q e) -> ensures (bind V W) Q e.
Proof.
move=> HV e0 HW; apply: (@ensures_cases _ C) => [/HW|no]; first exact: skip.
by apply: spend HV _ => x /no.
Qed.

Lemma both T (V : verifier T) (C C' : Prop) e :
  ensures V (fun=> C) e -> ensures V (fun=> C') e -> ensures V (fun=> C /\ C') e.
Proof.
move=> H H'; apply: (@ensures_cases _ C) => [c|no]; first exact: ensures_weaken H' _.
by apply: ensures_weaken H _ => x /no.
Qed.

Lemma ensures_require (b : bool) (C : Prop) : (b -> C) -> ensures (require b) (fun=> C) 0.
Proof. by case: b => H; [apply/ensures_accept/H | move=> *; apply/sound_reject/addr_ge0]. Qed.

Lemma ensures_at_most b : ensures (at_most b) (fun i => i <= b)%N 0.
Proof. by apply: skip => // i; apply: after_require => // le; apply: ensures_accept. Qed.

Lemma ensures_indices k n : ensures (indices k n) (fun I => size I = k /\ distinct n I) 0.
Proof.
have len : ensures (numbers k) (fun I => size I = k) 0.
  elim: k => [|k IH]; first exact: ensures_accept.
  by apply: (@skip _ _ number) => // i; apply: after IH _ _ => // I <-; apply: ensures_accept.
by apply: after len _ _ => // I sz; apply: after_require => // ok; apply: ensures_accept.
Qed.

Lemma ensures_increasing k n : ensures (increasing k n) (fun I => size I = k /\ ascending n I) 0.
Proof.
apply: after (@ensures_indices k n) _ _ => // I [sz ok]; apply: after_require => // up.
by apply: ensures_accept => //; rewrite /ascending ok.
Qed.

Lemma ensures_pivots n : ensures (pivots n) (nonzero n) 0.
Proof. by apply: skip => // d; apply: after_require => // nz; apply: ensures_accept. Qed.

Lemma ensures_fill (E : fieldType) (get : verifier E) S n : ensures (fill get S n) (supported S) 0.
Proof.
elim: n => [|n IH] /=; first exact: ensures_accept.
apply: after IH _ _ => // x sx; case: ifP => Sn; last exact: ensures_accept.
by apply: skip => // c; apply: ensures_accept => //; apply: supported_put.
Qed.

Lemma ensures_coin (lucky : pred K) : ensures coin (fun c => ~~ lucky c) (#|lucky|%:R / s).
Proof.
by move=> R rest wrong e e0 ok; rewrite addrC -[_ / _]mul1r; apply: sound_draw; rewrite ?ler_addr.
Qed.

(* A random vector falls in a proper subspace with chance at most 1/s. *)
Lemma ensures_subspace (G : vector K -> Prop) S n : subspace G ->
  ensures (fill coin S n) (fun z => supported (fun j => j < n)%N z /\
                                    (G z -> forall j, (j < n)%N -> S j -> G (basis j))) s^-1.
Proof.
move=> sub; have below k : ensures (fill coin S k) (supported (fun j => j < k)%N) 0.
  elim: k => [|k IH]; first exact: ensures_accept.
  apply: after IH _ _ => // z /supported_succ sz; case: ifP => _; last exact: ensures_accept.
  by apply: (@skip _ _ coin) => // c; apply: ensures_accept => //; apply: supported_put.
elim: n => [|n IH]; first by apply: ensures_accept; rewrite ?inv_ge0.
have putE (z : vector K) c : supported (fun j => j < n)%N z ->
  forall j, put z n c j = z j + c * basis n j.
  by move=> sz j; rewrite /put /basis; case: eqP => [->|];
    rewrite ?mulr0 ?addr0 // sz ?ltnn // add0r mulr1.
have sput (z : vector K) c : supported (fun j => j < n)%N z ->
  supported (fun j => j < n.+1)%N (put z n c).
  by move/supported_succ=> sz; apply: supported_put.
case Sn: (S n); rewrite [fill _ _ _]/= Sn; last first.
  apply: spend IH _ => z [/supported_succ sz H]; apply: ensures_accept => //; split=> // /H {}H j.
  by rewrite ltnS leq_eqVlt => /predU1P[->|/H//]; rewrite Sn.
apply: (@ensures_cases _ (G (basis n))) => Gn.
  apply: spend IH _ => z [sz H]; apply: (@skip _ _ coin) => // c; apply: ensures_accept => //.
  split=> [|Gz j]; first exact: sput.
  rewrite ltnS leq_eqVlt => /predU1P[->//|]; apply: H; apply: (sub 1 (- c) _ _ _ Gz Gn) => i.
  by rewrite putE // mul1r mulNr addrK.
apply: after (below n) inv_ge0 _ => z sz R rest wrong e e0 ok; rewrite addrC -[s^-1]mul1r.
apply: (@sound_one_lucky _ _ _ (fun c => G (put z n c))); rewrite ?ler_addr //.
  move=> c c' ne Gc Gc'; apply: Gn; have [] // :=
    @two_points _ G (basis n) z _ _ c c' sub ne Gc Gc'.
    by move=> j; rewrite putE // addrC.
  by move=> j; rewrite putE // addrC.
by move=> c Gc; apply: ok; split=> [|/Gc//]; apply: sput.
Qed.

(* [hopeful], with a property of the accepted value. *)
Fixpoint reaches T (V : verifier T) (Q : T -> Prop) : Prop :=
  match V with
  | Accept x => Q x
  | Reject => False
  | Hear next => exists m, reaches (next m) Q
  | Draw next => exists c c', [/\ c != c', reaches (next c) Q & reaches (next c') Q]
  end.

Lemma reaches_weaken T (V : verifier T) (Q Q' : T -> Prop) :
  (forall x, Q x -> Q' x) -> reaches V Q -> reaches V Q'.
Proof.
move=> sub; elim: V => //= next IH; first by case=> m /IH; exists m.
by case=> c [c' [ne /IH H /IH H']]; exists c, c'.
Qed.

Lemma reaches_bind T T' (V : verifier T) (W : T -> verifier T') Q :
  reaches (bind V W) Q -> reaches V (fun x => reaches (W x) Q).
Proof.
elim: V => //= next IH; first by case=> m /IH; exists m.
by case=> c [c' [ne /IH H /IH H']]; exists c, c'.
Qed.

Lemma hopeful_reaches T (V : verifier T) : hopeful V -> reaches V (fun=> True).
Proof.
elim: V => //= next IH; first by case=> m /IH; exists m.
by case=> c [c' [ne /IH H /IH H']]; exists c, c'.
Qed.

Lemma reaches_fill S n Q : reaches (fill element S n) Q -> exists2 t, supported S t & Q t.
Proof.
elim: n Q => [|n IH] Q /=; first by exists zero.
move/reaches_bind/IH => [t st]; case: ifP => Sn; last by exists t.
by case=> -[] //= c; exists (put t n c) => //; apply: supported_put.
Qed.

(* V draws at most h challenges. *)
Fixpoint draws T (V : verifier T) h : Prop :=
  match V with
  | Hear next => forall m, draws (next m) h
  | Draw next => if h is h.+1 then forall c, draws (next c) h else False
  | _ => True
  end.

Lemma draws_then T T' (V : verifier T) (W : T -> verifier T') h :
  draws V h -> (forall x h, draws (W x) h) -> draws (bind V W) h.
Proof.
move=> + HW; elim: V h => //= next IH; first by move=> h H m; apply: IH.
by case=> // h H c; apply: IH.
Qed.

Lemma draws_after T T' (V : verifier T) (W : T -> verifier T') h :
  draws V 0 -> (forall x, draws (W x) h) -> draws (bind V W) h.
Proof. by move=> + HW; elim: V => //= next IH H m; apply: IH. Qed.

Lemma draws_fill S n : draws (fill element S n) 0.
Proof. by elim: n => //= n IH; apply: draws_after => // x; case: ifP => // _ []. Qed.

(* From the bound for one round to the bound for h of them. *)
Lemma ensures_rounds T (V : verifier T) h (C : Prop) :
  draws V h -> (hopeful V -> C) -> ensures V (fun=> C) (1 - (1 - s^-1) ^+ h).
Proof.
move=> dr H; apply: (@ensures_cases _ C) => [c|no]; first by apply: ensures_any;
  rewrite ?levels_ge0.
have {H no} doomed : ~ hopeful V by move/H.
move=> R rest wrong e e0 _; elim: V h dr doomed =>
  /= [x h _ []//|h _ _|next IH h dr no|next IH [//|h] dr no].
- by apply: sound_reject; rewrite addr_ge0 ?levels_ge0.
- by apply: sound_hear => m; apply: IH => // H; apply: no; exists m.
rewrite exprSr mulrBr mulr1 opprD opprK addrA [_ + e]addrAC.
apply: (@sound_one_lucky _ _ _ (fun c => hopeful (next c))).
- by rewrite addr_ge0 ?levels_ge0.
- by rewrite exprn_ge0 ?miss_ge0.
- by rewrite addrAC subrK ler_addl.
- by move=> c c' ne H H'; apply: no; exists c, c'.
by move=> c; apply: IH.
Qed.

Lemma wins_tree T (V : verifier T) wrong n P : sound V wrong (tree_error n) ->
  (wins V wrong P (height n) <= #|K| ^ height n - (#|K| - 1) ^ height n)%N.
Proof.
have pos : (0 < #|K|)%N by apply/card_gt0P; exists 0.
move/(_ P (height n)); rewrite mulrBl -exprMn mulrBl !mul1r mulVf ?s_neq0 //.
rewrite -[1]/(1%:R) -natrB // -!natrX -natrB ?ler_nat //.
by case: (height n) => // h; rewrite leq_exp2r // leq_subr.
Qed.
End Soundness.

#[export] Hint Extern 0 (is_true (0 <= _^-1)) => exact: inv_ge0 : core.
#[export] Hint Extern 0 (is_true (0 <= _%:R / _)) => exact: share_ge0 : core.
#[export] Hint Extern 0 (is_true (0 <= rpm_error _)) => exact: share_ge0 : core.
#[export] Hint Extern 0 (is_true (0 <= tree_error _)) => exact: levels_ge0 : core.
