import { Braces } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import type { Variables } from "@/lib/notifications";
import { reference } from "@/lib/notifications/shared";

export function VariableMenu({
  variables,
  onPick,
}: {
  variables: Variables;
  onPick: (text: string) => void;
}): ReactNode {
  // Aliases still work, and the editor completes them.
  const items = Object.entries(variables)
    .filter(([, { alias }]) => !alias)
    .map(([name, { description }]) => ({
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
