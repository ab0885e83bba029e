import type { Snapshot } from "../../analysis/snapshot.js";

interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const WIDEST_BAR = 30;
const CLEAR_LINE = "\r\x1b[K";

function bar(phase: string, done: number, total: number, columns: number): string {
  const count = `${done}/${total}`;
  const width = Math.max(0, Math.min(WIDEST_BAR, columns - `${phase}  ${count} `.length));
  const filled = Math.round(width * Math.min(1, done / Math.max(1, total)));
  return `${phase} ${"█".repeat(filled)}${"░".repeat(width - filled)} ${count}`;
}

/** Analyzes `files` under a progress bar, which shows only on a terminal and on a long run, and leaves no trace. */
export function withProgress<T>(
  stream: ProgressStream,
  files: Snapshot,
  analyze: (files: Snapshot, onProgress?: (done: number, total: number) => void) => T,
  now = (): number => performance.now(),
): T {
  if (!stream.isTTY || process.env.TERM === "dumb") return analyze(files);
  let nextDraw = now() + QUIET_START_MS;
  let drawn = false;
  const draw = (phase: string, done: number, total: number): void => {
    if (now() < nextDraw) return;
    nextDraw = now() + REDRAW_MS;
    drawn = true;
    stream.write(`${CLEAR_LINE}${bar(phase, done, total, stream.columns || 80)}`);
  };

  // The analysis reports nothing while it loads the files, which it does in order.
  let loading = true;
  const watched = files.map((file, index) => ({
    ...file,
    read() {
      if (loading) draw("Reading", index + 1, files.length);
      return file.read();
    },
  }));
  try {
    return analyze(watched, (done, total) => {
      loading = false;
      draw("Analyzing", done, total);
    });
  } finally {
    if (drawn) stream.write(CLEAR_LINE);
  }
}
