import type { ReactNode } from "react";
import { presentationOf } from "@/components/identity/methods/presentations-by-type";
import { Badge } from "@/components/ui/badge";
import type { Service } from "@/lib/identity/services/schema";
import { missingLink } from "./mail-links";

function Status(service: Service): ReactNode {
  if (service.disabled) return <Badge>Disabled</Badge>;
  return presentationOf(service).needsSetUp(service) ? (
    <Badge tone="warning">Not set up</Badge>
  ) : (
    <Badge tone="success">Enabled</Badge>
  );
}

export function ServiceBadges(service: Service): ReactNode {
  const { required, secondFactor, secondFactorService, mail } = service;
  return (
    <span className="flex flex-wrap gap-1">
      <Status {...service} />
      {required && <Badge tone="warning">Required</Badge>}
      {secondFactor && <Badge tone="info">Second factor</Badge>}
      {secondFactorService && <Badge tone="info">Two-factor</Badge>}
      {missingLink("confirmation", mail.confirmation) && (
        <Badge tone="warning">Confirmation lacks its link</Badge>
      )}
      {missingLink("adminNotice", mail.adminNotice) && <Badge tone="warning">Notice lacks its link</Badge>}
    </span>
  );
}
