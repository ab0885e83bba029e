// Where a value goes: through expressions, locals and calls, to the fields and other places in which it ends.
import type { Body } from "../../../model/body.js";
import { isOverridden, receiverType } from "../../../model/calls.js";
import { annotationWith, effectOfCall } from "../../../model/library-facts.js";
import type { Local } from "../../../model/locals.js";
import { fieldOfLombokSetter } from "../../../model/lombok.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import { memoizedBy } from "../../../model/memoized.js";
import { classNameOf } from "../../../model/types.js";
import { type Use, isAssigned } from "../../../model/uses.js";
import { type Expression, type Node, type NodeOf, dottedName } from "../../../syntax/ast.js";
import { canCompleteNormally, findAll } from "../../../syntax/walk.js";
import { isOwnCall } from "./construction.js";
import { isCaptured, usesOfLocal } from "./local-uses.js";

const MAX_CALL_DEPTH = 3;
/** Libraries' methods that check their first argument, and those that copy it. */
const LIBRARY_CHECK = /^(?:requireNonNull$|check|validate|verify|assert|not[A-Z]|nonNull$|has(?:Text|Length)$|isTrue$)/;
const LIBRARY_COPY = /^(?:copyOf|clone|unmodifiable\w+|requireNonNullElse\w*)$/;
const LIBRARY_FILLER =
  /^(?:add|put|set|append|push|offer|load|sort|insert|Collections\.(?:sort|shuffle|reverse|addAll)|Arrays\.(?:fill|sort|setAll))/;

/** The very value; a copy of it, or a fallback in its place; or something worked out from it. */
export type Form = "same" | "copy" | "derived";

export interface Stored {
  readonly kind: "field";
  readonly field: FieldSymbol;
  /** Whether the field is one of `this`, as the code that is asked about sees it. */
  readonly isOwn: boolean;
  readonly form: Form;
  readonly body: Body;
  readonly node: Node;
}

export type Destination =
  | Stored
  | {
      /** A `check` only decides whether to throw. A `receiver` has a method called on it, or a part assigned. */
      readonly kind: "return" | "check" | "test" | "print" | "receiver" | "captured" | "unknown";
      readonly form: Form;
      readonly body: Body;
      readonly node: Node;
    };

export function destinationsOf(use: Use): readonly Destination[] {
  const flow = new Flow(MAX_CALL_DEPTH);
  flow.follow(use, "same");
  return flow.finish();
}

export function destinationsOfLocal(local: Local): readonly Destination[] {
  return destinationsAt(local, MAX_CALL_DEPTH);
}

/** Where one use of a local takes its value. Building up a new array or collection in it takes it nowhere. */
export function endsOfUse(use: Use, local: Local): readonly Destination[] {
  const { body, node, ancestors } = use;
  const parent = ancestors.at(-1);
  if (isCaptured(use, local)) return [{ kind: "captured", form: "same", body, node }];
  const value = local.variable?.initializer;
  const isFresh = value?.kind === "newArray" || (value?.kind === "new" && body.typeOf(value)?.kind === "external");
  if (isFresh && parent?.kind === "select" && ancestors.at(-3)?.kind === "loop") return [];
  const effect = ancestors.findLast((each) => each.kind === "expression")?.expression;
  if (effect?.kind === "assign" || effect?.kind === "increment") {
    let { target } = effect;
    while (isFresh && target.kind === "index") target = target.array;
    if (body.localOf(target) === local) return [];
  }
  if (isFresh && effect?.kind === "call" && effect === parent && !effect.arguments.some((each) => body.isThis(each))) {
    const call =
      effect.target === node ? effect.name : `${(effect.target && dottedName(effect.target)) ?? ""}.${effect.name}`;
    if (LIBRARY_FILLER.test(call)) return [];
  }
  const ends = destinationsOf(use);
  return ends.length > 0 ? ends : [{ kind: "unknown", form: "same", body, node }];
}

/** The fields of `this` among the destinations. */
export function ownFieldsAmong(destinations: readonly Destination[]): Stored[] {
  return destinations.filter((each): each is Stored => each.kind === "field" && each.isOwn);
}

const destinationsAt = memoizedBy((local: Local, depth: number): readonly Destination[] => {
  const flow = new Flow(depth);
  flow.enter(local, "same");
  return flow.finish();
});

function weaker(first: Form, second: Form): Form {
  return first === "same" || second === "derived" ? second : first;
}

class Flow {
  private readonly found = new Map<Node, Destination[]>();
  private readonly locals: [Local, Form][] = [];

  constructor(private readonly depth: number) {}

  enter(local: Local | undefined, form: Form): void {
    if (local && !this.locals.some(([known, as]) => known === local && as === form)) this.locals.push([local, form]);
  }

  finish(): Destination[] {
    for (const [local, form] of this.locals) {
      for (const use of usesOfLocal(local)) {
        if (isCaptured(use, local)) this.add({ kind: "captured", form, body: use.body, node: use.node });
        if (!isAssigned(use) || use.ancestors.at(-2)?.kind !== "expression") this.follow(use, form);
      }
    }
    return [...this.found.values()].flat();
  }

  /** Climbs from an expression to those around it, for as long as they hold something of its value. */
  follow({ body, node, ancestors }: Use, start: Form): void {
    let [form, child]: [Form | undefined, Node] = [start, node];
    for (let index = ancestors.length - 1; form && index >= 0; index--) {
      const parent = ancestors[index] as Node;
      form = this.step(body, child, parent, form);
      child = parent;
    }
    // The root of a field's initializer.
    if (form && body.member.kind === "field")
      this.add({ kind: "field", field: body.member, isOwn: !body.isStatic, form, body, node: child });
  }

  private add(destination: Destination): void {
    const known = this.found.get(destination.node) ?? [];
    const keyOf = (each: Destination): string =>
      each.kind === "field" ? [each.field.name, each.isOwn, each.form].join() : [each.kind, each.form].join();
    if (!known.some((each) => keyOf(each) === keyOf(destination)))
      this.found.set(destination.node, [...known, destination]);
  }

  /** Notes where `node` puts the value of its child, and gives the form in which its own value holds it. */
  private step(body: Body, child: Node, node: Node, form: Form): Form | undefined {
    const end = (kind: Exclude<Destination["kind"], "field">): undefined => void this.add({ kind, form, body, node });
    switch (node.kind) {
      case "cast":
        return form;
      case "conditional":
        return child === node.test ? "derived" : weaker(form, "copy");
      case "assign":
      case "increment":
        if (child !== node.target) this.store(body, node.target, node, node.operator === "=" ? form : "derived");
        else if (child.kind !== "name") end("receiver");
        return form;
      case "variable":
      case "forEach": {
        const { name, start } = node.kind === "variable" ? node : node.variable;
        return void this.enter(body.localAt(name, start), node.kind === "variable" ? form : "derived");
      }
      case "call":
      case "new":
      case "constructorCall":
        return this.pass(body, child as Expression, node, form);
      case "if": {
        const onlyThrows = !canCompleteNormally(node.whenTrue) && findAll(node.whenTrue, "return").length === 0;
        return end(!node.whenFalse && onlyThrows && findAll(node.whenTrue, "throw").length > 0 ? "check" : "test");
      }
      case "assert":
      case "throw":
        return end("check");
      case "loop":
        return child === node.test ? end("test") : undefined;
      case "switch":
      case "synchronized":
        return end("test");
      case "return":
        return end("return");
      case "lambda":
      case "methodReference":
      case "yield":
      case "try":
        return end("unknown");
      case "expression":
        return undefined;
      default:
        return "derived";
    }
  }

  /** An element, or a field of another object, also makes the value a part of its container. */
  private store(body: Body, target: Expression, node: Node, form: Form): void {
    const [field, local] = [body.fieldOf(target), body.localOf(target)];
    const isOwn = body.ownFieldOf(target) !== undefined;
    if (field) this.add({ kind: "field", field, isOwn, form, body, node });
    this.enter(local, form);
    if (local || isOwn || field?.isStatic) return;
    const container = target.kind === "index" ? target.array : target.kind === "select" ? target.target : undefined;
    if (container) this.store(body, container, node, "derived");
    else if (!field) this.add({ kind: "unknown", form, body, node });
  }

  private pass(
    body: Body,
    child: Expression,
    node: NodeOf<"call" | "new" | "constructorCall">,
    form: Form,
  ): Form | undefined {
    const position = node.arguments.indexOf(child);
    if (position < 0) {
      this.add({ kind: "receiver", form, body, node });
      return node.kind === "call" && node.name === "clone" ? weaker(form, "copy") : "derived";
    }
    const callee = node.kind === "call" ? body.callOf(node).method : body.constructorOf(node);
    const isOwn = node.kind === "call" ? isOwnCall(body, node) : node.kind === "constructorCall";
    const field =
      node.kind === "call"
        ? (fieldOfLombokSetter(body, node) ?? optionOfLombokBuilder(body, node))
        : componentAt(callee, position);
    const parameter = callee?.body?.parameters[position];
    let result: Form | undefined = node.kind === "new" ? "derived" : undefined;
    if (field) this.add({ kind: "field", field, isOwn, form, body, node });
    else if (callee && parameter && this.depth > 0) {
      if (callee.isVarargs && parameter === callee.body?.parameters.at(-1)) form = "derived";
      for (const each of destinationsAt(parameter, this.depth - 1)) {
        const arrived = weaker(form, each.form);
        if (each.kind === "return") result = result && result !== arrived ? weaker(result, arrived) : arrived;
        else this.add({ ...each, ...(each.kind === "field" && { isOwn: isOwn && each.isOwn }), form: arrived });
        if (each.kind === "test" || each.kind === "unknown") result ??= "derived";
      }
      if (isOverridden(callee)) this.add({ kind: "unknown", form, body, node });
    } else return this.passUnseen(body, node, position, form);
    return result;
  }

  private passUnseen(
    body: Body,
    node: NodeOf<"call" | "new" | "constructorCall">,
    position: number,
    form: Form,
  ): Form | undefined {
    const name = node.kind === "call" ? node.name : "";
    const kind = LIBRARY_CHECK.test(name) ? "check" : isOutput(body, node) ? "print" : "unknown";
    this.add({ kind, form, body, node });
    if (kind === "check") return position === 0 ? form : "derived";
    const isCollection = node.kind === "new" && isCollectionName(node.type.name);
    // A capacity leaves no trace in the contents.
    if (isCollection && node.arguments.every((each) => body.typeOf(each)?.kind === "primitive")) return undefined;
    // As in `items.add(value)`.
    if (kind === "unknown" && node.kind === "call" && node.target && body.meaningOf(node.target)?.kind !== "class")
      this.store(body, node.target, node, "derived");
    const isCopy = LIBRARY_COPY.test(name) || (isCollection && node.arguments.length === 1);
    return isCopy && position === 0 ? weaker(form, "copy") : "derived";
  }
}

/** The field that a record's canonical constructor fills from an argument. */
function componentAt(constructor: MethodSymbol | undefined, position: number): FieldSymbol | undefined {
  const isCanonical = constructor?.owner.isRecord && (constructor.isImplicit || constructor.declaration.isCompact);
  return isCanonical ? constructor.owner.fields[position] : undefined;
}

/** The field that a call in a chain from `Type.builder()` fills, where Lombok writes the builder. */
function optionOfLombokBuilder(body: Body, call: NodeOf<"call">): FieldSymbol | undefined {
  let first = call;
  while (first.target?.kind === "call") first = first.target;
  if (first.name !== "builder" || body.callOf(first).method) return undefined;
  const type = first.target ? receiverType(body, first.target) : body.owner;
  return type?.kind === "type" && annotationWith(type, "builder") ? type.findField(call.name) : undefined;
}

export function isCollectionName(name: string): boolean {
  return /(?:List|Set|Map|Collection|Queue|Deque)$/.test(name);
}

/** Whether a use puts something into a library's collection or buffer. */
export function isAddition({ body, node, ancestors }: Use): boolean {
  const parent = ancestors.at(-1);
  if (parent?.kind !== "call" || parent.target !== node) return false;
  const type = classNameOf(body.typeOf(node));
  return (
    (isCollectionName(type) || /^StringBu/.test(type)) &&
    /^(?:add|put|push|offer|append|merge|compute)/.test(parent.name)
  );
}

function isOutput(body: Body, node: Node): boolean {
  const receiver = node.kind === "call" && node.target && dottedName(node.target);
  return receiver === "System.out" || receiver === "System.err" || effectOfCall(body, node) === "logs";
}
