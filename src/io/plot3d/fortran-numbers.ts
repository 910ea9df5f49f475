import { InputError } from "../../errors.ts";

const [SPACE, STAR, PLUS, COMMA, MINUS, POINT, ZERO, NINE] = Array.from(" *+,-.09", (c) => c.charCodeAt(0));
const LOWER_E = "e".charCodeAt(0);
const LOWER_CASE_BIT = 0x20;
/** Far longer than any number, so that a damaged file cannot make the patterns below slow. */
const MAX_TOKEN_LENGTH = 400;
/** A repeat count, a mantissa, and an exponent after E, D or Q, or of three digits with no letter. */
const FORTRAN_REAL = /^(?:\d+\*)?([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[edq]([+-]?\d+)|([+-]\d{3}))?$/i;
const BARE_EXPONENT = /[+-]\d{3}(?![\d.])/y;

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

/** Steps through numbers as Fortran writes them: blanks or commas between, `2*20.`, `1.5D-3`, `1.0-2.0`. */
export class FortranNumbers {
  /** Where the current token starts and ends in the text. */
  start = 0;
  end = 0;
  /** How many times the token's value stands. */
  repeats = 1;
  /** The token has only characters that JavaScript's own numbers have. */
  private plain = true;

  constructor(private readonly text: string) {}

  /** Moves to the next token; false at the end of the text. */
  next(): boolean {
    const { text } = this;
    let at = this.end;
    while (at < text.length && (text.charCodeAt(at) <= SPACE || text.charCodeAt(at) === COMMA)) at++;
    this.start = at;
    this.repeats = 1;
    this.plain = true;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isDigit(code) || code === POINT || (code | LOWER_CASE_BIT) === LOWER_E) continue;
      if (code <= SPACE || code === COMMA) break;
      if (code === MINUS || code === PLUS) {
        if (at > this.start && this.startsNumber(at)) break;
        continue;
      }
      if (code === STAR && this.plain) this.readRepeats(at);
      this.plain = false;
    }
    this.end = at;
    return at > this.start;
  }

  token(): string {
    return this.text.slice(this.start, this.end);
  }

  /** The token's value, or NaN if it is not a number. */
  value(): number {
    if (this.end - this.start > MAX_TOKEN_LENGTH) return NaN;
    const token = this.token();
    const value = this.plain ? Number(token) : NaN;
    if (!Number.isNaN(value)) return value;
    const parts = FORTRAN_REAL.exec(token);
    return parts ? Number(`${parts[1]}e${parts[2] ?? parts[3] ?? 0}`) : NaN;
  }

  /** The refusal of the current token, with its line. */
  error(): InputError {
    const lineEnd = /\r\n?|\n/g;
    let line = 1;
    while (lineEnd.test(this.text) && lineEnd.lastIndex <= this.start) line++;
    const token = JSON.stringify(this.token().slice(0, 30));
    return new InputError(`Line ${line} of the Plot3D file has ${token}, which is not a finite number.`);
  }

  private readRepeats(star: number): void {
    const count = Number(this.text.slice(this.start, star));
    if (Number.isInteger(count) && count >= 0) this.repeats = count;
  }

  /** In full fixed-width fields, a sign is all that parts two numbers. */
  private startsNumber(sign: number): boolean {
    const before = this.text.charCodeAt(sign - 1);
    if (!isDigit(before) && before !== POINT) return false;
    BARE_EXPONENT.lastIndex = sign;
    return !BARE_EXPONENT.test(this.text);
  }
}
