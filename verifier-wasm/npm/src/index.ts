import type { Claim } from "./names.js";
import type { CheckOptions, Proved, Result, VerifyOptions } from "./types.js";

export * from "./error.js";
export type { Check, Claim, Protocol } from "./names.js";
export type * from "./types.js";

export declare function check<C extends Claim>(options: CheckOptions<C>): Promise<Result<C>>;
export declare function prove<C extends Claim>(options: CheckOptions<C>): Promise<Proved<C>>;
export declare function verify<C extends Claim>(options: VerifyOptions<C>): Promise<Result<C>>;
