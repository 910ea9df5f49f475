import { version } from "../package.json";

export const VERSION: string = version;
/** Names this release in the files that it writes. */
export const GENERATOR = `Sonicline ${version}`;
