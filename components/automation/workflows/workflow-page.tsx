"use client";

import { useQuery } from "@tanstack/react-query";
import { CalendarClock, Download, FileJson, Pencil, Play, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { OrderList } from "@/components/automation/orders/order-list";
import { useCan } from "@/components/identity/session/me";
import { Badges } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { ActionsMenu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Card, Section } from "@/components/ui/section";
import { RelativeTime } from "@/components/ui/time";
import type { WorkflowView } from "@/lib/automation/workflows/store/schema";
import { downloadSource, workflowSources } from "./sources";
import { isJob, type OutlineStep, StepOutline } from "./step-outline";
import { WorkflowNotices } from "./workflow-notices";

const JobDialog = onDemand(() => import("./job-dialog"), "JobDialog");
const RunDialog = onDemand(() => import("./run-dialog"), "RunDialog");
const SourceDialog = onDemand(() => import("./source-dialog"), "SourceDialog");
const TriggersDialog = onDemand(() => import("./triggers-dialog"), "TriggersDialog");

function Actions({ workflow }: { workflow: WorkflowView }): ReactNode {
  const { name } = workflow;
  const [dialog, setDialog] = useState<"run" | "triggers">();
  const can = useCan();
  const confirm = useConfirm();
  const save = useAction(() => downloadSource(workflowSources, name));
  const edit = useAction(() => workflowSources.read(name));
  const remove = (): void =>
    confirm({
      title: `Delete ${name}?`,
      consequence: "Its file and its triggers will be gone for good. Its orders stay, but cannot be resumed.",
      action: "Delete workflow",
      done: `Deleted ${name}`,
      run: () => call(api.workflows[":name"].$delete, { param: { name } }).then(() => navigate("/workflows")),
    });
  const props = { workflow, onClose: (): void => setDialog(undefined) };
  return (
    <div className="flex items-center gap-2">
      {can("automation:orders:run") && (
        <Button variant="primary" icon={Play} onClick={() => setDialog("run")}>
          Run
        </Button>
      )}
      {can("automation:workflows:manage") && (
        <ActionsMenu
          name="this workflow"
          items={[
            { label: "Edit the file", icon: FileJson, onSelect: () => edit.mutate() },
            { label: "Triggers", icon: CalendarClock, onSelect: () => setDialog("triggers") },
            { label: "Download", icon: Download, onSelect: () => save.mutate() },
            { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
          ]}
        />
      )}
      {dialog === "run" && <RunDialog {...props} />}
      {dialog === "triggers" && <TriggersDialog {...props} />}
      {edit.data && (
        <SourceDialog kind={workflowSources} stored={{ ...edit.data, name }} onClose={edit.reset} />
      )}
    </div>
  );
}

function Overview({ workflow }: { workflow: WorkflowView }): ReactNode {
  const { name, notices, triggers, nextRunAt } = workflow;
  const manages = useCan()("automation:workflows:manage");
  const edit = useAction(async (step: OutlineStep) => {
    const stored = await workflowSources.read(name);
    if (stored.version !== workflow.version)
      throw new Error("Someone else has just changed this workflow. Try again.");
    return { step, stored };
  });
  return (
    <>
      <WorkflowNotices notices={notices} />
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <StepOutline
          outline={workflow.outline}
          aside={(step) =>
            manages &&
            isJob(step) && (
              <IconButton label={`Edit ${step.title}`} icon={Pencil} onClick={() => edit.mutate(step)} />
            )
          }
        />
        <Card className="p-4">
          <Facts>
            <Fact label="Variables">
              <Badges names={workflow.parameters.map((parameter) => parameter.name)} />
            </Fact>
            <Fact label="Schedule">
              {triggers.schedule ? (
                <>
                  <Code>{triggers.schedule}</Code> in {triggers.timeZone}
                </>
              ) : (
                "None"
              )}
            </Fact>
            <Fact label="Next run">{nextRunAt && <RelativeTime value={nextRunAt} />}</Fact>
            <Fact label="On renewal of">
              {triggers.keystore && `${triggers.alias} in ${triggers.keystore}`}
            </Fact>
            <Fact label="Failures go to">{triggers.notify}</Fact>
            <Fact label="Saved">
              <RelativeTime value={workflow.updatedAt} /> by {workflow.updatedBy}
            </Fact>
          </Facts>
        </Card>
      </div>
      {edit.data && <JobDialog name={name} {...edit.data} onClose={edit.reset} />}
    </>
  );
}

export function WorkflowPage({ name }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["workflow", name],
    queryFn: () => call(api.workflows[":name"].$get, { param: { name } }),
  });
  const { data } = query;
  const seesOrders = useCan()("automation:orders:view");
  return (
    <Page
      title={data?.name ?? name}
      description={data?.title}
      parent={{ href: "/workflows", label: "Workflows" }}
      actions={data && <Actions workflow={data} />}
    >
      <Loaded query={query}>{(workflow) => <Overview workflow={workflow} />}</Loaded>
      {data && seesOrders && (
        <Section title="Orders">
          <OrderList of={{ workflow: name }} />
        </Section>
      )}
    </Page>
  );
}
