"use client";

import { useQuery } from "@tanstack/react-query";
import { RefreshCw, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Loaded, Skeleton } from "@/components/ui/loaded";
import { ActionsMenu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import type { ApplicationFields, SavedApplication } from "@/lib/identity/applications/schema";
import { NobodyNotice } from "./nobody-notice";
import { SetUp } from "./set-up";
import { applicationHref, applicationTypes } from "./types";

const SecretDialog = onDemand(() => import("./secret-dialog"), "SecretDialog");
const SettingsForm = onDemand(() => import("./settings-form"), "SettingsForm", Skeleton);

const route = api.applications[":name"];

const tabs = [
  { value: "set-up", label: "Set-up" },
  { value: "settings", label: "Settings" },
] as const;

function Menu(props: {
  application: ApplicationFields;
  onSecret: (saved: SavedApplication) => void;
}): ReactNode {
  const { name, type } = props.application;
  const confirm = useConfirm();

  function rotate(): void {
    confirm({
      title: `Replace the secret of ${name}?`,
      consequence:
        "The old secret stops working at once. Nobody can sign in to the application until you enter the new one there.",
      action: "Replace secret",
      run: () => call(route.secret.$post, { param: { name } }).then(props.onSecret),
    });
  }

  function remove(): void {
    confirm({
      title: `Delete ${name}?`,
      consequence:
        "The application's tokens and cookies stop working, and nobody can sign in to it any more.",
      action: "Delete application",
      run: () => call(route.$delete, { param: { name } }).then(() => navigate("/applications", "replace")),
      done: `Deleted ${name}`,
    });
  }

  return (
    <ActionsMenu
      name={name}
      items={[
        type === "oidc" &&
          !props.application.public && { label: "Replace the secret", icon: RefreshCw, onSelect: rotate },
        { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
      ]}
    />
  );
}

export function ApplicationPage({ name }: { name: string }): ReactNode {
  const manages = useCan()("applications:manage");
  const [tab, setTab] = useUrlChoice("tab", ["set-up", "settings"]);
  const [withSecret, setWithSecret] = useState<SavedApplication>();
  const query = useQuery({
    queryKey: ["application", name],
    queryFn: () => call(route.$get, { param: { name } }),
  });
  const application = query.data;

  function follow(saved: SavedApplication): void {
    setWithSecret(undefined);
    if (saved.name !== name) navigate(applicationHref(saved) + window.location.search, "replace");
  }

  return (
    <Page
      parent={{ href: "/applications", label: "Applications" }}
      title={application?.name ?? name}
      description={application && (application.description || applicationTypes[application.type].label)}
      badges={application?.disabled && <Badge>Disabled</Badge>}
      actions={application && manages && <Menu application={application} onSecret={setWithSecret} />}
    >
      <Loaded query={query}>
        {(loaded) => (
          <Tabs label="Application" tabs={tabs} value={tab} onChange={setTab}>
            {tab === "set-up" ? (
              <>
                <NobodyNotice
                  roles={loaded.roles}
                  service={loaded.service}
                  action={
                    manages && (
                      <Button size="small" onClick={() => setTab("settings")}>
                        Choose who may enter
                      </Button>
                    )
                  }
                />
                <SetUp application={loaded} />
              </>
            ) : (
              <SettingsForm
                application={loaded}
                onSaved={(saved) => (saved.clientSecret ? setWithSecret : follow)(saved)}
              />
            )}
          </Tabs>
        )}
      </Loaded>
      {withSecret && <SecretDialog saved={withSecret} onClose={() => follow(withSecret)} />}
    </Page>
  );
}
