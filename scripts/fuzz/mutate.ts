export type Random = () => number;

/** Mulberry32: the same seed gives the same inputs on every machine. */
export function seeded(seed: number): Random {
  let state = seed;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const first = Math.imul(state ^ (state >>> 15), state | 1);
    const second = first ^ (first + Math.imul(first ^ (first >>> 7), first | 61));
    return ((second ^ (second >>> 14)) >>> 0) / 2 ** 32;
  };
}

const below = (random: Random, count: number): number => Math.floor(random() * count);

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[below(random, items.length)];
}

const NUMBERS = "0 -0 1 -1 2 3 0.5 1e-320 1e-9 1e9 1e308 1e999 -1e308 65536 2147483648 1000000000000".split(
  " ",
);
const WORDS = [
  ...'NaN Infinity null true [] {} [[]] [null] "" "__proto__" "constructor" {"toString":1} 1D5 9*1. 99999999999*0'.split(
    " ",
  ),
  ...["\n", "\r", "\0", ",", ";", "(", "/*", '"', "\\", "[".repeat(5000)],
];

/** Edits on Latin-1 text, in which each character is a byte. */
const EDITS: ((text: string, random: Random) => string)[] = [
  (text, random) => text.slice(0, below(random, text.length)),
  (text, random) => splice(text, below(random, text.length), 1, String.fromCharCode(below(random, 256))),
  (text, random) =>
    splice(text, below(random, Math.min(40, text.length)), 1, pick(random, ["\0", "\x01", "\x7f", "\xff"])),
  (text, random) => splice(text, below(random, text.length), below(random, 200), ""),
  (text, random) => splice(text, below(random, text.length), 0, pick(random, WORDS)),
  (text, random) => {
    const at = below(random, text.length);
    return splice(
      text,
      below(random, text.length),
      0,
      text.slice(at, at + below(random, 400)).repeat(1 + below(random, 4)),
    );
  },
  (text, random) => replaceOne(text, random, /-?[\d.]+(e-?\d+)?/g, NUMBERS),
  (text, random) => replaceOne(text, random, /-?[\d.]+(e-?\d+)?/g, NUMBERS),
  (text, random) => replaceOne(text, random, /"[^"]*"|\[[^[\]]*\]|[\w.-]+/g, [...WORDS, ...NUMBERS]),
];

function splice(text: string, at: number, length: number, insert: string): string {
  return text.slice(0, at) + insert + text.slice(at + length);
}

/** Early matches are favoured, since headers come first. */
function replaceOne(text: string, random: Random, pattern: RegExp, choices: readonly string[]): string {
  const matches = [...text.matchAll(pattern)];
  const match = matches[Math.floor(random() ** 2 * matches.length)];
  return match ? splice(text, match.index, match[0].length, pick(random, choices)) : text;
}

export function mutate(bytes: Uint8Array, random: Random): Uint8Array {
  let text = Buffer.from(bytes).toString("latin1");
  do text = pick(random, EDITS)(text, random);
  while (random() < 0.4);
  return Uint8Array.from(Buffer.from(text, "latin1"));
}
