"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Badge, Badges } from "@/components/ui/badge";
import { Fact, Facts } from "@/components/ui/facts";
import { type Column, Table } from "@/components/ui/list/table";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { Card, Section } from "@/components/ui/section";
import { Sheet } from "@/components/ui/sheet";
import { ExactTime } from "@/components/ui/time";
import type { Finding } from "@/lib/pki/integrity";
import type { Report } from "@/lib/pki/integrity/baselines/schema";
import { describeFinding, explainReport, findingKinds } from "@/lib/pki/integrity/shared";
import { results } from "./results";

const tones = { created: "info", altered: "danger", deleted: "warning", unreadable: "neutral" } as const;

const columns: Column<Finding>[] = [
  {
    header: "Path",
    cell: ({ path, reason }) => (
      <>
        <span className="whitespace-pre-wrap font-mono text-xs">{path}</span>
        {reason && <span className="block text-muted text-xs">{reason}</span>}
      </>
    ),
  },
  { header: "Finding", className: "w-0", cell: ({ kind }) => <Badge tone={tones[kind]}>{kind}</Badge> },
];

function Findings({ report }: { report: Report }): ReactNode {
  const { findings } = report;
  if (findings.length === 0) return null;
  const isCut = findingKinds.reduce((sum, kind) => sum + report[kind], 0) > findings.length;
  return (
    <Section
      title="Findings"
      description={isCut && `These are the first ${findings.length}. The host's log has them all.`}
    >
      <Card className="overflow-hidden">
        <Table noun="findings" items={findings} columns={columns} keyOf={describeFinding} />
      </Card>
    </Section>
  );
}

export function ReportSheet({
  name,
  id,
  onClose,
}: {
  name: string;
  id: string;
  onClose: () => void;
}): ReactNode {
  const query = useQuery({
    queryKey: ["report", name, id],
    queryFn: () => call(api.baselines[":name"].reports[":id"].$get, { param: { name, id } }),
  });
  return (
    <Sheet wide title={`Report for ${name}`} onClose={onClose}>
      <Loaded query={query}>
        {(report) => (
          <>
            <Notice tone={results[report.result].tone} title={results[report.result].label}>
              {explainReport(report)}
            </Notice>
            <Facts>
              <Fact label="Time">
                <ExactTime value={report.at} />
              </Fact>
              <Fact label="Host">{report.host}</Fact>
              <Fact label="Sent as">{report.reporter}</Fact>
              <Fact label="Files checked">{report.files?.toLocaleString("en")}</Fact>
              <Fact label="Also left out">
                {report.exclusions.length > 0 && <Badges names={report.exclusions} />}
              </Fact>
            </Facts>
            <Findings report={report} />
          </>
        )}
      </Loaded>
    </Sheet>
  );
}
