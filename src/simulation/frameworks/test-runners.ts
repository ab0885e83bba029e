// What a test class's runner does for it.
import type { Stated } from "../../libraries/libraries.js";
import { matches } from "../../libraries/patterns.js";
import type { Injection, Lifecycle } from "../../libraries/schema.js";
import { hasUnknownSuperclass, injectionPointOf } from "../../model/frameworks.js";
import { factsOf, hasRole, namesOf, typeNamedIn } from "../../model/library-facts.js";
import type { SourceUnit } from "../../model/source-unit.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { Annotation } from "../../syntax/ast.js";
import { isAmong } from "./fillings.js";
import { isDisabled, lifecyclesOf } from "./lives.js";
import { usesIn } from "../effects/sharing/callers.js";

/** The kinds of test that a class is, if it is run as it stands and nothing unseen takes part. */
export function testKindsOf(type: TypeSymbol): Stated<Lifecycle>[] {
  const kinds = lifecyclesOf(type).filter(({ kind }) => kind === "test");
  if (kinds.length === 0 || type.isAbstract || isDisabled(type) || mayBeRunByOuter(type) || hasUnknownSuperclass(type))
    return [];
  const isMixed = type.memberTypes.some((member) =>
    lifecyclesOf(member).some((each) => each.kind === "test" && !kinds.includes(each)),
  );
  return isMixed || type.unit.program.directSubtypesOf(type).length > 0 ? [] : kinds;
}

/** Whether something may fill a test's fields of this kind: an enabler that its runner heeds, a call, or anything unknown. */
export function mayBeEnabled(type: TypeSymbol, kinds: readonly Lifecycle[], injection: Injection): boolean {
  const { libraries, resources } = type.unit.program;
  if (resources.ofKind("services").some(({ path }) => /(?:Extension|Listener)$/.test(path))) return true;
  const isHeeded = (names: readonly string[]): boolean =>
    kinds.some(({ heeds }) => matches(heeds, names)) ||
    !libraries.lifecycles().some(({ heeds }) => matches(heeds, names));
  const mayEnable = (names: readonly string[]): boolean =>
    matches(injection.enablers, names) ||
    !libraries.rolesOf(names).some((role) => role === "plain-runner" || role === "descriptive");
  const acts = (unit: SourceUnit, annotation: Annotation): boolean => {
    const { names } = factsOf(unit, annotation);
    if (!isHeeded(names)) return false;
    if (!hasRole(unit, annotation, "runner")) return mayEnable(names);
    const classes = annotation.argumentText.match(/[\x80-\uffff\w$.]+(?=\s*\.\s*class\b)/g) ?? [];
    return classes.some((name) => mayEnable(namesOf(typeNamedIn(unit, name))));
  };
  if (type.externalAncestors.some((above) => above !== type.externalSuperclass)) return true;
  return type.ancestors.some(({ declaration, unit, fields, methods, bodies }) => {
    if (declaration.annotations.some((each) => acts(unit, each))) return true;
    const isRule = ({ declaration: { annotations } }: (typeof fields | typeof methods)[number]): boolean =>
      annotations.some((each) => kinds.some(({ heeds }) => matches(heeds, factsOf(unit, each).names)));
    if (fields.some((field) => isRule(field) && !injectionPointOf(field) && mayEnable(namesOf(field.type))))
      return true;
    if (methods.some((method) => isRule(method) && method.returnType?.kind !== "primitive")) return true;
    // Whatever is handed the test itself may fill it.
    return bodies.some(
      (body) =>
        usesIn(
          body,
          (node) =>
            isAmong(body, node, injection.calls) ||
            ("arguments" in node && node.arguments.some(({ kind }) => kind === "this")),
        ).length > 0,
    );
  });
}

function mayBeRunByOuter({ enclosing, isInner }: TypeSymbol): boolean {
  if (!enclosing) return false;
  // A class inside a test is mostly that test's own material.
  return (
    isInner ||
    enclosing.declaration.annotations.length > 0 ||
    enclosing.superclass !== undefined ||
    lifecyclesOf(enclosing).length > 0 ||
    mayBeRunByOuter(enclosing)
  );
}
