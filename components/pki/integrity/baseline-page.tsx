"use client";

import { useQuery } from "@tanstack/react-query";
import { Download, Pencil, Trash2, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { download } from "@/components/api/download";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { Badges } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Code, CodeBlock } from "@/components/ui/code";
import { useConfirm } from "@/components/ui/confirm";
import { Fact, Facts } from "@/components/ui/facts";
import { Loaded } from "@/components/ui/loaded";
import { ActionsMenu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Card, Section } from "@/components/ui/section";
import { ExactTime, RelativeTime } from "@/components/ui/time";
import { counted } from "@/lib/core/counted";
import type { Baseline } from "@/lib/pki/integrity/baselines/schema";
import { baselinePath } from "./addresses";
import { ReportHistory } from "./report-history";
import { ResultBadge, scheduleOf } from "./results";

const EditBaselineDialog = onDemand(() => import("./baseline-dialogs"), "EditBaselineDialog");
const ReplaceRegistryDialog = onDemand(() => import("./baseline-dialogs"), "ReplaceRegistryDialog");

function Actions({ baseline }: { baseline: Baseline }): ReactNode {
  const { name } = baseline;
  const [dialog, setDialog] = useState<"edit" | "replace">();
  const confirm = useConfirm();
  const manages = useCan()("pki:integrity:manage");
  const save = useAction((part: string) => download(`${baselinePath(name)}/${part}`));
  const remove = (): void =>
    confirm({
      title: `Delete ${name}?`,
      consequence:
        "Its registry and all its reports will be gone for good, and the host's reports will be refused.",
      action: "Delete baseline",
      done: `Deleted ${name}`,
      run: () => call(api.baselines[":name"].$delete, { param: { name } }).then(() => navigate("/baselines")),
    });
  const props = { baseline, onClose: (): void => setDialog(undefined) };
  return (
    <div className="flex items-center gap-2">
      {manages && (
        <Button icon={Upload} onClick={() => setDialog("replace")}>
          Replace registry
        </Button>
      )}
      <ActionsMenu
        name="this baseline"
        items={[
          { label: "Download registry", icon: Download, onSelect: () => save.mutate("registry") },
          { label: "Download certificate", icon: Download, onSelect: () => save.mutate("certificate") },
          manages && { label: "Edit", icon: Pencil, onSelect: () => setDialog("edit") },
          manages && { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
        ]}
      />
      {dialog === "edit" && <EditBaselineDialog {...props} />}
      {dialog === "replace" && <ReplaceRegistryDialog {...props} />}
    </div>
  );
}

function commandFor({ name }: Baseline): string {
  const quoted = /^[\w.-]+$/.test(name) ? name : `'${name.replaceAll("'", "'\\''")}'`;
  return [
    "keystead integrity check",
    "-r REGISTRY -p FOLDER -l LOG -c CERTIFICATE",
    `--report ${window.location.origin} --baseline ${quoted}`,
  ].join(" \\\n  ");
}

function Overview({ baseline }: { baseline: Baseline }): ReactNode {
  const { checkedAt, dueAt, exclusions } = baseline;
  return (
    <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
      <Card className="p-4">
        <Facts>
          <Fact label="Registry">{`${counted(baseline.files, "file")}, by ${baseline.algorithm}`}</Fact>
          <Fact label="Signed">
            <ExactTime value={baseline.signedAt} />
          </Fact>
          <Fact label="Signer">{baseline.certificate.title}</Fact>
          <Fact label="Leaves out">{exclusions.length > 0 && <Badges names={exclusions} />}</Fact>
          <Fact label="Schedule">{scheduleOf(baseline)}</Fact>
          <Fact label="Last report">{checkedAt && <RelativeTime value={checkedAt} />}</Fact>
          <Fact label="Next due">{dueAt && <RelativeTime value={dueAt} />}</Fact>
          <Fact label="Alerts go to">{baseline.notify || "Everyone who may manage baselines"}</Fact>
        </Facts>
      </Card>
      <Card className="p-4">
        <Section
          title="To report from the host"
          description={
            <>
              Set <Code>KEYSTEAD_TOKEN</Code> to an API token with the scope <Code>pki:integrity:report</Code>
              .
            </>
          }
        >
          <CodeBlock keepsLines>{commandFor(baseline)}</CodeBlock>
        </Section>
      </Card>
    </div>
  );
}

export function BaselinePage({ name }: { name: string }): ReactNode {
  const query = useQuery({
    queryKey: ["baseline", name],
    queryFn: () => call(api.baselines[":name"].$get, { param: { name } }),
  });
  const { data } = query;
  return (
    <Page
      title={data?.name ?? name}
      description={data?.description}
      parent={{ href: "/baselines", label: "File integrity" }}
      badges={data && <ResultBadge result={data.result} />}
      actions={data && <Actions baseline={data} />}
    >
      <Loaded query={query}>
        {(baseline) => (
          <>
            <Overview baseline={baseline} />
            <Section title="History">
              <ReportHistory name={baseline.name} />
            </Section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
