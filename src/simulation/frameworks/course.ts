// The code that runs on one object, in the order in which it runs. Unlike the interpreter, it enters every branch and keeps
// no values but the object itself, which makes it cheap enough for whole lifecycle methods.
import { CONSTRUCTION } from "./lives.js";
import { fieldFetchedBy } from "../effects/fields/reads.js";
import { constantOfField } from "../../model/constants.js";
import type { Body } from "../../model/body.js";
import { delegateOf, dispatch } from "../../model/calls.js";
import type { Local } from "../../model/locals.js";
import type { FieldSymbol, MethodSymbol } from "../../model/members.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import type { JavaType } from "../../model/types.js";
import type { Use } from "../../model/uses.js";
import type { Expression, Node, NodeOf } from "../../syntax/ast.js";
import { childrenOf } from "../../syntax/walk.js";

interface Entry {
  /** The call that led to the code. */
  readonly caller: Moment | undefined;
  /** Whether `this` is the object. */
  readonly isOwn: boolean;
  /** In a lambda, which may run at once, later or never. */
  readonly isDeferred: boolean;
}

/** A call, a creation, an assignment or a name other than a local's, once its operands are evaluated. */
export interface Moment extends Use, Entry {
  /** The position of the stage. */
  readonly position: number;
  /** The constructor or the method that the framework called. */
  readonly root: MethodSymbol | undefined;
}

const MAX_MOMENTS = 6000;
const MAX_DEPTH = 8;

export class Course {
  readonly moments: Moment[] = [];
  /** The first moment at which code that is not followed may have acted on the object. */
  lostAt = Infinity;
  private readonly entered = new Set<Body>();
  private readonly aliases = new Set<Local | FieldSymbol>();
  /** The classes of the objects that were made with it as an argument. */
  readonly builtWithIt: JavaType[] = [];
  private readonly holders = new Set<TypeSymbol>();
  private position = 0;
  private root: MethodSymbol | undefined;

  /** It enters only code that has the object, unless it `followsAll` during construction. */
  constructor(
    readonly type: TypeSymbol,
    private readonly followsAll = false,
  ) {}

  play(method: MethodSymbol, position: number): this {
    [this.position, this.root] = [position, method];
    this.enterMethod(method, { caller: undefined, isOwn: true, isDeferred: false });
    return this;
  }

  playStatics(position: number): void {
    [this.position, this.root] = [position, undefined];
    for (const type of this.type.lineage.toReversed())
      for (const { body } of type.initializationSteps(true))
        this.enter(body, { caller: undefined, isOwn: false, isDeferred: false });
  }

  /** From here on, the statics of the object's own class hold it. */
  publish(): void {
    for (const field of this.type.fields) if (field.isStatic && field.type === this.type) this.aliases.add(field);
  }

  /** Whether an expression gives the object. Without one, whether `this` is. */
  isSelf({ body, isOwn }: Pick<Moment, "body" | "isOwn">, expression: Expression | undefined): boolean {
    if (!expression || body.isThis(expression)) return isOwn && !body.isStatic;
    if (expression.kind === "cast") return this.isSelf({ body, isOwn }, expression.operand);
    if (this.aliases.size === 0) return false;
    const fetched = fieldFetchedBy(body, expression);
    const variable = fetched?.isStatic ? fetched : (body.localOf(expression) ?? body.fieldOf(expression));
    return variable !== undefined && this.aliases.has(variable);
  }

  /** Whether the object is an argument of the moment's call. */
  handsOut(moment: Moment): boolean {
    return (
      "arguments" in moment.node &&
      moment.node.arguments.some((argument) =>
        this.isSelf(moment, argument.kind === "lambda" && argument.body.kind !== "block" ? argument.body : argument),
      )
    );
  }

  /** The object's field that an expression names. */
  fieldAt(moment: Moment, expression: Expression = moment.node): FieldSymbol | undefined {
    const field = moment.body.fieldOf(expression);
    if (!field || field.isStatic || !this.type.isSubtypeOf(field.owner)) return undefined;
    return this.isSelf(moment, expression.kind === "select" ? expression.target : undefined) ? field : undefined;
  }

  /** The object's own static field that an expression names. */
  staticAt({ body }: Moment, expression: Expression): FieldSymbol | undefined {
    const field = body.fieldOf(expression);
    return field?.isStatic && field.owner === this.type ? field : undefined;
  }

  private get isFollowingAll(): boolean {
    return this.followsAll && this.position === CONSTRUCTION;
  }

  private initialize(type: TypeSymbol, caller: Moment): void {
    if (!this.isFollowingAll) return;
    for (const { body } of type.initializationSteps(true))
      this.enter(body, { caller, isOwn: false, isDeferred: caller.isDeferred });
  }

  private enterMethod(method: MethodSymbol, entry: Entry): void {
    if (method.isConstructor && !method.body?.constructorCall) {
      const above = delegateOf(method);
      if (above) this.enterMethod(above, entry);
      this.enterInitializers(method.owner, entry);
    }
    this.enter(method.body, entry);
  }

  private enterInitializers(type: TypeSymbol, entry: Entry): void {
    for (const step of type.initializationSteps(false)) {
      const { body } = step;
      if (step.kind === "field" && body?.expression && this.isSelf({ ...entry, body }, body.expression))
        this.aliases.add(step);
      this.enter(body, entry);
    }
  }

  private enter(body: Body | undefined, entry: Entry): void {
    if (!body || this.entered.has(body)) return;
    if (this.moments.length > MAX_MOMENTS || callersOf(entry).length > MAX_DEPTH || body.isBroken) return this.lose();
    this.entered.add(body);
    this.visit(body, body.tree, [], entry);
  }

  private visit(body: Body, node: Node, ancestors: readonly Node[], entry: Entry): void {
    if (node.kind === "literal" || (node.kind === "name" && body.localOf(node))) return;
    const inner = node.kind === "lambda" ? { ...entry, isDeferred: true } : entry;
    const children = childrenOf(node);
    const path = children.length > 0 ? [...ancestors, node] : ancestors;
    for (const child of children) if (child) this.visit(body, child, path, inner);
    if (node.kind === "variable" && node.initializer && this.isSelf({ isOwn: entry.isOwn, body }, node.initializer)) {
      const local = body.localAt(node.name, node.start);
      if (local) this.aliases.add(local);
    }
    switch (node.kind) {
      case "name":
      case "select":
      case "assign":
      case "call":
      case "new":
      case "constructorCall":
      case "methodReference": {
        // Spreading `entry` would cost more than the rest of the walk.
        const { caller, isOwn, isDeferred } = entry;
        const moment = { caller, isOwn, isDeferred, body, node, ancestors, position: this.position, root: this.root };
        this.moments.push(moment);
        if (node.kind === "assign") this.assign(moment, node);
        else if (node.kind === "methodReference") this.refer(moment, node);
        else if ("arguments" in node) this.call(moment, node);
        else if (this.isFollowingAll) {
          const field = body.fieldOf(node);
          if (field?.isStatic && !constantOfField(field)) this.initialize(field.owner, moment);
        }
      }
    }
  }

  private assign(moment: Moment, { target, value }: NodeOf<"assign">): void {
    const variable = moment.body.localOf(target) ?? moment.body.fieldOf(target);
    if (!variable) return;
    if (!this.isSelf(moment, value)) return void this.aliases.delete(variable);
    this.aliases.add(variable);
    if (variable.kind === "field") this.holders.add(variable.owner);
  }

  private refer(moment: Moment, { target, name }: NodeOf<"methodReference">): void {
    if (!this.isSelf(moment, target)) return;
    for (const method of this.type.findMethods(name))
      this.enter(method.body, { caller: moment, isOwn: true, isDeferred: true });
  }

  private call(moment: Moment, node: NodeOf<"call" | "new" | "constructorCall">): void {
    const { body, isDeferred } = moment;
    const target = node.kind === "call" ? node.target : undefined;
    const declared = node.kind === "call" ? body.callOf(node).method : body.constructorOf(node);
    const isOnSelf = node.kind !== "new" && this.isSelf(moment, target);
    const isOwn = isOnSelf && declared !== undefined && this.type.isSubtypeOf(declared.owner);
    const method = declared && isOwn && target?.kind !== "super" ? dispatch(this.type, declared) : declared;
    const given = node.arguments.map((argument) => this.isSelf(moment, argument));
    const entry = { caller: moment, isOwn, isDeferred };
    if (node.kind === "new" && given.includes(true)) {
      const built = body.resolveType(node.type);
      this.builtWithIt.push(built);
      if (built.kind === "type" && built.externalSuperclass) this.holders.add(built);
    }
    if (method && !isOwn && (method.isStatic || method.isConstructor)) this.initialize(method.owner, moment);
    if (method && (method.body || method.isConstructor)) {
      method.body?.parameters.forEach((parameter, index) => given[index] && this.aliases.add(parameter));
      const hasObject = isOwn || given.includes(true) || this.holders.has(method.owner);
      // Once the object is made, a lambda is most often a listener, which leads to all the rest of the class.
      const isListener = isDeferred && this.position !== CONSTRUCTION;
      if ((hasObject || this.isFollowingAll) && !isListener) this.enterMethod(method, entry);
    } else if (node.kind === "call" && (isOnSelf || given.includes(true)) && body.callOf(node).candidates.length > 0) {
      this.lose();
    }
    if (node.kind === "constructorCall" && node.keyword === "super")
      this.enterInitializers(body.owner, { caller: moment.caller, isOwn: moment.isOwn, isDeferred });
  }

  private lose(): void {
    this.lostAt = Math.min(this.lostAt, this.moments.length);
  }
}

/** The calls that lead to a moment, outermost first. */
export function callersOf({ caller }: Pick<Moment, "caller">): Moment[] {
  return caller ? [...callersOf(caller), caller] : [];
}
