// Static members that are reached through an object.
import type { Expression, NodeOf } from "../syntax/ast.js";
import { walk } from "../syntax/walk.js";
import type { Body } from "./body.js";
import { isLibraryStatic } from "./library-statics.js";
import type { FieldSymbol, MethodSymbol } from "./members.js";
import { memoized } from "./memoized.js";
import type { SourceUnit } from "./source-unit.js";
import { type ClassType, classNameOf, erasure } from "./types.js";
import { unitsUsing } from "./uses.js";

export type Member = FieldSymbol | MethodSymbol;

export interface Access {
  readonly body: Body;
  readonly node: NodeOf<"call" | "select">;
  readonly receiver: Expression;
  readonly declaredType: ClassType;
  /** Absent for a library's method. */
  readonly member: Member | undefined;
  readonly label: string;
}

/** A dot after anything but a name that is spelt like a class, and any type arguments. */
function onAnObject(memberPattern: string): RegExp {
  return new RegExp(`\\.(?<!\\b[A-Z][A-Z\\d]*[a-z][\\w$]*\\s*\\.)\\s*(?:<[^;(]*>\\s*)?${memberPattern}`);
}

/** In groups, one for each body. */
export const accessesTo = memoized((member: Member): Access[][] => {
  const pattern = onAnObject(
    `${member.name.replaceAll("$", "\\$")}\\b(?${member.kind === "field" ? "!" : "="}\\s*\\()`,
  );
  const bodies = unitsUsing(member).flatMap((unit) => unit.bodiesMatching(pattern));
  return bodies.map((body) => accessesIn(body, member.name).filter((access) => access.member === member));
});

/** All of a file's, in groups likewise. */
export function accessesOf(unit: SourceUnit): Access[][] {
  return unit.bodiesMatching(onAnObject("[\\w$]")).map((body) => accessesIn(body));
}

function accessesIn(body: Body, name?: string): Access[] {
  const accesses: Access[] = [];
  walk(body.tree, (node) => {
    if ((node.kind !== "call" && node.kind !== "select") || (name !== undefined && node.name !== name)) return;
    const receiver = node.target;
    if (!receiver || receiver.kind === "super" || body.meaningOf(receiver)?.kind === "class") return;
    const declaredType = erasure(body.typeOf(receiver));
    if (declaredType?.kind !== "type" && declaredType?.kind !== "external") return;
    const member = node.kind === "call" ? body.callOf(node).method : body.fieldOf(node);
    const label = member?.label ?? `${classNameOf(declaredType)}.${node.name}()`;
    if (member ? member.isStatic : isLibraryStatic(declaredType, node.name))
      accesses.push({ body, node, receiver, declaredType, member, label });
  });
  return accesses;
}
