/** Headings of columns that hold words, which a row's numbers leave out. */
const LABELS = /^(?:surface|side|label|name|type|part|comments?|notes?|remarks?)$/;
const LONGEST_HEADING = 2000;
/** A heading is sought this far above its table. */
const MOST_LINES = 100;
const DELIMITERS = ["\t", ";", "|", ","];

/** The ways in which a line may be parted into the names of columns of numbers, the likeliest first. */
function readings(line: string, row: string): string[][] {
  const text = line.toLowerCase().replace(/^ *(?:[#!%]+|\/\/)? *(?:variables\s*=)?/, "");
  const tidy = (names: string[]): string[] => names.map((name) => name.replace(/["']/g, "").trim());
  // Where the row is parted as the heading is, it shows which columns are empty or hold words.
  const aligned = DELIMITERS.map((mark) => {
    const [names, cells] = [tidy(text.split(mark)), tidy(row.split(mark))];
    return names.length === cells.length ? names.filter((_, column) => /^[-+.,]*\d/.test(cells[column])) : [];
  });
  const quoted = [...text.matchAll(/"([^"]*)"/g)].map((match) => match[1]);
  // A unit belongs to the name before it, even after a space.
  const tight = text
    .replace(/\s+(?=[([])/g, "")
    .replace(/[([][^()[\]]*[)\]]/g, (unit) => unit.replace(/\s/g, ""));
  const splits = [
    quoted,
    ...[...DELIMITERS, /\s{2,}/].map((mark) => text.split(mark)),
    tight.split(/[\s,;]+/),
  ];
  const named = splits.map((names) => tidy(names).filter((name) => name !== ""));
  return [...aligned, ...named.flatMap((names) => [names, names.filter((name) => !LABELS.test(name))])];
}

/**
 * The names of a table's `width` columns of numbers, in lower case: from the last of the lines `before` it that has
 * that many, and that `isHeading` knows. `row` is the text of one of its rows.
 */
export function columnNames(
  before: readonly string[],
  width: number,
  isHeading: (names: string[]) => boolean,
  row: string,
): string[] | undefined {
  for (const line of before
    .slice(-MOST_LINES)
    .reverse()
    .filter(({ length }) => length < LONGEST_HEADING)) {
    const names = readings(line, row).find((each) => each.length === width && isHeading(each));
    if (names) return names;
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
