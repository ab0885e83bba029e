// The patches of field-read-before-init for an override that a superclass's constructor calls.
import { constantOf } from "../../model/constants.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import { code, codeList } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { writesOf } from "../../model/uses.js";
import type { EarlyRead } from "../../simulation/events.js";
import { type Origin, memberOf, statementOf } from "../../simulation/telling/origins.js";
import { someNode } from "../../syntax/walk.js";
import { addModifier, insertAfter, remove, removeInitializer, removeModifier, sharesDeclaration } from "../editing.js";
import type { FileChange, Fix, Replacement } from "../fix.js";
import { addStatements } from "../statement-edits.js";

/** A patch for more subclasses than this is no suggestion any more. */
const MAX_SUBCLASSES = 6;

export function fixUnderSuperclass(
  origin: Origin,
  reads: readonly EarlyRead[],
  fields: readonly FieldSymbol[],
): Fix | undefined {
  return makeConstants(fields) ?? callFromSubclasses(origin) ?? createOnFirstUse(reads, fields);
}

/** The compiler copies a constant variable to where it is read, so it has no turn to wait for. */
function makeConstants(fields: readonly FieldSymbol[]): Fix | undefined {
  const isConstant = (field: FieldSymbol): boolean =>
    field.body?.expression !== undefined &&
    (field.type.kind === "primitive" || field.typeRef?.name === "String") &&
    typeof constantOf(field.body, field.body.expression) === "object" &&
    !field.isFinal &&
    !field.has("volatile") &&
    field.declaration.annotations.length === 0 &&
    !sharesDeclaration(field) &&
    writesOf(field).length === 0;
  const [first] = fields;
  if (!first || !fields.every((field) => field.owner.unit === first.owner.unit && isConstant(field))) return undefined;
  return {
    description: `Make ${codeList(fields.map(({ name }) => name))} constant`,
    unit: first.owner.unit,
    replacements: fields.flatMap((field) =>
      (field.owner.isInner ? ["final"] : ["static", "final"]).map((modifier) => addModifier(field, modifier)),
    ),
  };
}

/** Moves the last statement of an abstract class's only constructor to the end of its subclasses' constructors. */
function callFromSubclasses(origin: Origin): Fix | undefined {
  const { member } = origin;
  const statement = statementOf(origin);
  const body = member?.body;
  if (!body || member.kind !== "method" || statement?.kind !== "expression" || statement !== body.statements.at(-1))
    return undefined;
  const { owner, unit } = body;
  const subclasses = unit.program.subtypesOf(owner);
  const isOutOfReach = someNode(statement, (node) => {
    if (node.kind === "name") return true;
    const method = node.kind === "call" ? body.callOf(node).method : undefined;
    const reaches = ({ unit: { packageName } }: TypeSymbol): boolean =>
      method?.access !== "package" || packageName === unit.packageName;
    return node.kind === "call" && (!method || method.access === "private" || !subclasses.every(reaches));
  });
  if (isOutOfReach || statement.expression.kind !== "call" || !owner.isAbstract || owner.constructors.length > 1)
    return undefined;
  if (subclasses.length > MAX_SUBCLASSES || body.mentions("return")) return undefined;

  const changes: FileChange[] = [{ unit, replacements: [remove(unit, statement)] }];
  for (const type of subclasses) {
    const replacements =
      type.superclass === owner && !type.isAnonymous ? callsAtEnd(type, unit.textOf(statement)) : undefined;
    if (!replacements) return undefined;
    changes.push({ unit: type.unit, replacements });
  }
  const [own, ...elsewhere] = [...new Set(changes.map((change) => change.unit))].map((each) => ({
    unit: each,
    replacements: changes.flatMap((change) => (change.unit === each ? change.replacements : [])),
  }));
  const name = code(`${statement.expression.name}()`);
  const caution = `Check that every subclass of ${code(owner.label)}, in other projects too, calls ${name} itself.`;
  return (
    own && {
      description: `Call ${name} once each subclass has set its fields`,
      changesCalls: true,
      ...own,
      elsewhere,
      caution,
    }
  );
}

function callsAtEnd(type: TypeSymbol, statement: string): Replacement[] | undefined {
  const bodies = type.constructors.flatMap(({ body }) => body ?? []);
  if (bodies.some((body) => body.mentions("return"))) return undefined;
  if (bodies.length > 0) {
    return bodies
      .filter(({ constructorCall }) => constructorCall?.keyword !== "this")
      .map((body) => addStatements(body, [statement], body.statements.at(-1)));
  }
  const last = type.initializationSteps(false).at(-1) ?? type.methods[0];
  const access = type.has("public") ? "public " : "";
  if (!last || type.declaration.annotations.length > 0 || (last.kind === "field" && sharesDeclaration(last)))
    return undefined;
  return [insertAfter(type.unit, last.declaration, ["", `${access}${type.name}() { ${statement} }`])];
}

/** An object that needs nothing else is created by the override, and the initializer keeps one that is there. */
function createOnFirstUse(reads: readonly EarlyRead[], [field, other]: readonly FieldSymbol[]): Fix | undefined {
  const initializer = field?.body;
  const creation = initializer?.expression;
  if (!field || other || creation?.kind !== "new" || creation.body || sharesDeclaration(field)) return undefined;
  if (creation.arguments.some(({ kind }) => kind !== "literal") || writesOf(field).length > 0) return undefined;
  const { owner, name } = field;
  const readers = new Set(reads.map(({ read }) => memberOf(read.activation)));
  const bodies = [...readers].flatMap((each) =>
    each?.kind === "method" && isOwnMethod(each, owner) ? (each.body ?? []) : [],
  );
  const removal = removeInitializer(field);
  if (!removal || bodies.length < readers.size) return undefined;
  const ensure = `if (this.${name} == null) this.${name} = ${owner.unit.textOf(creation)};`;
  return {
    description: `Create ${code(name)} on first use`,
    changesCalls: true,
    unit: owner.unit,
    replacements: [
      ...[removeModifier(field, "final") ?? []].flat(),
      removal,
      insertAfter(owner.unit, field.declaration, [`{ ${ensure} }`]),
      ...bodies.map((body) => addStatements(body, [ensure], undefined)),
    ],
    caution: `Check that no other thread relies on ${code(name)} being \`final\` or set at once.`,
  };
}

function isOwnMethod(method: MethodSymbol, owner: TypeSymbol): boolean {
  return method.owner === owner && !method.isConstructor && !method.isStatic;
}
