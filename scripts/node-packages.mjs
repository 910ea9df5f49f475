import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

function lockedPackages(path) {
  return existsSync(path) ? JSON.parse(readFileSync(path, "utf8")).packages : {};
}

/** Compares the lock file with npm's record of what it installed. Optional packages may be absent. */
function isCurrent() {
  const installed = lockedPackages("node_modules/.package-lock.json");
  return Object.entries(lockedPackages("package-lock.json")).every(([path, { version, optional }]) => {
    if (path === "" || (optional && !installed[path])) return true;
    return installed[path]?.version === version && existsSync(path);
  });
}

export function installNodePackages() {
  if (isCurrent()) return;
  console.error("Set-up: installing the npm packages.");
  // Every native package ships its binary, and the command that follows builds only what it needs.
  const command = "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
