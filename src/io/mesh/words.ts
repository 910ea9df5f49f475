import { InputError } from "../../errors.ts";
import { MAX_POINTS } from "../plot3d/header.ts";

const SPACE = 32;
const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[ed][+-]?\d+)?$/i;
/** Far longer than any number or name. */
const LONGEST_WORD = 400;

/** Steps through a mesh file by words and lines, and says where it is wrong. */
export class Words {
  /** The place in the text. */
  at = 0;
  private readonly lineEnd = /[\r\n]/g;

  constructor(
    readonly text: string,
    private readonly format: string,
  ) {}

  /** Whether anything but blanks is left. */
  more(): boolean {
    while (this.text.charCodeAt(this.at) <= SPACE) this.at++;
    return this.at < this.text.length;
  }

  /** What is left of the present line. */
  rest(): string {
    this.lineEnd.lastIndex = this.at;
    const end = this.lineEnd.exec(this.text)?.index ?? this.text.length;
    const line = this.text.slice(this.at, Math.min(end, this.at + LONGEST_WORD));
    this.at = end;
    return line.trim();
  }

  /** `sameLine` is whether a line may not end before it. */
  real(sameLine = false): number {
    const from = this.at;
    if (!this.more()) throw this.truncated();
    if (sameLine && /[\r\n]/.test(this.text.slice(from, this.at))) {
      this.at = from;
      throw this.error("has too few numbers");
    }
    const start = this.at;
    while (this.text.charCodeAt(this.at) > SPACE) this.at++;
    const word = this.text.slice(start, this.at);
    const plain = word.length <= LONGEST_WORD && DECIMAL.test(word);
    const value = plain ? Number(word) || Number(word.replace(/d/i, "e")) : NaN;
    if (!Number.isFinite(value))
      throw this.error(`has ${JSON.stringify(word.slice(0, 30))}, which is not a finite number`);
    return value;
  }

  whole(sameLine = false): number {
    const value = this.real(sameLine);
    if (!Number.isSafeInteger(value)) throw this.error(`has ${value}, where a whole number belongs`);
    return value;
  }

  /** Refuses a claim of more items than the limit, or than the rest of the file could hold, before any memory is taken. */
  claim(count: number, what: string): number {
    if (!(Number.isInteger(count) && count >= 0)) throw this.error(`has no number of ${what}`);
    if (count > MAX_POINTS) throw this.error(`claims ${count} ${what}; the limit is ${MAX_POINTS}`);
    if (2 * count > this.text.length - this.at) throw this.truncated(`: it claims ${count} ${what}`);
    return count;
  }

  truncated(detail = ""): InputError {
    return new InputError(`The ${this.format} file is truncated${detail}.`);
  }

  error(fault: string): InputError {
    const line = 1 + (this.text.slice(0, this.at).match(/\r\n?|\n/g)?.length ?? 0);
    return new InputError(`Line ${line} of the ${this.format} file ${fault}.`);
  }
}

export const ONLY_CELLS = "Only triangles and quadrilaterals, or tetrahedra, can be solved on";
