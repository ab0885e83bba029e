import type { Annotation, CheckReport } from "../review/check-report.js";
import type { Repository } from "./client.js";
import { unlessRefused } from "./errors.js";

export const CHECK_NAME = "initlint";
const ANNOTATIONS_PER_REQUEST = 50;

export interface CheckRun {
  readonly id: number;
  readonly externalId: string;
  readonly completed: boolean;
  readonly conclusion: string | null;
  /** How many annotations it has. An update appends to them. */
  readonly annotated: number;
  readonly appSlug?: string;
}

interface ListedRun {
  readonly id: number;
  readonly external_id: string | null;
  readonly status: string;
  readonly conclusion: string | null;
  readonly app?: { readonly slug?: string } | null;
  readonly output?: { readonly annotations_count?: number };
}

/** Ours, newest first. Another App may use the same name, such as a second instance on trial. */
export async function listCheckRuns({ client, name }: Repository, sha: string, appId?: number): Promise<CheckRun[]> {
  const query = { ...name, ref: sha, check_name: CHECK_NAME, filter: "all", per_page: 100 } as const;
  const { data } = await client.rest.checks.listForRef(query);
  return data.check_runs
    .filter((run) => run.name === CHECK_NAME && (appId === undefined || (run.app?.id ?? appId) === appId))
    .map(toCheckRun)
    .sort((a, b) => b.id - a.id);
}

export async function readCheckRun({ client, name }: Repository, id: number): Promise<CheckRun> {
  return toCheckRun((await client.rest.checks.get({ ...name, check_run_id: id })).data);
}

export async function startCheckRun({ client, name }: Repository, sha: string, externalId: string): Promise<CheckRun> {
  const run = { name: CHECK_NAME, head_sha: sha, external_id: externalId, started_at: timestamp() };
  const { data } = await client.rest.checks.create({ ...name, ...run, status: "in_progress" });
  return { id: data.id, externalId, completed: false, conclusion: null, annotated: 0, appSlug: data.app?.slug };
}

/** The conclusion goes with the last annotations, so that a completed run has them all. */
export async function completeCheckRun(repository: Repository, run: CheckRun, report: CheckReport): Promise<void> {
  const { title, summary, conclusion } = report;
  const update = (annotations: Annotation[], last: boolean): Promise<unknown> =>
    repository.client.rest.checks.update({
      ...repository.name,
      check_run_id: run.id,
      output: { title, summary, ...(annotations.length > 0 && { annotations }) },
      ...(last && { status: "completed", conclusion, completed_at: timestamp() }),
    });
  const unsent = report.annotations.slice(run.annotated);
  do {
    const annotations = unsent.splice(0, ANNOTATIONS_PER_REQUEST);
    const last = unsent.length === 0;
    // Annotations that GitHub refuses must not cost the verdict.
    const sent = annotations.length > 0 && (await unlessRefused(update(annotations, last)));
    if (last && !sent) await update([], last);
  } while (unsent.length > 0);
}

function toCheckRun({ id, external_id, status, conclusion, output, app }: ListedRun): CheckRun {
  const annotated = output?.annotations_count ?? 0;
  return {
    id,
    externalId: external_id ?? "",
    completed: status === "completed",
    conclusion,
    annotated,
    appSlug: app?.slug,
  };
}

function timestamp(): string {
  return new Date().toISOString().replace(/\.\d+/, "");
}
