// Reads and writes of fields: where early reads and lost values come to light.
import { constantOfField } from "../../model/constants.js";
import { injectionOf, isInjectedEarly } from "../../model/frameworks.js";
import type { FieldSymbol } from "../../model/members.js";
import { writesOf } from "../../model/uses.js";
import type { Expression } from "../../syntax/ast.js";
import { initializeClass } from "../lifecycle/class-initialization.js";
import { areCompatible } from "./conditions.js";
import { holdsSubject, isCallback, isChangedByMethods } from "../effects/escapes.js";
import { noteEscape, noteLaterWrite } from "../effects/publication.js";
import { forgetItems } from "../values/items.js";
import type { Point, UnsetRead, Write } from "../events.js";
import type { Frame, Machine } from "./machine.js";
import { noteOverwrite } from "../effects/overwrites.js";
import { noteReadByTask } from "../jdk/threads.js";
import { settledValueOf } from "../lifecycle/settled-statics.js";
import { Cell, type Fork } from "../values/state.js";
import {
  ANY,
  type Instance,
  type Opaque,
  type Value,
  assignedTo,
  defaultValueOf,
  dependingOn,
  derive,
  isDefaultValue,
  joinValues,
  libraryConstant,
  lostValue,
  originOf,
  passedOn,
  unknown,
  widened,
} from "../values/values.js";

/** A field on one path. */
export interface Slot {
  /** Absent while the field is surely unset. */
  readonly value: Value | undefined;
  /** Reads that turn out early if the initialization goes on to set the field. */
  readonly reads: readonly UnsetRead[];
  readonly lastWrite: Write | undefined;
  readonly writtenAt: number;
  readonly writeCount: number;
}

export interface FramePoint extends Point {
  readonly activation: Frame;
}

const UNSET: Slot = { value: undefined, reads: [], lastWrite: undefined, writtenAt: 0, writeCount: 0 };
/** Past these counts a field stops changing, which lets repeated calls be skipped. */
const MAX_READS = 12;
const MAX_WRITES = 24;

function newCell(field: FieldSymbol, born: number, slot = UNSET): Cell<Slot> {
  const join = (first: Slot, second: Slot, fork: Fork): Slot => {
    const valueOf = ({ value }: Slot): Value => value ?? defaultValueOf(field.type);
    return {
      value: first.value || second.value ? joinValues(valueOf(first), valueOf(second), fork) : undefined,
      reads: first.reads === second.reads ? first.reads : [...new Set([...first.reads, ...second.reads])],
      lastWrite: first.lastWrite ?? second.lastWrite,
      writtenAt: Math.max(first.writtenAt, second.writtenAt),
      writeCount: Math.max(first.writeCount, second.writeCount),
    };
  };
  return new Cell(slot, join, born, (old) => {
    const value = old.value && widened(old.value);
    return value === old.value ? old : { ...old, value };
  });
}

interface Storage {
  readonly cell: Cell<Slot>;
  readonly object: Instance | undefined;
  /** Whether the construction or class initialization that sets it up is still running. */
  readonly isInitializing: boolean;
}

function storageOf(machine: Machine, field: FieldSymbol, object: Instance | undefined, at: FramePoint): Storage {
  if (object) {
    let cell = object.fields.get(field);
    if (!cell) object.fields.set(field, (cell = newCell(field, object.born)));
    return { cell, object, isInitializing: object.isUnderConstruction };
  }
  const owner = initializeClass(machine, field.owner, at);
  let cell = machine.statics.get(field);
  if (!cell) {
    const slot = owner?.isSimulated ? UNSET : { ...UNSET, value: settledValueOf(machine, field, at) };
    machine.statics.set(field, (cell = newCell(field, owner?.born ?? 0, slot)));
  }
  return { cell, object, isInitializing: owner?.isRunning === true };
}

/** `isUpdate` marks the read in `n++` or `n += 1`: a counter may start from its default. */
export function readField(
  machine: Machine,
  field: FieldSymbol,
  holder: Value | undefined,
  at: FramePoint,
  isUpdate = false,
): Value {
  const standIn = machine.watch?.standInFor?.(field, at);
  if (standIn) return standIn;
  const constant = constantOfField(field);
  if (constant) return constant === "opaque" ? libraryConstant() : constant;
  const object = !field.isStatic && holder?.kind === "instance" ? holder : undefined;
  if (!field.isStatic && !object)
    return holder?.kind === "opaque" ? (holder.kept?.get(field) ?? derive(holder, field.name)) : unknown();

  const { cell, isInitializing } = storageOf(machine, field, object, at);
  const slot = cell.content;
  if (slot.value) machine.watch?.noteReadWhenSet?.(field, at);
  else if (object && object === machine.subject) noteReadByTask(machine, field, at);
  const exposedAt = (object?.exposedAt ?? machine.staticsExposedAt).content;
  if (exposedAt > Math.max(slot.writtenAt, cell.born) && isChangedByMethods(field, object?.type)) {
    const value = dependingOn({ ...lostValue(), source: field.isStatic ? "static" : undefined }, slot.value);
    machine.state.write(cell, { ...slot, value, lastWrite: undefined, writtenAt: machine.state.tick() });
    return value;
  }
  if (slot.value?.kind === "opaque" && slot.value.filledAt) slot.value.filledAt = undefined;
  if (slot.value) return slot.value;
  const isInjected = injectionOf(field) !== undefined;
  if (isInjected && (!isInitializing || !object || object.isHandedOut || isInjectedEarly(object.type)))
    return unknown("foreign");
  if (!isInitializing || (isUpdate && field.type.kind === "primitive")) return defaultValueOf(field.type);
  // Another thread may read it before or after it is set.
  if (machine.task) return unknown();
  const { flow, watch } = machine;
  const watched = watch?.valueOf(field, at, cell, flow.isSuspect);
  if (watched) return watched;
  if (flow.isGuessed && isInjected) return defaultValueOf(field.type);

  const read: UnsetRead = {
    activation: at.activation,
    place: at.place,
    time: machine.state.tick(),
    assumptions: flow.assumptions,
    isCertain: flow.rivals === 0,
    isDoubted: flow.assumptions?.isDoubted,
    isNullChecked: false,
    isTested: false,
    isSpelledOut: false,
    crashes: false,
    crashesAt: undefined,
  };
  machine.unsetReads.push({ field, read });
  if (!flow.isGuessed) machine.journal?.push({ kind: "read", field, read });
  if (isInjected && object === machine.subject) machine.events.push({ kind: "injectedRead", field, read });
  else if (slot.reads.length < (flow.isGuessed ? MAX_READS / 2 : MAX_READS))
    machine.state.write(cell, { ...slot, reads: [...slot.reads, read] }, true);
  return { ...defaultValueOf(field.type), origin: read };
}

export function writeField(
  machine: Machine,
  field: FieldSymbol,
  holder: Value | undefined,
  given: Write & FramePoint,
): void {
  if (!machine.flow.isReachable) return;
  const { activation, place, body, node } = given;
  const { isGuessed } = machine.flow;
  const write = { activation, place, value: passedOn(assignedTo(field.typeRef, given.value)), body, node, isGuessed };
  if (field.isStatic) noteEscape(machine, "static", [write.value], write, { home: field });
  const object = !field.isStatic && holder?.kind === "instance" ? holder : undefined;
  if (!field.isStatic && !object) {
    if (holder?.kind === "opaque") writeOutOfSight(machine, field, holder, write);
    machine.watch?.noteWork(machine, { name: field.name, receiver: holder, args: [write.value], at: write }, "unseen");
    return;
  }
  if (
    write.value.kind === "opaque" &&
    write.value.source === "foreign" &&
    isNullOnlyInOtherConstructors(field, write)
  ) {
    machine.flow.assume({ subject: write.value, operator: "!=", operand: null });
  }
  const storage = storageOf(machine, field, object, given);
  const { cell, isInitializing } = storage;
  const slot = cell.content;
  const { activity } = write.activation;
  const isOwnInitializer = activity.kind === "initializer" && activity.member === field && !write.node;
  machine.journal?.push({ kind: "write", field, write });
  if (object && object === machine.subject) noteLaterWrite(machine, field, write);
  if (isInitializing || field.isStatic) noteOverwrite(machine, field, object, slot, write, isOwnInitializer);
  machine.watch?.noteWrite(machine, field, cell, write);

  const isDefault = isDefaultValue(write.value, field.type);
  const namesItself = isOwnInitializer && slot.reads.some((read) => read === originOf(write.value));
  if ((!isDefault || namesItself) && isInitializing && !machine.task) confirmReads(machine, field, storage, write);
  // `= null` on a declaration says no more than leaving it out.
  if (isDefault && isOwnInitializer && !slot.value && !originOf(write.value)) return;
  if (slot.value === ANY && slot.writeCount >= MAX_WRITES && !isOwnInitializer) return;
  machine.state.write(cell, {
    value: slot.writeCount >= MAX_WRITES && !isOwnInitializer ? widened(write.value) : write.value,
    reads: isDefault ? slot.reads : UNSET.reads,
    lastWrite: isInitializing ? write : undefined,
    writtenAt: machine.state.tick(),
    writeCount: slot.writeCount + 1,
  });
}

/** A field of an object whose own construction the simulation has not seen. */
function writeOutOfSight(machine: Machine, field: FieldSymbol, holder: Opaque, write: Write): void {
  const { value } = write;
  holder.derived?.clear();
  holder.kept?.delete(field);
  if (value.kind === "opaque") forgetItems(machine, value, true);
  if (!holder.source || machine.isProbing || !holdsSubject(machine, [value])) return;
  if (holder.source === "static") noteEscape(machine, "static", [value], write, { home: holder.home });
  else if (isCallback(field.type)) noteEscape(machine, "listeners", [value], write);
  (holder.kept ??= new Map()).set(field, value);
  holder.keepsSubject = true;
}

/** For a field that code out of sight has probably set. */
export function forgetField(machine: Machine, field: FieldSymbol, object: Instance, at: FramePoint): void {
  machine.state.write(storageOf(machine, field, object, at).cell, { ...UNSET, value: lostValue() });
}

function confirmReads(machine: Machine, field: FieldSymbol, { cell, object }: Storage, write: Write): void {
  const loopStart = machine.loops.find((start) => start > cell.born) ?? Infinity;
  const { reads } = cell.content;
  // A loop that tests the field and throws is refusing an input whose parts come in the wrong order.
  const isOrderChecked = reads.some((read) => read.isRefused && !read.isCertain && read.time > loopStart);
  for (const read of reads) {
    // In a loop, reading what the previous round wrote is the point, and the first round gets the default.
    if ((isOrderChecked || !(read.crashes || read.isSpelledOut)) && read.time > loopStart) continue;
    if (areCompatible(read.assumptions, machine.flow.assumptions)) {
      machine.events.push({ kind: "earlyRead", field, object, read, write, replay: machine.replayOf(field, read) });
    }
  }
}

/** Where another constructor sets a field to `null`, the tests for that are about its objects, not about this argument. */
function isNullOnlyInOtherConstructors(field: FieldSymbol, { body }: Write): boolean {
  if (!field.isFinal || field.isStatic || field.owner.constructors.length < 2) return false;
  return writesOf(field).some(
    ({ node, body: other }) => other !== body && node.kind === "assign" && isNullLiteral(node.value),
  );
}

function isNullLiteral(node: Expression): boolean {
  return node.kind === "literal" && node.text === "null";
}
