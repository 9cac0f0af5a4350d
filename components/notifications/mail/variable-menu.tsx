import { Braces } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import { reference, type Variables } from "@/lib/notifications/mail/templates/variables";

export function VariableMenu({
  variables,
  onPick,
}: {
  variables: Variables;
  onPick: (text: string) => void;
}): ReactNode {
  const items = Object.entries(variables).map(([name, { description }]) => ({
    label: name,
    hint: description,
    onSelect: () => onPick(reference(name)),
  }));
  return (
    <Menu items={items}>
      <Button size="small" icon={Braces}>
        Insert variable
      </Button>
    </Menu>
  );
}
