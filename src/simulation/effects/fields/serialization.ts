// What Java's serialization makes of a class.
import { CONSTRUCTING_SERIALIZERS } from "../../../libraries/sharing.js";
import type { Body } from "../../../model/body.js";
import { isMentionedIn } from "../../../model/library-facts.js";
import type { TypeSymbol } from "../../../model/type-symbol.js";
import { type ExternalType, classNameOf, isNamed } from "../../../model/types.js";

const SERIALIZABLE_COLLECTIONS =
  "ArrayList LinkedList Vector Stack ArrayDeque HashMap LinkedHashMap TreeMap Hashtable Properties HashSet LinkedHashSet TreeSet Date Random"
    .split(" ")
    .map((name) => `java.util.${name}`);

export function isExternalizable(type: TypeSymbol): boolean {
  return type.inheritsFrom("java.io.Externalizable");
}

export function isSerializable(type: TypeSymbol): boolean {
  if (type.inheritsFrom("java.io.Serializable", "java.io.Externalizable")) return true;
  const top = type.externalSuperclass;
  return top !== undefined && isSerializableLibraryClass(top);
}

function isSerializableLibraryClass(type: ExternalType): boolean {
  return /(?:Exception|Error|^Throwable)$/.test(classNameOf(type)) || isNamed(type, ...SERIALIZABLE_COLLECTIONS);
}

const MIN_FILES_TO_TELL = 50;

/** Whether a class may be serializable in name only: it fixes no version, and a sizeable program reads no object back. */
export function isSerializableInNameOnly({ lineage, unit: { program, module } }: TypeSymbol): boolean {
  if (lineage.some((type) => type.findField("serialVersionUID") ?? type.declaredMethods("readObject")[0])) return false;
  return program.hasMainFiles(module, MIN_FILES_TO_TELL) && !isMentionedIn(program, "ObjectInputStream");
}

/** Whether the program's serializer may be one that calls the constructor without parameters. */
export function mayBeConstructedOnRead({ constructors, unit: { program } }: TypeSymbol): boolean {
  return (
    constructors.some(({ parameterTypes }) => parameterTypes.length === 0) &&
    CONSTRUCTING_SERIALIZERS.some((name) => isMentionedIn(program, name))
  );
}

export function isStreamReader({ member }: Body): boolean {
  return member.kind === "method" && ["readObject", "readExternal"].includes(member.name);
}

export function hasHook(type: TypeSymbol, name: "writeReplace" | "readResolve"): boolean {
  return type.findMethods(name).some(({ declaration }) => declaration.parameters.length === 0);
}

/** Whether its objects never go through a stream as they are: a stand-in is written, or the class refuses. */
export function staysOutOfStreams(type: TypeSymbol): boolean {
  const refuses = type.lineage.some(({ methods }) =>
    methods.some(
      ({ name, body }) =>
        /^(?:read|write)(?:Object|External)$/.test(name) && body?.statements.some(({ kind }) => kind === "throw"),
    ),
  );
  if (refuses || hasHook(type, "writeReplace")) return true;
  const subclasses = type.isAbstract ? type.unit.program.directSubtypesOf(type) : [];
  return subclasses.length > 0 && subclasses.every(staysOutOfStreams);
}
