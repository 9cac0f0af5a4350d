"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { download } from "@/components/api/download";
import { useAction } from "@/components/api/use-action";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import { ApplyForm } from "./apply-form";

const ImportForm = onDemand(() => import("./import-form"), "ImportForm", Skeleton);

const tabs = [
  { value: "apply", label: "Apply a configuration" },
  { value: "import", label: "Import from JS7 or CSV" },
] as const;

export function ConfigurationPage(): ReactNode {
  const [tab, setTab] = useUrlChoice("tab", ["apply", "import"]);
  const save = useAction(() => download("/configuration"));
  return (
    <Page
      narrow
      title="Import and export"
      description="Settings, roles, services and templates as one YAML file, without their secrets."
      actions={
        <Button icon={Download} busy={save.isPending} onClick={() => save.mutate()}>
          Export configuration
        </Button>
      }
    >
      {useCan()("configuration:apply") ? (
        <Tabs label="What to bring in" tabs={tabs} value={tab} onChange={setTab}>
          {tab === "apply" ? <ApplyForm /> : <ImportForm />}
        </Tabs>
      ) : (
        <Notice>You may export the configuration, but not apply one.</Notice>
      )}
    </Page>
  );
}
