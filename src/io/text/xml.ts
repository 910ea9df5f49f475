import { InputError } from "../../errors.ts";
import { asciiHead, decodeText } from "./text.ts";

export const MOST_XML_BYTES = 16 * 2 ** 20;

export interface XmlElement {
  /** In lower case, without a namespace prefix. */
  readonly name: string;
  /** The text directly inside the element, trimmed. */
  readonly text: string;
  readonly children: readonly XmlElement[];
}

/** The library's ordered form: one key, which is an element's name or "#text". */
type Node = Record<string, Node[] | string>;

/** The name of a file's outermost element, as `XmlElement` gives it, or undefined if the file is not XML. */
export function xmlRootName(bytes: Uint8Array): string | undefined {
  const head = asciiHead(bytes).trimStart();
  const body = head.replace(/<\?[^]*?\?>|<!--[^]*?-->|<![^>[]*(?:\[[^\]]*\]\s*)?>/g, "").trimStart();
  const name = /^<(?:[\w.-]+:)?([a-z_][\w.-]*)[\s/>]/i.exec(body)?.[1].toLowerCase();
  // An airfoil's title may look like a tag, but a second one does not follow it.
  return body !== head || /^<[^<>]*>\s*</.test(body) ? name : undefined;
}

/** The outermost element. Attributes are left out. The parser is loaded on the first call. */
export async function readXml(bytes: Uint8Array): Promise<XmlElement> {
  if (bytes.length > MOST_XML_BYTES)
    throw new InputError(`An XML file may hold at most ${MOST_XML_BYTES / 2 ** 20} MiB.`);
  const text = decodeText(bytes).trim();
  const { XMLParser, XMLValidator } = await import("fast-xml-parser");
  const verdict = XMLValidator.validate(text);
  if (verdict !== true)
    throw new InputError(`Line ${verdict.err.line} of the XML: ${verdict.err.msg.slice(0, 160)}`);
  const parser = new XMLParser({
    preserveOrder: true,
    parseTagValue: false,
    removeNSPrefix: true,
    ignoreDeclaration: true,
    ignorePiTags: true,
  });
  let nodes: Node[];
  try {
    nodes = parser.parse(text);
  } catch (error) {
    throw new InputError(`The XML cannot be read: ${(error as Error).message.slice(0, 160)}`);
  }
  const [root] = element("", nodes).children;
  if (!root) throw new InputError("The XML holds no element.");
  return root;
}

function element(name: string, nodes: readonly Node[]): XmlElement {
  const entries = nodes.flatMap((node) => Object.entries(node));
  return {
    name: name.toLowerCase(),
    text: entries.map(([, value]) => (typeof value === "string" ? value : "")).join(""),
    children: entries.flatMap(([key, value]) => (Array.isArray(value) ? [element(key, value)] : [])),
  };
}

/** The first child of that name, which is in lower case. */
export function childNamed(parent: XmlElement, name: string): XmlElement | undefined {
  return parent.children.find((child) => child.name === name);
}

/** Every element of that name below `parent`, in the file's order. Those found are not searched further. */
export function elementsNamed(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.flatMap((child) => (child.name === name ? [child] : elementsNamed(child, name)));
}
