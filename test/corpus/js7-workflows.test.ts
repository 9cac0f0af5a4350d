import { readdirSync } from "node:fs";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { workbench } from "../support/pki/workbench";

const folder = path.join(process.env.CORPUS_DIR, "js7-workflows");
const bench = workbench();
afterAll(bench.remove);

function run(name, flags = "") {
  const { status, stdout, stderr } = bench.tryKeystead(
    `workflow run "${path.join(folder, name)}" --json ${flags}`,
  );
  return { code: status, jobs: stderr.match(/(?<=Running )\w+/g), ...JSON.parse(stdout) };
}

test.each(readdirSync(folder).filter((name) => name.endsWith(".workflow.json")))("%s loads", (name) => {
  expect(run(name, "--check").code).toBe(0);
});

test("the workflow with arguments takes a list", () => {
  const { status, variables } = run(
    "workflow_arguments.workflow.json",
    "--var a=1 --var b=2 --var c=3 --var al=[]",
  );
  expect({ status, variables }).toEqual({
    status: "finished",
    variables: { a: "1", b: "2", c: "3", al: [], returnCode: 0 },
  });
});

test("the failing workflow fails with its message", () => {
  expect(run("workflow_fail.workflow.json")).toMatchObject({ code: 3, error: "My FAIL message" });
});

test("the forking workflow runs both branches between its other jobs", () => {
  expect(run("workflow_fork.workflow.json")).toMatchObject({
    code: 0,
    jobs: ["job_1", "job_b_1", "job_b_2", "job_3"],
  });
});
