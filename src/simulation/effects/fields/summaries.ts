// What a piece of code does with the fields of its object, the statics and its parameters, callees included.
import type { Body } from "../../../model/body.js";
import type { Local } from "../../../model/locals.js";
import type { FieldSymbol } from "../../../model/members.js";
import type { Use } from "../../../model/uses.js";
import { type Expression, type Node, type NodeOf, contains, simpleName } from "../../../syntax/ast.js";
import { canCompleteNormally, childrenOf, someNode } from "../../../syntax/walk.js";
import { nullTestOf } from "../sharing/guards.js";
import { calleesOf, isNull, isOwnCall, withHelpers } from "./construction.js";
import { failsOnNull, isConcatenated, isNullCheck } from "./dereferences.js";
import { memoizedBy } from "../../../model/memoized.js";
import { fieldFetchedBy } from "./reads.js";
import { assignmentsIn, writesField } from "./writes.js";

const MAX_CALL_DEPTH = 4;
const CATCHES_NULL = new Set(["NullPointerException", "RuntimeException", "Exception", "Throwable"]);

/** What may keep execution from a use: nothing; an argument; the object's state, a lambda or a `catch`; transient state. */
export const GUARD = { none: 0, input: 1, state: 2, transient: 3 } as const;

type Slot = FieldSymbol | Local;
type Effect = "read" | "concatenation" | "crash";

/** A use of the value that a field or a parameter had on entry, with no test for `null` before it. */
export interface EntryUse {
  readonly use: Use;
  /** The calls that lead to it, outermost first. */
  readonly calls: readonly Use<NodeOf<"call">>[];
  readonly guard: number;
}

export interface Summary {
  /** For each effect that `null` would have, the least guarded use. */
  readonly uses: Readonly<Record<Effect, ReadonlyMap<Slot, EntryUse>>>;
  /** Assigned or tested for `null` on some path. */
  readonly settles: ReadonlySet<Slot>;
  /** Given a value on some path that has not already used the missing one. */
  readonly founds: ReadonlySet<Slot>;
  /** Given a value whichever way its `if`s go. Loops and cases are taken to run, and a `try` to succeed. */
  readonly alwaysAssigns: ReadonlySet<Slot>;
  /** The strongest guard under which it throws, which shields what its caller does next. */
  readonly refusal: number;
}

export function summaryOf(body: Body): Summary {
  return summaryAt(body, MAX_CALL_DEPTH);
}

const summaryAt = memoizedBy((body: Body, depth: number): Summary => new Pass(body, depth).run());

/** One walk through a body, in the order of evaluation. */
class Pass {
  private readonly uses: Record<Effect, Map<Slot, EntryUse>> = {
    read: new Map(),
    concatenation: new Map(),
    crash: new Map(),
  };
  private readonly settles = new Set<Slot>();
  private readonly founds = new Set<Slot>();
  private readonly ancestors: Node[] = [];
  /** The parameters, and the locals that hold the value of a slot. */
  private readonly aliases = new Map<Local, Slot>();
  /** On every path to this point. Nothing, where no path leads. */
  private assigned: ReadonlySet<Slot> | undefined = new Set();
  private assignedAtReturns: ReadonlySet<Slot> | undefined;
  private used: ReadonlySet<Slot> = new Set();
  /** The guard of the early exits so far. */
  private floor: number = GUARD.none;
  private refusal: number = GUARD.none;

  constructor(
    private readonly body: Body,
    private readonly depth: number,
  ) {
    for (const parameter of body.parameters) this.aliases.set(parameter, parameter);
  }

  run(): Summary {
    this.visit(this.body.tree, GUARD.none);
    const { uses, settles, founds, refusal } = this;
    return { uses, settles, founds, refusal, alwaysAssigns: common(this.assigned, this.assignedAtReturns) ?? founds };
  }

  private visit(node: Node | undefined, guard: number): void {
    if (!node || node.kind === "assert" || node.kind === "literal") return;
    const slot = node.kind === "name" || node.kind === "select" || node.kind === "call" ? this.slotOf(node) : undefined;
    if (slot) return this.use(slot, node as Expression, guard);
    this.ancestors.push(node);
    this.visitParts(node, guard);
    this.ancestors.pop();
    if (node.kind === "call") this.call(node, guard);
  }

  private visitParts(node: Node, guard: number): void {
    if (node.kind === "if" || node.kind === "conditional") return this.branch(node, guard);
    if (node.kind === "assign") return this.assign(node, guard);
    const test = testOf(node);
    const isShielded =
      node.kind === "lambda" ||
      node.kind === "catch" ||
      (node.kind === "try" &&
        node.catches.some(({ types }) => types.some(({ name }) => CATCHES_NULL.has(simpleName(name)))));
    const inner = Math.max(guard, test ? this.guardOf(test) : isShielded ? GUARD.state : GUARD.none);
    const { assigned, assignedAtReturns, floor } = this;
    for (const child of childrenOf(node)) {
      const [used, before] = [this.used, this.assigned];
      this.visit(child, child === test ? guard : inner);
      if ((test && child !== test) || isShielded) [this.used, this.assigned] = [used, this.assigned ?? before];
    }
    if (node.kind === "lambda") Object.assign(this, { assigned, assignedAtReturns, floor });
    else if (node.kind === "catch") this.assigned = assigned;
    else if (node.kind === "return") this.assignedAtReturns = common(this.assignedAtReturns, this.assigned);
    else if (node.kind === "throw") this.refusal = Math.max(this.refusal, guard, this.floor);
    else if (node.kind === "increment") this.store(this.slotOf(node.target), true);
    else if (node.kind === "variable" && node.initializer) {
      const [local, slot] = [this.body.localAt(node.name, node.start), this.slotOf(node.initializer)];
      if (local && slot) this.aliases.set(local, slot);
    }
    if (node.kind === "return" || node.kind === "throw") this.assigned = undefined;
  }

  private branch({ test, whenTrue, whenFalse }: NodeOf<"if" | "conditional">, guard: number): void {
    this.visit(test, guard);
    const inner = this.isLazyTest(test, whenTrue) ? guard : Math.max(guard, this.guardOf(test));
    const { assigned, used } = this;
    const [first, second] = [whenTrue, whenFalse].map((side) => {
      Object.assign(this, { assigned, used });
      this.visit(side, inner);
      return this.assigned;
    });
    Object.assign(this, { assigned: common(first, second), used });
    if ([whenTrue, whenFalse].some((side) => side && !canCompleteNormally(side)))
      this.floor = Math.max(this.floor, inner);
  }

  /** `if (cache == null) cache = …` is entered on a new object, and shields nothing. */
  private isLazyTest(test: Expression, whenTrue: Node): boolean {
    const tested = nullTestOf(test);
    const field = tested?.isTrueOfNull ? this.body.ownFieldOf(tested.operand) : undefined;
    return !!field && assignmentsIn(this.body, field).some((each) => contains(whenTrue, each));
  }

  private assign({ operator, target, value }: NodeOf<"assign">, guard: number): void {
    const slot = this.slotOf(target);
    if (!slot || operator !== "=") this.visit(target, guard);
    this.visit(value, guard);
    this.store(slot, !isNull(value));
  }

  private store(slot: Slot | undefined, hasValue: boolean): void {
    if (!slot) return;
    this.settles.add(slot);
    if (hasValue && !this.used.has(slot)) this.founds.add(slot);
    if (hasValue && this.assigned && !this.assigned.has(slot)) this.assigned = new Set([...this.assigned, slot]);
  }

  private slotOf(node: Expression): Slot | undefined {
    const { body } = this;
    if (node.kind === "call")
      return node.arguments.length === 0 && isOwnCall(body, node) ? fieldFetchedBy(body, node) : undefined;
    const meaning = body.meaningOf(node);
    if (meaning?.kind !== "field") return meaning?.kind === "local" ? this.aliases.get(meaning) : undefined;
    return meaning.field.isStatic ? (meaning.field.isFinal ? undefined : meaning.field) : body.ownFieldOf(node);
  }

  private use(slot: Slot, node: Expression, guard: number): void {
    if (this.settles.has(slot)) return;
    const use = { body: this.body, node, ancestors: [...this.ancestors] };
    if (isNullCheck(use)) return void this.settles.add(slot);
    const entryUse = { use, calls: [], guard: Math.max(guard, this.floor) };
    this.note("read", slot, entryUse);
    const effect = failsOnNull(use) ? "crash" : isConcatenated(use) ? "concatenation" : undefined;
    if (effect) this.note(effect, slot, entryUse);
    const isAppendedTo =
      effect && use.ancestors.some((each) => each.kind === "assign" && this.slotOf(each.target) === slot);
    if ((effect === "crash" || isAppendedTo) && !this.used.has(slot)) this.used = new Set([...this.used, slot]);
  }

  private note(effect: Effect, slot: Slot, entryUse: EntryUse): void {
    if (entryUse.guard < (this.uses[effect].get(slot)?.guard ?? Infinity)) this.uses[effect].set(slot, entryUse);
  }

  private call(node: NodeOf<"call">, guard: number): void {
    const { body } = this;
    const isOwn = isOwnCall(body, node);
    const passed = node.arguments.map((argument) => this.slotOf(argument));
    const callee = isOwn || passed.some(Boolean) ? body.callOf(node).method : undefined;
    // As in `checkState(isOpen)`.
    const [first] = node.arguments;
    if (first && this.ancestors.at(-1)?.kind === "expression" && !callee?.isVirtual && this.isCondition(first))
      this.floor = Math.max(this.floor, this.guardOf(first));
    if (!callee?.body || this.depth === 0) return isOwn ? this.assume(node) : undefined;
    if (!isOwn && callee.isVirtual) return;
    const summary = summaryAt(callee.body, this.depth - 1);
    const parameters = callee.isVarargs ? callee.body.parameters.slice(0, -1) : callee.body.parameters;
    const here = (slot: Slot): Slot | undefined =>
      slot.kind === "local" ? passed[parameters.indexOf(slot)] : isOwn || slot.isStatic ? slot : undefined;
    const call = { body, node, ancestors: [...this.ancestors] };
    const used = new Set(this.used);
    for (const effect of ["read", "concatenation", "crash"] as const) {
      for (const [theirs, { use, calls, guard: inner }] of summary.uses[effect]) {
        const slot = here(theirs);
        if (!slot || this.settles.has(slot)) continue;
        this.note(effect, slot, { use, calls: [call, ...calls], guard: Math.max(guard, this.floor, inner) });
        if (effect === "crash" && inner === GUARD.none) used.add(slot);
      }
    }
    for (const theirs of summary.settles) {
      const slot = here(theirs);
      if (slot) this.settles.add(slot);
      if (slot !== theirs) continue;
      if (summary.founds.has(slot) && !this.used.has(slot)) this.founds.add(slot);
      if (summary.alwaysAssigns.has(slot)) this.assigned &&= new Set([...this.assigned, slot]);
    }
    this.used = used;
    this.floor = Math.max(this.floor, summary.refusal);
    this.refusal = Math.max(this.refusal, summary.refusal);
  }

  /** A call that is not followed is taken to assign all that it may. */
  private assume(call: NodeOf<"call">): void {
    const reached = withHelpers(calleesOf(this.body, call).flatMap(({ body }) => body ?? []));
    for (const field of reached.length > 0 ? this.body.owner.lineage.flatMap(({ fields }) => fields) : []) {
      if (reached.some((body) => writesField(body, field))) this.store(field, true);
    }
  }

  private isCondition(expression: Expression): boolean {
    const type = this.body.typeOf(expression);
    return type?.kind === "primitive" && type.name === "boolean";
  }

  private guardOf(test: Expression): number {
    const { body } = this;
    let guard: number = body.fieldOf(test) ? GUARD.state : GUARD.input;
    // A transient field that the test goes through has a value, and so is no sign of a restored object.
    const receivers = new Set<Node | undefined>();
    someNode(test, (node) => {
      if (node.kind === "call" || node.kind === "select") receivers.add(node.target);
      if (node.kind === "this" || (node.kind === "call" && isOwnCall(body, node))) guard = Math.max(guard, GUARD.state);
      if (node.kind !== "name" && node.kind !== "select") return false;
      const [field, copied] = [body.fieldOf(node), body.localOf(node)?.variable?.initializer];
      if (copied && copied.end <= node.start) guard = Math.max(guard, this.guardOfLocal(copied));
      if (field && (field.isStatic ? !field.isFinal : node.kind === "name" || body.isThis(node.target)))
        guard = Math.max(guard, field.has("transient") && !receivers.has(node) ? GUARD.transient : GUARD.state);
      return false;
    });
    return guard;
  }

  private readonly guardsOfLocals = new Map<Expression, number>();

  private guardOfLocal(initializer: Expression): number {
    const guard = this.guardsOfLocals.get(initializer) ?? this.guardOf(initializer);
    this.guardsOfLocals.set(initializer, guard);
    return guard;
  }
}

function common(
  first: ReadonlySet<Slot> | undefined,
  second: ReadonlySet<Slot> | undefined,
): ReadonlySet<Slot> | undefined {
  return first && second && first !== second
    ? new Set([...first].filter((slot) => second.has(slot)))
    : (first ?? second);
}

/** What decides whether the rest of a node runs. */
function testOf(node: Node): Expression | undefined {
  switch (node.kind) {
    case "loop":
      return node.test;
    case "forEach":
      return node.iterable;
    case "switch":
    case "switchExpression":
      return node.selector;
    case "binary":
      return node.operator === "&&" || node.operator === "||" ? node.left : undefined;
    default:
      return undefined;
  }
}
