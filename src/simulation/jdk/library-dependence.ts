// In a replay: where a library takes a value that depends on the watched read.
import { effectOfCall } from "../../model/library-facts.js";
import { memoizedBy } from "../../model/memoized.js";
import { type JavaType, classNameOf } from "../../model/types.js";
import { dottedName } from "../../syntax/ast.js";
import type { Observer } from "../effects/watch.js";
import type { Call } from "../execution/invocation.js";
import type { Machine } from "../execution/machine.js";
import { type Value, dependingOn, isSuspect } from "../values/values.js";

const DATA_CLASS =
  /^(?:String(?:Builder|Buffer|Joiner)?|CharSequence|Objects?|(?:Strict)?Math|Integer|Long|Short|Byte|Double|Float|Boolean|Character|Number|Arrays|Collections?|\w*(?:List|Set|Map|Deque|Queue)|Vector|Hashtable|Properties|Optional\w*|Atomic\w+|(?:Int|Long|Double)?Stream|Collectors|Pattern|UUID|Date|File|Paths?|UR[IL])$/;
const DATA_PACKAGE = /^java\.(?:time|math)\./;
const CHANGES = /^(?:add|put|set|offer|push|append|insert|remove|clear|merge|compute|replace(?:All)?$|\w*[iI]ncrement)/;

/** Whether a library's class only holds or computes values, so that nothing given to it goes anywhere else. */
export function isPlainData(type: JavaType | undefined): boolean {
  return DATA_CLASS.test(classNameOf(type)) || (type?.kind === "external" && DATA_PACKAGE.test(type.name));
}

const effectOf = memoizedBy(effectOfCall);

function onlyLogs({ node, at: { activation } }: Call): boolean {
  return !!node && !!activation.body && effectOf(activation.body, node) === "logs";
}

export function followThroughLibrary(machine: Machine, watch: Observer, call: Call, result: Value): Value {
  const { name, receiver, searched, args, node } = call;
  const stream = node?.target && dottedName(node.target);
  const madeAs = receiver?.kind === "opaque" ? (receiver.libraryClass ?? "") : "";
  if (stream === "System.out") watch.noteWork(machine, call, "printed");
  else if (stream === "System.err" || onlyLogs(call)) watch.noteWork(machine, call, "logged");
  else if (
    isPlainData(searched) ||
    DATA_CLASS.test(madeAs) ||
    receiver?.kind === "constant" ||
    (!searched && isSuspect(receiver))
  ) {
    if (receiver && CHANGES.test(name) && classNameOf(searched) !== "String") watch.noteWork(machine, call, "filled");
    return result === receiver ? result : dependingOn(result, receiver, ...args);
  } else watch.noteWork(machine, call, "unseen");
  return dependingOn(result, receiver);
}
