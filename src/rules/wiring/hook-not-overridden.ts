import type { Body } from "../../model/body.js";
import type { MethodSymbol } from "../../model/members.js";
import { memoized } from "../../model/memoized.js";
import { append } from "../../model/multimap.js";
import { code } from "../../model/prose.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { callsOf } from "../../model/uses.js";
import { matchSignature } from "../../patches/wiring/signatures.js";
import { initializersOf, isOwnCall, withHelpers } from "../../simulation/effects/fields/construction.js";
import type { NodeOf } from "../../syntax/ast.js";
import { findAll } from "../../syntax/walk.js";
import type { Report, Rule } from "../rule.js";

export const hookNotOverridden: Rule = {
  name: "hook-not-overridden",
  severity: "warning",
  summary: "A method looks like an override of one that the superclass's construction calls, but is none.",
  explanation: `
A method overrides another only if it has the same name and parameter types, and the original is an instance method
that the subclass inherits. Otherwise it is a new method. The superclass's constructor goes on calling its own, and the
subclass's set-up silently never runs.`,
  remedy: `
Match the signature and add \`@Override\`, so that the compiler checks it. A private or static original has to become a
protected instance method first. The patch changes the parameters where the method's body allows it.`,
  silent: [
    "an overload beside a true override",
    "a method that its own class, or other code in the repository, calls",
    "an overload that passes on to the original",
  ],
  example: {
    faulty: `
class Widget {
    Widget() { resize(100); }

    protected void resize(int width) { }
}

class Banner extends Widget {
    protected void resize(long width) { System.out.println(width); }
}`,
    corrected: `
class Widget {
    Widget() { resize(100); }

    protected void resize(int width) { }
}

class Banner extends Widget {
    @Override
    protected void resize(int width) { System.out.println(width); }
}`,
  },
  jls: "8.4.8.1",
  aliases: [
    "java:S2177",
    "NM_WRONG_PACKAGE",
    "NM_VERY_CONFUSING",
    "MethodOverloadsParentMethod",
    "MethodOverridesInaccessibleMethodOfSuper",
    "MethodOverridesStaticMethodOfSuperclass",
  ],

  *checkFile(unit) {
    for (const type of unit.allTypes((body) => body.code.declaresNewMembers)) {
      if (type.superclass?.kind !== "type") continue;
      for (const method of type.methods) {
        if (!method.body || method.declaration.annotations.some(({ name }) => name !== "SuppressWarnings")) continue;
        for (const hook of lookalikesOf(method)) {
          const call = constructionCallOf(hook, type);
          if (!call || isCalledByName(method)) continue;
          yield missedHook(method, hook, call);
          break;
        }
      }
    }
  },
};

interface HookCall {
  readonly body: Body;
  readonly node: NodeOf<"call">;
}

const methodsByFoldedName = memoized((type: TypeSymbol) => {
  const groups = new Map<string, MethodSymbol[]>();
  for (const method of type.methods) append(groups, method.name.toLowerCase(), method);
  return groups;
});

function methodsNamedLike(type: TypeSymbol, name: string): readonly MethodSymbol[] {
  return methodsByFoldedName(type).get(name.toLowerCase()) ?? [];
}

/** The superclasses' methods that this one may be mistaken to override. */
function lookalikesOf(method: MethodSymbol): MethodSymbol[] {
  const { owner, name } = method;
  const namesakes = owner.ancestors.slice(1).flatMap((type) => methodsNamedLike(type, name));
  if (namesakes.some((each) => method.overrides(each))) return [];
  const siblings = methodsNamedLike(owner, name);
  return namesakes.filter(
    (hook) =>
      !hook.owner.isInterface &&
      !hook.has("final") &&
      (hook.isStatic || !method.isStatic) &&
      (hook.isVirtual || method.matchesSignatureOf(hook)) &&
      !siblings.some((each) => each.overrides(hook)),
  );
}

function constructionCallOf(hook: MethodSymbol, subclass: TypeSymbol): HookCall | undefined {
  const callers = subclass.lineage.slice(1).filter((type) => type.isSubtypeOf(hook.owner));
  const roots = callers.flatMap((type) => [
    ...type.constructors.flatMap(({ body }) => body ?? []),
    ...initializersOf(type),
  ]);
  for (const body of withHelpers(roots).filter((each) => each.mentions(hook.name))) {
    const node = findAll(body.tree, "call").find((call) => isOwnCall(body, call) && body.callOf(call).method === hook);
    if (node) return { body, node };
  }
  return undefined;
}

/** A method that is called, or that is a convenience for the original, is there for its own sake. */
function isCalledByName(method: MethodSymbol): boolean {
  const { body, name } = method;
  const passesOn =
    body?.mentions(name) &&
    findAll(body.tree, "call").some((call) => call.name === name && call.target?.kind !== "super");
  return passesOn === true || callsOf(method, [method.owner.unit]).length > 0 || callsOf(method).length > 0;
}

function missedHook(method: MethodSymbol, hook: MethodSymbol, call: HookCall): Report {
  const [own, original] = [code(method.signature), code(hook.label)];
  const isOverridable = hook.isVirtual && hook.isInheritedBy(method.owner);
  return {
    place: method.place,
    message: `${own} does not override ${original}, so construction never calls it`,
    explanation: `${obstacle(method, hook)}. A new ${code(method.owner.label)} runs ${original} instead.`,
    remedy: isOverridable
      ? `Declare it as ${code(hook.signature)} and add \`@Override\`.`
      : `Make ${original} a protected instance method and add \`@Override\` here, or rename this method.`,
    symbols: [method, hook],
    trace: [
      {
        place: call.body.at(call.node),
        message: `The construction of ${code(call.body.owner.label)} calls ${original}`,
      },
      { place: hook.place, message: obstacle(method, hook) },
    ],
    fix: () => (isOverridable ? matchSignature(method, hook) : undefined),
  };
}

function obstacle(method: MethodSymbol, hook: MethodSymbol): string {
  const original = code(hook.label);
  if (!hook.isVirtual) return `${original} is ${hook.isStatic ? "static" : "private"}, so nothing can override it`;
  if (!hook.isInheritedBy(method.owner)) return `${original} is visible only in its own package`;
  return method.name === hook.name ? `${original} has other parameter types` : `${original} is spelt differently`;
}
