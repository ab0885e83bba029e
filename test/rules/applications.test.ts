import { describe, expect, test } from "@jest/globals";
import { analyzeFiles } from "../support/sources.js";

const FILLER = Object.fromEntries(
  Array.from({ length: 20 }, (_, index) => [`app/src/main/java/Part${index}.java`, `class Part${index} { }`]),
);
const panel = (name, modifier = "") => `
public ${modifier} class ${name} {
    static ${name} latest;
    public ${name}() { layOut(); latest = this; }
    public void layOut() { }
}`;
const findingsIn = (files) =>
  analyzeFiles(files)
    .findings.map(({ rule, path }) => `${path.split("/").at(-1)} ${rule}`)
    .filter((finding) => /overridable-call|this-escape/.test(finding))
    .sort();
const both = (name) => [`${name}.java overridable-call`, `${name}.java this-escape`];

describe.each([
  ["Spring Boot", "@org.springframework.boot.autoconfigure.SpringBootApplication class Start { }"],
  ["Android", "import android.app.Activity; class Start extends Activity { }"],
  ["Swing", "import javax.swing.*; class Start extends JFrame { public static void main(String[] args) { } }"],
])("a %s application", (_, start) => {
  const small = { "app/src/main/java/Start.java": start, "app/src/main/java/Panel.java": panel("Panel") };
  const application = { ...small, ...FILLER };

  test("has no subclasses elsewhere", () => {
    expect(findingsIn(application)).toEqual([]);
  });

  test("still answers for its own subclasses and abstract classes", () => {
    const files = {
      ...application,
      "app/src/main/java/Wide.java": "class Wide extends Panel { int width; public void layOut() { } }",
      "app/src/main/java/Base.java": panel("Base", "abstract"),
    };
    expect(findingsIn(files)).toEqual([...both("Base"), ...both("Panel")]);
  });

  test("does not close the library beside it", () => {
    expect(findingsIn({ ...application, "lib/src/main/java/Widget.java": panel("Widget") })).toEqual(both("Widget"));
  });

  test("of a few files may be a sample", () => {
    expect(findingsIn(small)).toEqual(both("Panel"));
  });
});

test("a library with a main method is no application", () => {
  const tool = "class Tool { public static void main(String[] args) { } }";
  const files = { ...FILLER, "app/src/main/java/Tool.java": tool, "app/src/main/java/Panel.java": panel("Panel") };
  expect(findingsIn(files)).toEqual(both("Panel"));
});
