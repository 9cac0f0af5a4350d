"use client";

import type { ReactNode } from "react";
import { FieldRow } from "@/components/ui/form/field";
import { ListField, NumberField, SwitchField, TextareaField, TextField } from "@/components/ui/form/fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { jobArguments } from "@/lib/automation/workflows/shared";
import type { SourceView } from "@/lib/automation/workflows/store/schema";
import { fromPairs, type Pair, PairsField, toPairs } from "./pairs-field";
import { workflowSources } from "./sources";
import type { OutlineStep } from "./step-outline";

interface JobValues {
  agent: string;
  script: string;
  pairs: Pair[];
  resources: string[];
  timeout: number | null;
  failOnErrWritten: boolean;
}

interface JobDialogProps {
  name: string;
  stored: SourceView;
  step: OutlineStep;
  onClose: () => void;
}

const expressions = "Each value is an expression: 'text', \"text with $variable\", $variable, 22 or true.";

/** Changes one job in the file, under the names that its dialect uses, and leaves all else as it is. */
export function JobDialog({ name, stored, step, onClose }: JobDialogProps): ReactNode {
  const file = JSON.parse(stored.source);
  const job = file.jobs[step.title];
  const keyAmong = (...keys: [string, ...string[]]): string => keys.find((key) => key in job) ?? keys[0];
  const agentKey = keyAmong("agentName", "agentPath", "agentId");
  const resourcesKey = keyAmong("jobResourceNames", "jobResourcePaths");
  const kind = step.type === "ssh" || step.type === "mail" ? step.type : undefined;
  const form = useApiForm<JobValues>({
    defaultValues: {
      agent: job[agentKey] ?? "",
      script: job.executable.script ?? "",
      pairs: toPairs(job.executable[kind ? "arguments" : "env"] ?? {}),
      resources: job[resourcesKey] ?? [],
      timeout: job.timeout ?? null,
      failOnErrWritten: Boolean(job.failOnErrWritten),
    },
    submit({ agent, script, pairs, resources, timeout, failOnErrWritten }) {
      const executable = {
        ...job.executable,
        ...(kind ? { arguments: fromPairs(pairs) } : { script, env: fromPairs(pairs) }),
      };
      const changed = {
        ...job,
        [agentKey]: agent,
        executable,
        [resourcesKey]: resources,
        timeout: timeout ?? undefined,
        failOnErrWritten,
      };
      const source = JSON.stringify({ ...file, jobs: { ...file.jobs, [step.title]: changed } }, null, 2);
      return workflowSources.replace(name, { source, basedOn: stored.version });
    },
    done: `Saved ${step.title}`,
    onDone: onClose,
  });
  return (
    <FormDialog wide form={form} title={`Edit the job ${step.title}`} action="Save" onClose={onClose}>
      {kind ? (
        <PairsField
          name="pairs"
          label="Arguments"
          noun="argument"
          hint={expressions}
          suggestions={jobArguments[kind]}
        />
      ) : (
        <>
          <TextField name="agent" label="Host" hint="The name of one of the portal's hosts." />
          <TextareaField
            name="script"
            label="Script"
            rows={8}
            spellCheck={false}
            className="font-mono text-xs"
            hint="Append name=value lines to $JS7_RETURN_VALUES to pass variables on."
          />
          <PairsField name="pairs" label="Environment" noun="variable" hint={expressions} />
          <SwitchField name="failOnErrWritten" label="Fail on output to stderr" />
        </>
      )}
      <FieldRow>
        <ListField
          name="resources"
          label="Job resources"
          optional
          hint="Separate them with commas. If several define a variable, the first wins."
        />
        <NumberField
          name="timeout"
          label="Timeout"
          unit="seconds"
          hint="Ends the job and its child processes. If empty, there is no limit."
        />
      </FieldRow>
    </FormDialog>
  );
}
