/** The files that the worker can make, by name, with their labels. `worker/downloads.ts` makes them. */
export const DOWNLOADS = {
  "result.json": "Result",
  "surface.csv": "Surface CSV",
  "profiles.csv": "Profiles CSV",
  "history.csv": "History CSV",
  "report.html": "Report",
  "case.json": "Case file",
  "checkpoint.bin": "Checkpoint",
  "mesh.xyz": "Plot3D mesh",
  "mesh.su2": "SU2 mesh",
  "flow.vts": "VTK flow",
  "flow.vtu": "VTK flow",
} as const;

export type DownloadName = keyof typeof DOWNLOADS;

export function isOffered(name: string, unstructured: boolean): boolean {
  return !(unstructured ? ["profiles.csv", "mesh.xyz", "flow.vts"] : ["flow.vtu"]).includes(name);
}
