import type { FieldSymbol, MethodSymbol } from "../model/members.js";

/** The inherited static methods that a static method hides (JLS 8.4.8.2), nearest first. */
export function methodsHiddenBy(method: MethodSymbol): MethodSymbol[] {
  const { owner, name } = method;
  if (!method.isStatic || !owner.declaration.superclass) return [];
  return owner.lineage
    .slice(1)
    .flatMap(({ methods }) => methods.filter((each) => each.name === name && each.isStatic))
    .filter((each) => each.isInheritedBy(owner) && method.matchesSignatureOf(each));
}

/** The inherited static fields that a field hides (JLS 8.3), nearest first. */
export function staticFieldsHiddenBy({ owner, name }: FieldSymbol): FieldSymbol[] {
  return owner.ancestors
    .slice(1)
    .flatMap(({ fields }) => fields.filter((each) => each.name === name && each.isStatic && each.isInheritedBy(owner)));
}
