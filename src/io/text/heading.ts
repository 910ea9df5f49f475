/** Headings of columns that hold words, which a row's numbers leave out. */
const LABELS = /^(?:surface|side|label|name|type|part|comments?|notes?|remarks?)$/;
const LONGEST_HEADING = 2000;

/** The ways in which a line may be parted into names, the likeliest first. */
function splittings(line: string): string[][] {
  const text = line.toLowerCase().replace(/^\s*(?:[#!%]+|\/\/)?\s*(?:variables\s*=)?/, "");
  const quoted = [...text.matchAll(/"([^"]*)"/g)].map((match) => match[1]);
  // A unit belongs to the name before it, even after a space.
  const tight = text
    .replace(/\s+(?=[([])/g, "")
    .replace(/[([][^()[\]]*[)\]]/g, (unit) => unit.replace(/\s/g, ""));
  const delimited = ["\t", ";", "|", ",", /\s{2,}/].map((mark) => text.split(mark));
  return [quoted, ...delimited, tight.split(/[\s,;]+/)].map((names) =>
    names.map((name) => name.replace(/["']/g, "").trim()),
  );
}

/**
 * The names of a table's `width` columns of numbers, in lower case: from the last of the lines `before` it that has
 * that many, and that `isHeading` knows.
 */
export function columnNames(
  before: readonly string[],
  width: number,
  isHeading: (names: string[]) => boolean,
): string[] | undefined {
  for (const line of before.toReversed().filter(({ length }) => length < LONGEST_HEADING)) {
    for (const split of splittings(line)) {
      const named = split.filter((name) => name !== "");
      const numeric = named.filter((name) => !LABELS.test(name));
      // A data frame's index has no name.
      const indexed = split[0] === "" ? [["", ...numeric]] : [];
      const names = [named, numeric, ...indexed].find((each) => each.length === width && isHeading(each));
      if (names) return names;
    }
  }
  return undefined;
}

/** A column's name without its unit, in words: "Y_upper (mm)" is "y upper", and "x/c" is "x". */
export function bareName(name: string): string {
  return name
    .replace(/[([](?!upper|lower)[^]*?[)\]]|(?:\/|[ _]over[ _])\s*(?:chord|c|l)\b|%\s*(?:chord|c\b)?/g, " ")
    .replace(/[^\p{L}]+/gu, " ")
    .replace(
      /(?<= )(?:mm|cm|m|in|inch|ft|deg|percent|pct|coord|coordinates?|position|pos|norm|scaled)\b/g,
      "",
    )
    .replace(/ +/g, " ")
    .trim();
}
