// What a subclass leaves undone of the set-up that the code it inherits relies on.
import { dispatch } from "../../../../model/calls.js";
import type { FieldSymbol, MethodSymbol } from "../../../../model/members.js";
import type { TypeSymbol } from "../../../../model/type-symbol.js";
import { callsOf } from "../../../../model/uses.js";
import { alwaysThrows, hasInitialValue, instanceFieldsOf, startsNull } from "../construction.js";
import { isNullCheck } from "../dereferences.js";
import { fetchesOf, fieldReturnedBy } from "../reads.js";
import { type EntryUse, GUARD, summaryOf } from "../summaries.js";
import { uncheckedDereference } from "../unchecked-uses.js";
import { mayBeSetUnseen } from "../unseen-writes.js";
import { fillingsOf, plainWritersOf, plainlyAssigns } from "../writes.js";
import type { Gap } from "./gaps.js";

/** Fewer classes that do alike show no rule. */
const MIN_SIBLINGS = 2;

export interface SkippedSetUp {
  readonly override: MethodSymbol;
  /** The one method that sets the field. */
  readonly inherited: MethodSymbol;
  readonly field: FieldSymbol;
  readonly use: EntryUse;
}

/** An override that does not call the method that it replaces, so that a field never gets its value. */
export function setUpSkippedBy(override: MethodSymbol): SkippedSetUp | undefined {
  const { owner, body, name } = override;
  const inherited = owner.lineage
    .slice(1)
    .flatMap((type) => type.declaredMethods(name))
    .find((each) => each.body && override.overrides(each));
  const setUp = inherited?.body;
  if (!body || !setUp || body.mentions("super")) return undefined;
  for (const field of instanceFieldsOf(inherited.owner)) {
    if (!plainlyAssigns(setUp, field) || plainWritersOf(field).length > 1 || hasInitialValue(field)) continue;
    const [writes, { uses, alwaysAssigns }] = [fillingsOf(field), summaryOf(setUp)];
    if (writes.some((write) => write.body !== setUp) || !alwaysAssigns.has(field) || uses.read.has(field)) continue;
    if (alwaysThrows(body) || fetchesOf(field).some(isNullCheck)) continue;
    const kept = methodsKeptBy(owner, field);
    const isWorkedOut = writes.some(({ node }) => node.kind === "assign" && node.value.kind !== "literal");
    const use = startsNull(field)
      ? uncheckedDereference(field, GUARD.input, kept)
      : isWorkedOut &&
          !setUp.parameters.some(({ name }) => writes.some(({ node }) => setUp.unit.file.mentions(node, name)))
        ? calledGetterOf(field, kept)
        : undefined;
    const callsItElsewhere = callsOf(inherited, [owner.unit]).some(({ node }) => node.target?.kind === "super");
    if (use && !callsItElsewhere && !mayBeSetUnseen(field)) return { override, inherited, field, use };
  }
  return undefined;
}

function calledGetterOf(field: FieldSymbol, methods: readonly MethodSymbol[]): EntryUse | undefined {
  const getter = methods.find((each) => each.body?.mentions(field.name) && fieldReturnedBy(each) === field);
  return getter?.body && summaryOf(getter.body).uses.read.get(field);
}

/** The methods of the field's class that a subclass does not override. */
function methodsKeptBy(type: TypeSymbol, field: FieldSymbol): MethodSymbol[] {
  return field.owner.methods.filter((method) => !method.isVirtual || dispatch(type, method) === method);
}

/** A field that the superclass leaves to its subclasses' constructors, and that all of them set but this one. */
export function inheritedGapsIn(type: TypeSymbol): Gap[] {
  const [base, [constructor]] = [type.lineage[1], type.constructors];
  if (!base || !constructor || type.isAbstract || type.isAnonymous) return [];
  return instanceFieldsOf(base).flatMap((field) => {
    if (field.access === "private" || field.isFinal || !startsNull(field) || plainWritersOf(field).length > 0)
      return [];
    const setterIn = ({ constructors }: TypeSymbol): MethodSymbol | undefined =>
      constructors.find(({ body }) => body && plainlyAssigns(body, field));
    if (setterIn(type)) return [];
    const setters = base.unit.program.directSubtypesOf(base).flatMap((each) => (each === type ? [] : setterIn(each)));
    if (setters.length < MIN_SIBLINGS || setters.includes(undefined)) return [];
    const isOfSibling = ({ body }: { body: { owner: TypeSymbol } }): boolean =>
      body.owner.isSubtypeOf(base) && body.owner !== base && !body.owner.isSubtypeOf(type);
    const use = fillingsOf(field).every(isOfSibling)
      ? uncheckedDereference(field, GUARD.input, methodsKeptBy(type, field))
      : undefined;
    return use && !mayBeSetUnseen(field)
      ? [{ constructor, field, use, setter: setters[0], heir: undefined, isHarmful: true }]
      : [];
  });
}
