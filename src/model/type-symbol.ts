import { annotationWith } from "./library-facts.js";
import { type Annotation, type TypeDeclaration, type TypeRef, nameSpan, simpleName } from "../syntax/ast.js";
import { type Body, enclosingMemberName } from "./body.js";
import { libraryMemberTypeOf } from "./generics/classes.js";
import { FieldSymbol, InitializerSymbol, MethodSymbol } from "./members.js";
import { implicitMethods, recordFields } from "./implicit-members.js";
import { append } from "./multimap.js";
import { type FileQuestion, isRecording } from "./reads.js";
import type { Place, SourceUnit } from "./source-unit.js";
import { type TypeScope, resolveTypeRef, typeVariable } from "./type-names.js";
import { type ClassType, type ExternalType, type JavaType, isNamed } from "./types.js";

/** A longer chain of superclasses is cut, since the work on one grows with the cube of its length. Real ones stay below 20. */
const MAX_LINEAGE = 64;
let typesBeingResolved = 0;

interface Members {
  readonly fields: FieldSymbol[];
  readonly fieldsByName: Map<string, FieldSymbol>;
  readonly methods: MethodSymbol[];
  readonly constructors: MethodSymbol[];
  readonly staticSteps: (FieldSymbol | InitializerSymbol)[];
  readonly instanceSteps: (FieldSymbol | InitializerSymbol)[];
  readonly bodies: Body[];
}

/** A class, interface, enum or record that the repository declares. */
export class TypeSymbol {
  readonly kind = "type";
  /** Empty for an anonymous class. */
  readonly name: string;
  /** For an anonymous class, that of the enclosing class with the supertype in brackets: `shop.Cart.(Runnable)`. */
  readonly qualifiedName: string;
  readonly memberTypes: readonly TypeSymbol[];
  readonly topLevel: TypeSymbol;
  private declaredMembers: Members | undefined;
  private supertypes: readonly ClassType[] | undefined;
  private resolvingSupertypes = false;
  private allAncestors: readonly TypeSymbol[] | undefined;
  private classesAbove: readonly TypeSymbol[] | undefined;
  private librariesAbove: readonly ExternalType[] | undefined;
  private ownMethodsByName: Map<string, MethodSymbol[]> | undefined;
  private isAnnotatedAsUtility: boolean | undefined;
  private readonly typesInScope = new Map<string, JavaType>();
  private readonly methodsByName = new Map<string, readonly MethodSymbol[]>();

  constructor(
    readonly unit: SourceUnit,
    readonly declaration: TypeDeclaration,
    readonly enclosing?: TypeSymbol,
    /** The code that declares a local or anonymous class. */
    readonly enclosingBody?: Body,
    /** The enum constant that this is the body of. */
    readonly constant?: FieldSymbol,
  ) {
    this.name = declaration.name;
    this.topLevel = enclosing?.topLevel ?? this;
    const prefix = enclosing?.qualifiedName ?? unit.packageName;
    const ownName = this.name || (constant?.name ?? `(${simpleName(declaration.superclass?.name ?? "")})`);
    this.qualifiedName = prefix === "" ? ownName : `${prefix}.${ownName}`;
    this.memberTypes = declaration.members
      .filter((member) => member.kind === "type")
      .map((member) => new TypeSymbol(unit, member, this));
  }

  /** What a message calls the type: its simple name, and as much before it as tells it from its namesakes. */
  get label(): string {
    const { name, enclosing, unit } = this;
    if (this.constant) return this.constant.label;
    if (name === "") return `new ${simpleName(this.declaration.superclass?.name ?? "")}() {…}`;
    if (!unit.program.isSharedName(name)) return name;
    if (enclosing) return enclosing.name === "" ? name : `${enclosing.label}.${name}`;
    const rivals = unit.program.unitsDeclaring(name).filter(({ packageName }) => packageName !== unit.packageName);
    const parts = this.qualifiedName.split(".");
    const endings = parts.map((_, index) => parts.slice(-index - 1).join("."));
    const isOwn = (ending: string): boolean =>
      !rivals.some((each) => `.${each.packageName}.${name}`.endsWith(`.${ending}`));
    return endings.find(isOwn) ?? this.qualifiedName;
  }

  /** Its name; of an anonymous class, the supertype's. */
  get place(): Place {
    if (this.name !== "") return this.unit.at(nameSpan(this.declaration));
    return this.constant?.place ?? this.unit.at(this.declaration.superclass ?? this.declaration);
  }

  get isInterface(): boolean {
    return this.declaration.form === "interface" || this.declaration.form === "annotation";
  }

  get isEnum(): boolean {
    return this.declaration.form === "enum";
  }

  get isRecord(): boolean {
    return this.declaration.form === "record";
  }

  get isAnonymous(): boolean {
    return this.declaration.form === "anonymous";
  }

  get isAbstract(): boolean {
    return this.isInterface || this.has("abstract");
  }

  /** Whether no class can extend it: by a modifier, by its form, or through Lombok. */
  get isFinal(): boolean {
    if (this.isEnum) return !this.fields.some((field) => field.constantBody);
    if (this.has("final") || this.isRecord || this.isAnonymous) return true;
    const makesFinal = annotationWith(this, "final-class");
    return makesFinal !== undefined && !annotationWith(this, "not-final");
  }

  /** Whether Lombok makes all its members static. */
  get isUtilityClass(): boolean {
    return (this.isAnnotatedAsUtility ??= annotationWith(this, "static-members") !== undefined);
  }

  /** Whether its instances have an enclosing instance (JLS 8.1.3). */
  get isInner(): boolean {
    if (!this.enclosing || this.constant || (this.declaration.form !== "class" && !this.isAnonymous)) return false;
    return this.enclosingBody ? !this.enclosingBody.isStatic : !this.has("static") && !this.enclosing.isInterface;
  }

  /** Whether code in another package can name it. */
  get isExported(): boolean {
    if (this.enclosingBody || this.constant) return false;
    const isVisible = this.has("public") || this.has("protected") || this.enclosing?.isInterface === true;
    return isVisible && (this.enclosing?.isExported ?? true);
  }

  has(modifier: string): boolean {
    return this.declaration.modifiers.includes(modifier);
  }

  annotation(...qualifiedNames: readonly string[]): Annotation | undefined {
    return this.unit.findAnnotation(this.declaration.annotations, ...qualifiedNames);
  }

  /** Enum constants and record components too. */
  get fields(): readonly FieldSymbol[] {
    this.noteRead("fields");
    return this.members.fields;
  }

  /** A record's implicit accessors too. */
  get methods(): readonly MethodSymbol[] {
    this.noteRead("members");
    return this.members.methods;
  }

  /** The default or canonical constructor too. Those that Lombok writes are missing. */
  get constructors(): readonly MethodSymbol[] {
    this.noteRead("member", this.name);
    return this.members.constructors;
  }

  /** All the code written directly in this type. */
  get bodies(): readonly Body[] {
    this.noteRead("members");
    return this.members.bodies;
  }

  /** `declaration.members`, as a recorded read. */
  get writtenMembers(): TypeDeclaration["members"] {
    this.noteRead("members");
    return this.declaration.members;
  }

  /** Enum constants, fields with an initializer and initializer blocks, in the order in which they run. */
  initializationSteps(isStatic: boolean): readonly (FieldSymbol | InitializerSymbol)[] {
    this.noteRead("fields");
    return isStatic ? this.members.staticSteps : this.members.instanceSteps;
  }

  /** The superclass first, if there is one other than `Object`, `Enum` or `Record`. */
  get directSupertypes(): readonly ClassType[] {
    if (this.supertypes) return this.supertypes;
    if (this.resolvingSupertypes) return [];
    const { superclass, interfaces } = this.declaration;
    this.resolvingSupertypes = true;
    typesBeingResolved++;
    try {
      const written = (superclass ? [superclass, ...interfaces] : interfaces).map((type) =>
        this.resolveSupertype(type),
      );
      const all = this.constant ? [this.constant.owner] : written;
      return (this.supertypes = all.filter((type) => !isNamed(type, "java.lang.Object")));
    } finally {
      this.resolvingSupertypes = false;
      typesBeingResolved--;
    }
  }

  /** An anonymous class's supertype from a library counts, though it may be an interface. */
  get superclass(): ClassType | undefined {
    const [first] = this.directSupertypes;
    if (this.constant) return first;
    const hasOne = this.declaration.superclass && this.directSupertypes.length > this.declaration.interfaces.length;
    return hasOne && !(first?.kind === "type" && first.isInterface) ? first : undefined;
  }

  /** This class and its superclasses in the repository, nearest first. */
  get lineage(): readonly TypeSymbol[] {
    const lineage = this.classesAbove ?? this.ancestors.filter((type) => type === this || !type.isInterface);
    if (this.allAncestors) this.classesAbove = lineage;
    return lineage;
  }

  /** The first superclass that is not in the repository. */
  get externalSuperclass(): ExternalType | undefined {
    const top = this.lineage.at(-1)?.superclass;
    return top?.kind === "external" ? top : undefined;
  }

  /** This type, then its superclasses nearest first, then its interfaces: all that are in the repository. */
  get ancestors(): readonly TypeSymbol[] {
    if (this.allAncestors) return this.allAncestors;
    const found = new Set<TypeSymbol>([this]);
    for (const type of found) if (type.superclass?.kind === "type") found.add(type.superclass);
    for (const type of found) for (const above of type.directSupertypes) if (above.kind === "type") found.add(above);
    const ancestors = [...found];
    if (ancestors.every((type) => !type.resolvingSupertypes)) this.allAncestors = ancestors;
    return ancestors;
  }

  /** False while some header above it is still being resolved. */
  get hasSettledAncestors(): boolean {
    return this.allAncestors !== undefined;
  }

  get externalAncestors(): readonly ExternalType[] {
    const found =
      this.librariesAbove ??
      this.ancestors.flatMap((type) => type.directSupertypes.filter((above) => above.kind === "external"));
    if (this.allAncestors) this.librariesAbove = found;
    return found;
  }

  /** A type is a subtype of itself. */
  isSubtypeOf(other: TypeSymbol): boolean {
    return this.ancestors.includes(other);
  }

  /** Whether it is or inherits from one of the named types, as far as the repository shows. */
  inheritsFrom(...qualifiedNames: readonly string[]): boolean {
    return [...this.ancestors, ...this.externalAncestors].some((type) => isNamed(type, ...qualifiedNames));
  }

  namesSupertype(name: string): boolean {
    const { superclass, interfaces } = this.declaration;
    return [superclass, ...interfaces].some((type) => type !== undefined && simpleName(type.name) === name);
  }

  /** A field that it declares or inherits. */
  findField(name: string): FieldSymbol | undefined {
    for (const type of this.ancestors) {
      type.noteRead("member", name);
      const field = type.members.fieldsByName.get(name);
      if (field) return field.isInheritedBy(this) ? field : undefined;
    }
    return undefined;
  }

  declaredMethods(name: string): readonly MethodSymbol[] {
    this.noteRead("member", name);
    if (!this.ownMethodsByName) {
      this.ownMethodsByName = new Map();
      for (const method of this.members.methods) append(this.ownMethodsByName, method.name, method);
    }
    return this.ownMethodsByName.get(name) ?? [];
  }

  /** The methods of a name that it declares or inherits, without overridden ones. */
  findMethods(name: string): readonly MethodSymbol[] {
    const known = this.methodsByName.get(name);
    if (known && isRecording()) for (const type of this.ancestors) type.noteRead("member", name);
    if (known) return known;
    let found: MethodSymbol[] = [];
    const declared: MethodSymbol[] = [];
    for (const type of this.ancestors) declared.push(...type.declaredMethods(name));
    for (const method of declared) {
      if (!method.isInheritedBy(this)) continue;
      const rival = found.find((each) => each.owner !== method.owner && each.matchesSignatureOf(method));
      if (!rival) found.push(method);
      else if (method.owner.isSubtypeOf(rival.owner) && rival.owner.isInterface) {
        found = found.map((each) => (each === rival ? method : each));
      }
    }
    this.methodsByName.set(name, found);
    return found;
  }

  findMemberType(name: string): TypeSymbol | undefined {
    for (const type of this.memberTypes) if (type.name === name) return type;
    for (const ancestor of this.ancestors)
      for (const type of ancestor.memberTypes) if (type.name === name && !type.has("private")) return type;
    return undefined;
  }

  /** Looks up a simple type name in the body of this type. */
  readonly scope: TypeScope = (name) => {
    let type = this.typesInScope.get(name);
    if (!type) {
      const { typeParameters } = this.declaration;
      const outside: TypeScope = (inner) =>
        this.findMemberType(inner) ?? libraryMemberTypeOf(this, inner) ?? this.typeOutside(inner);
      type = typeVariable(typeParameters, name, outside, this.unit) ?? outside(name);
      if (this.allAncestors) this.typesInScope.set(name, type);
    }
    return type;
  };

  /** The same in its header, where its members are not yet in scope. */
  readonly headerScope: TypeScope = (name) =>
    this.declaration.typeParameters.some((each) => each.name === name) ? this.scope(name) : this.typeOutside(name);

  private noteRead(question: FileQuestion, key?: string): void {
    if (!isRecording()) return;
    const holder = enclosingMemberName(this);
    if (holder === undefined) this.unit.facts.note(question, key);
    else this.unit.facts.note("code", holder);
  }

  private typeOutside(name: string): JavaType {
    if (this.enclosingBody) return this.enclosingBody.scopeAt(this.declaration.start)(name);
    return this.enclosing ? this.enclosing.scope(name) : this.unit.typeNamed(name);
  }

  private resolveSupertype(written: TypeRef): ClassType {
    const type = resolveTypeRef(written, (name) => this.typeOutside(name), this.unit);
    // Cyclic inheritance does not compile. Cutting the cycle keeps every walk up the hierarchy finite.
    const isUsable =
      type.kind === "external" ||
      (type.kind === "type" &&
        typesBeingResolved < MAX_LINEAGE &&
        !type.ancestors.includes(this) &&
        type.lineage.length < MAX_LINEAGE);
    return isUsable ? type : { kind: "external", name: written.name, packages: [] };
  }

  private get members(): Members {
    if (this.declaredMembers) return this.declaredMembers;
    const members: Members = {
      fields: [],
      fieldsByName: new Map(),
      methods: [],
      constructors: [],
      staticSteps: [],
      instanceSteps: [],
      bodies: [],
    };
    const addStep = (step: FieldSymbol | InitializerSymbol): void => {
      if (step.kind !== "field" || !step.isLazy)
        (step.isStatic ? members.staticSteps : members.instanceSteps).push(step);
    };
    for (const declaration of [...recordFields(this), ...this.declaration.members, ...implicitMethods(this)]) {
      if (declaration.kind === "type") continue;
      let symbol: FieldSymbol | MethodSymbol | InitializerSymbol;
      if (declaration.kind === "initializer") {
        addStep((symbol = new InitializerSymbol(this, declaration)));
      } else if (declaration.kind === "field" || declaration.kind === "enumConstant") {
        members.fields.push((symbol = new FieldSymbol(this, declaration)));
        if (!members.fieldsByName.has(symbol.name)) members.fieldsByName.set(symbol.name, symbol);
        if (symbol.body || symbol.isEnumConstant) addStep(symbol);
      } else {
        symbol = new MethodSymbol(this, declaration);
        (symbol.isConstructor ? members.constructors : members.methods).push(symbol);
      }
      if (symbol.body) members.bodies.push(symbol.body);
    }
    return (this.declaredMembers = members);
  }
}
