"use client";

import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { changesBetween } from "@/components/api/changes";
import { inviteOneself } from "@/components/identity/join/invite-oneself";
import { presentationOf } from "@/components/identity/methods/presentations-by-type";
import { useCan, useMe } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { Skeleton } from "@/components/ui/loaded";
import { ErrorNotice, Notice } from "@/components/ui/notice";
import { onDemand } from "@/components/ui/on-demand";
import { counted } from "@/lib/core/counted";
import type { PolicyPreview as Preview, Service } from "@/lib/identity/services/schema";
import { LoginPaths } from "./login-paths";
import { lockoutInWords, usePolicyPreview } from "./use-policy-preview";
import { useServices } from "./use-services";

const EnrolDialog = onDemand(() => import("@/components/identity/join/enrol-dialog"), "EnrolDialog");

/** The fields that bear on who gets in, without mappings that are still being typed. */
function policyOf(service: Service): object {
  const { required, secondFactor, secondFactorService, groupRoles } = service;
  const mappings = groupRoles.mappings.filter(({ group, role }) => group.trim() && role);
  const roles = { enabled: groupRoles.enabled, mappings };
  return {
    required,
    secondFactor,
    secondFactorService,
    ...presentationOf(service).policySettings(service),
    groupRoles: roles,
  };
}

/** Invites the administrator themselves, with the roles of their present login, and enrols them on the spot. */
function SetUpMine({ name }: { name: string }): ReactNode {
  const [open, setOpen] = useState(false);
  const { account, roles } = useMe();
  const service = useServices().data?.find((candidate) => candidate.name === name);

  const takesRoles = service && !service.secondFactor && !service.groupRoles.enabled;

  return (
    <>
      <Button size="small" onClick={() => setOpen(true)}>
        Set up {name} for me
      </Button>
      {open && (
        <EnrolDialog
          title={`Set up ${name} for ${account}`}
          account={account}
          offered={(candidate) => candidate.name === name}
          invite={() => inviteOneself(account, name, takesRoles ? roles : [])}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

function Consequences({ preview }: { preview: Preview }): ReactNode {
  const mayInvite = useCan()("identity:accounts:invite");
  const { caller, keepsAdministrator, lockedOut, stoppedTokens, closedApplications } = preview;
  const isHarmless = lockedOut + stoppedTokens + closedApplications.length === 0;
  if (keepsAdministrator && isHarmless) return <Notice tone="success">{lockoutInWords(preview)}</Notice>;
  const own =
    caller && (caller.missing.length > 0 ? `lack ${caller.missing.join(" and ")}` : "would have no role");
  return (
    <Notice
      tone="warning"
      title={keepsAdministrator ? undefined : "This cannot be saved: no administrator could sign in"}
    >
      <p>
        {!isHarmless && lockoutInWords(preview)} {own && `You yourself ${own}.`}
      </p>
      {mayInvite && (
        <div className="mt-2 flex flex-wrap gap-2 empty:hidden">
          {caller?.missing.map((name) => (
            <SetUpMine key={name} name={name} />
          ))}
        </div>
      )}
    </Notice>
  );
}

function useEditedPolicy(service: Service): { isEdited: boolean; data?: Preview; error: Error | null } {
  const changes = changesBetween(policyOf(service), policyOf(useWatch<Service>() as Service));
  const { data, error } = usePolicyPreview({ service: service.name, changes });
  return { isEdited: Object.keys(changes).length > 0, data, error };
}

/** For the save bar, since the preview can be out of sight or on another tab. */
export function LockoutWarning({ service }: { service: Service }): ReactNode {
  const { isEdited, data } = useEditedPolicy(service);
  if (!isEdited || !data || (data.keepsAdministrator && data.lockedOut === 0)) return null;
  return (
    <Notice tone="warning">
      {data.keepsAdministrator
        ? `Saving locks out ${counted(data.lockedOut, "account")}.`
        : "Saving would lock out every administrator."}{" "}
      See the login path on this page for details.
    </Notice>
  );
}

/** The login paths as they would be with the form's edits, before these are saved. */
export function PolicyPreview({ service }: { service: Service }): ReactNode {
  const { isEdited, data, error } = useEditedPolicy(service);
  if (error) return <ErrorNotice error={error} />;
  if (!data) return <Skeleton />;
  return (
    <section aria-label="Resulting login path" className="space-y-3">
      <p className="font-medium">{isEdited ? "How people would sign in" : "How people sign in"}</p>
      <LoginPaths paths={data.paths} />
      {isEdited && <Consequences preview={data} />}
    </section>
  );
}
