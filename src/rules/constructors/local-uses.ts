import type { Body } from "../../model/body.js";
import type { Local } from "../../model/locals.js";
import type { Use } from "../../model/uses.js";
import { walk } from "../../syntax/walk.js";

/** Every mention of a local or a parameter, in lambdas and in the classes that its code declares too. */
export function usesOfLocal(local: Local): Use[] {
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
}

/** Whether a use of a local lies in a lambda or a class, and so runs at some other time. */
export function isCaptured(use: Use, local: Local): boolean {
  const isAroundUseOnly = (start: number): boolean => start > local.span.start;
  return (
    use.body !== local.body || use.ancestors.some(({ kind, start }) => kind === "lambda" && isAroundUseOnly(start))
  );
}
