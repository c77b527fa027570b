import { determinant } from "./determinant";
import { fiatShamir } from "./fiatShamir";
import { freivalds } from "./freivalds";
import { order } from "./order";
import { profiles } from "./profiles";
import { rank } from "./rank";

/** Links name a lesson by its place here, from 1: add new ones at the end. */
export const LESSONS = [freivalds, rank, order, determinant, profiles, fiatShamir];
