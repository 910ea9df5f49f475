import { existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";

const BROWSER_COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const BROWSER_PATHS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];
const CHROMIUM_FOLDERS = ["/usr/lib/chromium", "/usr/lib64/chromium-browser", "/opt/google/chrome"];
const FIREFOX_COMMANDS = ["firefox-esr", "firefox"];
const FIREFOX_PATHS = [
  "/Applications/Firefox.app/Contents/MacOS/firefox",
  "C:\\Program Files\\Mozilla Firefox\\firefox.exe",
];

function firstThatExists(paths) {
  return paths.find((path) => path && existsSync(path));
}

export function findOnPath(command) {
  const file = process.platform === "win32" ? `${command}.exe` : command;
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

/** The browser for the tests: CHROME_PATH, else Chromium or Chrome where it is usually installed. */
export function findBrowser() {
  return firstThatExists([process.env.CHROME_PATH, ...BROWSER_COMMANDS.map(findOnPath), ...BROWSER_PATHS]);
}

/** FIREFOX_PATH, else Firefox where it is usually installed. */
export function findFirefox() {
  return firstThatExists([process.env.FIREFOX_PATH, ...FIREFOX_COMMANDS.map(findOnPath), ...FIREFOX_PATHS]);
}

/** The variables that give a program the Vulkan loader and SwiftShader driver of Chromium. Empty if it has none. */
export function swiftShaderVariables() {
  const driver = firstThatExists(CHROMIUM_FOLDERS.map((folder) => join(folder, "vk_swiftshader_icd.json")));
  return driver ? { VK_ICD_FILENAMES: driver, LD_LIBRARY_PATH: dirname(driver) } : {};
}
