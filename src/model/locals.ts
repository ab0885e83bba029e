// Which local variable or local class a name means (JLS 6.3).
import type { Node, Span, TypeRef, Variable } from "../syntax/ast.js";
import { canCompleteNormally, walk } from "../syntax/walk.js";
import type { Body } from "./body.js";
import { append } from "./multimap.js";
import { TypeSymbol } from "./type-symbol.js";

/** A local variable or a parameter. */
export interface Local {
  readonly kind: "local";
  readonly name: string;
  readonly body: Body;
  /** Where its name is declared. */
  readonly span: Span;
  readonly typeRef: TypeRef | undefined;
  /** Absent for a parameter of the method or constructor. */
  readonly variable: Variable | undefined;
  readonly scope: Scope;
}

interface Scope extends Span {
  readonly except?: Span;
}

export function isInScope({ start, end, except }: Scope, offset: number): boolean {
  return start <= offset && offset < end && !(except && except.start <= offset && offset < except.end);
}

export interface LocalDeclarations {
  readonly variables: Map<string, Local[]>;
  readonly types: { readonly type: TypeSymbol; readonly scope: Span }[];
}

export function declarationsIn(body: Body): LocalDeclarations {
  const found: LocalDeclarations = { variables: new Map(), types: [] };
  const add = (local: Local): void => append(found.variables, local.name, local);
  body.parameters.forEach(add);
  walk(body.tree, (node, ancestors) => {
    if (node.kind === "variable") {
      const scope = scopeOfVariable(node, ancestors);
      add({ kind: "local", name: node.name, body, span: node, typeRef: node.type, variable: node, scope });
    }
    const declaration = node.kind === "new" ? node.body : node.kind === "localType" ? node.declaration : undefined;
    if (declaration) {
      const type = new TypeSymbol(body.unit, declaration, body.owner, body);
      found.types.push({ type, scope: { start: node.start, end: ancestors.at(-1)?.end ?? node.end } });
    }
  });
  return found;
}

function scopeOfVariable(variable: Variable, ancestors: readonly Node[]): Scope {
  const [grandparent, parent] = [ancestors.at(-2), ancestors.at(-1)];
  const upTo = (node: Span | undefined): Span => ({ start: variable.start, end: (node ?? variable).end });
  switch (parent?.kind) {
    case "local":
      return upTo(grandparent?.kind === "case" && !grandparent.isArrow ? ancestors.at(-3) : grandparent);
    case "forEach":
      return parent.body;
    case "try":
      return upTo(parent.body);
    case "instanceOf":
      return scopeOfPatternVariable(variable, ancestors);
    default:
      return upTo(parent);
  }
}

/** A pattern variable is in scope where its test has succeeded (JLS 6.3.1, 6.3.2). */
function scopeOfPatternVariable(variable: Variable, ancestors: readonly Node[]): Scope {
  const { start } = variable;
  let matchesWhen = true;
  for (let index = ancestors.length - 2; index >= 0; index--) {
    const [block, node, child] = [ancestors[index - 1], ancestors[index], ancestors[index + 1]];
    if (node?.kind === "unary" && node.operator === "!") matchesWhen = !matchesWhen;
    else if (node?.kind === "binary" && node.operator === (matchesWhen ? "&&" : "||")) continue;
    else if ((node?.kind === "if" || node?.kind === "conditional") && node.test === child) {
      const [matched, unmatched] = matchesWhen ? [node.whenTrue, node.whenFalse] : [node.whenFalse, node.whenTrue];
      const outlives = unmatched && !canCompleteNormally(unmatched) && block;
      return { start, end: (outlives || (matched ?? node.test)).end, except: unmatched };
    } else if (node?.kind === "loop") return { start, end: ((!matchesWhen && block) || node).end };
    else return { start, end: (node?.kind === "case" ? node : (child ?? variable)).end };
  }
  return { start, end: ancestors[0]?.end ?? start };
}
