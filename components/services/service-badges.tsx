import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { Service } from "@/lib/identity/services/schema";

export function ServiceBadges({ disabled, required, secondFactor, secondFactorService }: Service): ReactNode {
  return (
    <span className="flex flex-wrap gap-1">
      <Badge tone={disabled ? "neutral" : "success"}>{disabled ? "Disabled" : "Enabled"}</Badge>
      {required && <Badge tone="warning">Required</Badge>}
      {secondFactor && <Badge tone="info">Second factor</Badge>}
      {secondFactorService && <Badge tone="info">Two-factor</Badge>}
    </span>
  );
}
