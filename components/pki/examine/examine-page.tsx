"use client";

import type { ReactNode } from "react";
import { useCan } from "@/components/identity/session/me";
import { Skeleton } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import { ExamineFile } from "./examine-file";

const ExamineServer = onDemand(() => import("./examine-server"), "ExamineServer", Skeleton);
const CheckConnection = onDemand(() => import("./check-connection"), "CheckConnection", Skeleton);

const tabs = [
  { value: "file", label: "A file", permission: "pki:keystores:view" },
  { value: "server", label: "A TLS server", permission: "pki:examine-servers" },
  { value: "connection", label: "A connection", permission: "pki:examine-servers" },
] as const;

export function ExaminePage(): ReactNode {
  const can = useCan();
  const [asked, setTab] = useUrlChoice("tab", ["file", "server", "connection"]);
  const offered = tabs.filter(({ permission }) => can(permission));
  const tab = (offered.find(({ value }) => value === asked) ?? offered[0] ?? tabs[0]).value;
  return (
    <Page
      narrow
      title="Examine"
      description="See what is in a file, what a server presents, or why a connection fails."
    >
      <Tabs label="What to examine" tabs={offered} value={tab} onChange={setTab}>
        {tab === "file" && <ExamineFile />}
        {tab === "server" && <ExamineServer />}
        {tab === "connection" && <CheckConnection />}
      </Tabs>
    </Page>
  );
}
