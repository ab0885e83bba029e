interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const WIDEST_BAR = 30;
const CLEAR_LINE = "\r\x1b[K";

function bar(done: number, total: number, columns: number): string {
  const count = `${done}/${total}`;
  const width = Math.max(0, Math.min(WIDEST_BAR, columns - `Analyzing  ${count} `.length));
  const filled = Math.round(width * Math.min(1, done / Math.max(1, total)));
  return `Analyzing ${"█".repeat(filled)}${"░".repeat(width - filled)} ${count}`;
}

/** Runs `work` under a progress bar, which shows only on a terminal and on a long run, and leaves no trace. */
export function withProgress<T>(
  stream: ProgressStream,
  work: (onProgress?: (done: number, total: number) => void) => T,
  now = (): number => performance.now(),
): T {
  if (!stream.isTTY || process.env.TERM === "dumb") return work();
  let nextDraw = now() + QUIET_START_MS;
  let drawn = false;
  try {
    return work((done, total) => {
      if (now() < nextDraw) return;
      nextDraw = now() + REDRAW_MS;
      drawn = true;
      stream.write(`${CLEAR_LINE}${bar(done, total, stream.columns || 80)}`);
    });
  } finally {
    if (drawn) stream.write(CLEAR_LINE);
  }
}
