import type { Body } from "../../../model/body.js";
import type { Local } from "../../../model/locals.js";
import type { Use } from "../../../model/uses.js";
import type { NodeOf } from "../../../syntax/ast.js";
import { walk } from "../../../syntax/walk.js";
import { memoized } from "../../../model/memoized.js";

/** Every mention of a local or a parameter, in lambdas and in the classes that its code declares too. */
export const usesOfLocal = memoized((local: Local): readonly Use[] => {
  const found: Use[] = [];
  const search = (body: Body): void => {
    if (!body.mentions(local.name)) return;
    walk(body.tree, (node, ancestors) => {
      if (node.kind === "name" && node.name === local.name && body.localOf(node) === local) {
        found.push({ body, node, ancestors: [...ancestors] });
      }
    });
    for (const type of body.localTypes) type.bodies.forEach(search);
  };
  search(local.body);
  return found.sort((first, second) => first.node.start - second.node.start);
});

export interface DeclaredLocal {
  readonly local: Local;
  readonly statement: NodeOf<"local">;
}

/** The variables of declaration statements, outside lambdas and loop headers, that hide a field. */
export function localsNamedLikeFields(body: Body): DeclaredLocal[] {
  const found: DeclaredLocal[] = [];
  walk(body.tree, (node, ancestors) => {
    if (node.kind !== "local" || ancestors.at(-1)?.kind === "loop") return node.kind !== "lambda";
    for (const { name, start } of node.variables) {
      const local = body.owner.findField(name) && body.localAt(name, start);
      if (local) found.push({ local, statement: node });
    }
    return false;
  });
  return found;
}

/** Whether a use of a local lies in a lambda or a class, and so runs at some other time. */
export function isCaptured(use: Use, local: Local): boolean {
  const isAroundUseOnly = (start: number): boolean => start > local.span.start;
  return (
    use.body !== local.body || use.ancestors.some(({ kind, start }) => kind === "lambda" && isAroundUseOnly(start))
  );
}
