"use client";

import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { Badge } from "@/components/ui/badge";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { RelativeTime } from "@/components/ui/time";
import { useOpenItem } from "@/components/ui/url-state";
import type { Store } from "@/lib/pki/keystores/stores/schema";
import type { Version } from "@/lib/pki/keystores/versions/schema";
import { storePath } from "./addresses";

const VersionSheet = onDemand(() => import("./version-sheet"), "VersionSheet");

export function History({ store }: { store: Store }): ReactNode {
  const opened = useOpenItem("version");
  const number = Number(opened.key);
  const columns: Column<Version>[] = [
    {
      header: "Change",
      cell: (version) => (
        <NameCell
          name={version.summary}
          lead={
            <Badge tone={version.number === store.version ? "accent" : "neutral"}>v{version.number}</Badge>
          }
        />
      ),
    },
    { header: "By", from: "sm", className: "text-muted", cell: (version) => version.actor },
    { header: "When", className: "text-muted", cell: (version) => <RelativeTime value={version.at} /> },
  ];
  return (
    <>
      <DataList
        noun="versions"
        path={`${storePath(store.name)}/versions`}
        load={(query) => call(api.keystores[":name"].versions.$get, { param: { name: store.name }, query })}
        columns={columns}
        keyOf={(version) => String(version.number)}
        onOpen={(version) => opened.open(String(version.number))}
        empty={null}
      />
      {number > 0 && <VersionSheet key={number} store={store} number={number} onClose={opened.close} />}
    </>
  );
}
