import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const BROWSER_COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const BROWSER_PATHS = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export function findOnPath(command) {
  const file = process.platform === "win32" ? `${command}.exe` : command;
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, file))
    .find(existsSync);
}

/** The browser for the tests: CHROME_PATH, else Chromium or Chrome where it is usually installed. */
export function findBrowser() {
  return [process.env.CHROME_PATH, ...BROWSER_COMMANDS.map(findOnPath), ...BROWSER_PATHS].find(
    (path) => path && existsSync(path),
  );
}
