import { printableLine } from "./printable.js";
import { paintSeverity, styleOf } from "./style.js";

/** A result, on standard output. */
export function print(text: string): void {
  if (text !== "") process.stdout.write(text.endsWith("\n") ? text : `${text}\n`);
}

/** One line on standard error. */
export function printNotice(message: string): void {
  process.stderr.write(`${printableLine(message)}\n`);
}

function printLabelled(severity: "error" | "warning", message: string): void {
  const { colors } = styleOf(process.stderr, process.env);
  process.stderr.write(`${paintSeverity(colors, severity)(`${severity}:`)} ${printableLine(message)}\n`);
}

export function printWarning(message: string): void {
  printLabelled("warning", message);
}

export function printError(message: string): void {
  printLabelled("error", message);
}
