// The figures of docs/method/schemes.md: every scheme, and every smoother, on one case.
import { nodeGpu } from "../src/node/gpu.ts";
import { solve, type Result, type SolveOptions } from "../src/node.ts";
import { USER_SCHEMES } from "../src/solver/schemes.ts";
import { SMOOTHERS } from "../src/solver/smoothers/index.ts";

type Smoother = keyof typeof SMOOTHERS;
type Scheme = (typeof USER_SCHEMES)[number];

/** The case that most of the papers share, on the mesh size of Jameson 1984 and Pierce 1997. */
const CASE = {
  shape: "naca0012",
  mach: 0.8,
  alpha: 1.25,
  cells: "160x32",
  orders: 5,
  backend: "gpu",
} as const;
/** The scheme that every smoother accepts. */
const SHARED_SCHEME = "matrix";

const PUBLISHED_FORCES: Partial<Record<Scheme, string>> = {
  jst: "0.3628, 0.0231 on 224x32 (Swanson and Turkel 1992)",
  matrix: "0.3527, 0.0227 on 160x32 (Pierce 1997); 0.3591, 0.0227 on 224x32 (Swanson and Turkel 1992)",
  cusp: "0.3725, 0.02377 (Witherden, Jameson and Zingg 2017)",
  "flux-limited": "0.3615, 0.0233 on 160x32 (Jameson 1984)",
};

const PUBLISHED_CONVERGENCE: Partial<Record<Smoother, string>> = {
  rk: "rate 0.888 on 224x32 (Swanson and Turkel 1992); 0.946 with no residual smoothing (Pierce 1997)",
  "rk-implicit": "rates 0.85 to 0.90 in turbulent flow (Rossow 2006)",
  "block-jacobi": "rate 0.812 on 160x32 (Pierce 1997)",
  "lu-sgs": "4 orders in 220 cycles on a wing (Yoon, Jameson and Kwak 1995)",
  sgs: "forces within 0.6% in 5 cycles, with CUSP (Witherden, Jameson and Zingg 2017)",
  adi: "converged in under 50 cycles on 128x32, with no lift (Jameson and Yoon 1986)",
  "diagonal-adi": "nearly 9 orders in 121 cycles on 192x32 (Caughey 1987)",
  "newton-krylov":
    "12 orders in 3000 ILU-preconditioned iterations on a turbulent wing (Witherden, Jameson and Zingg 2017)",
};

function markdown(columns: string[], rows: string[][]): string {
  return [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** A first short run compiles the shaders, so that the second one's time is that of meshing and solving. */
async function solveWarm(options: Partial<SolveOptions>): Promise<Result> {
  console.error(Object.values(options).join(", "));
  await solve({ ...CASE, ...options, maxCycles: 1 });
  return solve({ ...CASE, ...options });
}

function figuresOf({ status, cl, cd, cycles, history, seconds }: Result): string[] {
  const rate = (history[cycles - 1].residual / history[0].residual) ** (1 / (cycles - 1));
  const count = status === "converged" ? `${cycles}` : `${cycles} (${status})`;
  return [cl?.toFixed(4) ?? "-", cd?.toFixed(5) ?? "-", count, rate.toFixed(3), seconds.toFixed(2)];
}

/** Both tables, as Markdown. */
export async function compareMethods(host: string): Promise<string> {
  // Holding the device keeps its compiled shaders from one run to the next.
  const gpu = await nodeGpu();
  try {
    const schemes: string[][] = [];
    for (const scheme of USER_SCHEMES)
      schemes.push([
        `\`${scheme}\``,
        ...figuresOf(await solveWarm({ scheme })),
        PUBLISHED_FORCES[scheme] ?? "-",
      ]);
    const smoothers: string[][] = [];
    for (const smoother of Object.keys(SMOOTHERS) as Smoother[]) {
      const result = await solveWarm({ scheme: SHARED_SCHEME, smoother });
      smoothers.push([`\`${smoother}\``, ...figuresOf(result), PUBLISHED_CONVERGENCE[smoother] ?? "-"]);
    }
    const figures = ["CL", "CD", "Cycles", "Rate", "Seconds"];
    return [
      `NACA 0012 at Mach ${CASE.mach} and ${CASE.alpha} degrees, on an O-mesh of ${CASE.cells} cells, to ${CASE.orders} orders. ${gpu.name}; ${host}.`,
      "Schemes, with the default smoother:",
      markdown(["Scheme", ...figures, "Published CL, CD"], schemes),
      `Smoothers, with the \`${SHARED_SCHEME}\` scheme:`,
      markdown(["Smoother", ...figures, "Published"], smoothers),
    ].join("\n\n");
  } finally {
    gpu.release();
  }
}
