import { type Constant, booleanConstant, intConstant, stringConstant } from "./arithmetic.js";

const ESCAPES: Readonly<Record<string, string>> = { b: "\b", s: " ", t: "\t", n: "\n", f: "\f", r: "\r", "\n": "" };
const SMALL_INT = /^(?:0|[1-9]\d{0,8}|0x[\da-fA-F]{1,7})$/;

/** The value of a literal (JLS 3.10), or nothing for `null`. */
export function literalValue(text: string): Constant | undefined {
  if (text === "null") return undefined;
  if (SMALL_INT.test(text)) return intConstant(+text);
  if (text === "true" || text === "false") return booleanConstant(text === "true");
  if (text.startsWith('"""')) return stringConstant(unescape(textBlockContent(text)));
  if (text.startsWith('"')) return stringConstant(unescape(text.slice(1, -1)));
  if (text.startsWith("'")) return { kind: "constant", type: "char", value: unescape(text.slice(1, -1)).charCodeAt(0) };
  return numberValue(text.replaceAll("_", "").toLowerCase());
}

function numberValue(text: string): Constant {
  const integer = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(l?)$/.exec(text);
  if (integer) {
    const exact = BigInt((integer[1] ?? "").replace(/^0(?=\d)/, "0o"));
    return integer[2]
      ? { kind: "constant", type: "long", value: BigInt.asIntN(64, exact) }
      : { kind: "constant", type: "int", value: Number(BigInt.asIntN(32, exact)) };
  }
  const [, whole = "", fraction = "", exponent] = /^0x([\da-f]*)\.?([\da-f]*)p([+-]?\d+)/.exec(text) ?? [];
  const value = exponent
    ? parseInt(whole + fraction, 16) * 2 ** (Number(exponent) - 4 * fraction.length)
    : parseFloat(text);
  return text.endsWith("f")
    ? { kind: "constant", type: "float", value: Math.fround(value) }
    : { kind: "constant", type: "double", value };
}

function unescape(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|[^])/g, (_, escape: string) =>
    /\d/.test(escape) ? String.fromCharCode(parseInt(escape, 8)) : (ESCAPES[escape] ?? escape),
  );
}

function textBlockContent(text: string): string {
  const lines = text
    .slice(3, -3)
    .split(/\r\n?|\n/)
    .slice(1);
  const significant = lines.filter((line, index) => line.trim() !== "" || index === lines.length - 1);
  const margin = significant.reduce((least, line) => Math.min(least, line.length - line.trimStart().length), Infinity);
  return lines.map((line) => line.slice(margin).trimEnd()).join("\n");
}
