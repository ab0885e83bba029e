// Who sees what a field holds once initialization is over.
import type { FieldSymbol } from "../../model/members.js";
import type { Place } from "../../model/source-unit.js";
import { isHelperOfInitialization } from "./set-up.js";
import { type Use, isAssigned, usesOf } from "../../model/uses.js";
import { isTested } from "./fields/dereferences.js";

export interface Readers {
  /** The first read in code that runs later. */
  readonly first: { readonly place: Place; readonly label: string } | undefined;
  /** Whether code that the repository does not hold can read it: another project's, a framework's, or generated code. */
  readonly isVisibleElsewhere: boolean;
  /** Of the members that read it, how many test it for null. */
  readonly nullChecks: "none" | "some" | "all";
}

export function readersOf(field: FieldSymbol): Readers {
  const { owner, access, declaration } = field;
  const reads = usesOf(field).filter((use) => !isAssigned(use) && runsLater(use, field));
  const checking = new Set(reads.filter(isTested).map(({ body }) => body));
  const unchecked = reads.filter(({ body }) => !checking.has(body));
  const first = unchecked.find(({ body }) => !body.isInitialization) ?? unchecked[0] ?? reads[0];
  const isAnnotated = declaration.annotations.length + owner.declaration.annotations.length > 0;
  const member = first?.body.member;
  return {
    first: first && {
      place: first.body.at(first.node),
      label: member && member.kind !== "initializer" ? member.label : first.body.owner.label,
    },
    isVisibleElsewhere: access !== "private" || isAnnotated || owner.isRecord,
    nullChecks: checking.size === 0 ? "none" : reads.every(({ body }) => checking.has(body)) ? "all" : "some",
  };
}

/** The simulation has been through the class's own initialization. To a static, constructors come later. */
function runsLater({ body, ancestors }: Use, field: FieldSymbol): boolean {
  const isSimulated = body.isInitialization && body.owner === field.owner && body.isStatic === field.isStatic;
  return !(isSimulated || isHelperOfInitialization(body, field)) || ancestors.some(({ kind }) => kind === "lambda");
}
