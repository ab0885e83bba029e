// The syntax tree. It is plain data, so a parsed body can be cached as JSON.

/** Offsets into the file's text; `end` is one past the last character. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A type as written, without its type arguments: `Map.Entry<K, V>[]` has the name `Map.Entry` and one dimension. */
export interface TypeRef extends Span {
  readonly name: string;
  readonly dimensions: number;
}

export interface Annotation extends Span {
  /** As written: simple or qualified. */
  readonly name: string;
  /** The source text between the parentheses. */
  readonly argumentText: string;
}

/** A body, an initializer or an argument list that the outline has delimited and nothing has parsed yet. */
export interface Code extends Span {
  /** A `block` and `arguments` include their brackets. */
  readonly form: "block" | "initializer" | "arguments";
  /** Whether a local or anonymous class may be declared inside. */
  readonly declaresTypes: boolean;
  /** Whether such a class may be named, or have any member but methods marked `@Override`. Most have not. */
  readonly declaresNewMembers: boolean;
}

export interface Import extends Span {
  readonly name: string;
  readonly isStatic: boolean;
  readonly onDemand: boolean;
}

export interface CompilationUnit {
  readonly packageName: string;
  /** Where the package declaration ends, or 0. */
  readonly packageEnd: number;
  readonly imports: readonly Import[];
  readonly types: readonly TypeDeclaration[];
}

/** The span starts at the first annotation or modifier. */
interface Declaration extends Span {
  readonly name: string;
  readonly nameStart: number;
  readonly modifiers: readonly string[];
  readonly annotations: readonly Annotation[];
}

export interface TypeParameter {
  readonly name: string;
  readonly bound?: TypeRef;
}

export interface TypeDeclaration extends Declaration {
  readonly kind: "type";
  /** An anonymous class has an empty name, and its one supertype under `superclass`. */
  readonly form: "class" | "interface" | "enum" | "record" | "annotation" | "anonymous";
  readonly typeParameters: readonly TypeParameter[];
  readonly superclass?: TypeRef;
  readonly interfaces: readonly TypeRef[];
  readonly components: readonly Parameter[];
  /** The opening brace. */
  readonly bodyStart: number;
  readonly members: readonly Member[];
}

/** One declarator. Those of `int a, b;` share the span of the whole declaration. */
export interface FieldDeclaration extends Declaration {
  readonly kind: "field";
  readonly type: TypeRef;
  readonly initializer?: Code;
}

export interface EnumConstantDeclaration extends Declaration {
  readonly kind: "enumConstant";
  readonly arguments?: Code;
  readonly body?: TypeDeclaration;
}

export interface Parameter extends Declaration {
  /** That of a variable-arity parameter has the extra dimension. */
  readonly type: TypeRef;
  readonly isVarargs: boolean;
}

export interface MethodDeclaration extends Declaration {
  readonly kind: "method" | "constructor";
  readonly typeParameters: readonly TypeParameter[];
  readonly returnType?: TypeRef;
  readonly parameters: readonly Parameter[];
  /** A record's compact constructor; its `parameters` are the components. */
  readonly isCompact: boolean;
  readonly body?: Code;
}

export interface InitializerDeclaration extends Span {
  readonly kind: "initializer";
  readonly isStatic: boolean;
  readonly body: Code;
}

export type Member =
  FieldDeclaration | EnumConstantDeclaration | MethodDeclaration | InitializerDeclaration | TypeDeclaration;

/** A local variable, or one of a lambda, a catch clause or a pattern. The span is that of its name. */
export interface Variable extends Span {
  readonly kind: "variable";
  readonly name: string;
  readonly isFinal: boolean;
  /** Absent for `var` and for an inferred lambda parameter. */
  readonly type?: TypeRef;
  readonly initializer?: Expression;
}

/** A type or record pattern. A plain `instanceof T` has no variables. */
export interface Pattern {
  readonly type?: TypeRef;
  readonly variables: readonly Variable[];
  readonly isRecord: boolean;
}

interface ExpressionFields {
  /** A number, character, string, text block, boolean or `null`, as written. */
  literal: { text: string };
  name: { name: string };
  /** `target.name`: a field, or part of a qualified name. */
  select: { target: Expression; name: string };
  this: { qualifier?: TypeRef };
  super: { qualifier?: TypeRef };
  call: { target?: Expression; name: string; nameStart: number; arguments: readonly Expression[] };
  /** An explicit constructor invocation (JLS 8.8.7.1). */
  constructorCall: { keyword: "this" | "super"; outer?: Expression; arguments: readonly Expression[] };
  new: { outer?: Expression; type: TypeRef; arguments: readonly Expression[]; body?: TypeDeclaration };
  /** `type` is the array's own, and absent for a bare `{…}`. */
  newArray: { type?: TypeRef; lengths: readonly Expression[]; elements?: readonly Expression[] };
  index: { array: Expression; index: Expression };
  /** `operator` is `=`, `+=` and so on. */
  assign: { operator: string; target: Expression; value: Expression };
  increment: { operator: "++" | "--"; isPrefix: boolean; target: Expression };
  unary: { operator: string; operand: Expression };
  binary: { operator: string; left: Expression; right: Expression };
  conditional: { test: Expression; whenTrue: Expression; whenFalse: Expression };
  cast: { type: TypeRef; operand: Expression };
  instanceOf: { operand: Expression; pattern: Pattern };
  lambda: { parameters: readonly Variable[]; body: Expression | Block };
  /** `name` is `new` for a constructor reference. */
  methodReference: { target: Expression; name: string };
  /** An array or primitive type before `::`. */
  typeName: { type: TypeRef };
  classLiteral: { type: TypeRef };
  switchExpression: { selector: Expression; cases: readonly SwitchCase[] };
}

/** The body of `case A -> e;` is `yield e;` in a switch expression, and `e;` in a switch statement. */
export interface SwitchCase extends Span {
  readonly kind: "case";
  readonly constants: readonly Expression[];
  readonly patterns: readonly Pattern[];
  readonly guard?: Expression;
  readonly isDefault: boolean;
  readonly isArrow: boolean;
  readonly body: readonly Statement[];
}

export interface CatchClause extends Span {
  readonly kind: "catch";
  readonly types: readonly TypeRef[];
  readonly variable: Variable;
  readonly body: Block;
}

interface StatementFields {
  /** Also the empty statement. */
  block: { statements: readonly Statement[] };
  local: { variables: readonly Variable[] };
  localType: { declaration: TypeDeclaration };
  expression: { expression: Expression };
  if: { test: Expression; whenTrue: Statement; whenFalse?: Statement };
  loop: {
    keyword: "while" | "do" | "for";
    setup: readonly Statement[];
    test?: Expression;
    body: Statement;
    updates: readonly Expression[];
  };
  forEach: { variable: Variable; iterable: Expression; body: Statement };
  switch: { selector: Expression; cases: readonly SwitchCase[] };
  labeled: { label: string; body: Statement };
  break: { label?: string };
  continue: { label?: string };
  return: { value?: Expression };
  yield: { value: Expression };
  throw: { value: Expression };
  assert: { test: Expression; detail?: Expression };
  synchronized: { lock: Expression; body: Block };
  try: {
    resources: readonly (Variable | Expression)[];
    body: Block;
    catches: readonly CatchClause[];
    finalizer?: Block;
  };
}

type Fields = ExpressionFields & StatementFields;

/** The node of one kind, such as `NodeOf<"call">`. An expression's span includes the parentheses around it. */
export type NodeOf<Kind extends keyof Fields> = {
  [K in Kind]: Span & { readonly kind: K } & Readonly<Fields[K]>;
}[Kind];

export type Expression = NodeOf<keyof ExpressionFields>;
export type Statement = NodeOf<keyof StatementFields>;

export interface Block extends Span {
  readonly kind: "block";
  readonly statements: readonly Statement[];
}

export type Node = Expression | Statement | Variable | SwitchCase | CatchClause;

export function nameSpan(named: { readonly name: string; readonly nameStart: number }): Span {
  return { start: named.nameStart, end: named.nameStart + named.name.length };
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function simpleName(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
}

/** Whether `name` is the last part of a qualified name, or all of it. */
export function endsInName(qualifiedName: string, name: string): boolean {
  const dot = qualifiedName.length - name.length - 1;
  return (dot === -1 || qualifiedName[dot] === ".") && qualifiedName.endsWith(name);
}

/** The text of `a.b.c`, or nothing if the expression is more than a chain of names. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === "name") return expression.name;
  if (expression.kind !== "select") return undefined;
  const prefix = dottedName(expression.target);
  return prefix && `${prefix}.${expression.name}`;
}

/** A list without the spare room that `push` leaves, which would be a fifth of a tree's memory. */
export function trimmed<Item>(list: Item[]): Item[] {
  return list.slice();
}
