import { createRequire } from "node:module";
import { describe, expect, test } from "@jest/globals";
import Ajv from "ajv-draft-04";
import { githubReport } from "../../src/cli/formats/github.js";
import { sarifReport } from "../../src/cli/formats/sarif.js";
import { finding, report } from "./support.js";

describe("workflow annotations", () => {
  test("hold the whole finding on one line", () => {
    expect(githubReport(report([finding()]))).toBe(
      "::error file=src/Box.java,line=4,endLine=4,col=3,endColumn=13,title=initlint (shadowed-field)::" +
        "`size` stays `0`%0A%0AThe constructor assigns its parameter.%0A%0A1. `Box(int)` runs (src/Box.java:3)%0A%0A" +
        "Write `this.size`.",
    );
  });

  test("escape what would end a property or start a command", () => {
    const odd = { path: "a,b:c%\n.java", message: "100%\r\n::error::x", explanation: "", remedy: "", trace: [] };
    expect(githubReport(report([finding({ ...odd, severity: "note", endLine: 5 })]))).toBe(
      "::notice file=a%2Cb%3Ac%25%0A.java,line=4,endLine=5,title=initlint (shadowed-field)::100%25%0D%0A::error::x",
    );
  });
});

describe("SARIF", () => {
  const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const formats = { uri: URL.canParse, "uri-reference": /^[\w.~!*'()/%-]*$/, "date-time": true };
  const validate = new Ajv({ strict: false, unicodeRegExp: false, formats }).compile(schema);
  const runOf = (input) => {
    const log = JSON.parse(sarifReport(input));
    validate(log);
    expect(validate.errors).toBeNull();
    return log.runs[0];
  };

  test("a result has its rule, place, flow, fix and fingerprint", () => {
    const { results, tool } = runOf(report([finding()]));
    const artifactLocation = { uri: "src/Box.java" };
    const step = {
      physicalLocation: { artifactLocation, region: { startLine: 3 } },
      message: { text: "`Box(int)` runs" },
    };
    const replacement = {
      deletedRegion: { startLine: 4, endLine: 4 },
      insertedContent: { text: "\t\tthis.size = size;" },
    };
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe("shadowed-field");
    expect(results).toMatchObject([
      {
        level: "error",
        locations: [
          { physicalLocation: { artifactLocation, region: { startLine: 4, startColumn: 3, endColumn: 14 } } },
        ],
        codeFlows: [{ threadFlows: [{ locations: [{ location: step }] }] }],
        fixes: [{ artifactChanges: [{ artifactLocation, replacements: [replacement] }] }],
        partialFingerprints: { primaryLocationLineHash: "0123abcd" },
      },
    ]);
  });

  test("a removal takes its line end with it", () => {
    const patch = { description: "Drop it", edits: [{ path: "src/Box.java", startLine: 2, endLine: 3, text: "" }] };
    expect(runOf(report([finding({ patch })])).results[0].fixes[0].artifactChanges[0].replacements).toEqual([
      { deletedRegion: { startLine: 2, startColumn: 1, endLine: 4, endColumn: 1 } },
    ]);
  });

  test("paths become URIs, and messages stay text", () => {
    const odd = finding({ path: "a b/é#.java", message: "`{0}` [x](1)", trace: [], patch: null });
    const [result] = runOf(report([odd])).results;
    expect(result.locations[0].physicalLocation.artifactLocation.uri).toBe("a%20b/%C3%A9%23.java");
    expect(result.message.text).toContain("`{{0}}` \\[x\\](1)");
  });

  test("a skipped file is a notification", () => {
    const input = report([]);
    input.analysis.skipped = [{ path: "Broken.java", reason: "line 1: unexpected end" }];
    expect(runOf(input)).toMatchObject({
      results: [],
      invocations: [{ toolExecutionNotifications: [{ message: { text: "line 1: unexpected end" } }] }],
    });
  });
});
