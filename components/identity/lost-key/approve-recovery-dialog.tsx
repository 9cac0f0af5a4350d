"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { api, call } from "@/components/api/client";
import { AddressStory } from "@/components/identity/accounts/address-story";
import { SignInWarning } from "@/components/identity/accounts/sign-in-warning";
import { RadioCardsField } from "@/components/ui/form/choice-fields";
import { useApiForm } from "@/components/ui/form/form";
import { FormDialog } from "@/components/ui/form/form-dialog";
import { Loaded } from "@/components/ui/loaded";
import { Notice } from "@/components/ui/notice";
import { fieldError } from "@/lib/core/errors";
import type { Registration } from "@/lib/identity/registrations/schema";
import { keyOption, RevokeTokensField } from "./lost-key-fields";

const KEEP = "keep";

interface ApproveRecoveryProps {
  request: Registration;
  onDone: () => void;
  onClose: () => void;
}

export function ApproveRecoveryDialog({ request, onDone, onClose }: ApproveRecoveryProps): ReactNode {
  const { account } = request;
  const param = { id: request.id };
  const preview = useQuery({
    queryKey: ["recovery", request.id],
    queryFn: () => call(api.registrations[":id"].recovery.$get, { param }),
    staleTime: "static",
    gcTime: 0,
  });
  const keys = preview.data?.keys ?? [];
  const [first, ...others] = keys.map(({ id }) => id);
  const form = useApiForm<{ removeKey: string; revokeTokens: boolean }>({
    saved: useMemo(
      () => ({ removeKey: others.length > 0 ? "" : (first ?? KEEP), revokeTokens: true }),
      [first, others.length],
    ),
    submit({ removeKey, revokeTokens }) {
      if (!removeKey) throw fieldError("removeKey", "Choose the one that is lost, or none.");
      const json = removeKey === KEEP ? {} : { removeKey, revokeTokens };
      return call(api.registrations[":id"].approve.$post, { param, json });
    },
    done: `Approved ${account}`,
    onDone,
  });
  const chosen = form.watch("removeKey");
  return (
    <FormDialog
      wide
      form={form}
      title={`Approve the recovery of ${account}`}
      description={`The new passkey or security key signs in as ${account}, with the roles that the account has.`}
      action="Approve"
      blocked={!preview.data}
      notice={
        <SignInWarning
          who={account}
          queryKey={[request.id]}
          preview={() => call(api.registrations[":id"].preview.$post, { param, json: { roles: [] } })}
        />
      }
      onClose={onClose}
    >
      <Loaded query={preview}>
        {(loaded) => (
          <>
            <Notice
              tone="warning"
              title={`First ask ${account}, by phone or in person, whether this was them`}
            >
              <p>
                {request.emailVerified
                  ? "The request shows only that someone can read the mail of "
                  : "The link was opened from the portal's outbox, and not from the mailbox of "}
                <strong>{loaded.email}</strong>.
              </p>
              <p className="mt-1">
                <AddressStory {...loaded} />
              </p>
            </Notice>
            {keys.length > 0 && (
              <RadioCardsField
                stacked
                name="removeKey"
                label="Remove the lost key, and end its sessions"
                options={[...keys.map(keyOption), { value: KEEP, label: "Remove none" }]}
              />
            )}
            <RevokeTokensField lost={keys.find(({ id }) => id === chosen)} />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
