"use client";

import { Plus, RotateCcw, Stamp, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badges } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { EmptyState } from "@/components/ui/empty-state";
import { DataList } from "@/components/ui/list/data-list";
import { type Column, NameCell } from "@/components/ui/list/table";
import { ActionsMenu } from "@/components/ui/menu";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import type { Profile } from "@/lib/pki/authorities/profiles/schema";

const ProfileDialog = onDemand(() => import("./profile-dialog"), "ProfileDialog");

const columns: Column<Profile>[] = [
  { header: "Profile", cell: ({ name, description }) => <NameCell name={name} detail={description} /> },
  { header: "Days", className: "text-muted", cell: ({ days, maxDays }) => `${days}, at most ${maxDays}` },
  {
    header: "Purposes",
    from: "lg",
    cell: (profile) => <Badges names={profile.extendedKeyUsages} none="Not limited" />,
  },
  { header: "Names", from: "sm", cell: (profile) => <Badges names={profile.allowedNames} none="Any" /> },
];

export function ProfilesPage(): ReactNode {
  const [edited, setEdited] = useState<Profile | "new">();
  const confirm = useConfirm();
  const manages = useCan()("pki:authorities:manage");

  function actionsOf({ name, builtIn, edited: isEdited }: Profile): ReactNode {
    const action = builtIn ? "Reset" : "Delete";
    const onSelect = (): void =>
      confirm({
        title: `${action} ${name}?`,
        consequence: builtIn
          ? "Your changes to it will be lost."
          : "Its certificates stay valid, but can no longer be renewed in one step.",
        action,
        run: () => call(api["certificate-profiles"][":name"].$delete, { param: { name } }),
      });
    const item = { label: action, icon: builtIn ? RotateCcw : Trash2, danger: true, onSelect };
    return <ActionsMenu name={name} items={[manages && (isEdited || !builtIn) && item]} />;
  }

  const add = manages && (
    <Button variant="primary" icon={Plus} onClick={() => setEdited("new")}>
      Add profile
    </Button>
  );
  return (
    <Page
      title="Certificate profiles"
      description="A profile decides how long a certificate lasts, what it is for and which names it may have."
      actions={add}
    >
      <DataList
        noun="profiles"
        path="/certificate-profiles"
        load={(query) => call(api["certificate-profiles"].$get, { query })}
        columns={columns}
        keyOf={({ name }) => name}
        onOpen={manages ? setEdited : undefined}
        actions={actionsOf}
        empty={
          <EmptyState icon={Stamp} title="No profiles">
            Add one for each kind of certificate.
          </EmptyState>
        }
      />
      {edited && (
        <ProfileDialog profile={edited === "new" ? undefined : edited} onClose={() => setEdited(undefined)} />
      )}
    </Page>
  );
}
