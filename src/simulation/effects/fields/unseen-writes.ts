// Signs that code which the repository does not show fills a field, with no annotation to say so.
import {
  injectionOf,
  injectionPointOf,
  mayBeFilledUnseen,
  mayBeWrittenByFramework,
} from "../../../model/frameworks.js";
import { annotationWith, hasRole, inheritsRole, namesOf } from "../../../model/library-facts.js";
import type { FieldSymbol, MethodSymbol } from "../../../model/members.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { unitsNaming } from "../../../model/written-types.js";
import { findAll } from "../../../syntax/walk.js";
import { hasParameters, instanceFieldsOf, isCalled } from "./construction.js";
import { hasHook, isSerializable } from "./serialization.js";
import { hasUntracedWrite } from "./untraced-uses.js";
import { fillingsOf } from "./writes.js";

/** Older Maven plugins and Plexus components ask for injection in Javadoc. */
const INJECTION_TAG = /@(?:parameter|component|plexus\.\w+)\b/;
const FIELD_BY_NAME = /Field\w*\s*\(|InternalState\s*\(/;
const FILLS_OBJECT = /^(?:init|inject|bind|(?:auto)?wire|populate|fill|restore|unmarshal|deserialize|copyProperties)/;
/** Further out lies the program's plumbing, where some class is always named to a library. */
const MAX_HOLDERS = 20;
const MIN_FIELDS_FILLED_FROM_OUTSIDE = 4;

/** Whether anything but an assignment that the model can see may fill the field. */
export function mayBeSetUnseen(field: FieldSymbol): boolean {
  if (mayBeFilledUnseen(field) || hasUntracedWrite(field) || mayBeSetByReflection(field)) return true;
  return !field.isStatic && (mayBeBuiltElsewhere(field.owner) || mayBeBoundToForm(field));
}

/** IntelliJ's GUI Designer makes the components of a form in code that it adds to the class file. */
function mayBeBoundToForm(field: FieldSymbol): boolean {
  const isBlankComponent = (each: FieldSymbol): boolean =>
    !each.body &&
    namesOf(each.type).some((name) => /^javax\.swing\.J[A-Z]/.test(name)) &&
    fillingsOf(each).length === 0;
  const components = instanceFieldsOf(field.owner).filter(isBlankComponent);
  return fillingsOf(field).length === 0 && components.length > 1;
}

function mayBeBuiltElsewhere(type: TypeSymbol): boolean {
  const { constructors } = type;
  // With no constructor in use, the objects come from native code or reflection.
  if (constructors.every((each) => each.access === "private" && !isCalled(each))) return true;
  // So do those of a class with many fields and no code that sets any.
  const fields = instanceFieldsOf(type);
  const isBlank = (field: FieldSymbol): boolean => !field.body && fillingsOf(field).length === 0;
  if (fields.length >= MIN_FIELDS_FILLED_FROM_OUTSIDE && constructors[0]?.isImplicit && fields.every(isBlank))
    return true;
  // Java's own streams may hold an older version's fields.
  return isSerializable(type) && (type.declaredMethods("readObject").length > 0 || hasHook(type, "readResolve"));
}

export function mayBeSetByReflection(field: FieldSymbol): boolean {
  const { owner } = field;
  if (INJECTION_TAG.test(javadocOf(field))) return true;
  if (owner.lineage.some(({ bodies }) => bodies.some((body) => body.mentions("getDeclaredFields")))) return true;
  // As in `new PropertyModel<>(this, "name")`.
  if (owner.unit.file.text.includes(`this, "${field.name}"`)) return true;
  const isNamedInString = unitsNaming(owner).some(
    ({ file }) => file.text.includes(`"${field.name}"`) && FIELD_BY_NAME.test(file.text),
  );
  return isNamedInString || (!field.isStatic && (owner.lineage.some(asksToBeFilled) || mayBeMapped(owner)));
}

/** `JacksonTester.initFields(this, mapper)`, and other calls of a library that are named for filling `this` in. */
function asksToBeFilled({ bodies }: TypeSymbol): boolean {
  return bodies
    .filter((body) => body.mentions("this"))
    .some((body) =>
      findAll(body.tree, "call", { inLambdas: true }).some(
        (call) =>
          FILLS_OBJECT.test(call.name) && call.arguments.some((each) => body.isThis(each)) && !body.callOf(call).method,
      ),
    );
}

/** A mapper that fills one class also fills its superclasses and the classes of its fields. */
function mayBeMapped(type: TypeSymbol): boolean {
  const reached = new Set([type].filter(mayBeData));
  for (const each of reached) {
    const users = typesAround(each);
    if (isHandedToLibrary(each) || users.some(({ methods }) => methods.some((method) => asksFor(method, each))))
      return true;
    const holders = [...users.filter((user) => holds(user, each)), ...each.unit.program.directSubtypesOf(each)];
    for (const holder of holders) if (mayBeData(holder) && reached.size < MAX_HOLDERS) reached.add(holder);
  }
  return false;
}

function mayBeData(type: TypeSymbol): boolean {
  return type.name !== "" && !annotationWith(type, "singleton");
}

function typesAround(type: TypeSymbol): TypeSymbol[] {
  return unitsNaming(type).flatMap((unit) => unit.allTypes(() => false));
}

/** Gson and its like need only the class object. */
function isHandedToLibrary(type: TypeSymbol): boolean {
  const name = type.name.replaceAll("$", "\\$");
  const literal = `(?<!(?:[Ll]og\\w*|synchronized\\s*)\\(\\s*)\\b${name}(?:\\[\\])?\\.class\\s*[,)]`;
  const pattern = new RegExp(`${literal}|Type(?:Token|Reference)<[^;{]*\\b${name}\\b`);
  return unitsNaming(type).some(({ file }) => pattern.test(file.text));
}

function holds({ fields, unit }: TypeSymbol, { name }: TypeSymbol): boolean {
  return fields.some((field) => {
    const { start, end } = field.declaration;
    const isData = !field.isStatic && !field.has("transient") && !injectionOf(field);
    return isData && unit.file.mentions({ start, end: field.body?.code.start ?? end }, name);
  });
}

/** A request handler's parameter, or the result of a method that a framework implements, as in MyBatis or Retrofit. */
function asksFor(method: MethodSymbol, { name }: TypeSymbol): boolean {
  const { owner, declaration } = method;
  const { file, program } = owner.unit;
  if (method.isAbstract && declaration.returnType) {
    const result = { start: declaration.returnType.start, end: declaration.nameStart };
    return file.mentions(result, name) && owner.isInterface && program.directSubtypesOf(owner).length === 0;
  }
  return declaration.parameters.some(
    (parameter) =>
      file.mentions(parameter, name) &&
      [...declaration.annotations, ...parameter.annotations].some((each) => hasRole(owner.unit, each, "mapped")),
  );
}

export function javadocOf({ owner, declaration }: FieldSymbol | MethodSymbol): string {
  const before = owner.unit.textOf({ start: 0, end: declaration.start }).trimEnd();
  return before.endsWith("*/") ? before.slice(before.lastIndexOf("/*")) : "";
}

/** Whether a constructor without parameters is there for a mapper or a container, which sets the fields afterwards. */
export function servesFramework(constructor: MethodSymbol): boolean {
  const { owner, declaration, body, access } = constructor;
  if (hasParameters(constructor) || !body) return false;
  if (declaration.annotations.length > 0 || instanceFieldsOf(owner).some(mayBeWrittenByFramework)) return true;
  if (inheritsRole(owner, owner.unit, "filled-later") || owner.constructors.some(injectionPointOf)) return true;
  // Nobody hides or documents an empty constructor that nothing calls, but for a caller out of sight.
  const isDeliberate = access === "private" || access === "protected" || javadocOf(constructor) !== "";
  return isDeliberate && body.statements.length === Number(!!body.constructorCall) && !isCalled(constructor);
}
