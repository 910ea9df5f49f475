/** A compute entry point: its workgroup size, its name and its parameters. */
const ENTRY = /@compute\s+@workgroup_size\((.*?)\)\s*fn\s+(\w+)\s*\((.*?)\)\s*\{/s;
const BUILTIN = /@builtin\((\w+)\)/g;

/** Each built-in value, as the invocation at the other end of the dispatch has it. */
const MIRRORED: Record<string, string> = {
  num_workgroups: "count",
  workgroup_id: "group",
  local_invocation_id: "lane",
  local_invocation_index: "lane.x + size.x * (lane.y + size.y * lane.z)",
  global_invocation_id: "group * size + lane",
};

/**
 * The same kernel, with workgroups given their ids in falling order, and likewise the invocations of each. A
 * workgroup stays together, so barriers and workgroup memory work as before.
 */
export function inFallingOrder(code: string): string {
  const [entry, size, name, parameters] = ENTRY.exec(code) ?? [];
  if (!entry) throw new Error("A shader has no compute entry point of the usual form.");
  const values = [...parameters.matchAll(BUILTIN)].map(([, builtin]) => {
    if (!(builtin in MIRRORED)) throw new Error(`There is no falling order for the built-in ${builtin}.`);
    return MIRRORED[builtin];
  });
  return `${code.replace(entry, () => `fn ${name}Inner(${parameters.replace(BUILTIN, "")}) {`)}
fn workgroupSize() -> vec3u { return vec3u(${[...size.split(","), 1, 1].slice(0, 3).map((n) => `u32(${n})`)}); }

@compute @workgroup_size(${size})
fn ${name}(
  @builtin(num_workgroups) count: vec3u,
  @builtin(workgroup_id) trueGroup: vec3u,
  @builtin(local_invocation_id) trueLane: vec3u,
) {
  let size = workgroupSize();
  let group = count - 1 - trueGroup;
  let lane = size - 1 - trueLane;
  ${name}Inner(${values});
}
`;
}
