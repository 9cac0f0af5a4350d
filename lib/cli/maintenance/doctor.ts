import { hooks } from "@/lib/features";
import { examineInstallation } from "@/lib/operations/monitoring";
import { exitCodes } from "../exit-codes";
import { printJson, printLines, table } from "../terminal/print";

export async function doctor({ json }: { json?: boolean }): Promise<void> {
  const findings = await examineInstallation(process.env, hooks);
  const healthy = findings.every(({ status }) => status !== "bad");
  if (json) printJson({ healthy, findings });
  else printLines(table(findings.map(({ status, check, message }) => [status, check, message])));
  if (!healthy) process.exitCode = exitCodes.badAnswer;
}
