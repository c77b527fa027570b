// The cheaters that a person can face as the verifier, and the habit that each one exploits.

import type { Scene } from "../run/SceneBar";
import { FALSE_PRODUCT, PASCAL, plain, RANK } from "../setup/examples";
import type { Setup } from "../setup/setup";
import { tex } from "../text/note";

export interface Duel extends Scene {
  /** The number that loses when it is typed every time. */
  habit: string;
  /** Why this cheater wins when it does, with formulas. */
  secret: string;
}

const against = (setup: Setup, changes: Partial<Setup> = {}) =>
  plain(setup, { modulus: "11", cheat: "wrong-answer", ...changes });

export const DUELS: [Duel, ...Duel[]] = [
  {
    label: "Determinant",
    setup: against(PASCAL),
    habit: "3",
    secret: tex`A false pivot leaves the last check off by a debt. In each round this cheater bends $t$ so that the debt is multiplied by $\rho$ minus its guess at $\rho$. It guesses 1 first, and after that whatever you typed last. One right guess wipes the debt out.`,
  },
  {
    label: "Determinant by P6",
    setup: against(PASCAL, { protocol: "paper" }),
    habit: "3",
    secret: tex`A false pivot leaves the last checks off by a debt. In each round this cheater bends $\bar x$ and $\bar y$ so that the debt vanishes if your next values of $\lambda$ repeat your last challenge. One right guess is enough, and it then replies honestly.`,
  },
  {
    label: "Rank",
    setup: against(RANK, { cheat: "rank-too-low" }),
    habit: "0",
    secret: tex`This cheater hides one independent column. It is found out only if your weights $z$ put some of that column into the mix; a weight of zero asks nothing about it.`,
  },
  {
    label: "Product",
    setup: against(FALSE_PRODUCT),
    habit: "0",
    secret: tex`The only wrong entry of $C$ is in column 2, so $C v$ is right whenever $v_2 = 0$. A cheater who knows which vector you will use can always hide its error from it.`,
  },
];
