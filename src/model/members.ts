import { isSwitchedOn } from "./processor-options.js";
import { annotationWith } from "./library-facts.js";
import {
  type Annotation,
  type EnumConstantDeclaration,
  type FieldDeclaration,
  type InitializerDeclaration,
  type MethodDeclaration,
  type TypeRef,
  nameSpan,
} from "../syntax/ast.js";
import { Body } from "./body.js";
import type { Place } from "./source-unit.js";
import { type TypeScope, resolveTypeRef, typeVariable } from "./type-names.js";
import { TypeSymbol } from "./type-symbol.js";
import { type JavaType, erasure, isSameType } from "./types.js";

export type MemberSymbol = FieldSymbol | MethodSymbol | InitializerSymbol;

type Access = "private" | "package" | "protected" | "public";
type NamedDeclaration = FieldDeclaration | EnumConstantDeclaration | MethodDeclaration;

function accessOf({ kind, modifiers }: NamedDeclaration, owner: TypeSymbol): Access {
  if (modifiers.includes("private")) return "private";
  if (modifiers.includes("public") || owner.isInterface || kind === "enumConstant") return "public";
  if (kind === "constructor" && owner.isEnum) return "private";
  return modifiers.includes("protected") ? "protected" : "package";
}

abstract class NamedMember<Declaration extends NamedDeclaration> {
  readonly name: string;
  readonly access: Access;
  private readonly modifiers: readonly string[];

  constructor(
    readonly owner: TypeSymbol,
    readonly declaration: Declaration,
  ) {
    this.name = declaration.name;
    this.modifiers = declaration.modifiers;
    this.access = accessOf(declaration, owner);
  }

  get qualifiedName(): string {
    return `${this.owner.qualifiedName}.${this.name}`;
  }

  /** Its name in the declaration. */
  get place(): Place {
    return this.owner.unit.at(nameSpan(this.declaration));
  }

  /** Whether the modifier is written. The getters know of implicit ones too. */
  has(modifier: string): boolean {
    return this.modifiers.includes(modifier);
  }

  annotation(...qualifiedNames: readonly string[]): Annotation | undefined {
    return this.owner.unit.findAnnotation(this.declaration.annotations, ...qualifiedNames);
  }

  /** For a subtype of the owner, or the owner itself. */
  isInheritedBy(type: TypeSymbol): boolean {
    const { access, owner } = this;
    if (type === owner || access === "protected") return true;
    if (access === "public") return !(owner.isInterface && this.declaration.kind === "method" && this.has("static"));
    return access === "package" && type.unit.packageName === owner.unit.packageName;
  }

  protected get isMadeStaticByLombok(): boolean {
    return this.declaration.kind !== "constructor" && this.owner.isUtilityClass;
  }
}

export class FieldSymbol extends NamedMember<FieldDeclaration | EnumConstantDeclaration> {
  readonly kind = "field";
  readonly isEnumConstant = this.declaration.kind === "enumConstant";
  readonly isStatic = this.has("static") || this.owner.isInterface || this.isEnumConstant || this.isMadeStaticByLombok;
  /** The initializer, or an enum constant's arguments. */
  readonly body: Body | undefined;
  readonly constantBody: TypeSymbol | undefined;
  private resolvedType: JavaType | undefined;

  constructor(owner: TypeSymbol, declaration: FieldDeclaration | EnumConstantDeclaration) {
    super(owner, declaration);
    const code = declaration.kind === "field" ? declaration.initializer : declaration.arguments;
    this.body = code && new Body(this, code);
    const classBody = declaration.kind === "enumConstant" ? declaration.body : undefined;
    this.constantBody = classBody && new TypeSymbol(owner.unit, classBody, owner, undefined, this);
  }

  get label(): string {
    return `${this.owner.label}.${this.name}`;
  }

  get isFinal(): boolean {
    if (this.has("final") || this.owner.isInterface || this.isEnumConstant) return true;
    if (this.isStatic || annotationWith(this, "not-final")) return false;
    const defaults = annotationWith(this.owner, "field-defaults")?.argumentText ?? "";
    if (annotationWith(this.owner, "final-fields") || /makeFinal\s*=\s*true/.test(defaults)) return true;
    return isSwitchedOn(this.owner.unit, "final-fields");
  }

  /** Lombok's `@Getter(lazy = true)` moves the initializer into the getter. */
  get isLazy(): boolean {
    return this.declaration.annotations.some(asksToBeLazy) && annotationWith(this, "getter") !== undefined;
  }

  /** Absent for an enum constant. */
  get typeRef(): TypeRef | undefined {
    return this.declaration.kind === "field" ? this.declaration.type : undefined;
  }

  get type(): JavaType {
    const { declaration, owner } = this;
    if (declaration.kind === "enumConstant") return owner;
    return (this.resolvedType ??= resolveTypeRef(declaration.type, owner.scope, owner.unit));
  }
}

function asksToBeLazy({ argumentText = "" }: Annotation): boolean {
  return /\blazy\s*=\s*true/.test(argumentText);
}

/** A method or a constructor. */
export class MethodSymbol extends NamedMember<MethodDeclaration> {
  readonly kind = "method";
  readonly isConstructor = this.declaration.kind === "constructor";
  readonly isStatic = this.has("static") || this.isMadeStaticByLombok;
  /** Whether a call of it is dispatched on the object's class. */
  readonly isVirtual = !this.isStatic && !this.isConstructor && !this.has("private") && !this.has("final");
  readonly isVarargs = this.declaration.parameters.at(-1)?.isVarargs ?? false;
  readonly body: Body | undefined = this.declaration.body && new Body(this, this.declaration.body);
  private resolvedParameters: readonly JavaType[] | undefined;

  /** `Invoice.total()`, or `Invoice(int)` for a constructor. */
  get label(): string {
    const { owner, signature } = this;
    const short = signature.length - this.name.length > 40 ? `${this.name}(…)` : signature;
    if (this.isConstructor) return owner.isAnonymous ? owner.label : owner.label + short.slice(this.name.length);
    return owner.isAnonymous && !owner.constant ? short : `${owner.label}.${short}`;
  }

  /** `add(String, int[])`, with the types as written. */
  get signature(): string {
    const types = this.declaration.parameters.map(({ type }) => type.name + "[]".repeat(type.dimensions));
    return `${this.name}(${types.join(", ")})`;
  }

  /** Whether the compiler adds it. */
  get isImplicit(): boolean {
    return this.declaration.start === this.declaration.end;
  }

  get isAbstract(): boolean {
    return !this.body && !this.isImplicit && !this.has("native");
  }

  get parameterTypes(): readonly JavaType[] {
    return (this.resolvedParameters ??= this.declaration.parameters.map(({ type }) =>
      resolveTypeRef(type, this.scope, this.owner.unit),
    ));
  }

  get returnType(): JavaType | undefined {
    const { returnType } = this.declaration;
    return returnType && resolveTypeRef(returnType, this.scope, this.owner.unit);
  }

  get scope(): TypeScope {
    const { typeParameters } = this.declaration;
    const { scope, unit } = this.owner;
    return typeParameters.length === 0
      ? scope
      : (name) => typeVariable(typeParameters, name, scope, unit) ?? scope(name);
  }

  /** Whether its parameters are those of an inherited method. A type variable there stands for any fitting class. */
  matchesSignatureOf(inherited: MethodSymbol): boolean {
    const [own, other] = [this.parameterTypes, inherited.parameterTypes];
    return own.length === other.length && own.every((type, index) => fillsParameter(type, other[index]));
  }

  /** JLS 8.4.8.1. */
  overrides(inherited: MethodSymbol): boolean {
    if (this.name !== inherited.name || this.isStatic || this.has("private") || !inherited.isVirtual) return false;
    const { owner } = this;
    return owner !== inherited.owner && inherited.isInheritedBy(owner) && this.matchesSignatureOf(inherited);
  }
}

function fillsParameter(type: JavaType | undefined, inherited: JavaType | undefined): boolean {
  if (inherited?.kind === "variable") return type?.kind !== "primitive";
  if (inherited?.kind === "array" && type?.kind === "array") return fillsParameter(type.element, inherited.element);
  return isSameType(erasure(type), inherited);
}

export class InitializerSymbol {
  readonly kind = "initializer";
  readonly isStatic: boolean;
  readonly body: Body;

  constructor(
    readonly owner: TypeSymbol,
    readonly declaration: InitializerDeclaration,
  ) {
    this.isStatic = declaration.isStatic;
    this.body = new Body(this, declaration.body);
  }

  get place(): Place {
    const { start } = this.declaration;
    return this.owner.unit.at({ start, end: this.declaration.body.start + 1 });
  }
}
