"use client";

import type { ReactNode } from "react";
import { takesStrangers } from "@/components/identity/methods/presentations-by-type";
import { usePortal } from "@/components/identity/session/use-portal";
import { CopyField } from "@/components/ui/copy-field";
import { FieldGroup } from "@/components/ui/form/field";
import type { Service } from "@/lib/identity/services/schema";

/** Only while it works: the service is saved as enabled, and open to people without an account. */
export function RegistrationLink({ service }: { service: Service }): ReactNode {
  const portal = usePortal().data;
  if (!portal?.services.some((offered) => offered.name === service.name && takesStrangers(offered)))
    return null;
  return (
    <FieldGroup
      label="Registration link"
      hint="Send it to those who should ask for an account in this service."
    >
      <CopyField
        label="Registration link"
        value={`${portal.url}/register?${new URLSearchParams({ service: service.name })}`}
      />
    </FieldGroup>
  );
}
