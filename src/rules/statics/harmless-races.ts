// The racy single-check idiom: threads may each compute the value, and any of the results will do (JLS 17.5).
import { unboxed } from "../../model/overloads.js";
import type { TypeSymbol } from "../../model/type-symbol.js";
import { type JavaType, classNameOf } from "../../model/types.js";
import { type Expression, contains, simpleName } from "../../syntax/ast.js";
import { someNode, walk } from "../../syntax/walk.js";
import { type LazySite, isFlag } from "./lazy-sites.js";

const MUTABLE_LIBRARY_CLASS =
  /(?:Map|List|Set|Collection|Queue|Deque|Vector|Hashtable|Properties|Builder|Buffer|Format|Calendar|Executor|ExecutorService|Timer|Thread|Connection|Lock)$|^Atomic|^Date$/;
const LIBRARY_VALUE =
  /^(?:String|Pattern|Charset|Locale|Big(?:Integer|Decimal)|Class|Method|Constructor|Field|\w+Handle)$/;
const LOOKED_UP = /^(?:Log|Logger|Class|Method|Constructor|Field|MethodHandle|VarHandle)$/;
const ACCEPTS_RACE =
  /(?:\/\/|\*) .*(?:\bracy (?:init|single)|\b(?:benign|harmless) (?:data )?race|\brace (?:\w+ )?is (?:benign|harmless|fine|ok))/i;
const IMMUTABLE_FACTORY = /^(?:of|ofEntries|copyOf|unmodifiable\w+|empty\w+|singleton\w*|toList)$/;
const UNREPEATABLE_METHOD =
  /^(?:random\w*|next[A-Z]\w*|now|nanoTime|currentTimeMillis|createTemp\w+|new\w*(?:Pool|Executor)|getConnection)$/;

export function isHarmlessRace(site: LazySite): boolean {
  const { field, value, write, checks } = site;
  // The collector may clear such a cache at any time, so its users already cope with a second value.
  if (/^(?:Soft|Weak)Reference$/.test(classNameOf(field.type))) return true;
  if (isFlag(field)) return recordsFailure(site);
  if (isLookedUp(site) || isDeclaredRacy(site)) return true;
  // A volatile field cannot be seen to go back to null.
  const isSafeToReread = field.has("volatile") && LIBRARY_VALUE.test(classNameOf(field.type));
  const isNumber = unboxed(field.type)?.kind === "primitive";
  if (!isSafeToReread && !isNumber && !isReadOnce(site)) return false;
  if (!checks.some(({ lock }) => lock) && isUnrepeatable(value)) return false;
  if (isImmutableCopy(value)) return true;
  if (value.kind !== "new") return field.has("volatile") || !isMutable(field.type);
  const created = write.body.typeOf(value);
  return !isMutable(created) && !isStateless(created);
}

/** A flag that a `catch` raises only spares later callers a vain attempt. */
function recordsFailure({ write }: LazySite): boolean {
  return write.ancestors.some(({ kind }) => kind === "catch");
}

/** The JVM or a logging framework owns these, and every look-up gives an equal one. */
function isLookedUp({ field, value }: LazySite): boolean {
  return value.kind !== "new" && LOOKED_UP.test(classNameOf(field.type));
}

/** The author has weighed the race, and says so in an annotation or a comment. */
function isDeclaredRacy({ field, checks: [{ body }] }: LazySite): boolean {
  const { annotations } = field.declaration;
  return (
    annotations.some(({ name }) => /^(?:LazyInit|Stable)$/.test(simpleName(name))) || ACCEPTS_RACE.test(body.source)
  );
}

/** Whether it gives another result each time. */
export function isUnrepeatable(value: Expression): boolean {
  return someNode(value, (node) => node.kind === "call" && UNREPEATABLE_METHOD.test(node.name));
}

/** An object with no fields is no value: it is kept for its identity. */
function isStateless(type: JavaType | undefined): boolean {
  return type?.kind === "type" && type.lineage.every(({ fields }) => fields.every(({ isStatic }) => isStatic));
}

/** A second unlocked read may see `null` although the first did not. */
function isReadOnce({ field, checks: [first, ...later], write }: LazySite): boolean {
  const { body } = first;
  let reads = 0;
  walk(body.tree, (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (node.kind === "synchronized" && later.length > 0) return false;
    if (node.kind !== "name" && node.kind !== "select") return true;
    const isWritten = parent?.kind === "assign" && parent.target === node;
    const followsOwnWrite = body === write.body && contains(first.region, node) && node.start > write.node.end;
    if (!isWritten && !followsOwnWrite && body.fieldOf(node) === field) reads++;
    return true;
  });
  return (
    reads === 1 &&
    !body.fieldOf(first.test) &&
    !someNode(
      first.test,
      (node) => node.kind === "binary" && [node.left, node.right].some((side) => body.fieldOf(side) === field),
    )
  );
}

function isImmutableCopy(value: Expression | undefined): boolean {
  return value?.kind === "call" && IMMUTABLE_FACTORY.test(value.name);
}

/** Only where the source shows it. */
function isMutable(type: JavaType | undefined, seen = new Set<TypeSymbol>()): boolean {
  if (type?.kind === "array") return true;
  if (type?.kind === "external" || (type?.kind === "type" && type.qualifiedName.startsWith("java."))) {
    return MUTABLE_LIBRARY_CLASS.test(classNameOf(type));
  }
  if (type?.kind !== "type" || type.isEnum || seen.has(type)) return false;
  seen.add(type);
  const state = type.lineage.flatMap(({ fields }) => fields.filter((field) => !field.isStatic));
  return (
    isMutable(type.externalSuperclass) ||
    state.some((field) => !field.isFinal || (field.body?.expression?.kind === "new" && isMutable(field.type, seen)))
  );
}
