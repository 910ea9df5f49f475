import type { SchemeName } from "../../solver/schemes.ts";
import type { Scheme } from "../physics/stencil.ts";
import { jst } from "./jst.ts";
import { laplacian } from "./laplacian.ts";
import { matrix } from "./matrix.ts";
import { upwind } from "./upwind.ts";

export const CPU_SCHEMES: Record<SchemeName, Scheme> = { central: () => {}, jst, laplacian, matrix, upwind };
