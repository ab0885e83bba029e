import { Buffer, isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

export type Encoding = "utf8" | "utf16le" | "utf16be" | "utf32le" | "utf32be" | "shiftjis" | "windows1252";

export interface DecodedText {
  readonly text: string;
  readonly encoding: Encoding;
  readonly byteOrderMarkLength: number;
}

const BYTE_ORDER_MARKS: readonly (readonly [Encoding, readonly number[]])[] = [
  ["utf8", [0xef, 0xbb, 0xbf]],
  ["utf32le", [0xff, 0xfe, 0, 0]],
  ["utf32be", [0, 0, 0xfe, 0xff]],
  ["utf16le", [0xff, 0xfe]],
  ["utf16be", [0xfe, 0xff]],
];

/** Loaded on first use: nearly every file is UTF-8. */
function iconv(): typeof Iconv {
  return createRequire(import.meta.url)("iconv-lite") as typeof Iconv;
}

function decodeAs(bytes: Uint8Array, encoding: Encoding): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return encoding === "utf8" ? buffer.toString() : iconv().decode(buffer, encoding);
}

export function encodeAs(text: string, encoding: Encoding): Uint8Array {
  return encoding === "utf8" ? Buffer.from(text) : iconv().encode(text, encoding);
}

/** The ways to read a file, likeliest first. Only a legacy code page leaves a choice. */
export function* decodings(bytes: Uint8Array): Generator<DecodedText> {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  const byteOrderMarkLength = marked?.[1].length ?? 0;
  for (const encoding of marked ? [marked[0]] : unmarkedEncodings(bytes)) {
    yield { text: decodeAs(bytes.subarray(byteOrderMarkLength), encoding), encoding, byteOrderMarkLength };
  }
}

function unmarkedEncodings(bytes: Uint8Array): Encoding[] {
  // A Java file opens with an ASCII character, so a zero byte beside it gives UTF-16 away.
  if (bytes.length >= 2 && bytes[0] !== 0 && bytes[1] === 0) return ["utf16le"];
  if (bytes.length >= 2 && bytes[0] === 0 && bytes[1] !== 0) return ["utf16be"];
  if (isUtf8(bytes)) return ["utf8"];
  const asShiftJis = decodeAs(bytes, "shiftjis");
  if (asShiftJis.includes("\ufffd")) return ["windows1252", "shiftjis"];
  // An accented Latin letter and its neighbour can pass for one kanji, but not for kana or for kanji in a row.
  const isJapanese = /[\u3040-\u30ff]|[\u4e00-\u9fff]{2}|(?<![A-Za-z])[\u4e00-\u9fff](?![A-Za-z])/.test(asShiftJis);
  return isJapanese ? ["shiftjis", "windows1252"] : ["windows1252", "shiftjis"];
}
