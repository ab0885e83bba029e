// What the JDK's threads, executors, futures and latches do.
import { classNameOf } from "../../model/types.js";
import { applyFunction } from "../execution/closures.js";
import { expose } from "../effects/escapes.js";
import { probe } from "../effects/probe.js";
import { noteEscape } from "../effects/publication.js";
import type { Escape } from "../events.js";
import type { Call } from "../execution/invocation.js";
import { itemsOf } from "../values/items.js";
import type { Machine } from "../execution/machine.js";
import { type Task, startTask, waitFor } from "./threads.js";
import { ANY, type Opaque, type Value, unknown } from "../values/values.js";

const EXECUTOR_TYPE = /Executor|ForkJoinPool|Scheduler|^Timer$/;
const SUBMITS = /^(?:submit|execute|schedule|scheduleAtFixedRate|scheduleWithFixedDelay|invokeAll|invokeAny)$/;
const STARTS_ELSEWHERE =
  /^(?:CompletableFuture\.(?:run|supply)Async|(?:SwingUtilities|EventQueue)\.invoke(?:Later|AndWait)|Thread\.startVirtualThread)$/;
const BLOCKS = /^(?:take(?:First|Last)?|await\w*|wait|acquire\w*|park|receive|select|readLine)$/;
const WAITS_AT_ONCE = /^invoke(?:All|Any|AndWait)$/;

/** Nothing, if the call is none of these. */
export function callConcurrency(machine: Machine, call: Call, className: string): Value | undefined {
  const { name, receiver, args, at, node } = call;
  if (machine.task && BLOCKS.test(name)) machine.task.hasWaited = true;
  if (!receiver) {
    if (className === "Executors" || `${className}.${name}` === "ForkJoinPool.commonPool") return made("Executor");
    if (className === "Thread" && /^of(?:Virtual|Platform)$/.test(name)) return made("ThreadBuilder");
    if (className === "CompletableFuture" && name === "allOf")
      return made(
        "Future",
        args.map(taskOf).find((task) => task?.blocked),
      );
    return STARTS_ELSEWHERE.test(`${className}.${name}`)
      ? submit(machine, call, className === "Thread" ? "thread" : "executor")
      : undefined;
  }
  if (className === "ThreadBuilder") {
    if (name === "unstarted") return { ...made("Thread"), functions: args };
    return name === "start" ? submit(machine, call, "thread") : receiver;
  }
  const isThread =
    className === "Thread" || (receiver.kind === "instance" && receiver.type.inheritsFrom("java.lang.Thread"));
  if (isThread && name === "start" && (receiver.kind === "instance" || receiver.kind === "opaque")) {
    receiver.task = start(
      machine,
      call,
      receiver.kind === "instance" ? [receiver] : (receiver.functions ?? []),
      "thread",
    );
    return ANY;
  }
  if (SUBMITS.test(name) && (EXECUTOR_TYPE.test(className) || EXECUTOR_TYPE.test(classNameOf(call.searched))))
    return submit(machine, call, "executor");
  if (/^(?:countDown|complete|release)$/.test(name) && machine.task?.blocked) machine.task.owed.push(receiver);

  const task = taskOf(receiver);
  const isUnbounded =
    args.length === 0 || /MAX_VALUE|DAYS/.test(node ? (at.activation.body?.unit.textOf(node) ?? "") : "");
  if (/^(?:join|get|await|awaitUninterruptibly|acquire)$/.test(name) && isUnbounded) {
    waitFor(machine, at, "result", (each) => each === task || each.owed.includes(receiver));
  } else if (/^(?:close|awaitTermination)$/.test(name) && isUnbounded)
    waitFor(machine, at, "result", ({ executor }) => executor === receiver);
  if (task && className === "Future") return /^(?:then|when|handle|exceptionally)/.test(name) ? receiver : unknown();
  return isThread && receiver.kind === "opaque" && name !== "run" ? unknown() : undefined;
}

function made(libraryClass: string, task?: Task): Opaque {
  return { kind: "opaque", isNonNull: true, libraryClass, task };
}

function taskOf(value: Value): Task | undefined {
  return value.kind === "opaque" || value.kind === "instance" ? value.task : undefined;
}

function submit(machine: Machine, call: Call, to: Escape["to"]): Value {
  const [work = ANY] = call.args;
  const task = start(machine, call, work.kind === "opaque" && work.items ? itemsOf(work).values : [work], to);
  if (WAITS_AT_ONCE.test(call.name) && call.args.length === 1)
    waitFor(machine, call.at, "result", (each) => each === task);
  return made(to === "thread" ? "Thread" : "Future", task);
}

function start(machine: Machine, call: Call, work: readonly Value[], to: Escape["to"]): Task | undefined {
  const { at, receiver, name } = call;
  const unwrapped = work.flatMap((each) => (each.kind === "opaque" && each.functions ? each.functions : [each]));
  const run = (): Task =>
    startTask(machine, at, receiver, (inside) => unwrapped.forEach((each) => applyFunction(machine, each, [], inside)));
  // Components are built on Swing's own thread, so a task for that thread cannot run beside the constructor.
  const escape = name === "invokeLater" || name === "invokeAndWait" ? undefined : noteEscape(machine, to, work, at);
  if (escape && !isDelayed(call)) probe(machine, () => (escape.readsOfTask = run().reads));
  if (!machine.standalone) {
    expose(machine, undefined, work);
    return undefined;
  }
  const task = run();
  for (const each of work) if (each.kind === "opaque" && each.functions) each.task = task;
  return task;
}

/** A constructor is over long before a second is. A delay that is worked out is taken to be that long. */
function isDelayed({ name, args: [, delay], node }: Call): boolean {
  const amount = delay?.kind === "constant" ? Number(delay.value) : undefined;
  const unit = node?.arguments.at(-1);
  const isLongUnit = unit !== undefined && "name" in unit && /^(?:SECONDS|MINUTES|HOURS|DAYS)$/.test(unit.name);
  return name.startsWith("schedule") && (isLongUnit ? amount !== 0 : (amount ?? Infinity) >= 1000);
}
