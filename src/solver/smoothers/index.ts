import { adi, diagonalAdi } from "./adi.ts";
import { blockJacobi } from "./block-jacobi.ts";
import { luSgs } from "./lu-sgs.ts";
import { newtonKrylov } from "./newton-krylov.ts";
import { rkImplicit } from "./rk-implicit.ts";
import { rk } from "./rk.ts";
import { sgs } from "./sgs.ts";
import type { Smoother } from "./smoother.ts";

export const SMOOTHERS = {
  rk,
  "rk-implicit": rkImplicit,
  "block-jacobi": blockJacobi,
  "lu-sgs": luSgs,
  sgs,
  adi,
  "diagonal-adi": diagonalAdi,
  "newton-krylov": newtonKrylov,
} satisfies Record<string, Smoother>;

export type SmootherName = keyof typeof SMOOTHERS;
