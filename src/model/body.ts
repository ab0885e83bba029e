import {
  type Code,
  type Expression,
  type Node,
  type NodeOf,
  type Span,
  type Statement,
  type TypeDeclaration,
  type TypeRef,
  nameSpan,
} from "../syntax/ast.js";
import type { ParsedCode } from "../syntax/parse.js";
import { walk } from "../syntax/walk.js";
import { type CallTarget, UNRESOLVED, resolveCall, resolveConstructor } from "./calls.js";
import { type GenericType, writtenType } from "./generics/generic-types.js";
import { type Local, type LocalDeclarations, declarationsIn, isInScope } from "./locals.js";
import type { FieldSymbol, MemberSymbol, MethodSymbol } from "./members.js";
import { type Meaning, resolveName } from "./names.js";
import { type Fact, Reads, dependOn, isRecording, recording } from "./reads.js";
import type { Place, SourceUnit } from "./source-unit.js";
import { inferType } from "./expression-types.js";
import { type TypeScope, resolveTypeRef } from "./type-names.js";
import type { TypeSymbol } from "./type-symbol.js";
import type { JavaType } from "./types.js";
import { nameOfMember } from "./watched-file.js";

const MAX_OPEN_QUESTIONS = 8;

/** The code of one member, and what its names mean. Nothing is parsed or resolved until it is asked for. */
export class Body {
  readonly owner: TypeSymbol;
  readonly unit: SourceUnit;
  private fact: Fact | undefined;
  /** What all its names and types were resolved from. */
  private resolution: Reads | undefined;
  private parsed: ParsedCode | undefined;
  private declared: LocalDeclarations | undefined;
  private parameterLocals: readonly Local[] | undefined;
  private meanings: Map<Expression, Meaning | undefined> | undefined;
  private types: Map<Expression, GenericType | undefined> | undefined;
  private parents: Map<Node, Node | undefined> | undefined;
  private readonly openQuestions: [Node, unknown][] = [];
  private calls: Map<Expression, CallTarget | undefined> | undefined;
  private constructors: Map<Expression, MethodSymbol | undefined> | undefined;

  constructor(
    readonly member: MemberSymbol,
    private readonly delimited: Code,
  ) {
    this.owner = member.owner;
    this.unit = member.owner.unit;
  }

  get code(): Code {
    this.noteRead();
    return this.delimited;
  }

  /** The code of a local or anonymous class counts as part of the member around it. */
  noteRead(): void {
    if (!isRecording()) return;
    const { member, owner, unit } = this;
    dependOn((this.fact ??= unit.facts.of("code", enclosingMemberName(owner) ?? nameOfMember(member.declaration))));
  }

  get isStatic(): boolean {
    return this.member.isStatic;
  }

  /** Whether it is a constructor, an initializer block, or a field's initializer that runs with those. */
  get isInitialization(): boolean {
    const { member } = this;
    return member.kind === "method" ? member.isConstructor : member.kind === "initializer" || !member.isLazy;
  }

  /** For cheap tests that spare a parse. It may hold comments. */
  get source(): string {
    return this.unit.plainFile.sourceOf(this.code);
  }

  mentions(word: string): boolean {
    return this.unit.plainFile.mentions(this.code, word);
  }

  /** Code with a syntax error has an empty tree. */
  get tree(): ParsedCode {
    const { start, end } = this.code;
    return (this.parsed ??= this.unit.plainFile.parse(this.code) ?? { kind: "block", statements: [], start, end });
  }

  get isBroken(): boolean {
    return this.unit.plainFile.parse(this.code) === undefined;
  }

  /** The top-level statements of a block; none for a field's initializer. */
  get statements(): readonly Statement[] {
    return this.tree.kind === "block" ? this.tree.statements : [];
  }

  /** A field's initializer. */
  get expression(): Expression | undefined {
    return this.tree.kind === "block" ? undefined : this.tree;
  }

  /** A constructor's `this(...)` or `super(...)`, if it is written. */
  get constructorCall(): NodeOf<"constructorCall"> | undefined {
    for (const statement of this.statements) {
      if (statement.kind === "expression" && statement.expression.kind === "constructorCall")
        return statement.expression;
    }
    return undefined;
  }

  get parameters(): readonly Local[] {
    const written = this.member.kind === "method" ? this.member.declaration.parameters : [];
    return (this.parameterLocals ??= written.map((parameter) => {
      const { name, type: typeRef } = parameter;
      return {
        kind: "local",
        name,
        body: this,
        span: nameSpan(parameter),
        typeRef,
        variable: undefined,
        scope: this.delimited,
      };
    }));
  }

  /** The local and anonymous classes declared directly in it. */
  get localTypes(): TypeSymbol[] {
    return this.code.declaresTypes ? this.declarations.types.map(({ type }) => type) : [];
  }

  localTypeOf(declaration: TypeDeclaration): TypeSymbol | undefined {
    return this.localTypes.find((type) => type.declaration === declaration);
  }

  at(span: Span): Place {
    return this.unit.at(span);
  }

  /** The variable of this body that a name means at an offset. */
  localAt(name: string, offset: number): Local | undefined {
    return this.declarations.variables
      .get(name)
      ?.findLast(({ scope, span }) => span.start === offset || isInScope(scope, offset));
  }

  scopeAt(offset: number): TypeScope {
    const outer = this.member.kind === "method" ? this.member.scope : this.owner.scope;
    if (!this.delimited.declaresTypes) return outer;
    return (name) =>
      this.declarations.types.findLast(({ type, scope }) => type.name === name && isInScope(scope, offset))?.type ??
      outer(name);
  }

  resolveType(type: TypeRef): JavaType {
    return resolveTypeRef(type, this.scopeAt(type.start), this.unit);
  }

  /** What a name or a selection stands for. Nothing, for other expressions and for members of unknown types. */
  meaningOf(expression: Expression): Meaning | undefined {
    if (expression.kind !== "name" && expression.kind !== "select") return undefined;
    return this.remembered((this.meanings ??= new Map<Expression, Meaning | undefined>()), expression, resolveName);
  }

  fieldOf(expression: Expression): FieldSymbol | undefined {
    const meaning = this.meaningOf(expression);
    return meaning?.kind === "field" ? meaning.field : undefined;
  }

  /** The instance field of `this` that `x` or `this.x` means. */
  ownFieldOf(expression: Expression): FieldSymbol | undefined {
    const meaning = this.meaningOf(expression);
    if (meaning?.kind !== "field" || meaning.field.isStatic) return undefined;
    const isOwn = expression.kind === "select" ? this.isThis(expression.target) : meaning.through === this.owner;
    return isOwn ? meaning.field : undefined;
  }

  isThis(expression: Expression): boolean {
    if (expression.kind !== "this" && expression.kind !== "super") return false;
    return !expression.qualifier || this.resolveType(expression.qualifier) === this.owner;
  }

  /** It may belong to the code around a local or anonymous class. */
  localOf(expression: Expression): Local | undefined {
    const meaning = this.meaningOf(expression);
    return meaning?.kind === "local" ? meaning : undefined;
  }

  typeOf(expression: Expression): JavaType | undefined {
    return this.genericTypeOf(expression)?.type;
  }

  genericTypeOf(expression: Expression): GenericType | undefined {
    return this.remembered((this.types ??= new Map<Expression, GenericType | undefined>()), expression, inferType);
  }

  genericType(type: TypeRef): GenericType {
    return writtenType(type, this.scopeAt(type.start), this.unit);
  }

  callOf(call: NodeOf<"call">): CallTarget {
    return (
      this.remembered((this.calls ??= new Map<Expression, CallTarget | undefined>()), call, resolveCall) ?? UNRESOLVED
    );
  }

  parentOf(node: Node): Node | undefined {
    this.noteRead();
    if (!this.parents) {
      const parents = (this.parents = new Map<Node, Node | undefined>());
      walk(this.tree, (each, ancestors) => void parents.set(each, ancestors.at(-1)));
    }
    return this.parents.get(node);
  }

  /** Nested calls can each wait for the other's types. A question that comes round again, or lies too deep, gets no answer. */
  unlessAskedAlready<Answer>(node: Node, topic: unknown, workOut: () => Answer | undefined): Answer | undefined {
    const open = this.openQuestions;
    if (open.length >= MAX_OPEN_QUESTIONS || open.some((each) => each[0] === node && each[1] === topic))
      return undefined;
    open.push([node, topic]);
    try {
      return workOut();
    } finally {
      open.pop();
    }
  }

  /** The constructor that runs; for an anonymous class, its superclass's. */
  constructorOf(creation: NodeOf<"new" | "constructorCall">): MethodSymbol | undefined {
    return this.remembered(
      (this.constructors ??= new Map<Expression, MethodSymbol | undefined>()),
      creation,
      resolveConstructor,
    );
  }

  private get declarations(): LocalDeclarations {
    this.noteRead();
    return (this.declared ??= declarationsIn(this));
  }

  /** While an answer is being worked out it counts as unknown, so that `var a = a;` ends. */
  private remembered<Key extends Expression, Answer>(
    answers: Map<Expression, Answer | undefined>,
    expression: Key,
    workOut: (body: Body, expression: Key) => Answer | undefined,
  ): Answer | undefined {
    const reads = isRecording() ? (this.resolution ??= new Reads()) : undefined;
    if (reads) dependOn(reads);
    let answer = answers.get(expression);
    if (answer === undefined && !answers.has(expression)) {
      answers.set(expression, undefined);
      answer = reads ? recording(reads, () => workOut(this, expression)) : workOut(this, expression);
      answers.set(expression, answer);
    }
    return answer;
  }
}

/** For a class within code or an enum constant, the name of the outermost member that holds it. */
export function enclosingMemberName({ enclosing, enclosingBody, constant }: TypeSymbol): string | undefined {
  const member = constant ?? enclosingBody?.member;
  return (enclosing && enclosingMemberName(enclosing)) ?? (member && nameOfMember(member.declaration));
}
