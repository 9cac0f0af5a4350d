import fc from "fast-check";
import { expect, test } from "vitest";
import { KeysteadError } from "@/lib/core/errors";
import { block, shellJob, sshJob, workflow } from "@/test/support/workflows";
import { decodeSource } from "./decode-source";
import { readWorkflow } from "./read-workflow";

const read = (content) => readWorkflow(JSON.stringify(content));
const jobs = { a: shellJob("true") };

test.each([
  [
    block({ TYPE: "Try", try: block("a", { TYPE: "Lock" }) }),
    "instructions[0].try.instructions[1]: The instruction Lock is not supported.",
  ],
  [block("b"), 'instructions[0].jobName: The workflow has no job "b".'],
  [block({ TYPE: "Retry" }), "instructions[0]: Retry belongs in a catch block."],
  [
    block({ TYPE: "If", predicate: "now()" }),
    "instructions[0].predicate: The function now is not supported at character 1.",
  ],
  [
    { jobs: { a: shellJob("", {}, { admissionTimeScheme: { periods: [1] } }) } },
    'jobs.a.admissionTimeScheme: Keystead does not support "admissionTimeScheme" here.',
  ],
  [
    { jobs: { a: shellJob("", { "A;B": "1" }) } },
    "jobs.a.executable.env.A;B: An environment variable's name",
  ],
  [
    { jobs: { a: { executable: { TYPE: "InternalExecutable", className: "x.YADEJob" } } } },
    "x.YADEJob is not supported",
  ],
  [{ TYPE: "JobResource" }, "This is a JobResource, not a Workflow."],
])("what would not run is refused by name and position (%#)", (changes, message) => {
  expect(() => read(workflow(jobs, changes))).toThrow(message);
});

test("what has no effect is pointed out", () => {
  expect(read(workflow({ a: sshJob({ comand: "x" }, {}, { parallelism: 1 }) })).notices).toEqual([
    expect.stringContaining("jobs.a.parallelism"),
    expect.stringContaining("jobs.a.executable.arguments.comand"),
  ]);
});

test("an older dialect reads like today's", () => {
  const older = {
    ...block("a", { TYPE: "ImplicitEnd" }),
    orderRequirements: { parameters: { n: { type: "Number" } } },
    jobResourcePaths: ["shared/r"],
    jobs: {
      a: {
        agentId: "agent",
        executable: { TYPE: "ScriptExecutable", script: "x" },
        returnCodeMeaning: { success: [0, 5] },
        defaultArguments: { day: "2024-01-05", pin: "007" },
      },
    },
  };
  const executable = { TYPE: "ShellScriptExecutable", script: "x", returnCodeMeaning: { success: "0, 5" } };
  const today = workflow(
    { a: { agentName: "agent", executable, defaultArguments: { day: "'2024-01-05'", pin: '"007"' } } },
    { orderPreparation: older.orderRequirements, jobResourceNames: ["r"] },
  );
  expect(read(older)).toEqual(read(today));
});

test("a type's case does not count, and neither does the encoding, unless the file mixes two", () => {
  const clean = JSON.stringify(workflow({ a: shellJob("echo é") }, { title: "ü" }), null, 1);
  const shouted = clean.replace(/(?<="TYPE": )"[\w.]+"/g, (type) => type.toUpperCase());
  expect(readWorkflow(decodeSource(Buffer.from(shouted, "latin1")))).toEqual(readWorkflow(clean));
  const mixed = Buffer.concat([Buffer.from("é\n"), Buffer.from("é", "latin1")]);
  expect(() => decodeSource(mixed)).toThrow("Line 2 is not UTF-8");
});

test("broken JSON is refused with its line, and without its content", () => {
  expect(() => readWorkflow('{\r\n"a": 1,\r\n}')).toThrow(/not JSON in line 3/);
  for (const value of ["NaN", "// why", "'single'", "True", "tru", "position 1"])
    expect(() => readWorkflow(`{\n"a": "text",\n"b": ${value}\n,"c": [1, 2, 3]\n}`)).toThrow(
      /not JSON in line 3/,
    );
  expect(() => readWorkflow('{"password": hunter2}')).toThrow(/^(?!.*hunter2)This is not JSON/);
});

test("any value in any place is read, or refused clearly", () => {
  const sample = JSON.stringify(
    workflow(
      { ...jobs, b: sshJob({ host: "h" }) },
      block({ TYPE: "Fork", branches: [{ id: "x", workflow: block("a", "b") }] }),
    ),
  );
  const check = (place, value) => {
    let seen = 0;
    try {
      read(JSON.parse(sample, (_, original) => (seen++ === place ? value : original)));
    } catch (error) {
      expect(error).toBeInstanceOf(KeysteadError);
    }
  };
  fc.assert(fc.property(fc.nat(32), fc.jsonValue(), check), { seed: 7, numRuns: 1000 });
});
