"use client";

import { Package, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { RelativeTime } from "@/components/ui/time";
import { useAskedAction } from "@/components/ui/url-state";
import { counted } from "@/lib/core/counted";
import type { BundleSummary } from "@/lib/pki/bundles/schema";
import { bundlePath, productLabels } from "./products";
import { useMaySave } from "./use-may-save";

const BundleWizard = onDemand(() => import("./wizard"), "BundleWizard");

const columns: Column<BundleSummary>[] = [
  {
    header: "Bundle",
    cell: ({ name, product, authentication }) => (
      <NameCell
        lead={<IconTile icon={Package} tone="accent" />}
        name={name}
        detail={`${productLabels[product]}, ${authentication === "mutual" ? "mutual" : "server-only"} authentication`}
      />
    ),
  },
  { header: "Hosts", className: "text-muted", cell: ({ hosts }) => counted(hosts.length, "host") },
  { header: "Authority", from: "sm", className: "text-muted", cell: ({ authority }) => authority },
  {
    header: "Changed",
    from: "lg",
    className: "text-muted",
    cell: ({ updatedAt }) => <RelativeTime value={updatedAt} />,
  },
];

export function BundlesPage(): ReactNode {
  const [creating, setCreating] = useState(false);
  const maySave = useMaySave();
  useAskedAction("add", maySave, () => setCreating(true));
  const add = maySave && (
    <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
      Create bundle
    </Button>
  );
  return (
    <Page
      title="Bundles"
      description="Stores and configuration for every host of a JS7, Tomcat or nginx installation."
      actions={add}
    >
      <DataList
        noun="bundles"
        path="/bundles"
        load={(query) => call(api.bundles.$get, { query })}
        columns={columns}
        keyOf={({ name }) => name}
        hrefOf={({ name }) => bundlePath(name)}
        empty={
          <EmptyState icon={Package} title="No bundles yet">
            Name the hosts of an installation, and each gets a zip with all that it needs for TLS.
          </EmptyState>
        }
      />
      {creating && <BundleWizard onClose={() => setCreating(false)} />}
    </Page>
  );
}
