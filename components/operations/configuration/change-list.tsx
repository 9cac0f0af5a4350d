import { Pencil, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Badge, IconTile } from "@/components/ui/badge";
import { Notice } from "@/components/ui/notice";
import { Row, Rows } from "@/components/ui/rows";
import type { Change } from "@/lib/core/configuration/schema";

export function ChangeList({ changes }: { changes: Change[] }): ReactNode {
  if (changes.length === 0)
    return <Notice tone="success">Nothing to change: the portal already matches this file.</Notice>;
  return (
    <Rows>
      {changes.map(({ action, kind, name, details }) => (
        <Row
          key={`${kind} ${name}`}
          lead={
            <IconTile
              icon={action === "create" ? Plus : Pencil}
              tone={action === "create" ? "success" : "info"}
            />
          }
          title={name}
          badges={<Badge>{action === "create" ? `New ${kind}` : `Changed ${kind}`}</Badge>}
          detail={details.join(" · ")}
        />
      ))}
    </Rows>
  );
}
