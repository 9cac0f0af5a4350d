"use client";

import { ListPlus } from "lucide-react";
import type { ReactNode } from "react";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import type { Permission } from "@/lib/core/permissions/tree";
import type { Preset } from "./presets";

/** Offers the presets that the person could give. One adds to what is chosen already. */
export function PresetMenu({
  presets,
  onAdd,
}: {
  presets: Preset[];
  onAdd: (grants: Permission[]) => void;
}): ReactNode {
  const can = useCan();
  const items = presets
    .filter(({ grants }) => can(...grants))
    .map(({ label, grants }) => ({ label, icon: ListPlus, onSelect: () => onAdd(grants) }));
  return (
    <Menu items={items}>
      <Button icon={ListPlus}>Add a preset</Button>
    </Menu>
  );
}
