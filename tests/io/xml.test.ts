import { expect, test } from "vitest";
import { InputError } from "../../src/errors.ts";
import { childNamed, elementsNamed, readXml, xmlRootName } from "../../src/io/text/xml.ts";

const DOCUMENT = `<?xml version="1.0"?>\n<!DOCTYPE Plane>\n<!-- <note> -->
<p:Plane version="1"><Name> A &amp; B </Name><Wing><Chord>0.30</Chord></Wing><Chord>2</Chord></p:Plane>`;

test.each(["utf8", "utf16le"] as const)("XML in %s gives its elements in order", async (encoding) => {
  const bytes = Buffer.from(`\ufeff${DOCUMENT}`, encoding);
  expect(xmlRootName(bytes)).toBe("plane");
  const root = await readXml(bytes);
  expect(childNamed(root, "name")?.text).toBe("A & B");
  expect(elementsNamed(root, "chord").map(({ text }) => text)).toEqual(["0.30", "2"]);
});

test("a title in angle brackets is not XML", () => {
  expect(xmlRootName(Buffer.from("<script>alert(1)</script>\n1 0\n0 0"))).toBeUndefined();
});

test("XML that is not well formed is refused by its line", async () => {
  const refusal = readXml(Buffer.from("<a>\n<b>\n</a>"));
  await expect(refusal).rejects.toThrow(InputError);
  await expect(refusal).rejects.toThrow("Line 3");
});
