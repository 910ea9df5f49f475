import { InputError } from "../../errors.ts";

/** How many leading bytes are searched for the zeros that mark UTF-16 without a byte-order mark. */
const SNIFF_BYTES = 4096;
const HEAD_BYTES = 8192;
const END_OF_FILE_MARK = 0x1a;

/**
 * The text of a file saved as UTF-8, UTF-16 (with or without a byte-order mark) or Latin-1.
 * Line ends are left as they are. Binary data is refused.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bytes);
  // DOS editors end a file with Ctrl-Z, and fixed-record systems pad it with zeros.
  let end = text.length;
  while (end > 0 && [0, END_OF_FILE_MARK].includes(text.charCodeAt(end - 1))) end--;
  // eslint-disable-next-line no-control-regex -- control characters are what marks binary data
  const control = text.search(/[\x00-\x08\x0e-\x19\x1c-\x1f]/);
  if (control >= 0 && (control < end || end === 0)) {
    const code = text.charCodeAt(control).toString(16).padStart(2, "0");
    throw new InputError(
      `The file is binary, not text: character ${control + 1} is the control code 0x${code}.`,
    );
  }
  return text.slice(0, end);
}

/** The ASCII characters among a file's first bytes, in any encoding that `decodeText` reads: enough to tell its format. */
export function asciiHead(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, HEAD_BYTES).filter((byte) => byte > 0 && byte < 128));
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder(marked ? "utf-8" : "windows-1252").decode(bytes);
  }
}

function utf16Encoding(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Numbers are ASCII, so in UTF-16 most code units have one zero byte, always on the same side.
  const units = Math.min(bytes.length, SNIFF_BYTES) >> 1;
  let little = 0;
  let big = 0;
  for (let unit = 0; unit < units; unit++) {
    const first = bytes[2 * unit];
    const second = bytes[2 * unit + 1];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > units / 2) return "utf-16le";
  return big > units / 2 ? "utf-16be" : undefined;
}
