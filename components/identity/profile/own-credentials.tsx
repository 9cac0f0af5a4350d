"use client";

import { LifeBuoy, Pencil, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { CredentialRow } from "@/components/identity/accounts/credential-row";
import { KeyRow } from "@/components/identity/accounts/key-row";
import { Remedy } from "@/components/identity/accounts/remedy";
import { SignInWarning } from "@/components/identity/accounts/sign-in-warning";
import { inviteOneself } from "@/components/identity/join/invite-oneself";
import { signalAcceptedKeys } from "@/components/identity/methods/fido/signals";
import { presentationOf } from "@/components/identity/methods/presentations-by-type";
import { useCan, useMe } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { ActionsMenu } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { useAskedAction } from "@/components/ui/url-state";
import type { Key } from "@/lib/identity/accounts/schema";
import type { Profile } from "@/lib/identity/profile/schema";
import type { OfferedService } from "@/lib/identity/services/schema";
import { suggestRoles, traitsOf } from "@/lib/identity/shared";
import { OwnRequest } from "./own-request";

const RenameDialog = onDemand(() => import("./rename-dialog"), "RenameDialog");
const ReplaceKeyDialog = onDemand(
  () => import("@/components/identity/lost-key/replace-key-dialog"),
  "ReplaceKeyDialog",
);
const EnrolDialog = onDemand(() => import("@/components/identity/join/enrol-dialog"), "EnrolDialog");

/** A browser deletes each key that a signal leaves out, so the list is read afresh, never from a cache. */
async function removeKey(id: string): Promise<void> {
  await call(api.me.keys[":id"].$delete, { param: { id } });
  for (const accepted of (await call(api.me.profile.$get)).signals) signalAcceptedKeys(accepted);
}

function OwnInvitationNote(json: { account: string; service: string; roles: string[] }): ReactNode {
  const { service, roles } = json;
  return (
    <>
      {roles.length > 0 && (
        <Notice tone="info">
          In {service} you will have: <strong>{roles.join(", ")}</strong>.
        </Notice>
      )}
      <SignInWarning
        who="This"
        queryKey={[json]}
        preview={() => call(api.invitations.preview.$post, { json })}
      />
    </>
  );
}

export function OwnCredentials({ profile }: { profile: Profile }): ReactNode {
  const confirm = useConfirm();
  const managesAccounts = useCan()("identity:accounts:manage");
  const [adding, setAdding] = useState<{ service: string | null }>();
  useAskedAction("add-key", true, () => setAdding({ service: null }));
  const [renaming, setRenaming] = useState<Key>();
  const [replacing, setReplacing] = useState<string>();
  const replaces = useCan()("identity:accounts:manage", "identity:accounts:invite");
  const [changingIn, setChangingIn] = useState<Profile["memberships"][number]>();
  const ChangeDialog = changingIn && presentationOf(changingIn).ChangeDialog;
  const passed = profile.sessions.find((session) => session.current)?.services ?? [];

  const { roles } = useMe();
  // Whoever could invite themselves is spared the request and its approval.
  const mayInvite =
    useCan()("identity:accounts:invite") && profile.roles.every((role) => roles.includes(role));
  const rolesIn = (service: OfferedService): string[] => suggestRoles(service, profile.memberships);

  function mayAdd({ name, type, selfRegistration }: OfferedService): boolean {
    const isOpen = selfRegistration.enabled || mayInvite;
    if (traitsOf({ type }).usesWebAuthn) return isOpen || passed.includes(name);
    const own = profile.memberships.find(({ service }) => service === name);
    return isOpen && !own?.proofs.some(({ usable }) => usable);
  }

  function remedy({ obstacle }: Pick<Key, "obstacle">): ReactNode {
    if (!obstacle) return null;
    if (obstacle.code !== "no_credential" && obstacle.code !== "not_accepted")
      return managesAccounts ? <Remedy account={profile} obstacle={obstacle} /> : "Ask an administrator.";
    return (
      <Button size="small" onClick={() => setAdding({ service: obstacle.service })}>
        {obstacle.code === "not_accepted" ? "Add another" : `Set up ${obstacle.service}`}
      </Button>
    );
  }

  function remove({ id, name }: Pick<Key, "id" | "name">): void {
    confirm({
      title: `Remove ${name}?`,
      consequence:
        "It will never sign you in again, and your other sessions that were signed in with it will end.",
      action: "Remove sign-in",
      run: () => removeKey(id),
      done: "Sign-in removed",
    });
  }

  return (
    <Section
      title="Passkeys, security keys and passwords"
      description="Keep at least two, so that losing one does not lock you out."
      actions={
        <Button icon={Plus} onClick={() => setAdding({ service: null })}>
          Add sign-in
        </Button>
      }
    >
      <Rows>
        {profile.memberships.flatMap(({ service, keys }) =>
          keys.map((key) => (
            <KeyRow
              key={key.id}
              item={key}
              service={service}
              remedy={remedy(key)}
              actions={
                <ActionsMenu
                  name={key.name}
                  items={[
                    { label: "Rename", icon: Pencil, onSelect: () => setRenaming(key) },
                    replaces && {
                      label: "Replace lost key",
                      icon: LifeBuoy,
                      onSelect: () => setReplacing(key.id),
                    },
                    { label: "Remove", icon: Trash2, danger: true, onSelect: () => remove(key) },
                  ]}
                />
              }
            />
          )),
        )}
        {profile.memberships.flatMap((membership) =>
          membership.proofs.map((credential) => (
            <CredentialRow
              key={credential.id}
              item={credential}
              type={membership.type}
              service={membership.service}
              remedy={remedy(credential)}
              actions={
                <ActionsMenu
                  name={credential.name}
                  items={[
                    presentationOf(membership).ChangeDialog !== null && {
                      label: "Change",
                      icon: Pencil,
                      onSelect: () => setChangingIn(membership),
                    },
                    { label: "Remove", icon: Trash2, danger: true, onSelect: () => remove(credential) },
                  ]}
                />
              }
            />
          )),
        )}
        {profile.requests.map((request) => (
          <OwnRequest key={request.id} {...request} />
        ))}
      </Rows>
      {adding && (
        <EnrolDialog
          title="Add a way to sign in"
          account={profile.name}
          offered={mayAdd}
          preferred={adding.service}
          passed={passed}
          invite={
            mayInvite ? (service) => inviteOneself(profile.name, service.name, rolesIn(service)) : undefined
          }
          note={(service) =>
            mayInvite && (
              <OwnInvitationNote account={profile.name} service={service.name} roles={rolesIn(service)} />
            )
          }
          onClose={() => setAdding(undefined)}
        />
      )}
      {ChangeDialog && (
        <ChangeDialog
          account={profile.name}
          service={changingIn.service}
          onClose={() => setChangingIn(undefined)}
        />
      )}
      {replacing && (
        <ReplaceKeyDialog account={profile} keyId={replacing} onClose={() => setReplacing(undefined)} />
      )}
      {renaming && <RenameDialog item={renaming} onClose={() => setRenaming(undefined)} />}
    </Section>
  );
}
