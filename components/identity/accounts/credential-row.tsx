import type { ReactNode } from "react";
import { presentationOf } from "@/components/identity/methods/presentations-by-type";
import { Badge, IconTile } from "@/components/ui/badge";
import { Row } from "@/components/ui/rows";
import type { ServiceType } from "@/lib/identity";
import type { Proof } from "@/lib/identity/accounts/schema";
import { AddedAndUsed, WhyNot } from "./key-row";

interface CredentialRowProps {
  item: Proof;
  type: ServiceType;
  service?: string;
  remedy?: ReactNode;
  actions?: ReactNode;
}

/** A password, a certificate or an external identity. */
export function CredentialRow({ item, type, service, remedy, actions }: CredentialRowProps): ReactNode {
  const { variants, hasBadge } = presentationOf({ type });
  const [{ icon, label }] = variants;
  return (
    <Row
      lead={<IconTile icon={icon} />}
      title={item.name}
      badges={
        <>
          {hasBadge && <Badge>{label}</Badge>}
          {item.obstacle && <Badge tone="danger">Cannot sign in</Badge>}
        </>
      }
      detail={
        <>
          {service && `${service} · `}
          <AddedAndUsed {...item} />
          <WhyNot obstacle={item.obstacle}>{remedy}</WhyNot>
        </>
      }
      actions={actions}
    />
  );
}
