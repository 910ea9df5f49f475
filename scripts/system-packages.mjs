import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { findBrowser, findFirefox, findOnPath } from "./find-program.mjs";

/** What a command may need, and the packages that give it under each package manager. */
const NEEDS = {
  adapter: {
    title: "the llvmpipe WebGPU adapter",
    isMet: hasAdapter,
    "apt-get": ["libegl1", "libegl-mesa0", "libgl1-mesa-dri", "libgles2"],
    dnf: ["mesa-libEGL", "mesa-dri-drivers", "libglvnd-gles"],
    pacman: ["mesa"],
  },
  browser: {
    title: "Chromium",
    isMet: () => findBrowser() !== undefined,
    "apt-get": ["chromium"],
    dnf: ["chromium"],
    pacman: ["chromium"],
    brew: ["google-chrome"],
    winget: ["Google.Chrome"],
  },
  firefox: {
    title: "Firefox",
    isMet: () => findFirefox() !== undefined,
    "apt-get": ["firefox-esr"],
    dnf: ["firefox"],
    pacman: ["firefox"],
    brew: ["firefox"],
    winget: ["Mozilla.Firefox"],
  },
  xfoil: {
    title: "XFOIL and a display for it",
    isMet: () => ["xfoil", "xvfb-run"].every(findOnPath),
    "apt-get": ["xfoil", "xvfb", "xauth", "xfonts-base"],
  },
  gmsh: { title: "Gmsh", isMet: () => Boolean(findOnPath("gmsh")), "apt-get": ["gmsh"], dnf: ["gmsh"] },
  vtk: {
    title: "VTK for Python",
    isMet: () => spawnSync("/usr/bin/python3", ["-c", "import vtkmodules"]).status === 0,
    "apt-get": ["python3-vtk9"],
    dnf: ["python3-vtk"],
    pacman: ["vtk"],
  },
};

const INSTALL_COMMANDS = {
  "apt-get": "sudo apt-get update && sudo apt-get install",
  dnf: "sudo dnf install",
  pacman: "sudo pacman -S",
  brew: "brew install --cask",
  winget: "winget install",
};

/** Looks at files rather than start a driver, which would cost as much as a small solve. */
function hasAdapter() {
  if (process.platform !== "linux") return true;
  const libraries = spawnSync("/sbin/ldconfig", ["-p"], { encoding: "utf8" }).stdout ?? "";
  const hasCard = ["/dev/nvidia0", "/dev/dri/renderD128"].some(existsSync);
  const hasDriver = ["/usr/share/vulkan/icd.d", "/etc/vulkan/icd.d"].some(
    (folder) => existsSync(folder) && readdirSync(folder).length > 0,
  );
  if (hasCard && hasDriver && libraries.includes("libvulkan.so.1")) return true;
  if (!findOnPath("apt-get")) return libraries.includes("libEGL_mesa.so.0");
  const packages = NEEDS.adapter["apt-get"];
  const { stdout } = spawnSync("dpkg-query", ["-Wf", "${Package} ${db:Status-Status}\n", ...packages], {
    encoding: "utf8",
  });
  return packages.every((name) => stdout?.split("\n").includes(`${name} installed`));
}

function aptGet(...words) {
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  return spawnSync("apt-get", ["-qq", ...words], { env, stdio: ["ignore", "ignore", 2] }).status === 0;
}

/** Never fails: a solve can fall back on the CPU, and a test that lacks something says so itself. */
export function installSystemPackages(names) {
  const missing = names.map((name) => NEEDS[name]).filter((need) => !need.isMet());
  if (missing.length === 0) return;
  const titles = missing.map((need) => need.title).join(" and ");
  const manager = Object.keys(INSTALL_COMMANDS).find(findOnPath);
  const packages = missing.flatMap((need) => need[manager] ?? []);

  if (manager === "apt-get" && process.getuid() === 0) {
    console.error(`Set-up: installing ${titles} with apt-get (${packages.join(" ")}).`);
    // One unreachable source fails the update, yet the others may hold all that we need.
    aptGet("update");
    if (aptGet("install", "-y", "--no-install-recommends", ...packages)) return;
  }
  const how =
    packages.length > 0
      ? `, run:\n  ${INSTALL_COMMANDS[manager]} ${packages.join(" ")}`
      : ", use your package manager.";
  console.error(`Set-up: to install ${titles}${how}`);
}
