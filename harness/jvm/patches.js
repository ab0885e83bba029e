// Holds the patches of random programs to a JVM.
import { EARLY_READ_RULES, snapshotOf } from "./agreement.js";
import { runOnJvm } from "./jvm.js";
import { rewriteMarks, withoutMarks } from "./programs.js";

/**
 * Touches one type first and constructs it in every way. Prints each field's final value, and the fields that were read
 * before they got it. Then runs again, in a class loader of its own, with those reads giving other values: a final value
 * that changes is made from an early read.
 */
const PROBE = `
import java.lang.reflect.*;
import java.util.*;

public class Probe {
    public static Map<String, Object> standIns = Map.of();
    static final List<Object[]> defaultReads = new ArrayList<>();
    static final Map<String, Object> early = new TreeMap<>();

    static int read(String field, Object holder, int value) { return value != 0 ? value : (Integer) unset(field, holder, 0); }
    @SuppressWarnings("unchecked")
    static <T> T read(String field, Object holder, T value) { return value != null ? value : (T) unset(field, holder, null); }

    static Object unset(String field, Object holder, Object value) {
        defaultReads.add(new Object[] {field, holder});
        return standIns.getOrDefault(field, value);
    }

    static Field find(String label) throws Exception {
        String[] name = label.split("[.]");
        Class<?> type = Class.forName(name[0]);
        for (Class<?> holder : type.getDeclaredClasses())
            for (Field field : holder.getDeclaredFields()) if (field.getName().equals(name[1])) type = holder;
        Field field = type.getDeclaredField(name[1]);
        field.setAccessible(true);
        return field;
    }

    public static Map<String, String> run(String first, String[] labels) throws Exception {
        Class<?> type = Class.forName(first);
        Map<String, Object> holders = new TreeMap<>();
        for (Constructor<?> constructor : type.isEnum() ? new Constructor<?>[0] : type.getDeclaredConstructors()) {
            Class<?>[] parameters = constructor.getParameterTypes();
            if (parameters.length == 0) holders.put("()", constructor.newInstance());
            else if (parameters[0] == int.class) holders.put("(3)", constructor.newInstance(3));
            else for (boolean on : new boolean[] {false, true}) holders.put("(" + on + ")", constructor.newInstance(on));
        }
        Map<String, String> values = new TreeMap<>();
        for (String label : labels) {
            Field field = find(label);
            if (Modifier.isStatic(field.getModifiers())) values.put(label, text(field.get(null)));
            else for (var holder : holders.entrySet())
                if (field.getDeclaringClass().isInstance(holder.getValue()))
                    values.put(label + holder.getKey(), text(field.get(holder.getValue())));
        }
        for (Object[] read : new ArrayList<>(defaultReads)) {
            Object value = find((String) read[0]).get(read[1]);
            if (value != null && !value.equals(0)) early.put((String) read[0], value);
        }
        return values;
    }

    static String text(Object value) {
        return value == null || value instanceof Number || value instanceof String || value instanceof List ? "" + value : "an object";
    }

    public static void main(String[] args) throws Exception {
        System.setProperty("switch", args[1]);
        String[] labels = args[2].split(",");
        Map<String, String> values;
        try {
            values = run(args[0], labels);
        } catch (InvocationTargetException | ExceptionInInitializerError crash) {
            // The generated code throws only where it dereferences what it has just read.
            System.out.println("crash " + defaultReads.get(defaultReads.size() - 1)[0]);
            return;
        }
        Class<?> again = new java.net.URLClassLoader(((java.net.URLClassLoader) Probe.class.getClassLoader()).getURLs(),
                ClassLoader.getPlatformClassLoader()).loadClass("Probe");
        again.getField("standIns").set(null, early);
        Map<?, ?> others;
        try {
            others = (Map<?, ?>) again.getMethod("run", String.class, String[].class).invoke(null, args[0], labels);
        } catch (InvocationTargetException standInOfAnotherLoader) {
            others = Map.of();
        }
        for (String field : early.keySet()) System.out.println("early " + field);
        for (var value : values.entrySet())
            System.out.println((value.getValue().equals(others.get(value.getKey())) ? "right " : "wrong ") + value);
    }
}`;

export const FAULTS = ["do not compile", "keep their early read", "crash anew", "change another value"];

/** A patch moves code about, so its reads are found again by their names, which the generators keep unique. */
function watched(files, marks) {
  const read = (code, qualifier, name) => {
    const named = marks.filter(({ label }) => label.endsWith(`.${name}`));
    const mark = named.length > 1 ? named.find(({ label }) => label === code) : named[0];
    return mark
      ? `Probe.read("${mark.label}", ${mark.isStatic ? "null" : qualifier.slice(0, -1) || "this"}, ${code})`
      : code;
  };
  const use = /(?<![\w."]|(?:int|String|Object|Integer>) )((?:\w+\.)*?)([sfK]\d+|text[A-Z]\w+)\b(?!\(| [+!=]?= )/g;
  const watch = (text) => text.replace(/^(?!.*\benum\b).*[;{].*/gm, (line) => line.replace(use, read));
  return {
    ...Object.fromEntries(Object.entries(files).map(([path, text]) => [path, watch(text)])),
    "Probe.java": PROBE,
  };
}

function faultOf(before, after, { cured, shared }) {
  const listed = (lines, ...kinds) =>
    lines.flatMap((line) => (kinds.includes(line.split(" ")[0]) ? line.slice(6) : []));
  const isEarly = listed(after, "early", "crash");
  if (isEarly.some((field) => cured.includes(field) && !shared.includes(field))) return FAULTS[1];
  // A crash hides all that would have come after it.
  if (listed(before, "crash").length > 0) return undefined;
  if (listed(after, "crash").length > 0) return FAULTS[2];
  const values = listed(after, "right", "wrong");
  return listed(before, "right").every((value) => values.includes(value)) ? undefined : FAULTS[3];
}

/** Each program is `{ seed, files, firsts, fields }`. Gives each patch with its fault, if it has one. */
export function judgePatches(programs, { analyze, applyEdits }) {
  const runs = [];
  const trials = programs.flatMap(({ seed, files, firsts, fields }) => {
    const marks = new Map();
    rewriteMarks(files, (label, holder) => marks.set(label, { label, isStatic: holder === "null" }));
    const entries = firsts.flatMap((first) => [false, true].map((on) => `Probe ${first} ${on} ${fields.join()}`));
    const add = (sources) => runs.push({ files: watched(sources, [...marks.values()]), entries }) - 1;
    const plain = withoutMarks(files);
    const patched = ({ edits }) =>
      Object.fromEntries(
        Object.entries(plain).map(([path, text]) => {
          const own = edits.filter((edit) => edit.path === path);
          return [path, Buffer.from(applyEdits(Buffer.from(text), own)).toString()];
        }),
      );
    const findings = analyze(snapshotOf(files)).findings.filter(({ rule }) => EARLY_READ_RULES.includes(rule));
    const before = findings.some(({ patch }) => patch) && add(plain);
    return findings.flatMap((finding) => {
      const { patch, symbols: cured } = finding;
      // Another finding's read of the same field is not this patch's to remove.
      const shared = findings.flatMap((other) => (other === finding ? [] : other.symbols));
      return patch ? { seed, patch, cured, shared, before, after: add(patched(patch)) } : [];
    });
  });
  const verdicts = runOnJvm(runs);
  return trials.map((trial) => {
    const { seed, patch } = trial;
    const [before, after] = [verdicts[trial.before], verdicts[trial.after]];
    const failure = before.errors || before.outputs.find((output) => /^(?:throws|hangs)/m.test(output));
    if (failure) throw new Error(`the program of seed ${seed} is at fault: ${failure}`);
    if (after.errors) return { seed, patch, fault: FAULTS[0], isCompared: false };
    const faults = before.outputs.map((output, index) =>
      faultOf(output.split("\n"), after.outputs[index].split("\n"), trial),
    );
    const outputs = [before, after].map((each) => each.outputs[faults.findIndex(Boolean)]);
    return {
      seed,
      patch,
      outputs,
      fault: faults.find(Boolean),
      isCompared: before.outputs.some((each) => !each.startsWith("crash")),
    };
  });
}
