"use client";

import { LifeBuoy, ShieldCheck, Trash2, UserMinus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { presentationOf } from "@/components/identity/methods/presentations-by-type";
import { useCan } from "@/components/identity/session/me";
import { Badges, IconTile } from "@/components/ui/badge";
import { Button, IconButton } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { setUrlParams } from "@/components/ui/url-state";
import { counted } from "@/lib/core/counted";
import type { Account, Key } from "@/lib/identity/accounts/schema";
import { traitsOf } from "@/lib/identity/shared";
import { CredentialRow } from "./credential-row";
import { KeyRow } from "./key-row";
import { remedyFor } from "./remedy";
import { RolesDialog } from "./roles-dialog";

type MembershipProps = Account["memberships"][number] & { account: Account };

const route = api.accounts[":name"].memberships[":service"];

/** An account's roles and credentials in one service. */
export function Membership(membership: MembershipProps): ReactNode {
  const { account, service, type, secondFactor, rolesFromGroups, roles, keys, proofs } = membership;
  const { name } = account;
  const manages = useCan()("identity:accounts:manage");
  const replaces = useCan()("identity:accounts:manage", "identity:accounts:invite");
  const confirm = useConfirm();

  const [editing, setEditing] = useState(false);
  const { usesWebAuthn, linksByName } = traitsOf(membership);
  const { MembershipActions } = presentationOf(membership);

  function leave(): void {
    confirm({
      title: `Take ${name} out of ${service}?`,
      consequence: `Their roles and ${usesWebAuthn ? counted(keys.length, "passkey or security key", "passkeys or security keys") : "their sign-in"} there will be lost, and the sessions through it will end.`,
      action: "Take out",
      run: () => call(route.$delete, { param: { name, service } }),
      done: `${name} is out of ${service}`,
    });
  }

  function remove(key: Pick<Key, "id" | "name">): void {
    confirm({
      title: `Remove ${key.name}?`,
      consequence: linksByName
        ? `The sessions that were signed in with it will end. The next directory user named ${name} who signs in is linked instead.`
        : `It will never sign ${name} in again, and the sessions that were signed in with it will end.`,
      action: "Remove sign-in",
      run: () => call(api.accounts[":name"].keys[":id"].$delete, { param: { name, id: key.id } }),
      done: "Sign-in removed",
    });
  }

  const removeButton = (key: Pick<Key, "id" | "name">): ReactNode =>
    manages && <IconButton label={`Remove ${key.name}`} icon={Trash2} onClick={() => remove(key)} />;

  return (
    <Section
      title={service}
      actions={
        manages && (
          <IconButton label={`Take out of ${service}`} icon={UserMinus} className="-my-1" onClick={leave} />
        )
      }
    >
      <Rows>
        <Row
          lead={<IconTile icon={ShieldCheck} tone="accent" />}
          title={
            secondFactor ? "A second factor, which adds no roles" : <Badges names={roles} none="No roles" />
          }
          detail={rolesFromGroups && !secondFactor && "From their groups, as of their last sign-in"}
          actions={
            manages &&
            !secondFactor &&
            !rolesFromGroups && (
              <Button size="small" onClick={() => setEditing(true)}>
                Edit roles
              </Button>
            )
          }
        />
        {keys.map((key) => (
          <KeyRow
            key={key.id}
            item={key}
            remedy={remedyFor(account, key)}
            actions={
              <>
                {replaces && (
                  <IconButton
                    label={`Replace lost key: ${key.name}`}
                    icon={LifeBuoy}
                    onClick={() => setUrlParams({ do: "replace-key", key: key.id })}
                  />
                )}
                {removeButton(key)}
              </>
            }
          />
        ))}
        {proofs.map((credential) => (
          <CredentialRow
            key={credential.id}
            item={credential}
            type={type}
            remedy={remedyFor(account, credential)}
            actions={removeButton(credential)}
          />
        ))}
      </Rows>
      {MembershipActions && <MembershipActions account={name} service={service} />}
      {editing && <RolesDialog account={account} service={service} onClose={() => setEditing(false)} />}
    </Section>
  );
}
